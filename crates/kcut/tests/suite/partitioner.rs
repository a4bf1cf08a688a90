//! What the partitioner does unasked, and how it ends. Its limits are tested in `limits`.

use std::time::Duration;

use kcut::{Error, Graph, KCut, KCutSolver, Method, Partitioner, Preset, Request, StopReason};

use crate::graphs::{Plain, cancel_after, whole};

fn random_graph() -> Graph {
    kcut::generate::gnm(400, 1600, 1..=100, 5).unwrap()
}

/// A path of 200 vertices with two light edges, after its first 103 vertices and after its first 150.
fn dented_path() -> Graph {
    let weight = |v: usize| match v {
        103 => 2,
        150 => 1,
        _ => 9,
    };
    Plain::new(200, (1..200).map(|v| (v - 1, v, weight(v)))).graph()
}

#[test]
fn the_imbalance_is_three_percent_unless_an_upper_limit_is_stated() {
    let weight = |change: fn(&mut Request<'_>)| {
        let mut request = Request::default();
        change(&mut request);
        whole(Partitioner::new().request(request).partition(&dented_path(), 2).unwrap().weight())
    };
    assert_eq!(weight(|_| {}), 2);
    assert_eq!(weight(|request| request.min_size = Some(10_u8.into())), 2);
    assert_eq!(weight(|request| request.imbalance = "0.02".parse().ok()), 9);
    assert_eq!(weight(|request| request.max_size = Some(150_u8.into())), 1);
}

#[test]
fn an_imbalance_that_nobody_stated_gets_no_note() {
    let path = Plain::new(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)]).graph();
    assert!(Partitioner::new().partition(&path, 3).unwrap().notes().is_empty());
    let mut stated = Request::default();
    stated.imbalance = "0.03".parse().ok();
    assert_eq!(Partitioner::new().request(stated).partition(&path, 3).unwrap().notes().len(), 1);
}

#[test]
fn the_solver_forwards_to_the_presets() {
    let (graph, solver) = (random_graph(), KCutSolver::new().imbalance("0.03".parse().unwrap()));
    let parts = |cut: Result<KCut, Error>| cut.unwrap().partition().part_numbers().to_vec();
    for (method, preset) in [(Method::Greedy, Preset::Fast), (Method::Refine, Preset::Default)] {
        let partitioned = Partitioner::new().preset(preset).partition(&graph, 6);
        assert_eq!(parts(solver.method(method).solve(&graph, 6)), parts(partitioned));
    }
}

#[test]
fn the_strong_preset_gains_on_the_default() {
    let [usual, strong] = [Preset::Default, Preset::Strong]
        .map(|preset| Partitioner::new().preset(preset).partition(&random_graph(), 6).unwrap());
    assert!(strong.weight() < usual.weight());
    assert_eq!(strong.stop_reason(), Some(StopReason::Budget));
}

#[test]
fn a_time_limit_is_used_by_the_partitioner_but_only_kept_by_the_solver() {
    let (graph, mut request) = (random_graph(), Request::default());
    request.imbalance = "0.03".parse().ok();
    request.time_limit = Some(Duration::from_millis(50));
    let cut =
        Partitioner::new().preset(Preset::Fast).request(request).partition(&graph, 6).unwrap();
    assert_eq!(cut.stop_reason(), Some(StopReason::Time));

    request.time_limit = Some(Duration::from_secs(3600));
    let cut = KCutSolver::new().request(request).solve(&graph, 6).unwrap();
    assert_eq!(cut.stop_reason(), Some(StopReason::Budget));
    let small = Plain::new(9, (1..9).map(|v| (v - 1, v, v as u128))).graph();
    assert!(Partitioner::new().request(request).partition(&small, 3).unwrap().is_optimal());
}

#[test]
fn cancelling_is_an_error_unless_the_best_so_far_is_wanted() {
    let (graph, cancel) = (random_graph(), cancel_after(0));
    let partitioner = Partitioner::new().on_progress(&cancel);
    assert_eq!(partitioner.partition(&graph, 6).err(), Some(Error::Cancelled));
    let cut = partitioner.keep_best_if_cancelled(true).partition(&graph, 6).unwrap();
    assert_eq!(cut.stop_reason(), Some(StopReason::Interrupt));
    assert!(cut.partition().parts().all(|part| part.len() <= 69));
}

#[test]
fn a_request_that_does_not_suit_the_graph_is_refused() {
    let refusal = |k: usize, change: &dyn Fn(&mut Request<'static>)| {
        let (path, mut request) = (Plain::new(3, [(0, 1, 1), (1, 2, 1)]), Request::default());
        change(&mut request);
        Partitioner::new().request(request).partition(&path.graph(), k).unwrap_err().to_string()
    };
    let groups = |groups: Vec<Vec<usize>>| Some(&*groups.leak());
    let cases = [
        (refusal(0, &|_| {}), "k is 0"),
        (refusal(4, &|_| {}), "k is 4"),
        (refusal(2, &|it| it.start = Some(&[0, 1])), "the start has parts for 2 vertices"),
        (refusal(2, &|it| it.start = Some(&[0, 1, 2])), "the start has a part 2"),
        (refusal(2, &|it| it.fixed = Some(&[None])), "there are fixed parts for 1 vertices"),
        (refusal(2, &|it| it.fixed = Some(&[None, None, Some(2)])), "fixed to part 2"),
        (refusal(2, &|it| it.terminals = groups(vec![vec![7]])), "no vertex with index 7"),
        (refusal(2, &|it| it.terminals = groups(vec![vec![1], vec![1]])), "from itself"),
        (refusal(1, &|it| it.terminals = groups(vec![vec![0], vec![1]])), "make 2 parts"),
        (
            refusal(2, &|it| (it.terminals, it.fixed) = (groups(vec![]), Some(&[None; 3][..]))),
            "both",
        ),
    ];
    for (message, cause) in cases {
        assert!(message.contains(cause), "{message}");
    }
}

/// Three hubs are tied to each other, and each has 200 leaves. Some leaves must be cut off.
#[test]
fn a_bisection_keeps_the_hubs_together() {
    let among_hubs = [(0, 1, 400), (0, 2, 400), (1, 2, 400)];
    let leaves = (3..603).map(|leaf| (leaf % 3, leaf, 1));
    let graph = Plain::new(603, among_hubs.into_iter().chain(leaves)).graph();
    assert_eq!(whole(Partitioner::new().partition(&graph, 2).unwrap().weight()), 603 - 311);
}
