//! Parts that a solver can run on: in one piece, none starved, and with few neighbours.

use kcut::{
    Error, Evaluation, Graph, KCutSolver, Machines, Partitioner, Preset, Request, Resource,
};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded, whole};
use crate::requests::{asking, with_imbalance};

type Pairs = Vec<(usize, usize)>;

/// A box of cells, which are numbered from `first`.
fn cells([x, y, z]: [usize; 3], first: usize) -> Pairs {
    let along = |(step, side): (usize, usize)| {
        (0..x * y * z)
            .filter(move |v| v / step % side > 0)
            .map(move |v| (first + v - step, first + v))
    };
    [(1, x), (x, y), (x * y, z)].into_iter().flat_map(along).collect()
}

/// A sheet of `2 x y` triangles.
fn triangles(x: usize, y: usize) -> Pairs {
    let across = |(u, v): (usize, usize)| (2 * u + 1, 2 * v);
    cells([x, y, 1], 0)
        .into_iter()
        .map(across)
        .chain((0..x * y).map(|v| (2 * v, 2 * v + 1)))
        .collect()
}

/// The graph with its vertices in another order. Their number must be no multiple of 1,009.
fn shuffled(pairs: Pairs) -> Graph {
    let n = pairs.iter().map(|&(u, v)| u.max(v) + 1).max().unwrap();
    Plain::new(n, pairs.into_iter().map(|(u, v)| (u * 1009 % n, v * 1009 % n, 1))).graph()
}

fn scores(graph: &Graph, k: usize, preset: Preset, request: Request) -> Evaluation {
    let cut = Partitioner::new().preset(preset).request(request).partition(graph, k).unwrap();
    let parts = Vec::from_iter(cut.partition().assignments().map(|(_, part)| part));
    kcut::evaluate(graph, &parts, Some(k), &Request::default()).unwrap()
}

fn smallest(found: &Evaluation) -> u128 {
    found.parts.iter().map(|part| whole(part.size.truncated())).min().unwrap()
}

fn are_connected(found: &Evaluation) -> bool {
    found.parts.iter().all(|part| part.pieces == 1)
}

#[test]
fn the_parts_of_a_mesh_are_whole_and_fed_and_have_few_neighbours() {
    for (pairs, most_neighbours) in [(triangles(60, 40), 8), (cells([20, 20, 12], 0), 15)] {
        let graph = shuffled(pairs);
        for (preset, k) in [(Preset::Fast, 24), (Preset::Default, 12), (Preset::Default, 48)] {
            for (imbalance, tenths) in [("0", 10), ("0.03", 9), ("0.5", 5)] {
                let found = scores(&graph, k, preset, with_imbalance(imbalance));
                let case = format!("{preset:?}, {k} parts at {imbalance}");
                assert!(
                    are_connected(&found) && found.most_neighbours() <= most_neighbours,
                    "{case}"
                );
                assert!(10 * smallest(&found) * k as u128 >= tenths * 4800, "{case}");
            }
        }
    }
}

#[test]
fn a_box_is_cut_along_its_axes_in_any_order_of_its_cells() {
    let found = scores(&shuffled(cells([16, 16, 16], 0)), 8, Preset::Default, with_imbalance("0"));
    assert_eq!(
        (found.weight.to_string(), found.worst_border().to_string()),
        ("768".into(), "192".into())
    );
}

#[test]
fn only_an_imbalance_with_no_least_size_brings_a_floor() {
    let sheet = shuffled(cells([20, 10, 1], 0));
    let smallest_for =
        |change: fn(&mut Request)| smallest(&scores(&sheet, 2, Preset::Default, asking(change)));
    assert!(smallest_for(|it| it.imbalance = "0.99".parse().ok()) >= 50);
    assert_eq!(smallest_for(|it| it.max_size = Some(199_u8.into())), 1);
    assert_eq!(
        smallest_for(|it| (it.imbalance, it.min_size) = ("0.99".parse().ok(), Some(1_u8.into()))),
        1
    );
    let roomy = |it: &mut Request| {
        it.machines = Machines::new(["a", "b"], vec![Resource::new("", [199_u8; 2])]).ok()
    };
    assert_eq!(smallest_for(roomy), 1);
    assert_eq!(
        whole(KCutSolver::new().request(with_imbalance("0.99")).solve(&sheet, 2).unwrap().weight()),
        2
    );
}

