//! k-cuts with limits on the parts. They go to the partitioner, with the minimum cut that has no limits
//! as a hint.

use kcut_core::{Control, Error, Input, KCut, StopReason};
use kcut_partition::{Budget, Hints, Preset, Problem, Relaxation, Request};

use super::method::{Method, Strategy};
use super::multiway;

/// A graph with up to so many nodes and edges gets the bound of the free minimum in any case.
const SMALL_GRAPH: usize = 5000;

pub(super) fn solve(
    strategy: &Strategy<'_>,
    input: Input<'_>,
    k: usize,
    request: &Request,
    control: &Control<'_>,
) -> Result<KCut, Error> {
    let problem = Problem::as_asked(input, k, request)?;
    let is_exact = strategy.method == Method::Exact;
    let budget = Budget {
        preset: if strategy.method == Method::Greedy { Preset::Fast } else { Preset::Default },
        goes_on: is_exact,
        keeps_best_if_cancelled: is_exact,
        is_frugal: false,
    };
    let free_cut_may_do =
        !request.limits_sizes() && !request.fixes_vertices() && request.terminals.is_none();
    let mut strategy = *strategy;
    if !free_cut_may_do {
        strategy.method = Method::Refine;
    }
    if request.time_limit.is_some() {
        strategy.tree = strategy.tree.while_there_is_time(control);
    }
    let relaxation =
        problem.relaxation().filter(|it| it.is_loose || it.edges.0.size() <= SMALL_GRAPH);
    let hints = match relaxation.map(|it| free_minimum(&strategy, it, k, control)) {
        Some(Err(Error::Cancelled)) if control.stop_reason() == Some(StopReason::Time) => None,
        hints => hints.transpose()?,
    };
    problem.solve(budget, hints.unwrap_or_default(), control)
}

fn free_minimum(
    strategy: &Strategy<'_>,
    Relaxation { edges: (edges, unit), terminals, .. }: Relaxation<'_>,
    k: usize,
    control: &Control<'_>,
) -> Result<Hints, Error> {
    let found = match terminals {
        Some(fixed) => multiway::find(strategy, (edges, unit), fixed, k, control)?,
        None => strategy.find((edges, unit), &strategy.basis(edges, k..=k)?, k, control)?,
    };
    Ok(Hints {
        start: Some(found.parts.of),
        legal: None,
        bound: unit.times(found.bound).into(),
        stats: found.stats,
    })
}
