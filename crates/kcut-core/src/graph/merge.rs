//! Merging the entries that name the same pair of vertices.

use std::collections::BTreeSet;

use super::links::{LinkTable, Tags};
use super::listing::{Entry, Listing, Pair};
use super::rules::{MergeReport, MergeRule, Merged};
use super::weights::Scaled;
use super::wide::WideWeights;
use super::{Counts, Edges, Graph, VertexTable, Weights};
use crate::collections::memory::{OutOfMemory, TryGrow, assume_enough};
use crate::{Assignment, ExactWeight, Node, Rounding, Weight};

/// The edges of a graph as they were listed, without loops.
#[derive(Debug, Default)]
pub struct Entries {
    pub ends: Vec<[Node; 2]>,
    pub weights: Weights,
    pub tags: Tags,
    /// Whether an entry and its reverse are the two directions of one link, and not two links.
    pub is_directed: bool,
}

impl Entries {
    pub fn new(ends: Vec<[Node; 2]>, weights: Weights) -> Self {
        Self { ends, weights, ..Self::default() }
    }
}

impl Edges {
    /// Loops and weights of 0 are dropped, and repeated pairs add up.
    pub fn collect(nodes: usize, entries: impl Iterator<Item = (Node, Node, u128)>) -> Self {
        Self::collect_with_zeros(nodes, entries.filter(|&(_, _, weight)| weight > 0))
    }

    /// Loops are dropped and repeated pairs add up, but an edge of weight 0 stays.
    pub fn collect_with_zeros(
        nodes: usize,
        entries: impl Iterator<Item = (Node, Node, u128)>,
    ) -> Self {
        let (mut ends, mut weights) = (Vec::new(), Counts::default());
        entries.filter(|&(u, v, _)| u != v).for_each(|(u, v, weight)| {
            ends.push([u, v]);
            assume_enough(weights.push(weight));
        });
        assume_enough(Self::add_up(nodes, ends, weights))
    }

    /// The graph in which each group is one node. The way through an [`Adjacency`](super::Adjacency) and
    /// back took 3 to 13 times as long, on grids and random graphs of 100 to a million nodes.
    pub fn contract(&self, groups: &Assignment) -> Self {
        Self::collect(
            groups.count,
            self.iter().map(|(u, v, w)| (groups.node(u), groups.node(v), w)),
        )
    }

    /// Adds up loop-free entries into edges.
    pub fn add_up(
        nodes: usize,
        ends: Vec<[Node; 2]>,
        weights: Counts,
    ) -> Result<Self, OutOfMemory> {
        let mut listing = Listing::new(nodes, ends)?;
        let (weights, _) = listing.line_up(weights, Tags::default())?;
        listing.edges(|pair| pair.entries.iter().map(|entry| weights.get(entry.index())).sum())
    }
}

impl Graph {
    /// Merges entries into a graph, which is wide if no one unit counts their weights.
    #[doc(hidden)]
    pub fn merge(
        vertices: VertexTable,
        Entries { ends, weights, tags, is_directed }: Entries,
        rule: MergeRule,
    ) -> Result<(Self, MergeReport), OutOfMemory> {
        let mut listing = Listing::new(vertices.len(), ends)?;
        let exact = match weights.into_exact(Weights::GRAPH_LIMIT)? {
            Ok(exact) => exact,
            Err(weights) => {
                let sorted = Sorted { listing, tags, is_directed };
                return Self::merge_wide(vertices, &sorted, &weights, rule);
            }
        };
        let ((counts, tags), unit) = (listing.line_up(exact.counts, tags)?, exact.unit);
        let sorted = Sorted { listing, tags, is_directed };

        let count = |entry: &Entry| counts.get(entry.index());
        let sum = |entries: &[Entry]| entries.iter().map(count).sum::<u128>();
        let merged = sorted.listing.choose(rule, sum);
        let edges = sorted.listing.edges(|pair| sum(pair.kept(merged, sum)))?;
        let report = sorted.listing.report(&edges, rule, merged, sum, |&sum| sum as f64);
        let report = sorted.doubt_mirrors(report, rule);
        let links = sorted.links(report.merged, sum, |entry| unit.times(count(entry)))?;
        Ok((Self { vertices, edges, links, unit, is_rounded: false, wide: None }, report))
    }

