//! Leaving a poor pivot for one nearer the middle of the tree.

use kcut_core::{Node, scatter};

use super::{Pass, lower};
use crate::flow::{Count, Cut};
use crate::tree::auto::search_policy::SearchPolicy;
use crate::tree::auto::waiting::Status;

impl<C: Count> Pass<'_, C> {
    /// Moves the pivot to `node`, and then further toward the middle of the tree.
    ///
    /// One step could be a short one, and each costs a flow through the whole network. On a long
    /// path, each random member that wins halves the distance.
    pub(super) fn improve_pivot(&mut self, node: Node, cut: &Cut<C>) {
        self.move_pivot(node, cut);
        while let Some(member) = self.random_open_member() {
            // This flow is out of turn, which a sink of the pivot alone allows.
            self.stats.flows += 1;
            let alone = || Cut { weight: self.degree[member], side: vec![member] };
            let cut = self.sink.flow(member, self.degree[member]).unwrap_or_else(alone);
            if 2 * cut.side.len() <= self.node_count() {
                return self.claim(member, cut);
            }
            self.move_pivot(member, &cut);
        }
    }

    fn random_open_member(&self) -> Option<Node> {
        let open = self.pieces.open_count();
        let draw = scatter(open as u32 ^ self.pieces.pivot.0) as usize;
        let members = Node::range(0..self.members.count);
        members.filter(|&node| self.pieces.is_open(node)).nth(draw.checked_rem(open)?)
    }

    /// Starts again around a new pivot, keeping all that is still true of it.
    fn move_pivot(&mut self, pivot: Node, cut: &Cut<C>) {
        let old = self.pieces.pivot;
        let behind = self.pieces.move_pivot(pivot, cut);
        self.claim(old, behind);
        self.sink.clear();
        self.sink.absorb(pivot);
        (self.pieces_in_sink, self.policy) = (1, SearchPolicy::default());

        self.waiting.retain(|waiting| match waiting.status {
            Status::Minimum => self.pieces.is_outermost(waiting.leader),
            Status::Candidate => !waiting.side.contains(&pivot),
        });
        self.bound.clone_from(&self.degree);
        for candidate in self.waiting.candidates() {
            lower(&mut self.bound, candidate.weight, &candidate.side);
        }
    }
}
