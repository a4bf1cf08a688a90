//! Whole searches, on threads that stand in for ranks.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::Random;

/// One rank's channels to and from each. If a rank panics, those who wait for it do too.
struct Wires<'a> {
    rank: usize,
    to: Vec<Sender<Vec<u32>>>,
    from: Vec<Receiver<Vec<u32>>>,
    most_gathered: &'a AtomicUsize,
}

impl Wires<'_> {
    fn swap(&self, mut parcel: impl FnMut(usize) -> Vec<u32>) -> Vec<Vec<u32>> {
        self.to.iter().enumerate().for_each(|(rank, wire)| wire.send(parcel(rank)).unwrap());
        self.from.iter().map(|wire| wire.recv().unwrap()).collect()
    }

    fn sums_of_first(&self, ranks: usize, values: &[i64]) -> Vec<i64> {
        let all = self.swap(|_| bytemuck::cast_slice(values).to_vec());
        let all = Vec::from_iter(all.iter().map(|it| bytemuck::pod_collect_to_vec::<_, i64>(it)));
        assert!(all.iter().all(|it| it.len() == values.len()));
        (0..values.len()).map(|place| all[..ranks].iter().map(|it| it[place]).sum()).collect()
    }
}

fn unpack(parcels: &[Vec<u32>], (words, counts): (&mut [u32], &[usize])) {
    assert!(parcels.iter().map(Vec::len).eq(counts.iter().copied()));
    words.copy_from_slice(&parcels.concat());
}

impl Transport for Wires<'_> {
    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_count(&self) -> usize {
        self.to.len()
    }

    fn all_to_all(&self, (mut sent, counts): (&[u32], &[usize]), received: (&mut [u32], &[usize])) {
        unpack(&self.swap(|rank| sent.split_off(..counts[rank]).unwrap().to_vec()), received);
    }

    fn all_gather(&self, sent: &[u32], received: (&mut [u32], &[usize])) {
        self.most_gathered.fetch_max(received.0.len(), Relaxed);
        unpack(&self.swap(|_| sent.to_vec()), received);
    }

    fn sums(&self, values: &[i64]) -> Vec<i64> {
        self.sums_of_first(self.rank_count(), values)
    }

    fn running_sums(&self, values: &[i64]) -> Vec<i64> {
        self.sums_of_first(self.rank + 1, values)
    }
}

