//! The graph on one level of the hierarchy.

use super::threads::{share_out, tallies_for};
use super::{Nets, Size};
use crate::collections::{Assignment, Node};
use crate::graph::Edges;
use crate::weight::common_divisor;

/// The pin of a node that may go to any part.
pub(crate) const FREE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arc {
    pub(super) head: Node,
    pub(super) weight: u32,
}

/// Each edge is an arc at both its ends. Weights and sizes are positive, and the weights of all
/// edges and nets add up to at most [`MAX_TOTAL_WEIGHT`](Self::MAX_TOTAL_WEIGHT).
#[derive(Default)]
pub(crate) struct Level {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    pub(super) nets: Nets,
    /// The weight of each node's edges and nets.
    pub(super) degrees: Vec<u32>,
    pub(super) sizes: Vec<Size>,
    /// The part that each node must go to, or nothing if all are free.
    pins: Vec<u32>,
}

impl Level {
    /// Twice as much still fits 32 bits.
    pub(crate) const MAX_TOTAL_WEIGHT: u32 = u32::MAX / 2;

    /// The level of these edges, and whether their weights had to be rounded.
    ///
    /// An edge of weight 0 matters only if it may connect a part. If it is kept, it weighs next to nothing.
    pub(crate) fn of_edges(
        edges: &Edges,
        keeps_zeros: bool,
        sizes: Vec<Size>,
        pins: Vec<u32>,
    ) -> (Self, bool) {
        // In lowest terms, every multiple of the weights gives the same level.
        let common = common_divisor(edges.iter().map(|(_, _, weight)| weight));
        let reduced = move |weight: u128| if common == 1 { weight } else { weight / common };
        let (room, total) =
            (u128::from(Self::MAX_TOTAL_WEIGHT) - edges.len() as u128, reduced(edges.total()));
        let edges = edges.iter().filter(|&(_, _, weight)| weight > 0 || keeps_zeros);
        let edges = edges.map(|(u, v, weight)| (u, v, reduced(weight)));
        let has_zeros = edges.clone().any(|(_, _, weight)| weight == 0);
        let factor =
            if total > room || has_zeros { room as f64 / (total as f64 + 1.0) } else { 1.0 };
        let scaled = edges.map(|(u, v, weight)| match factor {
            1.0 => (u, v, (weight as u32).max(1)),
            _ => (u, v, ((weight as f64 * factor) as u32).max(1)),
        });
        (Self::new(scaled, sizes, pins), factor < 1.0)
    }

    fn new(
        edges: impl Iterator<Item = (Node, Node, u32)> + Clone,
        sizes: Vec<Size>,
        pins: Vec<u32>,
    ) -> Self {
        // Counted two places up, `starts[node + 1]` is the node's write cursor, and ends as its end.
        let mut starts = vec![0; sizes.len() + 2];
        edges.clone().for_each(|(u, v, _)| {
            starts[u.index() + 2] += 1;
            starts[v.index() + 2] += 1;
        });
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut arcs = vec![Arc::default(); starts.pop().unwrap_or(0) as usize];
        let mut degrees = vec![0; sizes.len()];
        edges.for_each(|(u, v, weight)| {
            for (tail, head) in [(u, v), (v, u)] {
                arcs[starts[tail.index() + 1] as usize] = Arc { head, weight };
                starts[tail.index() + 1] += 1;
                degrees[tail] += weight;
            }
        });
        Self { starts, arcs, nets: Nets::default(), degrees, sizes, pins }
    }

    /// Adds nets of any size to a level that has none.
    pub(crate) fn with_nets(self, nets: Nets) -> Self {
        if nets.is_empty() {
            return self;
        }
        let singletons = Assignment::singletons(self.node_count());
        Self { nets, ..self }.contract(&singletons)
    }

    pub(super) fn node_count(&self) -> usize {
        self.sizes.len()
    }

    pub(super) fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Nodes, arcs and cells together: the measure of a linear pass.
    pub(super) fn work(&self) -> usize {
        self.node_count() + self.arc_count() + self.nets.cell_count()
    }

    pub(super) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<> {
        Node::range(0..self.node_count())
    }

    #[inline]
    pub(super) fn arcs(&self, tail: Node) -> &[Arc] {
        &self.arcs[self.starts[tail] as usize..self.starts[tail.index() + 1] as usize]
    }

    /// The node's arcs, and its nets [as arcs](Nets::ties). A head may come several times.
    #[inline]
    pub(super) fn ties(&self, node: Node) -> impl Iterator<Item = Arc> + Clone {
        self.arcs(node).iter().copied().chain(self.nets.ties(node))
    }

