//! Cuts of hypergraphs, against brute force and by recounting; and their files.

use std::collections::BTreeSet;

use kcut::{
    Error, Format, GraphOrNetlist, Hypergraph, KCut, KCutSolver, Method, Objective, ReadError,
    Reader, Request, SideTables,
};
use proptest::prelude::*;

use crate::brute_force::for_each_partition;
use crate::graphs::{Plain, seeded, whole};
use crate::requests::{asking, one_size};

#[derive(Clone, Debug)]
struct Case {
    nets: Vec<(Vec<usize>, u128)>,
    sizes: Vec<u128>,
    k: usize,
    most: u128,
    objective: Objective,
    /// The first few vertices are fixed, each to the last part but its own number.
    fixed: usize,
}

impl Case {
    fn fixed_parts(&self) -> Vec<Option<usize>> {
        (0..self.sizes.len()).map(|v| (v < self.fixed).then(|| self.k - 1 - v)).collect()
    }

    fn hypergraph(&self) -> Hypergraph {
        let nets =
            self.nets.iter().map(|(cells, weight)| (cells.iter().map(usize::to_string), *weight));
        Hypergraph::new((0..self.sizes.len()).map(|v| v.to_string()), nets).unwrap()
    }

    /// Checks a cut against the request, and returns each vertex's part with it.
    fn solve(&self, method: Method, mut request: Request) -> Result<(KCut, Vec<usize>), Error> {
        let (hypergraph, fixed) = (self.hypergraph(), self.fixed_parts());
        request.sizes = one_size(self.sizes.iter().copied());
        request.max_size = Some(self.most.into());
        request.fixed = Some(fixed.clone());
        request.objective = self.objective;
        let cut = KCutSolver::new().method(method).request(request).solve(&hypergraph, self.k)?;
        let part_of: Vec<usize> = cut.partition().assignments().map(|(_, part)| part).collect();
        assert!(self.fits(&part_of) && BTreeSet::from_iter(&part_of).len() == self.k);
        assert!(fixed.iter().zip(&part_of).all(|(fixed, &part)| fixed.is_none_or(|it| it == part)));
        assert_eq!(whole(cut.weight()), self.weigh(&part_of));
        let cut_nets = (0..self.nets.len()).filter(|&net| spanned(&self.nets[net].0, &part_of) > 1);
        assert!(hypergraph.cut_nets(cut.partition()).map(|net| net.index()).eq(cut_nets));
        Ok((cut, part_of))
    }

    fn fits(&self, part_of: &[usize]) -> bool {
        let mut loads = vec![0; self.k];
        part_of.iter().zip(&self.sizes).for_each(|(&part, size)| loads[part] += size);
        loads.iter().all(|&load| load <= self.most)
    }

    fn weigh(&self, part_of: &[usize]) -> u128 {
        let cap = if self.objective == Objective::CutNets { 1 } else { u128::MAX };
        self.nets
            .iter()
            .map(|(cells, weight)| weight * (spanned(cells, part_of) - 1).min(cap))
            .sum()
    }
}

fn spanned(cells: &[usize], part_of: &[usize]) -> u128 {
    BTreeSet::from_iter(cells.iter().map(|&cell| part_of[cell])).len() as u128
}

