//! A numbering of the nodes in which neighbours tend to be close, whatever order they came in.
//!
//! It keeps a flow's nodes together in the cache. And members of equal degree take their turns in this
//! order, so that each finds the sink next door.
//!
//! The nodes come in small balls, each grown breadth first, and the balls come depth first. One
//! breadth-first search would have several fronts. On a ring they take turns, and each flow would
//! fetch its outlets from the other front, all the way round.

use kcut_core::{Buckets, Node};

use super::turns::Ties;
use crate::flow::{Count, Network};

const BALL_NODES: usize = 64;

/// A graph with more edges a node keeps its numbers. Finding new ones would cost more than they save.
const MOST_EDGES_PER_NODE: usize = 6;

pub(super) struct Numbering {
    /// The node that has each number.
    pub(super) nodes: Vec<Node>,
    /// Each node's number.
    pub(super) numbers: Vec<Node>,
    /// The order of turns that suits these numbers.
    pub(super) ties: Ties,
}

impl Numbering {
    /// The numbering for a graph, and its network in those numbers.
    pub(super) fn with_network<C: Count>(
        nodes: usize,
        edge_count: usize,
        edges: impl Iterator<Item = (Node, Node, C)> + Clone + Sync,
    ) -> (Self, Network<C>) {
        if edge_count > MOST_EDGES_PER_NODE * nodes {
            let same = || Node::range(0..nodes).collect();
            let numbering = Self { nodes: same(), numbers: same(), ties: Ties::Scattered };
            return (numbering, Network::new(nodes, edges));
        }
        let present = edges.clone().filter(|&(_, _, weight)| weight > C::ZERO);
        let arcs = present.flat_map(|(u, v, _)| [(u.index(), v), (v.index(), u)]);
        let numbering = Self::by_balls(&Buckets::new(nodes, arcs));
        let numbers = &numbering.numbers;
        let network =
            Network::new(nodes, edges.map(|(u, v, weight)| (numbers[u], numbers[v], weight)));
        (numbering, network)
    }

    fn by_balls(neighbours: &Buckets<Node>) -> Self {
        let count = neighbours.len();
        let mut numbering = Self {
            nodes: Vec::with_capacity(count),
            numbers: vec![Node::NONE; count],
            ties: Ties::Neighbouring,
        };
        let mut centres: Vec<Node> = Node::range(0..count).rev().collect();
        while numbering.nodes.len() < count
            && let Some(centre) = centres.pop()
        {
            if numbering.numbers[centre] == Node::NONE {
                numbering.add_ball(centre, neighbours, &mut centres);
            }
        }
        numbering
    }

    /// Numbers the free nodes nearest to `centre`, and adds those just beyond them to `rim`.
    fn add_ball(&mut self, centre: Node, neighbours: &Buckets<Node>, rim: &mut Vec<Node>) {
        let start = self.nodes.len();
        self.add(centre);
        let mut next = start;
        while let Some(&node) = self.nodes.get(next) {
            for &neighbour in neighbours.get(node.index()) {
                if self.numbers[neighbour] != Node::NONE {
                    continue;
                }
                if self.nodes.len() < start + BALL_NODES {
                    self.add(neighbour);
                } else {
                    rim.push(neighbour);
                }
            }
            next += 1;
        }
    }

    fn add(&mut self, node: Node) {
        self.numbers[node] = Node::new(self.nodes.len());
        self.nodes.push(node);
    }
}