/// Each rank's result, and the most words that were gathered at once.
fn on_ranks<T: Send>(count: usize, work: impl Fn(Ranks<'_>) -> T + Sync) -> (Vec<T>, usize) {
    let most_gathered = AtomicUsize::new(0);
    let unwired =
        |rank| Wires { rank, to: Vec::new(), from: Vec::new(), most_gathered: &most_gathered };
    let mut ranks = Vec::from_iter((0..count).map(unwired));
    for pair in 0..count * count {
        let (sender, receiver) = channel();
        ranks[pair / count].to.push(sender);
        ranks[pair % count].from.push(receiver);
    }
    let work = &work;
    let results = std::thread::scope(|scope| {
        let threads =
            Vec::from_iter(ranks.into_iter().map(|it| scope.spawn(move || work(Ranks(&it)))));
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    (results, most_gathered.into_inner())
}

/// A whole graph, and how it is spread.
#[derive(Clone)]
struct Sample {
    rows: Vec<Vec<(u32, u64)>>,
    sizes: Vec<Vec<i64>>,
    start: Option<Start>,
    /// Each rank's first vertex, and then the number of all.
    bounds: Vec<usize>,
    random: Random,
}

const SHAPES: [&str; 7] = ["grid", "shuffled", "weighted", "hubs", "star", "pieces", "no edges"];

impl Sample {
    /// On up to five ranks, of which some may have no vertices.
    fn new(shape: &str, vertices: usize, seed: u64) -> Self {
        let (mut random, width) = (Random::seed_from_u64(seed), vertices.isqrt());
        let mut names = Vec::from_iter(0..vertices as u32);
        if shape != "grid" && seed % 4 < 3 {
            names.shuffle(&mut random);
        }
        let mut rows = vec![Vec::new(); vertices];
        for v in 1..vertices {
            let earlier = match shape {
                "hubs" => {
                    [0; 3].map(|_| Some(random.random_range(0..v).pow(3) / v.pow(2))).to_vec()
                }
                "star" => vec![Some(0)],
                "pieces" => vec![(v % 37 > 0).then(|| v - 1), (v % 37 > 5).then(|| v - 6)],
                "no edges" => Vec::new(),
                _ => vec![(v % width > 0).then(|| v - 1), v.checked_sub(width)],
            };
            for u in earlier.into_iter().flatten() {
                let weight = if shape == "weighted" {
                    random.random_range(0..5) << (seed % 2 * 32)
                } else {
                    1
                };
                rows[names[u] as usize].push((names[v], weight));
                rows[names[v] as usize].push((names[u], weight));
            }
        }
        let mut bounds = vec![0, vertices];
        for _ in 0..seed % 5 {
            let is_empty = random.random_bool(0.25);
            bounds.push(if is_empty {
                bounds[bounds.len() - 1]
            } else {
                random.random_range(0..=vertices)
            });
        }
        bounds.sort_unstable();
        Self { rows, sizes: vec![vec![1; vertices]], start: None, bounds, random }
    }

    /// A box of cubes in layers, each cube split into six tetrahedra. A tetrahedron is an order of the three axes.
    fn tetrahedra(sides: [usize; 3], ranks: usize) -> Self {
        const ORDERS: [[usize; 3]; 6] =
            [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let (strides, cells) =
            ([1, sides[0], sides[0] * sides[1]], 6 * sides.iter().product::<usize>());
        let cell =
            |cube: usize, order| 6 * cube + ORDERS.iter().position(|&it| it == order).unwrap();
        let mut rows = vec![Vec::new(); cells];
        for v in 0..cells {
            let (cube, [a, b, c]) = (v / 6, ORDERS[v % 6]);
            rows[v].extend([[b, a, c], [a, c, b]].map(|order| (cell(cube, order) as u32, 1)));
            if cube / strides[a] % sides[a] + 1 < sides[a] {
                let next = cell(cube + strides[a], [b, c, a]);
                rows[v].push((next as u32, 1));
                rows[next].push((v as u32, 1));
            }
        }
        let bounds = (0..=ranks).map(|rank| cells * rank / ranks).collect();
        Self {
            rows,
            sizes: vec![vec![1; cells]],
            start: None,
            bounds,
            random: Random::seed_from_u64(0),
        }
    }

    fn all(vertices: usize) -> impl Iterator<Item = Self> {
        (0..35).map(move |seed| {
            Self::new(SHAPES[seed % SHAPES.len()], vertices + 17 * seed, seed as u64)
        })
    }

    fn amounts(&mut self, range: std::ops::Range<i64>) -> Vec<i64> {
        (0..self.rows.len()).map(|_| self.random.random_range(range.clone())).collect()
    }

    fn slice(&self, rank: usize) -> Slice {
        let (own, mut rows) = (self.bounds[rank]..self.bounds[rank + 1], Rows::default());
        self.rows[own.clone()].iter().for_each(|arcs| rows.push(arcs.iter().copied()));
        let start = self.start.as_ref().map(|it| Start {
            parts: it.parts[own.clone()].to_vec(),
            move_sizes: it.move_sizes[own.clone()].to_vec(),
        });
        Slice { rows, sizes: self.sizes.iter().map(|it| it[own.clone()].to_vec()).collect(), start }
    }

    fn on_ranks<T: Send>(&self, work: impl Fn(Ranks<'_>, Slice) -> T + Sync) -> (Vec<T>, usize) {
        on_ranks(self.bounds.len() - 1, |ranks| work(ranks, self.slice(ranks.own())))
    }

    /// The parts, once the figures of every rank's answer have been counted again.
    fn partition(&self, job: &Job) -> Vec<u32> {
        let (answers, _) = self.on_ranks(|ranks, slice| partition(ranks, slice, job).unwrap());
        let parts = Vec::from_iter(answers.iter().flat_map(|answer| answer.parts.clone()));
        assert_eq!(parts.len(), self.rows.len());
        let loads = self.loads(&parts, job.part_count());
        assert!(answers.iter().all(|it| (it.cut, &it.loads) == (self.cut(&parts), &loads)));
        let filled = distinct(&mut parts.clone()).len();
        assert_eq!(filled, job.part_count().min(parts.len()));
        parts
    }

    fn cut(&self, parts: &[u32]) -> u64 {
        let arcs = self
            .rows
            .iter()
            .zip(parts)
            .flat_map(|(arcs, part)| arcs.iter().map(move |arc| (part, arc)));
        arcs.filter(|(part, arc)| **part != parts[arc.0 as usize])
            .map(|(_, arc)| arc.1)
            .sum::<u64>()
            / 2
    }

    fn moved(&self, parts: &[u32]) -> i64 {
        let start = self.start.as_ref().unwrap();
        (0..parts.len()).filter(|&v| parts[v] != start.parts[v]).map(|v| start.move_sizes[v]).sum()
    }

    fn loads(&self, parts: &[u32], k: usize) -> Vec<Vec<i64>> {
        let parts = kcut_core::Assignment { of: parts.to_vec(), count: k };
        self.sizes.iter().map(|sizes| parts.sums(sizes)).collect()
    }

    fn is_balanced(&self, parts: &[u32], Job { balance, .. }: &Job) -> bool {
        self.loads(parts, balance.nparts).iter().enumerate().all(|(constraint, loads)| {
            let total = loads.iter().sum::<i64>() as f64;
            let most = |share: f64| {
                (total * share * (balance.tolerances[constraint] + 5e-5))
                    .max((total * share).ceil())
            };
            loads
                .iter()
                .zip(balance.shares(constraint))
                .all(|(&load, share)| load as f64 <= most(share))
        })
    }
}

fn job(nparts: usize, tolerances: &[f64], gathered_edges: usize) -> Job {
    Job {
        balance: Balance { nparts, tpwgts: None, tolerances: tolerances.to_vec() },
        preset: Preset::Default,
        is_frugal: true,
        seed: 1,
        move_cost: None,
        gathered_edges,
    }
}

/// Every partition of so many vertices into `k` parts, none of them empty.
fn all_partitions(vertices: usize, k: usize) -> impl Iterator<Item = Vec<u32>> {
    let digits = move |code: usize| {
        Vec::from_iter((0..vertices).map(|v| (code / k.pow(v as u32) % k) as u32))
    };
    (0..k.pow(vertices as u32))
        .map(digits)
        .filter(move |parts| (0..k as u32).all(|it| parts.contains(&it)))
}

#[test]
fn a_tiny_graph_gets_the_least_cost_that_brute_force_finds() {
    for seed in 0..60 {
        let (k, tolerance) = [(2, 1.03), (3, 1.03)][seed % 2];
        let mut sample = Sample::new(SHAPES[seed % 5], 6 + seed % 3, seed as u64);
        let mut job = job(k, &[tolerance], 100);
        let parts = sample.amounts(0..k as i64).into_iter().map(|part| part as u32).collect();
        let price = seed as u64 % 3;
        if price > 0 {
            sample.start = Some(Start { parts, move_sizes: sample.amounts(0..4) });
            job.move_cost = Some(price.into());
        }
        let cost = |parts: &[u32]| {
            sample.cut(parts) + if price > 0 { price * sample.moved(parts) as u64 } else { 0 }
        };
        let is_fed = |parts: &[u32]| {
            sample.loads(parts, k)[0].iter().all(|&it| it as usize >= parts.len() / k)
        };
        let legal = Vec::from_iter(
            all_partitions(sample.rows.len(), k).filter(|it| sample.is_balanced(it, &job)),
        );
        let found = sample.partition(&job);
        assert!(legal.contains(&found));
        assert!(
            legal.iter().filter(|it| is_fed(it)).all(|other| cost(&found) <= cost(other)),
            "{seed}"
        );
    }
}

#[test]
fn regrouping_keeps_the_cut_and_the_loads_of_any_partition() {
    for mut sample in Sample::all(100) {
        sample.sizes = vec![sample.amounts(0..9), sample.amounts(1..3)];
        let (labels, job) = (sample.amounts(0..60), job(4, &[1.0; 2], 0));
        let (results, _) = sample.on_ranks(|ranks, slice| {
            let (shard, _) = Shard::new(ranks, slice);
            let labels = shard.numbering.own.clone().map(|id| labels[id as usize] as u32).collect();
            let (coarse, projection) = shard.regroup(Targets::of_labels(&shard, labels));
            let parts =
                Vec::from_iter(coarse.numbering.own.clone().map(|id| kcut_core::scatter(id) % 4));
            let standing = Judge::new(&coarse, &job).weigh(&coarse.with_ghosts(&parts));
            (standing.cut as u64, standing.loads, ranks.concat(&projection.project(&parts)))
        });
        for (cut, loads, parts) in results {
            assert_eq!((cut, loads), (sample.cut(&parts), sample.loads(&parts, 4)));
            assert!(
                (0..parts.len())
                    .all(|v| parts[v]
                        == parts[labels.iter().position(|&it| it == labels[v]).unwrap()])
            );
        }
    }
}

#[test]
fn a_graph_that_does_not_fit_gets_balanced_parts_that_are_nearly_as_light() {
    let mut log_ratios = 0.0;
    for (case, sample) in Sample::all(2500).enumerate() {
        let (k, tolerance) = ([2, 3, 7, 16][case % 4], [1.03, 1.001, 1.1][case % 3]);
        let spread = job(k, &[tolerance], 600);
        let [parts, whole] =
            [&spread, &job(k, &[tolerance], usize::MAX)].map(|it| sample.partition(it));
        assert!(sample.is_balanced(&parts, &spread), "{case}");
        assert_eq!(sample.partition(&spread), parts);
        log_ratios += ((sample.cut(&parts) + 10) as f64 / (sample.cut(&whole) + 10) as f64).ln();
    }
    assert!((log_ratios / 35.0).exp() < 1.1, "{}", (log_ratios / 35.0).exp());
}

#[test]
fn flat_seams_between_the_ranks_are_not_taken_for_light_cuts() {
    let sample = Sample::tetrahedra([31, 23, 17], 3);
    let [spread, whole] = [14_000, usize::MAX]
        .map(|gathered| sample.cut(&sample.partition(&job(3, &[1.03], gathered))));
    assert!(spread as f64 <= 1.15 * whole as f64, "{spread} {whole}");
}

#[test]
fn no_more_is_gathered_than_the_limit() {
    for sample in Sample::all(6000) {
        let (_, most_gathered) =
            sample.on_ranks(|ranks, slice| partition(ranks, slice, &job(8, &[1.03], 400)).unwrap());
        // An edge has two arcs, and the weight of each takes two words.
        assert!(most_gathered <= 4 * 400, "{most_gathered}");
    }
}

#[test]
fn uneven_sizes_shares_and_constraints_are_balanced() {
    for (case, mut sample) in Sample::all(2500).enumerate() {
        let mut job = job(4, &[1.03, 1.06, 1.05][..1 + case % 3], 600);
        sample.sizes =
            job.balance.tolerances.iter().map(|_| sample.amounts(case as i64 % 2..9)).collect();
        let row = |share: f64| vec![share; sample.sizes.len()];
        job.balance.tpwgts = (case % 4 < 2).then(|| [0.1, 0.4, 0.2, 0.3].map(row).concat());
        assert!(sample.is_balanced(&sample.partition(&job), &job), "{case}");
    }
}

#[test]
fn no_part_is_empty_whatever_the_sizes_and_the_number_of_parts() {
    for (case, mut sample) in Sample::all(300).enumerate() {
        let vertices = sample.rows.len();
        match case % 3 {
            0 => sample.sizes[0].fill(0),
            1 => sample.sizes[0][case] = 1 << 40,
            _ => {}
        }
        sample.partition(&job([1, 5, vertices, vertices + 9][case % 4], &[1.05], 0));
    }
    Sample::new("no edges", 0, 3).partition(&job(3, &[1.05], 0));
}

#[test]
fn a_start_gets_no_worse_and_dear_moves_are_spared() {
    for (case, mut sample) in Sample::all(2000).enumerate() {
        let mut job = job(5, &[1.05], 500);
        let parts =
            Vec::from_iter((0..sample.rows.len()).map(|v| (v * 5 / sample.rows.len()) as u32));
        sample.start = Some(Start { parts: parts.clone(), move_sizes: sample.amounts(1..4) });
        let refined = sample.partition(&job);
        assert!(sample.is_balanced(&refined, &job) && sample.cut(&refined) <= sample.cut(&parts));

        // The first part now has a fifth too much, and one more may be gone.
        sample.sizes[0] =
            (0..parts.len()).map(|v| if parts[v] == 0 && v % 4 == 0 { 2 } else { 1 }).collect();
        job.balance.nparts -= case % 2;
        let runs = [(1e11, 500), (1e11, usize::MAX), (1e-3, 500)];
        let [dear, dear_on_one_machine, cheap] = runs.map(|(price, gathered_edges)| {
            let job =
                Job { move_cost: Weight::try_from(price).ok(), gathered_edges, ..job.clone() };
            let parts = sample.partition(&job);
            assert!(sample.is_balanced(&parts, &job), "{case}");
            (sample.moved(&parts), sample.cut(&parts))
        });
        assert!(dear.0 <= dear_on_one_machine.0 + parts.len() as i64 / 40, "{case}");
        assert!(cheap.1 <= dear.1, "{case}");
    }
}

#[test]
fn an_edge_that_is_listed_at_one_end_is_found_and_counts_half() {
    for mut sample in Sample::all(50) {
        let first_uneven =
            |sample: &Sample| sample.on_ranks(|ranks, slice| slice.rows.first_uneven_edge(ranks)).0;
        assert!(first_uneven(&sample).iter().all(Option::is_none));
        let [u, v] = [sample.random.random_range(0..20), sample.random.random_range(20..50)];
        sample.rows[v as usize].push((u, 2));
        assert!(first_uneven(&sample).iter().all(|&ends| ends == Some([u, v])));
        sample.partition(&job(2, &[1.05], 0));
    }
}

#[test]
fn all_ranks_get_the_first_failure() {
    let fail_from_second = |ranks: Ranks<'_>| {
        ranks.agree(if ranks.own() == 0 { Ok(()) } else { Err(format!("é{}", ranks.own())) })
    };
    assert_eq!(on_ranks(3, fail_from_second).0, vec![Err("é1".to_owned()); 3]);
}
