//! The invariant of each step, against brute force. The tests of whole trees are with the public API's.

use kcut_core::{Control, Node};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::ancestry::{Ancestry, Fork};
use super::dominant;
use super::listed::Listed;
use super::locality::Numbering;
use super::members::Members;
use super::partial_tree::PartialTree;
use super::pass::{self, Outcome, Workspace};
use super::recursion::Recursion;
use super::supernode::Supernode;
use super::turns::Ties;
use crate::flow::small_graph::{Side, SmallGraph, side_of};

/// More than a pass counts as few.
const NODES: usize = 12;

fn path_to_root(parent: &[Node], node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(node), |&node| Some(parent[node]).filter(|&it| it != Node::NONE))
}

fn subtree(tree: &PartialTree<u32>, top: Node) -> Side {
    side_of(tree.nodes().filter(|&node| path_to_root(&tree.parent, node).any(|it| it == top)))
}

fn listed(graph: &SmallGraph) -> Listed<u32> {
    Listed::new(graph.nodes, graph.network().edges_at(|_| true))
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
            let own = supernode.take_graph(&tree, &listed(&graph).degrees);
            assert_eq!(own.degrees, Listed::new(own.node_count(), own.edges.clone()).degrees);
            let members = Members::of(&own.degrees[..supernode.members]);
            let mut recursion = Recursion::new(Ties::Scattered, Control::unlimited());
            (supernode, recursion.tree(own, members).unwrap())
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
        let members = Members::of(&listed(&graph).degrees);
        let Some((clusters, coarse)) = dominant::contract(&listed(&graph), members) else {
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
    let (numbering, graph) = Numbering::with_graph(2000, edges.collect());
    assert!(
        Node::range(0..2000).all(|number| numbering.numbers[numbering.nodes[number]] == number)
    );
    assert_eq!(graph.edges.len(), 2000);
    let jumps = graph.edges.iter().filter(|(u, v, _)| u.0.abs_diff(v.0) > 1).count();
    assert!(jumps < 100, "{jumps} edges join numbers that are not consecutive");
}

#[test]
fn ties_go_along_meshes_and_paths_but_not_along_random_graphs() {
    let (mut rng, nodes) = (Pcg64Mcg::seed_from_u64(1), 10_000);
    let ties = |pairs: Vec<[usize; 2]>| {
        let edges = pairs.iter().map(|&[u, v]| (Node::new(u), Node::new(v % nodes), 1_u32));
        Numbering::with_graph(nodes, edges.filter(|edge| edge.0 != edge.1).collect()).0.ties
    };
    let torus = (0..nodes).flat_map(|at| [[at, at + 1], [at, at + 100]]).collect();
    let wheel = (2..nodes).flat_map(|at| [[at, at - 1], [at, 0]]).collect();
    let random =
        (0..nodes).flat_map(|at| [[at, at + 1], [at, rng.random_range(0..nodes)]]).collect();
    assert!(
        [torus, wheel, random].map(ties)
            == [Ties::Neighbouring, Ties::Neighbouring, Ties::Scattered]
    );
}
