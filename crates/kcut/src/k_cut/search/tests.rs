//! The inner algorithms against brute force. Through the public interface, the heuristics would
//! hide their faults by finding the minimum first.

use std::collections::BTreeSet;

use kcut_core::{Assignment, Control, Edges, Graph, generate};
use kcut_cuts::LightCuts;

use super::by_edges::ByEdges;
use super::{by_parts_alone, few_merges};
use crate::k_cut::attempt::{Attempt, Stop};
use crate::k_cut::relaxation::Relaxation;

const N: usize = 11;

fn graphs() -> impl Iterator<Item = Graph> {
    (0..300).map(|seed| {
        let weights = [1..=1, 0..=3, 5..=6, 1..=100, 1..=u64::MAX][seed % 5].clone();
        generate::gnm(N, 10 + seed % 37, weights, seed as u64).unwrap()
    })
}

/// The boundary of each set of nodes, indexed by its bits.
fn boundaries(graph: &Graph) -> Vec<u128> {
    let boundary = |set: u32| {
        graph
            .edges
            .iter()
            .filter(|(u, v, _)| set >> u.0 & 1 != set >> v.0 & 1)
            .map(|(_, _, weight)| weight)
            .sum()
    };
    (0..1 << N).map(boundary).collect()
}

/// The weight of the minimum k-cut at index k, by dynamic programming over sets.
fn optima(graph: &Graph) -> Vec<u128> {
    let boundary = boundaries(graph);
    let mut least = vec![[u128::MAX; N + 1]; 1 << N];
    least[0][0] = 0;
    for set in 1..1_usize << N {
        let subsets = std::iter::successors(Some(set), |part| Some(part.wrapping_sub(1) & set));
        // The first half of the subsets are those that hold the highest node.
        for part in subsets.take(1 << (set.count_ones() - 1)) {
            for k in 1..=set.count_ones() as usize {
                least[set][k] =
                    least[set][k].min(least[set ^ part][k - 1].saturating_add(boundary[part]));
            }
        }
    }
    least[(1 << N) - 1].iter().map(|twice| twice / 2).collect()
}

/// Starts from a poor cut.
fn attempt(graph: &Graph, k: usize) -> Attempt<'_> {
    Attempt::new(
        (&graph.edges, graph.unit),
        Assignment::by_key((0..N as u32).map(|node| node % k as u32)),
        0,
        Control::unlimited(),
    )
}

#[test]
fn the_search_by_parts_finds_the_minimum() {
    for graph in graphs() {
        for (k, &optimum) in optima(&graph).iter().enumerate().skip(2) {
            let mut attempt = attempt(&graph, k);
            let outcome = by_parts_alone(&mut attempt, &graph.edges, &Assignment::singletons(N));
            assert!(matches!(outcome, Err(Stop::Proven)));
            assert_eq!(attempt.weight(), optimum, "k = {k}");
        }
    }
}

/// A cut of weight 0 is left out, since the greedy method finds it before any search.
#[test]
fn the_search_by_edges_finds_the_minimum() {
    for graph in graphs() {
        for (k, &optimum) in optima(&graph).iter().enumerate().skip(2).filter(|it| *it.1 > 0) {
            let (mut attempt, groups) = (attempt(&graph, k), Assignment::singletons(N));
            let mut search = ByEdges::new(&graph.edges, &groups);
            while search.visit_next(&mut attempt).is_ok() {}
            assert_eq!(attempt.weight(), optimum, "k = {k}");
        }
    }
}

#[test]
fn up_to_three_merges_are_found_and_proven() {
    for graph in graphs() {
        for (k, &optimum) in optima(&graph).iter().enumerate().skip(N - 3).filter(|it| *it.1 > 0) {
            let mut attempt = attempt(&graph, k);
            assert!(matches!(few_merges(&mut attempt), Err(Stop::Proven)));
            assert_eq!(attempt.weight(), optimum, "k = {k}");
        }
    }
}

#[test]
fn the_relaxation_reaches_the_convex_hull_of_the_optima() {
    for graph in graphs().filter(|graph| graph.edges.total() < 1 << 32) {
        let optima = optima(&graph);
        for k in 2..N {
            let chord = |(a, b): (usize, usize)| {
                (optima[a] * (b - k) as u128 + optima[b] * (k - a) as u128)
                    .div_ceil((b - a) as u128)
            };
            let hull = (1..=k).flat_map(|a| (k + 1..=N).map(move |b| (a, b))).map(chord).min();
            let mut attempt = attempt(&graph, k);
            let start = || Relaxation::new(&graph.edges, k, attempt.weight());
            for mut relaxation in
                [start(), start().cautious(optima[2]), start().cautious(optima[k])]
            {
                let mut best = None;
                while let Ok(Some((line, parts))) = relaxation.next(&mut attempt) {
                    assert_eq!(graph.edges.cut_weight(&parts), optima[parts.count]);
                    best = best.max(Some(line.at(k)));
                }
                assert_eq!(best, hull, "k = {k}");
            }
        }
    }
}

#[test]
fn each_light_connected_side_is_listed_once() {
    for graph in graphs() {
        let (boundary, most) = (boundaries(&graph), graph.edges.total() / 3);
        let mut found = BTreeSet::new();
        let positive = Edges::collect(N, graph.edges.iter());
        let mut cuts = LightCuts::connected(&positive, most);
        while let Some(has_side) = cuts.advance() {
            let (side, weight) = cuts.side();
            let set: usize = side.iter().map(|node| 1 << node.0).sum();
            assert!(!has_side || boundary[set] == weight && found.insert(set));
        }

        // A set is connected if the boundaries of no two halves just add up to its own.
        let is_connected = |set: usize| {
            (1..set).all(|half| {
                half & !set != 0 || boundary[half] + boundary[set ^ half] > boundary[set]
            })
        };
        let light: Vec<usize> =
            (1..1 << N).filter(|&set| boundary[set] <= most && is_connected(set)).collect();
        assert!((0..N).any(|root| light.iter().filter(|&set| set >> root & 1 == 0).eq(&found)));
    }
}
