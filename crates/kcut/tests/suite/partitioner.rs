//! What the partitioner does unasked, and how it ends. Its limits are tested in `limits`.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use kcut::{Error, Graph, KCut, KCutSolver, Method, Partitioner, Preset, Request, StopReason};

use crate::graphs::{Plain, cancel_after, whole};
use crate::requests::{asking, with_imbalance};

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
    let weight = |change: fn(&mut Request)| {
        whole(
            Partitioner::new()
                .request(asking(change))
                .partition(&dented_path(), 2)
                .unwrap()
                .weight(),
        )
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
    let stated = with_imbalance("0.03");
    assert_eq!(Partitioner::new().request(stated).partition(&path, 3).unwrap().notes().len(), 1);
}

#[test]
fn the_solver_forwards_to_the_presets() {
    // With a least size of the caller's, a partitioner adds no floor of its own.
    let (graph, mut request) = (random_graph(), with_imbalance("0.03"));
    request.min_size = Some(50_u8.into());
    let solver = KCutSolver::new().request(request.clone());
    let parts = |cut: Result<KCut, Error>| cut.unwrap().partition().part_numbers().to_vec();
    for (method, preset) in [(Method::Greedy, Preset::Fast), (Method::Refine, Preset::Default)] {
        let partitioned =
            Partitioner::new().request(request.clone()).preset(preset).partition(&graph, 6);
        assert_eq!(parts(solver.clone().method(method).solve(&graph, 6)), parts(partitioned));
    }
}

#[test]
fn the_strong_preset_gains_on_the_default() {
    let [usual, strong] = [Preset::Default, Preset::Strong]
        .map(|preset| Partitioner::new().preset(preset).partition(&random_graph(), 6).unwrap());
    assert!(strong.weight() < usual.weight());
    assert_eq!(strong.stop_reason(), Some(StopReason::Budget));
}

/// No search could use up the limit, so only the callback or a proof ends one that goes on.
#[test]
fn a_time_limit_is_used_by_the_partitioner_but_only_kept_by_the_solver() {
    let (graph, mut request) = (random_graph(), with_imbalance("0.03"));
    request.time_limit = Some(Duration::MAX);
    let (cancel, calls) = (cancel_after(20_000), AtomicUsize::new(0));
    let count = |_| {
        calls.fetch_add(1, Relaxed);
        ControlFlow::Continue(())
    };
    let fast = Partitioner::new().preset(Preset::Fast).keep_best_if_cancelled(true);
    fast.clone().on_progress(&count).partition(&graph, 6).unwrap();
    assert!(calls.into_inner() < 20_000);
    let cut = fast.request(request.clone()).on_progress(&cancel).partition(&graph, 6).unwrap();
    assert_eq!(cut.stop_reason(), Some(StopReason::Interrupt));

    let cut = KCutSolver::new().request(request.clone()).solve(&graph, 6).unwrap();
    assert_eq!(cut.stop_reason(), Some(StopReason::Budget));
    let small = Plain::new(9, (1..9).map(|v| (v - 1, v, v as u128))).graph();
    assert!(Partitioner::new().request(request).partition(&small, 3).unwrap().is_optimal());
}

#[test]
fn statistics_change_no_result_and_end_on_its_cut() {
    let (graph, partitioner) = (crate::graphs::grid(70, 45).graph(), Partitioner::new());
    let (cut, stats) = partitioner.partition_with_stats(&graph, 5).unwrap();
    assert_eq!(
        cut.partition().part_numbers(),
        partitioner.partition(&graph, 5).unwrap().partition().part_numbers()
    );
    let finest = stats.levels.last().unwrap();
    assert_eq!(
        (finest.vertices, finest.edges_and_nets, &finest.cost),
        (graph.vertex_count(), graph.edge_count(), cut.cost())
    );
    assert!(stats.levels.len() > 2 && stats.levels.is_sorted_by(|a, b| a.vertices < b.vertices));
    assert!(stats.levels[0].cost > finest.cost);
    let phases = Vec::from_iter(stats.phases.iter().map(|phase| phase.0));
    assert_eq!(
        phases,
        [
            "setup",
            "coarsening",
            "first split",
            "projection",
            "rebalancing",
            "smoothing",
            "FM",
            "flows",
            "tidying"
        ]
    );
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
    let refusal = |k: usize, change: fn(&mut Request)| {
        let path = Plain::new(3, [(0, 1, 1), (1, 2, 1)]).graph();
        Partitioner::new().request(asking(change)).partition(&path, k).unwrap_err().to_string()
    };
    let cases = [
        (refusal(0, |_| {}), "k is 0"),
        (refusal(4, |_| {}), "k is 4"),
        (refusal(2, |it| it.start = Some(vec![0, 1])), "2 parts in the start for 3 vertices"),
        (refusal(2, |it| it.start = Some(vec![0, 1, 2])), "3 parts in start"),
        (refusal(2, |it| it.fixed = Some(vec![None])), "1 fixed parts for 3 vertices"),
        (refusal(2, |it| it.fixed = Some(vec![None, None, Some(2)])), "3 parts in fixed"),
        (refusal(2, |it| it.terminals = Some(vec![vec![7]])), "no vertex with index 7"),
        (refusal(2, |it| it.terminals = Some(vec![vec![1], vec![1]])), "from itself"),
        (refusal(1, |it| it.terminals = Some(vec![vec![0], vec![1]])), "2 parts in terminals"),
        (
            refusal(2, |it| (it.terminals, it.fixed) = (Some(vec![]), Some(vec![None; 3]))),
            "fixed and terminals cannot be combined",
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
