//! A partition of one level: while it is being improved, and afterwards.

use hashbrown::HashSet;
use kcut_core::{Assignment, Node};

use super::contacts::Contacts;
use super::level::LevelGraph;
use super::limits::{Limits, Loads, Size};
use super::objective::{Gains, Move};

/// Updating the gains along one arc takes about as long as counting so many afresh.
const COST_OF_UPDATE: usize = 6;
const COST_OF_LARGE_UPDATE: usize = 40;
const COST_OF_HUGE_UPDATE: usize = 200;

/// A finished partition, with its quality.
#[derive(Clone)]
pub(crate) struct Solution {
    pub(crate) parts: Vec<u32>,
    pub(crate) score: Score,
}

impl Solution {
    pub(crate) fn is_legal(&self) -> bool {
        self.score.is_legal()
    }

    /// The better of two, or the first if they tie.
    pub(crate) fn better(self, other: Self) -> Self {
        if other.score < self.score { other } else { self }
    }
}

/// Lower is better, and meeting the limits comes before a light cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// The pieces of parts beyond one each, if parts must be connected.
    pub(crate) strays: usize,
    /// How far all parts together lie outside their capacities, and a penalty for each clash.
    pub(crate) violation: Size,
    pub(crate) cost: i64,
}

impl Score {
    pub(crate) fn is_legal(self) -> bool {
        self.strays == 0 && self.violation == 0
    }
}

/// A partition that is being improved. Only its methods may change it, which keep the loads and the
/// gains true.
pub(crate) struct Split<'a> {
    pub(crate) graph: &'a LevelGraph,
    pub(crate) limits: &'a Limits,
    pub(crate) parts: Vec<u32>,
    pub(crate) loads: Loads<'a>,
    pub(crate) gains: Gains<'a>,
    /// These are kept only for the steps that need them.
    pub(crate) contacts: Contacts,
}

impl<'a> Split<'a> {
    pub(crate) fn new(graph: &'a LevelGraph, limits: &'a Limits, parts: Vec<u32>) -> Self {
        Self::with_boundary_among(graph, limits, parts, |_| true)
    }

    /// The split of a finer graph that `parts` of its contraction stand for. Only the members of
    /// clusters on the boundary need a look.
    pub(crate) fn project(
        graph: &'a LevelGraph,
        limits: &'a Limits,
        clusters: &Assignment,
        (parts, is_on_boundary): (&[u32], &[bool]),
    ) -> Self {
        let parts = clusters.of.iter().map(|&cluster| parts[cluster as usize]).collect();
        let is_candidate = |node: Node| is_on_boundary[clusters.node(node)];
        Self::with_boundary_among(graph, limits, parts, is_candidate)
    }

    fn with_boundary_among(
        graph: &'a LevelGraph,
        limits: &'a Limits,
        parts: Vec<u32>,
        is_candidate: impl Fn(Node) -> bool + Copy + Send + Sync,
    ) -> Self {
        let loads = Loads::new((&graph.sizes, &graph.resources), &graph.affinities, limits, &parts);
        let gains = Gains::new(graph, &parts, limits.part_count(), is_candidate);
        Self { graph, limits, parts, loads, gains, contacts: Contacts::default() }
    }

    /// This leaves out the strays, which take a pass over the graph to count.
    #[inline]
    pub(crate) fn score(&self) -> Score {
        Score { strays: 0, violation: self.loads.violation(), cost: self.gains.cost() }
    }

    /// The score in every limit.
    pub(crate) fn full_score(&self) -> Score {
        Score { strays: if self.limits.connected { self.strays() } else { 0 }, ..self.score() }
    }

    pub(crate) fn into_solution(self) -> Solution {
        Solution { score: self.full_score(), parts: self.parts }
    }

    pub(crate) fn part_count(&self) -> usize {
        self.loads.part_count()
    }

    pub(crate) fn part_numbers(&self) -> std::ops::Range<u32> {
        0..self.part_count() as u32
    }

    /// The connected pieces of all parts.
    pub(crate) fn pieces(&self) -> Assignment {
        self.graph.pieces(&self.parts)
    }

