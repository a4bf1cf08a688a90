//! The third phase: improving the split of one level.
//!
//! Any level can have [`jet`], [`fm`] and [`flows`], and [`rebalance`] meets its capacities. On a mesh, [`routing`]
//! does that first, [`smoothing`] replaces Jet, and the parts are made [`tidy`] at the end. [`separation`] meets the
//! affinities.

mod borders;
mod connect;
mod flows;
mod fm;
mod jet;
mod rebalance;
mod routing;
mod separation;
mod smoothing;
mod tidy;

use kcut_core::Node;

use self::routing::Router;
use super::search::Search;
use crate::Random;
use crate::model::{Guard, LevelGraph, Solution, Split};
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

/// Tidies parts that no cycle has made, if the search tidies at all.
pub(crate) fn tidied(
    search: &Search<'_>,
    graph: &LevelGraph,
    parts: Vec<u32>,
    random: &mut Random,
) -> Solution {
    let mut split = Split::new(graph, search.limits, parts);
    if let Some(effort) = search.effort.tidying {
        refine(search, Refiner::Tidying(effort), &mut split, random);
    }
    split.into_solution()
}

/// Meets the limits first, and then lightens the cut.
pub(crate) fn improve(search: &Search<'_>, split: &mut Split<'_>, random: &mut Random) {
    search.recorder.time(Phase::Rebalancing, || restore_limits(search, split, random));
    if !search.control.must_stop() {
        search.effort.refiners(split).for_each(|refiner| refine(search, refiner, split, random));
    }
}

fn refine(search: &Search<'_>, refiner: Refiner, split: &mut Split<'_>, random: &mut Random) {
    let Search { control, recorder, .. } = *search;
    match refiner {
        Refiner::Smoothing { sweeps } => {
            recorder.time(Phase::Smoothing, || smooth(search, split, sweeps, random))
        }
        Refiner::Jet(effort) => {
            recorder.time(Phase::Jet, || jet::run(search, split, effort, random))
        }
        Refiner::Fm(effort) => recorder.time(Phase::Fm, || fm::run(split, effort, control, random)),
        Refiner::Flows(effort) => {
            recorder.time(Phase::Flows, || flows::run(split, effort, control))
        }
        Refiner::Tidying(effort) => recorder
            .time(Phase::Tidying, || tidy::run(split, effort, search.effort.fm, control, random)),
    }
}

/// Smooths the borders and restores the limits, unless the split is then worse.
fn smooth(search: &Search<'_>, split: &mut Split<'_>, sweeps: usize, random: &mut Random) {
    let smoothed = smoothing::run(split, sweeps, search.control, random);
    let (parts, score) = (split.parts.clone(), split.full_score());
    split.become_like(&smoothed);
    drop(smoothed);
    restore_limits(search, split, random);
    if split.full_score() > score {
        split.become_like(&parts);
    }
}

/// Returns each move with the part that it left.
fn restore_limits(
    search: &Search<'_>,
    split: &mut Split<'_>,
    random: &mut Random,
) -> Vec<(Node, u32)> {
    match split.loads.has_affinities() {
        true => {
            separation::run(split, |split, random| restore_shape(search, split, random), random)
        }
        false => restore_shape(search, split, random),
    }
}

/// Meets the capacities, and connects the parts if they must be so.
fn restore_shape(
    search: &Search<'_>,
    split: &mut Split<'_>,
    random: &mut Random,
) -> Vec<(Node, u32)> {
    if split.limits.connected {
        let before = split.parts.clone();
        connect::repair(split, search.control, random);
        return split
            .graph
            .nodes()
            .zip(before)
            .filter(|&(node, part)| split.parts[node] != part)
            .collect();
    }
    let mut moves = if search.effort.routes { route(split) } else { Vec::new() };
    moves.extend(rebalance::run(split));
    moves
}

/// Meets the capacities as far as paths of neighbouring parts can. Returns each move with the part that it left.
fn route(split: &mut Split<'_>) -> Vec<(Node, u32)> {
    if split.loads.violation() == 0 || split.loads.has_several_resources() {
        return Vec::new();
    }
    let mut router = Router::new(split, Guard::new(split));
    router.balance(split, split.part_numbers());
    router.moves
}

