//! A division of the vertices into parts, and the results that hold one.

mod k_cut;
mod min_cut;

use std::fmt;
use std::sync::Arc;

pub use k_cut::{Fit, Found, KCut};
pub use min_cut::MinCut;

use crate::{Assignment, Buckets, Edge, Error, Graph, Labels, Node, ToVertex, Vertex};

/// Stands for the part of a vertex that has none yet.
#[doc(hidden)]
pub const NO_PART: usize = usize::MAX;

/// A division of a graph's vertices into parts, numbered from 0. Only a [machine](crate::Machines) may be empty.
#[derive(Clone)]
pub struct Partition {
    labels: Arc<Labels>,
    #[doc(hidden)]
    pub parts: Assignment,
    members: Buckets<Node>,
    names: Option<Vec<String>>,
}

impl Partition {
    #[doc(hidden)]
    pub fn new(labels: &Arc<Labels>, parts: Assignment) -> Self {
        let members = parts.members();
        Self { labels: Arc::clone(labels), parts, members, names: None }
    }

    /// The number of parts.
    pub fn part_count(&self) -> usize {
        self.members.len()
    }

    /// The name of each part, if the parts are [machines](crate::Machines).
    pub fn part_names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    /// The parts in order, each as its vertices in order of index.
    pub fn parts(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = Vertex<'_>> + Clone> + Clone
    {
        (0..self.part_count()).map(|part| self.members(part))
    }

    /// Every vertex with the number of its part, in order of index.
    pub fn assignments(&self) -> impl ExactSizeIterator<Item = (Vertex<'_>, usize)> + Clone {
        self.labels.vertices().zip(self.parts.of.iter().map(|&part| part as usize))
    }

    /// The number of each vertex's part, in order of index: the array that METIS calls `part`.
    pub fn part_numbers(&self) -> &[u32] {
        &self.parts.of
    }

    /// The number of the part that holds this vertex.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn part_of(&self, vertex: impl ToVertex) -> Result<usize, Error> {
        Ok(self.parts.of[self.labels.resolve(vertex)?] as usize)
    }

    /// The edges of `graph` whose ends lie in different parts.
    ///
    /// Vertices are matched by index, so `graph` should be the one that was divided.
    pub fn cut_edges<'a>(&self, graph: &'a Graph) -> impl Iterator<Item = Edge<'a>> + Clone {
        graph.edges_where(|u, v| self.parts.of.get(u.index()) != self.parts.of.get(v.index()))
    }

    #[doc(hidden)]
    pub fn members(&self, part: usize) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.members.get(part).iter().map(|&node| self.labels.vertex(node))
    }
}

impl fmt::Debug for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.parts().map(Vec::from_iter)).finish()
    }
}
