//! Neither the units of sizes and weights nor the names of vertices change how good an answer is.

use kcut::{Graph, GraphBuilder, Hypergraph, KCut, KCutSolver, Weight};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded};
use crate::requests::{one_size, with_imbalance};

/// A whole number times a power of ten.
#[derive(Clone, Copy, Debug)]
struct Factor(u128, i32);

impl Factor {
    const ONE: Self = Self(1, 0);

    fn times(self, count: u128) -> Weight {
        format!("{}e{}", count * self.0, self.1).parse().unwrap()
    }
}

fn factor() -> impl Strategy<Value = Factor> {
    (1..1000_u128, prop_oneof![-6..3, -300..300]).prop_map(|(whole, power)| Factor(whole, power))
}

/// A graph with sizes, and another order for its vertices.
#[derive(Clone, Debug)]
struct Case {
    plain: Plain,
    sizes: Vec<u128>,
    shuffled: Vec<usize>,
    k: usize,
}

fn case(graphs: impl Strategy<Value = Plain>) -> impl Strategy<Value = Case> {
    (graphs, 1..4_u128).prop_flat_map(|(plain, largest)| {
        let (n, sizes) = (plain.n, prop::collection::vec(1..=largest, plain.n));
        (Just(plain), sizes, Just(Vec::from_iter(0..n)).prop_shuffle(), 1..=n.min(4))
            .prop_map(|(plain, sizes, shuffled, k)| Case { plain, sizes, shuffled, k })
    })
}

impl Case {
    /// The graph whose vertices come in `order`, and are labelled by `name`.
    fn graph(&self, order: &[usize], name: fn(usize) -> String, weight: Factor) -> Graph {
        let mut builder = GraphBuilder::new();
        order.iter().for_each(|&v| _ = builder.add_vertex(&name(v)).unwrap());
        for &(u, v, count) in &self.plain.edges {
            let [u, v] = [u, v].map(|end| builder.add_vertex(&name(end)).unwrap());
            builder.add_edge(u, v, weight.times(count)).unwrap();
        }
        builder.build()
    }

    /// The balanced cut as each original vertex's part, and whether it is proven.
    fn solve(
        &self,
        order: &[usize],
        name: fn(usize) -> String,
        [size, weight]: [Factor; 2],
    ) -> Option<(Vec<usize>, bool)> {
        let mut request = with_imbalance("0.03");
        request.sizes = one_size(order.iter().map(|&v| size.times(self.sizes[v])));
        let solver = KCutSolver::new().request(request);
        let cut = solver.solve(&self.graph(order, name, weight), self.k).ok()?;
        let parts = (0..self.plain.n).map(|v| cut.partition().part_of(name(v)).unwrap());
        Some((parts.collect(), cut.is_optimal()))
    }

    fn weight(&self, found: Option<(Vec<usize>, bool)>) -> Option<(u128, bool)> {
        found.map(|(parts, is_proven)| (self.plain.cut_weight(|v| parts[v]), is_proven))
    }
}

fn light(plain: Plain) -> Plain {
    Plain::new(plain.n, plain.edges.into_iter().map(|(u, v, weight)| (u, v, weight % 1000)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_small_graph_has_the_same_minimum_in_any_units_names_and_order(
        case in case(graphs::small(9).prop_map(light)), factors in [factor(), factor()]
    ) {
        let in_order = Vec::from_iter(0..case.plain.n);
        let original = case.solve(&in_order, |v| v.to_string(), [Factor::ONE; 2]);
        let changed = case.solve(&case.shuffled, |v| format!("v{}", 99 - v), factors);
        prop_assert_eq!(case.weight(changed), case.weight(original));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_large_graph_has_the_same_parts_in_any_units_and_names(
        case in case(graphs::structured(600).prop_filter("too small", |it| it.n > 200)),
        factors in [factor(), factor()],
    ) {
        let original = case.solve(&case.shuffled, |v| v.to_string(), [Factor::ONE; 2]);
        let changed = case.solve(&case.shuffled, |v| format!("v{}", 999 - v), factors);
        prop_assert_eq!(changed.unwrap().0, original.unwrap().0);
    }
}

/// Nets of three cells along a band, which a cut across severs few of.
fn band(weight: impl Fn(usize) -> Weight) -> KCut {
    let cells = |net: usize| [net, net + 1, net + 10].map(|cell| cell.to_string());
    let netlist = Hypergraph::from_nets((0..1500).map(|net| (cells(net), weight(net)))).unwrap();
    let solver = KCutSolver::new().request(with_imbalance("0.1"));
    solver.solve(&netlist, 2).unwrap()
}

/// Light nets lie in one stretch only, so a search that cannot tell them apart cuts elsewhere.
fn dented(net: usize) -> u128 {
    if (790..810).contains(&net) { 1 } else { 50 }
}

#[test]
fn a_netlist_has_the_same_parts_in_any_unit() {
    let parts = |factor: Factor| format!("{:?}", band(|net| factor.times(dented(net))).partition());
    assert_eq!(parts(Factor(7, -30)), parts(Factor::ONE));
}

#[test]
fn one_huge_net_does_not_blur_the_others() {
    let cut = band(|net| if net == 5 { 10_u128.pow(12) } else { dented(net) }.into());
    assert_eq!(cut.weight(), 10_u8.into());
}
