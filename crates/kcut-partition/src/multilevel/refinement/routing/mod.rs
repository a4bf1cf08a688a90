//! Meeting the capacities by passing size along paths of neighbouring parts (Sanders and Schulz, 2013).
//!
//! A part that is too large may have only full neighbours. Sending its nodes straight to a distant part
//! with room would leave them there as stray pieces. Here each part on the way takes some nodes on one
//! side, and gives some on the other. A part that is too small draws size toward itself in the same way.

mod outlets;

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::RangeInclusive;

use kcut_core::Node;

use self::outlets::Outlets;
use crate::model::{Guard, Measure, Size, Split};

/// Each step of a path costs this share of its node's weight, beyond what the move loses. No gain makes it
/// cheaper than the second share.
const STEP_COST: f32 = 0.08;
const LEAST_STEP_COST: f32 = 0.02;

/// Balancing ends once the searches that did not help have visited so many parts, and so many more for
/// each part that was outside its capacity.
const WASTED_VISITS: usize = 100;
const WASTED_VISITS_PER_PART: usize = 20;

/// An exact amount is given up after so many moves in the wrong direction.
const MOST_RETURNS: usize = 12;

/// Makes moves that can be taken back, and knows the best nodes on each border throughout.
pub(super) struct Router {
    outlets: Outlets,
    /// Nodes that the guard has stopped. They are offered again after the next balancing.
    stopped: Vec<Node>,
    pub(super) guard: Guard,
    /// Each move, with the part that it left.
    pub(super) moves: Vec<(Node, u32)>,
    visits: Vec<Visit>,
    search: u32,
}

/// How a search for a path has reached a part.
#[derive(Clone, Copy, Default)]
struct Visit {
    search: u32,
    cost: f32,
    previous: u32,
    /// The size of the node that would cross from the previous part, or to it.
    size: Size,
}

#[derive(Clone, Copy)]
enum Goal {
    Drain,
    Fill,
}

/// How closely each step of a path keeps to the amount that it should pass on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Amounts {
    /// It passes whole nodes until there is enough.
    Rough,
    /// It also takes nodes back, so that only the difference of their sizes crosses. That fills the last gaps
    /// where sizes are uneven.
    Exact,
}

impl Goal {
    /// How far the part is beyond the limit in question. If this is negative, the part can help others.
    fn need(self, split: &Split<'_>, part: u32) -> Size {
        match self {
            Self::Drain => -split.loads.room(part),
            Self::Fill => split.loads.gauge(Measure::Overall).lack(part),
        }
    }

    /// Who gives and who takes, where a path leads from `part` to `next`.
    fn giver_and_taker(self, part: u32, next: u32) -> [u32; 2] {
        match self {
            Self::Drain => [part, next],
            Self::Fill => [next, part],
        }
    }
}

impl Router {
    pub(super) fn new(split: &Split<'_>, guard: Guard) -> Self {
        Self {
            outlets: Outlets::new(split),
            stopped: Vec::new(),
            guard,
            moves: Vec::new(),
            visits: vec![Visit::default(); split.part_count()],
            search: 0,
        }
    }

    pub(super) fn assign(&mut self, split: &mut Split<'_>, node: Node, to: u32) {
        self.moves.push((node, split.parts[node]));
        self.assign_and_offer(split, node, to);
    }

    /// Takes back all moves but the first `kept`.
    pub(super) fn undo(&mut self, split: &mut Split<'_>, kept: usize) {
        while self.moves.len() > kept
            && let Some((node, from)) = self.moves.pop()
        {
            self.assign_and_offer(split, node, from);
        }
    }

    /// Moves the node, unless that would empty its part or the guard stops it. True if it has moved.
    pub(super) fn try_to_assign(&mut self, split: &mut Split<'_>, node: Node, to: u32) -> bool {
        let is_allowed = !split.is_indispensable(node) && self.guard.allows(split, node, to);
        if is_allowed {
            self.assign(split, node, to);
        }
        is_allowed
    }

    /// The free nodes of the first part that touch the second.
    pub(super) fn side_of_border(&mut self, split: &Split<'_>, pair: [u32; 2]) -> Vec<Node> {
        self.outlets.nodes(split, pair)
    }

    /// Brings these parts within their capacities, or as near as it can.
    pub(super) fn balance(&mut self, split: &mut Split<'_>, parts: impl Iterator<Item = u32>) {
        let (mut parts, earlier_moves) = (Vec::from_iter(parts), self.moves.len());
        self.balance_by(split, Amounts::Rough, &parts);
        if split.loads.violation() > 0 {
            parts.extend(
                self.moves[earlier_moves..]
                    .iter()
                    .flat_map(|&(node, from)| [from, split.parts[node]]),
            );
            parts.sort_unstable();
            parts.dedup();
            self.balance_by(split, Amounts::Exact, &parts);
        }
    }

