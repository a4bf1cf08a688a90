//! The cuts that wait for a pass's turns to come down to their weight.

use std::collections::BinaryHeap;

use kcut_core::{Node, scatter};

use crate::flow::{Count, Cut};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WaitingCut<C> {
    pub(super) weight: C,
    pub(super) status: Status,
    tie_break: u32,
    /// The member that the cut was found for.
    pub(super) leader: Node,
    pub(super) side: Vec<Node>,
}

/// At one weight the later of these comes first, so that the sink grows before it is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    /// A local search found the cut. It bounds its members, and has yet to be tried by a flow.
    Candidate,
    /// The cut is a piece, and will join the sink.
    Minimum,
}

#[derive(Default)]
pub(super) struct Waiting<C> {
    heaviest_first: BinaryHeap<WaitingCut<C>>,
    cover: usize,
}

impl<C: Count> Waiting<C> {
    pub(super) fn push(&mut self, leader: Node, Cut { weight, side }: Cut<C>, status: Status) {
        let cut = WaitingCut { weight, status, tie_break: scatter(leader.0), leader, side };
        self.cover += cut.cover();
        self.heaviest_first.push(cut);
    }

    #[inline]
    pub(super) fn has_any_from(&self, level: C) -> bool {
        self.heaviest_first.peek().is_some_and(|cut| cut.weight >= level)
    }

    pub(super) fn pop(&mut self) -> Option<WaitingCut<C>> {
        let cut = self.heaviest_first.pop()?;
        self.cover -= cut.cover();
        Some(cut)
    }

    pub(super) fn retain(&mut self, is_kept: impl Fn(&WaitingCut<C>) -> bool) {
        self.heaviest_first.retain(is_kept);
        self.cover = self.heaviest_first.iter().map(WaitingCut::cover).sum();
    }

    pub(super) fn candidates(&self) -> impl Iterator<Item = &WaitingCut<C>> {
        self.heaviest_first.iter().filter(|cut| cut.status == Status::Candidate)
    }

    /// The nodes that follow a leader in the candidates, each counted as often as it does.
    pub(super) fn cover(&self) -> usize {
        self.cover
    }
}

impl<C> WaitingCut<C> {
    fn cover(&self) -> usize {
        match self.status {
            Status::Candidate => self.side.len() - 1,
            Status::Minimum => 0,
        }
    }
}
