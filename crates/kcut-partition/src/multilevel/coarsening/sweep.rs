//! Clustering in one sweep through the nodes, which suits the large levels of a mesh.
//!
//! A node judges each arc on its own, and does not add up those that lead to one cluster. Most
//! clusters are then pairs. That takes half as long as [turns](super::turns), but misses the
//! communities around hubs.

use kcut_core::{Node, Tally};

use super::clustering::{Clustering, attraction};

/// So many of an appeal's last bits are random, and break ties. That changes it by under 1%.
const RANDOM_BITS: u32 = 16;

pub(super) fn run(clustering: &mut Clustering<'_>) {
    let graph = clustering.graph;
    let mut appeals = Vec::from_iter(graph.nodes().map(|node| appeal(clustering, node)));
    let mut tally = None;
    for node in graph.nodes() {
        if !clustering.is_alone(node) {
            continue;
        }
        // Positive floats are ordered as their bits are, so one integer holds a rating and its head.
        let rated = graph.arcs(node).map(|arc| {
            let rating = attraction(arc.weight) * appeals[arc.head];
            u64::from(rating.to_bits()) << 32 | u64::from(arc.head.0)
        });
        let Some(mut host) = rated.max().map(|best| Node(best as u32)) else { continue };
        if !clustering.can_join(node, host) {
            let tally = tally.get_or_insert_with(|| Tally::new(graph.node_count()));
            let other = clustering.best_cluster(node, tally);
            let Some(other) = other.filter(|&it| clustering.can_join(node, it)) else { continue };
            host = other;
        }
        clustering.join(node, host);
        // Any other members keep an appeal that is a little too high.
        let leader = clustering.leader(node);
        [appeals[node], appeals[host], appeals[leader]] = [appeal(clustering, leader); 3];
    }
}

/// About 1 divided by the cluster's volume.
#[inline]
fn appeal(clustering: &Clustering<'_>, leader: Node) -> f32 {
    let exact = clustering.volume(leader).max(1.0).recip();
    f32::from_bits(exact.to_bits() ^ clustering.lot(leader.0) >> (u32::BITS - RANDOM_BITS))
}
