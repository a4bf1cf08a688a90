//! The one entry point to the three methods.

use std::ops::{ControlFlow, RangeInclusive};

use kcut_core::{Control, Error, Graph, Input, KCut, Progress, ToVertex};
use kcut_cuts::{Algorithm, TreeBuilder};
use kcut_partition::Request;

use super::free::Basis;
use super::method::{Method, Strategy};
use super::{limited, multiway};

/// Finds a [`KCut`] by a chosen method, for several k, or under a progress callback.
///
/// It also takes limits on the parts, and then runs the search of a [`Partitioner`](kcut_partition::Partitioner).
///
/// ```
/// use kcut::{KCutSolver, Method};
///
/// let graph = kcut::generate::gnm(40, 160, 1..=100, 7)?;
/// for cut in KCutSolver::new().method(Method::Exact).solve_each(&graph, 2..=5)? {
///     assert!(cut?.is_optimal());
/// }
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct KCutSolver<'a> {
    strategy: Strategy<'a>,
    request: Request,
}

impl<'a> KCutSolver<'a> {
    /// A solver with the default method.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_tree(tree: TreeBuilder<'a>) -> Self {
        Self { strategy: Strategy { tree, ..Strategy::default() }, ..Self::default() }
    }

    /// Chooses the method.
    pub fn method(mut self, method: Method) -> Self {
        self.strategy.method = method;
        self
    }

    /// Sets the terminals, the limits on the parts, and the time limit for each cut.
    ///
    /// The cut tree is always finished, whatever the time limit, and so are the isolating cuts of up to 16
    /// terminals. With more, a cut that is stopped early may miss its guarantee.
    pub fn request(self, request: Request) -> Self {
        Self { request, ..self }
    }

    /// Chooses how the cut tree is built.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.strategy.tree = self.strategy.tree.algorithm(algorithm);
        self
    }

    /// Calls `callback` often, from any thread. It can cancel the work by returning `Break`.
    pub fn on_progress(
        mut self,
        callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Self {
        self.strategy.tree = self.strategy.tree.on_progress(callback);
        self
    }

    /// Cuts a [`Graph`] or a [`Hypergraph`](crate::Hypergraph) into `k` parts.
    ///
    /// # Errors
    /// If `k` is 0 or more than the number of vertices, only a cut of an infinite edge has k parts, a netlist
    /// has no limit on sizes, the limits [cannot be met](Error::Infeasible) or [were not](Error::NoCutFound),
    /// or the callback cancels any method but [`Method::Exact`].
    pub fn solve<'i>(&self, input: impl Into<Input<'i>>, k: usize) -> Result<KCut, Error> {
        let (input, control) = (input.into(), self.control());
        self.solve_from(input, self.prepare(input, k..=k)?.as_ref(), k, &control)
    }

    /// Cuts the input for each number of parts in turn, from one tree.
    ///
    /// On a large graph, the default method shares most of its work among a long range of k. A cut can
    /// then differ from the one that [`solve`](Self::solve) gives.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn solve_each<'i>(
        self,
        input: impl Into<Input<'i>>,
        ks: RangeInclusive<usize>,
    ) -> Result<impl Iterator<Item = Result<KCut, Error>>, Error> {
        let input = input.into();
        let basis = self.prepare(input, ks.clone())?;
        Ok(ks.map(move |k| self.solve_from(input, basis.as_ref(), k, &self.control())))
    }

    /// Gives each group of vertices a part of its own, in the groups' order. Without limits, this
    /// is [`multiway_cut`](crate::multiway_cut) by the chosen method, under the time limit and the callback.
    ///
    /// # Errors
    /// As for that function and for [`solve`](Self::solve).
    pub fn separate(
        &self,
        graph: &Graph,
        groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
    ) -> Result<KCut, Error> {
        let index = |key| Ok(graph.vertex(key)?.index());
        let groups = groups.into_iter().map(|group| group.into_iter().map(index).collect());
        let groups: Vec<Vec<usize>> = groups.collect::<Result<_, Error>>()?;
        let (mut solver, k) = (self.clone(), groups.len());
        solver.request.terminals = Some(groups);
        solver.solve(graph, k)
    }

    /// The time limit counts from this call.
    fn control(&self) -> Control<'a> {
        Control::searching(self.strategy.tree.callback, self.request.time_limit)
    }

    /// Checks the range, and builds what its k share. Only those of a plain request on a graph that is
    /// not wide share anything.
    fn prepare(&self, input: Input<'_>, ks: RangeInclusive<usize>) -> Result<Option<Basis>, Error> {
        match &self.request.terminals {
            Some(groups) => multiway::check_groups(groups)?,
            None => {
                [ks.start(), ks.end()].into_iter().try_for_each(|&k| input.check_part_count(k))?
            }
        }
        let is_plain = self.request.terminals.is_none() && !self.request.has_limits();
        match input {
            _ if !self.request.costs_its_cut() => Err(Error::Unsupported(
                "a k-cut minimises the weight of its cut; a partition can minimise other costs",
            )),
            Input::Netlist(_) if !self.request.limits_sizes() => Err(Error::NetlistWithoutLimit),
            Input::Graph(graph) if is_plain && !graph.is_wide() => {
                self.strategy.shared_basis(graph, ks, self.request.time_limit).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn solve_from(
        &self,
        input: Input<'_>,
        basis: Option<&Basis>,
        k: usize,
        control: &Control<'_>,
    ) -> Result<KCut, Error> {
        let Self { strategy, request } = self;
        let has_free_parts = request.terminals.as_ref().is_some_and(|groups| groups.len() != k);
        let Some(graph) = input.graph().filter(|_| !request.has_limits() && !has_free_parts) else {
            return limited::solve(strategy, input, k, request, control);
        };
        let cut = if request.terminals.is_some() {
            multiway::cut(strategy, graph, &request.fixed_parts(input, k)?, k, control)?
        } else if let Some(basis) = basis {
            KCut::new(graph, strategy.find((&graph.edges, graph.unit), basis, k, control)?)
        } else {
            strategy.solve_wide(graph, k, control)?
        };
        let fit = request.fit_of(input, &cut.partition().parts)?;
        Ok(cut.fitting(fit))
    }
}
