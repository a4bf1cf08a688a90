//! Well-connected clusters and subgraphs, against brute force and the definition.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use kcut::{
    Error, Graph, MinConnectivity, Partition, TreeBuilder, WellConnected, WellConnectedFinder,
    subgraphs,
};
use proptest::prelude::*;

use crate::brute_force;
use crate::graphs::{self, Plain, seeded, whole};
use crate::requests::spelled;

fn induced(plain: &Plain, members: &[usize]) -> Plain {
    let place = |v: usize| members.binary_search(&v).ok();
    let edges =
        plain.edges.iter().filter_map(|&(u, v, weight)| Some((place(u)?, place(v)?, weight)));
    Plain::new(members.len(), edges)
}

/// By brute force if it is small, and otherwise by the textbook tree.
fn minimum_cut(plain: &Plain, members: &[usize]) -> Option<u128> {
    let inside = induced(plain, members);
    if members.len() < 10 {
        return brute_force::connectivity(&inside)[0][1..].iter().copied().min();
    }
    let tree =
        TreeBuilder::new().algorithm(kcut::Algorithm::Gusfield).build(&inside.graph()).unwrap();
    tree.edges().map(|edge| whole(edge.weight)).min()
}

fn passes(test: MinConnectivity, size: usize, cut: Option<u128>) -> bool {
    cut.is_none_or(|cut| match test {
        MinConnectivity::AtLeast(least) => cut >= whole(least),
        MinConnectivity::Half => 2 * cut > size as u128,
        _ => cut > size.ilog10().into(),
    })
}

fn members(partition: &Partition) -> Vec<Vec<usize>> {
    partition.parts().map(|part| part.map(|vertex| vertex.index()).collect()).collect()
}

fn assert_passes(plain: &Plain, found: &WellConnected, test: MinConnectivity, most: usize) {
    for (part, connectivity) in members(found.partition()).iter().zip(found.connectivities()) {
        let cut = minimum_cut(plain, part);
        assert_eq!(connectivity.map(whole), cut);
        assert!(passes(test, part.len(), cut) && part.len() <= most, "{part:?}");
    }
}

fn test() -> impl Strategy<Value = MinConnectivity> {
    let constant = (0..8_u8).prop_map(|least| MinConnectivity::AtLeast(least.into()));
    prop_oneof![Just(MinConnectivity::Logarithm), Just(MinConnectivity::Half), constant]
}

fn any_graph() -> impl Strategy<Value = Plain> {
    prop_oneof![graphs::small(9), graphs::structured(150)]
}

