//! The first phase: from one level to the next smaller.

mod clustering;
mod huge;
mod layers;
mod sweep;
mod turns;
mod votes;

use kcut_core::Assignment;
use rand::RngExt;

use self::clustering::{Clustering, Rules};
pub(crate) use self::votes::{Vote, Votes};
use super::search::Search;
use crate::Random;
use crate::model::{LevelGraph, Size};
use crate::plan::Descent;

/// No cluster is larger than this many average nodes of the smallest level.
const LARGEST_CLUSTER: f64 = 2.0;

/// If a level would lose less than one part in this many of its nodes, coarsening ends.
const LEAST_SHRINKING: usize = 10;

/// The next level, and the clusters that are its nodes, unless this one is small enough or hardly
/// shrinks. If each node has a block, no cluster holds nodes of two.
pub(crate) fn coarsen(
    search: &Search<'_>,
    graph: &LevelGraph,
    blocks: Option<&[u32]>,
    random: &mut Random,
) -> Option<(Assignment, LevelGraph)> {
    let descent = search.effort.descent(graph, search.limits);
    let by_leap = descent.leap.and_then(|leap| {
        huge::cluster(graph, rules(search, &descent, graph, blocks)?, leap, search.control, random)
    });

    let mut clusters = by_leap.or_else(|| cluster(search, &descent, graph, blocks, random))?;
    let mut coarse = graph.contract(&clusters);

    let (most_work, mut alternates) = (descent.most_work, descent.alternates(&coarse));
    while alternates || coarse.work() > most_work {
        let coarse_blocks = blocks.map(|blocks| clusters.shared_values(blocks));
        let Some(larger) = cluster(search, &descent, &coarse, coarse_blocks.as_deref(), random)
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

fn cluster(
    search: &Search<'_>,
    descent: &Descent,
    graph: &LevelGraph,
    blocks: Option<&[u32]>,
    random: &mut Random,
) -> Option<Assignment> {
    let (nodes, rules) = (graph.node_count(), rules(search, descent, graph, blocks)?);
    let fewest = (nodes as f64 / search.effort.coarsening.most_shrinking) as usize;
    let rules = Rules { fewest: fewest.max(rules.fewest), ..rules };
    let mut clustering = Clustering::new(graph, rules, random.random());
    let has_lost_a_third = |clustering: &Clustering<'_>| 3 * clustering.count <= 2 * nodes;
    if search.effort.coarsening.joins_layers && blocks.is_none() {
        layers::run(&mut clustering);
    }
    match has_lost_a_third(&clustering) {
        true => {}
        false if nodes > descent.sweeps_above => sweep::run(&mut clustering),
        false => turns::run(&mut clustering),
    }
    if !has_lost_a_third(&clustering) && descent.joins_siblings {
        clustering.join_siblings();
    }
    has_shrunk(nodes, clustering.count).then(|| clustering.finish())
}

/// `None` if the graph should not be clustered at all.
fn rules<'a>(
    search: &Search<'_>,
    descent: &Descent,
    graph: &LevelGraph,
    blocks: Option<&'a [u32]>,
) -> Option<Rules<'a>> {
    let fewest = descent.coarsest_nodes;
    (graph.node_count() > fewest && !search.control.is_overdue()).then(|| Rules {
        largest: (graph.total_size() as f64 * LARGEST_CLUSTER / fewest as f64) as Size,
        fewest,
        blocks,
        connected: search.limits.connected,
    })
}

pub(crate) fn has_shrunk(nodes: usize, clusters: usize) -> bool {
    clusters < nodes - nodes / LEAST_SHRINKING
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::effort::Effort;
    use crate::plan;
    use crate::samples::{self, Grid};

    /// The quick one sweeps.
    fn with_each_effort<I: Iterator<Item = Grid>>(
        samples: fn() -> I,
    ) -> impl Iterator<Item = (Grid, Effort)> {
        [plan::USUAL, plan::QUICK]
            .into_iter()
            .flat_map(move |effort| samples().map(move |it| (it, effort)))
    }

    #[test]
    fn clusters_are_small_and_keep_to_their_blocks_and_fixed_parts() {
        for (sample, effort) in with_each_effort(samples::all) {
            let search = Search { effort, ..sample.search() };
            let (graph, blocks) = (&sample.graph, &sample.stripes);
            let (clusters, coarse) =
                coarsen(&search, graph, Some(blocks), &mut sample.random.clone()).unwrap();

            assert!(3 * coarse.node_count() < 2 * graph.node_count());
            let largest = 2 * graph.total_size() / effort.coarsest_nodes(search.limits) as Size;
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
        for (sample, effort) in with_each_effort(samples::connected) {
            let (search, mut random) =
                (Search { effort, ..sample.search() }, sample.random.clone());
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
