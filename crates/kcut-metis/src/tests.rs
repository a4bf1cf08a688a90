//! Calls on small graphs, against a recount and brute force. `tests/caller.c` tries the border.

use kcut_core::Objective;
use kcut_ffi::{Idx, Real};
use kcut_partition::Preset;
use kcut_partition::metis::Scheme;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::call::Call;
use crate::options::Options;

/// Shares are so many tenths, so that the test can count in integers.
const SHARES: [&[Idx]; 4] = [&[5, 5], &[8, 2], &[3, 3, 4], &[1, 6, 3]];

#[derive(Clone, Debug)]
struct Case {
    /// The weight between each two vertices, by the lower one. The diagonal is listed too.
    matrix: Vec<Vec<Idx>>,
    ncon: usize,
    vwgt: Option<Vec<Idx>>,
    vsize: Vec<Idx>,
    tenths: &'static [Idx],
    /// For each constraint.
    percents_over: Vec<Idx>,
    is_volume: bool,
    base: Idx,
}

fn cases() -> impl Strategy<Value = Case> {
    (1..=7_usize, 1..=2_usize).prop_flat_map(|(n, ncon)| {
        let graph = (vec(vec(0..4 as Idx, n), n), vec(0..4 as Idx, n));
        let vwgt = option::of(vec(0..6 as Idx, n * ncon));
        let balance = (vwgt, prop::sample::select(&SHARES), vec(0..60 as Idx, ncon));
        (graph, balance, any::<bool>(), 0..=1 as Idx).prop_map(
            move |((matrix, vsize), (vwgt, tenths, percents_over), is_volume, base)| Case {
                matrix,
                ncon,
                vwgt,
                vsize,
                tenths,
                percents_over,
                is_volume,
                base,
            },
        )
    })
}

impl Case {
    fn vertices(&self) -> std::ops::Range<usize> {
        0..self.matrix.len()
    }

    fn arcs(&self, tail: usize) -> impl Iterator<Item = (usize, Idx)> {
        let weight = move |head: usize| self.matrix[tail.min(head)][tail.max(head)];
        self.vertices().map(move |head| (head, weight(head))).filter(|&(_, weight)| weight > 0)
    }

    /// The value that the call returns, and its parts counted from 0.
    fn solve(&self) -> (Idx, Vec<usize>) {
        let (mut xadj, mut adjncy, mut adjwgt) = (vec![self.base], Vec::new(), Vec::new());
        for tail in self.vertices() {
            adjncy.extend(self.arcs(tail).map(|(head, _)| head as Idx + self.base));
            adjwgt.extend(self.arcs(tail).map(|(_, weight)| weight));
            xadj.push(adjncy.len() as Idx + self.base);
        }
        let rows = self.tenths.iter().map(|&tenths| vec![tenths as Real / 10.0; self.ncon]);
        let tpwgts = Vec::from_iter(rows.flatten());
        let ubvec = Vec::from_iter(self.percents_over.iter().map(|&it| 1.0 + it as Real / 100.0));
        let mut options = Options::new(&[], 0, Scheme::Kway, self.ncon).unwrap();
        options.base = self.base;
        if self.is_volume {
            options.objective = Objective::Volume;
        }
        let call = Call {
            ncon: self.ncon,
            xadj: &xadj,
            adjncy: &adjncy,
            vwgt: self.vwgt.as_deref(),
            vsize: self.is_volume.then_some(&self.vsize),
            adjwgt: (!self.is_volume).then_some(&adjwgt),
            nparts: self.tenths.len(),
            tpwgts: Some(&tpwgts),
            ubvec: Some(&ubvec),
            options,
        };
        let answer = call.answer(Preset::Default).unwrap();
        (answer.objval, answer.part.iter().map(|part| (part - self.base) as usize).collect())
    }

    fn cost(&self, parts: &[usize]) -> Idx {
        let of_vertex = |tail: usize| {
            let crossing = self.arcs(tail).filter(|&(head, _)| parts[head] != parts[tail]);
            if self.is_volume {
                let reached = crossing.fold(0_u8, |all, (head, _)| all | 1 << parts[head]);
                self.vsize[tail] * reached.count_ones() as Idx
            } else {
                crossing.filter(|&(head, _)| head > tail).map(|(_, weight)| weight).sum()
            }
        };
        self.vertices().map(of_vertex).sum()
    }

