//! A supernode of the growing tree, and how a pass's pieces divide it.

use rayon::prelude::*;

use super::joints::Joints;
use super::pieces::Pieces;
use crate::collections::{Buckets, Node};
use crate::flow::{Count, Network, merge_parallel};
use crate::tree::TreeEdge;

/// The nodes of a contracted graph: first the members, then one for each branch of the tree.
pub(super) struct Supernode<C> {
    /// The vertex that each member is.
    pub(super) members: Vec<Node>,
    branches: Vec<Branch<C>>,
}

/// A tree edge from a vertex or [joint](super::joints) to a member not yet known.
#[derive(Clone, Copy)]
struct Branch<C> {
    far_end: Node,
    weight: C,
}

/// A supernode that waits for its pass, with the edges of its contracted graph.
pub(super) struct Task<C> {
    pub(super) supernode: Supernode<C>,
    pub(super) edges: Vec<(Node, Node, C)>,
}

/// How a pass divides a supernode: into its pieces, and the nodes that stay with the pivot.
pub(super) struct Division<'a, C> {
    supernode: &'a Supernode<C>,
    pivot: Node,
    /// The leader of each node's piece, or the pivot.
    leader_of: Vec<Node>,
    /// Each piece's leader, with its tree edge toward the pivot.
    pieces: Vec<(Node, Branch<C>)>,
    /// For each leader and the pivot, whether other members are with it, which takes another pass.
    has_followers: Vec<bool>,
}

/// The nodes that are with each leader that has followers, and each node's place among them.
struct Layout {
    nodes_of: Buckets<Node>,
    places: Vec<Node>,
}

impl<C: Count> Supernode<C> {
    pub(super) fn whole(vertices: usize) -> Self {
        Self { members: Node::range(0..vertices).collect(), branches: Vec::new() }
    }

    pub(super) fn node_count(&self) -> usize {
        self.members.len() + self.branches.len()
    }

    pub(super) fn divide(&self, mut found: Pieces<C>, joints: &Joints) -> Division<'_, C> {
        let (pivot, members) = (found.pivot, Node::range(0..self.members.len()));
        let leader_of: Vec<Node> =
            Node::range(0..self.node_count()).map(|node| found.leader(node)).collect();
        let mut has_followers = vec![false; members.len()];
        for follower in members.clone().filter(|&member| leader_of[member] != member) {
            has_followers[leader_of[follower]] = true;
        }
        let far_end = || if has_followers[pivot] { joints.add() } else { self.members[pivot] };
        let pieces = members
            .filter(|&member| leader_of[member] == member && member != pivot)
            .map(|leader| (leader, Branch { far_end: far_end(), weight: found.weight(leader) }))
            .collect();
        Division { supernode: self, pivot, leader_of, pieces, has_followers }
    }

    /// The supernode of some nodes, which are in order, and of some new branches.
    fn part(&self, nodes: &[Node], new_branches: impl Iterator<Item = Branch<C>>) -> Self {
        let first_branch = self.members.len();
        let (members, branches) =
            nodes.split_at(nodes.partition_point(|node| node.index() < first_branch));
        let branches = branches.iter().map(|node| self.branches[node.index() - first_branch]);
        Self {
            members: members.iter().map(|&node| self.members[node]).collect(),
            branches: branches.chain(new_branches).collect(),
        }
    }
}

