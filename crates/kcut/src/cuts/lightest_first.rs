//! The [bonds](super::bonds) of a graph in order of weight, without finding them all first.
//!
//! A walk finds them in no order. So each *round* walks through one range of weights, and sorts what it
//! finds there. If that is too much to hold, the range shrinks on the way. The bonds at its lower end
//! need no sorting, and are handed out at once, since they alone may be exponentially many.

use std::sync::Arc;

use super::Cut;
use super::bonds::{BlockBonds, BlockEdges};
use super::within::Within;
use crate::collections::{Assignment, Node};
use crate::control::Control;
use crate::weight::Rounding;
use crate::{Error, ExactWeight, Graph};

/// A round may hold this many bonds, and as many more as were listed before it. So the rounds grow,
/// and walking through the lighter bonds again costs only a constant factor.
const FIRST_ROUND_BONDS: usize = if cfg!(test) { 2 } else { 2048 };

pub(super) struct LightestFirst {
    graph: Arc<Graph>,
    within: Within,
    blocks: BlockEdges,
    pair: Option<(Node, Node)>,
    round: Option<Round>,
    /// The bonds of the last finished round that are still to be listed, the lightest last.
    sorted: Vec<Bond>,
    listed: usize,
}

struct Bond {
    weight: ExactWeight,
    /// A count that rises with the weight, and is no less than the walk's.
    rank: u128,
    edges: Vec<[Node; 2]>,
}

/// The search for the bonds whose rank is from `least` to `most`.
struct Round {
    least: u128,
    most: u128,
    /// No such bond splits a class of vertices.
    classes: Assignment,
    next_block: usize,
    walk: Option<BlockBonds>,
    held: Vec<Bond>,
}

impl LightestFirst {
    pub(super) fn new(graph: &Graph, within: Within, pair: Option<(Node, Node)>) -> Self {
        Self {
            graph: Arc::new(graph.clone()),
            blocks: BlockEdges::new(graph, &within),
            round: Round::starting_at(within.least(), &within),
            within,
            pair,
            sorted: Vec::new(),
            listed: 0,
        }
    }

    pub(super) fn next(&mut self, control: &Control<'_>) -> Result<Option<Cut>, Error> {
        loop {
            control.report()?;
            if let Some(Bond { weight, edges, .. }) = self.sorted.pop() {
                self.listed += 1;
                let side = self.blocks.smaller_side(&edges);
                let labels = Arc::clone(&self.graph.vertices.labels);
                let edges = Some((Arc::clone(&self.graph), edges));
                return Ok(Some(Cut { labels, weight, side, edges }));
            }
            let Some(round) = self.round.take() else { return Ok(None) };
            self.round = self.step(round);
        }
    }

    /// Takes one step of a round, and returns the round to go on with.
    fn step(&mut self, mut round: Round) -> Option<Round> {
        match round.walk.as_mut().and_then(|walk| Some(walk.advance()?.then(|| walk.bond()))) {
            Some(Some((edges, count))) => self.take_in(edges, count, &mut round),
            Some(None) => {}
            None if round.next_block < self.blocks.len() => {
                let Round { next_block, ref classes, most, .. } = round;
                round.walk = BlockBonds::new(&self.blocks, next_block, classes, most, self.pair);
                round.next_block += 1;
            }
            None => {
                round.held.sort_by(|a, b| b.weight.cmp(&a.weight));
                self.sorted = round.held;
                return Round::starting_at(round.most + 1, &self.within);
            }
        }
        Some(round)
    }

    fn take_in(&mut self, edges: Vec<[Node; 2]>, count: u128, round: &mut Round) {
        let (weight, rank, is_rounded) = match &self.within.wide {
            None => (self.graph.unit.times(count).into(), count, false),
            Some(wide) => {
                let links = edges.iter().flat_map(|&ends| self.graph.links_between(ends));
                let weight: ExactWeight = links.map(|link| link.weight).sum();
                if weight > wide.most {
                    return;
                }
                let rank = wide.rounded_to.map_or(count, |unit| {
                    weight.saturating_count_in(unit, Rounding::Down).min(self.within.most)
                });
                (weight, rank, wide.rounded_to.is_some())
            }
        };
        let bond = Bond { weight, rank, edges };
        // Bonds of one rounded rank may still differ in weight.
        if rank == round.least && !is_rounded {
            self.sorted.push(bond);
        } else if (round.least..=round.most).contains(&rank) {
            round.held.push(bond);
            if round.held.len() > FIRST_ROUND_BONDS + self.listed && round.most > round.least {
                round.leave_heavier_half();
            }
        }
    }
}

impl Round {
    /// `None` if no bond so heavy is wanted.
    fn starting_at(least: u128, within: &Within) -> Option<Self> {
        // From 0, growing by halves would take many rounds to reach the first bond of any weight.
        let first_positive =
            within.tree.links().get(within.tree.below(1)).map_or(0, |it| it.weight);
        let most = (least + least / 2).max(first_positive).min(within.most);
        (least <= most).then(|| Self {
            least,
            most,
            classes: within.lift(&within.tree.classes(most + 1)),
            next_block: 0,
            walk: None,
            held: Vec::new(),
        })
    }

    /// Ends the range below the median of the bonds that are held, and leaves the rest to the next round.
    fn leave_heavier_half(&mut self) {
        let middle = self.held.len() / 2;
        let median = self.held.select_nth_unstable_by_key(middle, |bond| bond.rank).1.rank;
        self.most = median.saturating_sub(1).max(self.least);
        self.held.retain(|bond| bond.rank <= self.most);
        if let Some(walk) = &mut self.walk {
            walk.lower_limit(self.most);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{CutEnumerator, Weight};

    /// Under test, a round holds so few bonds that most have to shrink.
    #[test]
    fn rounds_that_shrink_lose_no_bond() {
        for seed in 0..100 {
            let graph = crate::generate::gnm(8, 28, 1..=1 + seed % 30, seed).unwrap();
            let enumerator = CutEnumerator::new().max_weight(Weight::INFINITY);
            let weights = |enumerator: CutEnumerator<'_>| {
                Vec::from_iter(enumerator.cuts(&graph).unwrap().map(|cut| cut.weight()))
            };
            // Every cut of a complete graph is a bond.
            let mut expected = weights(enumerator);
            expected.sort();
            assert_eq!(weights(enumerator.minimal(true)), expected);
        }
    }
}
