//! What a writer needs of a graph.

use kcut::{CutTree, Edge, Graph, Resource, Vertex, Weight};
use kcut_core::Message;

/// A graph, or a tree taken as one.
pub trait Network {
    /// The vertices, in order of index.
    fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>>;

    /// The edges, one for each pair.
    fn edges(&self) -> impl Iterator<Item = Edge<'_>>;

    /// The weights that add up to exactly that of an edge.
    fn weight_terms(&self, edge: Edge<'_>) -> impl Iterator<Item = Weight> {
        std::iter::once(edge.weight)
    }

    /// The vertices' sizes in each resource.
    fn resources(&self) -> Vec<Resource> {
        Vec::new()
    }

    /// Those in the first, if there is one.
    fn sizes(&self) -> Option<Vec<Weight>> {
        self.resources().into_iter().next().map(|first| first.amounts)
    }

    /// The note for a file that holds only those, if there are more.
    fn note_on_further_sizes(&self) -> Option<Message> {
        (self.resources().len() > 1).then(|| {
            "only the first of each vertex's sizes was written; METIS's .graph holds them all"
                .into()
        })
    }

    /// The note for a file that cannot hold the sizes, if there are any.
    fn note_on_lost_sizes(&self) -> Option<Message> {
        self.sizes().map(|_| {
            "the vertices' sizes were left out, since this format cannot hold them; .graphml and .json can".into()
        })
    }
}

impl Network for Graph {
    fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> {
        self.vertices()
    }

    fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.edges()
    }

    fn weight_terms(&self, edge: Edge<'_>) -> impl Iterator<Item = Weight> {
        self.weight_terms(edge)
    }

    fn resources(&self) -> Vec<Resource> {
        self.resources()
    }
}

impl Network for CutTree {
    fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> {
        self.vertices()
    }

    fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.edges()
    }
}
