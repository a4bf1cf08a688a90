//! Partitioning a graph that is spread over the ranks of a job. `docs/mpi.md` describes the method.
//!
//! A `cycle` contracts the `graph` until it is small, has each rank partition that by `gathering` it, and
//! refines the best result level by level. Most of its `coarsening` and `refinement` are one machine's phases, which
//! each rank runs on a `window`. Nothing here knows MPI: the `ranks` talk through a [`Transport`].
//!
//! Whatever decides on a message is a figure that all ranks share, so they stay in step.

mod coarsening;
mod cycle;
mod gathering;
mod graph;
mod job;
mod ranks;
mod refinement;
mod standing;
#[cfg(test)]
mod tests;
mod window;

use std::collections::BTreeMap;

use kcut_core::Weight;

use self::cycle::Cycle;
pub use self::graph::{Ownership, Rows, Slice, Start, distinct};
use self::graph::{Shard, Targets};
pub use self::job::Job;
pub use self::ranks::{Ranks, Route, Transport};
use self::standing::Judge;
use self::window::Window;
use crate::metis::Balance;
use crate::plan::{Extent, ShardPlan};
use crate::{Preset, renumbering};

/// The ranks' shares of a graph that they divide among themselves may be so much too large.
const SHARD_TOLERANCE: f64 = 1.1;

/// A partition, as one rank gets it.
pub struct Answer {
    /// Those of this rank's vertices.
    pub parts: Vec<u32>,
    /// The weight of the whole cut.
    pub cut: u64,
    /// For each constraint, each part's size.
    pub loads: Vec<Vec<i64>>,
    /// For each constraint, the most that each part should hold. If none could be found that do, these are the
    /// nearest parts.
    pub capacities: Vec<Vec<i64>>,
}

/// All ranks call this together. They all succeed, or all fail with the same cause.
pub fn partition(ranks: Ranks<'_>, slice: Slice, job: &Job) -> Result<Answer, String> {
    job.balance.check().map_err(|error| error.to_string())?;
    slice.check_totals(ranks)?;
    let (mut shard, weight_factor) = Shard::new(ranks, slice);
    let in_shard_weights =
        |cost: Weight| Weight::try_from(cost.to_f64() * weight_factor as f64).ok();
    let job = &Job { move_cost: job.move_cost.and_then(in_shard_weights), ..job.clone() };

    let mut way_back = None;
    if plan_for(&shard, job).relocates() {
        let owners = owners_by_neighbourhood(&mut shard, job)?;
        let (relocated, projection) = shard.regroup(Targets::of_owners(ranks, &owners));
        (shard, way_back) = (relocated, Some(projection));
    }
    let parts = best_parts(&mut shard, job)?;

    let judge = Judge::new(&shard, job);
    let standing = judge.weigh(&shard.with_ghosts(&parts));
    Ok(Answer {
        parts: way_back.map(|it| it.project(&parts)).unwrap_or(parts),
        cut: standing.cut as u64 / weight_factor,
        loads: standing.loads,
        capacities: judge
            .capacities
            .iter()
            .map(|it| it.iter().map(|it| it.most).collect())
            .collect(),
    })
}

fn plan_for(shard: &Shard<'_>, job: &Job) -> ShardPlan {
    let own_degrees = shard.rows.starts().array_windows().map(|[start, end]| end - start);
    let extent = Extent {
        nodes: shard.node_count(),
        edges: shard.edge_count,
        crossing: shard.crossing_count,
        most_arcs: shard.ranks.each(own_degrees.max().unwrap_or(0)).into_iter().fold(0, u32::max)
            as usize,
        ranks: shard.ranks.count(),
        parts: job.part_count(),
        gathered_edges: job.gathered_edges,
    };
    ShardPlan::new(job.preset, extent)
}

