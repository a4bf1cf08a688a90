//! k-cuts under limits: against brute force on small graphs, and by recounting on larger ones.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use kcut::{Error, Graph, KCut, KCutSolver, Method, Weight};
use proptest::prelude::*;

use crate::brute_force::for_each_partition;
use crate::graphs::{self, Plain, seeded, whole};
use crate::k_cut::assert_sound;

/// What is asked of the parts, as plain data.
#[derive(Clone, Debug)]
struct Request {
    k: usize,
    sizes: Vec<u128>,
    percent: Option<u128>,
    most: Option<u128>,
    least: Option<u128>,
    is_connected: bool,
    /// Vertex `v` below `pinned` belongs to part `v % groups`.
    pinned: usize,
    groups: usize,
    seed: u64,
}

impl Request {
    fn balanced(n: usize, k: usize) -> Self {
        Self {
            k,
            sizes: vec![1; n],
            percent: Some(3),
            most: None,
            least: None,
            is_connected: false,
            pinned: 0,
            groups: 0,
            seed: 0,
        }
    }

    fn solve(&self, graph: &Graph, solver: KCutSolver<'_>) -> Result<KCut, Error> {
        let sizes: Vec<Weight> = self.sizes.iter().map(|&size| size.into()).collect();
        let mut solver = solver.sizes(&sizes).connected(self.is_connected).seed(self.seed);
        if let Some(percent) = self.percent {
            solver = solver.imbalance(format!("{percent}e-2").parse().unwrap());
        }
        solver = self.most.map_or(solver, |most| solver.max_size(most.into()));
        solver = self.least.map_or(solver, |least| solver.min_size(least.into()));
        if self.groups == 0 {
            return solver.solve(graph, self.k);
        }
        let groups = (0..self.groups).map(|group| (group..self.pinned).step_by(self.groups));
        solver.separate_into(graph, groups, self.k)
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
            && (0..self.pinned).all(|v| part_of[v] == v % self.groups)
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

    fn assert_met(&self, plain: &Plain, graph: &Graph, cut: &KCut) {
        assert_sound(plain, graph, cut, self.k);
        assert!(self.is_met_by(plain, &part_of(cut)), "{cut:?}");
        let sizes: Vec<u128> = cut.sizes().iter().map(|size| whole(size.truncated())).collect();
        assert_eq!(sizes, self.loads(&part_of(cut)));
    }
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn part_of(cut: &KCut) -> Vec<usize> {
    cut.partition().assignments().map(|(_, part)| part).collect()
}

fn count_pieces(plain: &Plain, part_of: &[usize]) -> usize {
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
fn request(n: usize, most_parts: usize) -> impl Strategy<Value = Request> {
    let sizes = prop_oneof![
        3 => Just(vec![1; n]),
        3 => prop::collection::vec(0..4_u128, n),
        1 => prop::collection::vec(prop_oneof![6 => 1..3_u128, 1 => 10..30_u128], n),
        1 => prop::collection::vec(1..1_u128 << 40, n),
    ];
    let percent = prop::option::weighted(0.6, prop::sample::select(vec![0, 3, 20, 60]));
    let [most, least] =
        [90..250_u128, 0..105].map(|percents| prop::option::weighted(0.3, percents));
    let pins = prop::option::weighted(0.3, (1..=most_parts, 0..3_usize));
    (1..=most_parts, sizes, percent, most, least, prop::bool::weighted(0.3), pins, any::<u64>())
        .prop_map(move |(k, sizes, percent, most, least, is_connected, pins, seed)| {
            let total: u128 = sizes.iter().sum();
            let [most, least] = [most, least].map(|it| it.map(|it| total * it / (100 * k as u128)));
            let (groups, extra) = pins.map_or((0, 0), |(groups, extra)| (groups.min(k), extra));
            let pinned = (groups + extra).min(n);
            // With nothing else asked, this still goes to the search under limits.
            let least = least.or((percent.is_none() && most.is_none()).then_some(0));
            Request { k, sizes, percent, most, least, is_connected, pinned, groups, seed }
        })
}

fn with_request(
    graphs: impl Strategy<Value = Plain>,
    most_parts: usize,
) -> impl Strategy<Value = (Plain, Request)> {
    graphs.prop_flat_map(move |plain| {
        let n = plain.n;
        (Just(plain), request(n, most_parts.min(n)))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_method_meets_the_limits_or_shows_that_nothing_does(
        (plain, request) in with_request(graphs::small(8), 8)
    ) {
        let (graph, optimum) = (plain.graph(), request.optimum(&plain));
        for method in [Method::Greedy, Method::Refine, Method::Exact] {
            let found = request.solve(&graph, KCutSolver::new().method(method));
            let Some(optimum) = optimum else {
                prop_assert!(matches!(found, Err(Error::Infeasible(_))), "{:?}", found);
                continue;
            };
            let cut = found.unwrap();
            request.assert_met(&plain, &graph, &cut);
            prop_assert!(whole(cut.lower_bound()) <= optimum && optimum <= whole(cut.weight()));
            prop_assert!(cut.is_optimal() || method == Method::Greedy);
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn larger_graphs_get_the_same_allowed_cut_on_any_threads(
        (plain, request) in with_request(graphs::structured(400), 9)
    ) {
        let graph = plain.graph();
        let [one, three] = [1, 3].map(|threads| on(threads, || request.solve(&graph, KCutSolver::new())));
        prop_assert_eq!(one.as_ref().map(part_of), three.as_ref().map(part_of));
        match one {
            Ok(cut) => request.assert_met(&plain, &graph, &cut),
            Err(error) => prop_assert!(matches!(error, Error::Infeasible(_) | Error::NoCutFound)),
        }
    }

    #[test]
    fn an_allowed_start_never_gets_heavier((plain, request) in with_request(graphs::structured(300), 9)) {
        let graph = plain.graph();
        if let Ok(first) = request.solve(&graph, KCutSolver::new()) {
            let (start, request) = (part_of(&first), Request { seed: !request.seed, ..request });
            let solver = KCutSolver::new().method(Method::Greedy).start(&start);
            let second = request.solve(&graph, solver).unwrap();
            request.assert_met(&plain, &graph, &second);
            prop_assert!(second.weight() <= first.weight());
        }
    }

    #[test]
    fn vertices_of_one_size_are_always_balanced(plain in graphs::structured(400), k in 2..20_usize) {
        let (graph, request) = (plain.graph(), Request { percent: Some(0), ..Request::balanced(plain.n, k) });
        let crowded = vec![0; plain.n];
        for solver in [KCutSolver::new(), KCutSolver::new().start(&crowded)] {
            request.assert_met(&plain, &graph, &request.solve(&graph, solver).unwrap());
        }
    }
}

fn on<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn grid(rows: usize, columns: usize) -> Plain {
    let n = rows * columns;
    let across = (0..n).filter(|v| v % columns > 0).map(|v| (v - 1, v, 1));
    Plain::new(n, across.chain((columns..n).map(|v| (v - columns, v, 1))))
}

#[test]
fn a_long_grid_is_cut_straight_across() {
    let (plain, request) = (grid(20, 120), Request::balanced(2400, 2));
    assert_eq!(whole(request.solve(&plain.graph(), KCutSolver::new()).unwrap().weight()), 20);
}

/// Large enough for coarsening, Jet and the flows to use more than one thread.
#[test]
fn threads_do_not_change_a_large_cut() {
    let (graph, request) = (grid(400, 400).graph(), Request::balanced(160_000, 48));
    let [one, three] =
        [1, 3].map(|threads| on(threads, || request.solve(&graph, KCutSolver::new()).unwrap()));
    assert!(part_of(&one) == part_of(&three));
}

#[test]
fn a_grid_has_connected_parts_around_its_pins() {
    let plain = grid(30, 30);
    let request =
        Request { is_connected: true, pinned: 1, groups: 1, ..Request::balanced(900, 12) };
    let graph = plain.graph();
    request.assert_met(&plain, &graph, &request.solve(&graph, KCutSolver::new()).unwrap());
}

#[test]
fn a_small_least_size_finds_the_natural_light_pieces() {
    let mut plain = grid(40, 40);
    for (first, anchor) in [(1600, 420), (1612, 1230)] {
        plain.edges.extend(graphs::clique(12).edges.iter().map(|e| (first + e.0, first + e.1, 1)));
        plain.edges.extend((0..3).map(|step| (first + step, anchor + step, 1)));
    }
    plain.n += 24;
    let request = Request { percent: None, least: Some(10), ..Request::balanced(plain.n, 3) };
    assert_eq!(whole(request.solve(&plain.graph(), KCutSolver::new()).unwrap().weight()), 6);
}

#[test]
fn the_exact_method_improves_a_large_cut_until_it_is_stopped() {
    let graph = kcut::generate::gnm(400, 1600, 1..=100, 5).unwrap();
    let (request, calls) = (Request::balanced(400, 6), AtomicUsize::new(0));
    let stop_late = |_| match calls.fetch_add(1, Relaxed) {
        ..20_000 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    let exact = KCutSolver::new().method(Method::Exact);
    let bred = on(1, || request.solve(&graph, exact.on_progress(&stop_late)).unwrap());
    assert!(bred.weight() < request.solve(&graph, KCutSolver::new()).unwrap().weight());

    let hurried = request.solve(&graph, exact.time_limit(Duration::ZERO)).unwrap();
    assert!(hurried.partition().parts().all(|part| part.len() <= 69));
    let stop = |_| ControlFlow::Break(());
    assert_eq!(
        request.solve(&graph, KCutSolver::new().on_progress(&stop)).err(),
        Some(Error::Cancelled)
    );
}

#[test]
fn a_refusal_gives_its_reason() {
    let plain = Plain::new(5, [(0, 1, 1), (1, 2, 1), (3, 4, 1)]);
    let base = || Request { percent: None, ..Request::balanced(5, 2) };
    let cases = [
        (Request { sizes: vec![1, 9, 1, 1, 1], most: Some(8), ..base() }, "\"1\" has size 9"),
        (
            Request { most: Some(2), ..base() },
            "2 parts of at most 2 cannot hold the total size of 5",
        ),
        (Request { least: Some(3), ..base() }, "2 parts of at least 3 need more"),
        (Request { k: 1, is_connected: true, ..base() }, "2 components"),
        (Request { most: Some(3), pinned: 4, groups: 1, ..base() }, "part 0 have size 4"),
    ];
    for (request, reason) in cases {
        let message = request.solve(&plain.graph(), KCutSolver::new()).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn decimal_sizes_add_up_exactly() {
    let graph = Graph::from_edges([("a", "b", 9), ("b", "c", 1)]).unwrap();
    let sizes: [Weight; 3] = ["0.1", "0.2", "0.3"].map(|size| size.parse().unwrap());
    let cut = KCutSolver::new().sizes(&sizes).max_size(sizes[2]).solve(&graph, 2).unwrap();
    assert_eq!(Vec::from_iter(cut.sizes().iter().map(ToString::to_string)), ["0.3", "0.3"]);
}

#[test]
fn sizes_and_starts_must_fit_the_graph() {
    let (graph, solver) = (graphs::textbook().graph(), KCutSolver::new().max_size(4_u32.into()));
    let endless = [Weight::INFINITY; 6];
    let wrong = [
        solver.sizes(&[Weight::ONE]),
        solver.sizes(&endless),
        solver.start(&[0]),
        solver.start(&[2; 6]),
    ];
    for solver in wrong {
        assert!(matches!(solver.solve(&graph, 2), Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn a_limit_that_binds_nothing_gets_a_note() {
    let (graph, solver) = (grid(4, 5).graph(), KCutSolver::new());
    let notes = |solver: KCutSolver<'_>, k| solver.solve(&graph, k).unwrap().notes().join("\n");
    assert!(notes(solver.imbalance(3_u8.into()), 4).contains("--imbalance binds nothing"));
    assert_eq!(
        notes(solver.imbalance(3_u8.into()), 10),
        "an imbalance of 3 is 300%; for 3 percent, write 3%"
    );
    assert!(notes(solver.max_size(17_u8.into()), 4).contains("--max-size binds nothing"));
    assert!(notes(solver.min_size(Weight::ONE), 4).contains("--min-size binds nothing"));
    assert!(notes(solver.sizes(&[Weight::ONE; 20]), 4).contains("sizes bind nothing"));
    assert_eq!(notes(solver.max_size(16_u8.into()).min_size(2_u8.into()), 4), "");
}
