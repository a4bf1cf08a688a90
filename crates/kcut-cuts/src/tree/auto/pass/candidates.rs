//! What becomes of the cuts that wait: pieces join the sink, and candidates are tried or contracted.

use kcut_core::{Error, Node};

use super::{CLUSTERED_SHARE, Change, Pass};
use crate::flow::{Count, Cut};
use crate::tree::auto::clusters::{Clusters, Growth};
use crate::tree::auto::lookahead::{Flow, Foresight};
use crate::tree::auto::members::Members;
use crate::tree::auto::turns::Turn;
use crate::tree::auto::waiting::{Status, WaitingCut};

impl<C: Count> Pass<'_, C> {
    #[inline]
    pub(super) fn handle_cuts_down_to(&mut self, level: C) -> Result<Option<Change<C>>, Error> {
        while self.waiting.has_any_from(level) && self.pieces.open_count() > 0 {
            if let Some(clusters) = self.candidates_as_clusters() {
                return Ok(Some(Change::Contract(clusters)));
            }
            let Some(WaitingCut { weight, status, side, .. }) = self.waiting.pop() else { break };
            match status {
                Status::Minimum => self.absorb(&side),
                Status::Candidate => {
                    if let Some(change) = self.try_candidate(Cut { weight, side })? {
                        return Ok(Some(change));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Proves that a cut is minimum for one of its members, or finds lighter cuts for them all.
    fn try_candidate(&mut self, mut candidate: Cut<C>) -> Result<Option<Change<C>>, Error> {
        for place in 0..candidate.side.len() {
            let turn = Turn { node: candidate.side[place], demand: candidate.weight };
            if !self.is_due(turn) {
                continue;
            }
            match self.flow_unless_deferred(turn, Foresight::default())? {
                Some(Flow::StoppedBy(cut)) => {
                    if let Some(change) = self.accept(turn.node, cut) {
                        return Ok(Some(change));
                    }
                }
                Some(Flow::Met) => {
                    self.pieces.claim(turn.node, &mut candidate);
                    self.absorb(&candidate.side);
                    break;
                }
                None => {}
            }
        }
        Ok(None)
    }

    /// The waiting candidates as clusters, if contracting them would remove enough nodes.
    ///
    /// Each is a minimum cut between its leader and the outside of a ball, and so a cluster.
    fn candidates_as_clusters(&mut self) -> Option<Clusters> {
        if self.members.are_few() || self.waiting.cover() < self.cover_to_try {
            return None;
        }
        let nodes = self.node_count();
        let mut growth = Growth::new(nodes, Members { pivot: self.pieces.pivot, ..self.members });
        for &WaitingCut { leader, ref side, .. } in self.waiting.candidates() {
            if growth.leader(leader) == leader {
                growth.join(leader, side);
            }
        }
        // Candidates may overlap, or be too large. Then the next try waits for many more.
        self.cover_to_try = 2 * self.waiting.cover();
        (nodes - growth.count() >= nodes / CLUSTERED_SHARE).then(|| growth.finish())
    }

    #[inline]
    fn absorb(&mut self, piece: &[Node]) {
        self.pieces_in_sink += 1;
        piece.iter().for_each(|&node| self.sink.absorb(node));
    }
}