    /// The nodes that these reach within their part, without passing any that are `reached` already. It adds
    /// them to that set.
    pub(crate) fn piece_around(&self, nodes: &[Node], reached: &mut HashSet<Node>) -> Vec<Node> {
        let mut piece = Vec::from_iter(nodes.iter().copied().filter(|&node| reached.insert(node)));
        let mut next = 0;
        while let Some(&node) = piece.get(next) {
            let heads = self.graph.arcs(node).map(|arc| arc.head);
            piece.extend(
                heads.filter(|&head| self.parts[head] == self.parts[node] && reached.insert(head)),
            );
            next += 1;
        }
        piece
    }

    /// The number of pieces beyond one for each part.
    pub(crate) fn strays(&self) -> usize {
        self.pieces().count - self.part_numbers().filter(|&part| self.loads.of(part) > 0).count()
    }

    /// The weight that joins each part to the others. Only edges may count.
    pub(crate) fn borders(&self) -> Vec<i64> {
        let mut borders = vec![0; self.part_count()];
        for node in self.gains.boundary() {
            let own = self.parts[node];
            borders[own as usize] +=
                i64::from(self.graph.degrees[node]) - self.gains.attachment(node, own);
        }
        borders
    }

    /// Whether fewer than half of the nodes lie on the boundary, as on a mesh. On a large level, that must go for
    /// the arcs too, since a few hubs may have nearly all of them.
    pub(crate) fn has_thin_boundary(&self) -> bool {
        let (graph, boundary) = (self.graph, self.gains.boundary());
        let arcs = || boundary.clone().map(|node| graph.arcs(node).len()).sum::<usize>();
        2 * boundary.clone().count() < graph.node_count()
            && (!graph.is_large() || 2 * arcs() < graph.work())
    }

    /// For each node, whether it has an edge or a net to another part.
    pub(crate) fn boundary_flags(&self) -> Vec<bool> {
        let mut is_on_boundary = vec![false; self.graph.node_count()];
        self.gains.boundary().for_each(|node| is_on_boundary[node] = true);
        is_on_boundary
    }

    /// The node's moves to the parts that it has an edge to. Only these keep such a part connected.
    #[inline]
    pub(crate) fn moves_along_edges(&self, node: Node) -> impl Iterator<Item = Move> {
        let has_edge_to = move |to: u32| {
            self.graph.has_only_edges()
                || self.graph.arcs(node).any(|arc| self.parts[arc.head] == to)
        };
        self.gains.moves(node).filter(move |it| has_edge_to(it.to))
    }

    /// Whether the node is free, and its part large enough without it.
    #[inline]
    pub(crate) fn may_leave(&self, node: Node) -> bool {
        self.loads.can_spare(node, self.parts[node]) && self.graph.is_free(node)
    }

    /// Whether it is the last node of a part that must not be empty.
    #[inline]
    pub(crate) fn is_indispensable(&self, node: Node) -> bool {
        !self.limits.may_be_empty && self.loads.size_of(node) == self.loads.of(self.parts[node])
    }

    /// The node's move of highest gain to a neighbouring part that it fits. Of two such parts, the one
    /// with more room wins.
    #[inline]
    pub(crate) fn best_move(&self, node: Node) -> Option<Move> {
        self.gains.best_move(node, |to| self.loads.fits(node, to), |to| self.loads.room(to))
    }

    /// Moves a node to another part.
    pub(crate) fn assign(&mut self, node: Node, to: u32) {
        let from = self.place(node, to);
        self.gains.record_move(&self.parts, node, from);
    }

    /// Makes the moves in turn, each a node with a part. After many, it is quicker to count all gains
    /// afresh than to keep them up to date, and threads can share that.
    pub(crate) fn assign_all(&mut self, moves: impl Iterator<Item = (Node, u32)> + Clone) {
        let arcs: usize = moves.clone().map(|(node, _)| self.graph.arcs(node).len()).sum();
        let cost_per_arc = match self.graph {
            graph if graph.is_huge() => COST_OF_HUGE_UPDATE,
            graph if graph.is_large() => COST_OF_LARGE_UPDATE,
            _ => COST_OF_UPDATE,
        };
        if arcs * cost_per_arc < self.graph.work() {
            moves.for_each(|(node, to)| self.assign(node, to));
        } else {
            moves.for_each(|(node, to)| _ = self.place(node, to));
            self.gains.recount(&self.parts);
        }
    }

