//! The third phase: improving the split of one level.

mod connect;
mod flows;
mod fm;
mod jet;
mod rebalance;

pub(crate) use connect::Guard;

use kcut_core::collections::Node;

use super::search::Search;
use crate::Random;
use crate::model::level::LevelGraph;
use crate::model::state::{Solution, Split};

/// Refines `parts` on this level alone.
pub(crate) fn polish(
    search: &Search<'_>,
    graph: &LevelGraph,
    parts: Vec<u32>,
    random: &mut Random,
) -> Solution {
    let mut split = Split::new(graph, search.capacities, parts);
    improve(search, &mut split, random);
    search.solution(split)
}

/// Meets the limits first, and then lightens the cut, by the broadest moves first.
pub(crate) fn improve(search: &Search<'_>, split: &mut Split<'_>, random: &mut Random) {
    restore_limits(search, split, random);
    if search.control.must_stop() {
        return;
    }
    let (effort, has_borders) = (search.effort.refinement, split.has_borders());
    // Connecting the parts after each round is slow. It pays among hubs, where FM can prove few moves safe.
    if effort.jet_patience > 0 && (!search.must_be_connected || split.graph.has_hubs()) {
        jet::run(search, split, random);
    }
    if has_borders || search.must_be_connected || split.graph.work() <= effort.fm_most_work {
        fm::run(search, split, random);
    }
    // Without borders, a flow has no surroundings to choose from.
    if has_borders {
        flows::run(search, split);
    }
}

/// Returns each move with the part that it left.
fn restore_limits(
    search: &Search<'_>,
    split: &mut Split<'_>,
    random: &mut Random,
) -> Vec<(Node, u32)> {
    if !search.must_be_connected {
        return rebalance::run(split);
    }
    let before = split.parts.clone();
    connect::repair(split, search.control, random);
    split.graph.nodes().zip(before).filter(|&(node, part)| split.parts[node] != part).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{self, Grid, recount};

    type Refiner = fn(&Search<'_>, &mut Split<'_>, &mut Random);

    const FLOWS: Refiner = |search, split, _| flows::run(search, split);

    /// Refines the stripes, which leave much to gain. Returns the number of strays.
    fn assert_lighter_and_legal(sample: &Grid, must_be_connected: bool, refine: Refiner) -> usize {
        let mut split = sample.split(sample.stripes.clone());
        assert!(sample.is_legal(&split.parts) && split.strays() == 0);
        let before = split.score();
        refine(&sample.search(must_be_connected), &mut split, &mut sample.random.clone());
        assert!(sample.is_legal(&split.parts) && split.score().cost < before.cost);
        assert_eq!(split.score().cost, recount(&sample.graph, &split.parts));
        split.strays()
    }

    #[test]
    fn each_refiner_lightens_a_legal_split_and_keeps_it_legal() {
        for sample in samples::all().chain(samples::placements()) {
            for refiner in [jet::run, fm::run, FLOWS] {
                assert_lighter_and_legal(&sample, false, refiner);
            }
        }
    }

    #[test]
    fn each_refiner_keeps_parts_connected() {
        for sample in samples::graphs() {
            for refiner in [jet::run, fm::run, FLOWS] {
                assert_eq!(assert_lighter_and_legal(&sample, true, refiner), 0);
            }
        }
    }

    #[test]
    fn rebalancing_spreads_a_crowded_split_and_can_be_undone() {
        for sample in samples::all().chain(samples::placements()) {
            let graph = &sample.graph;
            let crowded: Vec<u32> =
                graph.nodes().map(|it| graph.fixed_part(it).unwrap_or(0)).collect();
            let mut split = sample.split(crowded.clone());
            let moves = rebalance::run(&mut split);
            assert!(sample.is_legal(&split.parts));
            split.undo(moves.into_iter());
            assert_eq!(split.parts, crowded);
        }
    }

    #[test]
    fn repair_makes_scattered_parts_connected_and_legal() {
        for mut sample in samples::graphs().filter(|sample| !sample.graph.has_fixed_nodes()) {
            let scattered = sample.scattered();
            let mut split = sample.split(scattered);
            connect::repair(&mut split, sample.search(true).control, &mut sample.random.clone());
            assert!(split.strays() == 0 && sample.is_legal(&split.parts));
        }
    }
}