    pub(super) fn most_neighbours(&self, node: Node) -> usize {
        self.arcs(node).len() + self.nets.of(node).map(|net| net.cells.len() - 1).sum::<usize>()
    }

    pub(super) fn total_size(&self) -> Size {
        self.sizes.iter().sum()
    }

    #[inline]
    pub(super) fn pin(&self, node: Node) -> u32 {
        self.pins.get(node.index()).copied().unwrap_or(FREE)
    }

    #[inline]
    pub(super) fn is_free(&self, node: Node) -> bool {
        self.pin(node) == FREE
    }

    pub(super) fn has_pins(&self) -> bool {
        !self.pins.is_empty()
    }

    /// The graph in which each cluster is one node. A cluster's members must have the same pin.
    pub(super) fn contract(&self, clusters: &Assignment) -> Self {
        let members = clusters.members();
        let (nets, former_nets) =
            (!self.nets.is_empty()).then(|| self.nets.contract(clusters)).unzip();
        let mut tallies = tallies_for(clusters.count, self.arc_count());
        let expected_arcs = self.arc_count() / tallies.len();
        let stretches = share_out(&mut tallies, clusters.count, |tally, stretch| {
            let mut coarse = Self { arcs: Vec::with_capacity(expected_arcs), ..Self::default() };
            for cluster in stretch {
                let (mut size, mut degree) = (0, 0);
                for &member in members.get(cluster) {
                    size += self.sizes[member];
                    self.arcs(member)
                        .iter()
                        .for_each(|arc| tally.add(clusters.of[arc.head], arc.weight));
                }
                for arc in former_nets.iter().flat_map(|arcs| arcs.get(cluster)) {
                    tally.add(arc.head.0, arc.weight);
                }
                coarse.starts.push(coarse.arcs.len() as u32);
                for (head, weight) in tally.drain() {
                    if head as usize != cluster {
                        coarse.arcs.push(Arc { head: Node(head), weight });
                        degree += weight;
                    }
                }
                coarse.sizes.push(size);
                coarse.degrees.push(degree);
            }
            coarse
        });
        let mut coarse = stretches.into_iter().reduce(Self::append).unwrap_or_default();
        coarse.starts.push(coarse.arcs.len() as u32);
        coarse.arcs.shrink_to_fit();
        coarse.nets = nets.unwrap_or_default();
        for net in coarse.nets.iter() {
            net.cells.iter().for_each(|&cell| coarse.degrees[cell] += net.cost.whole());
        }
        if self.has_pins() {
            coarse.pins = members.iter().map(|members| self.pins[members[0]]).collect();
        }
        coarse
    }

    /// Joins two stretches of nodes that both lack their last start.
    fn append(mut self, later: Self) -> Self {
        let offset = self.arcs.len() as u32;
        self.starts.extend(later.starts.iter().map(|start| start + offset));
        self.arcs.reserve_exact(later.arcs.len());
        self.arcs.extend(later.arcs);
        self.degrees.extend(later.degrees);
        self.sizes.extend(later.sizes);
        self
    }

    /// The graph on `members` alone, in their order.
    pub(super) fn induced(&self, members: &[Node]) -> Self {
        let mut place = vec![Node::NONE; self.node_count()];
        members.iter().enumerate().for_each(|(index, &member)| place[member] = Node::new(index));
        let mut graph = Self { starts: vec![0], ..Self::default() };
        for &member in members {
            let first = graph.arcs.len();
            let arcs = self.arcs(member).iter().map(|arc| Arc { head: place[arc.head], ..*arc });
            graph.arcs.extend(arcs.filter(|arc| arc.head != Node::NONE));
            graph.starts.push(graph.arcs.len() as u32);
            graph.degrees.push(graph.arcs[first..].iter().map(|arc| arc.weight).sum());
            graph.sizes.push(self.sizes[member]);
            graph.pins.extend(self.pins.get(member.index()));
        }
        graph.with_nets(self.nets.induced(&place))
    }

    /// The same graph with each pin replaced.
    pub(super) fn with_pins(mut self, replace: impl Fn(u32) -> u32) -> Self {
        self.pins.iter_mut().filter(|pin| **pin != FREE).for_each(|pin| *pin = replace(*pin));
        self
    }

    /// The connected pieces of the graph without the [ties](Self::ties) that `is_joined` rejects.
    pub(super) fn components(&self, is_joined: impl Fn(Node, Node) -> bool) -> Assignment {
        let mut pieces = crate::collections::DisjointSets::new(self.node_count());
        for tail in self.nodes() {
            let lower = self.ties(tail).filter(|arc| arc.head < tail && is_joined(tail, arc.head));
            lower.for_each(|arc| _ = pieces.join(tail, arc.head));
        }
        pieces.into_assignment()
    }
}
