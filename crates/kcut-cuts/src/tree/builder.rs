//! The one entry point to the three builders.

use std::ops::ControlFlow;

use kcut_core::{Callback, Control, Edges, Error, Graph, Progress, Stats, timed};

use super::capped::Capped;
use super::{CutTree, TreeEdge, auto, gomory_hu, gusfield};
use crate::flow::{Count, with_count_for};

/// The Gomory-Hu tree of a graph, by the [default algorithm](Algorithm::Auto).
///
/// The [`CutTree`] holds a minimum cut for every pair of vertices. Building it takes O(n²) flows at
/// worst. On most graphs it takes one to three local flows a vertex, which is close to linear time.
/// The memory is O(n + m) for each level of groups within groups, of which there are O(log n) at worst.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])?;
/// let tree = kcut::cut_tree(&graph)?;
/// assert_eq!(tree.total_weight().to_string(), "6"); // 4 between a and b, 2 to cut off c
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices, or an infinite edge.
pub fn cut_tree(graph: &Graph) -> Result<CutTree, Error> {
    TreeBuilder::new().build(graph)
}

/// A way to build a cut tree. Each gives a true one; where minimum cuts tie, they may differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Local flows into a growing sink: close to linear time on most graphs.
    #[default]
    Auto,
    /// Gomory and Hu (1961): n - 1 flows, in contracted graphs.
    GomoryHu,
    /// Gusfield (1990): n - 1 flows, in the whole graph.
    Gusfield,
}

kcut_core::choices!(Algorithm as Algorithm: "auto" => Auto, "gomory-hu" => GomoryHu, "gusfield" => Gusfield);

/// Builds a [`CutTree`] by a chosen algorithm, or under a progress callback.
///
/// Work runs on the current [rayon](https://docs.rs/rayon) thread pool. The tree depends on the
/// graph and the algorithm alone, never on the number of threads.
///
/// ```
/// use kcut::{Algorithm, Graph, TreeBuilder};
///
/// let graph = Graph::from_edges([("a", "b", 3), ("b", "c", 1)])?;
/// let tree = TreeBuilder::new().algorithm(Algorithm::Gusfield).build(&graph)?;
/// assert_eq!(tree.stats().flows, 2);
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct TreeBuilder<'a> {
    #[doc(hidden)]
    pub algorithm: Algorithm,
    #[doc(hidden)]
    pub callback: Callback<'a>,
}

impl<'a> TreeBuilder<'a> {
    /// A builder with the default algorithm.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Calls `callback` often, from any thread. It can cancel the work by returning `Break`.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Callback::Caller(callback), ..self }
    }

    /// The builder for a step of other work, which is cancelled with that and reports nothing itself.
    #[doc(hidden)]
    pub fn within(self, control: &'a Control<'a>) -> Self {
        Self { callback: Callback::Outer(control), ..self }
    }

    /// The builder for a step that is cancelled with other work, and also once that work is overdue.
    #[doc(hidden)]
    pub fn while_there_is_time(self, control: &'a Control<'a>) -> Self {
        Self { callback: Callback::Optional(control), ..self }
    }

    /// Builds the tree.
    ///
    /// # Errors
    /// If the graph has no vertices or an infinite edge, or the callback cancels.
    pub fn build(&self, graph: &Graph) -> Result<CutTree, Error> {
        graph.check_finite()?;
        let mut stats = Stats::default();
        let links = self.links(&graph.edges, u128::MAX, &mut stats)?;
        Ok(CutTree::of_graph(graph, &links, stats))
    }

    /// The tree's edges. Those that weigh `cap` or more show only that no lighter cut is there.
    #[doc(hidden)]
    pub fn links(
        &self,
        edges: &Edges,
        cap: u128,
        stats: &mut Stats,
    ) -> Result<Vec<TreeEdge>, Error> {
        let tree_edges = edges.node_count().checked_sub(1).ok_or(Error::EmptyGraph)?;
        let control = Control::counting(self.callback, tree_edges);
        *stats = Stats::default();
        let cap = if self.algorithm == Algorithm::Auto { cap } else { u128::MAX };
        let capped = timed(&mut stats.contraction, || Capped::contract(edges, cap));
        let rest = capped.edges.as_ref();
        control.advance(edges.node_count() - rest.node_count())?;
        let links = with_count_for!(rest, C => {
            let links = match self.algorithm {
                Algorithm::Auto => auto::build::<C>(rest, &control, stats),
                Algorithm::GomoryHu => gomory_hu::build(rest, &control, stats, None),
                Algorithm::Gusfield => gusfield::build(rest, &control, stats),
            }?;
            links.into_iter().map(|TreeEdge { u, v, weight }| TreeEdge { u, v, weight: weight.wide() }).collect()
        });
        Ok(capped.undo(links))
    }
}
