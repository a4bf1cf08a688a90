//! A graph as a list of its edges, which is how the recursion hands it on.
//!
//! The list takes half the memory of a [`Network`], so one is built only for a pass.

use kcut_core::{Node, threads};

use crate::flow::{Count, EdgeList, Network, merge_parallel};

pub(super) struct Listed<C> {
    /// Each node's weighted degree.
    pub(super) degrees: Vec<C>,
    /// None is a loop or weighs 0.
    pub(super) edges: EdgeList<C>,
}

impl<C: Count> Listed<C> {
    pub(super) fn new(nodes: usize, edges: EdgeList<C>) -> Self {
        let mut degrees = vec![C::ZERO; nodes];
        for &(u, v, weight) in &edges {
            degrees[u] += weight;
            degrees[v] += weight;
        }
        Self { degrees, edges }
    }

    /// The graph with one edge for each pair of nodes that these `edges` join.
    pub(super) fn merged(nodes: usize, edges: EdgeList<C>) -> Self {
        Self::new(nodes, merge_parallel(nodes, edges))
    }

    pub(super) fn node_count(&self) -> usize {
        self.degrees.len()
    }

    pub(super) fn copy_of_edges(&self) -> EdgeList<C> {
        threads::collect(self.edges.len(), |place| self.edges[place])
    }

    /// The network, which takes the place of the edges.
    pub(super) fn take_network(&mut self) -> Network<C> {
        Network::with_zeros(self.node_count(), std::mem::take(&mut self.edges).iter().copied())
    }
}

/// Gives each node its new number, and drops the edges that become loops.
pub(super) fn renumber<C: Count>(edges: &mut EdgeList<C>, numbers: &[Node]) {
    threads::retain_mut(edges, |(u, v, _)| {
        (*u, *v) = (numbers[*u], numbers[*v]);
        u != v
    });
}