fn max_size() -> impl Strategy<Value = usize> {
    prop_oneof![Just(usize::MAX), 1..20_usize]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_cluster_passes_on_any_threads(plain in any_graph(), test in test(), most in max_size(), seed: u64) {
        let (graph, finder) = (plain.graph(), WellConnectedFinder::new().min_connectivity(test).max_size(most).seed(seed));
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| finder.find(&graph).unwrap())
        });
        assert_passes(&plain, &one, test, most);
        prop_assert_eq!(members(one.partition()), members(three.partition()));
    }

    #[test]
    fn a_repair_splits_just_what_fails(plain in any_graph(), test in test(), most in max_size(), width in 1..70_usize) {
        let given: Vec<usize> = (0..plain.n).map(|v| usize::MAX - v / width).collect();
        let found = WellConnectedFinder::new().min_connectivity(test).max_size(most).repair(&plain.graph(), &given).unwrap();
        assert_passes(&plain, &found, test, most);
        let (parts, vertices) = (members(found.partition()), Vec::from_iter(0..plain.n));
        prop_assert!(parts.iter().flatten().count() == plain.n && parts.iter().all(|part| part.iter().all(|&v| given[v] == given[part[0]])));
        let mut failed = 0;
        for cluster in vertices.chunks(width) {
            let is_good = cluster.len() <= most && passes(test, cluster.len(), minimum_cut(&plain, cluster));
            prop_assert_eq!(parts.iter().any(|part| part == cluster), is_good);
            failed += usize::from(!is_good);
        }
        prop_assert_eq!(found.failed(), failed);
    }

    #[test]
    fn a_small_cluster_joins_others_where_it_can(plain in any_graph(), test in test(), least in 3..7_usize, width in 2..12_usize, is_repair: bool) {
        let (graph, most) = (plain.graph(), 3 * least);
        let finder = WellConnectedFinder::new().min_connectivity(test).max_size(most);
        let given = Vec::from_iter((0..plain.n).map(|v| v / width));
        let run = |finder: WellConnectedFinder<'_>| if is_repair { finder.repair(&graph, &given) } else { finder.find(&graph) };
        let (before, after) = (members(run(finder).unwrap().partition()), run(finder.min_size(least)).unwrap());
        assert_passes(&plain, &after, test, most);
        let parts = members(after.partition());
        prop_assert!(parts.iter().all(|part| part.len() == 1 || part.len() >= least));
        for old in before.iter().filter(|old| old.len() >= least) {
            prop_assert!(parts.iter().any(|part| old.iter().all(|v| part.contains(v))));
        }
        for &v in before.iter().filter(|old| old.len() > 1).flatten().filter(|&&v| parts.contains(&vec![v])) {
            for host in parts.iter().filter(|host| (least..most).contains(&host.len())) {
                let union = Vec::from_iter(BTreeSet::from_iter(host.iter().copied().chain([v])));
                let is_neighbour = plain.edges.iter().any(|&(a, b, weight)| weight > 0 && (a == v && host.contains(&b) || b == v && host.contains(&a)));
                prop_assert!(!is_neighbour || !passes(test, union.len(), minimum_cut(&plain, &union)));
            }
        }
    }

    #[test]
    fn subgraphs_are_the_largest_sets_that_pass(plain in graphs::small(7), least in 0..9_u8) {
        let sets = (1..1 << plain.n).map(|bits: usize| Vec::from_iter((0..plain.n).filter(|v| bits >> v & 1 == 1)));
        let good: Vec<_> = sets.filter(|set| minimum_cut(&plain, set).is_none_or(|cut| cut >= least.into())).collect();
        let largest_with = |v| good.iter().filter(|set| set.contains(&v)).max_by_key(|set| set.len()).unwrap().clone();
        let expected = Vec::from_iter(BTreeSet::from_iter((0..plain.n).map(largest_with)));
        prop_assert_eq!(&members(&subgraphs(&plain.graph(), least.into()).unwrap()), &expected);

        // Two more vertices, which an edge too light to share a unit joins, make the graph wide.
        let edges = plain.edges.iter().map(|&(u, v, weight)| (u, v, weight.to_string()));
        let loops = (0..plain.n).map(|v| (v, v, "0".into()));
        let edges = loops.chain(edges).chain([(98, 99, "1e-90".into()), (97, 98, "inf".into())]);
        let wide = Graph::from_edges(edges.map(|(u, v, weight)| (u.to_string(), v.to_string(), weight.parse::<f64>().unwrap())));
        let found = members(&subgraphs(&wide.unwrap(), least.into()).unwrap());
        prop_assert!(least == 0 || found[..expected.len()] == expected);
    }
}

/// Cliques of five, each tied by one edge to each of the next three. Only the ends have a light cut.
fn cascade(cliques: usize) -> Plain {
    let mut edges = Vec::new();
    for first in (0..5 * cliques).step_by(5) {
        edges
            .extend(graphs::clique(5).edges.iter().map(|edge| (first + edge.0, first + edge.1, 1)));
        let links = (1..=3).map(|step| (first + step, first + 6 * step, 1));
        edges.extend(links.filter(|link| link.1 < 5 * cliques));
    }
    Plain::new(5 * cliques, edges)
}