    fn merge_wide(
        vertices: VertexTable,
        sorted: &Sorted,
        weights: &Weights,
        rule: MergeRule,
    ) -> Result<(Self, MergeReport), OutOfMemory> {
        let listing = &sorted.listing;
        let weight = |entry: &Entry| weights.get(entry.index());
        let sum = |entries: &[Entry]| entries.iter().map(weight).sum::<ExactWeight>();
        let merged = listing.choose(rule, sum);

        let mut wide = WideWeights::default();
        for pair in listing.pairs() {
            wide.push_edge(pair.kept(merged, sum).iter().map(weight))?;
        }
        let Scaled { counts, unit, rounded } = wide.terms().scale(Rounding::Nearest)?;
        let mut edges = listing.edges(|_| 1)?;
        let count = |edge: usize| wide.term_range(edge).map(|term| counts.get(term)).sum();
        edges.weights = Counts::try_collect((0..edges.len()).map(count))?;
        let report = listing.report(&edges, rule, merged, sum, ExactWeight::to_f64);
        let report = sorted.doubt_mirrors(report, rule);
        let links = sorted.links(report.merged, sum, weight)?;
        let (is_rounded, wide) = (rounded > 0, Some(wide));
        Ok((Self { vertices, edges, links, unit, is_rounded, wide }, report))
    }
}

/// [`Entries`] in the order of their ends. The weights are kept apart, in whatever type holds them.
struct Sorted {
    listing: Listing,
    tags: Tags,
    is_directed: bool,
}

impl Sorted {
    /// Names a pair whose two directions have different ids, if only a guess took those for one link.
    fn doubt_mirrors(&self, report: MergeReport, rule: MergeRule) -> MergeReport {
        let is_guess =
            rule == MergeRule::Auto && report.merged == Merged::Mirrored && !self.is_directed;
        if !is_guess || self.tags.ids.is_empty() {
            return report;
        }
        let ids = |entries: &[Entry]| {
            BTreeSet::from_iter(entries.iter().filter_map(|entry| self.tags.ids.get(entry.index())))
        };
        let has_two_ids = |pair: &Pair<'_>| {
            let [up, down] = pair.directions().map(ids);
            !up.is_empty() && !down.is_empty() && up != down
        };
        MergeReport { odd_pair: self.listing.pairs().find(has_two_ids).map(Pair::ends), ..report }
    }

    /// The links of each edge that has several, or one with an id or a group.
    fn links<S: Ord>(
        &self,
        merged: Merged,
        sum: impl Fn(&[Entry]) -> S,
        weight: impl Fn(&Entry) -> Weight,
    ) -> Result<Box<LinkTable>, OutOfMemory> {
        let mut table = Box::<LinkTable>::default();
        if merged == Merged::Nothing && self.tags.is_empty() {
            return Ok(table);
        }
        let (tag, mut links) = (|entry: &Entry| self.tags.get(entry.index()), Vec::new());
        for (edge, pair) in self.listing.pairs().enumerate() {
            if pair.entries.len() == 1 && self.tags.is_empty() {
                continue;
            }
            let (forth, back) = match merged {
                Merged::Summed if self.is_directed => pair.directions().into(),
                _ => (pair.kept(merged, &sum), &[][..]),
            };
            links.clear();
            for entry in forth {
                links.try_push((weight(entry), tag(entry)))?;
            }
            for (place, entry) in back.iter().enumerate() {
                let opposite = links[..forth.len()].get(place);
                match opposite.and_then(|link| link.0.checked_add(weight(entry))) {
                    Some(both_ways) => {
                        let ([id, group], [other_id, other_group]) = (links[place].1, tag(entry));
                        links[place] = (both_ways, [id.or(other_id), group.or(other_group)]);
                    }
                    None => links.try_push((weight(entry), tag(entry)))?,
                }
            }
            if !matches!(links[..], [(_, [None, None])]) {
                links.iter().try_for_each(|&(weight, tag)| table.push(edge, weight, tag))?;
            }
        }
        Ok(table)
    }
}
