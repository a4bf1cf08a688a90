//! A partition that is being improved, with what each move would gain.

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

/// The weight of the edges from a node to one other part.
#[derive(Clone, Copy, Default)]
pub(super) struct Connection {
    pub(super) part: u32,
    pub(super) weight: u32,
}

/// Where a node's connections are kept. It has no room until it first lies on the boundary.
#[derive(Clone, Copy)]
struct Row {
    start: u32,
    len: u32,
    /// The weight of the edges within the node's own part.
    internal: u32,
}

const NO_ROOM: u32 = u32::MAX;

pub(super) struct Split<'a> {
    pub(super) graph: &'a Level,
    pub(super) limits: &'a [Limits],
    pub(super) parts: Vec<u32>,
    /// The size of each part.
    pub(super) loads: Vec<Size>,
    weight: i64,
    violation: Size,
    rows: Vec<Row>,
    connections: Vec<Connection>,
    /// The nodes that have room for connections: the boundary, and some that have left it.
    tracked: Vec<Node>,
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
        let interior = |&internal: &u32| Row { start: NO_ROOM, len: 0, internal };
        let mut split = Self {
            graph,
            limits,
            parts,
            violation: limits
                .iter()
                .zip(&loads)
                .map(|(limits, &load)| limits.violation(load))
                .sum(),
            loads,
            weight: 0,
            rows: graph.degrees.iter().map(interior).collect(),
            connections: Vec::new(),
            tracked: Vec::new(),
        };
        for node in candidates {
            for arc in graph.arcs(node) {
                let part = split.parts[arc.head];
                if part != split.parts[node] {
                    split.rows[node].internal -= arc.weight;
                    split.connect(node, part, arc.weight);
                    split.weight += i64::from(arc.weight);
                }
            }
        }
        split.weight /= 2;
        split
    }

    pub(super) fn score(&self) -> Score {
        Score { strays: 0, violation: self.violation, weight: self.weight }
    }

    pub(super) fn part_count(&self) -> usize {
        self.limits.len()
    }

    /// The nodes with an edge to another part.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.tracked.iter().copied().filter(|&node| self.rows[node].len > 0)
    }

    /// The other parts that the node has edges to.
    #[inline]
    pub(super) fn connections(&self, node: Node) -> &[Connection] {
        match self.rows[node] {
            Row { len: 0, .. } => &[],
            Row { start, len, .. } => &self.connections[start as usize..(start + len) as usize],
        }
    }

    /// The weight of the node's edges within its own part.
    #[inline]
    pub(super) fn internal(&self, node: Node) -> i64 {
        self.rows[node].internal.into()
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
        let open = self.connections(node).iter().filter(|it| room(it.part) >= size);
        let best = open.max_by_key(|it| (it.weight, room(it.part)))?;
        Some((i64::from(best.weight) - self.internal(node), best.part))
    }

    /// Moves a node to another part.
    pub(super) fn assign(&mut self, node: Node, to: u32) {
        let from = std::mem::replace(&mut self.parts[node], to);
        self.add_load(from, -self.graph.sizes[node]);
        self.add_load(to, self.graph.sizes[node]);

        let (old_internal, new_internal) =
            (self.rows[node].internal, self.take_connection(node, to));
        self.weight += i64::from(old_internal) - i64::from(new_internal);
        self.rows[node].internal = new_internal;
        if old_internal > 0 {
            self.connect(node, from, old_internal);
        }
        for arc in self.graph.arcs(node) {
            let part = self.parts[arc.head];
            if part == from {
                self.rows[arc.head].internal -= arc.weight;
            } else {
                self.disconnect(arc.head, from, arc.weight);
            }
            if part == to {
                self.rows[arc.head].internal += arc.weight;
            } else {
                self.connect(arc.head, to, arc.weight);
            }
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
        if self.rows[node].start == NO_ROOM {
            self.make_room(node);
        }
        let row = &mut self.rows[node];
        let (start, end) = (row.start as usize, (row.start + row.len) as usize);
        match self.connections[start..end].iter_mut().find(|it| it.part == part) {
            Some(connection) => connection.weight += weight,
            None => {
                self.connections[end] = Connection { part, weight };
                row.len += 1;
            }
        }
    }

    #[inline]
    fn disconnect(&mut self, node: Node, part: u32, weight: u32) {
        let row = &mut self.rows[node];
        let connections = &mut self.connections[row.start as usize..(row.start + row.len) as usize];
        if let Some(place) = connections.iter().position(|it| it.part == part) {
            connections[place].weight -= weight;
            if connections[place].weight == 0 {
                row.len -= 1;
                connections[place] = connections[row.len as usize];
            }
        }
    }

    /// Removes a connection, and returns its weight.
    fn take_connection(&mut self, node: Node, part: u32) -> u32 {
        let found = self.connections(node).iter().find(|it| it.part == part).map(|it| it.weight);
        found.inspect(|&weight| self.disconnect(node, part, weight)).unwrap_or(0)
    }

    fn make_room(&mut self, node: Node) {
        let most = self.graph.arcs(node).len().min(self.part_count() - 1);
        self.rows[node].start = self.connections.len() as u32;
        self.connections.resize(self.connections.len() + most, Connection::default());
        self.tracked.push(node);
    }
}
