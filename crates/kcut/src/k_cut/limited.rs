//! k-cuts with limits on the parts. They go to [`partitioning`](kcut_partition), with the
//! minimum cut that has no limits as a hint.

use kcut_core::control::Control;
use kcut_core::{Error, Input, KCut, StopReason};
use kcut_partition::{Hints, Plan, Preset, Problem};

use super::method::{Method, Strategy};
use super::multiway;

/// A graph with up to so many nodes and edges gets the bound of the free minimum in any case.
const SMALL_GRAPH: usize = 5000;

pub(super) fn solve(
    strategy: &Strategy<'_>,
    problem: Problem<'_>,
    control: &Control<'_>,
) -> Result<KCut, Error> {
    let is_exact = strategy.method == Method::Exact;
    let plan = Plan {
        preset: if strategy.method == Method::Greedy { Preset::Fast } else { Preset::Default },
        goes_on: is_exact,
        keeps_best_if_cancelled: is_exact,
    };
    let tree = match problem.request.time_limit {
        Some(_) => strategy.tree.while_there_is_time(control),
        None => strategy.tree,
    };
    let hints = match free_minimum(&Strategy { tree, ..*strategy }, &problem, control) {
        Err(Error::Cancelled) if control.stop_reason() == Some(StopReason::Time) => {
            Hints::default()
        }
        hints => hints?,
    };
    plan.run(problem, hints, control)
}

/// Its bound holds under any limits. Its cut is a good start where one part may keep most of the graph.
fn free_minimum(
    strategy: &Strategy<'_>,
    problem: &Problem<'_>,
    control: &Control<'_>,
) -> Result<Hints, Error> {
    let (edges, unit, k) = (&*problem.weights.edges, problem.weights.unit, problem.k);
    let is_worthwhile = problem.sizes.is_loose() || edges.size() <= SMALL_GRAPH;
    if !is_worthwhile || matches!(problem.input, Input::Netlist(_)) {
        return Ok(Hints::default());
    }
    let may_be_the_answer = !problem.request.limits_sizes() && problem.fixed.is_empty();
    let method = if may_be_the_answer { strategy.method } else { Method::Refine };
    let free = Strategy { method, ..*strategy };
    let found = match problem.free_part_count() {
        0 => multiway::find(&free, (edges, unit), &problem.fixed, k, control)?,
        _ => free.find((edges, unit), &free.basis(edges, k..=k)?, k, control)?,
    };
    Ok(Hints {
        start: Some(found.parts.of),
        bound: unit.times(found.bound).into(),
        stats: found.stats,
    })
}
