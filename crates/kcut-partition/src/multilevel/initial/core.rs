//! A dense core and its periphery.
//!
//! In a graph with hubs, the lightest bisection may keep all hubs together, and cut off the nodes that
//! hang loosely on them. Coarsening hides that cut, since it joins each such node to its hub.

use kcut_core::{Heap, Node};
use rand::seq::SliceRandom;

use crate::Random;
use crate::model::{Capacity, LevelGraph, Size};

/// Part 0 starts with all free nodes, and gives up its most loosely tied one until it is small enough.
/// That is the greedy search for a densest subgraph (Charikar, 2000).
pub(crate) fn split(graph: &LevelGraph, capacities: &[Capacity], random: &mut Random) -> Vec<u32> {
    let most = capacities[0].beside(capacities[1], graph.total_size()).most;
    let mut parts = Vec::from_iter(graph.nodes().map(|node| graph.fixed_part(node).unwrap_or(0)));
    let mut size: Size =
        graph.nodes().filter(|&node| parts[node] == 0).map(|node| graph.sizes[node]).sum();

    let mut free: Vec<Node> = graph.nodes().filter(|&node| graph.is_free(node)).collect();
    free.shuffle(random);
    let mut loosest = Heap::new(graph.node_count());
    free.iter().for_each(|&node| loosest.set(node, -i64::from(graph.degrees[node])));
    while size > most
        && let Some((_, node)) = loosest.pop()
    {
        parts[node] = 1;
        size -= graph.sizes[node];
        for arc in graph.arcs(node) {
            if let Some(looseness) = loosest.priority(arc.head) {
                loosest.set(arc.head, looseness + i64::from(arc.weight));
            }
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use kcut_core::Adjacency;
    use rand::SeedableRng;

    use super::*;
    use crate::model::Nets;
    use crate::samples;

    #[test]
    fn the_core_keeps_all_hubs() {
        let among_hubs = [(0, 1), (0, 2), (1, 2)].into_iter();
        let edges = among_hubs.chain((3..120).map(|leaf| (leaf % 3, leaf)));
        let arcs = Adjacency::new(120, edges.map(|(u, v)| (Node(u), Node(v), 1)));
        let graph = LevelGraph::new(arcs, Nets::default(), vec![1; 120], Vec::new());
        assert!(graph.has_hubs());

        let halves = [Capacity { least: 1, most: 63 }; 2];
        let parts = split(&graph, &halves, &mut Random::seed_from_u64(1));
        assert_eq!(parts[..3], [0; 3]);
        assert_eq!(parts.iter().sum::<u32>(), 57);
    }

    #[test]
    fn a_grid_has_no_hubs_but_its_split_is_legal() {
        for mut sample in samples::graphs().filter(|sample| sample.limits.part_count() == 2) {
            let parts = split(&sample.graph, sample.limits.capacities(), &mut sample.random);
            assert!(!sample.graph.has_hubs() && sample.is_legal(&parts));
        }
    }
}
