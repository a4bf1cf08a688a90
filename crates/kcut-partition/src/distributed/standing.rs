//! How good a distributed partition is. All ranks come to the same figures.

use super::graph::Shard;
use super::job::Job;
use crate::model::{Capacity, Size};

pub(super) struct Standing {
    /// For each constraint, each part's size.
    pub(super) loads: Vec<Vec<Size>>,
    pub(super) cut: i64,
    pub(super) score: Score,
}

/// Lower is better, in the order of the fields.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Score {
    pub(super) empty_parts: usize,
    /// How far all parts together lie above their capacities, and below them.
    pub(super) excess: Size,
    pub(super) lack: Size,
    pub(super) cost: f64,
}

/// Weighs the partitions of one level.
pub(super) struct Judge<'a> {
    pub(super) shard: &'a Shard<'a>,
    pub(super) job: &'a Job,
    /// For each constraint, each part's.
    pub(super) capacities: Vec<Vec<Capacity>>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(shard: &'a Shard<'a>, job: &'a Job) -> Self {
        Self { shard, job, capacities: job.capacities(shard) }
    }

    /// `parts` has the own nodes' parts, and then the ghosts'.
    pub(super) fn weigh(&self, parts: &[u32]) -> Standing {
        let Shard { ranks, rows, sizes, start, .. } = self.shard;
        let loads = Vec::from_iter(sizes.iter().map(|it| self.sums(parts, it.iter().copied())));
        let node_counts = self.sums(parts, std::iter::repeat_n(1, rows.len()));

        let is_cut =
            |&(tail, head, _): &(u32, u32, u64)| parts[tail as usize] != parts[head as usize];
        let cut_arcs = rows.all_arcs().filter(is_cut).map(|(_, _, weight)| weight as i64).sum();
        let moves = start.iter().flat_map(|it| it.parts.iter().zip(parts).zip(&it.move_sizes));
        let moved = moves.filter(|((old, new), _)| old != new).map(|(_, size)| size).sum();
        let sums = ranks.sums(&[cut_arcs, moved]);
        let (cut, moved) = (sums[0] / 2, sums[1]);

        let bounded = || self.capacities.iter().flatten().zip(loads.iter().flatten());
        let score = Score {
            empty_parts: node_counts.iter().filter(|&&count| count == 0).count(),
            excess: bounded().map(|(capacity, load)| (load - capacity.most).max(0)).sum(),
            lack: bounded().map(|(capacity, load)| (capacity.least - load).max(0)).sum(),
            cost: cut as f64 + self.job.price_of_a_move() * moved as f64,
        };
        Standing { loads, cut, score }
    }

    /// Each part's sum over all ranks, from a value for each own node.
    fn sums(&self, parts: &[u32], values: impl Iterator<Item = i64>) -> Vec<i64> {
        let mut sums = vec![0; self.job.part_count()];
        parts.iter().zip(values).for_each(|(&part, value)| sums[part as usize] += value);
        self.shard.ranks.sums(&sums)
    }
}
