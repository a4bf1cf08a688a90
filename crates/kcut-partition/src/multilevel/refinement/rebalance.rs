//! Bringing parts within their capacities, by the moves that lose least for the size that they shift.

use std::collections::BinaryHeap;

use kcut_core::{Heap, Node, threads};

use crate::model::{Measure, Move, Size, Split};

/// Draining one resource may overfill a part in another. So they take turns, at most this often.
const MOST_TURNS: usize = 8;

/// Among so few nodes, the best move is often that of a loose piece deep in its part.
const FEW_NODES: usize = 2000;

/// On a large level with hubs, a move does not queue a neighbour anew that has this many times their edge's weight.
const SLIGHT_SHARE: u32 = 16;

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
            if split.graph.node_count() > FEW_NODES && split.has_thin_boundary() {
                shift(split, Goal::Drain(measure), Among::Boundary, &mut moves);
            }
            shift(split, Goal::Drain(measure), Among::All, &mut moves);
        }
        if split.loads.violation() == before {
            break;
        }
    }
    if split.loads.violation() > 0 {
        shift(split, Goal::Fill, Among::All, &mut moves);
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

/// The nodes from which moves start. They spread to the neighbours of those that have moved.
#[derive(Clone, Copy)]
enum Among {
    /// On a mesh these are few, and nearly always enough.
    Boundary,
    All,
}

fn shift(split: &mut Split<'_>, goal: Goal, among: Among, moves: &mut Vec<(Node, u32)>) {
    let Some(mut needs) = Needs::new(split, goal) else { return };

    // If most nodes lie on the boundary, one move hardly changes which moves are best. So on a huge level,
    // where updates are slow, the gains are brought up to date only at the end.
    let (gains_wait, earlier) = (split.graph.is_huge() && !split.has_thin_boundary(), moves.len());
    let candidates = candidates(split, goal, among, needs.fallback);
    let mut queue = if gains_wait && goal != Goal::Fill {
        Queue::sorted(candidates)
    } else {
        Queue::heap(candidates)
    };
    let skips_slight_edges = split.graph.is_large() && split.graph.has_hubs();
    while needs.unmet > 0
        && let Some((queued, node)) = queue.pop()
    {
        let Some((current, to)) = goal.best_move(split, node, needs.fallback) else { continue };
        if current < queued {
            queue.push((current, node));
            continue;
        }
        let from = split.parts[node];
        if gains_wait {
            split.place(node, to);
        } else {
            split.assign(node, to);
        }
        moves.push((node, from));
        needs.record_move(split, from, to);
        if !gains_wait {
            split.graph.for_each_neighbour(node, |arc| {
                if split.parts[arc.head] != to
                    && (!skips_slight_edges
                        || arc.weight >= split.graph.degrees[arc.head] / SLIGHT_SHARE)
                    && let Some((priority, _)) = goal.best_move(split, arc.head, needs.fallback)
                {
                    queue.push((priority, arc.head));
                }
            });
        }
    }
    if gains_wait {
        split.settle(&moves[earlier..]);
    }
}

/// Nodes by their priorities. Where much of a huge queue is taken, sorting it is several times as quick as a heap.
struct Queue {
    rising: Vec<(i64, Node)>,
    others: BinaryHeap<(i64, Node)>,
}

impl Queue {
    fn heap(entries: Vec<(i64, Node)>) -> Self {
        Self { rising: Vec::new(), others: entries.into() }
    }

    fn sorted(mut entries: Vec<(i64, Node)>) -> Self {
        entries.sort_unstable();
        Self { rising: entries, others: BinaryHeap::new() }
    }

    fn push(&mut self, entry: (i64, Node)) {
        self.others.push(entry);
    }

    fn pop(&mut self) -> Option<(i64, Node)> {
        if self.rising.last() > self.others.peek() { self.rising.pop() } else { self.others.pop() }
    }
}

/// How far the parts are from a goal.
struct Needs {
    goal: Goal,
    /// The parts, by how much each should take.
    neediest: Heap,
    /// The number of parts that miss the goal.
    unmet: usize,
    /// Where a node goes that has no better part beside it.
    fallback: u32,
}

impl Needs {
    /// `None` if the goal is reached.
    fn new(split: &Split<'_>, goal: Goal) -> Option<Self> {
        let needs = split.part_numbers().map(|part| goal.need(split, part));
        let unmet = needs.clone().filter(|&need| goal.is_missed_by(need)).count();
        if unmet == 0 {
            return None;
        }
        let mut neediest = Heap::new(split.part_count());
        (0..).zip(needs).for_each(|(part, need)| neediest.set(Node(part), need));
        Some(Self { goal, fallback: neediest.top()?.0, neediest, unmet })
    }

    fn record_move(&mut self, split: &Split<'_>, from: u32, to: u32) {
        let goal = self.goal;
        for part in [from, to] {
            let (before, now) = (self.neediest.priority(Node(part)), goal.need(split, part));
            self.unmet += usize::from(goal.is_missed_by(now));
            self.unmet -= usize::from(before.is_some_and(|need| goal.is_missed_by(need)));
            self.neediest.set(Node(part), now);
        }
        if to == self.fallback || split.loads.gauge(goal.measure()).is_within_capacity(from) {
            self.fallback = self.neediest.top().map_or(to, |part| part.0);
        }
    }
}

/// The nodes that have a move toward the goal, each after the priority of its best.
fn candidates(split: &Split<'_>, goal: Goal, among: Among, fallback: u32) -> Vec<(i64, Node)> {
    // Most nodes lie in parts that need not give, and this is the cheapest way past them.
    let should_give = Vec::from_iter(split.part_numbers().map(|it| goal.should_give(split, it)));
    let candidate = |node: Node| {
        let best =
            should_give[split.parts[node] as usize].then(|| goal.best_move(split, node, fallback));
        Some((best??.0, node))
    };
    let (graph, near) = (split.graph, split.gains.near_boundary());
    match among {
        Among::Boundary => {
            threads::filter_map(near.len(), graph.work_of(near.len()), |it| candidate(near[it]))
        }
        Among::All => {
            threads::filter_map(graph.node_count(), graph.work(), |it| candidate(Node::new(it)))
        }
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

    /// How much the part should take.
    fn need(self, split: &Split<'_>, part: u32) -> Size {
        let gauge = split.loads.gauge(self.measure());
        if self == Self::Fill { gauge.lack(part) } else { gauge.room(part) }
    }

    fn is_missed_by(self, need: Size) -> bool {
        if self == Self::Fill { need > 0 } else { need < 0 }
    }

    #[inline]
    fn should_give(self, split: &Split<'_>, part: u32) -> bool {
        self == Self::Fill || split.loads.gauge(self.measure()).room(part) < 0
    }

    /// With several resources, the least overall size is only a floor, which counts for less than their limits.
    #[inline(always)]
    fn may_leave(self, split: &Split<'_>, node: Node) -> bool {
        match self {
            Self::Drain(Measure::Resource(_)) => {
                split.graph.is_free(node) && !split.is_indispensable(node)
            }
            _ => split.may_leave(node),
        }
    }

    /// The [`priority`] of the node's best move toward the goal, and the part that it leads to.
    #[inline(always)]
    fn best_move(self, split: &Split<'_>, node: Node, fallback: u32) -> Option<(i64, u32)> {
        let from = split.parts[node];
        if !self.should_give(split, from) || !self.may_leave(split, node) {
            return None;
        }
        let beside = split.gains.best_move(node, |to| self.should_take(split, node, to), |_| 0);
        let Move { to, gain } = beside.or_else(|| {
            let to = match split.loads.permits(node, fallback) {
                true => {
                    Some(fallback).filter(|&to| to != from && self.should_take(split, node, to))
                }
                false => self.other_fallback(split, node),
            }?;
            Some(Move { to, gain: -split.gains.attachment(node, to) })
        })?;
        let shifted = match self {
            Self::Drain(Measure::Resource(_)) => relief(split, node, to),
            _ => split.loads.size_of(node),
        };
        Some((priority(gain, shifted), to))
    }

    /// The neediest part that should take a node whose affinities bar the usual one.
    #[cold]
    fn other_fallback(self, split: &Split<'_>, node: Node) -> Option<u32> {
        let others = split.part_numbers().filter(|&to| to != split.parts[node]);
        others
            .filter(|&to| self.should_take(split, node, to))
            .max_by_key(|&to| self.need(split, to))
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
