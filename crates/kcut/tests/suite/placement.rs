//! Unequal parts, several sizes and each objective, in every mix: against brute force on small inputs,
//! and by a recount on larger ones.

use std::collections::BTreeSet;

use kcut::{
    Error, Graph, Hypergraph, Input, KCut, KCutSolver, Machines, Objective, Partitioner, Preset,
    Request, Resource, Weight,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::{collection, option};

use crate::graphs::{self, Plain, seeded, whole};
use crate::limits::{count_pieces, gcd, part_of};

/// A graph or a netlist, and what is asked of its parts, as plain data.
#[derive(Clone, Debug)]
struct Job {
    plain: Plain,
    /// If there are any, the input is the netlist of the edges, each with this further cell.
    third_cells: Option<Vec<usize>>,
    messages: Vec<u128>,
    limits: Limits,
    price: Price,
    seed: u64,
}

#[derive(Clone, Debug)]
struct Limits {
    k: usize,
    /// A column for each resource.
    sizes: Vec<Vec<u128>>,
    percent: Option<u128>,
    shares: Option<Vec<u128>>,
    capacities: Option<Vec<Vec<u128>>>,
    is_connected: bool,
    fixed: Vec<Option<usize>>,
}

#[derive(Clone, Debug)]
struct Price {
    objective: Objective,
    /// The width and the distance of each level.
    levels: Option<Vec<(usize, u128)>>,
    start: Option<Vec<usize>>,
    move_cost: Option<u128>,
}

impl Limits {
    fn loads(&self, resource: usize, parts: &[usize]) -> Vec<u128> {
        let mut loads = vec![0; self.k];
        parts.iter().zip(&self.sizes[resource]).for_each(|(&part, size)| loads[part] += size);
        loads
    }

    fn allows(&self, resource: usize, part: usize, load: u128) -> bool {
        let capacities = self.capacities.as_ref().map(|all| &all[resource]);
        let is_usual = self.shares.is_some() || capacities.is_none();
        let is_balanced = self.percent.or(is_usual.then_some(3)).is_none_or(|percent| {
            let (sizes, even) = (&self.sizes[resource], vec![1; self.k]);
            let shares = self.shares.as_ref().or(capacities).unwrap_or(&even);
            let step = sizes.iter().copied().fold(0, gcd).max(1);
            let due = sizes.iter().sum::<u128>() * shares[part];
            let share = due.div_ceil(shares.iter().sum::<u128>().max(1) * step) * step;
            100 * load <= (100 + percent) * share
        });
        is_balanced && capacities.is_none_or(|most| load <= most[part])
    }

    fn are_met_by(&self, plain: &Plain, parts: &[usize]) -> bool {
        let fits = |it: usize| {
            (0..).zip(self.loads(it, parts)).all(|(part, load)| self.allows(it, part, load))
        };
        (0..self.k).all(|part| parts.contains(&part))
            && self.fixed.iter().zip(parts).all(|(fixed, &part)| fixed.is_none_or(|it| it == part))
            && (0..self.sizes.len()).all(fits)
            && (!self.is_connected || count_pieces(plain, parts) == self.k)
    }
}

impl Job {
    fn nets(&self) -> Vec<(Vec<usize>, u128)> {
        let third = |place: usize| self.third_cells.as_ref().map(|cells| cells[place]);
        let net =
            |(place, &(u, v, weight))| ([u, v].into_iter().chain(third(place)).collect(), weight);
        self.plain.edges.iter().enumerate().map(net).collect()
    }

    /// The nets whose spans make an objective, and whether each counts once for each further part.
    fn charged_nets(&self, objective: Objective) -> (Vec<(Vec<usize>, u128)>, bool) {
        if objective != Objective::Volume || self.third_cells.is_some() {
            return (self.nets(), objective != Objective::CutNets);
        }
        let mut nets = Vec::from_iter((0..self.plain.n).map(|v| (vec![v], self.messages[v])));
        for &(u, v, _) in &self.plain.edges {
            nets[u].0.push(v);
            nets[v].0.push(u);
        }
        (nets, true)
    }

    /// A cut net pays the distance of the lowest level that holds it. If each further part counts, every
    /// one pays its distance to the nearest of those before.
    fn value(
        (nets, by_parts): &(Vec<(Vec<usize>, u128)>, bool),
        levels: &[(usize, u128)],
        parts: &[usize],
    ) -> u128 {
        let distance = |mut a: usize, mut b: usize| {
            let mut levels = levels.iter();
            let mut distance = 0;
            while a != b {
                let &(width, next) = levels.next().unwrap();
                (a, b, distance) = (a / width, b / width, next);
            }
            distance
        };
        let price = |cells: &[usize]| -> u128 {
            let spanned =
                Vec::from_iter(BTreeSet::from_iter(cells.iter().map(|&cell| parts[cell])));
            let steps = spanned.windows(2).map(|pair| distance(pair[0], pair[1]));
            if *by_parts { steps.sum() } else { steps.max().unwrap_or(0) }
        };
        nets.iter().map(|(cells, weight)| weight * price(cells)).sum()
    }

    fn weight(&self, parts: &[usize]) -> u128 {
        let is_volume = self.price.objective == Objective::Volume;
        let nets =
            self.charged_nets(if is_volume { Objective::CutNets } else { self.price.objective });
        Self::value(&nets, &[(self.limits.k, 1)], parts)
    }

    fn moved(&self, parts: &[usize]) -> Option<usize> {
        Some(self.price.start.as_ref()?.iter().zip(parts).filter(|(old, new)| old != new).count())
    }

    fn cost(&self, parts: &[usize]) -> u128 {
        let levels = self.price.levels.clone().unwrap_or(vec![(self.limits.k, 1)]);
        let of_moves = self.price.move_cost.unwrap_or(0) * self.moved(parts).unwrap_or(0) as u128;
        Self::value(&self.charged_nets(self.price.objective), &levels, parts) + of_moves
    }

    fn optimum(&self) -> Option<u128> {
        let (n, k) = (self.plain.n as u32, self.limits.k);
        let digits = |number: usize| Vec::from_iter((0..n).map(|place| number / k.pow(place) % k));
        let legal = (0..k.pow(n)).map(digits).filter(|it| self.limits.are_met_by(&self.plain, it));
        legal.map(|parts| self.cost(&parts)).min()
    }

    fn with_request<T>(&self, work: impl FnOnce(Input<'_>, Request<'_>) -> T) -> T {
        let Self { limits, price, .. } = self;
        let weights = |counts: &[u128]| Vec::from_iter(counts.iter().map(|&it| Weight::from(it)));
        let named = |columns: &[Vec<u128>]| {
            Vec::from_iter(
                (0..)
                    .zip(columns)
                    .map(|(it, column)| Resource::new(format!("r{it}"), weights(column))),
            )
        };
        let (resources, shares) = (named(&limits.sizes), limits.shares.as_deref().map(weights));
        let machines = limits.capacities.as_deref().map(|capacities| {
            let names = (0..limits.k).map(|part| format!("m{part}"));
            Machines::new(names, named(capacities).into_iter().rev().collect()).unwrap()
        });
        let levels: Option<(Vec<usize>, Vec<Weight>)> = price
            .levels
            .as_ref()
            .map(|all| all.iter().map(|&(width, it)| (width, Weight::from(it))).unzip());

        let mut request = Request::default();
        request.imbalance = limits.percent.map(|it| format!("{it}e-2").parse().unwrap());
        request.resources = Some(&resources);
        request.shares = shares.as_deref();
        request.machines = machines.as_ref();
        request.connected = limits.is_connected;
        request.fixed = limits.fixed.iter().any(Option::is_some).then_some(&limits.fixed);
        request.objective = price.objective;
        request.hierarchy = levels.as_ref().map(|(widths, _)| &widths[..]);
        request.distances = levels.as_ref().map(|(_, distances)| &distances[..]);
        request.start = price.start.as_deref();
        request.move_cost = price.move_cost.map(Weight::from);
        request.seed = self.seed;
        if self.third_cells.is_none() {
            let graph = self.plain.graph().with_message_sizes(&weights(&self.messages)).unwrap();
            return work((&graph).into(), request);
        }
        let labels = |cells: Vec<usize>| cells.into_iter().map(|cell| cell.to_string());
        let nets = self.nets().into_iter().map(|(cells, weight)| (labels(cells), weight));
        work((&Hypergraph::new(labels((0..self.plain.n).collect()), nets).unwrap()).into(), request)
    }

    fn solve(&self, preset: Preset) -> Result<KCut, Error> {
        self.with_request(|input, request| {
            Partitioner::new().preset(preset).request(request).partition(input, self.limits.k)
        })
    }

    /// Checks the limits, and every figure of the cut and of its evaluation. Returns the cost.
    fn recount(&self, cut: &KCut) -> u128 {
        let (parts, limits) = (part_of(cut), &self.limits);
        assert!(limits.are_met_by(&self.plain, &parts), "{parts:?}");
        let found = self
            .with_request(|input, it| kcut::evaluate(input, &parts, Some(limits.k), &it))
            .unwrap();
        let expected = (self.weight(&parts), self.cost(&parts), self.moved(&parts));
        assert_eq!((whole(cut.weight()), whole(cut.cost().truncated()), cut.moved()), expected);
        assert_eq!(
            (whole(found.weight.truncated()), whole(found.cost.truncated()), found.moved),
            expected
        );
        assert!(
            cut.exact_lower_bound() <= cut.cost() && found.parts.iter().all(|it| !it.is_overloaded)
        );

        let has_loads = limits.sizes.len() > 1 || limits.capacities.is_some();
        let load = |it: usize| Resource::new(format!("r{it}"), limits.loads(it, &parts));
        let loads = Vec::from_iter((0..limits.sizes.len()).filter(|_| has_loads).map(load));
        assert_eq!((cut.loads(), &found.loads), (&loads[..], &loads));
        expected.1
    }
}

fn price(n: usize, widths: Vec<usize>) -> impl Strategy<Value = Price> {
    let k: usize = widths.iter().product();
    let objective = select(vec![Objective::CutNets, Objective::Connectivity, Objective::Volume]);
    let rises = option::weighted(0.4, collection::vec(select(vec![0, 1, 2, 9, 90]), widths.len()));
    let start = option::weighted(0.6, collection::vec(0..=k, n));
    let move_cost = option::weighted(0.7, select(vec![0, 1, 2, 7, 1 << 40]));
    (objective, rises, start, move_cost).prop_map(move |(objective, rises, start, move_cost)| {
        let distance = |level: usize, rises: &Vec<u128>| rises[..=level].iter().sum();
        let levels = rises.map(|rises| {
            Vec::from_iter((0..).zip(&widths).map(|(level, &it)| (it, distance(level, &rises))))
        });
        let move_cost = move_cost.filter(|_| start.is_some() && levels.is_none());
        // Where moves have a cost, the part k is one that is gone.
        let last = if move_cost.is_some() { k } else { k - 1 };
        let start = start.map(|parts| parts.into_iter().map(|part| part.min(last)).collect());
        Price { objective, levels, start, move_cost }
    })
}

/// Capacities lie in this range of percents of an even share.
fn limits(
    n: usize,
    k: usize,
    fill: std::ops::Range<u128>,
    percents: Vec<u128>,
) -> impl Strategy<Value = Limits> {
    let column = prop_oneof![
        Just(vec![1; n]),
        collection::vec(0..4_u128, n),
        collection::vec(1..1_u128 << 58, n)
    ];
    let capacities = option::weighted(0.4, collection::vec(collection::vec(fill, k), 3));
    let shares = option::weighted(0.4, collection::vec(1..5_u128, k));
    let fixed = option::weighted(0.3, collection::vec((0..n, 0..k), 1..4));
    (
        collection::vec(column, 1..=3),
        option::weighted(0.8, select(percents)),
        shares,
        capacities,
        prop::bool::weighted(0.3),
        fixed,
    )
        .prop_map(move |(sizes, percent, shares, fills, is_connected, pins)| {
            let in_sizes = |(sizes, fills): (&Vec<u128>, Vec<u128>)| {
                let total: u128 = sizes.iter().sum();
                fills.into_iter().map(|fill| total * fill / (100 * k as u128)).collect()
            };
            let capacities = fills.map(|fills| sizes.iter().zip(fills).map(in_sizes).collect());
            let mut fixed = vec![None; n];
            pins.into_iter().flatten().for_each(|(vertex, part)| fixed[vertex] = Some(part));
            Limits { k, sizes, percent, shares, capacities, is_connected, fixed }
        })
}

fn job(
    plain: Plain,
    widths: Vec<usize>,
    limits: impl Strategy<Value = Limits>,
) -> impl Strategy<Value = Job> {
    let n = plain.n;
    let steps = option::weighted(0.3, collection::vec(0..5_usize, plain.edges.len()));
    let messages = prop_oneof![Just(vec![1; n]), collection::vec(0..5_u128, n)];
    (steps, messages, limits, price(n, widths), any::<u64>()).prop_map(
        move |(steps, messages, mut limits, price, seed)| {
            let near = |(step, edge): (usize, &(usize, usize, u128))| (edge.0 + step) % n;
            let third_cells =
                steps.map(|steps| steps.into_iter().zip(&plain.edges).map(near).collect());
            limits.is_connected &= third_cells.is_none();
            Job { plain: plain.clone(), third_cells, messages, limits, price, seed }
        },
    )
}

fn small_job() -> impl Strategy<Value = Job> {
    let widths =
        select(vec![vec![1], vec![2], vec![3], vec![1, 3], vec![3, 1], vec![2, 2], vec![2, 2]]);
    let has_room =
        |(plain, widths): &(Plain, Vec<usize>)| widths.iter().product::<usize>() <= plain.n;
    (graphs::small(7), widths).prop_filter("too few vertices", has_room).prop_flat_map(
        |(plain, widths)| {
            let limits =
                limits(plain.n, widths.iter().product(), 70..300, vec![0, 20, 60, 60, 150]);
            job(plain, widths, limits)
        },
    )
}

/// A grid with limits that are loose enough to be met.
fn large_job() -> impl Strategy<Value = Job> {
    let widths = select(vec![vec![2], vec![5], vec![2, 3], vec![2, 2, 2]]);
    (18..26_usize, widths, collection::vec(1..6_u128, 7)).prop_flat_map(
        |(side, widths, weights)| {
            let n = side * side;
            let across = (0..n).filter(|v| v % side > 0).map(|v| (v - 1, v));
            let edges = across.chain((side..n).map(|v| (v - side, v)));
            let plain =
                Plain::new(n, edges.zip(weights.iter().cycle()).map(|((u, v), &it)| (u, v, it)));
            let roomy =
                limits(n, widths.iter().product(), 115..200, vec![10, 30]).prop_map(|it| Limits {
                    shares: it.shares.filter(|_| it.capacities.is_none()),
                    percent: it
                        .percent
                        .or(it.capacities.is_none().then_some(10))
                        .filter(|_| it.capacities.is_none()),
                    ..it
                });
            job(plain, widths, roomy)
        },
    )
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_small_job_gets_the_cheapest_legal_partition(job in small_job()) {
        match (job.solve(Preset::Default), job.optimum()) {
            (Ok(cut), Some(optimum)) => {
                prop_assert_eq!(job.recount(&cut), optimum);
                prop_assert!(cut.is_optimal());
                prop_assert!(job.recount(&job.solve(Preset::Fast).unwrap()) >= optimum);
            }
            (Err(Error::Infeasible(_)), None) => {}
            (found, optimum) => prop_assert!(false, "{found:?}, but the optimum is {optimum:?}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_large_job_is_answered_and_its_answer_is_a_start_that_never_gets_dearer(job in large_job()) {
        let cut = job.solve(Preset::Fast).unwrap();
        job.recount(&cut);
        let mut again = job.clone();
        again.price.start = Some(part_of(&cut));
        let preset = if job.seed % 4 == 0 { Preset::Strong } else { Preset::Default };
        prop_assert!(again.recount(&again.solve(preset).unwrap()) <= again.cost(&part_of(&cut)));
    }
}

fn grid(side: usize) -> Graph {
    let across = (0..side * side).filter(|v| v % side > 0).map(|v| (v - 1, v, 1));
    Plain::new(side * side, across.chain((side..side * side).map(|v| (v - side, v, 1)))).graph()
}

fn partition(graph: &Graph, k: usize, request: Request<'_>) -> Result<KCut, Error> {
    Partitioner::new().request(request).partition(graph, k)
}

#[test]
fn a_dearer_move_trades_cut_weight_for_fewer_moves() {
    let (graph, mut request) = (grid(40), Request::default());
    let start = part_of(&partition(&graph, 8, request).unwrap());
    request.start = Some(&start);
    let [cheap, dear] = ["0.001", "1000"].map(|cost| {
        request.move_cost = Some(cost.parse().unwrap());
        partition(&graph, 9, request).unwrap()
    });
    let most = 178 * 103 / 100;
    let excess = |part: usize| start.iter().filter(|&&it| it == part).count().saturating_sub(most);
    assert_eq!(dear.moved(), Some((0..8).map(excess).sum()));
    assert!(cheap.weight() < dear.weight() && cheap.moved() > dear.moved());
}

#[test]
fn each_objective_beats_the_lightest_cut_on_its_own_cost() {
    let (graph, plain) = (grid(40), Request::default());
    let lightest = part_of(&partition(&graph, 12, plain).unwrap());
    let (mut volume, mut hierarchy, distances) = (plain, plain, [1_u8, 50].map(Weight::from));
    volume.objective = Objective::Volume;
    (hierarchy.hierarchy, hierarchy.distances) = (Some(&[4, 3][..]), Some(&distances[..]));
    for request in [volume, hierarchy] {
        let other = kcut::evaluate(&graph, &lightest, None, &request).unwrap();
        assert!(*partition(&graph, 12, request).unwrap().cost() < other.cost);
    }
}

#[test]
fn infinite_edges_stay_whole_under_every_objective() {
    let edges = [("a", "b", f64::INFINITY), ("b", "c", 1.0), ("c", "d", 1.0), ("d", "a", 1.0)];
    let (graph, mut request) = (Graph::from_edges(edges).unwrap(), Request::default());
    request.objective = Objective::Volume;
    (request.start, request.move_cost) = (Some(&[0, 1, 1, 1][..]), Some("0.5".parse().unwrap()));
    let cut = partition(&graph, 2, request).unwrap();
    assert_eq!((part_of(&cut), cut.cost().to_string()), (vec![0, 0, 1, 1], "4.5".into()));
    assert!(cut.is_optimal());
}

#[test]
fn what_does_not_go_together_is_refused_by_name() {
    let [zero, one, two] = [0_u8, 1, 2].map(Weight::from);
    let sizes = [Resource::new("cpu", [1_u8; 4]), Resource::new("memory", [1_u8, 1, 1, 9])];
    let offer = |names: [&str; 2]| {
        Machines::new(["x", "y"], names.map(|it| Resource::new(it, [8_u8, 4])).into())
    };
    let (misspelt, small) = (offer(["cpu", "ram"]).unwrap(), offer(["Memory", "CPU"]).unwrap());
    let (uneven, falling, with_zero) = ([one, one, two], [two, one], [one, zero]);
    type Change<'a> = &'a dyn Fn(&mut Request<'a>);
    let cases: [(Change<'_>, &str); 10] = [
        (&|it| it.shares = Some(&uneven), "the shares make 3 parts, but k is 2"),
        (&|it| it.shares = Some(&with_zero), "shares must be positive"),
        (&|it| it.hierarchy = Some(&[2]), "a distance for each level"),
        (&|it| it.distances = Some(&falling), "distances need a hierarchy"),
        (
            &|it| (it.hierarchy, it.distances) = (Some(&[1, 2][..]), Some(&falling[..])),
            "1 follows 2",
        ),
        (&|it| it.move_cost = Some(one), "a cost for moving needs a start"),
        (
            &|it| {
                (it.hierarchy, it.start, it.move_cost) =
                    (Some(&[2][..]), Some(&[0; 4][..]), Some(one))
            },
            "a cost for moving and a hierarchy cannot be combined",
        ),
        (
            &|it| (it.resources, it.max_size) = (Some(&sizes[..]), Some(two)),
            "cannot be combined with several sizes",
        ),
        (
            &|it| (it.resources, it.machines) = (Some(&sizes[..]), Some(&misspelt)),
            "sizes (cpu, memory) and the machines capacities (cpu, ram)",
        ),
        (
            &|it| (it.resources, it.machines) = (Some(&sizes[..]), Some(&small)),
            "for memory, vertex \"3\" has size 9, and a part holds at most 8",
        ),
    ];
    for (change, cause) in cases {
        let mut request = Request::default();
        change(&mut request);
        let error = partition(&grid(2), 2, request).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        let error = KCutSolver::new().request(request).solve(&grid(2), 2).unwrap_err().to_string();
        assert!(error.starts_with("a k-cut cannot take"), "{error}");
    }
}

#[test]
fn a_graph_has_all_its_sizes_balanced_by_a_partition_and_the_first_by_a_k_cut() {
    let text = "4 3 11 2\n1 5 2 9\n1 5 1 9 3 1\n1 1 2 1 4 9\n1 1 3 9\n";
    let (graph, _) = kcut::Reader::new().format(kcut::Format::Metis).read(text.as_bytes()).unwrap();
    assert_eq!(graph.resources(), [[1_u8; 4], [5, 5, 1, 1]].map(|it| Resource::new("", it)));
    let cut = partition(&graph, 2, Request::default()).unwrap();
    assert_eq!(
        cut.loads(),
        [Resource::new("size 1", [2_u8, 2]), Resource::new("size 2", [6_u8, 6])]
    );
    let cut = KCutSolver::new().imbalance(Weight::ZERO).solve(&graph, 2).unwrap();
    assert!(cut.weight() == Weight::ONE && cut.notes()[0].contains("only the first counts"));
}
