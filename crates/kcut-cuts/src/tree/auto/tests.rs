//! The invariant of each step, against brute force. The tests of whole trees are with the public API's.

use kcut_core::{Control, Node};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::ancestry::{Ancestry, Fork};
use super::dominant;
use super::locality::Numbering;
use super::members::Members;
use super::parallel_flows::ParallelFlows;
use super::partial_tree::PartialTree;
use super::pass::{self, Outcome, Workspace};
use super::recursion::Recursion;
use super::supernode::Supernode;
use super::turns::{self, Ties, Turn};
use crate::flow::small_graph::{Side, SmallGraph, side_of};
use crate::flow::{EdgeList, Network};

/// More than a pass counts as few.
const NODES: usize = 12;

fn path_to_root(parent: &[Node], node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(node), |&node| Some(parent[node]).filter(|&it| it != Node::NONE))
}

fn subtree(tree: &PartialTree<u32>, top: Node) -> Side {
    side_of(tree.nodes().filter(|&node| path_to_root(&tree.parent, node).any(|it| it == top)))
}

/// Checks the definition of a partial tree, and returns the number of its leaders.
fn leaders_of_valid(tree: &PartialTree<u32>, graph: &SmallGraph, members: Members) -> usize {
    assert_eq!(tree.parent.iter().filter(|&&parent| parent == Node::NONE).count(), 1);
    for node in tree.nodes().filter(|&node| tree.parent[node] != Node::NONE) {
        assert!(tree.is_leader(tree.parent[node]));
        if let Some(weight) = tree.weight[node] {
            assert!(members.contains(node));
            assert_eq!(graph.cut(subtree(tree, node)), weight);
            assert_eq!(graph.connectivity(node, tree.parent[node]), weight);
        }
    }
    tree.weight.iter().flatten().count()
}

/// The partial trees that passes give, from any pivot, with the graphs and members that they are of.
fn passes(is_pivot_fixed: bool) -> impl Iterator<Item = (PartialTree<u32>, SmallGraph, Members)> {
    let mut workspace = Workspace::default();
    SmallGraph::samples(300, NODES).filter_map(move |(graph, mut rng)| {
        let count = rng.random_range(NODES - 3..=NODES);
        let pivot = Node::new(rng.random_range(0..count));
        let members = Members { count, pivot, is_pivot_fixed };
        let ties = if rng.random() { Ties::Neighbouring } else { Ties::Scattered };
        let ran =
            pass::run(&mut workspace, &mut graph.network(), members, ties, Control::unlimited());
        match ran.unwrap().0 {
            Outcome::Tree(tree) => Some((tree, graph, members)),
            Outcome::Clusters(_) => None,
        }
    })
}

#[test]
fn a_pass_gives_a_partial_tree_whether_or_not_it_moves_the_pivot_or_ends_early() {
    let (mut moved, mut ended_early) = (0, 0);
    for (tree, graph, members) in passes(false) {
        assert!(leaders_of_valid(&tree, &graph, members) > 1);
        moved += usize::from(tree.parent[members.pivot] != Node::NONE);
        ended_early += usize::from(!tree.settled_nodes(members.count).contains(&true));
    }
    assert!(moved > 10 && ended_early > 10, "{moved} moved, {ended_early} ended early");
}

#[test]
fn a_fixed_pivot_is_cut_from_every_other_member() {
    for (tree, graph, members) in passes(true) {
        leaders_of_valid(&tree, &graph, members);
        assert_eq!(tree.parent[members.pivot], Node::NONE);
        let mut below_pivot =
            Node::range(0..members.count).filter(|&it| tree.parent[it] == members.pivot);
        assert!(below_pivot.all(|node| tree.is_leader(node)));
    }
}

#[test]
fn the_graphs_of_supernodes_complete_a_partial_tree() {
    for (mut tree, graph, members) in passes(false) {
        let is_settled = tree.settled_nodes(members.count);
        let edges = graph.network().edges_at(|node| !is_settled[node]);
        let solve = |mut supernode: Supernode<u32>| {
            let network = supernode.take_network();
            let members = Members::of(&network, supernode.members);
            let mut recursion = Recursion::new(Ties::Scattered, Control::unlimited());
            (supernode, recursion.tree(network, members).unwrap())
        };
        let solved =
            Supernode::all_of(&tree, members.count, edges).into_iter().map(solve).collect();
        Supernode::graft_all(&mut tree, solved);
        assert_eq!(leaders_of_valid(&tree, &graph, members), members.count);
    }
}

#[test]
fn the_tree_of_dominant_clusters_is_a_partial_tree_of_their_nodes() {
    let mut contracted = 0;
    // A cluster has room for a second member only among sixteen.
    for (graph, _) in SmallGraph::samples(12, 16) {
        let members = Members::of(&graph.network(), graph.nodes);
        let Some((clusters, coarse)) = dominant::contract(&graph.network(), members) else {
            continue;
        };
        let mut recursion = Recursion::new(Ties::Scattered, Control::unlimited());
        let coarse_tree = recursion.tree(coarse, clusters.members).unwrap();
        let tree = coarse_tree.lift(clusters.of.of.iter().copied().map(Node), &clusters.leaders);
        assert_eq!(leaders_of_valid(&tree, &graph, members), clusters.of.count);
        contracted += 1;
    }
    assert!(contracted > 3, "only {contracted} graphs had clusters");
}

