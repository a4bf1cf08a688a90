//! Single requests whose answer or refusal is known.

use kcut::{
    Error, Graph, KCut, KCutSolver, Machines, Objective, Partitioner, Request, Resource, Weight,
};

use crate::graphs;
use crate::limits::part_of;
use crate::requests::{asking, with_imbalance};

fn grid(side: usize) -> Graph {
    graphs::grid(side, side).graph()
}

fn weights<const N: usize>(numbers: [u8; N]) -> Option<Vec<Weight>> {
    Some(numbers.map(Weight::from).into())
}

fn partition(graph: &Graph, k: usize, request: Request) -> Result<KCut, Error> {
    Partitioner::new().request(request).partition(graph, k)
}

#[test]
fn a_dearer_move_trades_cut_weight_for_fewer_moves() {
    let (graph, mut request) = (grid(40), Request::default());
    let start = part_of(&partition(&graph, 8, request.clone()).unwrap());
    request.start = Some(start.clone());
    let [cheap, dear] = ["0.001", "1000"].map(|cost| {
        request.move_cost = Some(cost.parse().unwrap());
        partition(&graph, 9, request.clone()).unwrap()
    });
    let most = 178 * 103 / 100;
    let excess = |part: usize| start.iter().filter(|&&it| it == part).count().saturating_sub(most);
    assert_eq!(dear.moved(), Some((0..8).map(excess).sum()));
    assert!(cheap.weight() < dear.weight() && cheap.moved() > dear.moved());
}

#[test]
fn each_objective_beats_the_lightest_cut_on_its_own_cost() {
    let graph = grid(40);
    let lightest = part_of(&partition(&graph, 12, Request::default()).unwrap());
    let volume = asking(|it| it.objective = Objective::Volume);
    let hierarchy =
        asking(|it| (it.hierarchy, it.distances) = (Some(vec![4, 3]), weights([1, 50])));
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
    (request.start, request.move_cost) = (Some(vec![0, 1, 1, 1]), Some("0.5".parse().unwrap()));
    let cut = partition(&graph, 2, request).unwrap();
    assert_eq!((part_of(&cut), cut.cost().to_string()), (vec![0, 0, 1, 1], "4.5".into()));
    assert!(cut.is_optimal());
}

#[test]
fn what_does_not_go_together_is_refused_by_name() {
    let sizes =
        || Some(vec![Resource::new("cpu", [1_u8; 4]), Resource::new("memory", [1_u8, 1, 1, 9])]);
    let offer = |names: [&str; 2]| {
        Machines::new(["x", "y"], names.map(|it| Resource::new(it, [8_u8, 4])).into()).ok()
    };
    let limits = [
        (asking(|it| it.shares = weights([1, 1, 2])), "3 parts in shares, but k is 2"),
        (asking(|it| it.shares = weights([1, 0])), "a share is 0, but must be positive"),
        (
            asking(|it| (it.sizes, it.max_size) = (sizes(), Some(2_u8.into()))),
            "max_size is 2, but must be left out where vertices have several sizes",
        ),
        (
            asking(|it| (it.sizes, it.machines) = (sizes(), offer(["cpu", "ram"]))),
            "sizes (cpu, memory) and the machines capacities (cpu, ram)",
        ),
        (
            asking(|it| (it.sizes, it.machines) = (sizes(), offer(["Memory", "CPU"]))),
            "for memory, vertex \"3\" has size 9, and a part holds at most 8",
        ),
    ];
    for (request, cause) in limits {
        let error = partition(&grid(2), 2, request.clone()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(KCutSolver::new().request(request).solve(&grid(2), 2).unwrap_err(), error);
    }
    let moving =
        |it: &mut Request| (it.start, it.move_cost) = (Some(vec![0; 4]), Some(Weight::ONE));
    let costs = [
        (asking(|it| it.hierarchy = Some(vec![2])), "0 distances for 1 levels"),
        (asking(|it| it.distances = weights([2, 1])), "distances needs hierarchy"),
        (
            asking(|it| (it.hierarchy, it.distances) = (Some(vec![1, 2]), weights([2, 1]))),
            "the distance after 2 is 1",
        ),
        (asking(|it| it.move_cost = Some(Weight::ONE)), "move_cost needs start"),
        (
            asking(|it| {
                moving(it);
                it.hierarchy = Some(vec![2])
            }),
            "move_cost and hierarchy cannot be combined",
        ),
    ];
    for (request, cause) in costs {
        let error = partition(&grid(2), 2, request.clone()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert!(matches!(
            KCutSolver::new().request(request).solve(&grid(2), 2),
            Err(Error::Unsupported(_))
        ));
    }
}

#[test]
fn a_k_cut_keeps_to_shares_as_a_partition_does() {
    let (graph, request) = (grid(20), asking(|it| it.shares = weights([3, 1])));
    let cut = KCutSolver::new().request(request.clone()).solve(&graph, 2).unwrap();
    assert_eq!(part_of(&cut), part_of(&partition(&graph, 2, request).unwrap()));
    assert!(
        cut.partition()
            .parts()
            .map(|part| part.len())
            .zip([309, 103])
            .all(|(len, most)| len <= most)
    );
}

#[test]
fn a_graph_has_all_its_sizes_balanced_by_a_partition_and_by_a_k_cut() {
    let text = "4 3 11 2\n1 5 2 9\n1 5 1 9 3 1\n1 1 2 1 4 9\n1 1 3 9\n";
    let (graph, _) = kcut::Reader::new().format(kcut::Format::Metis).read(text.as_bytes()).unwrap();
    assert_eq!(graph.resources(), [[1_u8; 4], [5, 5, 1, 1]].map(|it| Resource::new("", it)));
    let cut = partition(&graph, 2, Request::default()).unwrap();
    assert_eq!(
        cut.loads(),
        [Resource::new("size 1", [2_u8, 2]), Resource::new("size 2", [6_u8, 6])]
    );
    let cut = KCutSolver::new().request(with_imbalance("0")).solve(&graph, 2).unwrap();
    assert_eq!(cut.weight(), 18_u8.into());
}
