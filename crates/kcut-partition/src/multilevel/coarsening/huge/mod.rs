//! Clustering a huge level so far that one contraction leaves a small graph.
//!
//! Each level in between would take more memory than the huge one, whose edges often need no weights. So none is
//! made. A lattice is divided into [`cubes`]. Any other graph gets
//! rounds of label [`propagation`], in which the clusters of the round before move as wholes.

mod cubes;
mod labelling;
mod propagation;

use kcut_core::{Assignment, Control, scatter};

use self::labelling::Labelling;
use super::clustering::Rules;
use super::has_shrunk;
use crate::Random;
use crate::model::{LevelGraph, Size};
use crate::plan::Leap;

/// One cluster in so many tells the size of the next level.
const SAMPLED_SHARE: u32 = 128;

/// `None` if the graph hardly shrinks.
pub(super) fn cluster(
    graph: &LevelGraph,
    rules: Rules<'_>,
    leap: Leap,
    control: &Control<'_>,
    random: &mut Random,
) -> Option<Assignment> {
    let rules_for = |movers: usize| {
        let largest = leap.most_growth * graph.total_size() as f64 / movers as f64;
        Rules { largest: rules.largest.min(largest as Size), ..rules }
    };
    let mut movers = graph.node_count();
    let mut labelling = Labelling::new(graph, rules_for(movers));
    match leap.finds_cubes && rules.blocks.is_none() {
        true => cubes::run(&mut labelling),
        false => propagation::run(&mut labelling, leap.passes, control, random),
    }
    let mut clusters = labelling.finish();
    while has_shrunk(movers, clusters.count)
        && work_if_contracted(graph, &clusters) > leap.most_work
    {
        movers = clusters.count;
        let mut labelling = Labelling::of_clusters(graph, clusters, rules_for(movers));
        propagation::run(&mut labelling, 1, control, random);
        clusters = labelling.finish();
    }
    has_shrunk(graph.node_count(), clusters.count).then_some(clusters)
}

/// About the [work](LevelGraph::work) of the graph of these clusters, from a sample of them.
fn work_if_contracted(graph: &LevelGraph, clusters: &Assignment) -> usize {
    // Clusters of a lattice repeat with the length of its rows, so the sample is scattered.
    let is_sampled = |cluster: u32| scatter(cluster).is_multiple_of(SAMPLED_SHARE);
    let tails = graph.nodes().filter(|&node| is_sampled(clusters.of[node]));
    let arcs = tails.flat_map(|tail| graph.arcs(tail).map(move |arc| [tail, arc.head]));
    let mut coarse = Vec::from_iter(arcs.map(|ends| ends.map(|end| clusters.of[end])));
    coarse.sort_unstable();
    coarse.dedup();
    clusters.count + SAMPLED_SHARE as usize * coarse.iter().filter(|[u, v]| u != v).count()
}

#[cfg(test)]
mod tests {
    use kcut_core::{Adjacency, Node};
    use rand::SeedableRng;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::model::Nets;
    use crate::samples;

    const ONE_ROUND: Leap =
        Leap { finds_cubes: false, passes: 3, most_growth: 16.0, most_work: usize::MAX };
    const FREE: Rules<'_> = Rules { largest: Size::MAX, fewest: 1, blocks: None, connected: false };

    fn unit_graph(nodes: usize, edges: impl Iterator<Item = [u32; 2]>) -> LevelGraph {
        let edges = Vec::from_iter(edges.map(|[u, v]| (Node(u), Node(v), 1)));
        LevelGraph::new(
            Adjacency::new(nodes, edges.into_iter()),
            Nets::default(),
            vec![1; nodes],
            Vec::new(),
        )
    }

    fn clusters_of(graph: &LevelGraph, rules: Rules<'_>, leap: Leap) -> Assignment {
        cluster(graph, rules, leap, Control::unlimited(), &mut Random::seed_from_u64(1)).unwrap()
    }

    #[test]
    fn every_round_keeps_to_the_rules() {
        for sample in samples::graphs().chain(samples::placements()) {
            let (graph, blocks) = (&sample.graph, &sample.stripes);
            let rules = Rules { largest: 60, fewest: 70, blocks: Some(blocks), connected: false };
            let [first, last] = [usize::MAX, 0]
                .map(|most_work| clusters_of(graph, rules, Leap { most_work, ..ONE_ROUND }));
            assert!((rules.fewest..first.count).contains(&last.count));
            assert!(last.sums(&graph.sizes).iter().all(|size| (1..=rules.largest).contains(size)));
            let kind = |node: Node| {
                (blocks[node], graph.fixed_part(node), graph.home(node).map(|it| it.part))
            };
            assert!(
                last.members()
                    .iter()
                    .all(|members| members.iter().all(|&it| kind(it) == kind(members[0])))
            );
        }
    }

    #[test]
    fn propagation_finds_cliques_that_single_edges_join() {
        let in_cliques = (0..1200).flat_map(|u| (u % 100..u).step_by(100).map(move |v| [u, v]));
        let graph = unit_graph(1200, in_cliques.chain((1..100).map(|u| [u - 1, u])));
        let clusters = clusters_of(&graph, FREE, Leap { passes: 8, ..ONE_ROUND });
        assert_eq!(
            Assignment::by_key(clusters.of.into_iter()).of,
            Vec::from_iter((0..1200).map(|u| u % 100))
        );
    }

    #[test]
    fn a_lattice_falls_into_cubes_in_any_order() {
        let [width, depth, height] = [64, 72, 40];
        let in_order = Vec::from_iter(0..width * depth * height);
        let mut shuffled = in_order.clone();
        shuffled.shuffle(&mut Random::seed_from_u64(2));
        for numbers in [in_order, shuffled] {
            let axes = [(1, width), (width, depth), (width * depth, height)];
            let back_from = |cell: u32| {
                let steps = axes
                    .into_iter()
                    .filter(move |(step, side)| !(cell / step).is_multiple_of(*side));
                steps.map(move |(step, _)| [cell, cell - step])
            };
            let edges = (0..numbers.len() as u32).flat_map(back_from);
            let graph =
                unit_graph(numbers.len(), edges.map(|ends| ends.map(|end| numbers[end as usize])));
            let cubes = clusters_of(&graph, FREE, Leap { finds_cubes: true, ..ONE_ROUND });
            let coarse = graph.contract(&cubes);
            assert!(coarse.sizes.iter().all(|&size| size == 8));
            assert!(coarse.nodes().flat_map(|node| coarse.arcs(node)).all(|arc| arc.weight == 4));
            assert!(work_if_contracted(&graph, &cubes).abs_diff(coarse.work()) < coarse.work() / 4);
        }
    }
}
