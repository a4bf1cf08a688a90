//! Partitions, and k-cuts under limits: against brute force on small graphs, and by recounting on larger ones.

use std::ops::ControlFlow;
use std::time::Duration;

use kcut::{Error, Graph, KCut, KCutSolver, Method, Partitioner, Preset, Request, Setting, Weight};
use proptest::prelude::*;

use crate::brute_force::for_each_partition;
use crate::graphs::{self, Plain, grid, seeded, whole};
use crate::k_cut::assert_sound;
use crate::requests::{asking, one_size, spelled};

/// What is asked of the parts, as plain data.
#[derive(Clone, Debug)]
pub struct Case {
    pub k: usize,
    pub sizes: Vec<u128>,
    pub percent: Option<u128>,
    pub most: Option<u128>,
    pub least: Option<u128>,
    pub is_connected: bool,
    /// Vertex `v` below `fixed` belongs to part `v % groups`.
    pub fixed: usize,
    pub groups: usize,
    pub seed: u64,
    pub best_effort: bool,
}

impl Case {
    pub fn balanced(n: usize, k: usize) -> Self {
        Self {
            k,
            sizes: vec![1; n],
            percent: Some(3),
            most: None,
            least: None,
            is_connected: false,
            fixed: 0,
            groups: 0,
            seed: 0,
            best_effort: false,
        }
    }

    fn request(&self) -> Request {
        let group = |first: usize| (first..self.fixed).step_by(self.groups).collect();
        let mut request = Request::default();
        request.imbalance =
            self.percent.map(|it| Request::parse_imbalance(&format!("{it}%")).unwrap());
        request.max_size = self.most.map(Weight::from);
        request.min_size = self.least.map(Weight::from);
        request.sizes = one_size(self.sizes.iter().copied());
        request.connected = self.is_connected;
        request.terminals = (self.groups > 0).then(|| (0..self.groups).map(group).collect());
        request.seed = self.seed;
        request
    }

    pub fn solve(&self, graph: &Graph, solver: KCutSolver<'_>) -> Result<KCut, Error> {
        solver.request(self.request()).solve(graph, self.k)
    }

    /// The same limits, through the other entry point.
    pub fn partition(
        &self,
        graph: &Graph,
        preset: Preset,
        start: Option<&[usize]>,
    ) -> Result<KCut, Error> {
        let mut request = self.request();
        request.max_size.get_or_insert(self.sizes.iter().sum::<u128>().into());
        request.start = start.map(<[_]>::to_vec);
        request.best_effort = self.best_effort;
        Partitioner::new().preset(preset).request(request).partition(graph, self.k)
    }

    fn loads(&self, part_of: &[usize]) -> Vec<u128> {
        let mut loads = vec![0; self.k];
        part_of.iter().zip(&self.sizes).for_each(|(&part, size)| loads[part] += size);
        loads
    }

    fn is_met_by(&self, plain: &Plain, part_of: &[usize]) -> bool {
        let step = self.sizes.iter().copied().fold(0, gcd).max(1);
        let share = self.sizes.iter().sum::<u128>().div_ceil(self.k as u128 * step) * step;
        let is_allowed = |&load: &u128| {
            self.percent.is_none_or(|percent| 100 * load <= (100 + percent) * share)
                && self.most.is_none_or(|most| load <= most)
                && self.least.is_none_or(|least| load >= least)
        };
        self.loads(part_of).iter().all(is_allowed)
            && (0..self.fixed).all(|v| part_of[v] == v % self.groups)
            && (!self.is_connected || count_pieces(plain, part_of) == self.k)
    }

    fn optimum(&self, plain: &Plain) -> Option<u128> {
        let mut optimum = None;
        for_each_partition(plain, |part_of, parts, weight| {
            if parts == self.k
                && optimum.is_none_or(|least| weight < least)
                && self.is_met_by(plain, part_of)
            {
                optimum = Some(weight);
            }
        });
        optimum
    }

