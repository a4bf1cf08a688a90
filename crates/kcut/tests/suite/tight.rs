//! Limits that are hard to meet, but are built around a known answer. And what comes of those that have none.

use std::time::Duration;

use kcut::{Error, KCut, KCutSolver, Partitioner, Preset, Request, StopReason, Weight};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::graphs::{Plain, cancel_after, grid};
use crate::limits::{Case, on, part_of};
use crate::requests::one_size;

type Random = rand_pcg::Pcg64Mcg;

/// Random sizes of at least 1 that add up to `total`.
fn shares(total: u128, count: usize, random: &mut Random) -> Vec<u128> {
    let marks = rand::seq::index::sample(random, total as usize - 1, count - 1);
    let mut marks = Vec::from_iter(marks.iter().map(|it| it as u128 + 1).chain([0, total]));
    marks.sort_unstable();
    marks.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

fn case(k: usize, sizes: Vec<u128>, most: u128) -> Case {
    Case { percent: None, most: Some(most), sizes, ..Case::balanced(0, k) }
}

/// A ring of 135 tasks, which fill 45 machines in threes.
fn packing(random: &mut Random) -> (Plain, Case) {
    let mut sizes = Vec::from_iter((0..45).flat_map(|_| shares(150, 3, random)));
    sizes.shuffle(random);
    (Plain::new(135, (0..135).map(|v| (v, (v + 1) % 135, 1))), case(45, sizes, 154))
}

/// A tree of 30 smaller ones, each of which is a full part.
fn feeder(random: &mut Random) -> (Plain, Case) {
    let sizes = Vec::from_iter((0..30).flat_map(|_| shares(60, 10, random)));
    let first_parent = |v: usize| if v.is_multiple_of(10) { 0 } else { v - v % 10 };
    let edges = Vec::from_iter((1..300).map(|v| (v, random.random_range(first_parent(v)..v), 1)));
    (Plain::new(300, edges), Case { is_connected: true, ..case(30, sizes, 60) })
}

/// A grid whose rows have the same population. Half a percent more or less is allowed.
fn districts(random: &mut Random) -> (Plain, Case) {
    let sizes = Vec::from_iter((0..6).flat_map(|_| shares(600, 6, random)));
    (grid(6, 6), Case { is_connected: true, least: Some(597), ..case(6, sizes, 603) })
}

#[test]
fn planted_limits_are_met_in_the_same_way_on_any_threads() {
    for plant in [packing, feeder, districts] {
        for seed in 0..3 {
            let (plain, case) = plant(&mut Random::seed_from_u64(seed));
            let graph = plain.graph();
            let [one, three] = [1, 3].map(|threads| {
                on(threads, || case.partition(&graph, Preset::Default, None).unwrap())
            });
            case.assert_met(&plain, &graph, &one);
            case.assert_met(&plain, &graph, &case.solve(&graph, KCutSolver::new()).unwrap());
            assert_eq!(part_of(&one), part_of(&three));
        }
    }
}

/// Only the parts of the two hubs can have more than one vertex, and no count shows that before the search.
fn split_twin_stars(change: fn(&mut Request)) -> Result<KCut, Error> {
    let spokes = (2..200).flat_map(|v| [(0, v, 1), (1, v, 1)]);
    let (stars, mut request) = (Plain::new(200, spokes), Request::default());
    request.connected = true;
    change(&mut request);
    Partitioner::new().request(request).partition(&stars.graph(), 3)
}

#[test]
fn a_failure_says_which_limit_was_missed_and_by_how_much() {
    let nearest = split_twin_stars(|request| request.best_effort = true).unwrap();
    let over =
        Vec::from_iter(nearest.partition().parts().map(|part| part.len()).filter(|&it| it > 69));
    let (verb, excess) =
        (if over.len() == 1 { "is" } else { "are" }, over.iter().max().unwrap() - 69);
    let breach = format!(
        "{} of the 3 parts {verb} over the largest size of 69, by up to {excess}",
        over.len()
    );
    assert_eq!(nearest.broken_limits(), [&*breach]);
    assert_eq!(
        split_twin_stars(|_| {}).err(),
        Some(Error::NoCutFound { broken_limits: vec![breach] })
    );
    assert!(!nearest.is_optimal());
}

#[test]
fn uneven_sizes_are_packed_with_no_time_to_search() {
    let (graph, mut random) = (grid(40, 40).graph(), Random::seed_from_u64(1));
    let sizes = Vec::from_iter((0..1600).map(|_| Weight::from(random.random_range(1..=100_u8))));
    let mut request = Request::default();
    (request.sizes, request.max_size) = (one_size(sizes), Some(215_u8.into()));
    let cancel = cancel_after(0);
    let cancelled = Partitioner::new().on_progress(&cancel).keep_best_if_cancelled(true);
    let interrupted = cancelled.request(request.clone()).partition(&graph, 400).unwrap();
    request.time_limit = Some(Duration::ZERO);
    let timed = Partitioner::new().request(request).partition(&graph, 400).unwrap();
    for (cut, reason) in [(interrupted, StopReason::Interrupt), (timed, StopReason::Time)] {
        assert_eq!(cut.stop_reason(), Some(reason));
        assert!(cut.sizes().iter().all(|size| size.truncated() <= 215_u8.into()));
    }
}
