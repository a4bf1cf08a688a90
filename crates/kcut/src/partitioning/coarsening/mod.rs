//! The first phase: from one level to the next smaller.

mod clustering;

use self::clustering::Rules;
use super::Random;
use super::capacity::Size;
use super::level::LevelGraph;
use super::search::Search;
use crate::collections::Assignment;

/// The smallest level has this many nodes for each part. A bisection needs fewer.
const NODES_PER_PART: usize = 30;
const NODES_PER_HALF: usize = 15;

/// No cluster is larger than this many average nodes of the smallest level.
const LARGEST_CLUSTER: f64 = 2.0;

/// If a level would lose less than one part in this many of its nodes, coarsening ends.
const LEAST_SHRINKING: usize = 10;

/// A level with more work than this is refined only if it has at most this share of the last one's.
const LARGE_WORK: usize = 1_000_000;
const MOST_KEPT_WORK: f64 = 0.6;

/// The next level, and the clusters that are its nodes, unless this one is small enough or hardly
/// shrinks. If each node has a block, no cluster holds nodes of two.
///
/// A graph with little structure keeps most of its edges on each level. If it is large, such
/// levels are passed over, so that all levels together take linear time to refine, and linear memory.
pub(super) fn coarsen(
    search: &Search<'_>,
    graph: &LevelGraph,
    blocks: Option<&[u32]>,
    random: &mut Random,
) -> Option<(Assignment, LevelGraph)> {
    let mut clusters = cluster(search, graph, blocks, random)?;
    let mut coarse = graph.contract(&clusters);
    let most_work = LARGE_WORK.max((graph.work() as f64 * MOST_KEPT_WORK) as usize);
    while coarse.work() > most_work {
        let coarse_blocks = blocks.map(|blocks| clusters.shared_values(blocks));
        let Some(larger) = cluster(search, &coarse, coarse_blocks.as_deref(), random) else {
            break;
        };
        coarse = coarse.contract(&larger);
        clusters = clusters.followed_by(&larger);
    }
    Some((clusters, coarse))
}

/// The number of nodes at which coarsening ends.
pub(super) fn coarsest_nodes(search: &Search<'_>) -> usize {
    match search.part_count() {
        2 => 2 * NODES_PER_HALF,
        parts => parts * NODES_PER_PART,
    }
}

fn cluster(
    search: &Search<'_>,
    graph: &LevelGraph,
    blocks: Option<&[u32]>,
    random: &mut Random,
) -> Option<Assignment> {
    let (nodes, coarsest) = (graph.node_count(), coarsest_nodes(search));
    if nodes <= coarsest || search.control.is_overdue() {
        return None;
    }
    let rules = Rules {
        largest: (graph.total_size() as f64 * LARGEST_CLUSTER / coarsest as f64) as Size,
        fewest: ((nodes as f64 / search.effort.most_shrinking) as usize).max(coarsest),
        blocks,
        must_be_connected: search.must_be_connected,
    };
    let clusters = clustering::cluster(graph, rules, random);
    (clusters.count < nodes - nodes / LEAST_SHRINKING).then_some(clusters)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::partitioning::samples;

    #[test]
    fn clusters_are_small_and_keep_to_their_blocks_and_fixed_parts() {
        for sample in samples::all() {
            let (search, graph, blocks) = (sample.search(false), &sample.graph, &sample.stripes);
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
        for sample in samples::graphs() {
            let (search, mut random) = (sample.search(true), sample.random.clone());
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
