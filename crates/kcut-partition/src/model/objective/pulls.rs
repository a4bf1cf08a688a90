//! What *draws* each node to each part: what the node saves there, against a part that it has no
//! neighbour in. The gain of a move is the difference between two of those.

use kcut_core::Node;

use super::Move;
use super::connections::{Connection, Connections};
use super::spans::Spans;
use crate::model::level::{Home, LARGEST_CLIQUE, LevelGraph, LevelNet};

/// The cost of a partition's edges, nets and homes, and the gains of all moves from there.
pub(super) struct Pulls<'a> {
    graph: &'a LevelGraph,
    cost: i64,
    connections: Connections,
    spans: Spans<'a>,
}

impl<'a> Pulls<'a> {
    /// Every node with an edge to another part must be a candidate.
    pub(super) fn new(
        graph: &'a LevelGraph,
        parts: &[u32],
        part_count: usize,
        is_candidate: impl Fn(Node) -> bool + Send + Sync,
    ) -> Self {
        let (connections, spans) = (Connections::new(part_count), Spans::new(&graph.nets, parts));
        let mut pulls = Self { graph, cost: 0, connections, spans };
        pulls.count(parts, is_candidate);
        pulls
    }

    /// Catches up with `parts`, however much that has changed.
    pub(super) fn recount(&mut self, parts: &[u32]) {
        self.spans = Spans::new(&self.graph.nets, parts);
        self.count(parts, |_| true);
    }

    fn count(&mut self, parts: &[u32], is_candidate: impl Fn(Node) -> bool + Send + Sync) {
        let graph = self.graph;
        self.cost = self.connections.count_edges(graph, parts, is_candidate);
        graph.nets.iter().for_each(|net| self.count_net(parts, net));
        graph.nodes().zip(&graph.homes).for_each(|(node, &it)| self.count_home(parts, node, it));
    }

    #[inline]
    pub(super) fn cost(&self) -> i64 {
        self.cost
    }

    /// The nodes with an edge or a net to another part, or their home there.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.connections.boundary()
    }

    /// The boundary, and some nodes that have left it.
    pub(super) fn tracked(&self) -> &[Node] {
        self.connections.tracked()
    }

    /// The node's moves to the parts that it is drawn to.
    #[inline]
    pub(super) fn moves(&self, node: Node) -> impl Iterator<Item = Move> {
        self.connections.of(node).map(move |&it| self.move_along(node, it))
    }

    #[inline(always)]
    pub(super) fn best_move(
        &self,
        node: Node,
        allowed: impl Fn(u32) -> bool,
        tie_break: impl Fn(u32) -> i64,
    ) -> Option<Move> {
        Some(self.move_along(node, self.connections.heaviest(node, allowed, tie_break)?))
    }

    #[inline(always)]
    pub(super) fn best_of_all_moves(&self, node: Node) -> Option<Move> {
        Some(self.move_along(node, self.connections.heaviest_of_all(node)?))
    }

    #[inline(always)]
    fn move_along(&self, node: Node, connection: Connection) -> Move {
        Move { to: connection.part, gain: i64::from(connection.weight) - self.attachment(node) }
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
        let gain_from = |part: u32, weight: u32| {
            i64::from(weight) * (i64::from(part == to) - i64::from(part == from))
        };
        let mut gain = self.graph.home(node).map_or(0, |home| gain_from(home.part, home.weight));
        for arc in self.graph.arcs(node) {
            gain += gain_from(part_of(arc.head), arc.weight);
        }
        for net in self.graph.nets.of(node) {
            let others = net.cells.iter().filter(|&&cell| cell != node);
            let others_in = |part: u32| match net.cells.len() {
                ..=LARGEST_CLIQUE => others.clone().filter(|&&it| part_of(it) == part).count(),
                _ => self.spans.cells_in(net, part) - usize::from(part == from),
            };
            gain += i64::from(net.pull(others_in(to))) - i64::from(net.pull(others_in(from)));
        }
        gain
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
            self.weaken(parts[arc.head], arc.head, from, arc.weight);
            self.strengthen(parts[arc.head], arc.head, to, arc.weight);
        }
        for net in self.graph.nets.of(node) {
            self.move_cell(parts, net, node, [from, to]);
        }
    }

    /// Corrects the cost and the connections, which so far take the net for uncut.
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

    /// A home draws its node as an edge to a node that never moves would (Çatalyürek et al., 2007).
    fn count_home(&mut self, parts: &[u32], node: Node, home: Option<Home>) {
        let Some(home) = home else { return };
        self.strengthen(parts[node], node, home.part, home.weight);
        if parts[node] != home.part {
            self.cost += i64::from(home.weight);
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
                self.weaken(parts[cell], cell, from, lost);
            }
            if won > 0 {
                self.strengthen(parts[cell], cell, to, won);
            }
        }
    }

    #[inline(always)]
    fn weaken(&mut self, own_part: u32, node: Node, part: u32, weight: u32) {
        if own_part == part {
            *self.connections.internal_mut(node) -= weight;
        } else {
            self.connections.subtract(node, Connection { part, weight });
        }
    }

    #[inline(always)]
    fn strengthen(&mut self, own_part: u32, node: Node, part: u32, weight: u32) {
        if own_part == part {
            *self.connections.internal_mut(node) += weight;
        } else {
            self.connect(node, part, weight);
        }
    }

    #[inline(always)]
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
