//! Each way of drawing outlets keeps the module's invariant, and the flows built on them are exact.

use kcut_core::Node;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::ball::Ball;
use super::search_tree::SearchTree;
use super::small_graph::{SmallGraph, holds, side_of};
use super::wave::Wave;
use super::{DraftBuffers, GrowingSink, LocalCutSearch, NearbyCut, Network, PushRelabel};

const NODES: usize = 10;
const SINK: Node = Node(0);

/// Lets `draw` bring outlets to one source after another, and weighs every cut after each.
fn keeps_every_cut(mut draw: impl FnMut(&mut Network<u32>, &mut Vec<u32>, Node, u32)) {
    let mut gains = 0;
    for (graph, mut rng) in SmallGraph::samples(100, NODES) {
        let (mut network, mut outlet) = (graph.network(), vec![0; NODES]);
        network.saturate_into(SINK, &mut outlet);
        for source in Node::range(1..5) {
            let before = outlet[source];
            draw(&mut network, &mut outlet, source, rng.random_range(1..100));
            assert!(outlet[source] >= before);
            gains += usize::from(outlet[source] > before);
            for side in graph.sides(0, side_of([SINK])) {
                let leaving = |node| {
                    let arcs = network.arcs(node).filter(|arc| !holds(side, arc.head));
                    outlet[node] + arcs.map(|arc| arc.residual).sum::<u32>()
                };
                let inside = network.nodes().filter(|&node| holds(side, node));
                assert_eq!(inside.map(leaving).sum::<u32>(), graph.cut(side));
            }
        }
    }
    assert!(gains > 100, "only {gains} draws brought anything");
}

#[test]
fn a_search_tree_keeps_every_cut_and_draws_no_more_than_is_needed() {
    for budget in [8, usize::MAX] {
        let mut tree = SearchTree::default();
        keeps_every_cut(|network, outlet, source, need| {
            let before = outlet[source];
            let gain = tree.find_paths(network, outlet, source, need, budget);
            tree.settle(network, outlet);
            assert!(gain <= need && outlet[source] == before + gain);
        });
    }
}

#[test]
fn paths_that_are_dropped_leave_the_outlets_as_they_were() {
    let mut tree = SearchTree::default();
    keeps_every_cut(|network, outlet, source, need| {
        let before = outlet.clone();
        tree.find_paths(network, outlet, source, need, usize::MAX);
        tree.drop_paths(network, outlet);
        assert_eq!(*outlet, before);
        tree.find_paths(network, outlet, source, need, usize::MAX);
        tree.settle(network, outlet);
    });
}

#[test]
fn push_relabel_in_the_whole_network_keeps_every_cut_wherever_it_stops() {
    for budget in [60, usize::MAX] {
        let mut solver = PushRelabel::default();
        keeps_every_cut(|network, outlet, source, _| {
            solver.draw_all(network, outlet, source, budget, |_| ());
        });
    }
}

#[test]
fn push_relabel_keeps_every_cut() {
    let mut solver = PushRelabel::default();
    keeps_every_cut(|network, outlet, source, need| {
        solver.draw_nearby(network, outlet, source, need);
    });
}

const RIM: usize = 5000;
const HUB: Node = Node(RIM as u32);

/// A ring of edges of one weight, with a spoke of weight 1 from each node to the hub.
fn wheel(rim_weight: u32) -> Network<u32> {
    let rim = (0..RIM).map(|at| (Node::new(at), Node::new((at + 1) % RIM), rim_weight));
    Network::new(RIM + 1, rim.chain((0..RIM).map(|at| (Node::new(at), HUB, 1))))
}

#[test]
fn a_hub_with_more_outlet_than_it_can_pass_on_keeps_to_the_budget() {
    for need in [3, 100, 20_000] {
        let (mut network, mut outlet) = (wheel(10_000), vec![0; RIM + 1]);
        outlet[HUB] = need - 1;
        outlet[RIM / 2] = need;
        let mut solver = PushRelabel::default();
        assert!(solver.draw_nearby(&mut network, &mut outlet, Node(0), need));
        assert!(solver.work < 4 * network.arc_count(), "{} scans for {need}", solver.work);
    }
}

#[test]
fn the_last_unit_of_a_flow_does_not_scan_a_hub() {
    let (mut network, mut outlet) = (wheel(1), vec![1; RIM + 1]);
    (outlet[0], outlet[HUB]) = (0, 0);
    let source = Node(0);
    let along_rim = Vec::from_iter(network.arcs(source).filter(|arc| arc.head != HUB));
    along_rim.iter().for_each(|arc| network.push(arc.id, 1));

    let (mut solver, mut tree) = (PushRelabel::default(), SearchTree::default());
    assert!(!solver.draw_nearby(&mut network, &mut outlet, source, 1));
    assert_eq!(tree.find_paths(&network, &mut outlet, source, 1, usize::MAX), 1);
    assert!(solver.work + tree.work < 20);
}

