//! The third phase: improving the split of one level.

mod connect;
mod flows;
mod fm;
mod jet;
mod rebalance;

use kcut_core::{Control, Node};

use super::search::Search;
use crate::Random;
use crate::model::{LevelGraph, Solution, Split};
use crate::plan::Refiner;
use crate::stats::Phase;

/// Refines `parts` on this level alone.
pub(crate) fn polish(
    search: &Search<'_>,
    graph: &LevelGraph,
    parts: Vec<u32>,
    random: &mut Random,
) -> Solution {
    let mut split = Split::new(graph, search.limits, parts);
    improve(search, &mut split, random);
    split.into_solution()
}

/// Meets the limits first, and then lightens the cut.
pub(crate) fn improve(search: &Search<'_>, split: &mut Split<'_>, random: &mut Random) {
    search.recorder.time(Phase::Rebalancing, || restore_limits(split, search.control, random));
    if !search.control.must_stop() {
        search.effort.refiners(split).for_each(|refiner| refine(search, refiner, split, random));
    }
}

fn refine(search: &Search<'_>, refiner: Refiner, split: &mut Split<'_>, random: &mut Random) {
    let Search { control, recorder, .. } = *search;
    match refiner {
        Refiner::Jet(effort) => {
            recorder.time(Phase::Jet, || jet::run(split, effort, control, random))
        }
        Refiner::Fm(effort) => recorder.time(Phase::Fm, || fm::run(split, effort, control, random)),
        Refiner::Flows(effort) => {
            recorder.time(Phase::Flows, || flows::run(split, effort, control))
        }
    }
}

/// Returns each move with the part that it left.
fn restore_limits(
    split: &mut Split<'_>,
    control: &Control<'_>,
    random: &mut Random,
) -> Vec<(Node, u32)> {
    if !split.limits.connected {
        return rebalance::run(split);
    }
    let before = split.parts.clone();
    connect::repair(split, control, random);
    split.graph.nodes().zip(before).filter(|&(node, part)| split.parts[node] != part).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::USUAL;
    use crate::samples::{self, Grid, recount};

    const REFINERS: [Refiner; 3] =
        [Refiner::Jet(USUAL.jet), Refiner::Fm(USUAL.fm), Refiner::Flows(USUAL.flows)];

    /// Refines the stripes, which leave much to gain. Returns the number of strays.
    fn assert_lighter_and_legal(sample: &Grid, refiner: Refiner) -> usize {
        let mut split = sample.split(sample.stripes.clone());
        assert!(sample.is_legal(&split.parts) && split.strays() == 0);
        let before = split.score();
        refine(&sample.search(), refiner, &mut split, &mut sample.random.clone());
        assert!(sample.is_legal(&split.parts) && split.score().cost < before.cost);
        assert_eq!(split.score().cost, recount(&sample.graph, &split.parts));
        split.strays()
    }

    #[test]
    fn each_refiner_lightens_a_legal_split_and_keeps_it_legal() {
        for sample in samples::all().chain(samples::placements()) {
            for refiner in REFINERS {
                assert_lighter_and_legal(&sample, refiner);
            }
        }
    }

    #[test]
    fn each_refiner_keeps_parts_connected() {
        for sample in samples::connected() {
            for refiner in REFINERS {
                assert_eq!(assert_lighter_and_legal(&sample, refiner), 0);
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
            connect::repair(&mut split, Control::unlimited(), &mut sample.random.clone());
            assert!(split.strays() == 0 && sample.is_legal(&split.parts));
        }
    }
}