    pub fn assert_met(&self, plain: &Plain, graph: &Graph, cut: &KCut) {
        assert_sound(plain, graph, cut, self.k);
        assert!(self.is_met_by(plain, &part_of(cut)), "{cut:?}");
        let sizes: Vec<u128> = cut.sizes().iter().map(|size| whole(size.truncated())).collect();
        assert_eq!(sizes, self.loads(&part_of(cut)));
    }
}

pub fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn part_of(cut: &KCut) -> Vec<usize> {
    cut.partition().assignments().map(|(_, part)| part).collect()
}

pub fn count_pieces(plain: &Plain, part_of: &[usize]) -> usize {
    let mut lowest: Vec<usize> = (0..plain.n).collect();
    let inner = || plain.edges.iter().filter(|&&(u, v, _)| part_of[u] == part_of[v]);
    while inner().any(|&(u, v, _)| lowest[u] != lowest[v]) {
        for &(u, v, _) in inner() {
            let low = lowest[u].min(lowest[v]);
            (lowest[u], lowest[v]) = (low, low);
        }
    }
    (0..plain.n).filter(|&v| lowest[v] == v).count()
}

/// Limits near an even share, so that many can just be met and many just cannot.
fn case(n: usize, most_parts: usize) -> impl Strategy<Value = Case> {
    let sizes = prop_oneof![
        3 => Just(vec![1; n]),
        3 => prop::collection::vec(0..4_u128, n),
        1 => prop::collection::vec(prop_oneof![6 => 1..3_u128, 1 => 10..30_u128], n),
        1 => prop::collection::vec(1..1_u128 << 40, n),
    ];
    let percent = prop::option::weighted(0.6, prop::sample::select(vec![0, 3, 20, 60]));
    let [most, least] =
        [90..250_u128, 0..105].map(|percents| prop::option::weighted(0.3, percents));
    let terminals = prop::option::weighted(0.3, (1..=most_parts, 0..3_usize));
    (
        1..=most_parts,
        sizes,
        percent,
        most,
        least,
        prop::bool::weighted(0.3),
        terminals,
        any::<u64>(),
    )
        .prop_map(move |(k, sizes, percent, most, least, is_connected, terminals, seed)| {
            let total: u128 = sizes.iter().sum();
            let [most, least] = [most, least].map(|it| it.map(|it| total * it / (100 * k as u128)));
            let (groups, extra) =
                terminals.map_or((0, 0), |(groups, extra)| (groups.min(k), extra));
            let fixed = (groups + extra).min(n);
            // With nothing else asked, this still goes to the search under limits.
            let least = least.or((percent.is_none() && most.is_none()).then_some(0));
            Case {
                k,
                sizes,
                percent,
                most,
                least,
                is_connected,
                fixed,
                groups,
                seed,
                best_effort: false,
            }
        })
}

/// A graph of up to `most` vertices with limits that are known to have an answer: k runs of
/// consecutive vertices meet them, with a tenth and one vertex to spare.
fn planted(most: usize) -> impl Strategy<Value = (Plain, Case)> {
    with_case(graphs::structured(most), 9).prop_map(|(mut plain, mut case)| {
        let (n, k) = (plain.n, case.k);
        let runs: Vec<usize> = (0..n).map(|v| v * k / n).collect();
        let (loads, largest) = (case.loads(&runs), *case.sizes.iter().max().unwrap());
        let [lightest, heaviest] = [loads.iter().min(), loads.iter().max()].map(|it| *it.unwrap());
        case.most = case.percent.or(case.most).map(|_| heaviest + heaviest / 10 + largest);
        case.least = case.least.map(|_| (lightest - lightest / 10).saturating_sub(largest));
        case.percent = None;
        if case.is_connected {
            plain.edges.extend((1..n).map(|v| (v - 1, v, 1)));
        }

        // Renumber the vertices, so that each terminal is the first vertex of its run.
        case.fixed = case.groups;
        let firsts = (0..case.groups).map(|run| runs.partition_point(|&it| it < run));
        let mut order: Vec<usize> = firsts.collect();
        order.extend(Vec::from_iter((0..n).filter(|v| !order.contains(v))));
        let place = |v: usize| order.iter().position(|&it| it == v).unwrap();
        plain.edges =
            plain.edges.iter().map(|&(u, v, weight)| (place(u), place(v), weight)).collect();
        case.sizes = order.iter().map(|&v| case.sizes[v]).collect();
        assert!(case.is_met_by(&plain, &Vec::from_iter(order.iter().map(|&v| runs[v]))));
        (plain, case)
    })
}

