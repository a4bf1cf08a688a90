//! Sets of nodes that a pass may treat as one, and the way back from its pieces.
//!
//! A set X is a *cluster* with *leader* x if no subset that holds x has a lighter boundary. Take any
//! cut, and move all of X to the side of x: by submodularity, that makes the cut no heavier. So
//! contracting X keeps a minimum cut for every pair that X has no other node of, and a pass over
//! the leaders finds true pieces. The other nodes follow their leader, and are cut from it in a later,
//! smaller pass.

use super::members::Members;
use super::pieces::Pieces;
use crate::collections::{Assignment, DisjointSets, Node};
use crate::flow::Count;

/// A smaller network has short flows as it is.
pub(super) const FEWEST_NODES: usize = 40;

/// A cluster holds at most one node in this many, so that the pieces can be of similar size.
const CLUSTER_SHARE: u32 = 8;

pub(super) struct Clusters {
    pub(super) of: Assignment,
    /// In order, so that members still come first.
    leaders: Vec<Node>,
    /// How many nodes of the supernode each cluster stands for.
    sizes: Vec<u32>,
}

impl Clusters {
    pub(super) fn members(&self, finer: Members<'_>) -> Members<'_> {
        Members {
            count: self.leaders.partition_point(|&leader| finer.contains(leader)),
            sizes: Some(&self.sizes),
            pivot: self.of.node(finer.pivot),
            ..finer
        }
    }

    /// The pieces of the clusters as pieces of the nodes. The pivot's followers stay open.
    pub(super) fn lift<C: Count>(&self, mut coarse: Pieces<C>, finer: Members<'_>) -> Pieces<C> {
        let mut pieces = Pieces::new(self.of.of.len(), finer.count, self.leaders[coarse.pivot]);
        for node in Node::range(0..self.of.of.len()) {
            let leader = coarse.leader(self.of.node(node));
            if leader != coarse.pivot {
                pieces.claim(self.leaders[leader], coarse.weight(leader), &[node], drop);
            }
        }
        pieces
    }
}

/// Clusters as they grow. A leader keeps those that have joined it, which uncrosses the clusters.
pub(super) struct Growth<'a> {
    members: Members<'a>,
    sets: DisjointSets,
    /// For each leader, its cluster's size.
    sizes: Vec<u32>,
    largest: u32,
    count: usize,
}

impl<'a> Growth<'a> {
    pub(super) fn new(nodes: usize, members: Members<'a>) -> Self {
        let sizes: Vec<u32> = Node::range(0..nodes).map(|node| members.size(node)).collect();
        let largest = sizes.iter().sum::<u32>() / CLUSTER_SHARE;
        Self { members, sets: DisjointSets::new(nodes), sizes, largest, count: nodes }
    }

    /// The number of clusters.
    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn leader(&mut self, node: Node) -> Node {
        self.sets.find(node)
    }

    /// Moves the clusters that are led from within `followers` into that of `host`, unless it would
    /// grow too large, take in the pivot or hide a member in a branch.
    pub(super) fn join(&mut self, host: Node, followers: &[Node]) {
        let host = self.sets.find(host);
        let (pivot, mut size) = (self.members.pivot, self.sizes[host]);
        for &node in followers.iter().filter(|&&node| node != host && self.sets.is_leader(node)) {
            size += self.sizes[node];
            // The pivot's cluster would need a second pass of full size.
            let has_pivot = node == pivot || host == pivot;
            if has_pivot
                || size > self.largest
                || self.members.contains(node) && !self.members.contains(host)
            {
                return;
            }
        }
        self.sizes[host] = size;
        for &node in followers {
            self.count -= usize::from(self.sets.is_leader(node) && self.sets.join(node, host));
        }
    }

    pub(super) fn finish(mut self) -> Clusters {
        let nodes = Node::range(0..self.sizes.len());
        let leaders: Vec<Node> = nodes.clone().filter(|&node| self.sets.is_leader(node)).collect();
        let mut places = vec![0; nodes.len()];
        (0..).zip(&leaders).for_each(|(place, &leader)| places[leader] = place);
        let of = nodes.map(|node| places[self.sets.find(node)]).collect();
        let sizes = leaders.iter().map(|&leader| self.sizes[leader]).collect();
        Clusters { of: Assignment { of, count: leaders.len() }, leaders, sizes }
    }
}
