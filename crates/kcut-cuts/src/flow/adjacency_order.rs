//! Lower bounds on connectivity that need no flow (Nagamochi and Ibaraki, 1992).
//!
//! Scan the nodes in *maximum adjacency order*: the next is the one with the most weight to those
//! already scanned. When an edge brings that weight of its far end to r, its two ends are
//! r-connected. Weights above the level of interest may count alike (Henzinger, Noe and Schulz, 2019).

use std::collections::BinaryHeap;

use kcut_core::{DisjointSets, Edges, Node};

use super::{Count, Network, with_count_for};

/// Joins some of the pairs that no cut lighter than `level` separates, in O(m log n) time.
pub(crate) fn join_well_connected(edges: &Edges, level: u128, sets: &mut DisjointSets) {
    with_count_for!(edges, C => scan(&Network::<C>::of(edges), level, sets));
}

fn scan<C: Count>(network: &Network<C>, level: u128, sets: &mut DisjointSets) {
    let mut queue = Queue::new(network.node_count());
    for _ in network.nodes() {
        let Some(node) = queue.pop() else { break };
        for arc in network.arcs(node) {
            if !queue.is_scanned[arc.head] && queue.attach(arc.head, arc.residual, level) {
                sets.join(arc.head, node);
            }
        }
    }
}

/// The nodes that have yet to be scanned.
struct Queue<C> {
    is_scanned: Vec<bool>,
    /// Each node's weight to the scanned ones.
    attachment: Vec<C>,
    /// Those whose attachment has reached the level come first, in any order.
    at_level: Vec<Node>,
    /// The others, each perhaps under several attachments that it has had.
    below_level: BinaryHeap<(C, Node)>,
    /// The nodes whose attachment has risen since the heap was last needed. Most never go there.
    risen: Vec<Node>,
    has_risen: Vec<bool>,
    /// All nodes before this one are scanned.
    first_unscanned: usize,
}

impl<C: Count> Queue<C> {
    fn new(nodes: usize) -> Self {
        Self {
            is_scanned: vec![false; nodes],
            attachment: vec![C::ZERO; nodes],
            at_level: Vec::new(),
            below_level: BinaryHeap::new(),
            risen: Vec::new(),
            has_risen: vec![false; nodes],
            first_unscanned: 0,
        }
    }

    /// Adds to a node's attachment. True if that is now at the level or above.
    #[inline]
    fn attach(&mut self, node: Node, weight: C, level: u128) -> bool {
        if self.attachment[node].wide() >= level {
            return true;
        }
        self.attachment[node] += weight;
        let is_at_level = self.attachment[node].wide() >= level;
        if is_at_level {
            self.at_level.push(node);
        } else if !self.has_risen[node] {
            self.has_risen[node] = true;
            self.risen.push(node);
        }
        is_at_level
    }

    fn pop(&mut self) -> Option<Node> {
        let node = self
            .at_level
            .pop()
            .or_else(|| self.most_attached())
            .or_else(|| self.start_component())?;
        self.is_scanned[node] = true;
        Some(node)
    }

    fn most_attached(&mut self) -> Option<Node> {
        for node in self.risen.drain(..).filter(|&node| !self.is_scanned[node]) {
            self.has_risen[node] = false;
            self.below_level.push((self.attachment[node], node));
        }
        std::iter::from_fn(|| self.below_level.pop())
            .map(|(_, node)| node)
            .find(|&node| !self.is_scanned[node])
    }

    fn start_component(&mut self) -> Option<Node> {
        self.first_unscanned +=
            self.is_scanned[self.first_unscanned..].iter().position(|it| !it)?;
        Some(Node::new(self.first_unscanned))
    }
}
