//! The second phase: the first split of the smallest level.

mod bisection;
pub(super) mod core;
mod growing;
pub(super) mod packing;
mod peeling;

pub(super) use peeling::peel;

use super::level::LevelGraph;
use super::search::Search;
use super::state::{Solution, Split};
use super::{Random, refinement};

const GROWN_SPLITS: usize = 6;

/// Divides a graph between the two parts of a search, by a seed.
pub(super) type Bisect = fn(&Search<'_>, &LevelGraph, u64) -> Vec<u32>;

/// Two parts are grown several times. More come from recursive bisection, or from growing all at
/// once if that suits the fixed nodes or connects them better. Packing by size alone is the last resort.
pub(super) fn split(
    search: &Search<'_>,
    graph: &LevelGraph,
    bisect: Bisect,
    random: &mut Random,
) -> Vec<u32> {
    if search.control.is_overdue() {
        return packing::in_order(graph, search.capacities, 0);
    }
    let quick = Search { effort: search.effort.for_first_split(), ..*search };
    let capacities = search.capacities;
    let polish = |parts: Vec<u32>, random: &mut Random| -> Solution {
        let mut split = Split::new(graph, capacities, parts);
        refinement::improve(&quick, &mut split, random);
        search.solution(split)
    };
    let mut best = if search.part_count() == 2 {
        let mut best = polish(growing::one_side(graph, capacities, random), random);
        for _ in (1..GROWN_SPLITS).take_while(|_| !search.control.is_overdue()) {
            best = best.better(polish(growing::one_side(graph, capacities, random), random));
        }
        best
    } else {
        polish(bisection::split(&quick, graph, bisect, random), random)
    };
    if graph.has_fixed_nodes() || search.must_be_connected {
        for _ in (0..GROWN_SPLITS).take_while(|_| !search.control.is_overdue()) {
            best = best.better(polish(growing::all_parts(graph, capacities.len(), random), random));
        }
    }
    if !best.is_legal() && !search.control.is_overdue() {
        best = best.better(polish(packing::largest_first(graph, capacities), random));
    }
    best.parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::partitioning::samples;

    fn grow(search: &Search<'_>, graph: &LevelGraph, seed: u64) -> Vec<u32> {
        growing::one_side(graph, search.capacities, &mut rand::SeedableRng::seed_from_u64(seed))
    }

    #[test]
    fn the_first_split_is_legal() {
        for sample in samples::all() {
            let parts =
                split(&sample.search(false), &sample.graph, grow, &mut sample.random.clone());
            assert!(sample.is_legal(&parts));
        }
    }

    #[test]
    fn bisection_and_packing_are_legal_before_any_refinement() {
        for sample in samples::all() {
            let (search, graph) = (sample.search(false), &sample.graph);
            assert!(sample.is_legal(&bisection::split(
                &search,
                graph,
                grow,
                &mut sample.random.clone()
            )));
            assert!(sample.is_legal(&packing::largest_first(graph, search.capacities)));
        }
    }

    #[test]
    fn parts_that_grow_at_once_have_no_piece_without_a_fixed_node_or_their_seed() {
        for sample in samples::graphs() {
            let (graph, k) = (&sample.graph, sample.capacities.len());
            let parts = growing::all_parts(graph, k, &mut sample.random.clone());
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
