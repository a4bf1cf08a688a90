//! Where a search's time went, and what its best cycle did on each level.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use kcut_core::ExactWeight;

use crate::model::{LevelGraph, Score};

/// What [`Partitioner::partition_with_stats`](crate::Partitioner::partition_with_stats) records.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SearchStats {
    /// The name and the time of each phase that ran, in the order of a search. Times add up over threads.
    pub phases: Vec<(&'static str, Duration)>,
    /// The levels of the best cycle, from the smallest to the input. Annealing, a proof or breeding may
    /// have improved on its result.
    pub levels: Vec<LevelStats>,
}

/// One level of a cycle, after its refinement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LevelStats {
    /// The number of its vertices, each of which is a cluster of the input's.
    pub vertices: usize,
    /// The number of its edges, and of its nets of three cells or more.
    pub edges_and_nets: usize,
    /// The [cost](kcut_core::KCut::cost) of its partition, in the input's weights.
    pub cost: ExactWeight,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
    Setup,
    Starts,
    Coarsening,
    FirstSplit,
    Projection,
    Rebalancing,
    Smoothing,
    Jet,
    Fm,
    Flows,
    Tidying,
    TightLimits,
    CappedWeights,
    Proof,
    Breeding,
}

impl Phase {
    fn name(self) -> &'static str {
        match self {
            Self::Setup => "setup",
            Self::Starts => "starts",
            Self::Coarsening => "coarsening",
            Self::FirstSplit => "first split",
            Self::Projection => "projection",
            Self::Rebalancing => "rebalancing",
            Self::Smoothing => "smoothing",
            Self::Jet => "Jet",
            Self::Fm => "FM",
            Self::Flows => "flows",
            Self::Tidying => "tidying",
            Self::TightLimits => "tight limits",
            Self::CappedWeights => "capped weights",
            Self::Proof => "proof",
            Self::Breeding => "breeding",
        }
    }
}

/// A level's size, and its partition as one of the finest level that the cycle has reached since.
pub(crate) struct Snapshot {
    vertices: usize,
    edges_and_nets: usize,
    pub(crate) parts: Vec<u32>,
}

impl Snapshot {
    pub(crate) fn new(graph: &LevelGraph, parts: Vec<u32>) -> Self {
        Self { vertices: graph.node_count(), edges_and_nets: graph.edge_and_net_count(), parts }
    }
}

/// What the threads of a search have recorded.
#[derive(Default)]
pub(crate) struct Log {
    times: BTreeMap<Phase, Duration>,
    /// The lowest score of a cycle, with its seed to break ties the same way on any number of threads.
    best_cycle: Option<(Score, u64)>,
    levels: Vec<Snapshot>,
}

impl Log {
    /// `cost` weighs a partition of the finest level.
    pub(crate) fn finish(self, cost: impl Fn(&[u32]) -> ExactWeight) -> SearchStats {
        let level = |Snapshot { vertices, edges_and_nets, parts }| LevelStats {
            vertices,
            edges_and_nets,
            cost: cost(&parts),
        };
        SearchStats {
            phases: self.times.into_iter().map(|(phase, time)| (phase.name(), time)).collect(),
            levels: self.levels.into_iter().map(level).collect(),
        }
    }
}

/// The way to a [`Log`], if one is kept. A search within a phase gets none, so that no time counts twice.
#[derive(Clone, Copy, Default)]
pub(crate) struct Recorder<'a>(pub(crate) Option<&'a Mutex<Log>>);

impl Recorder<'_> {
    pub(crate) fn is_on(self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn time<T>(self, phase: Phase, work: impl FnOnce() -> T) -> T {
        let start = self.is_on().then(Instant::now);
        let result = work();
        if let Some(time) = start.map(|start| start.elapsed()) {
            self.update(&mut |log| *log.times.entry(phase).or_default() += time);
        }
        result
    }

    pub(crate) fn offer_cycle(self, score: Score, seed: u64, mut levels: Vec<Snapshot>) {
        self.update(&mut |log| {
            if log.best_cycle.is_none_or(|best| (score, seed) < best) {
                (log.best_cycle, log.levels) = (Some((score, seed)), std::mem::take(&mut levels));
            }
        });
    }

    fn update(self, change: &mut dyn FnMut(&mut Log)) {
        if let Some(log) = self.0 {
            change(&mut log.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }
}
