//! Bringing parts within their limits, by the moves that lose least for the size that they shift.

use std::collections::BinaryHeap;

use crate::collections::Node;
use crate::multilevel::Size;
use crate::multilevel::split::Split;

/// Returns the moves, each a node with the part that it left. Every one lessens the violation.
pub(super) fn run(split: &mut Split<'_>) -> Vec<(Node, u32)> {
    let mut moves = Vec::new();
    for goal in [Goal::Drain, Goal::Fill] {
        if split.score().violation > 0 {
            shift(split, goal, &mut moves);
        }
    }
    moves
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// Move nodes out of the parts that are too large.
    Drain,
    /// Move nodes into those that are too small.
    Fill,
}

fn shift(split: &mut Split<'_>, goal: Goal, moves: &mut Vec<(Node, u32)>) {
    let Some(mut fallback) = goal.neediest_part(split) else { return };
    let candidate = |split: &Split<'_>, node: Node, fallback: u32| {
        let (gain, _) = goal.best_move(split, node, fallback)?;
        Some((priority(gain, split.graph.sizes[node]), node))
    };
    let mut queue: BinaryHeap<_> =
        split.graph.nodes().filter_map(|node| candidate(split, node, fallback)).collect();
    while let Some((queued, node)) = queue.pop() {
        let Some((gain, to)) = goal.best_move(split, node, fallback) else { continue };
        let current = priority(gain, split.graph.sizes[node]);
        if current < queued {
            queue.push((current, node));
            continue;
        }
        let from = split.parts[node];
        split.assign(node, to);
        moves.push((node, from));
        let has_changed = to == fallback
            || split.limits[from as usize].violation(split.loads[from as usize]) == 0;
        match if has_changed { goal.neediest_part(split) } else { Some(fallback) } {
            Some(part) => fallback = part,
            None => return,
        }
        let outside = split.graph.ties(node).filter(|arc| split.parts[arc.head] != to);
        queue.extend(outside.filter_map(|arc| candidate(split, arc.head, fallback)));
    }
}

/// A loss counts for each unit of size, and a gain is the better the more size it brings along.
fn priority(gain: i64, size: Size) -> i64 {
    // Positive floats are ordered as their bits are.
    match gain {
        ..0 => -((-gain as f64 / size as f64).to_bits() as i64),
        _ => (gain as f64 * size as f64).to_bits() as i64,
    }
}

impl Goal {
    /// Where a node goes that has no better part beside it. `None` once the goal is reached.
    fn neediest_part(self, split: &Split<'_>) -> Option<u32> {
        let room = |part: u32| split.limits[part as usize].most - split.loads[part as usize];
        let lack = |part: u32| split.limits[part as usize].least - split.loads[part as usize];
        let mut parts = 0..split.part_count() as u32;
        match self {
            Self::Drain => parts
                .clone()
                .max_by_key(|&part| room(part))
                .filter(|_| parts.any(|part| room(part) < 0)),
            Self::Fill => parts.max_by_key(|&part| lack(part)).filter(|&part| lack(part) > 0),
        }
    }

    /// The gain and the part of the node's best move toward the goal.
    #[inline]
    fn best_move(self, split: &Split<'_>, node: Node, fallback: u32) -> Option<(i64, u32)> {
        let from = split.parts[node];
        let is_too_large = split.loads[from as usize] > split.limits[from as usize].most;
        if self == Self::Drain && !is_too_large || !split.may_leave(node) {
            return None;
        }
        let is_too_small =
            |part: u32| split.loads[part as usize] < split.limits[part as usize].least;
        let is_open = |part: u32| {
            split.has_room_for(node, part) && (self == Self::Drain || is_too_small(part))
        };
        let beside =
            split.connections(node).filter(|it| is_open(it.part)).max_by_key(|it| it.weight);
        match beside {
            Some(best) => Some((i64::from(best.weight) - split.internal(node), best.part)),
            None => {
                (fallback != from && is_open(fallback)).then(|| (-split.internal(node), fallback))
            }
        }
    }
}
