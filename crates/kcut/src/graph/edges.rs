//! The edges of a graph without its labels: what the algorithms work on.

use super::{Adjacency, Counts};
use crate::collections::memory::assume_enough;
use crate::collections::{Assignment, DisjointSets, Node};

/// Each edge once, in the row of its lower end; each row is sorted.
///
/// This is how a graph is stored. An edge mostly takes 8 bytes here, and 64 in an exact [`Adjacency`].
#[derive(Clone, Debug)]
pub(crate) struct Edges {
    pub(super) row_starts: Vec<u32>,
    pub(super) higher_ends: Vec<Node>,
    pub(super) weights: Counts,
}

impl Edges {
    /// The graph within each group, whose members keep their order.
    pub(crate) fn subgraphs(&self, groups: &Assignment) -> Vec<Self> {
        let mut sizes = vec![0; groups.count];
        let mut place_of = |&group: &u32| {
            sizes[group as usize] += 1;
            Node(sizes[group as usize] - 1)
        };
        let places: Vec<Node> = groups.of.iter().map(&mut place_of).collect();
        let empty =
            Self { row_starts: vec![0], higher_ends: Vec::new(), weights: Counts::default() };
        let mut subgraphs = vec![empty; groups.count];
        for u in Node::range(0..self.node_count()) {
            let subgraph = &mut subgraphs[groups.node(u)];
            for edge in self.row_starts[u] as usize..self.row_starts[u.index() + 1] as usize {
                if groups.of[self.higher_ends[edge]] == groups.of[u] {
                    subgraph.higher_ends.push(places[self.higher_ends[edge]]);
                    assume_enough(subgraph.weights.push(self.weights.get(edge)));
                }
            }
            subgraph.row_starts.push(subgraph.higher_ends.len() as u32);
        }
        subgraphs
    }

    pub(crate) fn adjacency(&self) -> Adjacency<u128> {
        Adjacency::new(self.node_count(), self.iter())
    }

    /// The weight of the edges between different groups.
    pub(crate) fn cut_weight(&self, groups: &Assignment) -> u128 {
        self.iter()
            .filter(|&(u, v, _)| groups.of[u] != groups.of[v])
            .map(|(_, _, weight)| weight)
            .sum()
    }

    /// The connected pieces of the graph without the edges whose weight `connects` rejects.
    pub(crate) fn components(&self, connects: impl Fn(u128) -> bool) -> Assignment {
        let mut components = DisjointSets::new(self.node_count());
        let connecting = self.iter().filter(|&(_, _, weight)| connects(weight));
        connecting.for_each(|(u, v, _)| _ = components.join(v, u));
        components.into_assignment()
    }

    /// Nodes and edges together: the measure of a linear pass.
    pub(crate) fn size(&self) -> usize {
        self.node_count() + self.len()
    }

    pub(crate) fn node_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    pub(crate) fn len(&self) -> usize {
        self.higher_ends.len()
    }

    pub(crate) fn total(&self) -> u128 {
        self.weights.iter().sum()
    }

    /// The weights alone, in the order of [`iter`](Self::iter).
    pub(crate) fn weights(&self) -> impl Iterator<Item = u128> + Clone {
        self.weights.iter()
    }

    /// Each edge with its entry of `weights` in place of its own.
    pub(crate) fn with_weights<'a, W: Copy>(
        &'a self,
        weights: &'a [W],
    ) -> impl Iterator<Item = (Node, Node, W)> + Clone {
        Node::range(0..self.node_count()).flat_map(move |u| {
            let row = self.row_starts[u] as usize..self.row_starts[u.index() + 1] as usize;
            self.higher_ends[row.clone()]
                .iter()
                .zip(&weights[row])
                .map(move |(&v, &weight)| (u, v, weight))
        })
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Node, Node, u128)> + Clone + Sync {
        Node::range(0..self.node_count()).flat_map(move |u| {
            let row = self.row_starts[u] as usize..self.row_starts[u.index() + 1] as usize;
            row.map(move |edge| (u, self.higher_ends[edge], self.weights.get(edge)))
        })
    }

    /// The place of the edge between two nodes, in the order of [`iter`](Self::iter).
    pub(crate) fn position(&self, u: Node, v: Node) -> Option<usize> {
        let row = u.min(v).index();
        let (start, end) =
            (*self.row_starts.get(row)? as usize, *self.row_starts.get(row + 1)? as usize);
        Some(start + self.higher_ends[start..end].binary_search(&u.max(v)).ok()?)
    }

    /// Each node's weighted degree.
    pub(crate) fn degrees(&self) -> Vec<u128> {
        let mut degrees = vec![0; self.node_count()];
        self.iter().for_each(|(u, v, weight)| {
            degrees[u] += weight;
            degrees[v] += weight;
        });
        degrees
    }
}