#[test]
fn a_fork_is_where_the_paths_to_the_root_meet() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for reach in [1, 2, 5, 40] {
        let mut order: Vec<Node> = Node::range(0..40).collect();
        order.shuffle(&mut rng);
        let mut parent = vec![Node::NONE; order.len()];
        for place in 1..order.len() {
            parent[order[place]] = order[rng.random_range(place.saturating_sub(reach)..place)];
        }
        let ancestry = Ancestry::new(&parent);
        for (&u, &v) in order.iter().flat_map(|u| order.iter().map(move |v| (u, v))) {
            let paths = [u, v].map(|end| path_to_root(&parent, end).collect::<Vec<_>>());
            let ancestor = *paths[0].iter().find(|node| paths[1].contains(node)).unwrap();
            let child = |path: Vec<Node>| path.into_iter().find(|&node| parent[node] == ancestor);
            let toward = paths.map(|path| child(path).unwrap_or(ancestor));
            assert!(u == v || ancestry.fork(u, v) == Fork { ancestor, toward });
        }
    }
}

#[test]
fn a_shuffled_ring_is_numbered_along_one_front() {
    let mut places: Vec<Node> = Node::range(0..2000).collect();
    places.shuffle(&mut Pcg64Mcg::seed_from_u64(1));
    let edges = (0..2000).map(|at| (places[at], places[(at + 1) % 2000], 1_u32));
    let (numbering, network) = Numbering::with_network(2000, 2000, edges);
    assert!(network.nodes().all(|number| numbering.numbers[numbering.nodes[number]] == number));
    let jumps = network.edges().filter(|(tail, arc)| arc.head.0 - tail.0 > 1).count();
    assert!(jumps < 100, "{jumps} edges join numbers that are not consecutive");
}

#[test]
fn ties_follow_a_rim_only_if_it_outweighs_few_spokes() {
    const RIM: usize = 1000;
    let steps_to_next_door = |rim_weight: u32| {
        let rim = (0..RIM).map(|at| (Node::new(at), Node::new((at + 1) % RIM), rim_weight));
        let spokes = (0..RIM).map(|at| (Node::new(at), Node::new(RIM), 1));
        let network = Network::new(RIM + 1, rim.chain(spokes));
        let turns = turns::in_order(&network, &[2 * rim_weight + 1; RIM], Ties::Neighbouring);
        turns.windows(2).filter(|pair| pair[0].node.0 + 1 == pair[1].node.0).count()
    };
    assert_eq!(steps_to_next_door(1), RIM - 1);
    assert!(steps_to_next_door(100) < 10);
}

#[test]
fn flows_that_are_run_ahead_end_as_they_would_in_turn() {
    // A cylinder, whose few heavy edges make small cuts, and whose gaps make large ones.
    let (around, nodes) = (8, 20_000);
    let is_missing = |node: usize| node / around % 400 == 399 && node % around > 2;
    let mut edges: EdgeList<u32> = Vec::new();
    for node in 0..nodes {
        let beside = node - node % around + (node + 1) % around;
        edges.push((Node::new(node), Node::new(beside), if node % 97 == 0 { 9 } else { 1 }));
        if node + around < nodes && !is_missing(node) {
            edges.push((Node::new(node), Node::new(node + around), 1));
        }
    }
    let network = Network::new(nodes, edges.iter().copied());
    let degrees: Vec<u32> = network.nodes().map(|node| network.outflow_limit(node)).collect();
    let turns = turns::in_order(&network, &degrees, Ties::Neighbouring);

    let outcomes = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut sink = ParallelFlows::default();
        sink.load(network.clone(), turns[0].node);
        let (mut is_cut_off, mut cuts) = (vec![false; nodes], Vec::new());
        for (position, &Turn { node, .. }) in turns.iter().enumerate().skip(1) {
            if is_cut_off[node] {
                continue;
            }
            let is_due = |turn: &Turn<u32>| !is_cut_off[turn.node];
            match pool.install(|| sink.flow_in_turn(&turns, position, is_due)) {
                None => sink.absorb(&[node]),
                Some(mut cut) => {
                    cut.side.iter().for_each(|&inside| is_cut_off[inside] = true);
                    cut.side.sort_unstable();
                    cuts.push((node, cut.weight, cut.side));
                }
            }
        }
        (sink.piece_count(), cuts)
    };
    let (pieces, cuts) = outcomes(1);
    assert!(pieces > 1000 && cuts.len() > 10, "{pieces} pieces, {} cuts", cuts.len());
    assert!(outcomes(3) == (pieces, cuts));
}