#[test]
fn a_floor_gives_way_to_what_the_caller_asks() {
    let star = Plain::new(300, (1..300).map(|leaf| (0, leaf, 1))).graph();
    let request = asking(|it| (it.imbalance, it.connected) = (Some(2_u8.into()), true));
    assert_eq!(smallest(&scores(&star, 3, Preset::Default, request)), 1);

    let mut request = with_imbalance("0.99");
    request.start = Some((0..200).map(|v| usize::from(v == 0)).collect());
    assert_eq!(
        scores(&shuffled(cells([20, 10, 1], 0)), 2, Preset::Default, request).weight.to_string(),
        "2"
    );
}

#[test]
fn a_cut_that_is_heavier_for_its_floor_is_not_called_minimum() {
    let path = Plain::new(12, (1..12).map(|v| (v - 1, v, if v == 1 { 1 } else { 5 }))).graph();
    let cut = Partitioner::new().request(with_imbalance("0.9")).partition(&path, 2).unwrap();
    assert_eq!((whole(cut.weight()), whole(cut.lower_bound()), cut.is_optimal()), (5, 1, false));
    assert!(cut.stop_reason().is_some());
}

#[test]
fn few_neighbours_are_fewer_than_by_default() {
    let graph = shuffled(cells([21, 19, 17], 0));
    let [usual, few] = [false, true].map(|few_neighbours| {
        let mut request = Request::default();
        request.few_neighbours = few_neighbours;
        scores(&graph, 50, Preset::Default, request)
    });
    assert!(few.most_neighbours() < usual.most_neighbours() && are_connected(&few));
}

#[test]
fn a_hub_does_not_spoil_the_parts_of_its_mesh() {
    let mut pairs = cells([40, 40, 1], 0);
    pairs.extend((0..1600).map(|cell| (cell, 1600)));
    // Four squares cut 80 edges, and the hub keeps a quarter of its own.
    let found = scores(&shuffled(pairs), 4, Preset::Default, Request::default());
    assert!(whole(found.weight.truncated()) <= 1280);
}

#[test]
fn connected_parts_with_no_room_to_spare_are_found_in_each_component() {
    let sides = [[30, 20, 1], [10, 10, 1], [5, 4, 1], [7, 7, 1], [4, 5, 6]];
    let firsts = sides
        .iter()
        .scan(0, |next, it| Some(std::mem::replace(next, *next + it.iter().product::<usize>())));
    let graph = shuffled(
        sides.into_iter().zip(firsts).flat_map(|(sides, first)| cells(sides, first)).collect(),
    );
    for preset in [Preset::Fast, Preset::Default] {
        let request = asking(|it| (it.max_size, it.connected) = (Some(10_u8.into()), true));
        assert!(are_connected(&scores(&graph, 89, preset, request)));
    }
}

#[test]
fn connected_parts_of_a_windmill_are_refused_by_a_count() {
    let blades =
        (0..500).flat_map(|it| [(0, 2 * it + 1), (0, 2 * it + 2), (2 * it + 1, 2 * it + 2)]);
    let request = asking(|it| it.connected = true);
    let error =
        Partitioner::new().request(request).partition(&shuffled(blades.collect()), 8).unwrap_err();
    assert!(
        matches!(&error, Error::Infeasible(cause) if cause.contains("at least 437 connected parts")),
        "{error}"
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_small_graph_gets_the_lightest_cut_that_starves_no_part(
        plain in graphs::small(8), k in 2..=3_usize, percent in prop::sample::select(vec![3, 10, 60, 90])
    ) {
        let n = plain.n;
        prop_assume!(k <= n);
        let most = n.div_ceil(k) * (100 + percent) / 100;
        let floor = (n * 100_usize.saturating_sub(3 * percent).clamp(50, 90)).div_ceil(100 * k).min(n / k);
        let partitions = (0..k.pow(n as u32)).map(|code| Vec::from_iter((0..n as u32).map(|it| code / k.pow(it) % k)));
        let is_fed = |parts: &Vec<usize>| (0..k).all(|part| (floor..=most).contains(&parts.iter().filter(|&&it| it == part).count()));
        let weight = |parts: Vec<usize>| plain.edges.iter().filter(|it| parts[it.0] != parts[it.1]).map(|it| it.2).sum::<u128>();

        let request = with_imbalance(&format!("0.{percent:02}"));
        let cut = Partitioner::new().request(request).partition(&plain.graph(), k).unwrap();
        prop_assert!(is_fed(&cut.partition().assignments().map(|(_, part)| part).collect()));
        prop_assert_eq!(Some(whole(cut.weight())), partitions.filter(is_fed).map(weight).min());
    }
}
