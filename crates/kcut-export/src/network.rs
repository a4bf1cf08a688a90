//! What a writer needs of a graph.

use kcut::{CutTree, Edge, Graph, Vertex, Weight};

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
}

impl Network for CutTree {
    fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> {
        self.vertices()
    }

    fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.edges()
    }
}

/// The ends as the formats with no labels number them: from 1, in the graph's order.
pub(crate) fn numbers(edge: Edge<'_>) -> [usize; 2] {
    [edge.u.index() + 1, edge.v.index() + 1]
}
