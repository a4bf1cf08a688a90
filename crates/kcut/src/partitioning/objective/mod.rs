//! What a partition costs, and what each move would gain.
//!
//! Only this module knows that the cost comes from edges and nets. It keeps, for each node, what
//! *draws* it to each part: what the node saves there, against a part that it has no neighbour in. The gain
//! of a move is then the difference between two of those.

mod connections;
mod flow_model;
mod spans;

pub(super) use flow_model::FlowModel;

use self::connections::{Connection, Connections};
use self::spans::Spans;
use super::level::{LARGEST_CLIQUE, LevelGraph, LevelNet};
use crate::collections::Node;

/// Where a node could go, and by how much that would lower the cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) to: u32,
    pub(super) gain: i64,
}

/// The cost of a partition, and the gains of all moves from there.
pub(super) struct Gains<'a> {
    graph: &'a LevelGraph,
    cost: i64,
    connections: Connections,
    spans: Spans<'a>,
}

impl<'a> Gains<'a> {
    /// The `candidates` must include every node with an edge to another part.
    pub(super) fn new(
        graph: &'a LevelGraph,
        parts: &[u32],
        part_count: usize,
        candidates: impl Iterator<Item = Node>,
    ) -> Self {
        let mut gains = Self {
            graph,
            cost: 0,
            connections: Connections::new(&graph.degrees, part_count),
            spans: Spans::new(&graph.nets, parts),
        };
        gains.count_cut_edges(parts, candidates);
        graph.nets.iter().for_each(|net| gains.count_net(parts, net));
        gains
    }

    #[inline]
    pub(super) fn cost(&self) -> i64 {
        self.cost
    }

    /// The nodes with an edge or a net to another part.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.connections.boundary()
    }

    /// The node's moves to the parts that it is drawn to.
    #[inline]
    pub(super) fn moves(&self, node: Node) -> impl Iterator<Item = Move> {
        let attachment = self.attachment(node);
        let as_move =
            move |it: &Connection| Move { to: it.part, gain: i64::from(it.weight) - attachment };
        self.connections.of(node).map(as_move)
    }

    /// The gain of a move to any other part.
    #[inline]
    pub(super) fn gain(&self, node: Node, to: u32) -> i64 {
        self.moves(node).find(|it| it.to == to).map_or(-self.attachment(node), |it| it.gain)
    }

    /// What draws the node to its own part. It loses that in a move to any part not among its
    /// [moves](Self::moves).
    #[inline]
    pub(super) fn attachment(&self, node: Node) -> i64 {
        self.connections.internal(node).into()
    }

    /// The gain of a move, counted afresh as if each other node lay where `part_of` says. In a large
    /// net, the others count where they are.
    #[inline]
    pub(super) fn gain_if(
        &self,
        node: Node,
        [from, to]: [u32; 2],
        part_of: impl Fn(Node) -> u32,
    ) -> i64 {
        let of_edges = self.graph.arcs(node).iter().map(|arc| {
            let (part, weight) = (part_of(arc.head), i64::from(arc.weight));
            let pull = |toward: u32| if part == toward { weight } else { 0 };
            pull(to) - pull(from)
        });
        let of_nets = self.graph.nets.of(node).map(|net| {
            let others = net.cells.iter().filter(|&&cell| cell != node);
            let others_in = |part: u32| match net.cells.len() {
                ..=LARGEST_CLIQUE => others.clone().filter(|&&it| part_of(it) == part).count(),
                _ => self.spans.cells_in(net, part) - usize::from(part == from),
            };
            i64::from(net.pull(others_in(to))) - i64::from(net.pull(others_in(from)))
        });
        of_edges.chain(of_nets).sum()
    }

    /// Catches up with `parts`, in which the node has just left the part `from`.
    #[inline]
    pub(super) fn record_move(&mut self, parts: &[u32], node: Node, from: u32) {
        let to = parts[node];
        let (old_internal, new_internal) =
            (self.connections.internal(node), self.connections.take(node, to));
        self.cost += i64::from(old_internal) - i64::from(new_internal);
        *self.connections.internal_mut(node) = new_internal;
        if old_internal > 0 {
            self.connect(node, from, old_internal);
        }
        for arc in self.graph.arcs(node) {
            self.weaken(parts, arc.head, from, arc.weight);
            self.strengthen(parts, arc.head, to, arc.weight);
        }
        for net in self.graph.nets.of(node) {
            self.move_cell(parts, net, node, [from, to]);
        }
    }

    /// Corrects the cost and the connections, which so far take every edge for uncut.
    fn count_cut_edges(&mut self, parts: &[u32], candidates: impl Iterator<Item = Node>) {
        let mut from_both_ends = 0;
        for node in candidates {
            for arc in self.graph.arcs(node).iter().filter(|arc| parts[arc.head] != parts[node]) {
                *self.connections.internal_mut(node) -= arc.weight;
                self.connect(node, parts[arc.head], arc.weight);
                from_both_ends += i64::from(arc.weight);
            }
        }
        self.cost += from_both_ends / 2;
    }

    /// The same for one net.
    fn count_net(&mut self, parts: &[u32], net: LevelNet<'_>) {
        let spanned = self.spans.of(net).len();
        if spanned == 1 {
            return;
        }
        self.cost += i64::from(net.cost.cut) + i64::from(net.cost.span) * (spanned as i64 - 1);
        for &cell in net.cells {
            for place in 0..spanned {
                let span = self.spans.of(net)[place];
                if parts[cell] == span.part {
                    *self.connections.internal_mut(cell) -=
                        net.cost.whole() - net.pull(span.cells as usize - 1);
                } else {
                    self.connect(cell, span.part, net.pull(span.cells as usize));
                }
            }
        }
    }

    /// Updates what draws the net's other cells to the two parts. In a large net that is mostly nothing.
    fn move_cell(&mut self, parts: &[u32], net: LevelNet<'_>, moved: Node, [from, to]: [u32; 2]) {
        let lost = ExtraPull::beside(net, self.spans.remove_cell(net, from));
        let won = ExtraPull::beside(net, self.spans.add_cell(net, to));
        if lost == ExtraPull::NONE && won == ExtraPull::NONE {
            return;
        }
        for &cell in net.cells.iter().filter(|&&cell| cell != moved) {
            let (lost, won) = (lost.on(parts[cell] == from), won.on(parts[cell] == to));
            if lost > 0 {
                self.weaken(parts, cell, from, lost);
            }
            if won > 0 {
                self.strengthen(parts, cell, to, won);
            }
        }
    }

    #[inline]
    fn weaken(&mut self, parts: &[u32], node: Node, part: u32, weight: u32) {
        if parts[node] == part {
            *self.connections.internal_mut(node) -= weight;
        } else {
            self.connections.subtract(node, Connection { part, weight });
        }
    }

    #[inline]
    fn strengthen(&mut self, parts: &[u32], node: Node, part: u32, weight: u32) {
        if parts[node] == part {
            *self.connections.internal_mut(node) += weight;
        } else {
            self.connect(node, part, weight);
        }
    }

    #[inline]
    fn connect(&mut self, node: Node, part: u32, weight: u32) {
        self.connections
            .add(node, Connection { part, weight }, || self.graph.most_neighbours(node));
    }
}

