//! A cut tree in the making, whose nodes are sets: the supernodes of Gomory and Hu's algorithm.

use kcut_core::{Assignment, DisjointSets, Node};

use crate::flow::Count;

/// Each supernode has a *leader*, which is a member. Its other nodes are leaves below the leader.
///
/// The nodes from a leader down are a minimum cut between that leader and its parent. The tree is
/// complete once every member leads.
pub(super) struct PartialTree<C> {
    /// The root has none.
    pub(super) parent: Vec<Node>,
    /// For a leader, the weight of its cut, which is 0 at the root.
    pub(super) weight: Vec<Option<C>>,
}

impl<C: Count> PartialTree<C> {
    pub(super) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<C> {
        Node::range(0..self.parent.len())
    }

    #[inline]
    pub(super) fn is_leader(&self, node: Node) -> bool {
        self.weight[node].is_some()
    }

    /// This tree of clusters as one of their nodes, given each node's cluster and each cluster's leader.
    pub(super) fn lift(&self, clusters: impl Iterator<Item = Node>, leaders: &[Node]) -> Self {
        let link = |(node, cluster): (usize, Node)| {
            if node != leaders[cluster].index() && self.is_leader(cluster) {
                return (leaders[cluster], None);
            }
            match self.parent[cluster] {
                Node::NONE => (Node::NONE, self.weight[cluster]),
                above => (leaders[above], self.weight[cluster]),
            }
        };
        let (parent, weight) = clusters.enumerate().map(link).unzip();
        Self { parent, weight }
    }

    /// Marks nodes that no supernode's graph will need: if the root is the only member of its
    /// supernode, the root and its children that are leaves.
    pub(super) fn settled_nodes(&self, members: usize) -> Vec<bool> {
        let is_root = |node: Node| self.parent[node] == Node::NONE;
        let mut is_settled = vec![true; self.parent.len()];
        for node in self.nodes().filter(|&node| !is_root(node)) {
            let above = self.parent[node];
            if !is_root(above) {
                (is_settled[node], is_settled[above]) = (false, false);
            } else if node.index() < members && !self.is_leader(node) {
                return vec![false; self.parent.len()];
            }
        }
        is_settled
    }

    /// Makes a leader the root, by turning the edges on its way up.
    pub(super) fn hang_from(&mut self, root: Node) {
        let (mut node, mut below, mut weight) = (root, Node::NONE, Some(C::ZERO));
        while node != Node::NONE {
            let above = std::mem::replace(&mut self.parent[node], below);
            std::mem::swap(&mut self.weight[node], &mut weight);
            (below, node) = (node, above);
        }
    }

    /// What the tree falls into without its root, which is a part of its own.
    pub(super) fn parts_around(&self, root: Node) -> Assignment {
        let mut parts = DisjointSets::new(self.parent.len());
        for node in self.nodes().filter(|&node| node != root && self.parent[node] != root) {
            parts.join(node, self.parent[node]);
        }
        parts.into_assignment()
    }
}
