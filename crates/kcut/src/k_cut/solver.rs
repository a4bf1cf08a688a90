//! The one entry point to the three methods.

use std::ops::{ControlFlow, RangeInclusive};
use std::time::Duration;

use super::free::Basis;
use super::limited::{self, Netlist, Request};
use super::method::{Method, Strategy};
use super::multiway;
use crate::control::Control;
use crate::{
    Algorithm, Error, Graph, Hypergraph, KCut, Objective, Progress, ToVertex, TreeBuilder, Weight,
};

/// Finds a [`KCut`] by a chosen method, under limits on the parts, for several k, or under a
/// progress callback.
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
    pub(super) strategy: Strategy<'a>,
    time_limit: Option<Duration>,
    pub(super) request: Request<'a>,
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

    /// Stops improving each cut after this long. The cut tree is always finished first, and so are the
    /// isolating cuts of up to 16 terminals. With more, a cut that is stopped early may miss its guarantee.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Lets no part be larger than (1 + `imbalance`) · ⌈total size / k⌉. The rounding goes up to a
    /// multiple of the sizes' greatest common divisor, so their scale does not matter.
    ///
    /// Under any limit the cut comes from a multilevel search, in close to linear time. It meets the
    /// limits, but has no guarantee beyond its [lower bound](KCut::lower_bound).
    ///
    /// ```
    /// let path = (1..12).map(|v| (v.to_string(), (v + 1).to_string(), 1));
    /// let graph = kcut::Graph::from_edges(path)?;
    /// let cut = kcut::KCutSolver::new().imbalance("0.03".parse()?).solve(&graph, 3)?;
    /// assert!(cut.partition().parts().all(|part| part.len() == 4) && cut.is_optimal());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn imbalance(mut self, imbalance: Weight) -> Self {
        self.request.imbalance = Some(imbalance);
        self
    }

    /// Lets no part be larger than this.
    pub fn max_size(mut self, size: Weight) -> Self {
        self.request.max_size = Some(size);
        self
    }

    /// Lets no part be smaller than this.
    pub fn min_size(mut self, size: Weight) -> Self {
        self.request.min_size = Some(size);
        self
    }

    /// Gives each vertex a size, in order of index, in place of [the graph's own](Graph::sizes) or 1.
    pub fn sizes(mut self, sizes: &'a [Weight]) -> Self {
        self.request.sizes = Some(sizes);
        self
    }

    /// Says whether each part must be connected.
    pub fn connected(mut self, is_connected: bool) -> Self {
        self.request.is_connected = is_connected;
        self
    }

    /// Starts from a partition: each vertex's part, from 0, in order of index. If that meets the
    /// limits, the result is no heavier.
    pub fn start(mut self, parts: &'a [usize]) -> Self {
        self.request.start = Some(parts);
        self
    }

    /// Pins vertices to parts: each vertex's part, from 0, or `None` if it is free, in order of index.
    pub fn fixed(mut self, parts: &'a [Option<usize>]) -> Self {
        self.request.fixed = Some(parts);
        self
    }

    /// Seeds the search under limits. The same seed gives the same cut on any number of threads.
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

    /// Cuts a netlist into `k` parts, by the multilevel search, in close to linear time.
    ///
    /// The solver must limit the parts' sizes. The lower bound is 0, unless a small netlist is proven.
    ///
    /// ```
    /// use kcut::{Hypergraph, KCutSolver, Objective};
    ///
    /// let netlist = Hypergraph::from_nets([(vec!["a", "b", "c", "d"], 1), (vec!["a", "c"], 1)])?;
    /// let cut = KCutSolver::new().max_size(2_u32.into()).solve_hypergraph(&netlist, 2, Objective::CutNets)?;
    /// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "c"], ["b", "d"]]"#);
    /// assert_eq!(netlist.cut_nets(cut.partition()).count(), 1);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if there is no limit on sizes, or parts must be connected.
    pub fn solve_hypergraph(
        &self,
        hypergraph: &Hypergraph,
        k: usize,
        objective: Objective,
    ) -> Result<KCut, Error> {
        let (cells, vertices) = (&hypergraph.cells, hypergraph.vertex_count());
        if k == 0 || k > vertices {
            return Err(Error::PartCount { k, vertices });
        } else if !self.request.limits_sizes() {
            return Err(Error::InvalidArgument(
                "a netlist needs a limit on the parts' sizes, such as an imbalance of 3%".into(),
            ));
        } else if self.request.is_connected {
            return Err(Error::InvalidArgument(
                "only a graph's parts can be kept connected".into(),
            ));
        }
        let (netlist, control) = (Netlist { hypergraph, objective }, &self.control());
        self.with_sizes(cells, limited::solve(self, (cells, Some(netlist)), k, &[], control)?)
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
        let (pins, groups) = multiway::pin(graph, groups)?;
        self.solve_pinned(graph, pins, groups, groups as usize)
    }

    /// The same with `k` parts, of which those after the groups' have no pinned vertex.
    ///
    /// # Errors
    /// As for [`separate`](Self::separate), or if there are more than `k` groups.
    pub fn separate_into(
        &self,
        graph: &Graph,
        groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
        k: usize,
    ) -> Result<KCut, Error> {
        let (pins, groups) = multiway::pin(graph, groups)?;
        if k < groups as usize {
            return Err(Error::InvalidArgument(format!(
                "the terminals make {groups} parts, but k is {k}"
            )));
        } else if k > graph.vertex_count() {
            return Err(Error::PartCount { k, vertices: graph.vertex_count() });
        }
        self.solve_pinned(graph, pins, groups, k)
    }

    fn solve_pinned(
        &self,
        graph: &Graph,
        pins: Vec<Option<u32>>,
        groups: u32,
        k: usize,
    ) -> Result<KCut, Error> {
        let control = &self.control();
        let cut = match self.request.is_free() && k == groups as usize {
            true => multiway::cut(&self.strategy, graph, &pins, k, control),
            false => limited::solve(self, (graph, None), k, &pins, control),
        };
        self.with_sizes(graph, cut?)
    }

    /// The time limit counts from this call.
    fn control(&self) -> Control<'a> {
        Control::searching(self.strategy.tree.callback, self.time_limit)
    }

    fn with_sizes(&self, graph: &Graph, mut cut: KCut) -> Result<KCut, Error> {
        cut.sizes = limited::part_sizes(graph, &self.request, cut.partition())?;
        if self.request.sizes.is_some() && !self.request.limits_sizes() {
            cut.notes.push(
                "the sizes bind nothing without --imbalance, --max-size or --min-size".into(),
            );
        }
        Ok(cut)
    }

    /// Checks the range, and builds what its k share. Under limits or in a wide graph, that is nothing.
    fn prepare(&self, graph: &Graph, ks: RangeInclusive<usize>) -> Result<Option<Basis>, Error> {
        let vertices = graph.vertex_count();
        if let Some(&k) = [ks.start(), ks.end()].into_iter().find(|&&k| k == 0 || k > vertices) {
            return Err(Error::PartCount { k, vertices });
        }
        if !self.request.is_free() || graph.is_wide() {
            return Ok(None);
        }
        self.strategy.shared_basis(graph, ks, self.time_limit).map(Some)
    }

    fn solve_from(
        &self,
        graph: &Graph,
        basis: Option<&Basis>,
        k: usize,
        control: &Control<'_>,
    ) -> Result<KCut, Error> {
        let cut = match basis {
            Some(basis) => {
                KCut::new(graph, self.strategy.find((&graph.edges, graph.unit), basis, k, control)?)
            }
            None if self.request.is_free() => self.strategy.solve_wide(graph, k, control)?,
            None => limited::solve(self, (graph, None), k, &[], control)?,
        };
        self.with_sizes(graph, cut)
    }
}
