//! Union-find over nodes.

use super::{Assignment, Node};

#[derive(Clone, Debug)]
pub struct DisjointSets {
    parent: Vec<Node>,
}

impl DisjointSets {
    pub fn new(nodes: usize) -> Self {
        Self { parent: Node::range(0..nodes).collect() }
    }

    /// The leader of `node`'s set. Path halving alone keeps this logarithmic, amortised.
    pub fn find(&mut self, mut node: Node) -> Node {
        while self.parent[node] != node {
            self.parent[node] = self.parent[self.parent[node]];
            node = self.parent[node];
        }
        node
    }

    pub fn is_leader(&self, node: Node) -> bool {
        self.parent[node] == node
    }

    /// Moves `joiner`'s set into `host`'s, whose leader stays. False if they were one set.
    pub fn join(&mut self, joiner: Node, host: Node) -> bool {
        let (joiner, host) = (self.find(joiner), self.find(host));
        self.parent[joiner] = host;
        joiner != host
    }

    /// The sets, numbered in order of first member.
    pub fn into_assignment(mut self) -> Assignment {
        Assignment::by_key(Node::range(0..self.parent.len()).map(|node| self.find(node).0))
    }
}