    fn balance_by(&mut self, split: &mut Split<'_>, amounts: Amounts, parts: &[u32]) {
        let mut waiting = VecDeque::from_iter(
            parts.iter().copied().filter(|&it| !split.loads.is_within_capacity(it)),
        );
        let (mut least_violation, mut kept) = (split.loads.violation(), self.moves.len());
        let mut patience = WASTED_VISITS + WASTED_VISITS_PER_PART * waiting.len();
        while patience > 0
            && let Some(part) = waiting.pop_front()
        {
            if split.loads.is_within_capacity(part) {
                continue;
            }
            let goal = if split.loads.room(part) < 0 { Goal::Drain } else { Goal::Fill };
            let (path, visited) = self.cheapest_path(split, (goal, amounts), part);
            self.pass_along(split, (goal, amounts), &path);
            if split.loads.violation() < least_violation {
                (least_violation, kept) = (split.loads.violation(), self.moves.len());
            } else if amounts == Amounts::Exact {
                // Its many moves would fray the borders for nothing.
                self.undo(split, kept);
                patience = patience.saturating_sub(visited);
                continue;
            } else {
                patience = patience.saturating_sub(visited);
            }
            waiting.extend(path.into_iter().filter(|&it| !split.loads.is_within_capacity(it)));
        }
        self.undo(split, kept);
        while let Some(node) = self.stopped.pop() {
            self.outlets.offer(split, node);
        }
    }

    /// The parts from `first` to one that can help it, by Dijkstra's algorithm, or none if there is no way.
    /// Also returns the number of parts visited.
    fn cheapest_path(
        &mut self,
        split: &Split<'_>,
        (goal, amounts): (Goal, Amounts),
        first: u32,
    ) -> (Vec<u32>, usize) {
        self.search += 1;
        let (mut visited, mut neighbours) = (0, Vec::new());
        self.visits[first as usize] =
            Visit { search: self.search, cost: 0.0, previous: first, size: 1 };
        // Positive floats are ordered as their bits are.
        let mut queue = BinaryHeap::from([Reverse((0_f32.to_bits(), first))]);
        while let Some(Reverse((bits, part))) = queue.pop() {
            let visit = self.visits[part as usize];
            if bits > visit.cost.to_bits() {
                continue;
            }
            visited += 1;
            let least_help = if amounts == Amounts::Exact { 1 } else { visit.size };
            if goal.need(split, part) + least_help <= 0 {
                return (self.path_to(part), visited);
            }
            neighbours.extend(self.outlets.neighbours(split, part));
            for next in neighbours.drain(..) {
                let known = Some(self.visits[next as usize]).filter(|it| it.search == self.search);
                if known.is_some_and(|it| it.cost <= visit.cost) {
                    continue;
                }
                let Some((node, gain)) = self.outlets.best(split, goal.giver_and_taker(part, next))
                else {
                    continue;
                };
                let (weight, size) =
                    (split.gains.most_gain(node) as f32, split.loads.size_of(node));
                let cost =
                    visit.cost + (STEP_COST * weight - gain as f32).max(LEAST_STEP_COST * weight);
                if known.is_none_or(|it| cost < it.cost) {
                    self.visits[next as usize] =
                        Visit { search: self.search, cost, previous: part, size };
                    queue.push(Reverse((cost.to_bits(), next)));
                }
            }
        }
        (Vec::new(), visited)
    }

    fn path_to(&self, last: u32) -> Vec<u32> {
        let previous =
            |&part: &u32| Some(self.visits[part as usize].previous).filter(|&it| it != part);
        let mut path = Vec::from_iter(std::iter::successors(Some(last), previous));
        path.reverse();
        path
    }

    /// Passes on half of what the first part needs and the last can bear. The rest may find a cheaper path
    /// by then. A part on the way keeps what it can.
    fn pass_along(
        &mut self,
        split: &mut Split<'_>,
        (goal, amounts): (Goal, Amounts),
        path: &[u32],
    ) {
        let &[first, .., last] = path else { return };
        let bearable = -goal.need(split, last);
        let mut amount = (goal.need(split, first).min(bearable) + 1) / 2;
        let most = if amounts == Amounts::Exact { bearable } else { Size::MAX };
        for step in path.windows(2) {
            let slack = (-goal.need(split, step[1])).max(0);
            amount =
                self.pass(split, goal.giver_and_taker(step[0], step[1]), amount..=most) - slack;
            if amount <= 0 {
                return;
            }
        }
    }

    /// Moves the best nodes across a border until the size that has crossed is as `wanted`, and returns that size.
    /// It may be another if the nodes run out.
    fn pass(
        &mut self,
        split: &mut Split<'_>,
        [from, to]: [u32; 2],
        wanted: RangeInclusive<Size>,
    ) -> Size {
        let (mut passed, mut returns, mut resting) = (0, 0, Vec::new());
        while !wanted.contains(&passed) && returns < MOST_RETURNS {
            let is_too_much = passed > *wanted.end();
            let [giver, taker] = if is_too_much { [to, from] } else { [from, to] };
            let Some((node, _)) = self.outlets.best(split, [giver, taker]) else { break };
            // A node that has just crossed is the best one to send back, which would get nowhere.
            let has_moved = !resting.contains(&node) && self.try_to_assign(split, node, taker);
            if has_moved {
                passed += if is_too_much { -1 } else { 1 } * split.loads.size_of(node);
                returns += usize::from(is_too_much);
                resting.extend((*wanted.end() < Size::MAX).then_some(node));
            } else {
                self.outlets.withdraw(node);
                self.stopped.push(node);
            }
        }
        passed
    }

    fn assign_and_offer(&mut self, split: &mut Split<'_>, node: Node, to: u32) {
        split.assign(node, to);
        self.outlets.offer(split, node);
        for arc in split.graph.arcs(node) {
            self.outlets.offer(split, arc.head);
        }
    }
}