#[cfg(test)]
mod tests {
    use kcut_core::Control;
    use rand::seq::IndexedRandom;

    use super::*;
    use crate::effort::Tidying;
    use crate::model::{Capacity, Contacts, Limits};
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
    fn smoothing_lightens_a_legal_split_and_keeps_it_legal() {
        for sample in samples::graphs().chain(samples::connected()) {
            let strays = assert_lighter_and_legal(&sample, Refiner::Smoothing { sweeps: 10 });
            assert!(strays == 0 || !sample.limits.connected);
        }
    }

    #[test]
    fn routing_meets_the_capacities_with_no_new_piece_and_can_be_undone() {
        for mut sample in samples::connected() {
            // The first stripe is nearly empty, and the room for what the second has lies far away.
            let graph = &sample.graph;
            let is_kept =
                |node: Node| node.0 < 40 || !graph.is_free(node) || graph.has_fixed_nodes();
            let part = |node: Node| {
                if is_kept(node) { sample.stripes[node] } else { sample.stripes[node].max(1) }
            };
            let uneven = Vec::from_iter(graph.nodes().map(part));
            let share = graph.total_size() / sample.limits.part_count() as i64;
            let narrow = Capacity { least: share - 4, most: share + 4 };
            sample.limits = Limits::alike(narrow, sample.limits.part_count()).with_connected(true);

            let mut split = sample.split(uneven.clone());
            assert!(split.strays() == 0);
            let moves = route(&mut split);
            assert!(sample.is_legal(&split.parts) && split.strays() == 0);
            split.undo(moves.into_iter());
            assert_eq!(split.parts, uneven);
        }
    }

    #[test]
    fn tidying_keeps_a_split_legal_and_adds_no_piece_or_neighbour() {
        let tidying = Tidying { stray_price: 10.0, neighbour_price: 0.2, border_steps: 2.0 };
        let (mut absorbed, mut dropped) = (0, 0);
        for mut sample in samples::graphs() {
            let mut parts = sample.search().partition(&sample.graph, 1).parts;
            let free = Vec::from_iter(
                sample
                    .graph
                    .nodes()
                    .filter(|&it| sample.graph.is_free(it) && sample.graph.sizes[it] == 2),
            );
            for pair in free.sample(&mut sample.random, 8).collect::<Vec<_>>().chunks(2) {
                parts.swap(pair[0].index(), pair[1].index());
            }
            let mut split = sample.split(parts);
            let shape = |split: &Split<'_>| {
                let contacts = Contacts::new(
                    split.graph,
                    &split.parts,
                    split.part_count(),
                    split.graph.nodes(),
                );
                (split.strays(), contacts.most_neighbours())
            };
            let before = shape(&split);
            refine(
                &sample.search(),
                Refiner::Tidying(tidying),
                &mut split,
                &mut sample.random.clone(),
            );
            let after = shape(&split);
            assert!(sample.is_legal(&split.parts) && after.0 <= before.0 && after.1 <= before.1);
            assert_eq!(split.score().cost, recount(&sample.graph, &split.parts));
            assert!(after.0 == 0 || sample.graph.has_fixed_nodes());
            (absorbed, dropped) = (absorbed + before.0 - after.0, dropped + before.1 - after.1);
        }
        assert!(absorbed > 0 && dropped > 0);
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
            let moves = restore_limits(&sample.search(), &mut split, &mut sample.random.clone());
            assert!(sample.is_legal(&split.parts));
            split.undo(moves.into_iter());
            assert_eq!(split.parts, crowded);
        }
    }

    #[test]
    fn repair_makes_scattered_parts_connected_and_legal() {
        for mut sample in samples::connected().filter(|sample| !sample.graph.has_fixed_nodes()) {
            let scattered = sample.scattered();
            let mut split = sample.split(scattered);
            connect::repair(&mut split, Control::unlimited(), &mut sample.random.clone());
            assert!(split.strays() == 0 && sample.is_legal(&split.parts));
        }
    }
}
