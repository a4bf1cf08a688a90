//! One multilevel cycle across the ranks: coarsen, gather, and refine on the way back.

use rand::SeedableRng;

use super::graph::{Projection, Shard};
use super::job::Job;
use super::standing::Judge;
use super::{coarsening, gathering, refinement};
use crate::Random;
use crate::plan::ShardPlan;

pub(super) struct Cycle<'a> {
    job: &'a Job,
    plan: ShardPlan,
    random: Random,
}

impl<'a> Cycle<'a> {
    pub(super) fn new(job: &'a Job, plan: ShardPlan, rank: usize) -> Self {
        Self { job, plan, random: Random::seed_from_u64(job.seed_of(rank)) }
    }

    /// The own nodes' parts. If the shard has a start, the cycle improves that.
    pub(super) fn run(&mut self, finest: &Shard<'_>) -> Result<Vec<u32>, String> {
        self.solve_level(finest, true)
    }

    /// Refines the own nodes' parts on the finest level alone.
    pub(super) fn polish(&mut self, finest: &Shard<'_>, parts: &[u32]) -> Vec<u32> {
        let judge = Judge::new(finest, self.job);
        refinement::improve(&judge, parts, (&self.plan, true), &mut self.random)
    }

    fn solve_level(&mut self, shard: &Shard<'_>, is_finest: bool) -> Result<Vec<u32>, String> {
        let job = if is_finest { self.job.clone() } else { self.job.loosened(shard) };
        let parts = match self.coarsen(shard) {
            Some((coarse, projections)) => {
                let parts = self.solve_level(&coarse, false)?;
                projections.iter().rev().fold(parts, |parts, it| it.project(&parts))
            }
            None if shard.edge_count <= job.gathered_edges => {
                return gathering::partition(shard, &job, &self.plan);
            }
            None => gathering::partition(shard, &job, &self.plan)?,
        };
        if self.plan.is_rough {
            return Ok(parts);
        }
        let judge = Judge::new(shard, &job);
        Ok(refinement::improve(&judge, &parts, (&self.plan, is_finest), &mut self.random))
    }

    /// The next level that is worth refining, and the projections from the finest to the coarsest.
    fn coarsen<'s>(&mut self, shard: &Shard<'s>) -> Option<(Shard<'s>, Vec<Projection<'s>>)> {
        let (mut coarse, first) = self.contract(shard)?;
        let mut projections = vec![first];
        while self.plan.skips(coarse.edge_count, shard.edge_count)
            && let Some((coarser, projection)) = self.contract(&coarse)
        {
            coarse = coarser;
            projections.push(projection);
        }
        Some((coarse, projections))
    }

    fn contract<'s>(&mut self, shard: &Shard<'s>) -> Option<(Shard<'s>, Projection<'s>)> {
        if self.plan.gathers(shard.node_count(), shard.edge_count) {
            return None;
        }
        Some(shard.regroup(coarsening::cluster(shard, &self.plan, &mut self.random)?))
    }
}
