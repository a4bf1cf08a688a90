//! Which turns are run ahead together, and how they are handed out.
//!
//! Flows to a sink that stands still are longer than they would be in turn. So a batch is small
//! beside the sink. At the start of a pass, that would leave most threads without a turn. There a
//! batch is larger, and *bets* that its members will meet their demands: each flow counts the earlier
//! ones as part of the sink. A bet that is lost ends the batch.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use kcut_core::Node;

use crate::flow::{Count, GrowingSink, LocalCutSearch};
use crate::tree::auto::search_policy::SearchPolicy;
use crate::tree::auto::turns::Turn;

/// A batch has one turn for so many past ones.
const PAST_TURNS_PER_TURN: usize = 8;

/// A batch that bets has this many turns for each piece in the sink, but the pivot.
const BETS_PER_PIECE: usize = 4;

/// A batch bets if it would otherwise have fewer turns for each scout than this.
const LEAST_TURNS_PER_SCOUT: usize = 2;

/// There is no bet on a member that has a lighter cut within this many times its own arcs.
const SCREENED_PER_ARC: usize = 32;

/// Turns are handed out in this many runs for each scout, since some take far longer than others.
const RUNS_PER_SCOUT: usize = 32;

/// A batch is broken off once it has scanned the network this often, or some times that if it bets. One
/// to four scans are usual. More show that its flows need each other, or keep finding the same large cuts.
const MOST_SCANS: usize = 8;

/// The state of a pass, as a batch needs to know it.
pub(in crate::tree::auto) struct Standstill<'a, C> {
    pub sink: &'a GrowingSink<C>,
    /// How many pieces the sink has.
    pub pieces: usize,
    pub pivot: Node,
    pub policy: SearchPolicy,
    pub turns: &'a [Turn<C>],
    /// A turn that is not due now must never be.
    pub is_due: &'a (dyn Fn(Turn<C>) -> bool + Sync),
}

pub(super) struct Batch<'a, C> {
    pub(super) pass: &'a Standstill<'a, C>,
    /// Whether it is to bet. Then each run is one turn.
    pub(super) is_early: bool,
    /// The positions of the turns that it bets on, in order.
    pub(super) bets: Vec<usize>,
    run_len: usize,
    next: AtomicUsize,
    end: AtomicUsize,
    /// The arcs that finished runs have scanned.
    work: AtomicUsize,
}

impl<'a, C: Count> Batch<'a, C> {
    /// A batch of the first of these `positions`.
    pub(super) fn new(pass: &'a Standstill<'a, C>, positions: Range<usize>, scouts: usize) -> Self {
        let start = positions.start;
        let (safe_len, most_runs) = (start / PAST_TURNS_PER_TURN, RUNS_PER_SCOUT * scouts);
        let betting_len = (BETS_PER_PIECE * (pass.pieces - 1)).min(most_runs);
        let is_early = safe_len < betting_len.min(LEAST_TURNS_PER_SCOUT * scouts);
        let end = positions.end.min(start + if is_early { betting_len } else { safe_len });
        Self {
            pass,
            is_early,
            bets: Vec::new(),
            run_len: (end - start).div_ceil(most_runs),
            next: AtomicUsize::new(start),
            end: AtomicUsize::new(end),
            work: AtomicUsize::new(0),
        }
    }

    /// The positions that have yet to be handed out.
    pub(super) fn positions(&self) -> Range<usize> {
        self.next.load(Relaxed)..self.end()
    }

    /// Whether the member at `position` is likely to meet its demand, and cheap for each later flow to
    /// add to its sink.
    pub(super) fn is_safe_bet(&self, position: usize, search: &mut LocalCutSearch<C>) -> bool {
        let &Standstill { sink, pieces, pivot, turns, is_due, .. } = self.pass;
        let (network, turn) = (sink.network(), turns[position]);
        let fanout = network.fanout(turn.node);
        let is_cheap = fanout * self.positions().len() <= network.arc_count() / pieces;
        let budget = SCREENED_PER_ARC * fanout;
        is_due(turn)
            && is_cheap
            && search.lighter_cut(network, pivot, turn.node, turn.demand, budget).is_none()
    }

    /// What was found for this position or a later one may rest on a lost bet.
    pub(super) fn end(&self) -> usize {
        self.end.load(Relaxed)
    }

    pub(super) fn next_run(&self) -> Option<Range<usize>> {
        if self.is_overspent() {
            return None;
        }
        let (start, end) = (self.next.fetch_add(self.run_len, Relaxed), self.end());
        (start < end).then(|| start..end.min(start + self.run_len))
    }

    pub(super) fn is_overspent(&self) -> bool {
        self.work.load(Relaxed) > self.most_work()
    }

    pub(super) fn most_work(&self) -> usize {
        let scans = if self.is_early { BETS_PER_PIECE * MOST_SCANS } else { MOST_SCANS };
        scans * self.pass.sink.network().arc_count()
    }

    pub(super) fn add_work(&self, arcs: usize) {
        self.work.fetch_add(arcs, Relaxed);
    }

    /// The members that the flow at `position` may count as part of the sink.
    pub(super) fn bets_before(&self, position: usize) -> impl Iterator<Item = Node> {
        let earlier = self.bets.iter().take_while(move |&&bet| bet < position);
        earlier.map(|&bet| self.pass.turns[bet].node)
    }

    /// The budget that the search at `position` will have, if the bets are won and nothing else is found.
    pub(super) fn search_budget(&self, position: usize) -> usize {
        let &Standstill { sink, pieces, policy, .. } = self.pass;
        let bets = self.bets_before(position).count();
        policy.after_misses(bets).budget(sink.network().arc_count(), pieces + bets)
    }

    /// Notes that the member at `position` has a lighter cut than its demand.
    pub(super) fn fall_short(&self, position: usize) {
        if self.bets.contains(&position) {
            self.end.fetch_min(position + 1, Relaxed);
        }
    }
}