impl<C: Count> Division<'_, C> {
    pub(super) fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    /// The tree edges at the members that are now alone.
    pub(super) fn settled_edges(&self) -> impl Iterator<Item = TreeEdge<C>> {
        let Supernode { members, branches } = self.supernode;
        let older = self.leader_of[members.len()..].iter().copied().zip(branches.iter().copied());
        let settled =
            self.pieces.iter().copied().chain(older).filter(|it| !self.has_followers[it.0]);
        settled.map(|(leader, Branch { far_end, weight })| TreeEdge {
            u: members[leader],
            v: far_end,
            weight,
        })
    }

    /// The supernodes that are left to split: each piece, and the pivot, that has followers.
    pub(super) fn tasks(&self, network: &Network<C>) -> Vec<Task<C>> {
        if !self.has_followers.contains(&true) {
            return Vec::new();
        }
        let layout = self.layout();
        let pieces =
            self.pieces.iter().filter_map(|piece| self.piece_task(piece, &layout, network));
        pieces.chain(self.pivot_edges(network).map(|edges| self.pivot_task(edges))).collect()
    }

    /// The same on all threads. The network is freed early, which keeps peak memory down.
    pub(super) fn tasks_in_parallel(&self, network: Network<C>) -> Vec<Task<C>> {
        let of_pieces = || {
            let layout = self.layout();
            let task = |piece| self.piece_task(piece, &layout, &network);
            self.pieces.par_iter().filter_map(task).collect::<Vec<_>>()
        };
        let (mut tasks, pivot_edges) = rayon::join(of_pieces, || self.pivot_edges(&network));
        drop(network);
        tasks.extend(pivot_edges.map(|edges| self.pivot_task(edges)));
        tasks
    }

    fn layout(&self) -> Layout {
        let nodes = Node::range(0..self.leader_of.len());
        let unsettled = nodes.filter(|&node| self.has_followers[self.leader_of[node]]);
        let by_leader = unsettled.map(|node| (self.leader_of[node].index(), node));
        let nodes_of = Buckets::new(self.has_followers.len(), by_leader);
        let mut places = vec![Node::NONE; self.leader_of.len()];
        for nodes in nodes_of.iter() {
            Node::range(0..nodes.len()).for_each(|place| places[nodes[place]] = place);
        }
        Layout { nodes_of, places }
    }

    /// If a piece has followers, its supernode, with its outside contracted into one more branch.
    fn piece_task(
        &self,
        &(leader, outside): &(Node, Branch<C>),
        Layout { nodes_of, places }: &Layout,
        network: &Network<C>,
    ) -> Option<Task<C>> {
        if !self.has_followers[leader] {
            return None;
        }
        let nodes = nodes_of.get(leader.index());
        let place = |node: Node| (self.leader_of[node] == leader).then(|| places[node]);
        let mut edges = Vec::new();
        network.contract_around(nodes.iter().copied(), place, &mut edges);
        Some(Task { supernode: self.supernode.part(nodes, [outside].into_iter()), edges })
    }

    /// If the pivot has followers, the edges of their graph, in which each piece is one node.
    fn pivot_edges(&self, network: &Network<C>) -> Option<Vec<(Node, Node, C)>> {
        if !self.has_followers[self.pivot] {
            return None;
        }
        let mut places = vec![Node::NONE; network.node_count()];
        let kept = self.with_pivot().chain(self.pieces.iter().map(|piece| piece.0));
        kept.enumerate().for_each(|(index, node)| places[node] = Node::new(index));
        let place = |node: Node| match self.leader_of[node] {
            leader if leader == self.pivot => places[node],
            leader => places[leader],
        };
        let edges =
            network.edges().map(|(u, arc)| (place(u), place(arc.head), network.weight(arc.id)));
        Some(edges.filter(|(u, v, _)| u != v).collect())
    }

    /// The pivot's supernode, which has a new branch for each piece.
    fn pivot_task(&self, edges: Vec<(Node, Node, C)>) -> Task<C> {
        let nodes: Vec<Node> = self.with_pivot().collect();
        let supernode = self.supernode.part(&nodes, self.pieces.iter().map(|piece| piece.1));
        Task { edges: merge_parallel(supernode.node_count(), edges), supernode }
    }

    fn with_pivot(&self) -> impl Iterator<Item = Node> {
        Node::range(0..self.leader_of.len()).filter(|&node| self.leader_of[node] == self.pivot)
    }
}
