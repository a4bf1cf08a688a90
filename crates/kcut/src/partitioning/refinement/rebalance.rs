//! Bringing parts within their capacities, by the moves that lose least for the size that they shift.

use std::collections::{BTreeSet, BinaryHeap};

use crate::collections::Node;
use crate::partitioning::capacity::Size;
use crate::partitioning::objective::Move;
use crate::partitioning::state::Split;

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
    let mut needs = BTreeSet::from_iter(split.part_numbers().map(|part| goal.need(split, part)));
    let Some(mut fallback) = goal.neediest_part(&needs) else { return };
    let candidate = |split: &Split<'_>, node: Node, fallback: u32| {
        let best = goal.best_move(split, node, fallback)?;
        Some((priority(best.gain, split.loads.size_of(node)), node))
    };
    // Most nodes lie in parts that need not give, and this is the cheapest way past them.
    let should_give = Vec::from_iter(split.part_numbers().map(|it| goal.should_give(split, it)));
    let givers = split.graph.nodes().filter(|&node| should_give[split.parts[node] as usize]);
    let mut queue: BinaryHeap<_> =
        givers.filter_map(|node| candidate(split, node, fallback)).collect();
    while let Some((queued, node)) = queue.pop() {
        let Some(Move { to, gain }) = goal.best_move(split, node, fallback) else { continue };
        let current = priority(gain, split.loads.size_of(node));
        if current < queued {
            queue.push((current, node));
            continue;
        }
        let from = split.parts[node];
        for part in [from, to] {
            needs.remove(&goal.need(split, part));
        }
        split.assign(node, to);
        needs.extend([from, to].map(|part| goal.need(split, part)));
        moves.push((node, from));
        if to == fallback || split.loads.is_within_capacity(from) {
            let Some(neediest) = goal.neediest_part(&needs) else { return };
            fallback = neediest;
        }
        let outside = split.graph.neighbours(node).filter(|arc| split.parts[arc.head] != to);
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
    /// How much the part should take, and its number.
    fn need(self, split: &Split<'_>, part: u32) -> (Size, u32) {
        match self {
            Self::Drain => (split.loads.room(part), part),
            Self::Fill => (split.loads.lack(part), part),
        }
    }

    /// Where a node goes that has no better part beside it. `None` once the goal is reached.
    fn neediest_part(self, needs: &BTreeSet<(Size, u32)>) -> Option<u32> {
        let (&(least, _), &(most, neediest)) = (needs.first()?, needs.last()?);
        let is_reached = match self {
            Self::Drain => least >= 0,
            Self::Fill => most <= 0,
        };
        (!is_reached).then_some(neediest)
    }

    #[inline]
    fn should_give(self, split: &Split<'_>, part: u32) -> bool {
        self == Self::Fill || split.loads.room(part) < 0
    }

    /// The node's best move toward the goal.
    #[inline]
    fn best_move(self, split: &Split<'_>, node: Node, fallback: u32) -> Option<Move> {
        let (loads, from) = (&split.loads, split.parts[node]);
        if !self.should_give(split, from) || !split.may_leave(node) {
            return None;
        }
        let should_take =
            |part: u32| loads.fits(node, part) && (self == Self::Drain || loads.lack(part) > 0);
        let beside = split.gains.moves(node).filter(|it| should_take(it.to));
        beside.max_by_key(|it| it.gain).or_else(|| {
            let far = Move { to: fallback, gain: -split.gains.attachment(node) };
            (fallback != from && should_take(fallback)).then_some(far)
        })
    }
}
