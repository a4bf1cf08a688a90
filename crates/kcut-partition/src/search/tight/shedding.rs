//! Connected parts under an upper limit, from a spanning tree.
//!
//! From the leaves up, a node sheds its heaviest branches until it fits a part with the others. On a
//! tree, that gives the fewest parts there can be (Kundu and Misra, 1977).

use std::cmp::Reverse;

use kcut_core::{Adjacency, Arc, DisjointSets, Node};
use rand::seq::SliceRandom;

use super::fitting;
use crate::Random;
use crate::model::{Capacity, LevelGraph, Size};

/// Connected parts that are not too large, though they may be too small. The tree keeps the parts of
/// `guide` together where it can. `None` if it needs too many parts, or there are fixed nodes.
///
/// Unequal parts are [fitted](fitting) if that takes at most `most_steps`. Otherwise all count as the smallest.
pub(super) fn split(
    graph: &LevelGraph,
    capacities: &[Capacity],
    guide: &[u32],
    most_steps: usize,
    random: &mut Random,
) -> Option<Vec<u32>> {
    if graph.has_fixed_nodes() {
        return None;
    }
    let most = capacities.iter().map(|it| it.most).min()?;
    let forest = spanning_forest(graph, guide, random);
    let are_unequal = capacities.iter().any(|it| it.most > most);
    if are_unequal && fitting::steps(graph.node_count(), capacities.len()) <= most_steps {
        let (order, parents) = hang(&forest);
        return fitting::split((&order, &parents), &graph.sizes, capacities);
    }
    let mut kept = shed(graph, &forest, most);

    // Each edge that is dropped makes one more part.
    kept.sort_by_key(|&(_, _, weight)| Reverse(weight));
    let mut parts = DisjointSets::new(graph.node_count());
    for &(u, v, _) in kept.get(..graph.node_count().checked_sub(capacities.len())?)? {
        parts.join(u, v);
    }
    Some(parts.into_assignment().of)
}

/// Takes the edges within parts before the others, and heavy ones before light ones.
fn spanning_forest(graph: &LevelGraph, parts: &[u32], random: &mut Random) -> Adjacency<u32> {
    let edges_at = |tail: Node| {
        let lower = graph.arcs(tail).filter(move |arc| arc.head < tail);
        lower.map(move |arc| (tail, arc.head, arc.weight))
    };
    let mut edges: Vec<_> = graph.nodes().flat_map(edges_at).collect();
    edges.shuffle(random);
    edges.sort_by_key(|&(u, v, weight)| (parts[u] != parts[v], Reverse(weight)));
    let mut trees = DisjointSets::new(graph.node_count());
    edges.retain(|&(u, v, _)| trees.join(u, v));
    Adjacency::new(graph.node_count(), edges.iter().copied())
}

/// The edges of the forest that are not shed.
fn shed(graph: &LevelGraph, forest: &Adjacency<u32>, most: Size) -> Vec<(Node, Node, u32)> {
    let (order, parents) = hang(forest);
    let (mut loads, mut kept, mut branches) = (graph.sizes.clone(), Vec::new(), Vec::new());
    for &node in order.iter().rev() {
        branches.clear();
        branches.extend(forest.arcs(node).filter(|arc| arc.head != parents[node]));
        branches.sort_by_key(|branch: &Arc<u32>| loads[branch.head]);
        for &Arc { head, weight } in &branches {
            let load = loads[node] + loads[head];
            if load <= most {
                loads[node] = load;
                kept.push((node, head, weight));
            }
        }
    }
    kept
}

/// The nodes, each after its parent, and their parents. A root is its own.
fn hang(forest: &Adjacency<u32>) -> (Vec<Node>, Vec<Node>) {
    let (mut order, mut parents) = (Vec::new(), vec![Node::NONE; forest.node_count()]);
    let mut next = 0;
    for root in Node::range(0..forest.node_count()) {
        if parents[root] == Node::NONE {
            parents[root] = root;
            order.push(root);
        }
        while let Some(&node) = order.get(next) {
            for arc in forest.arcs(node) {
                if parents[arc.head] == Node::NONE {
                    parents[arc.head] = node;
                    order.push(arc.head);
                }
            }
            next += 1;
        }
    }
    (order, parents)
}

#[cfg(test)]
mod tests {
    use kcut_core::Assignment;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::Nets;

    #[test]
    fn a_tree_is_split_whenever_some_choice_of_its_edges_does_it() {
        for seed in 0..300 {
            let mut random = Random::seed_from_u64(seed);
            let edges =
                Vec::from_iter((1..9).map(|v| (Node(v), Node(random.random_range(0..v)), 1)));
            let sizes = Vec::from_iter((0..9).map(|_| random.random_range(1..=5)));
            let arcs = Adjacency::new(9, edges.iter().copied());
            let graph = LevelGraph::new(arcs, Nets::default(), sizes, Vec::new());
            let k = random.random_range(2..=5);
            let mut limits = Vec::from_iter((0..k).map(|_| random.random_range(2..=16)));
            if seed % 2 == 0 {
                limits.fill(random.random_range(5..=14));
            }
            let capacities = Vec::from_iter(limits.iter().map(|&most| Capacity { least: 1, most }));
            limits.sort_unstable();
            let fits = |parts: &Assignment| {
                let mut loads = parts.sums(&graph.sizes);
                loads.sort_unstable();
                parts.count == k && loads.iter().zip(&limits).all(|(load, most)| load <= most)
            };
            // An edge goes by its later end.
            let keeping = |kept: u32| graph.components(|u, v| kept >> u.max(v).0 & 1 == 1);
            if graph.sizes.iter().any(|&size| size > limits[k - 1]) {
                continue;
            }
            let found = split(&graph, &capacities, &[0; 9], usize::MAX, &mut random);
            assert_eq!(found.is_some(), (0..1 << 9).any(|kept| fits(&keeping(kept))));
            if let Some(of) = found {
                assert_eq!(graph.components(|u, v| of[u] == of[v]).count, k);
                let loads = Assignment { of, count: k }.sums(&graph.sizes);
                assert!(loads.iter().zip(&capacities).all(|(&load, it)| it.violation(load) == 0));
            }
        }
    }
}