/// Each tree calls back at least once, and each settled subgraph once.
#[test]
fn a_cascade_of_cliques_needs_no_tree_for_each() {
    let (cliques, calls) = (3000, AtomicUsize::new(0));
    let count = |_| {
        calls.fetch_add(1, Relaxed);
        ControlFlow::Continue(())
    };
    let builder = TreeBuilder::new().on_progress(&count);
    let found = kcut::subgraphs_with(builder, &cascade(cliques).graph(), 4_u8.into()).unwrap();
    assert_eq!(found.part_count(), cliques);
    assert!(calls.into_inner() < 30 * cliques);
}

#[test]
fn a_chain_of_cliques_is_split_at_its_lightest_cuts_first() {
    let clique = |first: usize| {
        graphs::clique(8).edges.into_iter().map(move |edge| (first + edge.0, first + edge.1, 1))
    };
    let links = (1..50).map(|clique| (8 * clique - 1, 8 * clique, 1));
    let graph = Plain::new(400, (0..50).flat_map(|it| clique(8 * it)).chain(links)).graph();
    let finder = WellConnectedFinder::new();
    let too_large = finder.min_connectivity(MinConnectivity::AtLeast(1_u8.into())).max_size(8);
    for finder in [finder.min_connectivity(MinConnectivity::Half), too_large] {
        assert_eq!(
            finder.repair(&graph, &[0; 400]).unwrap().connectivities(),
            [Some(7_u8.into()); 50]
        );
    }
}

#[test]
fn the_resolution_sets_the_size_and_bad_options_are_refused() {
    let (graph, finder) = (
        cascade(40).graph(),
        WellConnectedFinder::new().min_connectivity(MinConnectivity::AtLeast(1_u8.into())),
    );
    let counts = [0.0, 1.0, 20.0]
        .map(|it| finder.resolution(it).find(&graph).unwrap().partition().part_count());
    assert!(counts[0] == 1 && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    for wrong in [
        finder.resolution(f64::NAN).find(&graph),
        finder.max_size(0).find(&graph),
        finder.repair(&graph, &[0]),
    ] {
        assert!(matches!(wrong, Err(Error::InvalidValue { .. } | Error::LengthMismatch { .. })));
    }
    assert_eq!(
        finder.on_progress(&|_| ControlFlow::Break(())).find(&graph).err(),
        Some(Error::Cancelled)
    );
}

#[test]
fn a_default_test_that_the_weights_are_too_light_for_stops() {
    let find = |finder: WellConnectedFinder<'_>, weight: &str| {
        let edges = (0..12)
            .flat_map(|u| (u / 6 * 6..u).map(move |v| (u.to_string(), v.to_string(), weight)));
        finder.find(&Graph::from_edges(edges).unwrap()).map(|found| spelled(found.notes()))
    };
    let (default, chosen) = (
        WellConnectedFinder::new(),
        WellConnectedFinder::new().min_connectivity(MinConnectivity::Logarithm),
    );
    assert!(spelled([&find(default, "0.1").unwrap_err().message()]).contains("--min-connectivity"));
    assert!(find(chosen, "0.1").unwrap().contains("12 of the 12 vertices are alone"));
    assert!(find(default, "1000").unwrap().contains("any single edge passes"));
    assert_eq!(find(default, "1").unwrap() + &find(default, "0.5").unwrap(), "");
}

/// The callback is asked after every so many visits, and so counts them.
#[test]
fn the_borders_on_a_rising_path_do_not_creep_for_ever() {
    let path = (1..30_000).map(|v: u32| ((v - 1).to_string(), v.to_string(), v));
    let idle_reports = AtomicUsize::new(0);
    let count = |progress| {
        idle_reports.fetch_add(
            usize::from(matches!(progress, kcut::Progress::Tree { done: 0, .. })),
            Relaxed,
        );
        ControlFlow::Continue(())
    };
    let found =
        WellConnectedFinder::new().on_progress(&count).find(&Graph::from_edges(path).unwrap());
    assert!(found.unwrap().modularity() > 0.98 && idle_reports.into_inner() < 2000);
}
