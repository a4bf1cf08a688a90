//! Meeting limits that a cycle does not meet.
//!
//! A cycle looks for a light cut, and counts on single moves to make it legal. With uneven sizes, or
//! connected parts in a narrow band, no single move may fit. Each method here is made for one such limit.

mod annealing;
mod covering;
mod fitting;
mod shedding;

use rand::RngExt;

use self::annealing::Goal;
use crate::Random;
use crate::model::{LevelGraph, Solution};
use crate::multilevel::initial::packing;
use crate::multilevel::refinement;
use crate::multilevel::search::Search;
use crate::plan::{TIGHT_ROUNDS, TightMethods};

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
    methods: TightMethods,
    random: &mut Random,
) -> Solution {
    let mut built = nearest.clone();
    for round in 0..methods.rounds {
        // Packing is quick enough to be done after the time is up. Shedding is not.
        if methods.sheds && search.control.is_overdue() {
            break;
        }
        if methods.joins_strays {
            nearest = join_strays(search, graph, nearest, random);
        }
        if !nearest.is_legal() {
            built = build(search, &methods, graph, &nearest.parts, random)
                .into_iter()
                .fold(built, Solution::better);
            nearest = mend(search, &methods, graph, nearest, round % TIGHT_ROUNDS, random);
        }
        let is_tolerable = built.score.cost as f64 <= TOLERABLE_LOSS * nearest.score.cost as f64
            || round + 1 >= ROUNDS_TO_AVOID_LOSS;
        if nearest.is_legal() || built.is_legal() && is_tolerable || search.control.must_stop() {
            break;
        } else if !built.is_legal() {
            nearest = nearest.better(built.clone());
        }
    }
    refinement::tidied(search, graph, nearest.better(built).parts, random)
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
    methods: &TightMethods,
    graph: &LevelGraph,
    guide: &[u32],
    random: &mut Random,
) -> Option<Solution> {
    let capacities = search.limits.capacities();
    let parts = match methods.sheds {
        true => shedding::split(graph, capacities, guide, methods.steps, random),
        false => packing::around_large_nodes(graph, capacities, guide),
    };
    Some(refinement::polish(search, graph, parts?, random))
}

/// Brings `nearest` closer to the limits by small steps. Each later `round` works harder, and cares less for the cut.
fn mend(
    search: &Search<'_>,
    methods: &TightMethods,
    graph: &LevelGraph,
    nearest: Solution,
    round: u32,
    random: &mut Random,
) -> Solution {
    let goal = (Goal::MeetLimits { round }, methods.steps);
    let annealed = annealing::run(search, graph, nearest, goal, random);
    if methods.covers && !annealed.is_legal() {
        return covering::run(search, graph, annealed, round, random);
    }
    annealed
}

/// A partition that is at least as good as `start`.
pub(crate) fn lighten(
    search: &Search<'_>,
    graph: &LevelGraph,
    start: Solution,
    methods: TightMethods,
    random: &mut Random,
) -> Solution {
    let annealed =
        annealing::run(search, graph, start.clone(), (Goal::Lighten, methods.steps), random);
    start.better(refinement::tidied(search, graph, annealed.parts, random))
}
