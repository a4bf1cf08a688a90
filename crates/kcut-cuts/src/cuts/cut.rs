//! One cut of a listing.

use std::fmt;
use std::sync::Arc;

use kcut_core::{ExactWeight, Graph, Labels, Link, Node, Vertex, Weight};

/// A division of the vertices into two sides, given by the smaller.
#[derive(Clone)]
pub struct Cut {
    pub(super) labels: Arc<Labels>,
    pub(super) weight: ExactWeight,
    pub(super) side: Vec<Node>,
    /// For a minimal cut: its graph, and the ends of its edges.
    pub(super) edges: Option<(Arc<Graph>, Vec<[Node; 2]>)>,
}

impl Cut {
    /// The total weight of the edges between the two sides, or its first 38 digits if it has more.
    pub fn weight(&self) -> Weight {
        self.weight.truncated()
    }

    /// The [weight](Self::weight), with every digit.
    pub fn exact_weight(&self) -> &ExactWeight {
        &self.weight
    }

    /// The smaller side, in order of index. Of two equal sides, it is the one without the first vertex.
    pub fn side(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.side.iter().map(|&node| self.labels.vertex(node))
    }

    /// The links between the two sides, in the graph's order. Only a
    /// [minimal](crate::CutEnumerator::minimal) cut knows them.
    pub fn links(&self) -> Option<impl Iterator<Item = Link<'_>> + Clone> {
        let (graph, edges) = self.edges.as_ref()?;
        Some(edges.iter().flat_map(|&ends| graph.links_between(ends)))
    }
}

impl fmt::Debug for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cut")
            .field("weight", &self.weight)
            .field("side", &Vec::from_iter(self.side()))
            .finish()
    }
}
