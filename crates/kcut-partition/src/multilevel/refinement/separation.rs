//! Meeting a level's affinities, by moving each misplaced node to where it does the least harm (Minton, Johnston,
//! Philips and Laird, 1992).
//!
//! That may overfill a part, or bring a rival into one. So passes of such moves take turns with the restoring of
//! the other limits.

use std::cmp::Reverse;

use kcut_core::Node;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::Random;
use crate::model::Split;

/// It gives up after this many passes in a row that come no closer to the limits.
const PATIENCE: usize = 8;

/// Moves, each a node with the part that it left.
type Moves = Vec<(Node, u32)>;

/// Ends in the best state that any pass has reached.
pub(super) fn run(
    split: &mut Split<'_>,
    restore_others: impl Fn(&mut Split<'_>, &mut Random) -> Moves,
    random: &mut Random,
) -> Moves {
    let mut moves = move_misplaced(split, clashes, random);
    moves.extend(restore_others(split, random));
    let (mut best, mut kept, mut idle_passes) = (split.full_score(), moves.len(), 0);
    while !best.is_legal() && idle_passes < PATIENCE {
        let moved = move_misplaced(split, clashes_or_crowds, random);
        if moved.is_empty() {
            break;
        }
        moves.extend(moved);
        moves.extend(restore_others(split, random));
        let score = split.full_score();
        let is_closer = (score.strays, score.violation) < (best.strays, best.violation);
        if is_closer {
            (best, kept) = (score, moves.len());
        }
        idle_passes = if is_closer { 0 } else { idle_passes + 1 };
    }
    split.undo(moves.drain(kept..));
    moves
}

fn clashes(split: &Split<'_>, node: Node) -> bool {
    split.loads.clashes(node, split.parts[node])
}

/// A part that rebalancing has left too full holds nodes that fit nowhere else. One must then push others out.
fn clashes_or_crowds(split: &Split<'_>, node: Node) -> bool {
    clashes(split, node) || split.loads.is_overfull(split.parts[node])
}

/// Of two rivals, the one with the better move goes first, and the other can then stay.
fn move_misplaced(
    split: &mut Split<'_>,
    is_misplaced: fn(&Split<'_>, Node) -> bool,
    random: &mut Random,
) -> Moves {
    let graph = split.graph;
    let movable = graph.nodes().filter(|&it| graph.affinities.concern(it) && graph.is_free(it));
    let mut misplaced = Vec::from_iter(movable.filter(|&node| is_misplaced(split, node)));
    misplaced.shuffle(random);
    misplaced.sort_by_cached_key(|&node| Reverse(split.best_move(node).map(|it| it.gain)));

    let mut moves = Vec::new();
    for node in misplaced {
        if is_misplaced(split, node)
            && let Some(to) = destination(split, node, random)
        {
            moves.push((node, split.parts[node]));
            split.assign(node, to);
        }
    }
    moves
}

/// A neighbouring part that the node fits, or else any such part, or else the one whose limits it breaks least.
fn destination(split: &Split<'_>, node: Node, random: &mut Random) -> Option<u32> {
    if let Some(beside) = split.best_move(node) {
        return Some(beside.to);
    }
    let (from, count) = (split.parts[node], split.part_count() as u32);
    let first = random.random_range(0..count);
    let is_allowed = |&to: &u32| to != from && split.graph.affinities.allow(node, to);
    let others = (first..count).chain(0..first).filter(is_allowed);
    let fitting = others.clone().find(|&to| split.loads.fits(node, to));
    fitting.or_else(|| others.min_by_key(|&to| split.loads.violation_added(node, [from, to], None)))
}
