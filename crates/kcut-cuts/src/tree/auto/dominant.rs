//! The clusters that take no flow to find.
//!
//! An edge va is *dominant* if it has at least half of v's weight. Then {v, a} has no heavier a
//! boundary than a alone, and so is a [cluster](super::clusters) with leader a.

use std::hint::select_unpredictable;

use kcut_core::Node;

use super::clusters::{Clusters, Growth};
use super::listed::{Listed, renumber};
use super::members::Members;
use crate::flow::{Count, EdgeList};

/// A round must remove one node in this many to pay for itself.
const ROUND_SHARE: usize = 8;

/// The clusters and their graph, unless too few edges are dominant.
pub(super) fn contract<C: Count>(
    graph: &Listed<C>,
    members: Members,
) -> Option<(Clusters, Listed<C>)> {
    let mut growth = Growth::new(graph.node_count(), members);
    let mut leaders: Vec<Node> = Node::range(0..graph.node_count()).collect();
    if !join_dominant(&mut growth, &leaders, &graph.edges) {
        return None;
    }

    // Each contraction may make more edges dominant. Adding up the edges between two clusters
    // would show a few more still, but costs as much as several rounds, so it waits for the end.
    let mut edges = graph.copy_of_edges();
    let (mut places, mut has_paid) = (vec![Node::NONE; graph.node_count()], true);
    while has_paid {
        let former = leaders.clone();
        leaders.retain(|&node| growth.leader(node) == node);
        Node::range(0..leaders.len()).for_each(|place| places[leaders[place]] = place);
        renumber(
            &mut edges,
            &Vec::from_iter(former.iter().map(|&node| places[growth.leader(node)])),
        );
        has_paid = join_dominant(&mut growth, &leaders, &edges);
    }

    let clusters = growth.finish();
    renumber(&mut edges, &Vec::from_iter(leaders.iter().map(|&node| clusters.of.node(node))));
    let coarse = Listed::merged(clusters.of.count, edges);
    Some((clusters, coarse))
}

/// One round, whose edges name each leader by its place. True if it has paid for itself.
///
/// An edge stays dominant while others are contracted.
fn join_dominant<C: Count>(growth: &mut Growth, leaders: &[Node], edges: &EdgeList<C>) -> bool {
    let mut heaviest_edges = vec![HeaviestEdge::default(); leaders.len()];
    for &(u, v, weight) in edges {
        heaviest_edges[u].add(v, weight);
        heaviest_edges[v].add(u, weight);
    }
    for (&node, edge) in leaders.iter().zip(heaviest_edges).filter(|it| it.1.is_dominant()) {
        growth.join(leaders[edge.head], &[node]);
    }
    (leaders.len() - growth.count()) * ROUND_SHARE >= leaders.len()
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
        self.head = select_unpredictable(weight > self.weight, head, self.head);
        self.weight = self.weight.max(weight);
    }

    fn is_dominant(&self) -> bool {
        self.weight > C::ZERO && self.weight + self.weight >= self.degree
    }
}
