//! Graphs from the petgraph crate.

use petgraph::Undirected;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use crate::{Error, Graph, GraphBuilder, Weight, WeightError};

impl Graph {
    /// Copies any undirected petgraph graph, with the weights that `weight` gives its edges.
    ///
    /// Each vertex is labelled with its node's index. Also returns the nodes in the order of
    /// [`Vertex::index`](crate::Vertex::index), which differs where a stable graph has holes.
    ///
    /// ```
    /// let roads = petgraph::graph::UnGraph::<(), f64>::from_edges([(0, 1, 2.5), (1, 2, 0.5)]);
    /// let (graph, nodes) = kcut::Graph::from_petgraph(&roads, |edge| *edge.weight())?;
    /// let cut = kcut::min_cut(&graph, 2, 0)?;
    /// assert!(cut.s_side().map(|vertex| nodes[vertex.index()]).eq([2.into()]));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`from_edges`](Self::from_edges).
    pub fn from_petgraph<G, W>(
        graph: G,
        mut weight: impl FnMut(G::EdgeRef) -> W,
    ) -> Result<(Self, Vec<G::NodeId>), Error>
    where
        G: GraphProp<EdgeType = Undirected>
            + IntoEdgeReferences
            + IntoNodeIdentifiers
            + NodeIndexable,
        W: TryInto<Weight, Error: Into<WeightError>>,
    {
        let nodes: Vec<_> = graph.node_identifiers().collect();
        let mut builder = GraphBuilder::new();
        let vertex =
            |builder: &mut GraphBuilder, node| builder.numbered_node(graph.to_index(node) as u64);
        nodes.iter().try_for_each(|&node| vertex(&mut builder, node).map(drop))?;
        for edge in graph.edge_references() {
            let (u, v) =
                (vertex(&mut builder, edge.source())?, vertex(&mut builder, edge.target())?);
            builder.add_edge(u.index(), v.index(), weight(edge))?;
        }
        Ok((builder.try_build()?, nodes))
    }
}
