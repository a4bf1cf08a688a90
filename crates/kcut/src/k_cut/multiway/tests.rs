//! The search and its bound against brute force. Through the public interface, expansion moves would
//! hide their faults by finding the minimum first.

use kcut_core::{Assignment, Control, Graph, GraphBuilder, generate};

use super::flows::Flows;
use super::relaxation::Relaxation;
use super::search;
use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};

const FREE: usize = 6;

/// Each graph's first k vertices are its terminals.
fn cases() -> impl Iterator<Item = (Graph, usize)> {
    let random = (0..200).map(|seed| {
        let (weights, k) =
            ([1..=1, 0..=3, 5..=6, 1..=100, 1..=u64::MAX][seed % 5].clone(), 3 + seed % 2);
        (generate::gnm(k + FREE, 12 + seed % 23, weights, seed as u64).unwrap(), k)
    });
    random.chain([(fractional(), 4)])
}

/// A node for each pair of four terminals, joined to those two and to the pairs that share one. Here
/// the relaxation's optimum is 48, and the minimum cut is heavier.
fn fractional() -> Graph {
    let pairs: Vec<[usize; 2]> = (0..4).flat_map(|a| (0..a).map(move |b| [a, b])).collect();
    let mut builder = GraphBuilder::new();
    (0..4 + FREE).for_each(|v| _ = builder.add_vertex(&v.to_string()).unwrap());
    for (place, pair) in pairs.iter().enumerate() {
        pair.iter().for_each(|&terminal| builder.add_edge(4 + place, terminal, 6).unwrap());
        for other in (0..place).filter(|&other| pairs[other].iter().any(|it| pair.contains(it))) {
            builder.add_edge(4 + place, 4 + other, 2).unwrap();
        }
    }
    builder.build()
}

/// The cut whose free vertices' parts are the digits of `number`.
fn cut(k: usize, number: usize) -> Assignment {
    let digits = (0..FREE as u32).map(|place| number / k.pow(place) % k);
    Assignment { of: (0..k).chain(digits).map(|part| part as u32).collect(), count: k }
}

fn optimum(graph: &Graph, k: usize) -> u128 {
    (0..k.pow(FREE as u32)).map(|number| graph.edges.cut_weight(&cut(k, number))).min().unwrap()
}

fn start(graph: &Graph, k: usize) -> (Subproblem, Attempt<'_>) {
    let fixed: Vec<_> = (0..k + FREE).map(|v| (v < k).then_some(v as u32)).collect();
    let attempt = Attempt::new((&graph.edges, graph.unit), cut(k, 1), 0, Control::unlimited());
    (Subproblem::new(&graph.edges, &fixed, k), attempt)
}

#[test]
fn the_search_alone_finds_the_minimum() {
    for (graph, k) in cases() {
        let (problem, mut attempt) = start(&graph, k);
        assert!(matches!(
            search::run(problem, &mut Flows::default(), &mut attempt),
            Err(Stop::Proven)
        ));
        assert_eq!(attempt.weight(), optimum(&graph, k));
        assert_eq!(graph.edges.cut_weight(attempt.best()), attempt.weight());
    }
}

#[test]
fn the_relaxation_is_always_a_bound_and_mostly_tight() {
    let mut loose = Vec::new();
    for (graph, k) in cases().filter(|(graph, _)| graph.edges.total() < 1 << 32) {
        let ((problem, mut attempt), optimum) = (start(&graph, k), optimum(&graph, k));
        let mut relaxation = Relaxation::new(&problem, &problem.best_parts(&attempt));
        for _ in 0..40 {
            assert!(relaxation.improve(&mut attempt).is_ok());
            assert!(problem.cost + relaxation.bound() <= optimum);
        }
        loose.extend(Some(problem.cost + relaxation.bound()).filter(|&bound| bound < optimum));
    }
    assert!(loose.len() <= 3 && loose.last() == Some(&48), "{loose:?}");
}
