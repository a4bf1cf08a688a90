//! Single requests whose answer or refusal is known.

use kcut::{
    Error, Graph, KCut, KCutSolver, Machines, Objective, Partitioner, Request, Resource, Weight,
};

use crate::graphs;
use crate::limits::part_of;

fn grid(side: usize) -> Graph {
    graphs::grid(side, side).graph()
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
fn a_graph_has_all_its_sizes_balanced_by_a_partition_and_by_a_k_cut() {
    let text = "4 3 11 2\n1 5 2 9\n1 5 1 9 3 1\n1 1 2 1 4 9\n1 1 3 9\n";
    let (graph, _) = kcut::Reader::new().format(kcut::Format::Metis).read(text.as_bytes()).unwrap();
    assert_eq!(graph.resources(), [[1_u8; 4], [5, 5, 1, 1]].map(|it| Resource::new("", it)));
    let cut = partition(&graph, 2, Request::default()).unwrap();
    assert_eq!(
        cut.loads(),
        [Resource::new("size 1", [2_u8, 2]), Resource::new("size 2", [6_u8, 6])]
    );
    let cut = KCutSolver::new().imbalance(Weight::ZERO).solve(&graph, 2).unwrap();
    assert_eq!(cut.weight(), 18_u8.into());
}