fn with_case(
    graphs: impl Strategy<Value = Plain>,
    most_parts: usize,
) -> impl Strategy<Value = (Plain, Case)> {
    graphs.prop_flat_map(move |plain| {
        let n = plain.n;
        (Just(plain), case(n, most_parts.min(n)))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_method_and_preset_meets_the_limits_or_shows_that_nothing_does(
        (plain, case) in with_case(graphs::small(8), 8)
    ) {
        let (graph, optimum) = (plain.graph(), case.optimum(&plain));
        let by_method = [Method::Greedy, Method::Refine, Method::Exact]
            .map(|it| (case.solve(&graph, KCutSolver::new().method(it)), it == Method::Greedy, false));
        // A partitioner may prefer a heavier cut that starves no part. It must still prove the minimum.
        let has_floor = case.least.is_none() && (case.percent.is_some() || case.most.is_none());
        let by_preset = [Preset::Fast, Preset::Default, Preset::Strong]
            .map(|it| (case.partition(&graph, it, None), it == Preset::Fast, has_floor));
        for (found, is_quick, has_floor) in by_method.into_iter().chain(by_preset) {
            let Some(optimum) = optimum else {
                prop_assert!(matches!(found, Err(Error::Infeasible(_))), "{:?}", found);
                continue;
            };
            let cut = found.unwrap();
            case.assert_met(&plain, &graph, &cut);
            prop_assert!(whole(cut.lower_bound()) <= optimum && optimum <= whole(cut.weight()));
            prop_assert!(whole(cut.lower_bound()) == optimum || is_quick);
            prop_assert!(cut.is_optimal() || is_quick || has_floor);
        }
    }

    #[test]
    fn a_best_effort_breaks_limits_only_if_every_partition_does_and_says_so(
        (plain, case) in with_case(graphs::small(8), 8)
    ) {
        let (graph, case) = (plain.graph(), Case { best_effort: true, ..case });
        let found = case.partition(&graph, Preset::Default, None);
        let can_fill_all_parts = plain.n - case.fixed >= case.k - case.groups;
        prop_assert_eq!(found.is_ok(), can_fill_all_parts, "{:?}", found);
        let Ok(cut) = found else { return Ok(()) };
        assert_sound(&plain, &graph, &cut, case.k);
        prop_assert!((0..case.fixed).all(|v| part_of(&cut)[v] == v % case.groups));
        prop_assert_eq!(cut.broken_limits().is_empty(), case.is_met_by(&plain, &part_of(&cut)));
        prop_assert_eq!(cut.broken_limits().is_empty(), case.optimum(&plain).is_some());
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn larger_graphs_get_the_same_allowed_cut_on_any_threads((plain, case) in planted(400)) {
        let graph = plain.graph();
        let [one, three] = [1, 3].map(|threads| on(threads, || case.solve(&graph, KCutSolver::new()).unwrap()));
        prop_assert_eq!(part_of(&one), part_of(&three));
        case.assert_met(&plain, &graph, &one);
    }

    #[test]
    fn more_work_and_an_allowed_start_never_give_a_heavier_cut((plain, case) in planted(300)) {
        let graph = plain.graph();
        let [usual, strong] = [Preset::Default, Preset::Strong].map(|it| case.partition(&graph, it, None).unwrap());
        let other_seed = Case { seed: !case.seed, ..case.clone() };
        let restarted = other_seed.partition(&graph, Preset::Fast, Some(&part_of(&strong))).unwrap();
        for cut in [&usual, &strong, &restarted] {
            case.assert_met(&plain, &graph, cut);
        }
        prop_assert!(restarted.weight() <= strong.weight() && strong.weight() <= usual.weight());
    }

    #[test]
    fn vertices_of_one_size_are_always_balanced(plain in graphs::structured(400), k in 2..20_usize) {
        let (graph, case) = (plain.graph(), Case { percent: Some(0), ..Case::balanced(plain.n, k) });
        let mut crowded = case.request();
        crowded.start = Some(vec![0; plain.n]);
        for request in [case.request(), crowded] {
            case.assert_met(&plain, &graph, &KCutSolver::new().request(request).solve(&graph, k).unwrap());
        }
    }
}

pub fn on<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn a_long_grid_is_cut_straight_across() {
    let (plain, case) = (grid(20, 120), Case::balanced(2400, 2));
    assert_eq!(whole(case.solve(&plain.graph(), KCutSolver::new()).unwrap().weight()), 20);
}

/// Large enough for coarsening, Jet and the flows to use more than one thread.
#[test]
fn threads_do_not_change_a_large_cut() {
    let (graph, case) = (grid(400, 400).graph(), Case::balanced(160_000, 48));
    let [one, three] =
        [1, 3].map(|threads| on(threads, || case.solve(&graph, KCutSolver::new()).unwrap()));
    assert!(part_of(&one) == part_of(&three));
}

/// Nearly every vertex lies on the boundary, so threads share the counting of gains too.
#[test]
fn threads_do_not_change_a_cut_that_has_no_borders() {
    let n = 20_000;
    let plain = Plain::new(
        n,
        (0..4 * n).map(|it| (it % n, (it * it / 7 + it) % n, 1)).filter(|it| it.0 != it.1),
    );
    let (graph, case) = (plain.graph(), Case::balanced(n, 12));
    for preset in [Preset::Fast, Preset::Default] {
        let [one, three] =
            [1, 3].map(|threads| on(threads, || case.partition(&graph, preset, None).unwrap()));
        assert!(part_of(&one) == part_of(&three));
        case.assert_met(&plain, &graph, &one);
    }
}

#[test]
fn a_grid_has_connected_parts_around_its_terminal() {
    let plain = grid(30, 30);
    let case = Case { is_connected: true, fixed: 1, groups: 1, ..Case::balanced(900, 12) };
    let graph = plain.graph();
    case.assert_met(&plain, &graph, &case.solve(&graph, KCutSolver::new()).unwrap());
}

#[test]
fn a_small_least_size_finds_the_natural_light_pieces() {
    let mut plain = grid(40, 40);
    for (first, anchor) in [(1600, 420), (1612, 1230)] {
        plain.edges.extend(graphs::clique(12).edges.iter().map(|e| (first + e.0, first + e.1, 1)));
        plain.edges.extend((0..3).map(|step| (first + step, anchor + step, 1)));
    }
    plain.n += 24;
    let case = Case { percent: None, least: Some(10), ..Case::balanced(plain.n, 3) };
    assert_eq!(whole(case.solve(&plain.graph(), KCutSolver::new()).unwrap().weight()), 6);
}

#[test]
fn the_exact_method_improves_a_large_cut_until_it_is_stopped() {
    let graph = kcut::generate::gnm(400, 1600, 1..=100, 5).unwrap();
    let (case, stop_late) = (Case::balanced(400, 6), graphs::cancel_after(20_000));
    let exact = KCutSolver::new().method(Method::Exact);
    let bred = on(1, || case.solve(&graph, exact.clone().on_progress(&stop_late)).unwrap());
    assert!(bred.weight() < case.solve(&graph, KCutSolver::new()).unwrap().weight());

    let mut request = case.request();
    request.time_limit = Some(Duration::ZERO);
    let hurried = exact.request(request).solve(&graph, 6).unwrap();
    assert!(hurried.partition().parts().all(|part| part.len() <= 69));
    let stop = |_| ControlFlow::Break(());
    assert_eq!(
        case.solve(&graph, KCutSolver::new().on_progress(&stop)).err(),
        Some(Error::Cancelled)
    );
}

#[test]
fn a_refusal_gives_its_reason() {
    let plain = Plain::new(5, [(0, 1, 1), (1, 2, 1), (3, 4, 1)]);
    let base = || Case { percent: None, ..Case::balanced(5, 2) };
    let cases = [
        (Case { sizes: vec![1, 9, 1, 1, 1], most: Some(8), ..base() }, "\"1\" has size 9"),
        (Case { most: Some(2), ..base() }, "2 parts of at most 2 cannot hold the total size of 5"),
        (Case { least: Some(3), ..base() }, "2 parts of at least 3 need more"),
        (Case { k: 1, is_connected: true, ..base() }, "2 components"),
        (Case { most: Some(3), fixed: 4, groups: 1, ..base() }, "part 0 have size 4"),
    ];
    for (case, reason) in cases {
        let message = case.solve(&plain.graph(), KCutSolver::new()).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn decimal_sizes_add_up_exactly() {
    let graph = Graph::from_edges([("a", "b", 9), ("b", "c", 1)]).unwrap();
    let sizes: [Weight; 3] = ["0.1", "0.2", "0.3"].map(|size| size.parse().unwrap());
    let request = asking(|it| (it.sizes, it.max_size) = (one_size(sizes), Some(sizes[2])));
    let cut = KCutSolver::new().request(request).solve(&graph, 2).unwrap();
    assert_eq!(Vec::from_iter(cut.sizes().iter().map(ToString::to_string)), ["0.3", "0.3"]);
}

#[test]
fn sizes_and_starts_must_fit_the_graph() {
    let refusal = |change: fn(&mut Request)| {
        let mut request = asking(change);
        request.max_size = Some(4_u8.into());
        KCutSolver::new().request(request).solve(&graphs::textbook().graph(), 2).unwrap_err()
    };
    assert!(matches!(refusal(|it| it.sizes = one_size([1_u8])), Error::LengthMismatch { .. }));
    assert!(matches!(
        refusal(|it| it.sizes = one_size([Weight::INFINITY; 6])),
        Error::InvalidValue { .. }
    ));
    assert!(matches!(refusal(|it| it.start = Some(vec![0])), Error::LengthMismatch { .. }));
    assert_eq!(
        refusal(|it| it.start = Some(vec![2; 6])),
        Error::PartsMismatch { setting: Setting::Start, parts: 3, k: 2 }
    );
}

#[test]
fn a_limit_that_binds_nothing_gets_a_note() {
    let notes = |change: fn(&mut Request)| {
        let solver = KCutSolver::new().request(asking(change));
        spelled(solver.solve(&grid(4, 5).graph(), 4).unwrap().notes())
    };
    assert!(notes(|it| it.imbalance = Some(3_u8.into())).contains("--imbalance binds nothing"));
    assert!(notes(|it| it.max_size = Some(17_u8.into())).contains("--max-size binds nothing"));
    assert!(notes(|it| it.min_size = Some(Weight::ONE)).contains("--min-size binds nothing"));
    assert!(notes(|it| it.sizes = one_size([1_u8; 20])).contains("sizes bind nothing"));
    assert_eq!(
        notes(|it| (it.max_size, it.min_size) = (Some(16_u8.into()), Some(2_u8.into()))),
        ""
    );
}

#[test]
fn an_imbalance_of_one_or_more_needs_its_percent_sign() {
    let parsed = |text| Request::parse_imbalance(text).map(|it| it.to_string());
    assert_eq!(
        ["3%", "300 %", "0.99", "1e1%"].map(parsed),
        ["0.03", "3", "0.99", "0.1"].map(|it| Ok(it.into()))
    );
    for bare in ["1", "1.03", "3", "3e1"] {
        assert_eq!(parsed(bare), Err(kcut::WeightError::NoPercentSign));
    }
}
