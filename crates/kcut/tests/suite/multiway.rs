use kcut::{Error, KCutSolver, Method, StopReason, multiway_cut};
use proptest::prelude::*;

use crate::brute_force::for_each_partition;
use crate::graphs::{self, seeded, whole};
use crate::k_cut::assert_sound;
use crate::requests::with_no_time;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn groups_are_kept_apart_within_the_guarantee(plain in graphs::small(9), k in 1..6_usize, extra in 0..3_usize) {
        let (k, graph) = (k.min(plain.n), plain.graph());
        let pinned = (k + extra).min(plain.n);
        let mut optimum = u128::MAX;
        for_each_partition(&plain, |part_of, parts, weight| {
            if parts == k && (0..pinned).all(|v| part_of[v] == v % k) {
                optimum = optimum.min(weight);
            }
        });
        let groups = (0..k).map(|group| (group..pinned).step_by(k));
        let [cut, refined, exact] = [Method::Greedy, Method::Refine, Method::Exact]
            .map(|method| KCutSolver::new().method(method).separate(&graph, groups.clone()).unwrap());
        for cut in [refined, exact] {
            assert_sound(&plain, &graph, &cut, k);
            prop_assert!((0..pinned).all(|v| cut.partition().part_of(v) == Ok(v % k)));
            prop_assert_eq!((whole(cut.weight()), cut.is_optimal()), (optimum, true));
        }
        assert_sound(&plain, &graph, &cut, k);
        prop_assert!((0..pinned).all(|v| cut.partition().part_of(v) == Ok(v % k)));
        prop_assert!(whole(cut.lower_bound()) <= optimum && optimum <= whole(cut.weight()));
        prop_assert!(whole(cut.weight()) * k as u128 <= (2 * k as u128 - 2) * optimum);
        prop_assert!(cut.is_optimal() || k > 2);
    }
}

/// No isolating cut takes vertex 3, so it starts with a costlier terminal than the one it is tied to most.
#[test]
fn expansion_improves_on_isolating_cuts() {
    let plain = graphs::Plain::new(4, [(0, 3, 5), (1, 3, 4), (2, 3, 4), (1, 2, 100)]);
    let cut = multiway_cut(&plain.graph(), [[0], [1], [2]]).unwrap();
    assert_eq!((whole(cut.weight()), cut.is_optimal()), (108, true));
}

/// Expansion moves get stuck here, and only the search finds the minimum.
#[test]
fn the_search_improves_on_expansion() {
    let graph = graphs::Plain::new(
        6,
        [(0, 4, 1), (1, 4, 8), (2, 4, 5), (3, 4, 3), (0, 5, 6), (2, 5, 5), (3, 5, 7)],
    )
    .graph();
    let stuck = KCutSolver::new().method(Method::Greedy).separate(&graph, [[0], [1], [2]]).unwrap();
    let cut = multiway_cut(&graph, [[0], [1], [2]]).unwrap();
    assert_eq!((whole(stuck.weight()), whole(cut.weight()), cut.is_optimal()), (15, 14, true));
}

#[test]
fn a_stopped_search_says_why() {
    let graph = kcut::generate::gnm(400, 4000, 1..=1, 1).unwrap();
    let groups = || (0..6).map(|group| 30 * group..30 * group + 30);
    let exact = KCutSolver::new().method(Method::Exact);
    for (solver, reason) in [
        (KCutSolver::new().method(Method::Greedy), StopReason::Budget),
        (exact.clone().request(with_no_time()), StopReason::Time),
        (exact.on_progress(&|_| std::ops::ControlFlow::Break(())), StopReason::Interrupt),
    ] {
        assert_eq!(solver.separate(&graph, groups()).unwrap().stop_reason(), Some(reason));
    }
}

#[test]
fn a_time_limit_reaches_the_isolating_cuts_of_many_terminals() {
    let edges = (1..40_000_u32).map(|v| ((v - 1).to_string(), v.to_string(), 1));
    let path = kcut::Graph::from_edges(edges).unwrap();
    let solver = KCutSolver::new().request(with_no_time());
    let cut = solver.separate(&path, (0..4000).map(|terminal| [10 * terminal])).unwrap();
    assert_eq!((cut.stop_reason(), cut.partition().parts().len()), (Some(StopReason::Time), 4000));
    assert!(cut.stats().flows < 100 && whole(cut.lower_bound()) <= 3999);
}

#[test]
fn groups_must_be_disjoint_and_known() {
    let graph = graphs::textbook().graph();
    assert!(matches!(
        multiway_cut(&graph, [["0", "1"], ["2", "1"]]),
        Err(Error::SameVertex { .. })
    ));
    assert!(matches!(multiway_cut(&graph, [["0"], ["9"]]), Err(Error::UnknownLabel { .. })));
    for groups in [vec![], vec![vec!["0"], vec![]]] {
        assert!(matches!(multiway_cut(&graph, groups), Err(Error::InvalidValue { .. })));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// So many terminals are isolated by halves, and expand only into their surroundings.
    #[test]
    fn many_terminals_get_their_isolating_cuts(plain in graphs::structured(300), share in 2..6_usize) {
        let (graph, terminals) = (plain.graph(), Vec::from_iter((0..plain.n).step_by(share)));
        let isolating_cut = |&one: &usize| {
            let others = terminals.iter().copied().filter(|&other| other != one).collect();
            whole(multiway_cut(&graph, [vec![one], others]).unwrap().weight())
        };
        let weights: Vec<u128> = terminals.iter().map(isolating_cut).collect();
        let (total, costliest) = (weights.iter().sum::<u128>(), weights.iter().max().unwrap());
        let greedy = KCutSolver::new().method(Method::Greedy);
        let cut = greedy.separate(&graph, terminals.iter().map(|&one| [one])).unwrap();
        assert_sound(&plain, &graph, &cut, terminals.len());
        prop_assert!(whole(cut.lower_bound()) >= total.div_ceil(2) && whole(cut.weight()) <= total - costliest);
    }

    /// With few free vertices, brute force can still check the bound and the proof.
    #[test]
    fn many_terminals_get_the_minimum(edges in prop::collection::vec((0..21, 18..21_usize, 1..9_u128), 20..50)) {
        let plain = graphs::Plain::new(21, edges.into_iter().map(|(u, v, weight)| (u as usize, v, weight)));
        let weight = |code: usize| plain.cut_weight(|v| if v < 18 { v } else { code / 18_usize.pow(v as u32 - 18) % 18 });
        let optimum = (0..18_usize.pow(3)).map(weight).min().unwrap();
        let solve = |method| KCutSolver::new().method(method).separate(&plain.graph(), (0..18).map(|v| [v])).unwrap();
        prop_assert!(whole(solve(Method::Greedy).lower_bound()) <= optimum);
        prop_assert_eq!(whole(solve(Method::Exact).weight()), optimum);
    }
}

#[test]
fn thousands_of_terminals_on_a_path_are_proven() {
    let graph = graphs::Plain::new(20_000, (1..20_000).map(|v| (v - 1, v, 1))).graph();
    let cut = multiway_cut(&graph, (0..20_000).step_by(10).map(|v| [v])).unwrap();
    assert_eq!((whole(cut.weight()), cut.is_optimal()), (1999, true));
}