    /// Moves every node to its entry of `parts`.
    pub(crate) fn become_like(&mut self, parts: &[u32]) {
        let moves = self.graph.nodes().map(|node| (node, parts[node]));
        let moves = Vec::from_iter(moves.filter(|&(node, to)| self.parts[node] != to));
        self.assign_all(moves.into_iter());
    }

    /// Moves a node, but leaves the gains as they were until the move is [settled](Self::settle).
    /// Returns the part that it left.
    #[inline]
    pub(crate) fn place(&mut self, node: Node, to: u32) -> u32 {
        let from = std::mem::replace(&mut self.parts[node], to);
        self.loads.record_move(node, from, to);
        if self.contacts.are_kept() {
            self.contacts.record_move(self.graph, &self.parts, node, from);
        }
        from
    }

    /// Lets the gains catch up with the nodes that were placed, each once and from this part.
    pub(crate) fn settle(&mut self, placed: &[(Node, u32)]) {
        let moves =
            Vec::from_iter(placed.iter().map(|&(node, from)| (node, self.place(node, from))));
        self.assign_all(moves.into_iter());
    }

    /// Takes back moves, each a node with the part that it came from, from the last to the first.
    pub(crate) fn undo(&mut self, moves: impl DoubleEndedIterator<Item = (Node, u32)>) {
        moves.rev().for_each(|(node, from)| self.assign(node, from));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{self, recount};

    /// Every node's moves, in order.
    fn all_moves(split: &Split<'_>) -> Vec<(Node, u32, i64)> {
        let of = |node| split.gains.moves(node).map(move |it| (node, it.to, it.gain));
        let mut moves = Vec::from_iter(split.graph.nodes().flat_map(of));
        moves.sort_unstable();
        moves
    }

    #[test]
    fn moves_in_bulk_leave_the_gains_that_single_moves_do() {
        for mut sample in samples::all().chain(samples::placements()) {
            let goal = sample.scattered();
            let [mut singly, mut together, mut late] =
                [(); 3].map(|()| sample.split(sample.stripes.clone()));
            // The first batch is too small for a recount, and the third follows one.
            for batch in [0..20, 20..1200, 1200..1220] {
                let moves = Node::range(batch).map(|node| (node, goal[node]));
                let moves = moves.filter(|&(node, to)| sample.stripes[node] != to);
                moves.clone().for_each(|(node, to)| singly.assign(node, to));
                together.assign_all(moves.clone());
                let placed = Vec::from_iter(moves.map(|(node, to)| (node, late.place(node, to))));
                late.settle(&placed);

                assert_eq!(singly.score().cost, recount(&sample.graph, &singly.parts));
                for split in [&together, &late] {
                    assert_eq!((&split.parts, split.score()), (&singly.parts, singly.score()));
                    assert_eq!(all_moves(split), all_moves(&singly));
                }
            }
        }
    }

    #[test]
    fn the_best_move_has_the_highest_gain() {
        for mut sample in samples::all().chain(samples::placements()) {
            let scattered = sample.scattered();
            let gains = sample.split(scattered).gains;
            for node in sample.graph.nodes() {
                let highest = |allowed: fn(u32) -> bool| {
                    gains.moves(node).filter(|it| allowed(it.to)).map(|it| it.gain).max()
                };
                let gain_of = |it: Move| gains.gain(node, it.to);
                let is_even = |to: u32| to.is_multiple_of(2);
                assert_eq!(gains.best_of_all_moves(node).map(gain_of), highest(|_| true));
                assert_eq!(gains.best_move(node, is_even, |_| 0).map(gain_of), highest(is_even));
            }
        }
    }
}
