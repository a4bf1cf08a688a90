use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use kcut::{
    Algorithm, CutTree, Error, Graph, GraphBuilder, Progress, Reader, TreeBuilder, Weight, cut_tree,
};
use proptest::prelude::*;

use crate::brute_force;
use crate::graphs::{self, Plain, seeded, whole};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::GomoryHu, Algorithm::Gusfield];

fn build(plain: &Plain, algorithm: Algorithm) -> CutTree {
    TreeBuilder::new().algorithm(algorithm).build(&plain.graph()).unwrap()
}

fn sorted_weights(tree: &CutTree) -> Vec<u128> {
    let mut weights: Vec<_> = tree.edges().map(|edge| whole(edge.weight)).collect();
    weights.sort_unstable();
    weights
}

/// Each edge's weight, and for each vertex whether it lies below that edge.
fn tree_cuts(tree: &CutTree) -> Vec<(u128, Vec<bool>)> {
    let n = tree.vertex_count();
    let edges: Vec<_> = tree.edges().collect();
    let mut cuts: Vec<_> = edges.iter().map(|edge| (whole(edge.weight), vec![false; n])).collect();
    for v in 0..n {
        let mut above = v;
        while above != 0 {
            assert!(!std::mem::replace(&mut cuts[above - 1].1[v], true), "the edges form a cycle");
            above = edges[above - 1].v.index();
        }
    }
    cuts
}

fn assert_edges_induce_their_cuts(plain: &Plain, tree: &CutTree) {
    assert_eq!(tree.vertex_count(), plain.n);
    for (weight, side) in tree_cuts(tree) {
        assert_eq!(plain.cut_weight(|v| side[v]), weight);
    }
}

