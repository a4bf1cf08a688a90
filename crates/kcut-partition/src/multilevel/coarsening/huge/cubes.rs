//! Clustering a lattice into cubes of two nodes a side, in one search from a corner.
//!
//! That does what three rounds of [layers](super::super::layers) do, with no level in between. A node's *rank* is its
//! distance from the first corner of its cube. A node of rank r has r neighbours of the rank below, and they
//! are all that it has in its cube when the search comes to it. Any other neighbours have a higher rank.

use std::collections::VecDeque;

use kcut_core::Node;

use super::labelling::Labelling;

/// These stand in for the rank of a node that has none yet.
const UNREACHED: u8 = u8::MAX;
const QUEUED: u8 = u8::MAX - 1;
const HIGHEST_RANK: u8 = 3;

pub(super) fn run(labelling: &mut Labelling<'_>) {
    let graph = labelling.graph;
    let mut ranks = vec![UNREACHED; graph.node_count()];
    if graph.is_in_order() {
        // This is several times as quick as the search, whose front misses the cache.
        graph.nodes().for_each(|node| ranks[node] = join_cube(labelling, &ranks, node));
        return;
    }
    let corner = graph.nodes().min_by_key(|&node| graph.arcs(node).len());
    let mut queue = VecDeque::new();
    for first in corner.into_iter().chain(graph.nodes()) {
        if ranks[first] == UNREACHED {
            queue.push_back(first);
        }
        while let Some(node) = queue.pop_front() {
            ranks[node] = join_cube(labelling, &ranks, node);
            for arc in graph.arcs(node) {
                if ranks[arc.head] == UNREACHED {
                    ranks[arc.head] = QUEUED;
                    queue.push_back(arc.head);
                }
            }
        }
    }
}

/// Returns the node's rank, which is 0 if it starts a cube of its own.
#[inline]
fn join_cube(labelling: &mut Labelling<'_>, ranks: &[u8], node: Node) -> u8 {
    let heads = labelling.graph.arcs(node).map(|arc| arc.head);
    let lowest = heads.clone().min_by_key(|&head| ranks[head]);
    let Some(host) = lowest.filter(|&host| ranks[host] < HIGHEST_RANK) else { return 0 };
    let label = labelling.label(host);
    let is_like_host = |&head: &Node| ranks[head] == ranks[host] && labelling.label(head) == label;
    let rank = ranks[host] + 1;
    if heads.filter(is_like_host).count() == usize::from(rank) {
        labelling.relabel(node, label);
    }
    if labelling.label(node) == label { rank } else { 0 }
}
