//! Sets of nodes that may be treated as one, until the tree of the rest is known.
//!
//! A set X is a *cluster* with *leader* x if no subset that holds x has a lighter boundary. Take any
//! cut, and move all of X to the side of x: by submodularity, that makes the cut no heavier. So
//! contracting X keeps a minimum cut for every pair that X has no other node of. The tree of the
//! contracted graph is thus a partial tree of the whole, with the clusters for supernodes.

use kcut_core::{Assignment, DisjointSets, Node};

use super::members::Members;

/// A cluster holds at most one member in this many, so that its own tree is a much smaller task.
const CLUSTER_SHARE: usize = 8;

pub(super) struct Clusters {
    pub(super) of: Assignment,
    /// In order, so that members still come first.
    pub(super) leaders: Vec<Node>,
    /// The clusters that members lead.
    pub(super) members: Members,
}

/// Clusters as they grow. A leader keeps those that have joined it, which uncrosses the clusters.
pub(super) struct Growth {
    members: Members,
    sets: DisjointSets,
    /// For each leader, the number of members in its cluster.
    sizes: Vec<u32>,
    count: usize,
}

impl Growth {
    pub(super) fn new(nodes: usize, members: Members) -> Self {
        let sizes = Node::range(0..nodes).map(|node| members.contains(node).into()).collect();
        Self { members, sets: DisjointSets::new(nodes), sizes, count: nodes }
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
                || size as usize > self.members.count / CLUSTER_SHARE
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
        let of = Assignment { of, count: leaders.len() };
        let count = leaders.partition_point(|&leader| self.members.contains(leader));
        let members = Members { count, pivot: of.node(self.members.pivot), ..self.members };
        Clusters { of, leaders, members }
    }
}
