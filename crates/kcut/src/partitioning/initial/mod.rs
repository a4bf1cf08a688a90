//! The second phase: the first split of the smallest level.

mod bisection;
mod growing;
mod packing;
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
    let quick = Search { effort: search.effort.for_first_split(), ..*search };
    let capacities = search.capacities;
    let polish = |parts: Vec<u32>, random: &mut Random| -> Solution {
        let mut split = Split::new(graph, capacities, parts);
        refinement::improve(&quick, &mut split, random);
        search.solution(split)
    };
    let mut best = if search.part_count() == 2 {
        let mut best = polish(growing::one_side(graph, capacities, random), random);
        for _ in 1..GROWN_SPLITS {
            best = best.better(polish(growing::one_side(graph, capacities, random), random));
        }
        best
    } else {
        polish(bisection::split(&quick, graph, bisect, random), random)
    };
    if graph.has_fixed_nodes() || search.must_be_connected {
        for _ in 0..GROWN_SPLITS {
            best = best.better(polish(growing::all_parts(graph, capacities.len(), random), random));
        }
    }
    if !best.is_legal() {
        best = best.better(polish(packing::largest_first(graph, capacities), random));
    }
    best.parts
}
