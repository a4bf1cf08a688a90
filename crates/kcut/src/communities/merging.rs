//! Putting pieces together again, where the test allows it.
//!
//! A cut of two clusters together either splits one of them, or runs between them. So their union is
//! as well connected as the weakest of those three, and merging needs no flow.

use std::cmp::Reverse;

use kcut_core::{Arc, Assignment, DisjointSets, Edges, Node, Tally};

use super::splitting::Clusters;
use super::threshold::Threshold;

/// Each round lets every cluster join another, so few are needed.
const MOST_ROUNDS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Cluster {
    size: usize,
    volume: f64,
    connectivity: u128,
}

/// Merges the clusters that gain modularity at this resolution. At 0, any weight between them is a gain.
pub(super) fn merge(
    edges: &Edges,
    found: Clusters,
    threshold: Threshold,
    resolution: f64,
) -> Assignment {
    let mut parts = Assignment::by_key(found.parts.of.iter().copied());
    let mut clusters = vec![Cluster::default(); parts.count];
    for (node, degree) in Node::range(0..edges.node_count()).zip(edges.degrees()) {
        let cluster = &mut clusters[parts.node(node)];
        cluster.size += 1;
        cluster.volume += degree as f64;
        cluster.connectivity = found.connectivities[found.parts.node(node)];
    }
    let price = resolution / (2.0 * edges.total() as f64).max(1.0);
    let mut between = edges.contract(&parts);
    for _ in 0..MOST_ROUNDS {
        let mut sets = join_best(&between, &mut clusters, threshold, price);
        let leaders: Vec<Node> =
            Node::range(0..clusters.len()).map(|node| sets.find(node)).collect();
        let merged = sets.into_assignment();
        if merged.count == clusters.len() {
            break;
        }
        clusters = merged.members().iter().map(|members| clusters[leaders[members[0]]]).collect();
        (parts, between) = (parts.then(&merged), between.contract(&merged));
    }
    parts
}

/// Each cluster that nothing has joined yet joins the neighbour that gains most. Those with the most
/// weight to others go first, since they may then hold the weaker ones.
fn join_best(
    between: &Edges,
    clusters: &mut [Cluster],
    threshold: Threshold,
    price: f64,
) -> DisjointSets {
    let (neighbours, degrees) = (between.adjacency(), between.degrees());
    let mut order: Vec<Node> = Node::range(0..clusters.len()).collect();
    order.sort_by_key(|&node| Reverse(degrees[node]));
    let (mut sets, mut is_joined) =
        (DisjointSets::new(clusters.len()), vec![false; clusters.len()]);
    let mut pulls = Tally::new(clusters.len());
    for node in order {
        if is_joined[node] {
            continue;
        }
        for Arc { head: other, weight } in neighbours.arcs(node) {
            pulls.add(sets.find(other).0, weight);
        }
        let (own, mut best, mut best_gain) = (clusters[node], None, 0.0);
        for (host, pull) in pulls.drain() {
            let (host, other) = (Node(host), clusters[host as usize]);
            let gain = pull as f64 - price * own.volume * other.volume;
            let union = Cluster {
                size: own.size + other.size,
                volume: own.volume + other.volume,
                connectivity: pull.min(own.connectivity).min(other.connectivity),
            };
            if gain > best_gain
                && union.size <= threshold.max_size
                && union.connectivity >= threshold.need(union.size)
            {
                (best, best_gain) = (Some((host, union)), gain);
            }
        }
        if let Some((host, union)) = best {
            sets.join(node, host);
            (clusters[host], is_joined[host]) = (union, true);
        }
    }
    sets
}