/// Nets lie within `reach` of their first cell, so that larger cases have borders for flows to move.
fn case(cells: std::ops::RangeInclusive<usize>, reach: usize) -> impl Strategy<Value = Case> {
    let heaviest = prop::sample::select(vec![1, 1, 9, 1 << 70]);
    let objective = prop::sample::select(vec![Objective::CutNets, Objective::Connectivity]);
    (cells, heaviest, objective).prop_flat_map(move |(n, heaviest, objective): (usize, u128, _)| {
        let weight = prop_oneof![9 => 1..=heaviest, 1 => Just(0)];
        let net = (0..n, prop::collection::vec(0..reach, 1..7), weight).prop_map(
            move |(first, steps, weight)| {
                (steps.iter().map(|step| (first + step) % n).collect(), weight)
            },
        );
        let sizes = prop_oneof![Just(vec![1; n]), prop::collection::vec(0..4_u128, n)];
        (prop::collection::vec(net, 0..2 * n), sizes, 1..=n.min(12), 100..150_u128, 0..3_usize)
            .prop_map(move |(nets, sizes, k, percent, fixed)| {
                let most = (sizes.iter().sum::<u128>() * percent).div_ceil(100 * k as u128);
                Case { nets, sizes, k, most, objective, fixed: fixed.min(k) }
            })
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn small_netlists_are_proven(case in case(1..=8, 8)) {
        let mut optimum = None;
        for_each_partition(&Plain::new(case.sizes.len(), []), |part_of, parts, _| {
            if parts == case.k && (0..case.fixed).all(|v| part_of[v] == v) && case.fits(part_of) {
                optimum = Some(case.weigh(part_of).min(optimum.unwrap_or(u128::MAX)));
            }
        });
        for method in [Method::Greedy, Method::Refine, Method::Exact] {
            match (case.solve(method, Request::default()), optimum) {
                (Ok((cut, _)), Some(optimum)) => {
                    prop_assert!(whole(cut.lower_bound()) <= optimum);
                    prop_assert!(cut.is_optimal() || method == Method::Greedy);
                }
                (found, _) => prop_assert!(optimum.is_none() && matches!(found, Err(Error::Infeasible(_)))),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn larger_netlists_get_the_same_allowed_cut_on_any_threads(case in case(150..=700, 12)) {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| case.solve(Method::Refine, Request::default()).unwrap().1)
        });
        prop_assert_eq!(&one, &three);
        let restart = asking(|it| (it.seed, it.start) = (1, Some(one.clone())));
        let (again, _) = case.solve(Method::Greedy, restart).unwrap();
        prop_assert!(whole(again.weight()) <= case.weigh(&one));
    }
}

/// As cliques, the one wide net between the halves would outweigh the two short ones inside a half.
#[test]
fn a_wide_net_is_cut_once() {
    let half = |first: usize| (0..200).map(move |v| vec![first + v, first + (v + 1) % 200]);
    let nets = half(0).chain(half(200)).chain([(0..40).chain(200..240).collect()]);
    let (nets, sizes) = (nets.map(|cells| (cells, 1)).collect(), vec![1; 400]);
    let case = Case { nets, sizes, k: 2, most: 206, objective: Objective::CutNets, fixed: 0 };
    assert_eq!(whole(case.solve(Method::Refine, Request::default()).unwrap().0.weight()), 1);
}

fn read_hmetis(text: &str) -> Result<Hypergraph, ReadError> {
    match Reader::new().format(Format::Hmetis).read_either(text.as_bytes())?.0 {
        GraphOrNetlist::Netlist(netlist) => Ok(netlist),
        GraphOrNetlist::Graph(graph) => panic!("{graph:?}"),
    }
}

#[test]
fn a_fix_file_has_a_part_or_minus_one_on_each_line() {
    let netlist = read_hmetis("1 2\n1 2\n").unwrap();
    let read = |text: &str| SideTables::from(&netlist).fixed(text.as_bytes(), "nets.fix");
    assert_eq!(read("-1\n% a\n 2 \n").unwrap().0, [vec![], vec![2]]);
    assert_eq!(read("0\n-2\n").unwrap_err().line(), Some(2));
}

#[test]
fn every_fmt_is_read() {
    let read = |text: &str| {
        let netlist = read_hmetis(text).unwrap();
        let nets = Vec::from_iter(netlist.nets().map(|net| format!("{net:?} {}", net.weight())));
        let sizes = netlist.sizes().map(|sizes| Vec::from_iter(sizes.map(whole)));
        (nets.join(", ").replace('"', ""), sizes, netlist.vertex_count())
    };
    let (plain, weighted) = ("[1, 2] 1, [2] 1".to_owned(), "[1, 2] 5, [2] 0.5".to_owned());
    assert_eq!(read("% a\n2 3\n2 1 2\n\n% b\n2"), (plain.clone(), None, 3));
    assert_eq!(read("2 3 1\r\n5 1 2\r\n0.5 2\r\n"), (weighted.clone(), None, 3));
    assert_eq!(read("2 3 10\n1 2\n2\n4\n0\n6\n"), (plain, Some(vec![4, 0, 6]), 3));
    assert_eq!(read("2 3 11\n5 1 2\n0.5 2\n4\n0\n6\n"), (weighted, Some(vec![4, 0, 6]), 3));
}

#[test]
fn a_bad_netlist_is_refused_with_its_line() {
    let cases = [
        ("1 2 3\n1 2\n", "line 1: fmt \"3\""),
        ("many 2\n1 2\n", "line 1: \"many\" is not a number of nets"),
        ("2 2\n1 2\n", "line 1: the header promises 2 nets, but there are 1"),
        ("1 2 10\n1 2\n1\n", "line 1: the header promises 2 sizes"),
        ("1 2\n1 3\n", "line 2: vertex \"3\" is not from 1 to 2"),
        ("1 2 1\n4\n", "line 2: a vertex is missing"),
        ("1 2 1\n-4 1 2\n", "line 2: weight \"-4\" is negative"),
        ("1 2\n1 2\n2 1\n", "line 3: there is more than"),
        ("1 2 10\n1 2\n1 2\n1\n", "line 4: the cell has 1 sizes, but the first has 2"),
        ("1 2 10\n1 2\nx\n1\n", "line 3: size \"x\""),
        ("1 400000000\n1 2\n", "line 1: the header claims"),
        ("2 2 1\n1e-40 1 2\n1e40 1 2\n", "too far apart"),
    ];
    for (text, cause) in cases {
        let message = read_hmetis(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

/// A ring of 2,400 cells, with a clock on every second cell.
#[test]
fn a_net_that_the_search_leaves_out_still_counts() {
    let mut nets = Vec::from_iter((0..2400).map(|v| (vec![v, (v + 1) % 2400], 1)));
    nets.push(((0..2400).step_by(2).collect(), 1));
    let (sizes, objective) = (vec![1; 2400], Objective::CutNets);
    let case = Case { nets, sizes, k: 2, most: 1200, objective, fixed: 0 };
    assert_eq!(whole(case.solve(Method::Refine, Request::default()).unwrap().0.weight()), 3);
}

#[test]
fn a_cell_may_have_several_sizes() {
    let text = "2 4 10\n1 2\n3 4\n5 0\n5 0\n0 2\n0 2\n";
    let netlist = read_hmetis(text).unwrap();
    let cut = kcut::Partitioner::new().partition(&netlist, 2).unwrap();
    assert_eq!(cut.weight(), 2_u8.into());
    assert_eq!(
        format!("{:?}", Vec::from_iter(cut.loads().iter().map(|it| &it.amounts))),
        "[[5, 5], [2, 2]]"
    );
}
