//! Partitioning a small level: every rank gathers it and runs one machine's search, each with a seed of its own.

use kcut_core::{Csr, Error, ExactWeight, Graph, Resource, VertexTable, Weight, scatter};

use super::graph::{Rows, Shard};
use super::job::Job;
use crate::metis::Call;
use crate::plan::ShardPlan;
use crate::{Partitioner, Request};

/// An edge's rank is so many of the first bits of a float: the sign, the exponent and five more.
const RANK_BITS: u32 = 14;

/// The own nodes' parts in the best of the ranks' partitions.
pub(super) fn partition(
    shard: &Shard<'_>,
    job: &Job,
    plan: &ShardPlan,
) -> Result<Vec<u32>, String> {
    let ranks = shard.ranks;
    let seam_factor = plan.seam_factor(shard.node_count(), shard.start.is_some());
    let rows = heaviest_edges(shard, job.gathered_edges, seam_factor).concat(ranks);
    let sizes = Vec::from_iter(shard.sizes.iter().map(|sizes| ranks.concat(sizes)));
    let (cost, parts) = ranks
        .agree(search(&rows, &sizes, request(shard, job), job).map_err(|it| it.to_string()))?;

    let mut excess = 0;
    for (sizes, capacities) in sizes.iter().zip(job.capacities(shard)) {
        let mut rooms = Vec::from_iter(capacities.iter().map(|it| it.most));
        parts.iter().zip(sizes).for_each(|(&part, size)| rooms[part as usize] -= size);
        excess += rooms.iter().map(|&room| (-room).max(0) as u64).sum::<u64>();
    }
    // Positive floats are ordered as their bits are.
    let scores = ranks.each([excess, cost.truncated().to_f64().to_bits()]);
    let is_best = (0..ranks.count()).min_by_key(|&rank| scores[rank]) == Some(ranks.own());
    let counts =
        (0..ranks.count()).map(|it| if is_best { shard.ownership.of(it).len() } else { 0 });
    Ok(ranks.route(counts.collect()).forth(if is_best { &parts } else { &[] }))
}

fn request(shard: &Shard<'_>, job: &Job) -> Request {
    let (ranks, start) = (shard.ranks, shard.start.as_ref());
    let parts = start.map(|it| ranks.concat(&it.parts));
    let move_sizes = start.map(|it| ranks.concat(&it.move_sizes));
    Request {
        seed: job.seed_of(ranks.own()),
        start: parts.map(|parts| parts.into_iter().map(|part| part as usize).collect()),
        move_cost: start.and(job.move_cost),
        move_sizes: move_sizes.map(|sizes| sizes.into_iter().map(|size| size as u64).collect()),
        ..Request::default()
    }
}

fn search(
    rows: &Rows,
    sizes: &[Vec<i64>],
    request: Request,
    job: &Job,
) -> Result<(ExactWeight, Vec<u32>), Error> {
    let add_sizes = |vertices: &mut VertexTable| {
        let resource =
            |it: &Vec<i64>| Resource::new("", it.iter().map(|&size| Weight::from(size as u64)));
        vertices.sizes = vertices.checked_resources(&Vec::from_iter(sizes.iter().map(resource)))?;
        Ok(())
    };
    let answer = |graph: &Graph| {
        let call = Call { graph, balance: job.balance.clone(), request, is_frugal: job.is_frugal };
        call.answer(Partitioner::new().preset(job.preset))
    };
    let csr = Csr::new(rows.starts(), &rows.heads);
    match rows.weights.is_empty() {
        true => Graph::with_csr(csr, add_sizes, answer),
        false => Graph::with_csr(csr.weights(&rows.weights), add_sizes, answer),
    }
}

/// The own rows, with ids as their heads. All ranks together keep at most so many edges. The coarse levels of a social
/// graph are nearly complete, and their light edges say little about a good split.
fn heaviest_edges(shard: &Shard<'_>, most: usize, seam_factor: f64) -> Rows {
    let id = |place: u32| shard.numbering.id(place);
    let rank = |(tail, head, weight): (u32, u32, u64)| {
        // Edges of equal weight are spread over many ranks, by a lot that is the same at both ends.
        let lot = scatter(id(tail)).wrapping_add(scatter(id(head))) as f32 / u32::MAX as f32;
        ((weight as f32 * (1.0 + lot)).to_bits() >> (u32::BITS - RANK_BITS)) as usize
    };
    let mut least_rank = 0;
    if shard.edge_count > most {
        let mut arc_counts = vec![0; 1 << RANK_BITS];
        shard.rows.all_arcs().for_each(|arc| arc_counts[rank(arc)] += 1);
        let (arc_counts, mut kept) = (shard.ranks.sums(&arc_counts), shard.edge_count);
        while kept > most {
            kept -= arc_counts[least_rank] as usize / 2;
            least_rank += 1;
        }
    }
    let as_gathered = |(head, weight): (u32, u64)| match head as usize >= shard.own_count() {
        true => (id(head), (weight as f64 * seam_factor) as u64),
        false => (id(head), weight),
    };
    let mut rows = Rows::default();
    for tail in 0..shard.own_count() {
        let is_kept =
            |&(head, weight): &(u32, u64)| rank((tail as u32, head, weight)) >= least_rank;
        rows.push(shard.rows.arcs(tail).filter(is_kept).map(as_gathered));
    }
    rows
}
