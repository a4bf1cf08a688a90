//! The minimum cuts that a pass has found, kept disjoint.

use crate::collections::{DisjointSets, Node};
use crate::flow::{Count, Cut};

/// Each piece is a minimum cut between its leader and the pivot.
pub(super) struct Pieces<C> {
    pub(super) pivot: Node,
    /// The number of nodes that are members. They come first.
    members: usize,
    sets: DisjointSets,
    is_taken: Vec<bool>,
    open_members: usize,
    /// For a leader, its piece's weight.
    weight: Vec<C>,
}

impl<C: Count> Pieces<C> {
    pub(super) fn new(nodes: usize, members: usize, pivot: Node) -> Self {
        Self {
            pivot,
            members,
            sets: DisjointSets::new(nodes),
            is_taken: vec![false; nodes],
            open_members: members - 1,
            weight: vec![C::ZERO; nodes],
        }
    }

    /// Whether `node` is a member that has yet to be cut from the pivot.
    #[inline]
    pub(super) fn is_open(&self, node: Node) -> bool {
        node.index() < self.members && !self.is_taken[node] && node != self.pivot
    }

    pub(super) fn open_count(&self) -> usize {
        self.open_members
    }

    /// The leader of the piece that holds `node`, or the pivot if none does.
    pub(super) fn leader(&mut self, node: Node) -> Node {
        if self.is_taken[node] { self.sets.find(node) } else { self.pivot }
    }

    pub(super) fn weight(&self, leader: Node) -> C {
        self.weight[leader]
    }

    /// Makes a minimum cut the piece of `leader`, and gives each node that moved to `moved`.
    ///
    /// An older piece goes wholly with its own leader, in or out. That uncrosses the new cut, and
    /// by submodularity makes it no heavier.
    #[inline]
    pub(super) fn claim(
        &mut self,
        leader: Node,
        weight: C,
        side: &[Node],
        mut moved: impl FnMut(Node),
    ) {
        self.weight[leader] = weight;
        for &node in side {
            if self.sets.is_leader(node) {
                self.sets.join(node, leader);
                if !self.is_taken[node] && node.index() < self.members {
                    self.open_members -= 1;
                }
                self.is_taken[node] = true;
                moved(node);
            }
        }
    }

    /// Makes `pivot` the pivot, given a minimum cut with it on `cut.side` and the old pivot off it.
    /// Returns the old pivot's side, which is to be its piece.
    ///
    /// A piece on the new pivot's side weighs no more than `cut`, so it is minimum for both.
    pub(super) fn move_pivot(&mut self, pivot: Node, cut: &Cut<C>) -> Cut<C> {
        self.pivot = pivot;
        let mut stays = vec![false; self.is_taken.len()];
        cut.side.iter().for_each(|&node| stays[node] = true);
        Cut {
            weight: cut.weight,
            side: Node::range(0..stays.len()).filter(|&node| !stays[node]).collect(),
        }
    }
}
