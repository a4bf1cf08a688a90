//! The minimum cut between two vertices.

use kcut_core::{Assignment, Error, Graph, Kernel, MinCut, ToVertex};

use super::{smallest_side, smallest_side_exactly};

/// One of the two vertices that a cut separates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The first, `s`.
    S,
    /// The second, `t`.
    T,
}

kcut_core::choices!(End as Smallest: "s" => S, "t" => T);

/// A minimum cut between `s` and `t`, by one highest-label push-relabel flow: O(n²√m) at worst.
///
/// The [`MinCut`] has the weight and both sides. It is exact however far apart the weights lie,
/// and holds no infinite edge. For many pairs, build a [`CutTree`](crate::CutTree) once instead.
///
/// Where minimum cuts tie, this is the one [nearest](min_cut_nearest) to `t`.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 5), ("b", "c", 2), ("c", "d", 5)])?;
/// let cut = kcut::min_cut(&graph, "a", "d")?;
/// assert_eq!(cut.weight(), 2_u8.into());
/// assert!(cut.s_side().map(|vertex| vertex.label()).eq(["a", "b"]));
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If either vertex is unknown, both are the same, or infinite edges tie them together.
pub fn min_cut(graph: &Graph, s: impl ToVertex, t: impl ToVertex) -> Result<MinCut, Error> {
    min_cut_nearest(graph, s, t, End::T)
}

/// The minimum cut between `s` and `t` in which the side of one `end` is smallest.
///
/// There is just one, and that side lies within the same end's side of every other minimum cut.
///
/// ```
/// use kcut::{End, min_cut_nearest};
///
/// let graph = kcut::Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])?;
/// assert_eq!(min_cut_nearest(&graph, "a", "d", End::S)?.s_side().len(), 1);
/// assert_eq!(min_cut_nearest(&graph, "a", "d", End::T)?.s_side().len(), 3);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// As for [`min_cut`].
pub fn min_cut_nearest(
    graph: &Graph,
    s: impl ToVertex,
    t: impl ToVertex,
    end: End,
) -> Result<MinCut, Error> {
    let (s, t) = graph.vertices.labels.resolve_pair(s, t)?;
    let (near, far) = if end == End::S { (s, t) } else { (t, s) };
    let sides = |near_side: Vec<bool>| {
        Assignment::two_sides(near_side.into_iter().map(|is_near| is_near == (end == End::S)))
    };
    if !graph.is_wide() {
        let (weight, side) = smallest_side(graph.vertex_count(), graph.edges.iter(), near, far);
        return Ok(MinCut::new(&graph.vertices.labels, graph.unit.times(weight), sides(side)));
    }
    let mut fixed = vec![None; graph.vertex_count()];
    (fixed[s], fixed[t]) = (Some(0), Some(1));
    let kernel = Kernel::for_fixed(graph, &fixed)?;
    let [near, far] = [near, far].map(|end| kernel.groups.node(end));
    let sides = sides(smallest_side_exactly(&kernel, near, far));
    Ok(MinCut::new(&graph.vertices.labels, kernel.weigh(&sides), kernel.lift(&sides)))
}
