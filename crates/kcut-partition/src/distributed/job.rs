//! What is asked of the ranks, and the bounds that this puts on each part.

use kcut_core::Weight;

use super::graph::{Shard, common_step};
use super::ranks::Ranks;
use crate::Preset;
use crate::metis::Balance;
use crate::model::{Capacity, Size};
use crate::problem::floor_share;

/// With more, the sum of a node's scaled sizes might not fit 64 bits.
const MAX_CONSTRAINTS: usize = 256;

/// Each rank has a few numbers for each part. So many parts may be without a vertex to pay for that.
const MAX_EMPTY_PARTS: usize = 1_000_000;

/// All ranks have the same.
#[derive(Clone)]
pub struct Job {
    /// The parts.
    pub balance: Balance,
    /// How hard the search works.
    pub preset: Preset,
    /// Whether a graph that fits gets only a few times the work of METIS. A coarse one always does.
    pub is_frugal: bool,
    /// The same seed gives the same parts, for the same slices.
    pub seed: u64,
    /// What a vertex adds to the cost for each unit of its move size, if it leaves the part that it starts in.
    pub move_cost: Option<Weight>,
    /// No graph is gathered on one rank with more edges than this. One with more nodes is only if the parts need them.
    pub gathered_edges: usize,
}

impl Job {
    /// A usual number of [`gathered_edges`](Self::gathered_edges).
    pub const GATHERED_EDGES: usize = 2_000_000;

    /// The most vertices on all ranks together, whose ids have 32 bits.
    pub const MAX_VERTICES: usize = 4_000_000_000;

    /// Fails if a job may not have so many of these.
    pub fn check_extent(vertices: usize, parts: usize, constraints: usize) -> Result<(), String> {
        let limits = [
            ("vertices", vertices, Self::MAX_VERTICES),
            ("parts", parts, vertices.saturating_add(MAX_EMPTY_PARTS)),
            ("constraints", constraints, MAX_CONSTRAINTS),
        ];
        match limits.into_iter().find(|&(_, count, limit)| count > limit) {
            Some((what, count, limit)) => {
                Err(format!("{count} {what} are more than the limit of {limit}"))
            }
            None => Ok(()),
        }
    }

    /// The first rank's job, where the others may have computed its floats in another way, or have other settings.
    /// All must agree on the numbers of parts and of constraints, and on whether moves have a cost.
    pub fn of_first_rank(self, ranks: Ranks<'_>) -> Self {
        let Balance { nparts, tpwgts, tolerances } = self.balance;
        let tpwgts = ranks.broadcast(0, &tpwgts.unwrap_or_default());
        let tpwgts = (!tpwgts.is_empty()).then_some(tpwgts);
        let presets = [Preset::Fast, Preset::Default, Preset::Strong];
        let preset = presets.iter().position(|&it| it == self.preset).unwrap_or(0);
        Self {
            balance: Balance { nparts, tpwgts, tolerances: ranks.broadcast(0, &tolerances) },
            preset: presets[ranks.each(preset)[0]],
            is_frugal: self.is_frugal,
            seed: ranks.each(self.seed)[0],
            move_cost: self
                .move_cost
                .and_then(|cost| Weight::try_from(ranks.each(cost.to_f64())[0]).ok()),
            gathered_edges: ranks.each(self.gathered_edges)[0],
        }
    }

    /// Each rank draws other random numbers.
    pub(super) fn seed_of(&self, rank: usize) -> u64 {
        self.seed.wrapping_add((rank as u64) << 32)
    }

    pub(super) fn part_count(&self) -> usize {
        self.balance.nparts
    }

    /// The job on a coarse level. Its nodes are too large for a tight balance, so each part gets at least the room of
    /// an average one, and the finer levels make up for it.
    pub(super) fn loosened(&self, shard: &Shard<'_>) -> Self {
        let least = 1.0 + self.part_count() as f64 / shard.node_count() as f64;
        let mut job = Self { is_frugal: true, ..self.clone() };
        job.balance.tolerances.iter_mut().for_each(|it| *it = it.max(least));
        job
    }

    /// Each part's capacity in each constraint. With only one, no part is starved.
    pub(super) fn capacities(&self, shard: &Shard<'_>) -> Vec<Vec<Capacity>> {
        let floor_share = match self.balance.tolerances[..] {
            [tolerance] => floor_share(tolerance - 1.0),
            _ => 0.0,
        };
        let of_constraint = |(constraint, total): (usize, Size)| {
            let step = common_step(shard.ranks, &shard.sizes[constraint]);
            let most = self.balance.capacities(constraint, total as u128, step as u128);
            let capacity = |(most, share): (u128, f64)| Capacity {
                least: (floor_share * share * total as f64) as Size,
                most: most.min(total as u128) as Size,
            };
            most.into_iter().zip(self.balance.shares(constraint)).map(capacity).collect()
        };
        shard.totals().into_iter().enumerate().map(of_constraint).collect()
    }

    pub(super) fn price_of_a_move(&self) -> f64 {
        self.move_cost.map_or(0.0, Weight::to_f64)
    }
}
