//! Bringing parts within their capacities, by the moves that lose least for the size that they shift.

use std::collections::{BTreeSet, BinaryHeap};

use crate::collections::Node;
use crate::partitioning::capacity::{Measure, Size};
use crate::partitioning::objective::Move;
use crate::partitioning::state::Split;

/// Draining one resource may overfill a part in another. So they take turns, at most this often.
const MOST_TURNS: usize = 8;

/// Returns the moves, each a node with the part that it left. Every one lessens the violation.
pub(super) fn run(split: &mut Split<'_>) -> Vec<(Node, u32)> {
    let mut moves = Vec::new();
    let turns = if split.loads.has_several_resources() { MOST_TURNS } else { 1 };
    for _ in 0..turns {
        let before = split.loads.violation();
        if before == 0 {
            return moves;
        }
        for measure in split.loads.violated_measures() {
            shift(split, Goal::Drain(measure), &mut moves);
        }
        if split.loads.violation() == before {
            break;
        }
    }
    if split.loads.violation() > 0 {
        shift(split, Goal::Fill, &mut moves);
    }
    moves
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// Move nodes out of the parts that are too large in this measure.
    Drain(Measure),
    /// Move nodes into those that are too small.
    Fill,
}

fn shift(split: &mut Split<'_>, goal: Goal, moves: &mut Vec<(Node, u32)>) {
    let mut needs = BTreeSet::from_iter(split.part_numbers().map(|part| goal.need(split, part)));
    let Some(mut fallback) = goal.neediest_part(&needs) else { return };
    let candidate = |split: &Split<'_>, node: Node, fallback: u32| {
        Some((goal.best_move(split, node, fallback)?.0, node))
    };
    // Most nodes lie in parts that need not give, and this is the cheapest way past them.
    let should_give = Vec::from_iter(split.part_numbers().map(|it| goal.should_give(split, it)));
    let givers = split.graph.nodes().filter(|&node| should_give[split.parts[node] as usize]);
    let mut queue: BinaryHeap<_> =
        givers.filter_map(|node| candidate(split, node, fallback)).collect();
    while let Some((queued, node)) = queue.pop() {
        let Some((current, to)) = goal.best_move(split, node, fallback) else { continue };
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
        if to == fallback || split.loads.gauge(goal.measure()).is_within_capacity(from) {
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
    #[inline]
    fn measure(self) -> Measure {
        match self {
            Self::Drain(measure) => measure,
            Self::Fill => Measure::Overall,
        }
    }

    /// How much the part should take, and its number.
    fn need(self, split: &Split<'_>, part: u32) -> (Size, u32) {
        let gauge = split.loads.gauge(self.measure());
        (if self == Self::Fill { gauge.lack(part) } else { gauge.room(part) }, part)
    }

    /// Where a node goes that has no better part beside it. `None` once the goal is reached.
    fn neediest_part(self, needs: &BTreeSet<(Size, u32)>) -> Option<u32> {
        let (&(least, _), &(most, neediest)) = (needs.first()?, needs.last()?);
        let is_reached = if self == Self::Fill { most <= 0 } else { least >= 0 };
        (!is_reached).then_some(neediest)
    }

    #[inline]
    fn should_give(self, split: &Split<'_>, part: u32) -> bool {
        self == Self::Fill || split.loads.gauge(self.measure()).room(part) < 0
    }

    /// The [`priority`] of the node's best move toward the goal, and the part that it leads to.
    #[inline]
    fn best_move(self, split: &Split<'_>, node: Node, fallback: u32) -> Option<(i64, u32)> {
        let from = split.parts[node];
        if !self.should_give(split, from) || !split.may_leave(node) {
            return None;
        }
        let beside = split.gains.best_move(node, |to| self.should_take(split, node, to), |_| 0);
        let Move { to, gain } = beside.or_else(|| {
            let far = Move { to: fallback, gain: -split.gains.attachment(node, fallback) };
            (fallback != from && self.should_take(split, node, fallback)).then_some(far)
        })?;
        let shifted = match self {
            Self::Drain(Measure::Resource(_)) => relief(split, node, to),
            _ => split.loads.size_of(node),
        };
        Some((priority(gain, shifted), to))
    }

    /// With several resources, every part may be full in one of them. So a node need not fit, as long as
    /// it overfills its new part by less than it relieves the old.
    #[inline(always)]
    fn should_take(self, split: &Split<'_>, node: Node, part: u32) -> bool {
        let loads = &split.loads;
        match self {
            Self::Drain(Measure::Overall) => loads.fits(node, part),
            Self::Drain(Measure::Resource(_)) => relief(split, node, part) > 0,
            Self::Fill => loads.gauge(Measure::Overall).lack(part) > 0 && loads.fits(node, part),
        }
    }
}

/// What a move takes off the violation.
#[inline(never)]
fn relief(split: &Split<'_>, node: Node, to: u32) -> Size {
    -split.loads.violation_added(node, [split.parts[node], to], None)
}
