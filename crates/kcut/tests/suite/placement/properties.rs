//! Random jobs in every mix: against brute force on small inputs, and by a recount on larger ones.

use std::collections::BTreeSet;

use kcut::{Error, Objective, Preset, Request};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::{collection, option};

use super::job::{Job, Limits, Price, Rules};
use crate::graphs::{self, Plain, seeded};
use crate::limits::part_of;

fn price(n: usize, widths: Vec<usize>) -> impl Strategy<Value = Price> {
    let k: usize = widths.iter().product();
    let objective = select(vec![Objective::CutNets, Objective::Connectivity, Objective::Volume]);
    let rises = option::weighted(0.4, collection::vec(select(vec![0, 1, 2, 9, 90]), widths.len()));
    let start = option::weighted(0.6, collection::vec(option::weighted(0.9, 0..=k), n));
    let move_cost = option::weighted(0.7, select(vec![0, 1, 2, 7, 1 << 40]));
    (objective, rises, start, move_cost).prop_map(move |(objective, rises, start, move_cost)| {
        let distance = |level: usize, rises: &Vec<u128>| rises[..=level].iter().sum();
        let levels = rises.map(|rises| {
            Vec::from_iter((0..).zip(&widths).map(|(level, &it)| (it, distance(level, &rises))))
        });
        let move_cost = move_cost.filter(|_| start.is_some() && levels.is_none());
        // Where moves have a cost, the part k is one that is gone.
        let last = if move_cost.is_some() { k } else { k - 1 };
        let start = start.map(|parts| {
            parts.into_iter().map(|part| part.map_or(Request::NO_PART, |it| it.min(last))).collect()
        });
        Price { objective, levels, start, move_cost }
    })
}

/// Each kind of rule comes in half of the jobs, with fewer than so `many` entries.
fn rules(n: usize, k: usize, many: usize) -> impl Strategy<Value = Rules> {
    let groups = |largest: usize| {
        let group = collection::btree_set(0..n, 1..=largest.min(n)).prop_map(Vec::from_iter);
        option::of(collection::vec(group, 1..many)).prop_map(Option::unwrap_or_default)
    };
    let sets = option::of(collection::btree_map(0..n, collection::vec(0..k, 1..4), 1..many));
    (groups(3), groups(k.min(3)), sets).prop_map(|(together, apart, sets)| Rules {
        together,
        apart,
        sets: sets.unwrap_or_default(),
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
        option::of(rules(n, k, 3)),
    )
        .prop_map(move |(sizes, percent, shares, fills, is_connected, pins, rules)| {
            let in_sizes = |(sizes, fills): (&Vec<u128>, Vec<u128>)| {
                let total: u128 = sizes.iter().sum();
                fills.into_iter().map(|fill| total * fill / (100 * k as u128)).collect()
            };
            let capacities = fills.map(|fills| sizes.iter().zip(fills).map(in_sizes).collect());
            let mut fixed = vec![None; n];
            pins.into_iter().flatten().for_each(|(vertex, part)| fixed[vertex] = Some(part));
            Limits {
                k,
                sizes,
                percent,
                shares,
                capacities,
                is_connected,
                fixed,
                rules: rules.unwrap_or_default(),
            }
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
    let jobs = (graphs::small(7), widths).prop_flat_map(|(plain, widths)| {
        let (k, percents) = (widths.iter().product(), vec![0, 20, 60, 60, 150]);
        let limits = prop_oneof![
            3 => limits(plain.n, k, 70..300, percents.clone()),
            // Some machines are then too small for any vertex, and others large enough for all.
            1 => limits(plain.n, k, 0..500, percents),
        ];
        job(plain, widths, limits)
    });
    jobs.prop_filter("too few vertices", |job| {
        job.limits.k <= job.plain.n || job.limits.capacities.is_some()
    })
}

fn has_separate_rules(Limits { fixed, rules, .. }: &Limits) -> bool {
    let fixed = (0..fixed.len()).filter(|&vertex| fixed[vertex].is_some());
    let grouped = rules.together.iter().chain(&rules.apart).flatten();
    let mut seen = BTreeSet::new();
    grouped.chain(rules.sets.keys()).copied().chain(fixed).all(|vertex| seen.insert(vertex))
}

/// A grid with limits that are loose enough to be met.
fn large_job() -> impl Strategy<Value = Job> {
    let widths = select(vec![vec![2], vec![5], vec![2, 3], vec![2, 2, 2]]);
    (18..26_usize, widths, collection::vec(1..6_u128, 7)).prop_flat_map(
        |(side, widths, weights)| {
            let n = side * side;
            let edges = graphs::grid(side, side).edges.into_iter();
            let plain =
                Plain::new(n, edges.zip(weights.iter().cycle()).map(|((u, v, _), &it)| (u, v, it)));
            let roomy =
                limits(n, widths.iter().product(), 115..200, vec![10, 30]).prop_map(|it| Limits {
                    shares: it.shares.filter(|_| it.capacities.is_none()),
                    percent: it
                        .percent
                        .or(it.capacities.is_none().then_some(10))
                        .filter(|_| it.capacities.is_none()),
                    ..it
                });
            job(plain, widths, roomy.prop_filter("rules may contradict", has_separate_rules))
        },
    )
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_small_job_gets_the_cheapest_legal_partition(job in small_job()) {
        match (job.solve(Preset::Default), job.optimum()) {
            (Ok(cut), Some(optimum)) => {
                // A floor may make it dearer, and `shapes` tests by how much.
                prop_assert!(job.recount(&cut) >= optimum);
                prop_assert_eq!(cut.is_optimal(), job.recount(&cut) == optimum);
                let Limits { percent, shares, capacities, .. } = &job.limits;
                prop_assert!(cut.is_optimal() || percent.is_some() || shares.is_some() || capacities.is_none());
                prop_assert!(job.recount(&job.solve(Preset::Fast).unwrap()) >= optimum);
            }
            (Err(Error::Infeasible(_)), None) => {}
            (found, optimum) => prop_assert!(false, "{found:?}, but the optimum is {optimum:?}"),
        }
    }

    #[test]
    fn evaluation_finds_each_kind_of_rule_that_is_broken(mut job in small_job(), parts in collection::vec(0..12_usize, 7)) {
        job.third_cells = None;
        let parts = Vec::from_iter(parts[..job.plain.n].iter().map(|part| part % job.limits.k));
        prop_assert_eq!(job.evaluate(&parts).broken_limits.len(), job.limits.broken_rules(&parts));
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