/// What one cell of a net adds to the pull of its part on the net's other cells.
#[derive(Clone, Copy, PartialEq)]
struct ExtraPull {
    outside: u32,
    inside: u32,
}

impl ExtraPull {
    const NONE: Self = Self { outside: 0, inside: 0 };

    /// For a cell beside so many `others` in its part. To one of those, there is one other fewer.
    #[inline]
    fn beside(net: LevelNet<'_>, others: usize) -> Self {
        let step = |others: usize| net.pull(others + 1) - net.pull(others);
        Self { outside: step(others), inside: step(others.saturating_sub(1)) }
    }

    #[inline]
    fn on(self, is_inside: bool) -> u32 {
        if is_inside { self.inside } else { self.outside }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::partitioning::samples::{self, recount};

    #[test]
    fn a_gain_is_what_the_move_takes_off_the_cost() {
        for mut sample in samples::all() {
            let (graph, k) = (&sample.graph, sample.capacities.len() as u32);
            let mut parts = sample.stripes.clone();
            let mut gains = Gains::new(graph, &parts, k as usize, graph.nodes());
            for _ in 0..300 {
                // Moves crowd into one corner, where they meet each other's edges and nets.
                let node = Node(sample.random.random_range(0..150));
                let (from, before) = (parts[node], gains.cost());
                let to = (from + sample.random.random_range(1..k)) % k;
                let gain = gains.gain(node, to);
                assert_eq!(gains.gain_if(node, [from, to], |other| parts[other]), gain);

                parts[node] = to;
                gains.record_move(&parts, node, from);
                assert_eq!((gains.cost(), recount(graph, &parts)), (before - gain, before - gain));
            }

            let mut boundary: Vec<Node> = gains.boundary().collect();
            boundary.sort_unstable();
            let has_neighbour_abroad =
                |&node: &Node| graph.neighbours(node).any(|it| parts[it.head] != parts[node]);
            assert_eq!(boundary, Vec::from_iter(graph.nodes().filter(has_neighbour_abroad)));
        }
    }
}
