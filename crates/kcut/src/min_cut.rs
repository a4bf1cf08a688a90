//! The minimum cut between two vertices.

use std::sync::Arc;

use crate::flow::{Capacity, Network, PushRelabel, long_min_cut, with_capacity_for};
use crate::graph::{Edges, Kernel, Labels};
use crate::grouping::Grouping;
use crate::ids::Node;
use crate::{Error, ExactWeight, Graph, Partition, ToVertex, Vertex, Weight};

/// A minimum cut between `s` and `t`, by one highest-label push-relabel flow: O(n²√m) at worst.
///
/// It is exact however far apart the weights lie, and cuts no infinite edge.
/// For many pairs, build a [`CutTree`](crate::CutTree) once instead.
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
        return Ok(MinCut::new(&graph.labels, graph.unit.times(weight), s_side.into_iter()));
    }
    let mut pins = vec![None; graph.vertex_count()];
    (pins[s], pins[t]) = (Some(0), Some(1));
    let kernel = Kernel::for_pins(graph, &pins)?;
    let sides = separate_exactly(&kernel, kernel.groups.node(s), kernel.groups.node(t));
    let weight = kernel.weigh(&sides);
    Ok(MinCut {
        weight,
        sides: Partition::new(&graph.labels, kernel.lift(&sides)),
        rounded_to: None,
    })
}

/// A minimum cut in a kernel's true weights. Part 0 holds `s`, and part 1 holds `t`.
pub(crate) fn separate_exactly(kernel: &Kernel, s: Node, t: Node) -> Grouping {
    let s_side = match kernel.count_exactly() {
        Some(edges) => separate(&edges, s, t).1,
        None => {
            let unit = kernel.weights.common_unit();
            let counts = kernel.weights.iter().map(|it| ExactWeight::from(it).big_count_in(unit));
            long_min_cut(kernel.node_count(), kernel.ends.iter().copied().zip(counts), s, t)
        }
    };
    two_sides(s_side.into_iter())
}

fn two_sides(s_side: impl Iterator<Item = bool>) -> Grouping {
    Grouping { of: s_side.map(|with_s| u32::from(!with_s)).collect(), count: 2 }
}

/// The weight of a minimum cut, and for each node whether it is on the side of `s`.
pub(crate) fn separate(edges: &Edges, s: Node, t: Node) -> (u128, Vec<bool>) {
    let mut s_side = Vec::new();
    let weight = with_capacity_for!(edges, C => {
        PushRelabel::default().min_cut(&mut Network::<C>::of(edges), s, t, &mut s_side).wide()
    });
    (weight, s_side)
}

/// A lightest set of edges whose removal separates two vertices, `s` and `t`.
#[derive(Clone, Debug)]
pub struct MinCut {
    weight: ExactWeight,
    sides: Partition,
    pub(crate) rounded_to: Option<Weight>,
}

impl MinCut {
    pub(crate) fn new(
        labels: &Arc<Labels>,
        weight: Weight,
        s_side: impl Iterator<Item = bool>,
    ) -> Self {
        let sides = Partition::new(labels, two_sides(s_side));
        Self { weight: weight.into(), sides, rounded_to: None }
    }

    /// The total weight of the edges between the two sides, or its first 38 digits if it has more.
    pub fn weight(&self) -> Weight {
        self.weight.truncated()
    }

    /// The same weight, with every digit.
    pub fn exact_weight(&self) -> &ExactWeight {
        &self.weight
    }

    /// The step to which the weights were rounded, if the cut comes from a
    /// [rounded tree](crate::CutTree::rounded_to). A cut from [`min_cut`] never is.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.rounded_to
    }

    /// The vertices on the side of `s`, itself included.
    pub fn s_side(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.sides.members(0)
    }

    /// The vertices on the side of `t`, itself included.
    pub fn t_side(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.sides.members(1)
    }

    /// Both sides: part 0 holds `s`, and part 1 holds `t`.
    pub fn partition(&self) -> &Partition {
        &self.sides
    }
}
