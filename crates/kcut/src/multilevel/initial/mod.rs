//! The first split of the smallest level.

mod bisection;
mod growing;
mod packing;
mod peeling;

pub(crate) use peeling::peel;

use super::split::Split;
use super::{Level, Random, Search, Solution, refine};

const GROWN_SPLITS: usize = 6;

/// Two parts are grown several times. More come from recursive bisection, or from growing all at
/// once if that suits the pins or connects them better. Packing by size alone is the last resort.
pub(super) fn split(search: &Search<'_>, graph: &Level, random: &mut Random) -> Vec<u32> {
    let polish = |parts: Vec<u32>, random: &mut Random| {
        let mut split = Split::new(graph, search.limits, parts);
        refine::improve(
            &Search { effort: search.effort.for_first_split(), ..*search },
            &mut split,
            random,
        );
        search.solution(split)
    };
    let mut best: Solution = if search.limits.len() == 2 {
        let mut best = polish(growing::one_side(graph, search.limits, random), random);
        for _ in 1..GROWN_SPLITS {
            best = best.better(polish(growing::one_side(graph, search.limits, random), random));
        }
        best
    } else {
        polish(bisection::split(search, graph, random), random)
    };
    if graph.has_pins() || search.must_be_connected {
        for _ in 0..GROWN_SPLITS {
            best = best.better(polish(growing::all_parts(graph, search.limits, random), random));
        }
    }
    if !best.is_feasible() {
        best = best.better(polish(packing::largest_first(graph, search.limits), random));
    }
    best.parts
}