fn text(tree: &CutTree) -> String {
    let mut text = Vec::new();
    tree.write(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_builder_matches_brute_force(plain in graphs::small(10)) {
        let least = brute_force::connectivity(&plain);
        for algorithm in ALGORITHMS {
            let tree = build(&plain, algorithm);
            assert_edges_induce_their_cuts(&plain, &tree);
            let cuts = tree_cuts(&tree);
            for (u, v) in (0..plain.n).flat_map(|u| (0..u).map(move |v| (u, v))) {
                let on_path = cuts.iter().filter(|(_, side)| side[u] != side[v]);
                prop_assert_eq!(on_path.map(|cut| cut.0).min(), Some(least[u][v]), "{:?}", algorithm);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    /// A tree whose edges induce their cuts is a cut tree if no other such tree is lighter.
    #[test]
    fn builders_agree_on_structured_graphs(plain in graphs::structured(400)) {
        let [auto, gomory_hu, gusfield] = ALGORITHMS.map(|algorithm| {
            let tree = build(&plain, algorithm);
            assert_edges_induce_their_cuts(&plain, &tree);
            sorted_weights(&tree)
        });
        prop_assert_eq!(&auto, &gusfield);
        prop_assert_eq!(&gomory_hu, &gusfield);
    }

    #[test]
    fn reductions_keep_the_tree_true(plain in prop_oneof![graphs::reducible(500), graphs::nested(400)]) {
        let (tree, textbook) = (build(&plain, Algorithm::Auto), build(&plain, Algorithm::Gusfield));
        assert_edges_induce_their_cuts(&plain, &tree);
        prop_assert_eq!(sorted_weights(&tree), sorted_weights(&textbook));
    }

    /// A greedy k-cut builds its tree only up to a cap, and its bound is a sum of the lightest edges.
    #[test]
    fn reductions_keep_a_capped_tree_true(plain in graphs::contractible(200), k in 2..20_usize) {
        let bounds = [Algorithm::Auto, Algorithm::Gusfield].map(|algorithm| {
            let solver = kcut::KCutSolver::new().method(kcut::Method::Greedy).algorithm(algorithm);
            solver.solve(&plain.graph(), k).unwrap().lower_bound()
        });
        prop_assert_eq!(bounds[0], bounds[1]);
    }

    /// An infinite edge acts as one that is heavier than all the others together.
    #[test]
    fn reductions_keep_infinite_edges_uncut(plain in graphs::contractible(200), stride in 5..50_usize) {
        let heavy = plain.cut_weight(|v| v) + 1;
        let (mut finite, mut builder) = (plain.clone(), GraphBuilder::new());
        (0..plain.n).for_each(|v| _ = builder.add_vertex(&v.to_string()).unwrap());
        for (place, (u, v, weight)) in finite.edges.iter_mut().enumerate() {
            let is_tie = place % stride == 0;
            builder.add_edge(*u, *v, if is_tie { Weight::INFINITY } else { (*weight).into() }).unwrap();
            *weight = if is_tie { heavy } else { *weight };
        }
        let (graph, textbook) = (builder.build(), build(&finite, Algorithm::Gusfield));
        let levels = textbook.levels().into_iter().filter(|it| whole(it.connectivity) < heavy);
        for level in levels.step_by(20) {
            let classes = kcut::components(&graph, level.connectivity).unwrap();
            prop_assert_eq!(format!("{classes:?}"), format!("{:?}", textbook.components(level.connectivity)));
        }
    }

    #[test]
    fn any_label_survives_the_tree_file(labels in prop::collection::hash_set("[#%\\\\\t\n\r\\x00 \"xt0é]{0,4}", 1..8)) {
        let mut builder = GraphBuilder::new();
        for label in &labels {
            let v = builder.add_vertex(label).unwrap();
            builder.add_edge(v, v / 2, "0.25").unwrap();
        }
        let tree = cut_tree(&builder.build()).unwrap();
        let text = text(&tree);
        prop_assert_eq!(text.lines().filter(|line| !line.starts_with('#')).count(), labels.len() - 1);
        let (read, _) = Reader::new().read(text.as_bytes()).unwrap();
        prop_assert!(read.vertices().map(|v| v.label()).eq(&labels));
        prop_assert_eq!(self::text(&cut_tree(&read).unwrap()), text);
    }
}

#[test]
fn the_textbook_example_has_its_published_weights() {
    for algorithm in ALGORITHMS {
        assert_eq!(sorted_weights(&build(&graphs::textbook(), algorithm)), [13, 14, 15, 17, 18]);
    }
}

#[test]
fn k4_gives_a_star() {
    for algorithm in ALGORITHMS {
        let tree = build(&graphs::clique(4), algorithm);
        assert!(tree.vertices().any(|hub| tree.edges().all(|edge| edge.u == hub || edge.v == hub)));
        assert_eq!(sorted_weights(&tree), [3, 3, 3]);
    }
}

#[test]
fn a_path_of_a_million_vertices_is_its_own_tree() {
    let n = 1_000_000;
    let path = Plain::new(n, (1..n).map(|v| (v - 1, v, (v as u128 * 7919) % 1009 + 1)));
    let tree = build(&path, Algorithm::Auto);
    let edges = tree.edges().map(|edge| (edge.v.index(), edge.u.index(), whole(edge.weight)));
    assert!(edges.eq(path.edges));
}

/// No one search between two hubs is long, yet each finds just one path through the third.
#[test]
fn three_hubs_share_many_light_paths() {
    let sites = 100_000;
    let link = |site: usize, hub: usize| 10 + (site * [7, 11, 13][hub] % [9, 8, 5][hub]) as u128;
    let edges = (0..sites).flat_map(|site| [0, 1, 2].map(|hub| (3 + site, hub, link(site, hub))));
    let tree = build(&Plain::new(3 + sites, edges), Algorithm::Auto);

    // A cut around one hub takes each site to its cheaper side, and no link outweighs the other two.
    let mut hubs = [0, 1, 2].map(|hub| (0..sites).map(|site| link(site, hub)).sum::<u128>());
    hubs.sort_unstable();
    let mut expected: Vec<u128> =
        (0..sites).map(|site| (0..3).map(|hub| link(site, hub)).sum()).collect();
    expected.sort_unstable();
    expected.extend(&hubs[..2]);
    assert_eq!(sorted_weights(&tree), expected);
}

/// Taken in their order, the ladder's equal vertices have nested cuts. The ring's have two fronts.
#[test]
fn a_long_ladder_and_a_long_ring_of_equal_weights_have_their_trees() {
    let n = 150_000;
    let ring = (0..n).flat_map(|v| [1, 2].map(|step| (v, (v + step) % n, 1)));
    assert_eq!(sorted_weights(&build(&Plain::new(n, ring), Algorithm::Auto)), vec![4; n - 1]);

    let rungs = (0..n).filter(|v| v % 3 < 2).map(|v| (v, v + 1, 1));
    let ladder = Plain::new(n, rungs.chain((3..n).map(|v| (v - 3, v, 1))));
    let corners_then_the_rest = [vec![2; 4], vec![3; n - 5]].concat();
    assert_eq!(sorted_weights(&build(&ladder, Algorithm::Auto)), corners_then_the_rest);
}

#[test]
fn the_thread_count_changes_nothing() {
    let graph = kcut::generate::gnm(30_000, 50_000, 1..=3, 5).unwrap();
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| text(&cut_tree(&graph).unwrap()))
    });
    assert!(one == two && one == five);
}

/// Past a million edges, the builder takes its network apart while it works on a contracted one.
#[test]
fn two_tied_copies_of_a_large_graph_double_its_cuts() {
    let half = kcut::generate::gnm(20_000, 540_000, 1..=9, 3).unwrap();
    let n = half.vertex_count();
    let edges = half.edges().map(|edge| (edge.u.index(), edge.v.index(), whole(edge.weight)));
    // Each vertex is tied to its twin in a copy, so each cut between pairs weighs double.
    let tie = 10_000;
    let copies = edges.flat_map(|(u, v, weight)| [(u, v, weight), (u + n, v + n, weight)]);
    let plain = Plain::new(2 * n, copies.chain((0..n).map(|v| (v, v + n, tie))));
    let weights = sorted_weights(&build(&plain, Algorithm::Auto));
    let doubled = sorted_weights(&cut_tree(&half).unwrap()).into_iter().map(|weight| 2 * weight);
    assert!(weights[..n - 1].iter().copied().eq(doubled));
    assert!(weights[n - 1] > tie);
}

#[test]
fn progress_reaches_its_total_and_can_cancel() {
    let graph = kcut::generate::gnm(200, 300, 1..=9, 1).unwrap();
    for builder in ALGORITHMS.map(|algorithm| TreeBuilder::new().algorithm(algorithm)) {
        let furthest = AtomicU64::new(0);
        let watch = |progress| {
            if let Progress::Tree { done, total: 199, .. } = progress {
                furthest.fetch_max(done, Ordering::Relaxed);
            }
            ControlFlow::Continue(())
        };
        builder.on_progress(&watch).build(&graph).unwrap();
        assert_eq!(furthest.into_inner(), 199);
        let cancelled = builder.on_progress(&|_| ControlFlow::Break(())).build(&graph);
        assert_eq!(cancelled.unwrap_err(), Error::Cancelled);
    }
}

#[test]
fn decimals_add_exactly() {
    let graph = Graph::from_edges([("a", "b", "0.1"), ("a", "c", "0.2"), ("b", "c", "7")]).unwrap();
    let tree = cut_tree(&graph).unwrap();
    assert_eq!(tree.edges().map(|edge| edge.weight).min().unwrap().to_string(), "0.3");
}

#[test]
fn an_empty_graph_has_no_tree() {
    assert_eq!(cut_tree(&GraphBuilder::new().build()).unwrap_err(), Error::EmptyGraph);
}
