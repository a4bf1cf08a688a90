//! The clusters that take no flow to find.
//!
//! An edge va is *dominant* if it has at least half of v's weight. Then {v, a} has no heavier a
//! boundary than a alone, and so is a [cluster](super::clusters) with leader a.

use kcut_core::Node;

use super::clusters::{Clusters, Growth};
use super::members::Members;
use crate::flow::{Count, EdgeList, Network, merge_parallel};

/// A round must remove one node in this many to pay for itself.
const ROUND_SHARE: usize = 8;

/// The clusters and their network, unless too few edges are dominant. No flow may be in `network`.
pub(super) fn contract<C: Count>(
    network: &Network<C>,
    members: Members,
) -> Option<(Clusters, Network<C>)> {
    let mut growth = Growth::new(network.node_count(), members);
    let mut leaders: Vec<Node> = network.nodes().collect();
    let heaviest_edges = network.nodes().map(|node| {
        let mut heaviest = HeaviestEdge::default();
        network.arcs(node).for_each(|arc| heaviest.add(arc.head, arc.residual));
        heaviest
    });
    if !join_dominant(&mut growth, &leaders, heaviest_edges) {
        return None;
    }

    // Each contraction may make more edges dominant. Adding up the edges between two clusters
    // would show a few more still, but costs as much as several rounds, so it waits for the end.
    let mut edges = network.to_edges();
    let (mut places, mut has_paid) = (vec![Node::NONE; network.node_count()], true);
    while has_paid {
        let former = leaders.clone();
        leaders.retain(|&node| growth.leader(node) == node);
        Node::range(0..leaders.len()).for_each(|place| places[leaders[place]] = place);
        renumber(&mut edges, former.iter().map(|&node| places[growth.leader(node)]));

        let mut heaviest_edges = vec![HeaviestEdge::default(); leaders.len()];
        for &(u, v, weight) in &edges {
            heaviest_edges[u].add(v, weight);
            heaviest_edges[v].add(u, weight);
        }
        has_paid = join_dominant(&mut growth, &leaders, heaviest_edges.into_iter());
    }

    let clusters = growth.finish();
    renumber(&mut edges, leaders.iter().map(|&node| clusters.of.node(node)));
    let edges = merge_parallel(clusters.of.count, edges);
    let coarse = Network::new(clusters.of.count, edges.iter().copied());
    Some((clusters, coarse))
}

/// One round, whose edges name each leader by its place. True if it has paid for itself.
///
/// An edge stays dominant while others are contracted.
fn join_dominant<C: Count>(
    growth: &mut Growth,
    leaders: &[Node],
    heaviest_edges: impl Iterator<Item = HeaviestEdge<C>>,
) -> bool {
    for (&node, edge) in leaders.iter().zip(heaviest_edges).filter(|it| it.1.is_dominant()) {
        growth.join(leaders[edge.head], &[node]);
    }
    (leaders.len() - growth.count()) * ROUND_SHARE >= leaders.len()
}

/// Gives each node its new number, and drops the edges that become loops.
fn renumber<C>(edges: &mut EdgeList<C>, numbers: impl Iterator<Item = Node>) {
    let numbers: Vec<Node> = numbers.collect();
    edges.retain_mut(|(u, v, _)| {
        (*u, *v) = (numbers[*u], numbers[*v]);
        u != v
    });
}

/// The heaviest edge at a node, and the weight of all its edges.
#[derive(Clone, Copy, Default)]
struct HeaviestEdge<C> {
    head: Node,
    weight: C,
    degree: C,
}

impl<C: Count> HeaviestEdge<C> {
    #[inline]
    fn add(&mut self, head: Node, weight: C) {
        self.degree += weight;
        if weight > self.weight {
            (self.head, self.weight) = (head, weight);
        }
    }

    fn is_dominant(&self) -> bool {
        self.weight > C::ZERO && self.weight + self.weight >= self.degree
    }
}
