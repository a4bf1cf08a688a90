//! Cuts in order of weight, without finding them all first.
//!
//! A walk finds them in no order. So each *round* walks through one range of weights, and sorts what it
//! finds there. If that is too much to hold, the range shrinks on the way. The cuts at its lower end
//! need no sorting, and are handed out at once, since they alone may be exponentially many.

use std::sync::Arc;

use kcut_core::{Control, Error, Graph, Node, Rounding};

use super::Cut;
use super::bonds::{BlockEdges, Bonds};
use super::sides::Sides;
use super::within::Within;

/// A round may hold this many cuts, and as many more as were listed before it. So the first cuts come
/// soon, and walking through the lighter ones again costs only a constant factor.
const FIRST_ROUND_CUTS: usize = if cfg!(test) { 2 } else { 16 };

pub(super) struct LightestFirst {
    graph: Arc<Graph>,
    within: Arc<Within>,
    /// If only [bonds](super::bonds) are wanted.
    blocks: Option<Arc<BlockEdges>>,
    pair: Option<(Node, Node)>,
    round: Option<Round>,
    /// The cuts of the last finished round that are still to be listed, the lightest last.
    sorted: Vec<Cut>,
    listed: usize,
}

/// The search for the cuts whose rank is from `least` to `most`. A *rank* is a count that rises with
/// the weight, and is no less than the walk's.
struct Round {
    least: u128,
    most: u128,
    walk: Walk,
    held: Vec<(u128, Cut)>,
}

enum Walk {
    Sides(Box<Sides>),
    Bonds(Box<Bonds>),
}

impl LightestFirst {
    pub(super) fn new(
        graph: &Graph,
        within: Within,
        pair: Option<(Node, Node)>,
        only_bonds: bool,
    ) -> Self {
        let mut listing = Self {
            graph: Arc::new(graph.clone()),
            blocks: only_bonds.then(|| Arc::new(BlockEdges::new(graph, &within))),
            within: Arc::new(within),
            pair,
            round: None,
            sorted: Vec::new(),
            listed: 0,
        };
        listing.round = listing.round_from(listing.within.least());
        listing
    }

    pub(super) fn next(&mut self, control: &Control<'_>) -> Result<Option<Cut>, Error> {
        loop {
            control.report()?;
            if let Some(mut cut) = self.sorted.pop() {
                self.listed += 1;
                if let (Some(blocks), Some((_, edges))) = (&self.blocks, &cut.edges) {
                    cut.side = blocks.smaller_side(edges);
                }
                return Ok(Some(cut));
            }
            let Some(round) = self.round.take() else { return Ok(None) };
            self.round = self.step(round);
        }
    }

    /// Any cut will do, so no round has to be finished.
    pub(super) fn any_left(mut self) -> bool {
        while self.sorted.is_empty() {
            match self.round.take() {
                Some(round) if round.held.is_empty() => self.round = self.step(round),
                round => return round.is_some(),
            }
        }
        true
    }

    /// `None` if no cut so heavy is wanted.
    fn round_from(&self, least: u128) -> Option<Round> {
        let Self { graph, within, pair, .. } = self;
        // From 0, growing by halves would take many rounds to reach the first cut of any weight.
        let first_positive =
            within.tree.links().get(within.tree.below(1)).map_or(0, |it| it.weight);
        let most = (least + least / 2).max(first_positive).min(within.most);
        let walk = || match &self.blocks {
            Some(blocks) => Walk::Bonds(Bonds::new(Arc::clone(blocks), within, most, *pair).into()),
            None => Walk::Sides(Sides::new(graph, Arc::clone(within), most, *pair).into()),
        };
        (least <= most).then(|| Round { least, most, walk: walk(), held: Vec::new() })
    }

