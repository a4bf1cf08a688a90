//! Gomory-Hu trees, and the three ways to build one.

mod auto;
mod builder;
mod capped;
mod classes;
mod connectivity;
#[doc(hidden)]
pub mod file;
mod gomory_hu;
mod graph_classes;
mod gusfield;
#[cfg(feature = "serde")]
mod serialize;
#[doc(hidden)]
mod sorted_edges;
mod steps;
mod verify;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use auto::pieces_around;
pub use builder::{Algorithm, TreeBuilder, cut_tree};
pub use classes::Level;
pub(crate) use connectivity::PairIndex;
pub use graph_classes::components;
pub use sorted_edges::SortedTreeEdges;
pub use steps::{Step, gomory_hu_steps};
pub use verify::{Flaw, verify, verify_exactly};

use kcut_core::{
    Counts, Edge, Entries, Error, Graph, GraphBuilder, Labels, Node, Stats, ToVertex, Unit, Vertex,
    Weight, Weights,
};

/// A tree on a graph's vertices that holds a minimum cut for every pair of them.
///
/// The lightest edge on the tree path between two vertices has the weight of their minimum cut
/// in the graph, and removing it from the tree leaves the two sides of such a cut. Vertices in
/// different components are joined by edges of weight 0.
///
/// Build one with [`cut_tree`] or a [`TreeBuilder`], or read one that was [saved](Self::write).
#[derive(Clone)]
pub struct CutTree {
    #[doc(hidden)]
    pub labels: Arc<Labels>,
    unit: Unit,
    /// The tree hangs from node 0, which is its own parent.
    parent: Vec<Node>,
    /// The weight of the edge from each node to its parent.
    weights: Counts,
    stats: Stats,
    pub(crate) rounded_to: Option<Weight>,
    /// Built on the first pair query.
    index: OnceLock<PairIndex>,
}

const ROOT: Node = Node(0);

/// An edge of a cut tree, with its weight as a count.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct TreeEdge<W = u128> {
    pub u: Node,
    pub v: Node,
    pub weight: W,
}

impl CutTree {
    /// The number of vertices, which is one more than the number of edges.
    pub fn vertex_count(&self) -> usize {
        self.parent.len()
    }

    /// The vertex with this label or index.
    ///
    /// # Errors
    /// If there is none.
    pub fn vertex(&self, key: impl ToVertex) -> Result<Vertex<'_>, Error> {
        Ok(self.labels.vertex(self.labels.resolve(key)?))
    }

    /// The vertices, in the graph's order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.labels.vertices()
    }

    /// The edges: for each vertex `u` but the first, its edge `(u, v)` toward the first.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> + Clone {
        self.links().map(|TreeEdge { u, v, weight }| self.labels.edge((u, v, weight), self.unit))
    }

    /// The sum of the edge weights, which is the same for every cut tree of a graph.
    pub fn total_weight(&self) -> Weight {
        self.unit.times(self.weights.iter().sum())
    }

    /// The step to which the graph's weights were rounded for this tree, or `None` if it is exact.
    ///
    /// A rounded tree is a true one of the graph with each weight at its nearest multiple of the
    /// step. [`min_cut`](crate::min_cut) and [`components`] give exact answers for such a graph.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.rounded_to
    }

    /// What building the tree took.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The edges, each from a child `u` to its parent `v`.
    #[doc(hidden)]
    pub fn links(&self) -> impl ExactSizeIterator<Item = TreeEdge> + Clone {
        Node::range(1..self.vertex_count()).map(|node| TreeEdge {
            u: node,
            v: self.parent[node],
            weight: self.weights.get(node.index()),
        })
    }

    /// The tree that was saved as these vertices and edges.
    #[doc(hidden)]
    pub fn assemble(builder: GraphBuilder, rounded_to: Option<Weight>) -> Result<Self, Error> {
        let (labels, Entries { ends, weights, .. }) = builder.into_entries();
        if labels.len() == 0 {
            return Err(Error::EmptyGraph);
        }
        let Ok(weights) = weights.into_exact(Weights::TREE_LIMIT)? else {
            let cause = "the weights are infinite, or span too many digits for a tree";
            return Err(Error::InvalidTree(cause.into()));
        };
        let links: Vec<TreeEdge> = ends
            .iter()
            .zip(weights.counts.iter())
            .map(|(&[u, v], weight)| TreeEdge { u, v, weight })
            .collect();
        verify::check_spanning(&links, labels.len(), |node| labels.get(node).to_owned())
            .map_err(|flaw| Error::InvalidTree(flaw.to_string()))?;
        Ok(Self {
            rounded_to,
            ..Self::hang(&Arc::new(labels), weights.unit, &links, Stats::default())
        })
    }

    /// The tree of `graph` that a builder found.
    fn of_graph(graph: &Graph, links: &[TreeEdge], stats: Stats) -> Self {
        Self {
            rounded_to: graph.rounded_to(),
            ..Self::hang(&graph.vertices.labels, graph.unit, links, stats)
        }
    }

    /// Hangs the edges of a spanning tree from the root, whatever order they come in.
    #[doc(hidden)]
    pub fn hang(labels: &Arc<Labels>, unit: Unit, edges: &[TreeEdge], stats: Stats) -> Self {
        // Leaves are peeled until the root is left.
        let mut incident = vec![IncidentEdges::default(); labels.len()];
        for (index, edge) in (0..).zip(edges) {
            incident[edge.u].add(index);
            incident[edge.v].add(index);
        }
        let mut parent = vec![ROOT; labels.len()];
        for mut leaf in Node::range(1..labels.len()) {
            while incident[leaf].count == 1 && leaf != ROOT {
                let index = incident[leaf].xor_of_indices;
                let TreeEdge { u, v, .. } = edges[index as usize];
                let above = if u == leaf { v } else { u };
                parent[leaf] = above;
                incident[leaf].count = 0;
                incident[above].remove(index);
                leaf = above;
            }
        }
        let above = incident[1..].iter().map(|last| edges[last.xor_of_indices as usize].weight);
        let weights = [0].into_iter().chain(above).collect();
        let labels = Arc::clone(labels);
        Self { labels, unit, parent, weights, stats, rounded_to: None, index: OnceLock::new() }
    }
}

/// The tree edges at a node. At a leaf, the XOR of their indices is that of its one edge.
#[derive(Clone, Copy, Default)]
struct IncidentEdges {
    count: u32,
    xor_of_indices: u32,
}

impl IncidentEdges {
    fn add(&mut self, index: u32) {
        self.count += 1;
        self.xor_of_indices ^= index;
    }

    fn remove(&mut self, index: u32) {
        self.count -= 1;
        self.xor_of_indices ^= index;
    }
}

impl fmt::Debug for CutTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CutTree")
            .field("vertices", &self.vertex_count())
            .field("total_weight", &self.total_weight())
            .finish()
    }
}
