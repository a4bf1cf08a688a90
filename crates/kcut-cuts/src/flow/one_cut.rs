//! One minimum cut between two nodes, in whatever integers it needs.

use kcut_core::{ExactWeight, Kernel, Layered, Node};

use super::dinic::long_min_cut;
use super::{Count, Network, PushRelabel, with_count_for};

/// The minimum cut between `near` and `far` that leaves the fewest nodes with `near`: its weight,
/// and which those are. The edges may repeat a pair, or be loops.
pub fn smallest_side(
    nodes: usize,
    edges: impl Iterator<Item = (Node, Node, u128)> + Clone + Sync,
    near: Node,
    far: Node,
) -> (u128, Vec<bool>) {
    let (edges, mut degrees) = (edges.filter(|(u, v, _)| u != v), vec![0; nodes]);
    edges.clone().for_each(|(u, v, weight)| {
        degrees[u] += weight;
        degrees[v] += weight;
    });
    with_count_for!(degrees: degrees, C => {
        let network = Network::new(nodes, edges.map(|(u, v, weight)| (u, v, C::narrow(weight))));
        let (weight, side) = PushRelabel::default().smallest_side(network, near, far);
        (weight.wide(), side)
    })
}

/// The side of [`smallest_side`], in a kernel's true weights.
pub fn smallest_side_exactly(kernel: &Kernel, near: Node, far: Node) -> Vec<bool> {
    if let Some(edges) = kernel.count_exactly().or_else(|| Some(Layered::of(kernel)?.edges)) {
        return smallest_side(edges.node_count(), edges.iter(), near, far).1;
    }
    let unit = kernel.weights.common_unit();
    let counts = kernel.weights.iter().map(|it| ExactWeight::from(it).big_count_in(unit));
    long_min_cut(kernel.node_count(), kernel.ends.iter().copied().zip(counts), near, far)
}
