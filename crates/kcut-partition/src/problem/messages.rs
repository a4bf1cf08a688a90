//! The communication volume of a graph, as the connectivity of a netlist.
//!
//! Each vertex has a net that holds it and its neighbours, and weighs what the vertex sends. That net
//! spans one part more than the vertex sends to (Çatalyürek and Aykanat, 1999).

use kcut_core::{Adjacency, Assignment, Buckets, Edges, Error, Graph, Node, Rounding, Unit};

use super::scaling::{Reserved, scale_edges};
use crate::model::LevelGraph;

/// The edges of an outline weigh at most this much in the mean, and one part in this many of all weight.
const OUTLINE_WEIGHT: u128 = 8;

pub(super) struct Messages {
    /// The nodes in each vertex's net, and its weight.
    cells: Buckets<Node>,
    counts: Vec<u128>,
    pub(super) unit: Unit,
    /// What each node's vertices send together.
    of_nodes: Vec<u128>,
}

impl Messages {
    /// `nodes` has the node of each vertex.
    pub(super) fn new(graph: &Graph, nodes: &Assignment) -> Result<Self, Error> {
        let (counts, unit) = match &graph.vertices.message_sizes {
            Some(sizes) => {
                let scaled = sizes.scale(Rounding::Down)?;
                (scaled.counts.iter().collect(), scaled.unit)
            }
            None => (vec![1; nodes.of.len()], Unit::ONE),
        };
        let neighbours =
            Adjacency::new(nodes.of.len(), graph.edges.iter().map(|(u, v, _)| (u, v, ())));
        let (mut cells, mut net) = (Buckets::default(), Vec::new());
        for (arcs, &own) in neighbours.rows().zip(&nodes.of) {
            net.clear();
            net.extend(arcs.map(|arc| nodes.node(arc.head)).chain([Node(own)]));
            net.sort_unstable();
            net.dedup();
            cells.try_push(&net)?;
        }
        Ok(Self { cells, of_nodes: nodes.sums(&counts), counts, unit })
    }

    pub(super) fn nets(&self) -> impl Iterator<Item = (&[Node], u128)> + Clone {
        self.cells.iter().zip(self.counts.iter().copied())
    }

    /// The `edges` with tiny weights, in proportion to what their ends send. A light cut of those is
    /// quick to find and has a low volume. Also returns the most that they weigh together.
    pub(super) fn outline(&self, edges: &Edges) -> (Adjacency<u32>, u128) {
        let (count, all) = (edges.len() as u128, u128::from(LevelGraph::MAX_TOTAL_WEIGHT));
        let budget = count + (OUTLINE_WEIGHT * count).min(all / OUTLINE_WEIGHT);
        // Each size is added once for each edge, and the total must still fit.
        let shift = (self.of_nodes.iter().sum::<u128>() >> 64).checked_ilog2().unwrap_or(0);
        let sent = |(u, v, _): (Node, Node, u128)| {
            (u, v, ((self.of_nodes[u] + self.of_nodes[v]) >> shift).max(1))
        };
        let outline = Edges::collect(edges.node_count(), edges.iter().map(sent));
        let reserved = Reserved { counts: 0.0, weight: all.saturating_sub(budget) };
        (scale_edges(&outline, false, reserved).0, budget)
    }
}
