//! Weights that are infinite or hundreds of digits apart, against brute force in exact arithmetic.

use kcut::{
    CutEnumerator, CutTree, Error, ExactWeight, Graph, GraphBuilder, KCutSolver, Method, Partition,
    Reader, Repeats, TreeBuilder, Weight, WellConnectedFinder, components, cut_tree, min_cut,
    min_k_cut, min_odd_cut, multiway_cut, verify, verify_exactly,
};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::brute_force::for_each_partition;
use crate::graphs::{Plain, seeded};
use crate::requests::with_imbalance;

/// Every weight here is a whole multiple of ten to the minus this, floats included.
const PLACES: usize = 1100;

/// A number in those multiples. Infinity sorts last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rational {
    Finite(BigUint),
    Infinite,
}

fn rational(plain: impl ToString) -> Rational {
    let plain = plain.to_string();
    let (whole, decimals) = plain.split_once('.').unwrap_or((&plain, ""));
    format!("{whole}{decimals:0<PLACES$}").parse().map_or(Rational::Infinite, Rational::Finite)
}

#[derive(Clone, Debug)]
struct Wide {
    n: usize,
    edges: Vec<(usize, usize, Weight)>,
}

impl Wide {
    fn graph(&self) -> Graph {
        let mut builder = GraphBuilder::new();
        (0..self.n).for_each(|v| _ = builder.add_vertex(&v.to_string()).unwrap());
        self.edges.iter().for_each(|&(u, v, weight)| builder.add_edge(u, v, weight).unwrap());
        builder.build()
    }

    /// Each partition, as its vertices' parts, with its weight.
    fn cuts(&self) -> Vec<(Vec<usize>, Rational)> {
        let weights: Vec<_> = self.edges.iter().map(|edge| rational(edge.2)).collect();
        let mut cuts = Vec::new();
        for_each_partition(&Plain::new(self.n, []), |part, _, _| {
            let cut = self.edges.iter().zip(&weights).filter(|((u, v, _), _)| part[*u] != part[*v]);
            let sum =
                cut.map(|(_, weight)| weight).try_fold(BigUint::ZERO, |sum, term| match term {
                    Rational::Finite(term) => Some(sum + term),
                    Rational::Infinite => None,
                });
            cuts.push((part.to_vec(), sum.map_or(Rational::Infinite, Rational::Finite)));
        });
        cuts
    }
}

fn least(cuts: &[(Vec<usize>, Rational)], is_allowed: impl Fn(&[usize]) -> bool) -> Rational {
    cuts.iter().filter(|(part, _)| is_allowed(part)).map(|cut| &cut.1).min().unwrap().clone()
}

fn weight_of(cuts: &[(Vec<usize>, Rational)], partition: &Partition) -> Rational {
    let found: Vec<usize> = partition.assignments().map(|(_, part)| part).collect();
    let pairs = || (0..found.len()).flat_map(|u| (0..u).map(move |v| (u, v)));
    least(cuts, |part| pairs().all(|(u, v)| (part[u] == part[v]) == (found[u] == found[v])))
}

