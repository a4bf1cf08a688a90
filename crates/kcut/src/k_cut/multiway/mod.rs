//! Multiway cuts, which give each group of terminals a part of its own.
//!
//! [`isolation`] finds a first cut and bound, and [`expansion`] improves the cut. The [`search`] then
//! proves it, by shrinking each [`subproblem`] and bounding it by its linear [`relaxation`].

mod expansion;
mod flows;
mod isolation;
mod relaxation;
mod search;
mod subproblem;
#[cfg(test)]
mod tests;

use kcut_core::{
    Assignment, Control, Edges, Error, Found, Graph, KCut, Kernel, Node, Rounding, Unit,
};
use kcut_cuts::smallest_side_exactly;

use self::flows::Flows;
use self::subproblem::Subproblem;
use super::attempt::{Attempt, Stop};
use super::method::Strategy;

pub(super) fn cut(
    strategy: &Strategy<'_>,
    graph: &Graph,
    fixed: &[Option<u32>],
    k: usize,
    control: &Control<'_>,
) -> Result<KCut, Error> {
    if !graph.is_wide() {
        return Ok(KCut::new(
            graph,
            find(strategy, (&graph.edges, graph.unit), fixed, k, control)?,
        ));
    }
    let kernel = Kernel::for_fixed(graph, fixed)?;
    let mut terminals = vec![Node::NONE; k];
    let mut kernel_fixed = vec![None; kernel.node_count()];
    for (node, &part) in Node::range(0..fixed.len()).zip(fixed) {
        if let Some(part) = part {
            terminals[part as usize] = kernel.groups.node(node);
            kernel_fixed[kernel.groups.node(node)] = Some(part);
        }
    }
    let down = kernel.count(Rounding::Down)?;
    let found = find(strategy, (&down.edges, down.unit), &kernel_fixed, k, control)?;
    Ok(match terminals[..] {
        [s, t] if down.error > 0 => {
            let parts = Assignment::two_sides(smallest_side_exactly(&kernel, s, t));
            KCut::of_kernel(graph, &kernel, &Found { parts, ..found }, down.unit).proven()
        }
        _ => KCut::of_kernel(graph, &kernel, &found, down.unit),
    })
}

pub(super) fn find(
    strategy: &Strategy<'_>,
    (edges, unit): (&Edges, Unit),
    fixed: &[Option<u32>],
    k: usize,
    control: &Control<'_>,
) -> Result<Found, Error> {
    let start = Assignment { of: fixed.iter().map(|part| part.unwrap_or(0)).collect(), count: k };
    let mut attempt = Attempt::new((edges, unit), start, 0, control);
    let mut flows = Flows::default();
    let outcome = solve(strategy, fixed, &mut flows, &mut attempt);
    strategy.conclude(attempt.finish(outcome, flows.stats))
}

fn solve(
    strategy: &Strategy<'_>,
    fixed: &[Option<u32>],
    flows: &mut Flows,
    attempt: &mut Attempt<'_>,
) -> Result<(), Stop> {
    if attempt.k() == 2 {
        return flows.separate_two(fixed, attempt);
    }
    let whole = Subproblem::new(attempt.edges(), fixed, attempt.k());
    let (kernel, bound) = flows.isolate(&whole, attempt)?;
    attempt.raise(bound)?;
    flows.expand(&kernel, attempt)?;
    strategy.improve(attempt, |attempt| search::run(kernel, flows, attempt))
}

/// Fails unless there is a group, and each has a vertex.
pub(super) fn check_groups(groups: &[Vec<usize>]) -> Result<(), Error> {
    match groups.iter().position(Vec::is_empty) {
        Some(place) => Err(Error::invalid(
            format!("group {} of the terminals", place + 1),
            "empty",
            "one vertex or more",
        )),
        None if groups.is_empty() => Err(Error::invalid("the number of terminals", 0, "1 or more")),
        None => Ok(()),
    }
}
