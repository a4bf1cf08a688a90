//! Jet refinement (Gilbert, Madduri, Boman and Rajamanickam, 2024): many moves at once that ignore
//! the capacities, each round followed by rebalancing.
//!
//! It can move a hub into a full part, which no single move within the capacities can.

use rayon::prelude::*;

use super::rebalance;
use crate::collections::Node;
use crate::partitioning::objective::Move;
use crate::partitioning::search::Search;
use crate::partitioning::state::Split;

/// Shorter lists of nodes stay on one thread.
const PARALLEL_NODES: usize = 1 << 12;

/// A round that gains less than this share of the cut is idle.
const LEAST_GAIN: f64 = 0.001;

#[derive(Clone, Copy)]
struct Proposal {
    gain: i32,
    to: u32,
}

/// Stops after a few rounds in a row with next to no gain, and goes back to the best state.
pub(super) fn run(search: &Search<'_>, split: &mut Split<'_>) {
    let effort = search.effort;
    let mut proposals = vec![Proposal::NONE; split.graph.node_count()];
    let mut is_resting = vec![false; split.graph.node_count()];
    let (mut best, mut since_best, mut last_moves) = (split.score(), Vec::new(), Vec::new());
    let mut idle_rounds = 0;
    while idle_rounds < effort.jet_patience && !search.control.must_stop() {
        let candidates: Vec<Node> =
            split.gains.boundary().filter(|&node| !is_resting[node]).collect();
        let proposed = filter_map(&candidates, |node| {
            Some((node, propose(split, node, effort.jet_tolerance)?))
        });
        proposed.iter().for_each(|&(node, proposal)| proposals[node] = proposal);
        last_moves.drain(..).for_each(|node| is_resting[node] = false);
        last_moves =
            filter_map(&proposed, |(node, _)| still_gains(split, &proposals, node).then_some(node));

        for &node in &last_moves {
            since_best.push((node, split.parts[node]));
            split.assign(node, proposals[node].to);
            is_resting[node] = true;
        }
        proposed.iter().for_each(|&(node, _)| proposals[node] = Proposal::NONE);
        since_best.extend(rebalance::run(split));

        let is_progress = (split.score().cost as f64) < best.cost as f64 * (1.0 - LEAST_GAIN);
        idle_rounds = if is_progress && split.score() < best { 0 } else { idle_rounds + 1 };
        if split.score() <= best {
            best = split.score();
            since_best.clear();
        }
    }
    split.undo(since_best.into_iter());
}

impl Proposal {
    const NONE: Self = Self { gain: i32::MIN, to: 0 };
}

/// The node's best move, unless that loses much of what draws it to its own part.
fn propose(split: &Split<'_>, node: Node, tolerance: f64) -> Option<Proposal> {
    let Move { to, gain } = split.gains.best_move(node, |_| true, |_| 0)?;
    let tolerated_loss = (tolerance * split.gains.attachment(node, to) as f64).floor();
    let is_promising = gain >= 0 || (-gain as f64) < tolerated_loss;
    // The gain only ranks the proposals, so it does no harm to cap it.
    let gain = gain.clamp(-i64::from(i32::MAX), i32::MAX.into()) as i32;
    (is_promising && split.graph.is_free(node)).then_some(Proposal { gain, to })
}

/// Whether the move loses nothing once all neighbours with better proposals have made theirs.
fn still_gains(split: &Split<'_>, proposals: &[Proposal], node: Node) -> bool {
    let own = proposals[node];
    let part_then = |other: Node| match proposals[other] {
        better if (better.gain, other) > (own.gain, node) => better.to,
        _ => split.parts[other],
    };
    split.gains.gain_if(node, [split.parts[node], own.to], part_then) >= 0
}

fn filter_map<T: Copy + Sync, R: Send>(
    items: &[T],
    keep: impl Fn(T) -> Option<R> + Sync,
) -> Vec<R> {
    match items.len() < PARALLEL_NODES {
        true => items.iter().filter_map(|&item| keep(item)).collect(),
        false => items
            .par_iter()
            .with_min_len(PARALLEL_NODES / 2)
            .filter_map(|&item| keep(item))
            .collect(),
    }
}