    /// Takes one step of a round, and returns the round to go on with.
    fn step(&mut self, mut round: Round) -> Option<Round> {
        let step = match &mut round.walk {
            Walk::Sides(sides) => sides.advance().map(|count| Some((count?, sides.current()?))),
            Walk::Bonds(bonds) => bonds.advance().map(|bond| self.weigh_bond(bond?)),
        };
        match step {
            Some(Some((count, cut))) => self.take_in(cut, count, &mut round),
            Some(None) => {}
            None => {
                round.held.sort_by(|(_, a), (_, b)| b.weight.cmp(&a.weight));
                self.sorted = round.held.into_iter().map(|(_, cut)| cut).collect();
                return self.round_from(round.most + 1);
            }
        }
        Some(round)
    }

    /// `None` if only rounding made it light enough. Its side is found once it is listed.
    fn weigh_bond(&self, (edges, count): (Vec<[Node; 2]>, u128)) -> Option<(u128, Cut)> {
        let weight = match &self.within.wide {
            None => self.graph.unit.times(count).into(),
            Some(wide) => {
                let links = edges.iter().flat_map(|&ends| self.graph.links_between(ends));
                Some(links.map(|link| link.weight).sum()).filter(|weight| *weight <= wide.most)?
            }
        };
        let labels = Arc::clone(&self.graph.vertices.labels);
        let edges = Some((Arc::clone(&self.graph), edges));
        Some((count, Cut { labels, weight, side: Vec::new(), edges }))
    }

    fn take_in(&mut self, cut: Cut, count: u128, round: &mut Round) {
        let rounded_to = self.within.wide.as_ref().and_then(|wide| wide.rounded_to);
        let rank = rounded_to.map_or(count, |unit| {
            cut.weight.saturating_count_in(unit, Rounding::Down).min(self.within.most)
        });
        // Cuts of one rounded rank may still differ in weight.
        if rank == round.least && rounded_to.is_none() {
            self.sorted.push(cut);
        } else if (round.least..=round.most).contains(&rank) {
            round.held.push((rank, cut));
            if round.held.len() > FIRST_ROUND_CUTS + self.listed && round.most > round.least {
                round.leave_heavier_half();
            }
        }
    }
}

impl Round {
    /// Ends the range below the median of the cuts that are held, and leaves the rest to the next round.
    fn leave_heavier_half(&mut self) {
        let middle = self.held.len() / 2;
        let median = self.held.select_nth_unstable_by_key(middle, |&(rank, _)| rank).1.0;
        self.most = median.saturating_sub(1).max(self.least);
        self.held.retain(|&(rank, _)| rank <= self.most);
        match &mut self.walk {
            Walk::Sides(sides) => sides.lower_limit(self.most),
            Walk::Bonds(bonds) => bonds.lower_limit(self.most),
        }
    }
}

#[cfg(test)]
mod tests {
    use kcut_core::Weight;

    use crate::CutEnumerator;

    /// Under test, a round holds so few cuts that most have to shrink.
    #[test]
    fn rounds_that_shrink_lose_no_cut() {
        for seed in 0..100 {
            let graph = kcut_core::generate::gnm(8, 28, 1..=1 + seed % 30, seed).unwrap();
            let enumerator = CutEnumerator::new().max_weight(Weight::INFINITY);
            let weights = |enumerator: CutEnumerator<'_>| {
                Vec::from_iter(enumerator.cuts(&graph).unwrap().map(|cut| cut.weight()))
            };
            // Every cut of a complete graph is a bond.
            let mut expected = weights(enumerator);
            expected.sort();
            assert_eq!(weights(enumerator.minimal(true)), expected);
            assert_eq!(weights(enumerator.lightest_first(true)), expected);
            for taken in [seed as usize, expected.len() - 1, expected.len()] {
                let mut cuts =
                    enumerator.minimal(seed % 2 == 0).lightest_first(true).cuts(&graph).unwrap();
                cuts.by_ref().take(taken).for_each(drop);
                assert_eq!(cuts.any_left(), taken < expected.len());
            }
        }
    }
}