/// A few magnitudes and small digits, so that heavy edges tie and the lightest decide. Some graphs
/// have long digits that overlap those of the next magnitude, and so fall into no layers.
fn wide() -> impl Strategy<Value = Wide> {
    let magnitudes = prop::collection::vec(-300..=300_i64, 2..6);
    (2..=7_usize, magnitudes, any::<[bool; 2]>(), 0..3_u32).prop_flat_map(
        |(n, magnitudes, [as_float, overlaps], rare)| {
            let finite =
                (0..=3, prop::sample::select(magnitudes)).prop_map(move |(digit, magnitude)| {
                    let text = match overlaps {
                        true => format!("{digit}.{:0>36}e{}", magnitude.abs(), magnitude / 6),
                        false => format!("{digit}e{magnitude}"),
                    };
                    match as_float {
                        true => Weight::try_from(text.parse::<f64>().unwrap()).unwrap(),
                        false => text.parse().unwrap(),
                    }
                });
            let weight =
                (finite, 0..16_u32).prop_map(
                    move |(finite, draw)| if draw < rare { Weight::INFINITY } else { finite },
                );
            prop::collection::vec((0..n, 0..n, weight), n..=4 * n)
                .prop_map(move |edges| Wide { n, edges })
        },
    )
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn light_cuts_are_listed_by_their_given_weights(wide in wide(), limit in any::<prop::sample::Index>()) {
        let (graph, cuts) = (wide.graph(), wide.cuts());
        let in_two = cuts.iter().filter(|(part, weight)| part.iter().max() == Some(&1) && *weight != Rational::Infinite);
        let mut weights: Vec<_> = in_two.map(|cut| cut.1.clone()).collect();
        weights.sort();
        let limit = limit.get(&wide.edges).2;
        let minimum = (CutEnumerator::new(), weights.first().cloned().unwrap_or(Rational::Infinite));
        for (enumerator, most) in [minimum, (CutEnumerator::new().max_weight(limit), rational(limit))] {
            let mut found: Vec<_> = enumerator.cuts(&graph).unwrap().map(|cut| rational(cut.exact_weight())).collect();
            found.sort();
            prop_assert_eq!(&found[..], &weights[..weights.partition_point(|weight| *weight <= most)]);
        }
    }

    #[test]
    fn minimal_cuts_come_in_the_order_of_their_given_weights(wide in wide(), limit in any::<prop::sample::Index>()) {
        let (graph, cuts, limit) = (wide.graph(), wide.cuts(), limit.get(&wide.edges).2);
        let shape = Plain::new(wide.n, wide.edges.iter().map(|&(u, v, _)| (u, v, 1)));
        let weigh = |side: u32| least(&cuts, |part| (0..wide.n).all(|v| part[v] == ((side ^ side >> v) & 1) as usize));
        let mut weights = Vec::from_iter(crate::minimal::bonds(&shape).into_keys().map(weigh));
        weights.retain(|weight| *weight != Rational::Infinite);
        weights.sort();
        let enumerator = CutEnumerator::new().minimal(true);
        let minimum = (enumerator, weights.first().cloned().unwrap_or(Rational::Infinite));
        for (enumerator, most) in [minimum, (enumerator.max_weight(limit), rational(limit)), (enumerator.max_weight(Weight::INFINITY), Rational::Infinite)] {
            let found = Vec::from_iter(enumerator.cuts(&graph).unwrap().map(|cut| rational(cut.exact_weight())));
            prop_assert_eq!(&found[..], &weights[..weights.partition_point(|weight| *weight <= most)]);
        }
    }

    #[test]
    fn odd_cuts_are_true_of_the_given_weights(wide in wide(), pairs in 1..4_usize) {
        let (cuts, odd) = (wide.cuts(), 2 * pairs.min(wide.n / 2));
        let optimum = least(&cuts, |part| part.iter().max() == Some(&1) && part[..odd].iter().sum::<usize>() % 2 == 1);
        match min_odd_cut(&wide.graph(), 0..odd) {
            Err(_) => prop_assert_eq!(optimum, Rational::Infinite),
            Ok(cut) => {
                prop_assert_eq!(&rational(cut.exact_weight()), &optimum);
                prop_assert_eq!(weight_of(&cuts, cut.partition()), optimum);
                prop_assert_eq!(cut.s_side().filter(|vertex| vertex.index() < odd).count() % 2, 1);
            }
        }
    }

    #[test]
    fn balanced_cuts_are_true_of_the_given_weights(wide in wide(), k in 2..4_usize) {
        let (graph, cuts, k) = (wide.graph(), wide.cuts(), k.min(wide.n));
        let most = wide.n.div_ceil(k);
        let optimum = least(&cuts, |part| {
            (0..k).all(|one| (1..=most).contains(&part.iter().filter(|&&it| it == one).count()))
                && part.iter().all(|&it| it < k)
        });
        match KCutSolver::new().request(with_imbalance("0")).solve(&graph, k) {
            Err(_) => prop_assert_eq!(optimum, Rational::Infinite),
            Ok(cut) => {
                let weight = rational(cut.exact_weight());
                prop_assert_eq!(&weight, &weight_of(&cuts, cut.partition()));
                prop_assert!(rational(cut.exact_lower_bound()) <= optimum && optimum <= weight);
                prop_assert!(cut.partition().parts().all(|part| part.len() <= most));
            }
        }
    }

    #[test]
    fn k_cuts_are_true_of_the_given_weights(wide in wide()) {
        let (graph, cuts) = (wide.graph(), wide.cuts());
        for k in 1..=wide.n {
            let optimum = least(&cuts, |part| part.iter().max() == Some(&(k - 1)));
            for method in [Method::Greedy, Method::Refine, Method::Exact] {
                let found = KCutSolver::new().method(method).solve(&graph, k);
                if optimum == Rational::Infinite {
                    prop_assert!(matches!(found, Err(Error::TooFewGroups { .. })), "{:?}", found);
                    continue;
                }
                let cut = found.unwrap();
                let (weight, bound) = (rational(cut.exact_weight()), rational(cut.exact_lower_bound()));
                prop_assert_eq!(cut.partition().part_count(), k);
                prop_assert_eq!(&weight, &weight_of(&cuts, cut.partition()));
                prop_assert!(rational(cut.lower_bound()) <= bound && bound <= optimum);
                prop_assert_eq!((cut.is_optimal(), cut.gap() == 0.0), (weight == bound, weight == bound));
                prop_assert!(cut.is_optimal() || method == Method::Greedy && k != 2, "{:?}, k = {}", method, k);
            }
        }
    }

    #[test]
    fn pair_cuts_and_components_are_exact(wide in wide()) {
        let (graph, cuts) = (wide.graph(), wide.cuts());
        let connectivity = |s: usize, t: usize| least(&cuts, |part| part[s] != part[t]);
        let pairs = || (0..wide.n).flat_map(|s| (0..s).map(move |t| (s, t)));
        let mut levels = vec![Weight::INFINITY];
        for (s, t) in pairs() {
            let (found, by_groups) = (min_cut(&graph, s, t), multiway_cut(&graph, [[s], [t]]));
            if connectivity(s, t) == Rational::Infinite {
                prop_assert!(matches!((found, by_groups), (Err(Error::Inseparable { .. }), Err(_))), "no refusal");
                continue;
            }
            let (cut, by_groups) = (found.unwrap(), by_groups.unwrap());
            prop_assert_eq!(rational(cut.exact_weight()), connectivity(s, t));
            prop_assert_eq!(weight_of(&cuts, cut.partition()), connectivity(s, t));
            prop_assert_eq!((cut.partition().part_of(s), cut.partition().part_of(t)), (Ok(0), Ok(1)));
            prop_assert!(by_groups.is_optimal() && by_groups.exact_weight() == cut.exact_weight());
            let terms = cut.partition().cut_edges(&graph).flat_map(|edge| graph.weight_terms(edge));
            prop_assert_eq!(&terms.sum::<ExactWeight>(), cut.exact_weight());
            levels.push(cut.weight());
        }
        levels.sort();
        levels.dedup();
        for level in levels {
            let classes = components(&graph, level).unwrap();
            for (s, t) in pairs() {
                prop_assert_eq!(classes.part_of(s) == classes.part_of(t), connectivity(s, t) >= rational(level));
            }
        }
    }

    #[test]
    fn a_multiway_bound_is_true(wide in wide().prop_filter("three terminals", |wide| wide.n > 3)) {
        let cuts = wide.cuts();
        let optimum = least(&cuts, |part| part[..4] == [0, 1, 2, 2]);
        match multiway_cut(&wide.graph(), [vec![0], vec![1], vec![2, 3]]) {
            Err(_) => prop_assert_eq!(optimum, Rational::Infinite),
            Ok(cut) => {
                prop_assert_eq!(rational(cut.exact_weight()), weight_of(&cuts, cut.partition()));
                prop_assert!(rational(cut.exact_lower_bound()) <= optimum && optimum < Rational::Infinite);
                prop_assert_eq!([0, 1, 2, 3].map(|v| cut.partition().part_of(v).unwrap()), [0, 1, 2, 2]);
            }
        }
    }
}

