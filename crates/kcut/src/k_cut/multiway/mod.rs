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

use std::time::Instant;

use self::flows::Flows;
use self::subproblem::Subproblem;
use super::KCutSolver;
use super::attempt::{Attempt, Stop};
use crate::collections::{Assignment, Node};
use crate::flow::smallest_side_exactly;
use crate::graph::{Edges, Kernel};
use crate::partition::{Found, KCut};
use crate::weight::{Rounding, Unit};
use crate::{Error, Graph, ToVertex};

/// A light cut that gives each group of vertices a part of its own, in the groups' order.
///
/// For k groups the [`KCut`] weighs at most 2 - 2/k times the minimum, and comes with a lower bound.
/// It takes two or three flows for each group, or with many groups the time of a few dozen. On a small
/// graph it is nearly always proven, and [`Method::Exact`](crate::Method::Exact) goes on until it is.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "x", 3), ("b", "x", 2), ("c", "x", 1), ("c", "d", 1)])?;
/// let cut = kcut::multiway_cut(&graph, [vec!["a"], vec!["b"], vec!["c", "d"]])?;
/// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "x"], ["b"], ["c", "d"]]"#);
/// assert!(cut.is_optimal());
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If there is no group, a group is empty, a vertex is unknown or in two groups, or infinite edges
/// tie two groups together.
pub fn multiway_cut(
    graph: &Graph,
    groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
) -> Result<KCut, Error> {
    KCutSolver::new().separate(graph, groups)
}

pub(super) fn cut(
    solver: &KCutSolver<'_>,
    graph: &Graph,
    pins: &[Option<u32>],
    k: usize,
    deadline: Option<Instant>,
) -> Result<KCut, Error> {
    if !graph.is_wide() {
        return Ok(KCut::new(graph, find(solver, (&graph.edges, graph.unit), pins, k, deadline)?));
    }
    let kernel = Kernel::for_pins(graph, pins)?;
    let mut terminals = vec![Node::NONE; k];
    let mut kernel_pins = vec![None; kernel.node_count()];
    for (node, &pin) in Node::range(0..pins.len()).zip(pins) {
        if let Some(pin) = pin {
            terminals[pin as usize] = kernel.groups.node(node);
            kernel_pins[kernel.groups.node(node)] = Some(pin);
        }
    }
    let down = kernel.count(Rounding::Down)?;
    let found = find(solver, (&down.edges, down.unit), &kernel_pins, k, deadline)?;
    Ok(match terminals[..] {
        [s, t] if down.error > 0 => {
            let parts = Assignment::two_sides(smallest_side_exactly(&kernel, s, t));
            KCut::of_kernel(graph, &kernel, &Found { parts, ..found }, down.unit).proven()
        }
        _ => KCut::of_kernel(graph, &kernel, &found, down.unit),
    })
}

pub(super) fn find(
    solver: &KCutSolver<'_>,
    (edges, unit): (&Edges, Unit),
    pins: &[Option<u32>],
    k: usize,
    deadline: Option<Instant>,
) -> Result<Found, Error> {
    let start = Assignment { of: pins.iter().map(|pin| pin.unwrap_or(0)).collect(), count: k };
    let mut attempt = Attempt::new((edges, unit), start, 0, deadline, solver.tree.callback);
    let mut flows = Flows::default();
    let outcome = solve(solver, pins, &mut flows, &mut attempt);
    solver.conclude(attempt.finish(outcome, flows.stats))
}

fn solve(
    solver: &KCutSolver<'_>,
    pins: &[Option<u32>],
    flows: &mut Flows,
    attempt: &mut Attempt<'_>,
) -> Result<(), Stop> {
    if attempt.k() == 2 {
        return flows.separate_two(pins, attempt);
    }
    let whole = Subproblem::new(attempt.edges(), pins, attempt.k());
    let (kernel, bound) = flows.isolate(&whole, attempt)?;
    attempt.raise(bound)?;
    flows.expand(&kernel, attempt)?;
    solver.improve(attempt, |attempt| search::run(kernel, flows, attempt))
}

/// Each vertex's group, if it has one, and the number of groups.
pub(super) fn pin(
    graph: &Graph,
    groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
) -> Result<(Vec<Option<u32>>, u32), Error> {
    let (mut pins, mut k) = (vec![None; graph.vertex_count()], 0);
    for group in groups {
        let nodes: Vec<Node> =
            group.into_iter().map(|key| graph.labels.resolve(key)).collect::<Result<_, _>>()?;
        if nodes.is_empty() {
            return Err(Error::InvalidArgument(format!(
                "group {} of the terminals is empty",
                k + 1
            )));
        }
        for node in nodes {
            if pins[node].replace(k).is_some_and(|other| other != k) {
                return Err(Error::SameVertex { label: graph.labels.get(node).to_owned() });
            }
        }
        k += 1;
    }
    if k == 0 {
        Err(Error::InvalidArgument("there are no terminals".into()))
    } else {
        Ok((pins, k))
    }
}
