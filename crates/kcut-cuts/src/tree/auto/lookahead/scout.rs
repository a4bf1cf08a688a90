//! One thread's share of a batch.
//!
//! A scout reads the pass's own network, and keeps its flows in a [`Draft`] that it soon drops.
//! So no scout copies the graph, or repeats the work of adding to the sink.

use std::ops::Range;

use super::batch::{Batch, Standstill};
use crate::flow::{Count, Cut, Draft, DraftBuffers, LocalCutSearch, NearbyCut};
use crate::tree::auto::turns::Turn;

/// Members whose numbers differ by no more are [near](crate::tree::auto::locality) enough to share a draft.
const NEXT_DOOR: u32 = 1024;

#[derive(Default)]
pub(super) struct Scout<C> {
    pub(super) search: LocalCutSearch<C>,
    buffers: DraftBuffers<C>,
}

/// Turns that a scout has run one after another. A turn that was due and has no finding has met its demand.
pub(super) struct Run<C> {
    pub(super) positions: Range<usize>,
    /// By position, the last first.
    pub(super) findings: Vec<(usize, Finding<C>)>,
    /// The budget of each search.
    pub(super) searched: usize,
    /// The arcs that were scanned.
    pub(super) work: usize,
}

/// A cut that is lighter than a member's demand.
pub(super) enum Finding<C> {
    Nearby(NearbyCut<C>),
    StoppedBy(Cut<C>),
}

impl<C: Count> Scout<C> {
    pub(super) fn take_runs(&mut self, batch: &Batch<'_, C>) -> Vec<Run<C>> {
        let mut draft = batch.pass.sink.draft(std::mem::take(&mut self.buffers));
        let mut runs = Vec::new();
        while let Some(positions) = batch.next_run() {
            let run = self.run(batch, positions, &mut draft);
            batch.add_work(run.work);
            runs.push(run);
            draft.revert();
        }
        self.buffers = draft.into_buffers();
        runs
    }

    fn run(
        &mut self,
        batch: &Batch<'_, C>,
        positions: Range<usize>,
        draft: &mut Draft<'_, C>,
    ) -> Run<C> {
        let Standstill { turns, is_due, .. } = batch.pass;
        let searched = batch.search_budget(positions.start);
        let mut run = Run { positions: positions.clone(), findings: Vec::new(), searched, work: 0 };
        for position in positions.filter(|&position| is_due(turns[position])) {
            if run.work > batch.most_work() {
                run.positions.end = position;
                break;
            }
            let (turn, next) = (turns[position], turns.get(position + 1));
            let is_next_door =
                next.is_some_and(|next| next.node.0.abs_diff(turn.node.0) <= NEXT_DOOR);
            match self.lighter_cut(batch, position, searched, draft) {
                Some(finding) => {
                    batch.fall_short(position);
                    run.findings.push((position, finding));
                }
                // No demand to come is greater, so the member is well enough connected for all.
                None if is_next_door => draft.absorb(turn.node),
                None => {}
            }
            if !is_next_door {
                draft.revert();
            }
            run.work += self.search.take_work() + draft.take_work();
        }
        run.findings.reverse();
        run
    }

    fn lighter_cut(
        &mut self,
        batch: &Batch<'_, C>,
        position: usize,
        budget: usize,
        draft: &mut Draft<'_, C>,
    ) -> Option<Finding<C>> {
        let &Standstill { sink, pivot, turns, .. } = batch.pass;
        let Turn { node, demand } = turns[position];

        if let Some(cut) = self.search.lighter_cut(sink.network(), pivot, node, demand, budget) {
            return Some(Finding::Nearby(cut));
        }
        batch.bets_before(position).for_each(|member| draft.absorb(member));
        draft.flow(node, demand).map(Finding::StoppedBy)
    }
}
