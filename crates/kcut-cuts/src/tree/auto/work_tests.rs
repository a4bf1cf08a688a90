//! Passes over large networks: how many arcs they scan, and how threads share that.

use kcut_core::{Control, Node, Work};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::listed::Listed;
use super::members::Members;
use super::pass::{self, Outcome, Workspace};
use super::turns::Ties;

type Edge = (usize, usize, u32);

/// Each node's parent and weight, or else its cluster.
type Found = (Vec<Node>, Vec<Option<u32>>);

/// A pass from a fixed pivot, or from any.
fn pass_on(threads: usize, edges: &[Edge], pivot: Option<usize>, ties: Ties) -> (Found, Work) {
    let nodes = 1 + edges.iter().map(|&(u, v, _)| u.max(v)).max().unwrap();
    let edges = edges.iter().filter(|edge| edge.0 != edge.1);
    let mut graph =
        Listed::merged(nodes, edges.map(|&(u, v, w)| (Node::new(u), Node::new(v), w)).collect());
    let members = match pivot {
        Some(pivot) => Members { count: nodes, pivot: Node::new(pivot), is_pivot_fixed: true },
        None => Members::of(&graph.degrees),
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let (outcome, stats) = pool.install(|| {
        let (workspace, control) = (&mut Workspace::default(), Control::unlimited());
        pass::run(workspace, &mut graph.take_network(), members, ties, control).unwrap()
    });
    let found = match outcome {
        Outcome::Tree(tree) => (tree.parent, tree.weight),
        Outcome::Clusters(clusters) => (clusters.of.of.into_iter().map(Node).collect(), Vec::new()),
    };
    (found, stats.work)
}

/// A grid that wraps around at its sides.
fn cylinder(around: usize, nodes: usize, mut weight: impl FnMut(usize, usize) -> u32) -> Vec<Edge> {
    let beside = (0..nodes).map(|at| (at, at - at % around + (at + 1) % around));
    let pairs = beside.chain((around..nodes).map(|at| (at - around, at)));
    pairs.map(|(u, v)| (u, v, weight(u, v))).filter(|edge| edge.2 > 0).collect()
}

#[test]
fn turns_that_are_run_ahead_end_as_they_would_in_turn() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    // Its few heavy edges make small cuts, and its gaps make large ones.
    let tube = cylinder(8, 20_000, |u, v| match (v == u + 8, u / 8 % 400 == 399 && u % 8 > 2) {
        (true, is_gap) => u32::from(!is_gap),
        (false, _) => 1 + 8 * u32::from(u % 97 == 0),
    });
    // Many of its members fall short, so bets are lost.
    let uneven = cylinder(140, 19_600, |_, _| 1 << rng.random_range(0..4));
    let ties_next_door = cylinder(140, 19_600, |_, _| rng.random_range(3..5));
    let mut groups =
        Vec::from_iter((0..40_000).map(|at| (at / 5, at / 100 * 20 + rng.random_range(0..20), 50)));
    groups.extend((0..8000).map(|at| (at, rng.random_range(0..8000), 1)));
    let random = (0..40_000)
        .map(|at| (at / 4, rng.random_range(0..10_000), rng.random_range(1..100)))
        .collect();

    for edges in [tube, uneven, ties_next_door, groups, random] {
        let mut has_run_ahead = false;
        for ties in [Ties::Neighbouring, Ties::Scattered] {
            for pivot in [None, Some(0)] {
                let (in_turn, _) = pass_on(1, &edges, pivot, ties);
                for threads in [2, 16] {
                    let (ahead, work) = pass_on(threads, &edges, pivot, ties);
                    assert!(ahead == in_turn);
                    has_run_ahead |= work.serial < work.total;
                }
            }
        }
        assert!(has_run_ahead);
    }
}

#[test]
fn sixteen_threads_share_most_flows_of_a_weighted_grid_and_repeat_few() {
    let mut rng = Pcg64Mcg::seed_from_u64(2);
    let grid = cylinder(200, 40_000, |_, _| rng.random_range(300..1000));
    let [alone, shared] =
        [1, 16].map(|threads| pass_on(threads, &grid, None, Ties::Neighbouring).1);
    assert_eq!(alone.serial, alone.total);
    assert!(
        shared.serial < alone.total / 4 && shared.total < alone.total * 5 / 4,
        "{shared:?} {alone:?}"
    );
}

/// The scans for each node, in a path from whose nodes spokes lead to a hub, which is the pivot.
fn scans_along(threads: usize, nodes: usize, spoke: u32, weight: impl Fn(usize) -> u32) -> u64 {
    let path = (1..nodes).map(|at| (at - 1, at, weight(at)));
    let edges = Vec::from_iter(path.chain((0..nodes).map(|at| (at, nodes, spoke))));
    pass_on(threads, &edges, Some(nodes), Ties::Neighbouring).1.total / nodes as u64
}

#[test]
fn a_heavy_path_with_light_exits_takes_linear_work() {
    for weight in [1, 10, 50, 1000, 5000, 100_000] {
        let scans = scans_along(1, 30_000, 1, |_| weight);
        assert!(scans < 150, "{scans} scans a node at a weight of {weight}");
    }
}

#[test]
fn a_path_whose_weights_rise_takes_linear_work() {
    for (threads, spoke) in
        [1, 3].into_iter().flat_map(|it| [13, 30, 80, 800].map(|spoke| (it, spoke)))
    {
        let scans = scans_along(threads, 30_000, spoke, |at| 8 * at as u32);
        assert!(scans < 600, "{scans} scans a node with spokes of {spoke} on {threads} threads");
    }
}
