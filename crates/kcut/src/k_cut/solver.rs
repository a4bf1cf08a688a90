//! The one entry point to the three methods.

use std::ops::{ControlFlow, RangeInclusive};
use std::time::Duration;

use kcut_core::control::Control;
use kcut_core::{Error, Graph, Hypergraph, Input, KCut, Objective, Progress, ToVertex, Weight};
use kcut_cuts::{Algorithm, TreeBuilder};
use kcut_partition::{Demands, Problem, Request};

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
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct KCutSolver<'a> {
    strategy: Strategy<'a>,
    request: Request<'a>,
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

    /// Sets all that is asked at once: the terminals, the time limit, and the limits on the parts. It
    /// replaces what the methods for each of those have set.
    pub fn request(self, request: Request<'a>) -> Self {
        Self { request, ..self }
    }

    /// Stops improving each cut after this long. The cut tree is always finished first, and so are the
    /// isolating cuts of up to 16 terminals. With more, a cut that is stopped early may miss its guarantee.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.request.time_limit = Some(limit);
        self
    }

    /// Sets [`Request::imbalance`].
    pub fn imbalance(mut self, imbalance: Weight) -> Self {
        self.request.imbalance = Some(imbalance);
        self
    }

    /// Sets [`Request::max_size`].
    pub fn max_size(mut self, size: Weight) -> Self {
        self.request.max_size = Some(size);
        self
    }

    /// Sets [`Request::min_size`].
    pub fn min_size(mut self, size: Weight) -> Self {
        self.request.min_size = Some(size);
        self
    }

    /// Sets [`Request::sizes`].
    pub fn sizes(mut self, sizes: &'a [Weight]) -> Self {
        self.request.sizes = Some(sizes);
        self
    }

    /// Sets [`Request::connected`].
    pub fn connected(mut self, is_connected: bool) -> Self {
        self.request.connected = is_connected;
        self
    }

    /// Sets [`Request::start`].
    pub fn start(mut self, parts: &'a [usize]) -> Self {
        self.request.start = Some(parts);
        self
    }

    /// Sets [`Request::fixed`].
    pub fn fixed(mut self, parts: &'a [Option<usize>]) -> Self {
        self.request.fixed = Some(parts);
        self
    }

    /// Sets [`Request::seed`].
    pub fn seed(mut self, seed: u64) -> Self {
        self.request.seed = seed;
        self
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

    /// Cuts `graph` into `k` parts.
    ///
    /// # Errors
    /// If `k` is 0 or more than the number of vertices, only a cut of an infinite edge has k parts,
    /// the limits [cannot be met](Error::Infeasible) or [were not](Error::NoCutFound), or the
    /// callback cancels any method but [`Method::Exact`].
    pub fn solve(&self, graph: &Graph, k: usize) -> Result<KCut, Error> {
        let control = self.control();
        self.solve_from(graph, self.prepare(graph, k..=k)?.as_ref(), k, &control)
    }

    /// Cuts a netlist into `k` parts. The solver must limit the parts' sizes.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if there is no limit on sizes, or parts must be connected.
    pub fn solve_hypergraph(
        &self,
        hypergraph: &Hypergraph,
        k: usize,
        objective: Objective,
    ) -> Result<KCut, Error> {
        let control = self.control();
        Input::from(hypergraph).check_part_count(k)?;
        if !self.request.limits_sizes() {
            return Err(Error::InvalidArgument(
                "a netlist needs a limit on the parts' sizes, such as an imbalance of 3%".into(),
            ));
        }
        let mut request = self.request;
        request.objective = objective;
        let problem = Problem::new(hypergraph.into(), k, for_k_cut(request)?)?;
        limited::solve(&self.strategy, problem, &control)
    }

    /// Cuts `graph` for each number of parts in turn, from one tree.
    ///
    /// On a large graph, the default method shares most of its work among a long range of k. A cut can
    /// then differ from the one that [`solve`](Self::solve) gives.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn solve_each(
        &self,
        graph: &Graph,
        ks: RangeInclusive<usize>,
    ) -> Result<impl Iterator<Item = Result<KCut, Error>>, Error> {
        let (solver, basis) = (*self, self.prepare(graph, ks.clone())?);
        Ok(ks.map(move |k| solver.solve_from(graph, basis.as_ref(), k, &solver.control())))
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
        let groups = indices(graph, groups)?;
        self.separate_into(graph, &groups, groups.len())
    }

    /// The same with `k` parts, of which those after the groups' have no terminal.
    ///
    /// # Errors
    /// As for [`separate`](Self::separate), or if there are more than `k` groups.
    pub fn separate_into(
        &self,
        graph: &Graph,
        groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
        k: usize,
    ) -> Result<KCut, Error> {
        let (groups, mut request) = (indices(graph, groups)?, self.request);
        request.terminals = Some(&groups);
        self.request(request).solve(graph, k)
    }

    /// The time limit counts from this call.
    fn control(&self) -> Control<'a> {
        Control::searching(self.strategy.tree.callback, self.request.time_limit)
    }

    /// Checks the range, and builds what its k share. Only those of a plain request on a graph that is
    /// not wide share anything.
    fn prepare(&self, graph: &Graph, ks: RangeInclusive<usize>) -> Result<Option<Basis>, Error> {
        for_k_cut(self.request)?;
        if let Some(groups) = self.request.terminals {
            multiway::check_groups(groups)?;
            return Ok(None);
        }
        Input::from(graph).check_part_count(*ks.start())?;
        Input::from(graph).check_part_count(*ks.end())?;
        if self.request.has_limits() || graph.is_wide() {
            return Ok(None);
        }
        self.strategy.shared_basis(graph, ks, self.request.time_limit).map(Some)
    }

    fn solve_from(
        &self,
        graph: &Graph,
        basis: Option<&Basis>,
        k: usize,
        control: &Control<'_>,
    ) -> Result<KCut, Error> {
        let (strategy, request) = (&self.strategy, for_k_cut(self.request)?);
        let has_free_parts = request.terminals.is_some_and(|groups| groups.len() != k);
        let mut cut = if request.has_limits() || has_free_parts {
            limited::solve(strategy, Problem::new(graph.into(), k, request)?, control)?
        } else {
            let cut = self.solve_without_limits(graph, basis, k, control)?;
            cut.with_sizes(Demands::new(&graph.vertices, &request)?.first_sizes())
        };
        if request.sizes.is_some() && !request.limits_sizes() {
            cut.notes.push(
                "the sizes bind nothing without --imbalance, --max-size or --min-size".into(),
            );
        }
        Ok(cut)
    }

    fn solve_without_limits(
        &self,
        graph: &Graph,
        basis: Option<&Basis>,
        k: usize,
        control: &Control<'_>,
    ) -> Result<KCut, Error> {
        let Self { strategy, request } = self;
        if request.terminals.is_some() {
            let fixed = request.fixed_parts(graph.into(), k)?;
            multiway::cut(strategy, graph, &fixed, k, control)
        } else if let Some(basis) = basis {
            Ok(KCut::new(graph, strategy.find((&graph.edges, graph.unit), basis, k, control)?))
        } else {
            strategy.solve_wide(graph, k, control)
        }
    }
}

/// A k-cut minimises its weight, among parts that are all alike.
fn for_k_cut(request: Request<'_>) -> Result<Request<'_>, Error> {
    if let Some(what) = request.beyond_k_cuts() {
        return Err(Error::InvalidArgument(format!("a k-cut cannot take {what}; partition can")));
    }
    Ok(request)
}

fn indices(
    graph: &Graph,
    groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
) -> Result<Vec<Vec<usize>>, Error> {
    let index = |key| Ok(graph.vertex(key)?.index());
    groups.into_iter().map(|group| group.into_iter().map(index).collect()).collect()
}
