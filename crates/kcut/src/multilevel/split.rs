//! A partition that is being improved, with what each move would gain.

use super::connections::{Connection, Connections};
use super::nets::Net;
use super::spans::Spans;
use super::{Level, Limits, Size};
use crate::collections::{Assignment, Node};

/// A partition of one level, with its quality.
#[derive(Clone)]
pub(crate) struct Solution {
    pub(crate) parts: Vec<u32>,
    pub(super) score: Score,
}

impl Solution {
    pub(crate) fn is_feasible(&self) -> bool {
        self.score.strays == 0 && self.score.violation == 0
    }

    /// The weight of the cut, in the level's units.
    pub(crate) fn weight(&self) -> i64 {
        self.score.weight
    }

    /// The better of two, or the first if they tie.
    pub(crate) fn better(self, other: Self) -> Self {
        if other.score < self.score { other } else { self }
    }
}

/// Lower is better, and meeting the limits comes before a light cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// The pieces of parts beyond one each, if parts must be connected.
    pub(super) strays: usize,
    /// How far all parts together lie outside their limits.
    pub(super) violation: Size,
    pub(super) weight: i64,
}

pub(super) struct Split<'a> {
    pub(super) graph: &'a Level,
    pub(super) limits: &'a [Limits],
    pub(super) parts: Vec<u32>,
    /// The size of each part.
    pub(super) loads: Vec<Size>,
    pub(super) spans: Spans<'a>,
    weight: i64,
    violation: Size,
    connections: Connections,
}

impl<'a> Split<'a> {
    pub(super) fn new(graph: &'a Level, limits: &'a [Limits], parts: Vec<u32>) -> Self {
        Self::with_boundary_among(graph, limits, parts, graph.nodes())
    }

    /// The split of a finer graph that `parts` of its contraction stand for. Only the members of
    /// clusters on the boundary need a look.
    pub(super) fn project(
        graph: &'a Level,
        limits: &'a [Limits],
        clusters: &Assignment,
        (parts, is_on_boundary): (&[u32], &[bool]),
    ) -> Self {
        let parts = clusters.of.iter().map(|&cluster| parts[cluster as usize]).collect();
        let candidates = graph.nodes().filter(|&node| is_on_boundary[clusters.node(node)]);
        Self::with_boundary_among(graph, limits, parts, candidates)
    }

    fn with_boundary_among(
        graph: &'a Level,
        limits: &'a [Limits],
        parts: Vec<u32>,
        candidates: impl Iterator<Item = Node>,
    ) -> Self {
        let mut loads = vec![0; limits.len()];
        parts.iter().zip(&graph.sizes).for_each(|(&part, size)| loads[part as usize] += size);
        let mut split = Self {
            graph,
            limits,
            spans: Spans::new(&graph.nets, &parts),
            parts,
            violation: limits
                .iter()
                .zip(&loads)
                .map(|(limits, &load)| limits.violation(load))
                .sum(),
            loads,
            weight: 0,
            connections: Connections::new(&graph.degrees, limits.len()),
        };
        for node in candidates {
            for arc in graph.arcs(node) {
                let part = split.parts[arc.head];
                if part != split.parts[node] {
                    *split.connections.internal_mut(node) -= arc.weight;
                    split.connect(node, part, arc.weight);
                    split.weight += i64::from(arc.weight);
                }
            }
        }
        split.weight /= 2;
        graph.nets.iter().for_each(|net| split.count_net(net));
        split
    }

    /// Corrects the weight and the rows, which so far take the net for uncut.
    fn count_net(&mut self, net: Net<'_>) {
        let spanned = self.spans.of(net).len();
        if spanned == 1 {
            return;
        }
        self.weight += i64::from(net.cost.cut) + i64::from(net.cost.span) * (spanned as i64 - 1);
        for place in 0..spanned {
            let span = self.spans.of(net)[place];
            for &cell in net.cells {
                if self.parts[cell] == span.part {
                    *self.connections.internal_mut(cell) -=
                        net.cost.whole() - net.pull(span.cells as usize - 1);
                } else {
                    self.connect(cell, span.part, net.pull(span.cells as usize));
                }
            }
        }
    }

    pub(super) fn score(&self) -> Score {
        Score { strays: 0, violation: self.violation, weight: self.weight }
    }

    pub(super) fn part_count(&self) -> usize {
        self.limits.len()
    }

