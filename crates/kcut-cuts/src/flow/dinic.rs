//! Dinic's algorithm (1970) on integers of any length, for the cuts that 128 bits cannot settle.

use kcut_core::{ArcId, Buckets, Node};
use num_bigint::BigUint;
use num_traits::Zero;

const UNREACHED: u32 = u32::MAX;

/// For each node, whether every minimum cut has it on the side of `s`. Takes O(n²m) additions.
pub(super) fn long_min_cut(
    nodes: usize,
    edges: impl Iterator<Item = ([Node; 2], BigUint)>,
    s: Node,
    t: Node,
) -> Vec<bool> {
    let mut network = LongNetwork::new(nodes, edges);
    loop {
        let levels = network.levels_from(s);
        if levels[t] == UNREACHED {
            return levels.iter().map(|&level| level != UNREACHED).collect();
        }
        network.send_blocking_flow(&levels, s, t);
    }
}

/// A network whose residuals have no fixed width. Edge `i` is the arcs `2i` and `2i + 1`.
struct LongNetwork {
    heads: Vec<Node>,
    residuals: Vec<BigUint>,
    arcs_from: Buckets<ArcId>,
}

fn twin(arc: ArcId) -> ArcId {
    ArcId(arc.0 ^ 1)
}

impl LongNetwork {
    fn new(nodes: usize, edges: impl Iterator<Item = ([Node; 2], BigUint)>) -> Self {
        let (mut heads, mut residuals) = (Vec::new(), Vec::new());
        for (ends, weight) in edges {
            heads.extend(ends);
            residuals.extend([weight.clone(), weight]);
        }
        let by_tail = ArcId::range(0..heads.len()).map(|arc| (heads[twin(arc)].index(), arc));
        Self { arcs_from: Buckets::new(nodes, by_tail), heads, residuals }
    }

    /// Each node's distance from `s` over arcs that have room.
    fn levels_from(&self, s: Node) -> Vec<u32> {
        let mut levels = vec![UNREACHED; self.arcs_from.len()];
        let mut queue = std::collections::VecDeque::from([s]);
        levels[s] = 0;
        while let Some(tail) = queue.pop_front() {
            for &arc in self.arcs_from.get(tail.index()) {
                let head = self.heads[arc];
                if levels[head] == UNREACHED && !self.residuals[arc].is_zero() {
                    levels[head] = levels[tail] + 1;
                    queue.push_back(head);
                }
            }
        }
        levels
    }

    /// Augments along shortest paths until none is left, by one depth-first search.
    fn send_blocking_flow(&mut self, levels: &[u32], s: Node, t: Node) {
        let mut tried = vec![0; levels.len()];
        let mut path: Vec<ArcId> = Vec::new();
        loop {
            let tail = path.last().map_or(s, |&arc| self.heads[arc]);
            if tail == t {
                self.augment(&mut path);
            } else if let Some(&arc) = self.arcs_from.get(tail.index()).get(tried[tail]) {
                if levels[self.heads[arc]] == levels[tail] + 1 && !self.residuals[arc].is_zero() {
                    path.push(arc);
                } else {
                    tried[tail] += 1;
                }
            } else if let Some(dead_end) = path.pop() {
                tried[self.heads[twin(dead_end)]] += 1;
            } else {
                return;
            }
        }
    }

    /// Fills the path, and cuts it back to before its first full arc.
    fn augment(&mut self, path: &mut Vec<ArcId>) {
        let narrowest = (0..path.len()).min_by_key(|&place| &self.residuals[path[place]]);
        let Some(narrowest) = narrowest else { return };
        let amount = self.residuals[path[narrowest]].clone();
        for &arc in path.iter() {
            self.residuals[arc] -= &amount;
            self.residuals[twin(arc)] += &amount;
        }
        path.truncate(narrowest);
    }
}
