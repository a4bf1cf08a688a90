//! Isolating cuts (Dahlhaus et al., 1994): for each terminal, a minimum cut from all the others.
//!
//! Take a minimum cut between one half of the terminals and the other. By submodularity, each
//! terminal has an isolating cut on its own side of that. So the two sides are solved apart, and many
//! terminals cost only log k times as much as a few (Li and Panigrahi, 2020).

use std::collections::VecDeque;

use kcut_core::{Assignment, DisjointSets, Edges, Node, timed};

use super::flows::Flows;
use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};

/// A territory with up to so many terminals is not halved. Their cuts can then grow further where they tie.
const FEW_TERMINALS: usize = 16;

/// Some nodes among which their terminals' isolating cuts lie.
struct Territory {
    /// The subproblem's nodes, of which the first are terminals.
    members: Vec<Node>,
    terminals: usize,
    /// Between the members' places, and one more node after them, which is all that lies outside.
    edges: Edges,
}

/// Each terminal's side as a set, and its weight.
struct Isolated {
    sides: DisjointSets,
    weights: Vec<u128>,
}

impl Flows {
    /// Grows each terminal to a minimum cut from all the others, which some minimum cut keeps in its
    /// part. Offers the cut that gives the rest to the costliest, and returns what is left with a bound.
    pub(super) fn isolate(
        &mut self,
        problem: &Subproblem,
        attempt: &mut Attempt<'_>,
    ) -> Result<(Subproblem, u128), Stop> {
        let (k, nodes) = (problem.k, problem.edges.node_count());
        let mut found = Isolated { sides: DisjointSets::new(nodes), weights: vec![0; k] };
        let edges = Edges::collect(nodes + 1, problem.edges.iter());
        let whole = Territory { members: Node::range(0..nodes).collect(), terminals: k, edges };
        let outcome = match k {
            ..=FEW_TERMINALS => self.isolate_in_turn(&whole, &mut found, attempt),
            _ => self.isolate_by_halves(whole, &mut found, attempt),
        };

        let Isolated { sides, weights } = found;
        let kernel = timed(&mut self.stats.contraction, || problem.contract(sides));
        let costliest = (0..k as u32).max_by_key(|&part| weights[part as usize]).unwrap_or(0);
        kernel.offer(|_| costliest, attempt)?;
        outcome?;
        // Each part's boundary isolates its terminal, and the boundaries count each cut edge twice.
        let bound = problem.cost + weights.iter().sum::<u128>().div_ceil(2);
        let bound = bound.max(kernel.bound_by_neighbours());
        Ok((kernel, bound))
    }

    /// Unlike the few flows of a few terminals, this can be cut short by the time limit.
    fn isolate_by_halves(
        &mut self,
        whole: Territory,
        found: &mut Isolated,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        let mut territories = vec![whole];
        while let Some(territory) = territories.pop() {
            attempt.spend(territory.edges.size())?;
            if territory.terminals > FEW_TERMINALS {
                territories.extend(self.halve(&territory, attempt)?);
            } else {
                self.isolate_in_turn(&territory, found, attempt)?;
            }
        }
        Ok(())
    }

    /// No isolating cut holds the outside, so that may count with either half.
    fn halve(
        &mut self,
        territory: &Territory,
        attempt: &Attempt<'_>,
    ) -> Result<[Territory; 2], Stop> {
        let (outside, half) = (territory.members.len(), territory.one_half());
        let (source, sink) = (Node::new(outside), Node::new(outside + 1));
        let end = |node: Node| match node.index() {
            place if place < territory.terminals && half[place] => source,
            place if place < territory.terminals || place == outside => sink,
            _ => node,
        };
        let edges = territory.edges.iter().map(|(u, v, weight)| (end(u), end(v), weight));
        let (_, side) = self.flow(outside, edges, attempt)?;
        Ok([true, false].map(|is_first| territory.part(|node| side[end(node)] == is_first)))
    }

    fn isolate_in_turn(
        &mut self,
        Territory { members, terminals, edges }: &Territory,
        found: &mut Isolated,
        attempt: &Attempt<'_>,
    ) -> Result<(), Stop> {
        let outside = members.len();
        let (source, sink) = (Node::new(outside), Node::new(outside + 1));
        let mut is_free: Vec<bool> =
            (0..=outside).map(|it| (*terminals..outside).contains(&it)).collect();
        for terminal in Node::range(0..*terminals) {
            let end = |node: Node| match node {
                _ if node == terminal => source,
                _ if is_free[node] => node,
                _ => sink,
            };
            let edges = edges.iter().map(|(u, v, weight)| (end(u), end(v), weight));
            let (weight, side) = self.flow(outside, edges, attempt)?;
            found.weights[members[terminal]] = weight;
            for node in Node::range(*terminals..outside) {
                if is_free[node] && side[node] {
                    is_free[node] = false;
                    found.sides.join(members[node], members[terminal]);
                }
            }
        }
        Ok(())
    }
}

impl Territory {
    /// Marks half of the terminals, breadth first. Halves that lie apart have only a short border to
    /// send flow across, where mingled ones would have to send it everywhere.
    fn one_half(&self) -> Vec<bool> {
        let (neighbours, outside) = (self.edges.adjacency(), self.members.len());
        let (mut half, mut wanted) = (vec![false; self.terminals], self.terminals / 2);
        let mut is_seen: Vec<bool> = (0..=outside).map(|place| place == outside).collect();
        let (mut roots, mut queue) = (0..self.terminals, VecDeque::new());
        while wanted > 0
            && let Some(place) = queue.pop_front().or_else(|| roots.next())
        {
            if is_seen[place] {
                continue;
            }
            is_seen[place] = true;
            if place < self.terminals {
                half[place] = true;
                wanted -= 1;
            }
            queue.extend(neighbours.arcs(Node::new(place)).map(|arc| arc.head.index()));
        }
        half
    }

    /// The territory of the members at some places.
    fn part(&self, is_kept: impl Fn(Node) -> bool) -> Self {
        let kept: Vec<Node> =
            Node::range(0..self.members.len()).filter(|&it| is_kept(it)).collect();
        let mut places = vec![kept.len() as u32; self.members.len() + 1];
        (0..).zip(&kept).for_each(|(place, &node)| places[node] = place);
        Self {
            terminals: kept.partition_point(|node| node.index() < self.terminals),
            edges: self.edges.contract(&Assignment { of: places, count: kept.len() + 1 }),
            members: kept.into_iter().map(|node| self.members[node]).collect(),
        }
    }
}
