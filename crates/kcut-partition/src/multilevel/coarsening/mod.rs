//! The first phase: from one level to the next smaller.
//!
//! Here, a *mesh* is any graph with no hubs and no nets.

mod clustering;
mod sweep;
mod turns;

use kcut_core::collections::Assignment;
use rand::RngExt;

use self::clustering::{Clustering, Rules};
use super::search::Search;
use crate::Random;
use crate::model::capacity::Size;
use crate::model::level::LevelGraph;

/// No cluster is larger than this many average nodes of the smallest level.
const LARGEST_CLUSTER: f64 = 2.0;

/// If a level would lose less than one part in this many of its nodes, coarsening ends.
const LEAST_SHRINKING: usize = 10;

/// Only a level with this many times the nodes of the smallest is swept.
const SWEPT_RATIO: usize = 20;

/// Of a mesh's levels with more work and more nodes than this, every second one is passed over.
const ALTERNATING_WORK: usize = 20_000;
const ALTERNATING_NODES_PER_PART: usize = 100;

/// A large level is passed over if it has more than this share of the last one's work.
const MOST_KEPT_WORK: f64 = 0.6;

/// The next level, and the clusters that are its nodes, unless this one is small enough or hardly
/// shrinks. If each node has a block, no cluster holds nodes of two.
///
/// Some levels are passed over, and so never refined. On a mesh, the next finer level finds nearly all
/// that such a level would. A graph with little structure keeps most of its edges on each level, and
/// only without those do all levels together take linear time to refine, and linear memory.
pub(crate) fn coarsen(
    search: &Search<'_>,
    graph: &LevelGraph,
    blocks: Option<&[u32]>,
    random: &mut Random,
) -> Option<(Assignment, LevelGraph)> {
    let is_mesh = graph.nets.is_empty() && !graph.has_hubs();
    let mut clusters = cluster(search, graph, blocks, is_mesh, random)?;
    let mut coarse = graph.contract(&clusters);

    let kept_work = (graph.work() as f64 * MOST_KEPT_WORK) as usize;
    let most_work = kept_work.max(search.effort.coarsening.large_work);
    let mut alternates = is_mesh
        && coarse.work() > ALTERNATING_WORK
        && coarse.node_count() > ALTERNATING_NODES_PER_PART * search.part_count();
    while alternates || coarse.work() > most_work {
        let coarse_blocks = blocks.map(|blocks| clusters.shared_values(blocks));
        let Some(larger) = cluster(search, &coarse, coarse_blocks.as_deref(), is_mesh, random)
        else {
            break;
        };
        clusters = clusters.followed_by(&larger);
        coarse = if coarse.is_huge() && coarse.work() > most_work {
            // This is hardly more work, and saves holding three such levels at once.
            drop(coarse);
            graph.contract(&clusters)
        } else {
            coarse.contract(&larger)
        };
        alternates = false;
    }
    Some((clusters, coarse))
}

/// The number of nodes at which coarsening ends.
pub(crate) fn coarsest_nodes(search: &Search<'_>) -> usize {
    match search.part_count() {
        2 => 2 * search.effort.coarsening.nodes_per_half,
        parts => parts * search.effort.coarsening.nodes_per_part,
    }
}

fn cluster(
    search: &Search<'_>,
    graph: &LevelGraph,
    blocks: Option<&[u32]>,
    is_mesh: bool,
    random: &mut Random,
) -> Option<Assignment> {
    let (nodes, coarsest) = (graph.node_count(), coarsest_nodes(search));
    if nodes <= coarsest || search.control.is_overdue() {
        return None;
    }
    let effort = search.effort.coarsening;
    let rules = Rules {
        largest: (graph.total_size() as f64 * LARGEST_CLUSTER / coarsest as f64) as Size,
        fewest: ((nodes as f64 / effort.most_shrinking) as usize).max(coarsest),
        blocks,
        must_be_connected: search.must_be_connected,
    };
    let mut clustering = Clustering::new(graph, rules, random.random());
    if effort.sweeps && is_mesh && nodes > SWEPT_RATIO * coarsest {
        sweep::run(&mut clustering);
    } else {
        turns::run(&mut clustering);
    }
    let has_lost_a_third = 3 * clustering.count <= 2 * nodes;
    if !has_lost_a_third && !search.must_be_connected {
        clustering.join_siblings();
    }
    (clustering.count < nodes - nodes / LEAST_SHRINKING).then(|| clustering.finish())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::effort::Effort;
    use crate::samples::{self, Grid};

    /// The quick one sweeps.
    fn with_each_effort<I: Iterator<Item = Grid>>(
        samples: fn() -> I,
    ) -> impl Iterator<Item = (Grid, Effort)> {
        [Effort::USUAL, Effort::QUICK]
            .into_iter()
            .flat_map(move |effort| samples().map(move |it| (it, effort)))
    }

    #[test]
    fn clusters_are_small_and_keep_to_their_blocks_and_fixed_parts() {
        for (sample, effort) in with_each_effort(samples::all) {
            let search = Search { effort, ..sample.search(false) };
            let (graph, blocks) = (&sample.graph, &sample.stripes);
            let (clusters, coarse) =
                coarsen(&search, graph, Some(blocks), &mut sample.random.clone()).unwrap();

            assert!(3 * coarse.node_count() < 2 * graph.node_count());
            let largest = 2 * graph.total_size() / coarsest_nodes(&search) as Size;
            assert!(coarse.sizes.iter().all(|&size| size <= largest));
            let coarse_blocks = clusters.shared_values(blocks);
            for node in graph.nodes() {
                assert_eq!(coarse_blocks[clusters.node(node)], blocks[node]);
                assert_eq!(coarse.fixed_part(clusters.node(node)), graph.fixed_part(node));
            }
        }
    }

    #[test]
    fn clusters_for_connected_parts_are_connected_on_every_level() {
        for (sample, effort) in with_each_effort(samples::graphs) {
            let (search, mut random) =
                (Search { effort, ..sample.search(true) }, sample.random.clone());
            let (mut coarse, mut levels) = (None, 0);
            while let graph = coarse.as_ref().unwrap_or(&sample.graph)
                && let Some((clusters, next)) = coarsen(&search, graph, None, &mut random)
            {
                let pieces = graph.components(|u, v| clusters.of[u] == clusters.of[v]);
                assert_eq!(pieces.count, clusters.count);
                (coarse, levels) = (Some(next), levels + 1);
            }
            assert!(levels >= 2);
        }
    }
}
