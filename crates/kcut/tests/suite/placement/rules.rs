//! Vertices that stay together, lie apart or keep to a set of parts; idle machines; and the fewest parts.

use kcut::{
    Error, Graph, Hypergraph, KCutSolver, Machines, Partitioner, Request, Resource, Weight,
};
use proptest::prelude::*;

use crate::graphs::{self, seeded};
use crate::limits::{count_pieces, part_of};
use crate::requests::asking;

fn grid(side: usize) -> Graph {
    graphs::grid(side, side).graph()
}

fn machines(capacities: Vec<u32>) -> Option<Machines> {
    let names = (0..capacities.len()).map(|place| format!("m{place}"));
    Machines::new(names, vec![Resource::new("", capacities)]).ok()
}

fn partition(graph: &Graph, k: Option<usize>, request: Request) -> Result<kcut::KCut, Error> {
    Partitioner::new().request(request).partition(graph, k)
}

#[test]
fn rules_that_contradict_each_other_are_refused_by_name() {
    let pair = || vec![vec![0, 1]];
    let fixed =
        |sets: [&[usize]; 2]| Some([sets[0].to_vec(), sets[1].to_vec(), vec![], vec![]].into());
    let cases = [
        (
            asking(|it| (it.together, it.apart) = (pair(), pair())),
            "must lie apart, but also must stay together",
        ),
        (
            asking(|it| (it.allowed, it.apart) = (fixed([&[1], &[1]]), pair())),
            "but also are fixed to one part",
        ),
        (
            asking(|it| (it.allowed, it.together) = (fixed([&[0, 1], &[2]]), pair())),
            "fixed to different parts",
        ),
        (
            asking(|it| it.apart = vec![vec![0, 1, 2, 3]]),
            "4 vertices that must lie apart, but only 3",
        ),
        (asking(|it| it.together = vec![vec![0, 1, 2]]), "enough for 2 parts, not 3"),
        (asking(|it| it.apart = vec![vec![2, 2]]), "no cut separates \"2\" from itself"),
        (asking(|it| it.together = vec![vec![0, 9]]), "no vertex with index 9"),
        (asking(|it| it.allowed = fixed([&[0, 3], &[]])), "4 parts in allowed, but k is 3"),
        (asking(|it| it.allowed = Some(vec![])), "0 sets of allowed parts for 4 vertices"),
        (
            asking(|it| {
                (it.allowed, it.machines) = (fixed([&[0, 1], &[]]), machines(vec![0, 0, 9]))
            }),
            "\"0\" is too large for each part that it is fixed to",
        ),
    ];
    for (request, cause) in cases {
        let error = partition(&grid(2), Some(3), request).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_k_cut_keeps_groups_together_and_apart() {
    let path = Graph::from_edges([("a", "b", 9), ("b", "c", 1), ("c", "d", 4)]).unwrap();
    let weight = |request| KCutSolver::new().request(request).solve(&path, 2).unwrap().weight();
    assert_eq!(weight(asking(|it| it.together = vec![vec![0, 2]])), 4_u8.into());
    assert_eq!(weight(asking(|it| it.apart = vec![vec![0, 1]])), 9_u8.into());
}

#[test]
fn an_infinite_net_is_never_cut_and_weighs_that_much_if_it_is() {
    let nets =
        [(["a", "b"], 1.0), (["b", "c"], 1.0), (["c", "d"], 1.0), (["a", "d"], f64::INFINITY)];
    let netlist = Hypergraph::from_nets(nets).unwrap();
    assert_eq!(part_of(&Partitioner::new().partition(&netlist, 2).unwrap()), [0, 1, 1, 0]);
    let found = kcut::evaluate(&netlist, &[0, 0, 1, 1], None, &Request::default()).unwrap();
    assert!(
        found.weight.truncated().is_infinite() && found.worst_border().truncated().is_infinite()
    );
    assert_eq!(netlist.cliques().unwrap().total_weight(), Weight::INFINITY);
}

#[test]
fn spare_machines_stay_idle_and_cost_nothing() {
    let on = |count: usize| {
        partition(&grid(30), None, asking(|it| it.machines = machines(vec![250; count]))).unwrap()
    };
    let (needed, many, more_than_vertices) = (on(4), on(40), on(1000));
    for cut in [many, more_than_vertices] {
        assert_eq!(cut.partition().parts().filter(|part| part.len() > 0).count(), 4);
        assert!(cut.weight().to_f64() <= 1.1 * needed.weight().to_f64());
    }
}

#[test]
fn a_drained_machine_loses_its_vertices_and_new_ones_move_nothing() {
    let graph = grid(30);
    let mut start = part_of(&partition(&graph, Some(6), Request::default()).unwrap());
    start[..20].fill(Request::NO_PART);
    let drained = start.iter().filter(|&&part| part == 2).count();
    let request = asking(|it| {
        it.machines = machines(vec![200, 200, 0, 200, 200, 200]);
        (it.start, it.move_cost) = (Some(start), Some(100_u8.into()));
    });
    let cut = partition(&graph, None, request).unwrap();
    assert!(!part_of(&cut).contains(&2));
    assert_eq!(cut.moved(), Some(drained));
}

#[test]
fn many_replicas_are_kept_apart_even_where_each_group_needs_every_part() {
    for k in [3, 4, 12] {
        let triples =
            Vec::from_iter((0..897).step_by(5).map(|first| vec![first, first + 1, first + 2]));
        let parts = part_of(
            &partition(&grid(30), Some(k), asking(|it| it.apart = triples.clone())).unwrap(),
        );
        assert!(triples.iter().all(|it| (0..3).all(|i| parts[it[i]] != parts[it[(i + 1) % 3]])));
    }
}

#[test]
fn vertices_that_fill_their_set_of_parts_push_the_others_out() {
    // The first 290 vertices nearly fill three of nine parts.
    let set = |vertex: usize| if vertex < 290 { vec![0, 1, 8] } else { Vec::new() };
    let request = asking(|it| it.allowed = Some((0..900).map(set).collect()));
    let cut = partition(&grid(30), Some(9), request).unwrap();
    assert!(part_of(&cut)[..290].iter().all(|part| [0, 1, 8].contains(part)));
    assert!(cut.weight() <= 170_u8.into(), "{}", cut.weight());
}

#[test]
fn a_connected_part_reaches_from_one_member_of_a_group_to_the_other() {
    let plain = graphs::grid(30, 30);
    let request =
        asking(|it| (it.connected, it.together) = (true, vec![vec![0, 29], vec![450, 899]]));
    let parts = part_of(&partition(&plain.graph(), Some(4), request).unwrap());
    assert!(parts[0] == parts[29] && parts[450] == parts[899]);
    assert_eq!(count_pieces(&plain, &parts), 4);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn with_no_k_a_small_graph_gets_the_fewest_parts_that_fit(
        plain in graphs::small(6),
        sizes in prop::collection::vec(0..6_u32, 6),
        largest in 4..12_u32,
        is_connected: bool,
    ) {
        let fits = |k: usize, parts: &[usize]| {
            let load = |part: usize| (0..plain.n).filter(|&v| parts[v] == part).map(|v| sizes[v]).sum::<u32>();
            (0..k).all(|part| parts.contains(&part) && load(part) <= largest)
                && (!is_connected || count_pieces(&plain, parts) == k)
        };
        let has_answer = |&k: &usize| {
            let digits = |code: usize| Vec::from_iter((0..plain.n as u32).map(|v| code / k.pow(v) % k));
            (0..k.pow(plain.n as u32)).any(|code| fits(k, &digits(code)))
        };
        let request = asking(|it| {
            (it.max_size, it.connected) = (Some(largest.into()), is_connected);
            it.sizes = Some(vec![Resource::new("", sizes[..plain.n].to_vec())]);
        });
        match (partition(&plain.graph(), None, request), (1..=plain.n).find(has_answer)) {
            (Ok(cut), Some(k)) => prop_assert!(cut.partition().part_count() == k && fits(k, &part_of(&cut))),
            (Err(Error::Infeasible(_)), None) => {}
            (found, fewest) => prop_assert!(false, "{found:?}, but the fewest are {fewest:?}"),
        }
    }
}
