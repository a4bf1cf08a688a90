//! Meeting limits that a cycle does not meet.
//!
//! A cycle looks for a light cut, and counts on single moves to make it legal. With uneven sizes, or
//! connected parts in a narrow band, no single move may fit. Each method here is made for one such limit.

mod annealing;
mod covering;
mod shedding;

use self::annealing::Goal;
use super::Random;
use super::capacity::{Capacities, Capacity, Size};
use super::initial::packing;
use super::level::LevelGraph;
use super::refinement;
use super::search::Search;
use super::state::Solution;

/// A partition that is built for the limits alone, near `guide`. That takes little time, so there is an
/// answer even if nothing else has any left. It may be heavy.
pub(super) fn build(
    search: &Search<'_>,
    graph: &LevelGraph,
    guide: &[u32],
    random: &mut Random,
) -> Option<Solution> {
    let capacities = search.capacities.overall();
    let parts = match search.must_be_connected {
        true => shedding::split(graph, capacities, guide, random),
        false => packing::around_large_nodes(graph, capacities, guide),
    };
    Some(refinement::polish(search, graph, parts?, random))
}

/// A legal partition if one is found, and otherwise one that is no further from it than `nearest`.
///
/// Each later `round` works harder, and cares less for the cut.
pub(super) fn mend(
    search: &Search<'_>,
    graph: &LevelGraph,
    nearest: Solution,
    round: u32,
    random: &mut Random,
) -> Solution {
    let annealed = annealing::run(search, graph, nearest, Goal::MeetLimits { round }, random);
    // The parts that a cover lists are legal in one measure only.
    if search.must_be_connected && graph.resources.is_empty() && !annealed.is_legal() {
        return covering::run(search, graph, annealed, round, random);
    }
    annealed
}

/// Whether some sizes are uneven, and a usual node does not fit into the room that a part usually has.
/// Few single moves are then possible, and a cycle's cut may be far too heavy.
pub(super) fn needs_swaps(graph: &LevelGraph, capacities: &Capacities) -> bool {
    let is_tight = |(sizes, capacities): (&[Size], &[Capacity])| {
        let (total, needy) = (sizes.iter().sum(), sizes.iter().filter(|&&size| size > 0).count());
        sizes.iter().any(|&size| size != sizes[0])
            && total / needy as Size > Capacity::usual_room(capacities, total)
    };
    graph.measures().zip(capacities.measures()).any(is_tight)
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
