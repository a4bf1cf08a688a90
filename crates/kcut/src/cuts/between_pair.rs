//! The minimum cut between two vertices.

use crate::collections::{Assignment, Node};
use crate::flow::{Capacity, Network, PushRelabel, long_min_cut, with_capacity_for};
use crate::graph::{Edges, Kernel};
use crate::{Error, ExactWeight, Graph, MinCut, ToVertex};

/// A minimum cut between `s` and `t`, by one highest-label push-relabel flow: O(n²√m) at worst.
///
/// The [`MinCut`] has the weight and both sides. It is exact however far apart the weights lie,
/// and holds no infinite edge. For many pairs, build a [`CutTree`](crate::CutTree) once instead.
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
    let (s, t) = graph.labels.resolve_pair(s, t)?;
    if !graph.is_wide() {
        let (weight, s_side) = separate(&graph.edges, s, t);
        return Ok(MinCut::new(
            &graph.labels,
            graph.unit.times(weight),
            Assignment::two_sides(s_side),
        ));
    }
    let mut pins = vec![None; graph.vertex_count()];
    (pins[s], pins[t]) = (Some(0), Some(1));
    let kernel = Kernel::for_pins(graph, &pins)?;
    let sides = separate_exactly(&kernel, kernel.groups.node(s), kernel.groups.node(t));
    Ok(MinCut::new(&graph.labels, kernel.weigh(&sides), kernel.lift(&sides)))
}

/// A minimum cut in a kernel's true weights. Part 0 holds `s`, and part 1 holds `t`.
pub(crate) fn separate_exactly(kernel: &Kernel, s: Node, t: Node) -> Assignment {
    let s_side = match kernel.count_exactly() {
        Some(edges) => separate(&edges, s, t).1,
        None => {
            let unit = kernel.weights.common_unit();
            let counts = kernel.weights.iter().map(|it| ExactWeight::from(it).big_count_in(unit));
            long_min_cut(kernel.node_count(), kernel.ends.iter().copied().zip(counts), s, t)
        }
    };
    Assignment::two_sides(s_side)
}

/// The weight of a minimum cut, and for each node whether it is on the side of `s`.
pub(crate) fn separate(edges: &Edges, s: Node, t: Node) -> (u128, Vec<bool>) {
    let mut s_side = Vec::new();
    let weight = with_capacity_for!(edges, C => {
        PushRelabel::default().min_cut(&mut Network::<C>::of(edges), s, t, &mut s_side).wide()
    });
    (weight, s_side)
}