#[test]
fn rounding_does_not_hide_a_connectivity_that_is_just_enough() {
    // Each path falls short of 1 by itself, and by more than rounding keeps.
    let nearly = format!("0.{}", "9".repeat(38));
    let edges = [("a", "b", &*nearly), ("a", "c", "1e-38"), ("c", "b", "0.5"), ("c", "d", "1e-99")];
    let classes = components(&Graph::from_edges(edges).unwrap(), Weight::ONE).unwrap();
    assert_eq!(format!("{classes:?}"), r#"[["a", "b"], ["c"], ["d"]]"#);
}

#[test]
fn errors_name_the_tied_vertices() {
    let graph = Graph::from_edges([("s", "a", "inf"), ("a", "b", "inf"), ("b", "t", "2")]).unwrap();
    assert!(min_cut(&graph, "s", "b").unwrap_err().to_string().contains(r#""s" from "b""#));
    assert!(min_k_cut(&graph, 3).unwrap_err().to_string().contains(r#"{"s", "a", "b"}"#));
    assert!(cut_tree(&graph).unwrap_err().to_string().contains("infinite weight tie them"));
    assert!(kcut::communities(&graph).is_err() && verify(&graph, &graph).is_err());
    let level = TreeBuilder::new().levels(&graph).unwrap()[0];
    assert_eq!((level.connectivity, level.components, level.largest), (2_u8.into(), 1, 4));
    let last = TreeBuilder::new().levels(&graph).unwrap()[1];
    assert_eq!((last.connectivity, last.components, last.largest), (Weight::INFINITY, 2, 3));
    assert!(Graph::from_edges([("a", "b", "-inf")]).is_err());
}

#[test]
fn whatever_comes_from_a_rounded_tree_says_so() {
    let graph = Graph::from_edges([("s", "a", "1e40"), ("a", "b", "1"), ("b", "t", "3")]).unwrap();
    let (tree, step, mut file) = (cut_tree(&graph).unwrap(), graph.rounded_to(), Vec::new());
    assert!(step.is_some() && min_cut(&graph, "s", "t").unwrap().rounded_to().is_none());
    tree.write(&mut file).unwrap();
    let through_serde: CutTree = serde_json::from_value(serde_json::json!(tree)).unwrap();
    for tree in [Reader::read_tree(&file[..]).unwrap(), through_serde, tree] {
        let cut = tree.min_cut("s", "t").unwrap();
        assert_eq!([tree.rounded_to(), cut.rounded_to(), tree.levels()[0].rounded_to], [step; 3]);
    }
    assert!(kcut::communities(&graph).unwrap().rounded_to().is_some());
}

#[test]
fn repeats_merge_in_the_given_weights() {
    let total = |repeats, text: &str| {
        Reader::new()
            .repeats(repeats)
            .read(text.as_bytes())
            .unwrap()
            .0
            .exact_total_weight()
            .to_string()
    };
    let mirrored = "a b 1e50\nb a 1e50\nb c 1\nc b 1\n";
    assert_eq!(total(Repeats::Auto, mirrored), format!("1{:0>50}", 1));
    assert_eq!(total(Repeats::Sum, &format!("{mirrored}c b 2\n")), format!("2{:0>50}", 4));
    assert_eq!(total(Repeats::Max, &format!("{mirrored}c b 2\n")), format!("1{:0>50}", 2));
}

#[test]
fn a_tree_of_large_round_weights_is_read_back() {
    for [first, second] in [["1e40", "1e32"], ["1e1200", "9e1200"], ["1e-1200", "3e-1200"]] {
        let edges = [("a", "b", first), ("b", "c", second), ("c", "a", second)];
        let (tree, mut file) = (cut_tree(&Graph::from_edges(edges).unwrap()).unwrap(), Vec::new());
        tree.write(&mut file).unwrap();
        assert!(Reader::read_tree(&file[..]).unwrap().edges().eq(tree.edges()));
    }
}

#[test]
fn a_tree_is_verified_in_its_given_weights() {
    let path = |[b, c]: [&str; 2]| {
        Graph::from_edges([("a", "b", "1e40"), ("b", "c", b), ("c", "d", c)]).unwrap()
    };
    let (graph, wrong, rounded) = (path(["1", "2"]), path(["3", "7"]), path(["0", "0"]));
    assert_eq!([verify(&graph, &graph), verify_exactly(&graph, &graph)], [Ok(()), Ok(())]);
    assert!(verify(&graph, &wrong).unwrap_err().to_string().contains("weighs 3"));
    assert!(verify(&graph, &rounded).is_ok() && verify_exactly(&graph, &rounded).is_err());
}

fn tiny() -> Weight {
    "1e-60".parse().unwrap()
}

/// All but the chord tie in millions of ways.
#[test]
fn a_ring_with_a_tiny_chord_needs_no_list_of_near_ties() {
    let n = 4000;
    let ring = (0..n).map(|v| (v, (v + 1) % n, Weight::ONE));
    let graph = Wide { n, edges: ring.chain([(0, n / 2, tiny())]).collect() }.graph();
    let cut = min_k_cut(&graph, 2).unwrap();
    assert!(cut.is_optimal() && *cut.exact_weight() == Weight::from(2_u8).into());
    let first = CutEnumerator::new().cuts(&graph).unwrap().next().unwrap();
    assert_eq!(first.exact_weight(), cut.exact_weight());
}

/// Each of 30 vertices on a light path is joined to the two after them, so 2³⁰ cuts nearly tie.
fn comb(light: impl Fn(usize) -> Weight) -> Graph {
    let teeth = (0..30).flat_map(|v| [(v, 30, Weight::ONE), (v, 31, Weight::ONE)]);
    Wide { n: 32, edges: teeth.chain((1..30).map(|v| (v - 1, v, light(v)))).collect() }.graph()
}

#[test]
fn only_the_true_ties_between_a_pair_are_walked() {
    let cuts = CutEnumerator::new().cuts_between(&comb(|_| tiny()), 30, 31).unwrap();
    assert_eq!(Vec::from_iter(cuts.map(|cut| cut.side().len())), [1, 1]);
}

#[test]
fn a_walk_through_near_ties_can_be_stopped() {
    let graph = comb(|v| format!("1.{v:036}e-60").parse().unwrap());
    let mut cuts = CutEnumerator::new().cuts_between(&graph, 30, 31).unwrap();
    let callback = crate::graphs::cancel_after(1000);
    let outcomes = std::iter::repeat_with(|| cuts.try_next(&callback));
    let end = outcomes.map(|outcome| outcome.map(|cut| cut.is_some())).find(|it| *it != Ok(true));
    assert_eq!(end, Some(Err(Error::Cancelled)));
}

#[test]
fn a_cluster_is_weighed_by_its_own_edges() {
    let edges = [("a", "b", "5"), ("b", "c", "1e-60"), ("c", "d", "1e40"), ("d", "e", "7")];
    let (graph, finder) = (Graph::from_edges(edges).unwrap(), WellConnectedFinder::new());
    let repaired = finder.repair(&graph, &[0, 0, 1, 1, 1]).unwrap();
    assert_eq!(format!("{:?}", repaired.connectivities()), "[Some(5), Some(7)]");
    let split = finder.repair(&graph, &[0; 5]).unwrap();
    assert_eq!(format!("{:?}", split.partition()), r#"[["a", "b"], ["c", "d", "e"]]"#);
}
