//! Minimum k-cuts. `docs/k-cuts.md` says why each bound holds.
//!
//! Every method starts from the cut tree's lightest edges, which give the greedy cut and a first
//! bound. [`refine`] then improves both, and [`search`] closes the gap. A long range of k shares its
//! work through a [`pool`]. A request with terminals goes to [`multiway`] instead, and one with limits
//! on the parts to [`limited`].

mod attack;
mod attempt;
mod free;
mod limited;
mod line;
mod local_search;
mod method;
mod multiway;
mod near_ties;
mod pool;
mod refine;
mod relaxation;
mod scale;
mod search;
mod solver;

pub use method::Method;
pub use solver::KCutSolver;

use kcut_core::{Error, Graph, KCut, ToVertex};

/// A light cut of `graph` into `k` parts, by the [default method](Method::Refine).
///
/// The [`KCut`] weighs at most 2 - 2/k times the minimum, and comes with a lower bound. It takes at
/// most the time of a [cut tree](kcut_cuts::cut_tree), and O(n + m) steps more.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 5), ("b", "c", 1), ("c", "d", 2)])?;
/// let cut = kcut::min_k_cut(&graph, 3)?;
/// assert_eq!(cut.weight().to_string(), "3");
/// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "b"], ["c"], ["d"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If `k` is 0, or more than the number of vertices, or only a cut of an infinite edge has k parts.
pub fn min_k_cut(graph: &Graph, k: usize) -> Result<KCut, Error> {
    KCutSolver::new().solve(graph, k)
}

/// A light cut that gives each group of vertices a part of its own, in the groups' order.
///
/// For k groups the [`KCut`] weighs at most 2 - 2/k times the minimum, and comes with a lower bound.
/// It takes two or three flows for each group, or with many groups the time of a few dozen. On a small
/// graph it is nearly always proven, and [`Method::Exact`] goes on until it is.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "x", 3), ("b", "x", 2), ("c", "x", 1), ("c", "d", 1)])?;
/// let cut = kcut::multiway_cut(&graph, [vec!["a"], vec!["b"], vec!["c", "d"]])?;
/// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "x"], ["b"], ["c", "d"]]"#);
/// assert!(cut.is_optimal());
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If there is no group, a group is empty, a vertex is unknown or in two groups, or infinite edges
/// tie two groups together.
pub fn multiway_cut(
    graph: &Graph,
    groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
) -> Result<KCut, Error> {
    KCutSolver::new().separate(graph, groups)
}