    /// For each part, its load and its capacity in one constraint, in multiples of the weights' divisor. By METIS's
    /// rule, or else the share rounded up.
    fn loads(&self, parts: &[usize], constraint: usize) -> Vec<[Idx; 2]> {
        let weight = |v: usize| self.vwgt.as_ref().map_or(1, |it| it[v * self.ncon + constraint]);
        let step = (1..6).rfind(|step| self.vertices().all(|v| weight(v) % step == 0)).unwrap();
        let total = self.vertices().map(weight).sum::<Idx>() / step;
        let figures = |(part, tenths): (usize, &Idx)| {
            let load: Idx = self.vertices().filter(|&v| parts[v] == part).map(weight).sum();
            let tolerated = (100 + self.percents_over[constraint]) * tenths * total / 1000;
            [load / step, tolerated.max((tenths * total + 9) / 10)]
        };
        self.tenths.iter().enumerate().map(figures).collect()
    }

    fn is_balanced(&self, parts: &[usize]) -> bool {
        (0..self.ncon).flat_map(|it| self.loads(parts, it)).all(|[load, most]| load <= most)
    }

    /// Whether each part has its floor in every constraint. The shares go by the capacities.
    fn is_fed(&self, parts: &[usize]) -> bool {
        let hundredths = (100 - 3 * self.percents_over.iter().max().unwrap()).clamp(50, 90);
        (0..self.ncon).map(|it| self.loads(parts, it)).all(|loads| {
            let [total, room] = [0, 1].map(|place| loads.iter().map(|it| it[place]).sum::<Idx>());
            loads.iter().all(|[load, most]| {
                100 * load * room >= hundredths * most * total || (load + 1) * room > most * total
            })
        })
    }

    fn partitions_with_no_empty_part(&self) -> impl Iterator<Item = Vec<usize>> {
        let (n, k) = (self.matrix.len() as u32, self.tenths.len());
        let digits = move |code: usize| Vec::from_iter((0..n).map(|place| code / k.pow(place) % k));
        (0..k.pow(n)).map(digits).filter(move |parts| (0..k).all(|part| parts.contains(&part)))
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_call_gives_the_cheapest_balanced_and_fed_partition_or_else_some_partition(case in cases()) {
        let (objval, parts) = case.solve();
        prop_assert!(parts.iter().all(|&part| part < case.tenths.len()));
        prop_assert_eq!(objval, case.cost(&parts));
        let balanced = Vec::from_iter(case.partitions_with_no_empty_part().filter(|it| case.is_balanced(it)));
        prop_assert!(balanced.is_empty() || case.is_balanced(&parts));
        if let Some(least) = balanced.iter().filter(|it| case.is_fed(it)).map(|it| case.cost(it)).min() {
            // With two constraints the floor is on their sum, which is easier to meet.
            prop_assert!(objval <= least);
            prop_assert!(case.ncon > 1 || case.is_fed(&parts));
        }
    }
}

#[test]
fn any_version_s_request_for_connected_parts_is_understood() {
    let read = |set: &[(usize, Idx)]| {
        let mut array = [-1; 40];
        set.iter().for_each(|&(place, value)| array[place] = value);
        let options = Options::new(&array, 0, Scheme::Kway, 1).unwrap();
        (options.connected, options.few_neighbours, options.seed, options.tolerance)
    };
    if cfg!(not(feature = "metis-5-2-1")) {
        assert!(read(&[(11, 1), (12, 0)]).0);
        assert_eq!(read(&[(12, 1)]), (true, false, 0, 1.03));
        assert_eq!(read(&[(12, 1), (16, 500)]), (false, false, 0, 1.5));
    }
    assert_eq!(read(&[(9, 7), (11, 1), (12, 1), (17, 500)]), (true, true, 7, 1.5));
    assert_eq!(read(&[(9, 7), (12, 0), (13, 1), (18, 500)]), (true, false, 7, 1.5));
}
