//! A supernode of the growing tree, and how a pass's pieces divide it.

use super::pieces::Pieces;
use crate::collections::{Buckets, Node};
use crate::flow::{Capacity, Network};
use crate::tree::TreeEdge;

/// The nodes of a contracted graph: first the members, then one for each branch of the tree.
pub(super) struct Supernode<C> {
    /// The vertex that each member is.
    pub(super) members: Vec<Node>,
    branches: Vec<Branch<C>>,
}

/// A tree edge from an earlier pivot to a member not yet known.
#[derive(Clone, Copy)]
struct Branch<C> {
    pivot: Node,
    weight: C,
}

/// A supernode that waits for its pass, with the edges of its contracted graph.
pub(super) struct Task<C> {
    pub(super) supernode: Supernode<C>,
    pub(super) edges: Vec<(Node, Node, C)>,
}

/// The pieces that have more than one member.
pub(super) struct Unsettled {
    /// Each node's leader.
    leader: Vec<Node>,
    nodes: Buckets<Node>,
}

impl<C: Capacity> Supernode<C> {
    pub(super) fn whole(vertices: usize) -> Self {
        Self { members: Node::range(0..vertices).collect(), branches: Vec::new() }
    }

    pub(super) fn node_count(&self) -> usize {
        self.members.len() + self.branches.len()
    }

    /// Adds to `tree` the edges whose ends are now known: those at the pivot, and at each member
    /// that is alone in its piece.
    pub(super) fn settle(&self, pieces: &mut Pieces<C>, tree: &mut Vec<TreeEdge<C>>) -> Unsettled {
        let (nodes, members) =
            (Node::range(0..self.node_count()), Node::range(0..self.members.len()));
        let leader: Vec<Node> = nodes.clone().map(|node| pieces.leader(node)).collect();
        let (mut group_led_by, mut groups) = (vec![Node::NONE; members.len()], 0);
        for follower in members.clone().filter(|&member| leader[member] != member) {
            if group_led_by[leader[follower]] == Node::NONE {
                group_led_by[leader[follower]] = Node::new(groups);
                groups += 1;
            }
        }
        let group =
            |node: Node| Some(group_led_by[leader[node]]).filter(|&group| group != Node::NONE);

        for alone in members.filter(|&member| member != pieces.pivot && group(member).is_none()) {
            let (u, v) = (self.members[alone], self.members[pieces.pivot]);
            tree.push(TreeEdge { u, v, weight: pieces.weight(alone) });
        }
        for (node, branch) in nodes.clone().skip(self.members.len()).zip(&self.branches) {
            if group(node).is_none() {
                let u = self.members[leader[node]];
                tree.push(TreeEdge { u, v: branch.pivot, weight: branch.weight });
            }
        }
        let nodes =
            Buckets::new(groups, nodes.filter_map(|node| Some((group(node)?.index(), node))));
        Unsettled { leader, nodes }
    }

    /// Each unsettled piece as a supernode, with its outside contracted into one more branch.
    pub(super) fn contract(
        &self,
        network: &Network<C>,
        pieces: &Pieces<C>,
        unsettled: &Unsettled,
    ) -> impl Iterator<Item = Task<C>> {
        let mut place = vec![Node::NONE; self.node_count()];
        unsettled.nodes.iter().map(move |nodes| {
            let leader = unsettled.leader[nodes[0]];
            nodes.iter().enumerate().for_each(|(index, &node)| place[node] = Node::new(index));
            let place = |node: Node| (unsettled.leader[node] == leader).then(|| place[node]);
            let mut edges = Vec::new();
            network.contract_around(nodes.iter().copied(), place, &mut edges);

            let first_branch = self.members.len();
            let (members, branches) =
                nodes.split_at(nodes.partition_point(|node| node.index() < first_branch));
            let branches = branches.iter().map(|node| self.branches[node.index() - first_branch]);
            let outside =
                Branch { pivot: self.members[pieces.pivot], weight: pieces.weight(leader) };
            let supernode = Self {
                members: members.iter().map(|&node| self.members[node]).collect(),
                branches: branches.chain([outside]).collect(),
            };
            Task { supernode, edges }
        })
    }
}