#[test]
fn a_wave_keeps_every_cut() {
    let (mut ball, mut wave) = (Ball::default(), Wave::default());
    keeps_every_cut(|network, outlet, source, need| {
        ball.restart(network, source, need);
        ball.grow(network, 16, |arc| arc.residual);
        ball.close(|node| outlet[node] > 0);
        wave.sweep(&ball, network, outlet, need);
    });
}

#[test]
fn a_flow_meets_its_demand_or_shows_the_smallest_minimum_cut_whatever_flowed_before() {
    let mut flows = GrowingSink::default();
    for (graph, mut rng) in SmallGraph::samples(200, NODES) {
        flows.load(graph.network());
        let mut order: Vec<Node> = Node::range(0..NODES).collect();
        order.shuffle(&mut rng);
        for joined in 1..NODES {
            flows.absorb(order[joined - 1]);
            let source = order[rng.random_range(joined..NODES)];
            let side = graph.minimum_side(source, side_of(order[..joined].iter().copied()));
            let weight = graph.cut(side);
            let demand = rng.random_range(weight.saturating_sub(1)..weight + 3);
            let found = flows.flow(source, demand).map(|cut| (cut.weight, side_of(cut.side)));
            assert_eq!(found, (weight < demand).then_some((weight, side)));
        }
    }
}

#[test]
fn a_draft_finds_the_same_cuts_and_forgets_its_own_sink() {
    let (mut flows, mut buffers) = (GrowingSink::default(), DraftBuffers::default());
    for (graph, mut rng) in SmallGraph::samples(200, NODES) {
        flows.load(graph.network());
        flows.absorb(SINK);
        flows.flow(Node(1), rng.random_range(1..100));
        let mut draft = flows.draft(buffers);
        for _ in 0..4 {
            let mut others: Vec<Node> = Node::range(1..NODES).collect();
            others.shuffle(&mut rng);
            let (joined, sources) = others.split_at(rng.random_range(0..4));
            joined.iter().for_each(|&node| draft.absorb(node));
            for &source in &sources[..3] {
                let side = graph.minimum_side(source, side_of([SINK]) | side_of(joined.to_vec()));
                let weight = graph.cut(side);
                let demand = rng.random_range(weight.saturating_sub(1)..weight + 3);
                let found = draft.flow(source, demand).map(|cut| (cut.weight, side_of(cut.side)));
                assert_eq!(found, (weight < demand).then_some((weight, side)));
            }
            draft.revert();
        }
        buffers = draft.into_buffers();
    }
}

#[test]
fn a_search_tree_does_not_follow_ever_narrower_paths_once_it_has_found_an_outlet() {
    let path = (1..RIM).map(|at| (Node::new(at - 1), Node::new(at), 3 * (2 * RIM - at) as u32));
    let (network, mut tree) = (Network::new(RIM, path), SearchTree::default());
    let mut outlet = vec![0; RIM];
    outlet[RIM - 1] = 1;
    assert_eq!(tree.find_paths(&network, &mut outlet, Node(0), u32::MAX, usize::MAX), 1);
    tree.find_paths(&network, &mut vec![1; RIM], Node(0), u32::MAX, usize::MAX);
    assert!(tree.work < 100, "{} scans", tree.work);
}

#[test]
fn a_local_search_finds_a_cut_with_no_lighter_part_around_its_centre() {
    let (mut search, mut finds) = (LocalCutSearch::default(), 0);
    for (graph, _) in SmallGraph::samples(100, NODES) {
        let network = graph.network();
        for centre in Node::range(1..NODES) {
            let degree = network.outflow_limit(centre);
            let Some(NearbyCut { cut, least_budget }) =
                search.lighter_cut(&network, SINK, centre, degree, 40)
            else {
                continue;
            };
            let mut within = |budget| search.lighter_cut(&network, SINK, centre, degree, budget);
            assert!(within(least_budget - 1).is_none());
            assert!(within(least_budget).is_some_and(|same| same.cut.side == cut.side));
            let side = side_of(cut.side);
            assert!(cut.weight < degree && !holds(side, SINK));
            assert_eq!((graph.minimum_side(centre, !side), graph.cut(side)), (side, cut.weight));
            finds += 1;
        }
    }
    assert!(finds > 100, "only {finds} cuts were found");
}
