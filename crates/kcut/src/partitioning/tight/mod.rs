//! Meeting limits that a cycle does not meet.
//!
//! A cycle looks for a light cut, and counts on single moves to make it legal. With uneven sizes, or
//! connected parts in a narrow band, no single move may fit. Each method here is made for one such limit.

mod annealing;
mod covering;
mod shedding;

use self::annealing::Goal;
use super::Random;
use super::capacity::{Capacity, Size};
use super::initial::packing;
use super::level::LevelGraph;
use super::refinement;
use super::search::Search;
use super::state::{Solution, Split};

/// A legal partition if one is found, and otherwise one that is no further from it than `nearest`.
///
/// Each later `round` works harder, and cares less for the cut.
pub(super) fn meet_limits(
    search: &Search<'_>,
    graph: &LevelGraph,
    nearest: Solution,
    round: u32,
    random: &mut Random,
) -> Solution {
    // This takes little time, so there is an answer even if the annealing has none left.
    let built = match search.must_be_connected {
        true => shedding::split(graph, search.capacities, &nearest.parts, random),
        false => packing::around_large_nodes(graph, search.capacities, &nearest.parts),
    };
    let built = built.map(|parts| {
        let mut split = Split::new(graph, search.capacities, parts);
        refinement::improve(search, &mut split, random);
        search.solution(split)
    });
    let mut best = annealing::run(search, graph, nearest, Goal::MeetLimits { round }, random);
    if search.must_be_connected && !best.is_legal() {
        best = covering::run(search, graph, best, round, random);
    }
    built.into_iter().fold(best, Solution::better)
}

/// Whether the sizes are uneven, and a usual node does not fit into the room that a part usually has.
/// Few single moves are then possible, and a cycle's cut may be far too heavy.
pub(super) fn needs_swaps(graph: &LevelGraph, capacities: &[Capacity]) -> bool {
    let (total, nodes) = (graph.total_size(), graph.node_count() as Size);
    total / nodes > Capacity::usual_room(capacities, total)
        && graph.sizes.iter().any(|&size| size != graph.sizes[0])
}

/// A partition that is at least as good as `start`.
pub(super) fn lighten(
    search: &Search<'_>,
    graph: &LevelGraph,
    start: Solution,
    random: &mut Random,
) -> Solution {
    annealing::run(search, graph, start, Goal::Lighten, random)
}
