//! The residual network of an undirected graph.

use std::ops::Range;
use std::sync::Arc as Shared;

use kcut_core::{ArcId, Assignment, Buckets, Edges, Node, Tally};

use super::Count;

/// Networks with fewer arcs are built on one thread.
const PARALLEL_ARCS: usize = 1 << 17;

/// Edges with their weights, in no order.
pub type EdgeList<C> = Vec<(Node, Node, C)>;

#[derive(Clone, Copy, Debug)]
pub struct ResidualArc<C> {
    pub id: ArcId,
    pub head: Node,
    pub residual: C,
}

/// Each edge is two arcs, whose residuals always add up to twice its weight.
///
/// Unlike an [`Adjacency`](kcut_core::Adjacency), it knows each arc's twin, which every push changes.
/// A clone has a flow of its own, and shares the rest.
#[derive(Clone, Debug, Default)]
pub struct Network<C> {
    /// A node's arcs run from its entry to the next node's.
    starts: Shared<[u32]>,
    /// Each arc's head, and its twin: the same edge in the other direction.
    links: Shared<[(Node, ArcId)]>,
    residuals: Vec<C>,
}

impl<C: Count> Network<C> {
    /// Edges of weight 0 are left out.
    pub fn new(nodes: usize, edges: impl Iterator<Item = (Node, Node, C)> + Clone + Sync) -> Self {
        Self::with_zeros(nodes, edges.filter(|&(_, _, weight)| weight > C::ZERO))
    }

    /// Edges of weight 0 stay, for a walk that asks which nodes are neighbours.
    pub(crate) fn with_zeros(
        nodes: usize,
        edges: impl Iterator<Item = (Node, Node, C)> + Clone + Sync,
    ) -> Self {
        let edges = || edges.clone();
        let mut starts = vec![0_u32; nodes + 1];
        edges().for_each(|(u, v, _)| {
            starts[u.index() + 1] += 1;
            starts[v.index() + 1] += 1;
        });
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let arcs = starts[nodes] as usize;

        let mut shared: Shared<[_]> = std::iter::repeat_n(Default::default(), arcs).collect();
        let (links, mut residuals) = (Shared::make_mut(&mut shared), vec![C::ZERO; arcs]);
        let mut link = |[forward, backward]: [ArcId; 2], (u, v, _)| {
            (links[forward], links[backward]) = ((v, backward), (u, forward));
        };
        let mut weigh = |[forward, backward]: [ArcId; 2], (_, _, weight)| {
            (residuals[forward], residuals[backward]) = (weight, weight);
        };
        if arcs >= PARALLEL_ARCS && rayon::current_num_threads() > 1 {
            let link: &mut (dyn FnMut() + Send) = &mut || lay_out(&starts, edges(), &mut link);
            let weigh: &mut (dyn FnMut() + Send) = &mut || lay_out(&starts, edges(), &mut weigh);
            rayon::join(link, weigh);
        } else {
            lay_out(&starts, edges(), |arcs, edge| {
                link(arcs, edge);
                weigh(arcs, edge);
            });
        }
        Self { starts: starts.into(), links: shared, residuals }
    }

