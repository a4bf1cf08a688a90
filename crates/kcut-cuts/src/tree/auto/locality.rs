//! A numbering of the nodes in which neighbours tend to be close, whatever order they came in.
//!
//! It keeps a flow's nodes together in the cache. And members of equal degree take their turns in this
//! order, so that each finds the sink next door.
//!
//! The nodes come in small balls, each grown breadth first, and the balls come depth first. One
//! breadth-first search would have several fronts. On a ring they take turns, and each flow would
//! fetch its outlets from the other front, all the way round.

use kcut_core::{Buckets, Node};

use super::listed::{Listed, renumber};
use super::turns::Ties;
use crate::flow::{Count, EdgeList};

const BALL_NODES: usize = 64;

/// A graph with more edges a node keeps its numbers. Finding new ones would cost more than they save.
const MOST_EDGES_PER_NODE: usize = 6;

/// So does a graph in which no numbering makes neighbours close, such as a random one. The test is
/// whether one node in this many closes a cycle in its ball, or lies in a ball that is a path.
const LOCAL_SHARE: usize = 8;

/// The test is taken when one node in this many has its number.
const SAMPLE_SHARE: usize = 8;

pub(super) struct Numbering {
    /// The node that has each number.
    pub(super) nodes: Vec<Node>,
    /// Each node's number.
    pub(super) numbers: Vec<Node>,
    /// The order of turns that suits these numbers.
    pub(super) ties: Ties,
}

impl Numbering {
    /// The numbering for a graph, and the graph in those numbers. No edge may weigh 0.
    pub(super) fn with_graph<C: Count>(nodes: usize, mut edges: EdgeList<C>) -> (Self, Listed<C>) {
        let is_sparse = edges.len() <= MOST_EDGES_PER_NODE * nodes;
        let arcs = edges.iter().flat_map(|&(u, v, _)| [(u.index(), v), (v.index(), u)]);
        let by_balls = is_sparse.then(|| Self::by_balls(&Buckets::new(nodes, arcs))).flatten();
        let numbering = match by_balls {
            Some(numbering) => {
                renumber(&mut edges, &numbering.numbers);
                numbering
            }
            None => {
                let same = || Node::range(0..nodes).collect();
                Self { nodes: same(), numbers: same(), ties: Ties::Scattered }
            }
        };
        (numbering, Listed::new(nodes, edges))
    }

    fn by_balls(neighbours: &Buckets<Node>) -> Option<Self> {
        let count = neighbours.len();
        let mut numbering = Self {
            nodes: Vec::with_capacity(count),
            numbers: vec![Node::NONE; count],
            ties: Ties::Neighbouring,
        };
        let mut centres: Vec<Node> = Node::range(0..count).rev().collect();
        let mut number_up_to = |target: usize| {
            let mut local_nodes = 0;
            while numbering.nodes.len() < target
                && let Some(centre) = centres.pop()
            {
                if numbering.numbers[centre] == Node::NONE {
                    local_nodes += numbering.add_ball(centre, neighbours, &mut centres);
                }
            }
            local_nodes
        };
        let sample = count / SAMPLE_SHARE;
        if number_up_to(sample) * LOCAL_SHARE < sample {
            return None;
        }
        number_up_to(count);
        Some(numbering)
    }

    /// Numbers the free nodes nearest to `centre`, and adds those just beyond them to `rim`. Returns how
    /// many of them are [local](LOCAL_SHARE).
    fn add_ball(&mut self, centre: Node, neighbours: &Buckets<Node>, rim: &mut Vec<Node>) -> usize {
        let (start, rim_before) = (self.nodes.len(), rim.len());
        self.add(centre);
        let (mut next, mut edges_inside) = (start, 0);
        while let Some(&node) = self.nodes.get(next) {
            for &neighbour in neighbours.get(node.index()) {
                if self.numbers[neighbour] != Node::NONE {
                    edges_inside +=
                        usize::from((start..next).contains(&self.numbers[neighbour].index()));
                } else if self.nodes.len() < start + BALL_NODES {
                    self.add(neighbour);
                } else {
                    rim.push(neighbour);
                }
            }
            next += 1;
        }
        let size = next - start;
        let is_path = size == BALL_NODES && rim.len() - rim_before <= 2;
        if is_path { size } else { edges_inside - (size - 1) }
    }

    fn add(&mut self, node: Node) {
        self.numbers[node] = Node::new(self.nodes.len());
        self.nodes.push(node);
    }
}