    /// The nodes with an edge or a net to another part.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.connections.boundary()
    }

    /// The other parts that the node is drawn to.
    #[inline]
    pub(super) fn connections(&self, node: Node) -> impl Iterator<Item = &Connection> {
        self.connections.of(node)
    }

    /// What draws the node to its own part.
    #[inline]
    pub(super) fn internal(&self, node: Node) -> i64 {
        self.connections.internal(node).into()
    }

    #[inline]
    pub(super) fn has_room_for(&self, node: Node, part: u32) -> bool {
        self.loads[part as usize] + self.graph.sizes[node] <= self.limits[part as usize].most
    }

    /// Whether the node is free, and its part large enough without it.
    #[inline]
    pub(super) fn may_leave(&self, node: Node) -> bool {
        let part = self.parts[node] as usize;
        self.loads[part] - self.graph.sizes[node] >= self.limits[part].least
            && self.graph.is_free(node)
    }

    /// The neighbouring part with room that the node is most tied to, after the gain of moving there.
    /// Of two such parts, the one with more room wins.
    #[inline]
    pub(super) fn best_move(&self, node: Node) -> Option<(i64, u32)> {
        let room = |part: u32| self.limits[part as usize].most - self.loads[part as usize];
        let size = self.graph.sizes[node];
        let open = self.connections(node).filter(|it| room(it.part) >= size);
        let best = open.max_by_key(|it| (it.weight, room(it.part)))?;
        Some((i64::from(best.weight) - self.internal(node), best.part))
    }

    /// Moves a node to another part.
    pub(super) fn assign(&mut self, node: Node, to: u32) {
        let from = std::mem::replace(&mut self.parts[node], to);
        self.add_load(from, -self.graph.sizes[node]);
        self.add_load(to, self.graph.sizes[node]);

        let (old_internal, new_internal) =
            (self.connections.internal(node), self.connections.take(node, to));
        self.weight += i64::from(old_internal) - i64::from(new_internal);
        *self.connections.internal_mut(node) = new_internal;
        if old_internal > 0 {
            self.connect(node, from, old_internal);
        }
        for arc in self.graph.arcs(node) {
            self.weaken(arc.head, from, arc.weight);
            self.strengthen(arc.head, to, arc.weight);
        }
        for net in self.graph.nets.of(node) {
            self.move_cell(net, node, [from, to]);
        }
    }

    /// Updates what draws the net's other cells to the two parts. In a large net that is mostly nothing.
    fn move_cell(&mut self, net: Net<'_>, moved: Node, [from, to]: [u32; 2]) {
        // What the moved cell adds to the pull of a part with so many more, on a cell outside or inside it.
        let effect = |more: usize| {
            let step = |others: usize| net.pull(others + 1) - net.pull(others);
            [step(more), step(more.saturating_sub(1))]
        };
        let lost = effect(self.spans.remove_cell(net, from));
        let won = effect(self.spans.add_cell(net, to));
        if lost == [0, 0] && won == [0, 0] {
            return;
        }
        for &cell in net.cells.iter().filter(|&&cell| cell != moved) {
            let part = self.parts[cell];
            if let weight @ 1.. = lost[usize::from(part == from)] {
                self.weaken(cell, from, weight);
            }
            if let weight @ 1.. = won[usize::from(part == to)] {
                self.strengthen(cell, to, weight);
            }
        }
    }

    #[inline]
    fn weaken(&mut self, node: Node, part: u32, weight: u32) {
        if self.parts[node] == part {
            *self.connections.internal_mut(node) -= weight;
        } else {
            self.connections.subtract(node, Connection { part, weight });
        }
    }

    #[inline]
    fn strengthen(&mut self, node: Node, part: u32, weight: u32) {
        if self.parts[node] == part {
            *self.connections.internal_mut(node) += weight;
        } else {
            self.connect(node, part, weight);
        }
    }

    /// Takes back moves, each a node with the part that it came from, from the last to the first.
    pub(super) fn undo(&mut self, moves: impl DoubleEndedIterator<Item = (Node, u32)>) {
        moves.rev().for_each(|(node, from)| self.assign(node, from));
    }

    #[inline]
    fn add_load(&mut self, part: u32, size: Size) {
        let (limits, load) = (self.limits[part as usize], &mut self.loads[part as usize]);
        self.violation += limits.violation(*load + size) - limits.violation(*load);
        *load += size;
    }

    #[inline]
    fn connect(&mut self, node: Node, part: u32, weight: u32) {
        self.connections
            .add(node, Connection { part, weight }, || self.graph.most_neighbours(node));
    }
}
