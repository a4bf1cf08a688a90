//! A partition of one level: while it is being improved, and afterwards.

use super::capacity::{Capacities, Loads, Size};
use super::level::LevelGraph;
use super::objective::{Gains, Move};
use crate::collections::{Assignment, Node};

/// A finished partition, with its quality.
#[derive(Clone)]
pub(super) struct Solution {
    pub(super) parts: Vec<u32>,
    pub(super) score: Score,
}

impl Solution {
    pub(super) fn is_legal(&self) -> bool {
        self.score.strays == 0 && self.score.violation == 0
    }

    /// The better of two, or the first if they tie.
    pub(super) fn better(self, other: Self) -> Self {
        if other.score < self.score { other } else { self }
    }
}

/// Lower is better, and meeting the limits comes before a light cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// The pieces of parts beyond one each, if parts must be connected.
    pub(super) strays: usize,
    /// How far all parts together lie outside their capacities.
    pub(super) violation: Size,
    pub(super) cost: i64,
}

/// A partition that is being improved. Only [`assign`](Self::assign) may change it, which keeps the
/// loads and the gains true.
pub(super) struct Split<'a> {
    pub(super) graph: &'a LevelGraph,
    pub(super) parts: Vec<u32>,
    pub(super) loads: Loads<'a>,
    pub(super) gains: Gains<'a>,
}

impl<'a> Split<'a> {
    pub(super) fn new(graph: &'a LevelGraph, capacities: &'a Capacities, parts: Vec<u32>) -> Self {
        Self::with_boundary_among(graph, capacities, parts, graph.nodes())
    }

    /// The split of a finer graph that `parts` of its contraction stand for. Only the members of
    /// clusters on the boundary need a look.
    pub(super) fn project(
        graph: &'a LevelGraph,
        capacities: &'a Capacities,
        clusters: &Assignment,
        (parts, is_on_boundary): (&[u32], &[bool]),
    ) -> Self {
        let parts = clusters.of.iter().map(|&cluster| parts[cluster as usize]).collect();
        let candidates = graph.nodes().filter(|&node| is_on_boundary[clusters.node(node)]);
        Self::with_boundary_among(graph, capacities, parts, candidates)
    }

    fn with_boundary_among(
        graph: &'a LevelGraph,
        capacities: &'a Capacities,
        parts: Vec<u32>,
        candidates: impl Iterator<Item = Node>,
    ) -> Self {
        let loads = Loads::new((&graph.sizes, &graph.resources), capacities, &parts);
        let gains = Gains::new(graph, &parts, capacities.part_count(), candidates);
        Self { graph, parts, loads, gains }
    }

    /// This leaves out the strays, which take a pass over the graph [to count](Self::strays).
    #[inline]
    pub(super) fn score(&self) -> Score {
        Score { strays: 0, violation: self.loads.violation(), cost: self.gains.cost() }
    }

    pub(super) fn part_count(&self) -> usize {
        self.loads.part_count()
    }

    pub(super) fn part_numbers(&self) -> std::ops::Range<u32> {
        0..self.part_count() as u32
    }

    /// The connected pieces of all parts.
    pub(super) fn pieces(&self) -> Assignment {
        self.graph.pieces(&self.parts)
    }

    /// The number of pieces beyond one for each part.
    pub(super) fn strays(&self) -> usize {
        self.pieces().count - self.part_numbers().filter(|&part| self.loads.of(part) > 0).count()
    }

    /// For each node, whether it has an edge or a net to another part.
    pub(super) fn boundary_flags(&self) -> Vec<bool> {
        let mut is_on_boundary = vec![false; self.graph.node_count()];
        self.gains.boundary().for_each(|node| is_on_boundary[node] = true);
        is_on_boundary
    }

    /// The node's moves to the parts that it has an edge to. Only these keep such a part connected.
    #[inline]
    pub(super) fn moves_along_edges(&self, node: Node) -> impl Iterator<Item = Move> {
        let has_edge_to = move |to: u32| {
            self.graph.has_only_edges()
                || self.graph.arcs(node).iter().any(|arc| self.parts[arc.head] == to)
        };
        self.gains.moves(node).filter(move |it| has_edge_to(it.to))
    }

    /// Whether the node is free, and its part large enough without it.
    #[inline]
    pub(super) fn may_leave(&self, node: Node) -> bool {
        self.loads.can_spare(node, self.parts[node]) && self.graph.is_free(node)
    }

    /// The node's move of highest gain to a neighbouring part that it fits. Of two such parts, the one
    /// with more room wins.
    #[inline]
    pub(super) fn best_move(&self, node: Node) -> Option<Move> {
        self.gains.best_move(node, |to| self.loads.fits(node, to), |to| self.loads.room(to))
    }

    /// Moves a node to another part.
    pub(super) fn assign(&mut self, node: Node, to: u32) {
        let from = std::mem::replace(&mut self.parts[node], to);
        self.loads.record_move(node, from, to);
        self.gains.record_move(&self.parts, node, from);
    }

    /// Takes back moves, each a node with the part that it came from, from the last to the first.
    pub(super) fn undo(&mut self, moves: impl DoubleEndedIterator<Item = (Node, u32)>) {
        moves.rev().for_each(|(node, from)| self.assign(node, from));
    }
}
