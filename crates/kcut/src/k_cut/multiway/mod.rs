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

use self::flows::Flows;
use self::subproblem::Subproblem;
use super::attempt::{Attempt, Stop};
use super::method::Strategy;
use crate::collections::{Assignment, Node};
use crate::control::Control;
use crate::flow::smallest_side_exactly;
use crate::graph::{Edges, Kernel};
use crate::results::{Found, KCut};
use crate::weight::{Rounding, Unit};
use crate::{Error, Graph, ToVertex};

pub(super) fn cut(
    strategy: &Strategy<'_>,
    graph: &Graph,
    pins: &[Option<u32>],
    k: usize,
    control: &Control<'_>,
) -> Result<KCut, Error> {
    if !graph.is_wide() {
        return Ok(KCut::new(graph, find(strategy, (&graph.edges, graph.unit), pins, k, control)?));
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
    let found = find(strategy, (&down.edges, down.unit), &kernel_pins, k, control)?;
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
    pins: &[Option<u32>],
    k: usize,
    control: &Control<'_>,
) -> Result<Found, Error> {
    let start = Assignment { of: pins.iter().map(|pin| pin.unwrap_or(0)).collect(), count: k };
    let mut attempt = Attempt::new((edges, unit), start, 0, control);
    let mut flows = Flows::default();
    let outcome = solve(strategy, pins, &mut flows, &mut attempt);
    strategy.conclude(attempt.finish(outcome, flows.stats))
}

fn solve(
    strategy: &Strategy<'_>,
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
    strategy.improve(attempt, |attempt| search::run(kernel, flows, attempt))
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
