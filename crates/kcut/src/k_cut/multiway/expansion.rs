//! Expansion moves (Boykov, Veksler and Zabih, 2001): one flow finds the free nodes that lighten the
//! cut most by going over to one part.

use std::collections::VecDeque;

use kcut_core::{Adjacency, Arc, Buckets, Node};

use super::flows::{FLOW_STEPS, Flows};
use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};

/// Expansion stops when a round over all parts gains nothing, or after this many.
const MAX_ROUNDS: usize = 20;

/// The parts of one round look at the graph so many times in all. If there are more parts than
/// that, each looks only at the nodes that are nearest to it.
const LOOKS_PER_ROUND: usize = 32;

/// A cut that is being improved.
struct Expansion {
    k: usize,
    neighbours: Adjacency<u128>,
    part_of: Vec<u32>,
    /// The nodes that may move in this step, and the place among them of each that is.
    candidates: Vec<Node>,
    places: Vec<Node>,
}

impl Flows {
    /// Lets each part of the best cut in turn take the free nodes that lighten it most.
    pub(super) fn expand(
        &mut self,
        problem: &Subproblem,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        let mut expansion = Expansion {
            k: problem.k,
            neighbours: problem.edges.adjacency(),
            part_of: problem.best_parts(attempt),
            candidates: Vec::new(),
            places: vec![Node::NONE; problem.edges.node_count()],
        };
        let reach = 2 * problem.edges.len() * LOOKS_PER_ROUND / problem.k;
        for _ in 0..MAX_ROUNDS {
            let before = attempt.weight();
            let outcome = expansion.round(reach, self, attempt);
            problem.offer(|node| expansion.part_of[node], attempt)?;
            outcome?;
            if attempt.weight() == before {
                break;
            }
        }
        Ok(())
    }
}

impl Expansion {
    fn round(
        &mut self,
        reach: usize,
        flows: &mut Flows,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        let by_part = Node::range(0..self.places.len()).map(|it| (self.part_of[it] as usize, it));
        let parts = Buckets::new(self.k, by_part);
        for (part, members) in (0..).zip(parts.iter()) {
            self.gather_candidates(part, members, reach);
            let edges = self.edges_of_move(part);
            attempt.spend(FLOW_STEPS * (members.len() + edges.len()))?;
            let (_, side) = flows.flow(self.candidates.len(), edges.iter().copied(), attempt)?;
            for (node, moves) in self.candidates.drain(..).zip(side) {
                self.places[node] = Node::NONE;
                if moves {
                    self.part_of[node] = part;
                }
            }
        }
        Ok(())
    }

    /// The free nodes of other parts that are nearest to `members`, up to `reach` arcs more than
    /// those have themselves.
    fn gather_candidates(&mut self, part: u32, members: &[Node], reach: usize) {
        let arcs = |node: Node| self.neighbours.arcs(node);
        let mut room = reach + members.iter().map(|&node| arcs(node).len()).sum::<usize>();
        let mut queue = VecDeque::from_iter(members.iter().copied());
        while let Some(node) = queue.pop_front() {
            for Arc { head: other, .. } in arcs(node) {
                let can_move = other.index() >= self.k && self.part_of[other] != part;
                if can_move && self.places[other] == Node::NONE && arcs(other).len() <= room {
                    room -= arcs(other).len();
                    self.places[other] = Node::new(self.candidates.len());
                    self.candidates.push(other);
                    queue.push_back(other);
                }
            }
        }
    }

    /// The network in which a cut between the two nodes after the candidates weighs twice what
    /// moving the side of the first does, but for a constant.
    fn edges_of_move(&self, part: u32) -> Vec<(Node, Node, u128)> {
        let (source, sink) =
            (Node::new(self.candidates.len()), Node::new(self.candidates.len() + 1));
        let mut edges = Vec::new();
        for (place, &node) in Node::range(0..self.candidates.len()).zip(&self.candidates) {
            let (mut to_source, mut to_sink) = (0, 0);
            for Arc { head: other, weight } in self.neighbours.arcs(node) {
                let is_cut = self.part_of[other] != self.part_of[node];
                match self.places[other] {
                    _ if self.part_of[other] == part => to_source += 2 * weight,
                    Node::NONE if is_cut => {}
                    Node::NONE => to_sink += 2 * weight,
                    // An edge between two other parts is cut unless both ends move. At double weight,
                    // that is a triangle with the source.
                    head if is_cut => {
                        to_source += weight;
                        if place < head {
                            edges.push((place, head, weight));
                        }
                    }
                    head if place < head => edges.push((place, head, 2 * weight)),
                    _ => {}
                }
            }
            edges.extend([(source, place, to_source), (place, sink, to_sink)]);
        }
        edges
    }
}
