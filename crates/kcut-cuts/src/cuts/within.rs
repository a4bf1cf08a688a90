//! A graph in the form that a walk through its light cuts needs: in counts, and with a tree that says
//! which vertices no such cut separates.

use kcut_core::{
    Assignment, Counted, DisjointSets, Edges, Error, ExactWeight, Graph, Kernel, Layered, Rounding,
    Stats, Unit, Weight,
};

use crate::TreeBuilder;
use crate::tree::SortedTreeEdges;

/// What matters of a graph to its cuts of at most some weight.
pub(super) struct Within {
    /// No such cut has a greater count.
    pub(super) most: u128,
    /// A cut tree of [`edges`](Self::edges), which is true up to that count.
    pub(super) tree: SortedTreeEdges,
    pub(super) wide: Option<Wide>,
}

/// A wide graph without the edges that are too heavy to cut, counted in layers or else rounded down.
pub(super) struct Wide {
    pub(super) kernel: Kernel,
    pub(super) edges: Edges,
    pub(super) rounded_to: Option<Unit>,
    /// The limit itself, which a cut may exceed though its rounded count does not.
    pub(super) most: ExactWeight,
}

impl Within {
    pub(super) fn new(
        graph: &Graph,
        most: ExactWeight,
        builder: &TreeBuilder<'_>,
    ) -> Result<Self, Error> {
        let (wide, count) = match graph.is_wide() {
            true => Wide::new(graph, most).map(|(wide, count)| (Some(wide), count))?,
            false => (None, most.saturating_count_in(graph.unit, Rounding::Down)),
        };
        let edges = wide.as_ref().map_or(&graph.edges, |wide| &wide.edges);
        let most = count.min(edges.total());
        let tree = SortedTreeEdges::new(builder.links(edges, most + 1, &mut Stats::default())?);
        Ok(Self { most, tree, wide })
    }

    pub(super) fn edges<'a>(&'a self, graph: &'a Graph) -> &'a Edges {
        self.wide.as_ref().map_or(&graph.edges, |wide| &wide.edges)
    }

    /// A count that no cut is under.
    pub(super) fn least(&self) -> u128 {
        self.tree.links().first().map_or(0, |link| link.weight)
    }

    /// Carries classes of the nodes of [`edges`](Self::edges) back to the vertices.
    pub(super) fn lift(&self, classes: &Assignment) -> Assignment {
        self.wide.as_ref().map_or_else(|| classes.clone(), |wide| wide.kernel.lift(classes))
    }
}

impl Wide {
    /// Also returns a count that no cut of at most `most` exceeds.
    fn new(graph: &Graph, most: ExactWeight) -> Result<(Self, u128), Error> {
        let is_heavy = |weight: Weight| weight.is_infinite() || most < weight.into();
        let kernel = Kernel::contract(graph, DisjointSets::new(graph.vertex_count()), is_heavy)?;
        if let Some(layered) = Layered::of(&kernel) {
            let count = layered.count_up_to((&most).min(&kernel.weights.iter().sum()));
            return Ok((Self { kernel, edges: layered.edges, rounded_to: None, most }, count));
        }
        let Counted { edges, unit, .. } = kernel.count(Rounding::Down)?;
        let count = most.saturating_count_in(unit, Rounding::Down);
        Ok((Self { kernel, edges, rounded_to: Some(unit), most }, count))
    }
}
