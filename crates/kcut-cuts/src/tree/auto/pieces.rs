//! The minimum cuts that a pass has found, kept from crossing.

use kcut_core::Node;

use super::members::Members;
use super::partial_tree::PartialTree;
use crate::flow::{Count, Cut};

/// Each piece was a minimum cut between its leader and the pivot when it was claimed. That is a step
/// of Gomory and Hu's algorithm, so the pieces make a partial tree.
pub(super) struct Pieces<C> {
    pub(super) pivot: Node,
    /// What hangs from the pivot has no parent yet, since the pivot may change.
    tree: PartialTree<C>,
    is_open: Vec<bool>,
    open_count: usize,
    outermost_count: usize,
}

impl<C: Count> Pieces<C> {
    pub(super) fn new(nodes: usize, members: Members) -> Self {
        let is_open = |node| members.contains(node) && node != members.pivot;
        Self {
            pivot: members.pivot,
            tree: PartialTree { parent: vec![Node::NONE; nodes], weight: vec![None; nodes] },
            is_open: Node::range(0..nodes).map(is_open).collect(),
            open_count: members.count - 1,
            outermost_count: nodes,
        }
    }

    /// Whether `node` is a member that has yet to be cut from the pivot.
    #[inline]
    pub(super) fn is_open(&self, node: Node) -> bool {
        self.is_open[node]
    }

    pub(super) fn open_count(&self) -> usize {
        self.open_count
    }

    /// The nodes that would be left, were each piece contracted.
    pub(super) fn outermost_count(&self) -> usize {
        self.outermost_count
    }

    /// Whether `node` is in no piece, or leads one that lies in no other.
    #[inline]
    pub(super) fn is_outermost(&self, node: Node) -> bool {
        self.tree.parent[node] == Node::NONE
    }

    /// Makes a minimum cut the piece of `leader`, and leaves in `side` the nodes that moved.
    ///
    /// An older piece goes wholly with its own leader, in or out. That uncrosses the new cut, and
    /// by submodularity makes it no heavier.
    pub(super) fn claim(&mut self, leader: Node, Cut { weight, side }: &mut Cut<C>) {
        side.retain(|&node| self.is_outermost(node));
        for &node in side.iter().filter(|&&node| node != leader) {
            self.tree.parent[node] = leader;
            self.outermost_count -= 1;
            self.close(node);
        }
        self.claim_alone(leader, *weight);
    }

    /// Makes `leader` a piece by itself, since its own boundary is a minimum cut.
    #[inline]
    pub(super) fn claim_alone(&mut self, leader: Node, weight: C) {
        self.tree.weight[leader] = Some(weight);
        self.close(leader);
    }

    /// Makes `pivot` the pivot, given a minimum cut with it on `cut.side` and the old pivot off it.
    /// Returns the old pivot's side, which is to be its piece.
    ///
    /// A piece on the new pivot's side weighs no more than `cut`, so it is minimum for both.
    pub(super) fn move_pivot(&mut self, pivot: Node, cut: &Cut<C>) -> Cut<C> {
        self.pivot = pivot;
        self.close(pivot);
        let mut stays = vec![false; self.is_open.len()];
        cut.side.iter().for_each(|&node| stays[node] = true);
        Cut { weight: cut.weight, side: self.tree.nodes().filter(|&node| !stays[node]).collect() }
    }

    /// The members that are still open follow the pivot, which is the root.
    pub(super) fn into_tree(self) -> PartialTree<C> {
        let Self { pivot, mut tree, .. } = self;
        tree.parent.iter_mut().filter(|it| **it == Node::NONE).for_each(|parent| *parent = pivot);
        (tree.parent[pivot], tree.weight[pivot]) = (Node::NONE, Some(C::ZERO));
        tree
    }

    #[inline]
    fn close(&mut self, node: Node) {
        self.open_count -= usize::from(self.is_open[node]);
        self.is_open[node] = false;
    }
}
