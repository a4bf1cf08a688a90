//! The second phase: the first split of the smallest level.

pub(crate) mod components;
pub(crate) mod core;
mod growing;
pub(crate) mod packing;
mod peeling;
pub(crate) mod recursion;

pub(crate) use peeling::peel;

use self::recursion::{Divide, Scheme};
use super::refinement;
use super::search::Search;
use crate::Random;
use crate::effort::Attempts;
use crate::model::{LevelGraph, Solution};
use crate::plan::FirstSplit;

/// Two parts are grown several times, and more come from recursive bisection. The plan may add further tries.
pub(crate) fn split(
    search: &Search<'_>,
    graph: &LevelGraph,
    divide: Divide,
    random: &mut Random,
) -> Vec<u32> {
    if search.control.is_overdue() {
        return packing::in_order(graph, search.limits.capacities(), 0);
    }
    let quick = Search { effort: search.effort.for_first_split(), ..*search };
    let capacities = search.limits.capacities();
    let polish = |parts, random: &mut Random| refinement::polish(&quick, graph, parts, random);
    let mut best = if search.part_count() == 2 {
        bisect(&quick, graph, random)
    } else {
        let halves = Search { limits: &search.limits.clone().with_connected(false), ..quick };
        polish(recursion::split(&halves, graph, Scheme::Bisection, divide, random), random)
    };
    let further = FirstSplit::new(&search.effort, graph, search.limits);
    if further.grows_all_parts {
        for _ in (0..search.effort.attempts.grown).take_while(|_| !search.control.is_overdue()) {
            best = best.better(polish(growing::all_parts(graph, capacities, random), random));
        }
    }
    if further.packs && !best.is_legal() && !search.control.is_overdue() {
        best = best.better(polish(packing::largest_first(graph, capacities), random));
    }
    best.parts
}

/// Grows one side several times, and refines the best results.
fn bisect(search: &Search<'_>, graph: &LevelGraph, random: &mut Random) -> Solution {
    let Attempts { grown, polished, .. } = search.effort.attempts;
    let has_time = |_: &usize| !search.control.is_overdue();
    let mut grow = || growing::one_side(graph, search.limits.capacities(), random);
    let mut sides = vec![grow()];
    sides.extend((1..grown).take_while(has_time).map(|_| grow()));
    sides.sort_by_key(|side| side.score);
    sides.dedup_by(|later, earlier| later.parts == earlier.parts);

    let mut best = refinement::polish(search, graph, sides.remove(0).parts, random);
    for (_, side) in (1..polished).take_while(has_time).zip(sides) {
        best = best.better(refinement::polish(search, graph, side.parts, random));
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples;

    fn grow(search: &Search<'_>, graph: &LevelGraph, seed: u64) -> Vec<u32> {
        growing::one_side(
            graph,
            search.limits.capacities(),
            &mut rand::SeedableRng::seed_from_u64(seed),
        )
        .parts
    }

    #[test]
    fn the_first_split_is_legal() {
        for sample in samples::all() {
            let parts = split(&sample.search(), &sample.graph, grow, &mut sample.random.clone());
            assert!(sample.is_legal(&parts));
        }
    }

    #[test]
    fn bisection_and_packing_are_legal_before_any_refinement() {
        for sample in samples::all() {
            let (search, graph) = (sample.search(), &sample.graph);
            assert!(sample.is_legal(&recursion::split(
                &search,
                graph,
                Scheme::Bisection,
                grow,
                &mut sample.random.clone()
            )));
            assert!(sample.is_legal(&packing::largest_first(graph, search.limits.capacities())));
        }
    }

    #[test]
    fn parts_that_grow_at_once_have_no_piece_without_a_fixed_node_or_their_seed() {
        for sample in samples::graphs() {
            let (graph, k) = (&sample.graph, sample.limits.part_count());
            let parts =
                growing::all_parts(graph, sample.limits.capacities(), &mut sample.random.clone());
            assert!(
                sample.keeps_fixed_nodes(&parts) && (0..k as u32).all(|it| parts.contains(&it))
            );

            let pieces = sample.split(parts).pieces().members();
            let free_pieces =
                pieces.iter().filter(|piece| piece.iter().all(|&it| graph.is_free(it)));
            let has_no_fixed_node =
                |&part: &u32| graph.nodes().all(|it| graph.fixed_part(it) != Some(part));
            assert_eq!(free_pieces.count(), (0..k as u32).filter(has_no_fixed_node).count());
        }
    }
}
