//! What can be partitioned.

use crate::{
    Assignment, DisjointSets, Error, ExactWeight, Graph, Hypergraph, Node, Objective, VertexTable,
    Weight,
};

/// A graph or a netlist. Whatever takes one also takes a plain reference to either.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    /// Its cuts sever edges.
    Graph(&'a Graph),
    /// Its cuts sever nets.
    Netlist(&'a Hypergraph),
}

impl<'a> From<&'a Graph> for Input<'a> {
    fn from(graph: &'a Graph) -> Self {
        Self::Graph(graph)
    }
}

impl<'a> From<&'a Hypergraph> for Input<'a> {
    fn from(netlist: &'a Hypergraph) -> Self {
        Self::Netlist(netlist)
    }
}

impl<'a> Input<'a> {
    /// The number of vertices.
    pub fn vertex_count(self) -> usize {
        self.vertices().len()
    }

    /// The graph, or `None` for a netlist.
    pub fn graph(self) -> Option<&'a Graph> {
        match self {
            Self::Graph(graph) => Some(graph),
            Self::Netlist(_) => None,
        }
    }

    #[doc(hidden)]
    pub fn vertices(self) -> &'a VertexTable {
        match self {
            Self::Graph(graph) => &graph.vertices,
            Self::Netlist(netlist) => &netlist.vertices,
        }
    }

    #[doc(hidden)]
    pub fn check_part_count(self, k: usize) -> Result<(), Error> {
        let vertices = self.vertices().len();
        if (1..=vertices).contains(&k) { Ok(()) } else { Err(Error::PartCount { k, vertices }) }
    }

    /// Pairs of vertices that an infinite edge or net keeps together. Any others follow from these.
    #[doc(hidden)]
    pub fn infinite_ties(self) -> Vec<[Node; 2]> {
        match self {
            Self::Graph(graph) => graph.infinite_edges().collect(),
            Self::Netlist(netlist) => netlist.infinite_ties().collect(),
        }
    }

    /// The number of connected pieces of each part. A net connects its cells within each part.
    #[doc(hidden)]
    pub fn pieces(self, parts: &[u32], part_count: usize) -> Vec<usize> {
        let pieces = match self {
            Self::Graph(graph) => graph.edges.pieces(|u, v| parts[u] == parts[v]),
            Self::Netlist(netlist) => pieces_of_netlist(netlist, parts, part_count),
        };
        let mut counts = vec![0; part_count];
        pieces.shared_values(parts).into_iter().for_each(|part| counts[part as usize] += 1);
        counts
    }

    /// The exact value of the objective for these parts.
    #[doc(hidden)]
    pub fn weigh(self, parts: &Assignment, objective: Objective) -> ExactWeight {
        match self {
            Self::Graph(graph) if objective == Objective::Volume => volume(graph, parts),
            Self::Graph(graph) => graph.weigh(parts),
            Self::Netlist(netlist) => netlist.weigh(parts, objective).into(),
        }
    }
}

fn pieces_of_netlist(netlist: &Hypergraph, parts: &[u32], part_count: usize) -> Assignment {
    let (mut pieces, mut first_cell_in) = (DisjointSets::new(parts.len()), vec![None; part_count]);
    for (cells, _) in netlist.counted_nets() {
        for &cell in cells {
            pieces.join(cell, *first_cell_in[parts[cell] as usize].get_or_insert(cell));
        }
        cells.iter().for_each(|&cell| first_cell_in[parts[cell] as usize] = None);
    }
    pieces.into_assignment()
}

fn volume(graph: &Graph, parts: &Assignment) -> ExactWeight {
    let cut_edges = graph.edges.iter().filter(|&(u, v, _)| parts.of[u] != parts.of[v]);
    let mut messages: Vec<(Node, u32)> =
        cut_edges.flat_map(|(u, v, _)| [(u, parts.of[v]), (v, parts.of[u])]).collect();
    messages.sort_unstable();
    messages.dedup();
    let sizes = graph.vertices.message_sizes.as_ref();
    let size = |sender: Node| sizes.map_or(Weight::ONE, |sizes| sizes.get(sender.index()));
    messages.iter().map(|&(sender, _)| size(sender)).sum()
}