/// A rank for each own node, so that most edges lie inside one. It comes from a rough partition.
fn owners_by_neighbourhood(shard: &mut Shard<'_>, job: &Job) -> Result<Vec<u32>, String> {
    let balance =
        Balance { nparts: shard.ranks.count(), tpwgts: None, tolerances: vec![SHARD_TOLERANCE] };
    let job = Job { balance, preset: Preset::Fast, move_cost: None, ..job.clone() };
    let ones = vec![vec![1; shard.own_count()]];
    let (sizes, start) = (std::mem::replace(&mut shard.sizes, ones), shard.start.take());
    let mut plan = plan_for(shard, &job);
    plan.is_rough = true;
    let owners = Cycle::new(&job, plan, shard.ranks.own()).run(shard);
    (shard.sizes, shard.start) = (sizes, start);
    owners
}

/// The own nodes' parts.
fn best_parts(shard: &mut Shard<'_>, job: &Job) -> Result<Vec<u32>, String> {
    let plan = plan_for(shard, job);
    if plan.gathers_the_finest() && shard.edge_count <= job.gathered_edges {
        return gathering::partition(shard, job, &plan);
    }
    let plan = plan.fitted_to(&Window::of_own_nodes(shard).graph);
    let mut cycle = Cycle::new(job, plan, shard.ranks.own());
    let mut found = vec![cycle.run(shard)?];
    if let Some(start) = shard.start.take() {
        found.extend(rivals_for(start, shard, job, &mut cycle)?);
    } else if plan.has_second_cycle() {
        let parts = found[0].clone();
        shard.start = Some(Start { move_sizes: vec![0; parts.len()], parts });
        found.push(cycle.run(shard)?);
    }

    let judge = Judge::new(shard, job);
    let scores = Vec::from_iter(found.iter().map(|it| judge.weigh(&shard.with_ghosts(it)).score));
    let best =
        (1..found.len()).fold(0, |best, it| if scores[it] < scores[best] { it } else { best });
    Ok(found.swap_remove(best))
}

/// The start itself, which is never made worse. If moves have a cost, also parts that are found with no regard to the
/// start, since the best trade may lie far from it. The shard gets its start back.
fn rivals_for(
    start: Start,
    shard: &mut Shard<'_>,
    job: &Job,
    cycle: &mut Cycle<'_>,
) -> Result<Vec<Vec<u32>>, String> {
    let from_nothing = job.move_cost.map(|_| cycle.run(shard)).transpose()?;
    let from_nothing = from_nothing.map(|parts| numbered_toward(shard.ranks, parts, &start, job));

    let has_lost_parts = start.parts.iter().any(|&part| part as usize >= job.part_count());
    let mut rivals =
        Vec::from_iter((!shard.ranks.any(has_lost_parts)).then(|| start.parts.clone()));
    shard.start = Some(start);
    rivals.extend(from_nothing.map(|parts| cycle.polish(shard, &parts)));
    Ok(rivals)
}

/// Gives the parts the numbers that keep the most size where it starts.
fn numbered_toward(ranks: Ranks<'_>, parts: Vec<u32>, start: &Start, job: &Job) -> Vec<u32> {
    let (part_count, mut overlaps) = (job.part_count(), BTreeMap::new());
    for ((&new, &old), size) in parts.iter().zip(&start.parts).zip(&start.move_sizes) {
        if (old as usize) < part_count {
            *overlaps.entry([new, old]).or_insert(0) += size;
        }
    }
    let entry =
        |([new, old], size): ([u32; 2], i64)| [new, old, size.try_into().unwrap_or(u32::MAX)];
    let overlaps = ranks.concat(&Vec::from_iter(overlaps.into_iter().map(entry)));

    // Each overlap stands in for a node. A further one for each part, with no old number, shows its new one.
    let stand_ins = overlaps.iter().map(|&[new, ..]| new).chain(0..part_count as u32).collect();
    let old = overlaps.iter().map(|&[_, old, size]| Some((old, size)));
    let shares = Vec::from_iter((0..job.balance.tolerances.len()).map(|it| job.balance.shares(it)));
    let kind = |part: u32| Vec::from_iter(shares.iter().map(|it| it[part as usize].to_bits()));
    let kinds = renumbering::kinds(part_count, std::iter::empty(), kind);
    let numbers = renumbering::toward(&kinds, stand_ins, old).split_off(overlaps.len());
    parts.into_iter().map(|part| numbers[part as usize]).collect()
}