    pub fn of(edges: &Edges) -> Self {
        Self::new(edges.node_count(), edges.iter().map(|(u, v, weight)| (u, v, C::narrow(weight))))
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.residuals.len()
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<C> {
        Node::range(0..self.node_count())
    }

    #[inline]
    pub(crate) fn arc_range(&self, tail: Node) -> Range<usize> {
        self.starts[tail] as usize..self.starts[tail.index() + 1] as usize
    }

    #[inline]
    pub fn arcs(&self, tail: Node) -> impl ExactSizeIterator<Item = ResidualArc<C>> + Clone {
        let range = self.arc_range(tail);
        let (links, residuals) = (&self.links[range.clone()], &self.residuals[range.clone()]);
        let arcs = ArcId::range(range).zip(links).zip(residuals);
        arcs.map(|((id, &(head, _)), &residual)| ResidualArc { id, head, residual })
    }

    /// The number of arcs out of `tail`.
    #[inline]
    pub fn fanout(&self, tail: Node) -> usize {
        self.arc_range(tail).len()
    }

    #[inline]
    pub fn head(&self, arc: ArcId) -> Node {
        self.links[arc].0
    }

    #[inline]
    pub fn twin(&self, arc: ArcId) -> ArcId {
        self.links[arc].1
    }

    #[inline]
    pub fn residual(&self, arc: ArcId) -> C {
        self.residuals[arc]
    }

    /// The weight of the arc's edge, whatever flows in it.
    #[inline]
    pub fn weight(&self, arc: ArcId) -> C {
        (self.residuals[arc] + self.residuals[self.twin(arc)]).half()
    }

    /// The weight of the lightest edge, or 0 if there is none. No flow may be in the network.
    pub(crate) fn lightest_weight(&self) -> C {
        self.residuals.iter().copied().min().unwrap_or(C::ZERO)
    }

    /// What can still leave `tail`: its weighted degree, while nothing flows.
    pub fn outflow_limit(&self, tail: Node) -> C {
        self.residuals[self.arc_range(tail)].iter().copied().sum()
    }

    #[inline]
    pub fn push(&mut self, arc: ArcId, amount: C) {
        let twin = self.twin(arc);
        self.residuals[arc] -= amount;
        self.residuals[twin] += amount;
    }

    /// Moves as much outlet as `arc` has room for, from its head to its `tail`.
    #[inline]
    pub(super) fn draw(&mut self, arc: ArcId, tail: Node, outlet: &mut [C]) {
        let head = self.head(arc);
        let amount = self.residuals[arc].min(outlet[head]);
        self.push(arc, amount);
        outlet[head] -= amount;
        outlet[tail] += amount;
    }

    /// Turns the arcs into `node` from its `chosen` neighbours into outlets.
    #[inline]
    pub(super) fn saturate_into(
        &mut self,
        node: Node,
        outlet: &mut [C],
        chosen: impl Fn(Node) -> bool,
    ) {
        for arc in ArcId::range(self.arc_range(node)) {
            let (neighbour, inward) = self.links[arc];
            if chosen(neighbour) {
                let residual = std::mem::take(&mut self.residuals[inward]);
                self.residuals[arc] += residual;
                outlet[neighbour] += residual;
            }
        }
    }

    /// Takes all flow off the edges at `node`.
    pub(super) fn clear_flow_at(&mut self, node: Node) {
        for arc in ArcId::range(self.arc_range(node)) {
            let (weight, twin) = (self.weight(arc), self.twin(arc));
            (self.residuals[arc], self.residuals[twin]) = (weight, weight);
        }
    }

    pub(super) fn clear_flow(&mut self) {
        self.nodes().for_each(|node| self.clear_flow_at(node));
    }

    /// Each edge once, as its lower end and the arc from there.
    pub fn edges(&self) -> impl Iterator<Item = (Node, ResidualArc<C>)> {
        let upward = |tail| self.arcs(tail).filter(move |arc| tail < arc.head);
        self.nodes().flat_map(move |tail| upward(tail).map(move |arc| (tail, arc)))
    }

    /// The edges that have a `chosen` end, with their weights.
    pub fn edges_at(&self, chosen: impl Fn(Node) -> bool) -> EdgeList<C> {
        let mut edges = Vec::new();
        for tail in self.nodes().filter(|&node| chosen(node)) {
            for arc in self.arcs(tail).filter(|arc| tail < arc.head || !chosen(arc.head)) {
                edges.push((tail, arc.head, self.weight(arc.id)));
            }
        }
        edges
    }

    /// The edges of a network that carries no flow.
    pub(crate) fn to_edges(&self) -> EdgeList<C> {
        let mut edges = Vec::with_capacity(self.arc_count() / 2);
        self.edges().for_each(|(u, arc)| edges.push((u, arc.head, arc.residual)));
        edges
    }

    /// The network in which each group is one node, with no flow. The way through an adjacency and back
    /// took 1.5 to 2.5 times as long, on grids and random graphs of 100 to a million nodes.
    pub fn contract(&self, groups: &Assignment) -> Self {
        let between = self.edges().filter(|(u, arc)| groups.of[*u] != groups.of[arc.head]);
        let edges: Vec<_> = between
            .map(|(u, arc)| (groups.node(u), groups.node(arc.head), self.weight(arc.id)))
            .collect();
        Self::new(groups.count, merge_parallel(groups.count, edges).iter().copied())
    }

    /// The edges of the graph on `members` and one more node, which is all the rest contracted.
    ///
    /// `place` gives a member's position in `members`, and `None` for any other node.
    pub(crate) fn contract_around(
        &self,
        members: impl ExactSizeIterator<Item = Node>,
        place: impl Fn(Node) -> Option<Node>,
        edges: &mut EdgeList<C>,
    ) {
        let outside = Node::new(members.len());
        edges.clear();
        for (u, member) in Node::range(0..members.len()).zip(members) {
            let mut leaving = C::ZERO;
            for arc in self.arcs(member) {
                match place(arc.head) {
                    Some(v) if u < v => edges.push((u, v, self.weight(arc.id))),
                    Some(_) => {}
                    None => leaving += self.weight(arc.id),
                }
            }
            if leaving > C::ZERO {
                edges.push((u, outside, leaving));
            }
        }
    }
}

/// The same edges, with one for each pair of nodes. None may be a loop or weigh 0.
pub fn merge_parallel<C: Count>(nodes: usize, mut edges: EdgeList<C>) -> EdgeList<C> {
    let by_lower_end = edges.iter().map(|&(u, v, weight)| (u.min(v).index(), (u.max(v), weight)));
    let (rows, mut tally) = (Buckets::new(nodes, by_lower_end), Tally::new(nodes));
    edges.clear();
    for (u, row) in Node::range(0..nodes).zip(rows.iter()) {
        row.iter().for_each(|&(v, weight)| tally.add(v.0, weight));
        edges.extend(tally.drain().map(|(v, weight)| (u, Node(v), weight)));
    }
    edges
}

/// Gives each edge the next free arc at both its ends.
#[inline]
fn lay_out<C>(
    starts: &[u32],
    edges: impl Iterator<Item = (Node, Node, C)>,
    mut fill: impl FnMut([ArcId; 2], (Node, Node, C)),
) {
    let mut next = starts.to_vec();
    edges.for_each(|edge| {
        let arcs = [ArcId(next[edge.0]), ArcId(next[edge.1])];
        next[edge.0] += 1;
        next[edge.1] += 1;
        fill(arcs, edge);
    });
}
