//! The graphs of a partial tree's supernodes, and the way back from their own trees.
//!
//! A supernode's graph has its nodes, and a *branch* for each tree edge at it: all that lies beyond
//! that edge, contracted. An edge of the graph thus shows in every supernode on the tree's path
//! between its ends. Yet it is copied only to the highest. In the others it leads to the branch
//! above, and a node's weight to that branch is what remains of the node's boundary.

use kcut_core::{Node, threads};

use super::ancestry::{Ancestry, Fork};
use super::listed::Listed;
use super::partial_tree::PartialTree;
use crate::flow::{Count, EdgeList, merge_parallel};

/// A supernode's leader is the first node of its graph.
const LEADER: Node = Node(0);

/// A supernode with several members.
pub(super) struct Supernode<C> {
    /// The leader and its children in the tree, members first. A child that leads stands for its
    /// branch. The branch above, if there is one, is the graph's last node and is not listed.
    nodes: Vec<Node>,
    pub(super) members: usize,
    has_branch_above: bool,
    has_branches_below: bool,
    edges: EdgeList<C>,
}

impl<C: Count> Supernode<C> {
    /// The supernodes that are left to split, in the tree of a graph with these edges. Those between
    /// [settled nodes](PartialTree::settled_nodes) may be missing.
    pub(super) fn all_of(tree: &PartialTree<C>, members: usize, edges: EdgeList<C>) -> Vec<Self> {
        let work = edges.len();
        let (Layout { mut supernodes, led_by, places }, ancestry) =
            threads::join(work, || Layout::new(tree, members), || Ancestry::new(&tree.parent));
        let route = |(u, v, weight)| {
            let Fork { ancestor, toward } = ancestry.fork(u, v);
            let position = led_by[ancestor]? as usize;
            let [u, v] = toward.map(|end| if end == ancestor { LEADER } else { places[end] });
            Some((position, (u, v, weight)))
        };
        threads::deliver(edges, &mut supernodes, route, |it, edge| it.edges.push(edge));
        supernodes
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The supernode's graph, which takes the place of its edges. The `degrees` are those in the tree's graph.
    pub(super) fn take_graph(&mut self, tree: &PartialTree<C>, degrees: &[C]) -> Listed<C> {
        let mut edges = std::mem::take(&mut self.edges);
        if self.has_branches_below {
            edges = merge_parallel(self.nodes.len(), edges);
        }
        let (leader, boundary) = (self.nodes[LEADER], |node: &Node| tree.weight[*node]);
        let children = self.nodes[1..].iter().map(|node| boundary(node).unwrap_or(degrees[*node]));
        let mut own_degrees = Vec::with_capacity(self.nodes.len() + 1);
        own_degrees.push(degrees[leader]);
        own_degrees.extend(children);
        if self.has_branch_above {
            add_edges_upward(&mut edges, own_degrees.clone());
            own_degrees.extend(boundary(&leader));
        }
        Listed { degrees: own_degrees, edges }
    }

    /// Replaces each supernode in `tree` by its own complete tree.
    pub(super) fn graft_all(tree: &mut PartialTree<C>, solved: Vec<(Self, PartialTree<C>)>) {
        // First, so that each leader knows where its supernode hangs.
        for (Self { nodes, members, .. }, subtree) in &solved {
            for (&branch, &host) in nodes.iter().zip(&subtree.parent).skip(*members) {
                tree.parent[branch] = nodes[host];
            }
        }
        for (supernode, subtree) in solved {
            supernode.graft_members(tree, subtree);
        }
    }

    fn graft_members(&self, tree: &mut PartialTree<C>, mut subtree: PartialTree<C>) {
        if self.has_branch_above {
            subtree.hang_from(subtree.parent[self.nodes.len()]);
        }
        let leader = self.nodes[LEADER];
        let upward = (tree.parent[leader], tree.weight[leader]);
        for (place, &member) in self.nodes[..self.members].iter().enumerate() {
            (tree.parent[member], tree.weight[member]) = match subtree.parent[place] {
                Node::NONE => upward,
                above => (self.nodes[above], subtree.weight[place]),
            };
        }
    }
}

/// Joins each node to one more, by what `edges` leave of its degree.
fn add_edges_upward<C: Count>(edges: &mut EdgeList<C>, degrees: Vec<C>) {
    let mut upward = degrees;
    for &(u, v, weight) in edges.iter() {
        upward[u] -= weight;
        upward[v] -= weight;
    }
    let above = Node::new(upward.len());
    let left = Node::range(0..upward.len()).zip(upward).filter(|it| it.1 > C::ZERO);
    edges.extend(left.map(|(node, weight)| (node, above, weight)));
}

/// The supernodes while their graphs are being filled.
struct Layout<C> {
    supernodes: Vec<Supernode<C>>,
    /// For a leader, its supernode's position, if it has several members.
    led_by: Vec<Option<u32>>,
    /// Each node's place in the graph of its parent's supernode.
    places: Vec<Node>,
}

impl<C: Count> Layout<C> {
    fn new(tree: &PartialTree<C>, members: usize) -> Self {
        let nodes = tree.parent.len();
        let mut layout =
            Self { supernodes: Vec::new(), led_by: vec![None; nodes], places: vec![LEADER; nodes] };
        let is_follower = |node: Node| node.index() < members && !tree.is_leader(node);
        for follower in tree.nodes().filter(|&node| is_follower(node)) {
            let leader = tree.parent[follower];
            if layout.led_by[leader].is_none() {
                layout.open(leader, tree.parent[leader] != Node::NONE);
            }
            if let Some(supernode) = layout.add_child(leader, follower) {
                supernode.members += 1;
            }
        }
        for branch in tree.nodes().filter(|&it| !is_follower(it) && tree.parent[it] != Node::NONE) {
            if let Some(supernode) = layout.add_child(tree.parent[branch], branch) {
                supernode.has_branches_below |= tree.is_leader(branch);
            }
        }
        layout
    }

    fn open(&mut self, leader: Node, has_branch_above: bool) {
        self.led_by[leader] = Some(self.supernodes.len() as u32);
        self.supernodes.push(Supernode {
            nodes: vec![leader],
            members: 1,
            has_branch_above,
            has_branches_below: false,
            edges: Vec::new(),
        });
    }

    /// Lists `child` in the supernode of `leader`, and returns that, unless the leader is alone.
    fn add_child(&mut self, leader: Node, child: Node) -> Option<&mut Supernode<C>> {
        let supernode = &mut self.supernodes[self.led_by[leader]? as usize];
        self.places[child] = Node::new(supernode.nodes.len());
        supernode.nodes.push(child);
        Some(supernode)
    }
}
