//! Gomory-Hu trees, and the three ways to build one.

mod auto;
mod builder;
mod classes;
mod connectivity;
pub(crate) mod file;
mod gomory_hu;
mod graph_classes;
mod gusfield;
mod ladder;
mod stats;
mod steps;
mod verify;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use builder::{Algorithm, TreeBuilder, cut_tree};
pub use classes::Level;
pub use graph_classes::components;
pub(crate) use ladder::Ladder;
pub use stats::Stats;
pub(crate) use stats::timed;
pub use steps::{Step, gomory_hu_steps};
pub use verify::{Flaw, verify};

use self::connectivity::Index;
use crate::graph::{Counts, Labels, Weights};
use crate::ids::Node;
use crate::weight::Unit;
use crate::{Edge, Error, Graph, GraphBuilder, ToVertex, Vertex, Weight};

/// A tree on a graph's vertices that holds a minimum cut for every pair of them.
///
/// The lightest edge on the tree path between two vertices has the weight of their minimum cut
/// in the graph, and removing it from the tree leaves the two sides of such a cut. Vertices in
/// different components are joined by edges of weight 0.
///
/// Build one with [`cut_tree`] or a [`TreeBuilder`], or read one that was [saved](Self::write).
#[derive(Clone)]
pub struct CutTree {
    labels: Arc<Labels>,
    unit: Unit,
    /// The tree hangs from node 0, which is its own parent.
    parent: Vec<Node>,
    /// The weight of the edge from each node to its parent.
    weights: Counts,
    stats: Stats,
    pub(crate) rounded_to: Option<Weight>,
    /// Built on the first pair query.
    index: OnceLock<Index>,
}

const ROOT: Node = Node(0);

/// An edge of a cut tree: its ends and its weight.
pub(crate) type Link = (Node, Node, u128);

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
        self.links().map(|link| self.labels.edge(link, self.unit))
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

    /// The edges as `(child, parent, weight)`.
    pub(crate) fn links(&self) -> impl ExactSizeIterator<Item = Link> + Clone {
        Node::range(1..self.vertex_count())
            .map(|node| (node, self.parent[node], self.weights.get(node.index())))
    }

    /// The tree that was saved as these vertices and edges.
    pub(crate) fn assemble(builder: GraphBuilder) -> Result<Self, Error> {
        let (labels, ends, weights) = builder.into_entries();
        if labels.len() == 0 {
            return Err(Error::EmptyGraph);
        }
        let Ok(weights) = weights.into_exact(Weights::TREE_LIMIT)? else {
            let cause = "the weights are infinite, or span too many digits for a tree";
            return Err(Error::InvalidArgument(cause.into()));
        };
        let links: Vec<Link> =
            ends.iter().zip(weights.counts.iter()).map(|(&[u, v], w)| (u, v, w)).collect();
        verify::check_spanning(&links, labels.len(), |node| labels.get(node).to_owned())
            .map_err(|flaw| Error::InvalidArgument(flaw.to_string()))?;
        Ok(Self::hang(&Arc::new(labels), weights.unit, &links, Stats::default()))
    }

    /// The tree of `graph` that a builder found.
    fn of_graph(graph: &Graph, links: &[Link], stats: Stats) -> Self {
        Self {
            rounded_to: graph.rounded_to(),
            ..Self::hang(&graph.labels, graph.unit, links, stats)
        }
    }

    /// Hangs the edges of a spanning tree from the root, whatever order they come in.
    pub(crate) fn hang(labels: &Arc<Labels>, unit: Unit, edges: &[Link], stats: Stats) -> Self {
        // Each node keeps the XOR of its edges' indices, so a leaf knows its one edge. Leaves are
        // peeled until the root is left.
        let mut incident = vec![(0_u32, 0_u32); labels.len()];
        for (index, &(u, v, _)) in (0..).zip(edges) {
            for end in [u, v] {
                incident[end] = (incident[end].0 + 1, incident[end].1 ^ index);
            }
        }
        let mut parent = vec![ROOT; labels.len()];
        for mut leaf in Node::range(1..labels.len()) {
            while let (1, index) = incident[leaf]
                && leaf != ROOT
            {
                let (u, v, _) = edges[index as usize];
                let above = if u == leaf { v } else { u };
                parent[leaf] = above;
                incident[leaf].0 = 0;
                incident[above] = (incident[above].0 - 1, incident[above].1 ^ index);
                leaf = above;
            }
        }
        let above = incident[1..].iter().map(|&(_, index)| edges[index as usize].2);
        let weights = [0].into_iter().chain(above).collect();
        let labels = Arc::clone(labels);
        Self { labels, unit, parent, weights, stats, rounded_to: None, index: OnceLock::new() }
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
