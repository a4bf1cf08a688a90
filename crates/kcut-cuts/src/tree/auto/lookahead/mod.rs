//! Threads that run the searches and flows of a pass's coming turns, while its sink stands still.
//!
//! A flow's outcome is the same for any sink that holds the pivot and is well enough connected to
//! it: the demand is met, or there is one smallest minimum cut. A search does not look at the sink
//! at all. So the pass cannot tell what was run ahead, and the tree is the same on any number of threads.
//!
//! The pass stops for a [`batch`] of turns, which threads share out as [`scout`]s. Then it takes
//! those turns in order, and finds their outcomes ready. Any turn that no scout has reached, it runs itself.

mod batch;
mod scout;

use std::ops::Range;

use kcut_core::{Work, threads};

use self::batch::Batch;
pub(super) use self::batch::Standstill;
use self::scout::{Finding, Run, Scout};
use super::turns::{Ties, Turn};
use crate::flow::{Count, Cut, NearbyCut};

/// In a network with fewer arcs, nothing is run ahead.
const PARALLEL_ARCS: usize = 1 << 16;

/// A [front](fronts) has this many times the members before it.
const FRONT_PER_SINK: usize = 8;

/// A smaller tie is no front.
const LEAST_FRONT: usize = 1024;

/// What is known of a turn before it is taken.
#[derive(Default)]
pub(super) struct Foresight<C> {
    /// The budget of the search that was run, and what it found.
    pub(super) searched: usize,
    pub(super) nearby: Option<NearbyCut<C>>,
    pub(super) flow: Option<Flow<C>>,
}

/// How a flow to the sink has ended.
pub(super) enum Flow<C> {
    Met,
    StoppedBy(Cut<C>),
}

#[derive(Default)]
pub(super) struct Lookahead<C> {
    scouts: Vec<Scout<C>>,
    /// The [`fronts`], which the pass takes itself.
    fronts: Vec<Range<usize>>,
    /// What is left of the batch, the last run first.
    runs: Vec<Run<C>>,
    /// The position from which a new batch is wanted.
    next_batch: usize,
    /// How many batches were broken off. After each, the pass goes on alone for longer.
    setbacks: u32,
}

impl<C: Count> Lookahead<C> {
    /// For the `turns` of a pass in a network of so many arcs.
    pub(super) fn new(arcs: usize, turns: &[Turn<C>], ties: Ties) -> Self {
        if arcs < PARALLEL_ARCS || rayon::current_num_threads() == 1 {
            return Self { next_batch: usize::MAX, ..Self::default() };
        }
        let fronts = if ties == Ties::Neighbouring { fronts(turns) } else { Vec::new() };
        Self { fronts, ..Self::default() }
    }

    #[inline]
    pub(super) fn wants_batch(&self, position: usize) -> bool {
        position >= self.next_batch
    }

    /// Runs turns from `start` on, unless the pass had better take them itself.
    pub(super) fn run_batch(&mut self, pass: &Standstill<'_, C>, start: usize) -> Work {
        let front = self.fronts.iter().find(|front| start < front.end);
        if let Some(front) = front.filter(|front| front.contains(&start)) {
            self.next_batch = front.end;
            return Work::default();
        }
        let end = front.map_or(pass.turns.len(), |front| front.start);
        self.scouts.resize_with(rayon::current_num_threads(), Scout::default);
        let mut batch = Batch::new(pass, start..end, self.scouts.len());
        if batch.positions().len() < 2 {
            return Work::default();
        }
        let mut work = if batch.is_early { self.place_bets(&mut batch) } else { Work::default() };
        let runs = threads::map_shared(self.scouts.iter_mut().collect(), |it| it.take_runs(&batch));
        self.runs = runs.into_iter().flatten().collect();
        work += Work::side_by_side(self.runs.iter().map(|run| run.work));

        self.runs.retain(|run| run.positions.start < batch.end());
        self.runs.sort_unstable_by_key(|run| std::cmp::Reverse(run.positions.start));
        self.next_batch = batch.end();
        if batch.is_overspent() && !batch.positions().is_empty() {
            self.setbacks += 1;
            self.next_batch <<= self.setbacks;
        }
        work
    }

    fn place_bets(&mut self, batch: &mut Batch<'_, C>) -> Work {
        let positions = Vec::from_iter(batch.positions());
        let screen = |Scout { search, .. }: &mut Scout<C>, &position: &usize| {
            (batch.is_safe_bet(position, search).then_some(position), search.take_work())
        };
        let screened = threads::map_with(&mut self.scouts, &positions, screen);
        batch.bets = screened.iter().filter_map(|&(bet, _)| bet).collect();
        Work::side_by_side(screened.iter().map(|&(_, work)| work))
    }

    /// What was found for a turn that is due. Positions must not go back.
    #[inline]
    pub(super) fn foresight(&mut self, position: usize) -> Foresight<C> {
        while self.runs.pop_if(|run| run.positions.end <= position).is_some() {}
        let Some(run) = self.runs.last_mut().filter(|run| run.positions.contains(&position)) else {
            return Foresight::default();
        };
        while run.findings.pop_if(|found| found.0 < position).is_some() {}
        let (nearby, flow) = match run.findings.pop_if(|found| found.0 == position) {
            Some((_, Finding::Nearby(cut))) => (Some(cut), None),
            Some((_, Finding::StoppedBy(cut))) => (None, Some(Flow::StoppedBy(cut))),
            None => (None, Some(Flow::Met)),
        };
        Foresight { searched: run.searched, nearby, flow }
    }
}

/// The positions of the ties that far outnumber the members before them, as in a mesh of equal weights.
///
/// Such a tie sweeps the graph, and each of its flows is short only if it comes right after the one before.
fn fronts<C: Count>(turns: &[Turn<C>]) -> Vec<Range<usize>> {
    let (mut fronts, mut start) = (Vec::new(), 0);
    for tie in turns.chunk_by(|a, b| a.demand == b.demand) {
        if tie.len() >= LEAST_FRONT.max(FRONT_PER_SINK * start) {
            fronts.push(start..start + tie.len());
        }
        start += tie.len();
    }
    fronts
}
