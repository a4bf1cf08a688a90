use std::ops::ControlFlow;

use kcut::{Algorithm, Error, Graph, KCut, KCutSolver, Method, Progress, StopReason, min_k_cut};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::brute_force;
use crate::graphs::{self, Plain, seeded, whole};
use crate::requests::with_no_time;

/// Solves, and checks that the answer is what it claims to be.
fn solve(plain: &Plain, graph: &Graph, method: Method, k: usize) -> KCut {
    let cut = KCutSolver::new().method(method).solve(graph, k).unwrap();
    assert_sound(plain, graph, &cut, k);
    cut
}

pub fn assert_sound(plain: &Plain, graph: &Graph, cut: &KCut, k: usize) {
    let (partition, weight) = (cut.partition(), whole(cut.weight()));
    assert_eq!(partition.parts().filter(|part| part.len() > 0).count(), k);
    assert_eq!(cut.stop_reason().is_none(), cut.is_optimal());
    assert_eq!(partition.parts().flatten().count(), plain.n);
    assert_eq!(plain.cut_weight(|v| partition.part_of(v).unwrap()), weight);
    assert_eq!(partition.cut_edges(graph).map(|edge| whole(edge.weight)).sum::<u128>(), weight);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn greedy_is_within_its_guarantee(plain in graphs::small(9)) {
        let (graph, least) = (plain.graph(), brute_force::k_cuts(&plain));
        for (k, &optimum) in least.iter().enumerate().skip(1) {
            let cut = solve(&plain, &graph, Method::Greedy, k);
            let (weight, parts) = (whole(cut.weight()), k as u128);
            prop_assert!(whole(cut.lower_bound()) <= optimum && optimum <= weight);
            prop_assert!(weight * parts <= (2 * parts - 2) * optimum);
            prop_assert!(cut.is_optimal() || (2 < k && k < plain.n));
        }
    }

    #[test]
    fn exact_is_exact(plain in graphs::small(10)) {
        let (graph, least) = (plain.graph(), brute_force::k_cuts(&plain));
        for (k, &optimum) in least.iter().enumerate().skip(1) {
            let cut = solve(&plain, &graph, Method::Exact, k);
            prop_assert_eq!((whole(cut.weight()), whole(cut.lower_bound())), (optimum, optimum));
        }
    }

    #[test]
    fn a_range_of_k_is_as_good_from_any_tree(plain in graphs::small(8)) {
        let (graph, least) = (plain.graph(), brute_force::k_cuts(&plain));
        for algorithm in [Algorithm::Auto, Algorithm::GomoryHu, Algorithm::Gusfield] {
            let solver = KCutSolver::new().method(Method::Exact).algorithm(algorithm);
            let weights = solver.solve_each(&graph, 1..=plain.n).unwrap().map(|cut| whole(cut.unwrap().weight()));
            prop_assert_eq!(&Vec::from_iter(weights)[..], &least[1..]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The tree is built only up to a cap, and its lightest edges must be those of the whole.
    #[test]
    fn larger_graphs_get_the_bound_of_the_whole_tree(plain in graphs::structured(300), k in 2..20_usize) {
        let graph = plain.graph();
        let mut weights = Vec::from_iter(kcut::cut_tree(&graph).unwrap().edges().map(|edge| whole(edge.weight)));
        weights.sort_unstable();
        let lightest: u128 = weights[..k - 1].iter().sum();
        let [greedy, refined] = [Method::Greedy, Method::Refine].map(|method| solve(&plain, &graph, method, k));
        prop_assert_eq!(whole(greedy.lower_bound()), (lightest + weights[k - 2]).div_ceil(2));
        prop_assert!(whole(greedy.weight()) <= lightest);
        prop_assert!([greedy.lower_bound(), refined.lower_bound(), refined.weight(), greedy.weight()].is_sorted());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_global_cut_is_the_lightest_edge_of_the_tree(plain in graphs::contractible(150)) {
        let graph = plain.graph();
        let tree = kcut::TreeBuilder::new().algorithm(Algorithm::Gusfield).build(&graph).unwrap();
        let cut = solve(&plain, &graph, Method::Refine, 2);
        prop_assert_eq!(Some(cut.weight()), tree.edges().map(|edge| edge.weight).min());
        prop_assert!(cut.is_optimal());
    }
}

#[test]
fn a_long_range_of_k_shares_its_work_and_keeps_true_bounds() {
    for seed in 0..6 {
        let weights = [1..=1, 1..=3, 1..=1000][seed % 3].clone();
        let graph = kcut::generate::gnm(1200, 4000 + 300 * seed, weights, seed as u64).unwrap();
        let edges = graph.edges().map(|edge| (edge.u.index(), edge.v.index(), whole(edge.weight)));
        let plain = Plain::new(graph.vertex_count(), edges);
        for (k, cut) in (1..).zip(KCutSolver::new().solve_each(&graph, 1..=24).unwrap()) {
            let cut = cut.unwrap();
            assert_sound(&plain, &graph, &cut, k);
            let [greedy, alone] =
                [Method::Greedy, Method::Refine].map(|it| solve(&plain, &graph, it, k));
            assert!(cut.weight() <= greedy.weight() && greedy.lower_bound() <= cut.lower_bound());
            assert!(cut.lower_bound() <= alone.weight() && alone.lower_bound() <= cut.weight());
        }
    }
}

#[test]
fn refine_is_sound_and_nearly_always_optimal() {
    let (mut runner, mut cases, mut misses) = (TestRunner::new(seeded(1)), 0, 0);
    for _ in 0..400 {
        let plain = graphs::small(10).new_tree(&mut runner).unwrap().current();
        let graph = plain.graph();
        for (k, &optimum) in brute_force::k_cuts(&plain).iter().enumerate().skip(1) {
            let [greedy, cut] =
                [Method::Greedy, Method::Refine].map(|method| solve(&plain, &graph, method, k));
            let order =
                [whole(cut.lower_bound()), optimum, whole(cut.weight()), whole(greedy.weight())];
            assert!(order.is_sorted(), "{order:?} for k = {k} in {plain:?}");
            cases += 1;
            misses += usize::from(whole(cut.weight()) > optimum);
        }
    }
    assert!(100 * misses <= cases, "{misses} of {cases}");
}

#[test]
fn known_optima_are_found_and_proven() {
    let cycle = Plain::new(200, (0..200).map(|v| (v, (v + 1) % 200, 1)));
    let tree = Plain::new(200, (1..200).map(|v| (v, v / 3, v as u128)));
    let pairs = Plain::new(20_000, (0..10_000).map(|v| (v, v + 10_000, 1)));
    for k in [2, 3, 5, 9] {
        let parts = k as u128;
        let peeled_clique = (1..parts).map(|taken| 12 - taken).sum();
        for (plain, optimum) in [
            (&cycle, parts),
            (&tree, (1..parts).sum()),
            (&graphs::clique(12), peeled_clique),
            (&pairs, 0),
        ] {
            let cut = solve(plain, &plain.graph(), Method::Exact, k);
            assert_eq!((whole(cut.weight()), cut.is_optimal()), (optimum, true));
        }
    }
}

/// In a grid, s vertices share at most 2s - ⌈2√s⌉ edges (Harary and Harborth, 1976).
#[test]
fn cuts_into_nearly_as_many_parts_as_vertices_are_proven() {
    let grid = |side: usize| graphs::grid(side, side);
    for (plain, most_kept) in [(grid(100), &[1, 2, 4][..]), (grid(4), &[1, 2, 4, 5, 7, 8, 10, 12])]
    {
        for (merges, kept) in (1..).zip(most_kept) {
            let cut = solve(&plain, &plain.graph(), Method::Exact, plain.n - merges);
            assert_eq!(
                (whole(cut.weight()) + kept, cut.is_optimal()),
                (plain.edges.len() as u128, true)
            );
        }
    }
}

/// Saran and Vazirani's tight family: a cycle of k, and on each vertex a leaf just lighter than two
/// of its edges. Greedy cuts off k - 1 leaves.
#[test]
fn refine_beats_greedy_where_its_guarantee_is_tight() {
    for k in 3..30 {
        let plain =
            Plain::new(2 * k, (0..k).flat_map(|v| [(v, (v + 1) % k, 1000), (v, v + k, 1999)]));
        let [greedy, refined] =
            [Method::Greedy, Method::Refine].map(|method| solve(&plain, &plain.graph(), method, k));
        assert_eq!(whole(greedy.weight()), 1999 * (k as u128 - 1));
        assert_eq!((whole(refined.weight()), refined.is_optimal()), (1000 * k as u128, true));
    }
}

/// The best price on a triangulation is close to 3, where the relaxation would pass its budget.
#[test]
fn a_large_mesh_gets_most_of_its_bound() {
    let side = 150;
    let inner = (0..side * (side - 1)).filter(|v| v % side < side - 1);
    let edges = inner.flat_map(|v| [(v, v + 1, 1), (v, v + side, 1), (v, v + side + 1, 1)]);
    let rim = (1..side).flat_map(|i| {
        [(i * side - 1, i * side + side - 1, 1), (side * side - i - 1, side * side - i, 1)]
    });
    let plain = Plain::new(side * side, edges.chain(rim));
    assert!(solve(&plain, &plain.graph(), Method::Refine, 50).gap() < 0.2);
}

#[test]
fn separate_components_do_not_weaken_the_bound() {
    let (core, leaves, isolated) = (3000, 100, 20);
    let ring = (0..core).flat_map(|v| (1..=30).map(move |step| (v, (v + step) % core, 1)));
    let plain =
        Plain::new(core + leaves + isolated, ring.chain((0..leaves).map(|v| (v, core + v, 1))));
    let cut = solve(&plain, &plain.graph(), Method::Refine, 1 + isolated + 80);
    assert_eq!((whole(cut.weight()), cut.is_optimal()), (80, true));
}

#[test]
fn a_stopped_search_gives_its_best_so_far() {
    let graph = kcut::generate::gnm(300, 3000, 1..=1, 1).unwrap();
    let exact = KCutSolver::new().method(Method::Exact);
    let in_search = |progress| match progress {
        Progress::Search { .. } => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    for (solver, reason) in [
        (KCutSolver::new(), StopReason::Budget),
        (exact.clone().request(with_no_time()), StopReason::Time),
        (exact.clone().on_progress(&in_search), StopReason::Interrupt),
        (exact.clone().on_progress(&|_| ControlFlow::Break(())), StopReason::Interrupt),
    ] {
        let cut = solver.solve(&graph, 60).unwrap();
        assert_eq!(cut.stop_reason(), Some(reason));
        assert!(!cut.is_optimal() && cut.gap() > 0.0 && cut.partition().part_count() == 60);
    }
    assert_eq!(
        KCutSolver::new().on_progress(&in_search).solve(&graph, 60).unwrap_err(),
        Error::Cancelled
    );
}

#[test]
fn greedy_weighs_the_crossing_edges_and_not_the_tree_edges() {
    let plain = graphs::textbook();
    let cut = solve(&plain, &plain.graph(), Method::Greedy, 3);
    assert_eq!((whole(cut.weight()), whole(cut.lower_bound())), (25, 21));
}

#[test]
fn k_must_be_from_one_to_n() {
    for k in [0, 7] {
        assert!(matches!(min_k_cut(&graphs::textbook().graph(), k), Err(Error::PartCount { .. })));
    }
}

#[test]
fn the_default_method_closes_the_gap_on_a_mesh_with_light_corners_and_rims() {
    // Cubes cut into six tetrahedra each, which gives an inner vertex fourteen neighbours.
    let side = 24;
    let mut edges = Vec::new();
    for v in 0..side * side * side {
        let at = [v % side, v / side % side, v / side / side];
        for step in (1..8).map(|axes: usize| [axes & 1, axes >> 1 & 1, axes >> 2]) {
            if (0..3).all(|axis| at[axis] + step[axis] < side) {
                edges.push((v, v + step[0] + side * (step[1] + side * step[2]), 1));
            }
        }
    }
    let graph = Plain::new(side * side * side, edges).graph();
    for k in [16, 100] {
        let cut = KCutSolver::new().solve(&graph, k).unwrap();
        let (weight, bound) = (whole(cut.weight()), whole(cut.lower_bound()));
        assert!(100 * bound >= 97 * weight, "k = {k}: {weight}, at least {bound}");
    }
}
