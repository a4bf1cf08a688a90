//! The residual network of an undirected graph.

use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc as Shared;

use kcut_core::{ArcId, Assignment, Buckets, Edges, Node, Tally, threads};

use super::overlay::{Changes, Overlay};
use super::{Amounts, Count};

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
/// A clone has a flow of its own, and shares the rest. The residuals are a vector, or an `Overlay` on one.
#[derive(Clone, Debug, Default)]
pub struct Network<C, A = Vec<C>> {
    /// A node's arcs run from its entry to the next node's.
    starts: Shared<[u32]>,
    /// Each arc's head, and its twin: the same edge in the other direction.
    links: Shared<[(Node, ArcId)]>,
    residuals: A,
    count: PhantomData<C>,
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
        Self { starts: starts.into(), links: shared, residuals, count: PhantomData }
    }

    /// A network of arcs from `u` to `v` that carry nothing the other way. It has no [weights](Self::weight).
    pub(crate) fn directed(
        nodes: usize,
        arcs: impl Iterator<Item = (Node, Node, C)> + Clone + Sync,
    ) -> Self {
        let mut network = Self::with_zeros(nodes, arcs.clone());
        lay_out(&network.starts, arcs, |[_, backward], _| network.residuals[backward] = C::ZERO);
        network
    }

    pub fn of(edges: &Edges) -> Self {
        Self::new(edges.node_count(), edges.iter().map(|(u, v, weight)| (u, v, C::narrow(weight))))
    }

    /// The same network with the same flow, which keeps its `changes` to itself.
    pub(super) fn overlaid(&self, changes: Changes<C>) -> Network<C, Overlay<'_, C>> {
        let (starts, links) = (Shared::clone(&self.starts), Shared::clone(&self.links));
        Network {
            starts,
            links,
            residuals: Overlay::new(&self.residuals, changes),
            count: PhantomData,
        }
    }

    /// What can still leave `tail`: its weighted degree, while nothing flows.
    pub fn outflow_limit(&self, tail: Node) -> C {
        self.residuals[self.arc_range(tail)].iter().copied().sum()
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
    pub fn edges_at(&self, chosen: impl Fn(Node) -> bool + Sync) -> EdgeList<C> {
        threads::concat(self.node_count(), self.arc_count(), |stretch, edges| {
            for tail in Node::range(stretch).filter(|&node| chosen(node)) {
                for arc in self.arcs(tail).filter(|arc| tail < arc.head || !chosen(arc.head)) {
                    edges.push((tail, arc.head, self.weight(arc.id)));
                }
            }
        })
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

impl<C: Count, A: Amounts<C>> Network<C, A> {
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.links.len()
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<C, A> {
        Node::range(0..self.node_count())
    }

    #[inline]
    pub(crate) fn arc_range(&self, tail: Node) -> Range<usize> {
        self.starts[tail] as usize..self.starts[tail.index() + 1] as usize
    }

    #[inline]
    pub fn arcs(&self, tail: Node) -> impl ExactSizeIterator<Item = ResidualArc<C>> + Clone {
        self.arcs_at(self.arc_range(tail))
    }

    #[inline]
    pub(super) fn arcs_at(
        &self,
        range: Range<usize>,
    ) -> impl ExactSizeIterator<Item = ResidualArc<C>> + Clone {
        let (links, residuals) = (&self.links[range.clone()], self.residuals.span(range.clone()));
        let arcs = ArcId::range(range).zip(links).zip(residuals);
        arcs.map(|((id, &(head, _)), residual)| ResidualArc { id, head, residual })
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
        self.residuals.at(arc)
    }

    /// The weight of the arc's edge, whatever flows in it.
    #[inline]
    pub fn weight(&self, arc: ArcId) -> C {
        (self.residuals.at(arc) + self.residuals.at(self.twin(arc))).half()
    }

    #[inline]
    pub fn push(&mut self, arc: ArcId, amount: C) {
        let twin = self.twin(arc);
        self.residuals.lower(arc, amount);
        self.residuals.raise(twin, amount);
    }

    /// Moves as much outlet as `arc` has room for, from its head to its `tail`.
    #[inline]
    pub(super) fn draw(&mut self, arc: ArcId, tail: Node, outlet: &mut A) {
        let head = self.head(arc);
        let amount = self.residuals.at(arc).min(outlet.at(head));
        self.push(arc, amount);
        outlet.lower(head, amount);
        outlet.raise(tail, amount);
    }

    /// Turns the arcs into `node` into outlets of its neighbours, but not of those in the sink,
    /// whose outlet is [`Count::MAX`].
    #[inline]
    pub(super) fn saturate_into(&mut self, node: Node, outlet: &mut A) {
        for arc in ArcId::range(self.arc_range(node)) {
            let (neighbour, inward) = self.links[arc];
            if outlet.at(neighbour) < C::MAX {
                let residual = self.residuals.at(inward);
                self.residuals.lower(inward, residual);
                self.residuals.raise(arc, residual);
                outlet.raise(neighbour, residual);
            }
        }
    }

    pub(super) fn residuals_mut(&mut self) -> &mut A {
        &mut self.residuals
    }

    pub(super) fn into_residuals(self) -> A {
        self.residuals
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
