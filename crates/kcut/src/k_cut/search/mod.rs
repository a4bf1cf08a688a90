//! The exact searches. Each is quick where the others are hopeless.
//!
//! | Module | Branches on | Suits |
//! |---|---|---|
//! | [`by_parts`] | Which light side is the next part | A small k |
//! | [`by_edges`] | Whether an edge is cut | Any k at which the relaxation is close |
//! | [`merges`] | Which few nodes are not alone | A k within 3 of the number of nodes |

mod by_edges;
mod by_parts;
mod merges;
mod subproblem;
#[cfg(test)]
mod tests;

pub(super) use merges::few_merges;

use kcut_core::{Assignment, Edges, StopReason};

use self::by_edges::ByEdges;
use super::attempt::{Attempt, Stop};

/// The limit on the nodes and edges in all open subproblems of one search.
pub(super) const MAX_HELD: usize = 1 << 26;

/// The search by parts has a start of this many steps for each node and edge.
const HEAD_START: u64 = 64;

/// Finds the minimum k-cut of `kernel`, whose nodes are the graph's `groups`, and so proves the best.
///
/// There is no telling which of the two searches will end first, so they take equal turns.
pub(super) fn run(
    attempt: &mut Attempt<'_>,
    kernel: &Edges,
    groups: &Assignment,
) -> Result<(), Stop> {
    let mut by_edges = ByEdges::new(kernel, groups);
    let (mut turn_at, mut has_room) = (attempt.steps() + HEAD_START * kernel.size() as u64, true);
    let mut take_turn = |attempt: &mut Attempt<'_>| {
        while has_room && attempt.steps() >= turn_at {
            let before = attempt.steps();
            match by_edges.visit_next(attempt) {
                Err(Stop::Early(StopReason::Memory)) => has_room = false,
                outcome => outcome?,
            }
            turn_at += 2 * (attempt.steps() - before);
        }
        Ok(())
    };
    match by_parts::run(attempt, kernel, groups, &mut take_turn) {
        Err(Stop::Early(StopReason::Memory | StopReason::Depth)) if has_room => loop {
            by_edges.visit_next(attempt)?;
        },
        outcome => outcome,
    }
}

/// The search by parts alone. It offers every cut that is lighter than the attempt's final weight.
pub(super) fn by_parts_alone(
    attempt: &mut Attempt<'_>,
    kernel: &Edges,
    groups: &Assignment,
) -> Result<(), Stop> {
    by_parts::run(attempt, kernel, groups, &mut |_| Ok(()))
}
