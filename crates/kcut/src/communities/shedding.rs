//! Following a cascade, in which each piece that a cluster loses exposes the next.
//!
//! A new cut tree for each loss would take quadratic time. So nodes of low degree are peeled at once,
//! and larger pieces are sought by local flows from where the last ones came off.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use kcut_core::{Adjacency, Arc, Assignment, Edges, Node};
use kcut_cuts::{GrowingSink, Network};

use super::threshold::Threshold;

/// Local flows start once so many trees in a row have left most of a cluster together. Each such
/// tree doubles their reach.
const TREES_BEFORE_FLOWS: u32 = 3;

/// The largest class of a cluster, its *core*, as it loses pieces to new classes.
pub(super) struct Shedding {
    neighbours: Adjacency<u128>,
    classes: Assignment,
    core: u32,
    core_size: usize,
    /// The arcs of the largest other class, which is what the next losses may be like.
    largest_loss: usize,
    threshold: Threshold,
    level: u128,
    /// Each core node's degree within the core, and those that are no higher than the level.
    degrees: Vec<u128>,
    lightest: BinaryHeap<Reverse<(u128, Node)>>,
    /// The core nodes that have lost an edge, the latest last.
    exposed: Vec<Node>,
}

impl Shedding {
    /// Only cuts up to `level` that fail the test are made.
    pub(super) fn new(
        edges: &Edges,
        classes: Assignment,
        threshold: Threshold,
        level: u128,
    ) -> Self {
        let (neighbours, members) = (edges.adjacency(), classes.members());
        let core = (0..classes.count).max_by_key(|&class| members.get(class).len()).unwrap_or(0);
        let arcs =
            |class: usize| members.get(class).iter().map(|&node| neighbours.arcs(node).len()).sum();
        let largest_loss =
            (0..classes.count).filter(|&class| class != core).map(arcs).max().unwrap_or(0);
        let mut this = Self {
            core: core as u32,
            core_size: members.get(core).len(),
            largest_loss,
            threshold,
            level: level.min(threshold.need(edges.node_count())),
            degrees: vec![0; edges.node_count()],
            lightest: BinaryHeap::new(),
            exposed: Vec::new(),
            neighbours,
            classes,
        };
        for &node in members.get(core) {
            let degree = this.core_neighbours(node).map(|(_, weight)| weight).sum();
            this.set_degree(node, degree);
            if this.core_neighbours(node).count() < this.neighbours.arcs(node).len() {
                this.exposed.push(node);
            }
        }
        this
    }

    /// Returns the classes. The flows that find nothing may scan as much as the whole cluster has,
    /// and each loss pays for the nodes that it exposes.
    pub(super) fn run(mut self, lopsided_trees: u32) -> Assignment {
        let arcs = self.neighbours.arc_count();
        let reach = self.largest_loss.saturating_mul(2_usize.saturating_pow(lopsided_trees));
        let mut misses_left =
            if lopsided_trees < TREES_BEFORE_FLOWS { 0 } else { arcs / reach.max(1) };
        let mut sink = GrowingSink::default();
        self.peel();
        while misses_left > 0
            && let Some(node) = self.exposed.pop()
        {
            if !self.is_in_core(node) {
                continue;
            }
            let waiting = self.exposed.len();
            match self.light_side(&mut sink, node, reach) {
                Some(side) => self.shed(&side),
                None => misses_left -= 1,
            }
            self.peel();
            misses_left += self.exposed.len() - waiting;
        }
        self.classes
    }

    /// Lighter cuts than this are made.
    fn limit(&self) -> u128 {
        self.threshold.need(self.core_size).min(self.level.saturating_add(1))
    }

    fn peel(&mut self) {
        while let Some(&Reverse((degree, node))) = self.lightest.peek()
            && degree < self.limit()
        {
            self.lightest.pop();
            if self.is_in_core(node) {
                self.shed(&[node]);
            }
        }
    }

    /// A light cut between `source` and all of the core beyond a ball of `reach` arcs.
    fn light_side(
        &self,
        sink: &mut GrowingSink<u128>,
        source: Node,
        reach: usize,
    ) -> Option<Vec<Node>> {
        let (ball, places) = self.ball(source, reach)?;
        let (outside, mut edges) = (Node::new(ball.len()), Vec::new());
        for (place, &node) in Node::range(0..ball.len()).zip(&ball) {
            let mut outward = 0;
            for (other, weight) in self.core_neighbours(node) {
                match places.get(&other) {
                    Some(&other) if other < place => edges.push((other, place, weight)),
                    Some(_) => {}
                    None => outward += weight,
                }
            }
            edges.push((place, outside, outward));
        }
        sink.load(Network::new(
            ball.len() + 1,
            edges.iter().copied().filter(|&(_, _, weight)| weight > 0),
        ));
        sink.absorb(outside);
        let side = sink.flow(Node(0), self.limit())?.side;
        Some(side.into_iter().map(|place| ball[place]).collect())
    }

    /// The nearest core nodes that have `reach` arcs together, and the place of each.
    fn ball(&self, source: Node, reach: usize) -> Option<(Vec<Node>, HashMap<Node, Node>)> {
        let arcs = |node: Node| self.neighbours.arcs(node).len();
        let (mut ball, mut places) = (vec![source], HashMap::from([(source, Node(0))]));
        let (mut room, mut next) = (reach.checked_sub(arcs(source))?, 0);
        while let Some(&node) = ball.get(next) {
            for (other, _) in self.core_neighbours(node) {
                if arcs(other) <= room && !places.contains_key(&other) {
                    room -= arcs(other);
                    places.insert(other, Node::new(ball.len()));
                    ball.push(other);
                }
            }
            next += 1;
        }
        Some((ball, places))
    }

    fn shed(&mut self, side: &[Node]) {
        side.iter().for_each(|&node| self.classes.of[node] = self.classes.count as u32);
        self.classes.count += 1;
        self.core_size -= side.len();
        for &node in side {
            for Arc { head: other, weight } in Vec::from_iter(self.neighbours.arcs(node)) {
                if self.is_in_core(other) {
                    self.set_degree(other, self.degrees[other] - weight);
                    self.exposed.push(other);
                }
            }
        }
    }

    fn set_degree(&mut self, node: Node, degree: u128) {
        self.degrees[node] = degree;
        if degree <= self.level {
            self.lightest.push(Reverse((degree, node)));
        }
    }

    fn is_in_core(&self, node: Node) -> bool {
        self.classes.of[node] == self.core
    }

    fn core_neighbours(&self, node: Node) -> impl Iterator<Item = (Node, u128)> {
        self.neighbours
            .arcs(node)
            .map(|arc| (arc.head, arc.weight))
            .filter(|&(other, _)| self.is_in_core(other))
    }
}
