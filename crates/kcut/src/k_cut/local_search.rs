//! Local search on a partition: peeling, moving nodes, and trading one part for another.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kcut_core::{Assignment, Edges, Node};
use kcut_cuts::{Count, Network, with_count_for};

use super::attempt::{Attempt, Stop};

/// The cost of setting up for each node and edge, and of one heap operation. An arc scan costs 1.
const SETUP_STEPS: usize = 4;
const HEAP_STEPS: usize = 8;

/// Splits `start` until it has k parts, offers it after each round that makes it lighter, and returns it.
///
/// `lift` turns a partition of `edges` into one of the whole graph.
pub(super) fn improve(
    edges: &Edges,
    start: Assignment,
    attempt: &mut Attempt<'_>,
    lift: impl Fn(&Assignment) -> Assignment,
) -> Result<Assignment, Stop> {
    attempt.spend(SETUP_STEPS * edges.size())?;
    with_count_for!(edges, C => {
        let network = Network::<C>::of(edges);
        let mut parts = Parts::new(&network, start, attempt.k());
        loop {
            let weight = parts.weight;
            attempt.offer(weight, || lift(&parts.assignment))?;
            attempt.spend(std::mem::take(&mut parts.steps) + edges.node_count())?;
            parts.move_nodes();
            parts.trade_parts();
            if parts.weight == weight {
                return Ok(parts.assignment);
            }
        }
    })
}

struct Parts<'a, C> {
    network: &'a Network<C>,
    assignment: Assignment,
    sizes: Vec<u32>,
    weight: u128,
    /// The weight from each node to the rest of its part, which is the cost of peeling it off.
    inner: Vec<C>,
    /// Has each node under a key that is at most its `inner`, or else the node is alone.
    cheapest: BinaryHeap<Reverse<(C, Node)>>,
    /// Scratch: the weight from some nodes to each part, and the parts for which it is not 0.
    pull: Vec<u128>,
    pulling: Vec<u32>,
    steps: usize,
}

impl<'a, C: Count> Parts<'a, C> {
    fn new(network: &'a Network<C>, start: Assignment, k: usize) -> Self {
        let (mut sizes, mut boundaries) = (vec![0; k], 0);
        let weigh = |node: Node| {
            sizes[start.of[node] as usize] += 1;
            let own = network.arcs(node).filter(|arc| start.of[arc.head] == start.of[node]);
            let inner: C = own.map(|arc| arc.residual).sum();
            boundaries += (network.outflow_limit(node) - inner).wide();
            inner
        };
        let inner: Vec<C> = network.nodes().map(weigh).collect();
        let first_new = start.count as u32;
        let mut parts = Self {
            network,
            assignment: Assignment { count: k, ..start },
            sizes,
            weight: boundaries / 2,
            cheapest: network.nodes().map(|node| Reverse((inner[node], node))).collect(),
            inner,
            pull: vec![0; k],
            pulling: Vec::new(),
            steps: 0,
        };
        for part in first_new..k as u32 {
            if let Some(node) = parts.cheapest_to_peel() {
                parts.assign(node, part);
            }
        }
        parts
    }

    /// Moves each node to the part that pulls it hardest.
    fn move_nodes(&mut self) {
        for node in self.network.nodes() {
            let inner = self.inner[node];
            if !self.is_alone(node)
                && self.network.outflow_limit(node) - inner > inner
                && let Some((pull, part)) = self.strongest_neighbour(&[node])
                && pull > inner.wide()
            {
                self.assign(node, part);
            }
        }
    }

    /// Merges each part into a neighbour, if peeling a node in its place costs less than that saves.
    fn trade_parts(&mut self) {
        let members = self.assignment.members();
        for (part, nodes) in (0..).zip(members.iter()) {
            let is_intact = nodes.len() == self.sizes[part as usize] as usize
                && nodes.iter().all(|&node| self.assignment.of[node] == part);
            // A merger is tried from its smaller part.
            if !is_intact || 2 * nodes.len() > self.inner.len() {
                continue;
            }
            let Some((saving, host)) = self.strongest_neighbour(nodes) else { continue };
            if self.cheapest_to_peel().is_some_and(|node| self.inner[node].wide() >= saving) {
                continue;
            }
            nodes.iter().for_each(|&node| self.assign(node, host));
            match self.cheapest_to_peel().filter(|&node| self.inner[node].wide() < saving) {
                Some(node) => self.assign(node, part),
                None => nodes.iter().for_each(|&node| self.assign(node, part)),
            }
        }
    }

    /// The other part that `nodes`, all of one part, have the most weight to, after that weight.
    fn strongest_neighbour(&mut self, nodes: &[Node]) -> Option<(u128, u32)> {
        for &node in nodes {
            self.steps += self.network.fanout(node);
            for arc in self.network.arcs(node) {
                let part = self.assignment.of[arc.head];
                if part != self.assignment.of[node] {
                    if self.pull[part as usize] == 0 {
                        self.pulling.push(part);
                    }
                    self.pull[part as usize] += arc.residual.wide();
                }
            }
        }
        self.pulling
            .drain(..)
            .map(|part| (std::mem::take(&mut self.pull[part as usize]), part))
            .max()
    }

    fn cheapest_to_peel(&mut self) -> Option<Node> {
        while let Some(&Reverse((key, node))) = self.cheapest.peek() {
            if key == self.inner[node] && !self.is_alone(node) {
                return Some(node);
            }
            self.cheapest.pop();
            self.steps += HEAP_STEPS;
            if key < self.inner[node] {
                self.cheapest.push(Reverse((self.inner[node], node)));
            }
        }
        None
    }

    fn assign(&mut self, node: Node, part: u32) {
        let old = std::mem::replace(&mut self.assignment.of[node], part);
        self.sizes[old as usize] -= 1;
        self.sizes[part as usize] += 1;
        self.weight += std::mem::take(&mut self.inner[node]).wide();
        self.steps += 2 * self.network.fanout(node);
        for arc in self.network.arcs(node) {
            if self.assignment.of[arc.head] == old {
                self.inner[arc.head] -= arc.residual;
                self.cheapest.push(Reverse((self.inner[arc.head], arc.head)));
            } else if self.assignment.of[arc.head] == part {
                self.inner[arc.head] += arc.residual;
                self.inner[node] += arc.residual;
                if self.sizes[part as usize] == 2 {
                    self.cheapest.push(Reverse((self.inner[arc.head], arc.head)));
                }
            }
        }
        self.weight -= self.inner[node].wide();
        self.cheapest.push(Reverse((self.inner[node], node)));
    }

    fn is_alone(&self, node: Node) -> bool {
        self.sizes[self.assignment.of[node] as usize] == 1
    }
}
