//! What can be partitioned.

use crate::graph::VertexTable;
use crate::{Error, Graph, Hypergraph};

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

    pub(crate) fn vertices(self) -> &'a VertexTable {
        match self {
            Self::Graph(graph) => &graph.vertices,
            Self::Netlist(netlist) => &netlist.vertices,
        }
    }

    pub(crate) fn check_part_count(self, k: usize) -> Result<(), Error> {
        let vertices = self.vertices().len();
        if (1..=vertices).contains(&k) { Ok(()) } else { Err(Error::PartCount { k, vertices }) }
    }
}
