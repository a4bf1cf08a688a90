//! Meeting limits that a cycle does not meet.
//!
//! A cycle looks for a light cut, and counts on single moves to make it legal. With uneven sizes, or
//! connected parts in a narrow band, no single move may fit. Each method here is made for one such limit.

mod annealing;
mod covering;
mod shedding;

use rand::RngExt;

use self::annealing::Goal;
use crate::Random;
use crate::model::capacity::{Capacities, Capacity, Size};
use crate::model::level::LevelGraph;
use crate::model::state::Solution;
use crate::multilevel::initial::packing;
use crate::multilevel::refinement;
use crate::multilevel::search::Search;

/// Each of so many rounds works harder than the last. Any further ones start over.
pub(crate) const ROUNDS: u32 = 5;

const CYCLES_PER_ROUND: usize = 2;

/// A partition that was built for the limits ends the rounds if it is at most this many times as heavy as
/// the nearest attempt. A heavier one ends them after so many.
const TOLERABLE_LOSS: f64 = 1.25;
const ROUNDS_TO_AVOID_LOSS: u32 = 3;

/// A legal partition if one is found, and otherwise one that is no further from it than `nearest`.
pub(crate) fn meet_limits(
    search: &Search<'_>,
    graph: &LevelGraph,
    mut nearest: Solution,
    rounds: u32,
    random: &mut Random,
) -> Solution {
    let mut built = nearest.clone();
    for round in 0..rounds {
        // Packing is quick enough to be done after the time is up. Connecting is not.
        if search.must_be_connected && search.control.is_overdue() {
            break;
        }
        nearest = join_strays(search, graph, nearest, random);
        if !nearest.is_legal() {
            built = build(search, graph, &nearest.parts, random)
                .into_iter()
                .fold(built, Solution::better);
            nearest = mend(search, graph, nearest, round % ROUNDS, random);
        }
        let is_tolerable = built.score.cost as f64 <= TOLERABLE_LOSS * nearest.score.cost as f64
            || round + 1 >= ROUNDS_TO_AVOID_LOSS;
        if nearest.is_legal() || built.is_legal() && is_tolerable || search.control.must_stop() {
            break;
        } else if !built.is_legal() {
            nearest = nearest.better(built.clone());
        }
    }
    nearest.better(built)
}

/// Pieces that are tied to fixed nodes are a matter of luck, which only new cycles change.
fn join_strays(
    search: &Search<'_>,
    graph: &LevelGraph,
    mut nearest: Solution,
    random: &mut Random,
) -> Solution {
    for _ in 0..CYCLES_PER_ROUND {
        if nearest.score.strays > 0 && !search.control.must_stop() {
            let improved = search.improve(graph, nearest.parts, random.random());
            nearest = improved.better(search.partition(graph, random.random()));
        }
    }
    nearest
}

/// A partition that is built for the limits alone, near `guide`. That takes little time, so there is an
/// answer even if nothing else has any left. It may be heavy.
fn build(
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

/// Brings `nearest` closer to the limits by small steps. Each later `round` works harder, and cares less for the cut.
fn mend(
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
pub(crate) fn needs_swaps(graph: &LevelGraph, capacities: &Capacities) -> bool {
    let is_tight = |(sizes, capacities): (&[Size], &[Capacity])| {
        let (total, needy) = (sizes.iter().sum(), sizes.iter().filter(|&&size| size > 0).count());
        sizes.iter().any(|&size| size != sizes[0])
            && total / needy as Size > Capacity::usual_room(capacities, total)
    };
    graph.measures().zip(capacities.measures()).any(is_tight)
}

/// A partition that is at least as good as `start`.
pub(crate) fn lighten(
    search: &Search<'_>,
    graph: &LevelGraph,
    start: Solution,
    random: &mut Random,
) -> Solution {
    annealing::run(search, graph, start, Goal::Lighten, random)
}
