//! Jet refinement (Gilbert, Madduri, Boman and Rajamanickam, 2024): many moves at once that ignore
//! the limits, which are restored after each round.
//!
//! It can move a hub into a full part, which no single move within the capacities can.

use std::hint::select_unpredictable;

use kcut_core::{Node, threads};

use super::restore_limits;
use crate::Random;
use crate::effort::Jet;
use crate::model::{Move, Split};
use crate::multilevel::search::Search;

/// A move's rank among all proposals, which is positive, and its part. With a plain tuple, a table
/// of none is all zeros, which the system hands out only as they are used.
type Proposal = (u32, u32);
const NO_PROPOSAL: Proposal = (0, 0);

/// Stops after a few rounds in a row with next to no gain, and goes back to the best state.
pub(super) fn run(search: &Search<'_>, split: &mut Split<'_>, effort: Jet, random: &mut Random) {
    let mut proposals = vec![NO_PROPOSAL; split.graph.node_count()];
    let mut is_resting = vec![false; split.graph.node_count()];
    let (mut best, mut since_best, mut last_moves) = (split.full_score(), Vec::new(), Vec::new());
    let mut idle_rounds = 0;
    while idle_rounds < effort.patience && !search.control.must_stop() {
        let proposed = filter_map(split, split.gains.near_boundary(), |node| {
            let proposal = propose(split, node, effort.tolerance);
            Some((node, proposal.filter(|_| !is_resting[node])?))
        });
        proposed.iter().for_each(|&(node, proposal)| proposals[node] = proposal);
        last_moves.drain(..).for_each(|(node, _)| is_resting[node] = false);
        last_moves = filter_map(split, &proposed, |(node, (_, to))| {
            still_gains(split, &proposals, node).then_some((node, to))
        });

        for &(node, _) in &last_moves {
            since_best.push((node, split.parts[node]));
            is_resting[node] = true;
        }
        split.assign_all(last_moves.iter().copied());
        proposed.iter().for_each(|&(node, _)| proposals[node] = NO_PROPOSAL);
        since_best.extend(restore_limits(search, split, random));

        let score = split.full_score();
        let is_progress = (score.cost as f64) < best.cost as f64 * (1.0 - effort.least_gain);
        idle_rounds = if is_progress && score < best { 0 } else { idle_rounds + 1 };
        if score <= best {
            best = score;
            since_best.clear();
        }
    }
    split.assign_all(since_best.into_iter().rev());
}

/// The node's best move, unless that loses much of its weight into its own part.
#[inline(always)]
fn propose(split: &Split<'_>, node: Node, tolerance: f64) -> Option<Proposal> {
    let Move { to, gain } = match split.loads.has_affinities() {
        true => best_permitted_move(split, node),
        false => split.gains.best_of_all_moves(node),
    }?;
    let tolerated_loss = (tolerance * split.gains.attachment(node, to) as f64) as i64;
    let is_promising = -gain < tolerated_loss.max(1);
    // The gain only ranks the proposals, so it does no harm to cap it.
    let rank = (gain + (1 << 31)).clamp(1, u32::MAX.into()) as u32;
    (is_promising && split.graph.is_free(node)).then_some((rank, to))
}

#[cold]
fn best_permitted_move(split: &Split<'_>, node: Node) -> Option<Move> {
    split.gains.best_move(node, |to| split.loads.permits(node, to), |_| 0)
}

/// Whether the move loses nothing once all neighbours with better proposals have made theirs.
fn still_gains(split: &Split<'_>, proposals: &[Proposal], node: Node) -> bool {
    let (own_rank, own_part) = proposals[node];
    let part_then = |other: Node| {
        let (rank, to) = proposals[other];
        select_unpredictable((rank, other) > (own_rank, node), to, split.parts[other])
    };
    split.gains.gain_if(node, [split.parts[node], own_part], part_then) >= 0
}

/// Each item stands for a node, which tells how much work it is.
fn filter_map<T: Copy + Sync, R: Send>(
    split: &Split<'_>,
    items: &[T],
    keep: impl Fn(T) -> Option<R> + Send + Sync,
) -> Vec<R> {
    threads::filter_map(items.len(), split.graph.work_of(items.len()), |place| keep(items[place]))
}
