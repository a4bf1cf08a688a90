//! Merging the entries that name the same pair of vertices.

use super::wide::WideWeights;
use super::{Counts, Edges, Graph, VertexTable, Weights};
use crate::ExactWeight;
use crate::collections::memory::{OutOfMemory, TryGrow, assume_enough};
use crate::collections::{Assignment, Buckets, Node};
use crate::weight::Rounding;

/// Two directions whose weights differ by less than this share were probably meant to be equal.
const SLIP: f64 = 1e-4;

/// What to do with a pair of vertices that is listed more than once, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// Add the weights, unless every edge is listed in both directions with equal weight:
    /// then count each once.
    #[default]
    Auto,
    /// Add the weights.
    Sum,
    /// Keep the largest weight.
    Max,
}

/// What was done with repeated pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merged {
    /// No pair was repeated.
    Nothing,
    /// Their weights were added.
    Summed,
    /// The largest weight was kept.
    Largest,
    /// Edges were listed in both directions, and each counts once.
    Mirrored,
}

/// How to merge: [`Repeats`], and the rules that only a format can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MergeRule {
    Auto,
    Sum,
    Max,
    /// Keep the heavier of the two directions, as an adjacency list needs.
    OneDirection,
    /// The same, and report a pair whose two directions differ.
    Symmetric,
}

impl From<Repeats> for MergeRule {
    fn from(repeats: Repeats) -> Self {
        match repeats {
            Repeats::Auto => Self::Auto,
            Repeats::Sum => Self::Sum,
            Repeats::Max => Self::Max,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MergeReport {
    pub(crate) merged: Merged,
    /// A pair that kept [`MergeRule::Auto`] from counting edges once, though most are mirrored;
    /// or one that breaks [`MergeRule::Symmetric`].
    pub(crate) odd_pair: Option<[Node; 2]>,
}

impl MergeReport {
    const NO_REPEATS: Self = Self { merged: Merged::Nothing, odd_pair: None };

    /// What the graph's owner should know of it, if any pair was repeated.
    pub(crate) fn note(self, graph: &Graph, rule: MergeRule) -> Option<String> {
        Some(match (self.merged, self.odd_pair) {
            (Merged::Nothing, _) => return None,
            (Merged::Summed, None) => {
                "repeated pairs were added up (--repeats max keeps the largest)".into()
            }
            (Merged::Summed, Some(pair)) => {
                let [u, v] = pair.map(|end| graph.vertices.labels.vertex(end));
                format!(
                    "most edges are listed the same in both directions, but {u:?} -- {v:?} is not, so \
                     repeated pairs were added up, which doubles the others (--repeats max counts each once)"
                )
            }
            (Merged::Largest, _) => "each repeated pair kept its largest weight".into(),
            (Merged::Mirrored, _) if rule == MergeRule::OneDirection => {
                "an edge that is listed at both its ends counts once (--repeats sum adds them)"
                    .into()
            }
            (Merged::Mirrored, _) => {
                "every edge is listed in both directions, and counts once (--repeats sum adds them)"
                    .into()
            }
        })
    }
}

impl Edges {
    /// Loops and weights of 0 are dropped, and repeated pairs add up.
    pub(crate) fn collect(nodes: usize, entries: impl Iterator<Item = (Node, Node, u128)>) -> Self {
        let (mut ends, mut weights) = (Vec::new(), Counts::default());
        entries.filter(|&(u, v, weight)| u != v && weight > 0).for_each(|(u, v, weight)| {
            ends.push([u, v]);
            assume_enough(weights.push(weight));
        });
        assume_enough(Self::merge(nodes, ends, weights, MergeRule::Sum)).0
    }

    /// The graph in which each group is one node. The way through an [`Adjacency`](super::Adjacency) and
    /// back took 3 to 13 times as long, on grids and random graphs of 100 to a million nodes.
    pub(crate) fn contract(&self, groups: &Assignment) -> Self {
        Self::collect(
            groups.count,
            self.iter().map(|(u, v, w)| (groups.node(u), groups.node(v), w)),
        )
    }

    /// Merges loop-free entries into edges.
    pub(crate) fn merge(
        nodes: usize,
        ends: Vec<[Node; 2]>,
        weights: Counts,
        rule: MergeRule,
    ) -> Result<(Self, MergeReport), OutOfMemory> {
        let mut listing = Listing::new(nodes, ends)?;
        // In a loop of their own, the weights' cache misses overlap.
        let entries = listing.rows.items_mut().iter_mut().enumerate();
        let weights = weights.select(entries.map(|(place, entry)| entry.replace_index(place)))?;

        let weight = |entry: &Entry| weights.get(entry.index());
        let sum = |entries: &[Entry]| entries.iter().map(weight).sum::<u128>();
        let merged = listing.choose(rule, sum);
        let edges = listing.edges(|_, pair| sum(pair.kept(merged, sum)))?;
        let report = match edges.len() < weights.len() || rule == MergeRule::Symmetric {
            true => listing.report(rule, merged, sum, |&sum| sum as f64),
            false => MergeReport::NO_REPEATS,
        };
        Ok((edges, report))
    }
}

impl Graph {
    /// Merges loop-free entries into a graph, which is wide if no one unit counts their weights.
    pub(crate) fn merge(
        vertices: VertexTable,
        ends: Vec<[Node; 2]>,
        weights: Weights,
        rule: MergeRule,
    ) -> Result<(Self, MergeReport), OutOfMemory> {
        match weights.into_exact(Weights::GRAPH_LIMIT)? {
            Ok(exact) => {
                let (edges, report) = Edges::merge(vertices.len(), ends, exact.counts, rule)?;
                Ok((
                    Self { vertices, edges, unit: exact.unit, is_rounded: false, wide: None },
                    report,
                ))
            }
            Err(weights) => Self::merge_wide(vertices, ends, &weights, rule),
        }
    }

    fn merge_wide(
        vertices: VertexTable,
        ends: Vec<[Node; 2]>,
        weights: &Weights,
        rule: MergeRule,
    ) -> Result<(Self, MergeReport), OutOfMemory> {
        let listing = Listing::new(vertices.len(), ends)?;
        let weight = |entry: &Entry| weights.get(entry.index());
        let sum = |entries: &[Entry]| entries.iter().map(weight).sum::<ExactWeight>();
        let merged = listing.choose(rule, sum);

        let mut wide = WideWeights::default();
        for pair in listing.pairs() {
            wide.push_edge(pair.kept(merged, sum).iter().map(weight))?;
        }
        let scaled = wide.terms().scale(Rounding::Nearest)?;
        let edges = listing
            .edges(|edge, _| wide.term_range(edge).map(|term| scaled.counts.get(term)).sum())?;
        let report = match edges.len() < weights.len() || rule == MergeRule::Symmetric {
            true => listing.report(rule, merged, sum, ExactWeight::to_f64),
            false => MergeReport::NO_REPEATS,
        };
        let is_rounded = scaled.rounded > 0;
        Ok((Self { vertices, edges, unit: scaled.unit, is_rounded, wide: Some(wide) }, report))
    }
}

/// All entries, sorted by their pair of ends.
struct Listing {
    rows: Buckets<Entry>,
}

impl Listing {
    fn new(nodes: usize, ends: Vec<[Node; 2]>) -> Result<Self, OutOfMemory> {
        let by_lower_end =
            |(index, &[u, v]): (usize, &[Node; 2])| (u.min(v).index(), Entry::new(index, [u, v]));
        let mut rows = Buckets::try_new(nodes, ends.iter().enumerate().map(by_lower_end))?;
        drop(ends);
        (0..nodes).for_each(|row| rows.get_mut(row).sort_unstable());
        Ok(Self { rows })
    }

    fn pairs(&self) -> impl Iterator<Item = Pair<'_>> {
        Node::range(0..self.rows.len()).flat_map(|lower_end| self.pairs_at(lower_end))
    }

    fn pairs_at(&self, lower_end: Node) -> impl Iterator<Item = Pair<'_>> {
        let runs =
            self.rows.get(lower_end.index()).chunk_by(|a, b| a.higher_end() == b.higher_end());
        runs.map(move |entries| Pair { lower_end, entries })
    }

    /// Settles the rule. `sum` weighs some entries.
    fn choose<S: Ord>(&self, rule: MergeRule, sum: impl Fn(&[Entry]) -> S) -> Merged {
        let is_mirrored =
            || self.pairs().all(|pair| pair.is_even(&sum)) && self.pairs().any(Pair::is_two_way);
        match rule {
            MergeRule::Auto if is_mirrored() => Merged::Mirrored,
            MergeRule::Auto | MergeRule::Sum => Merged::Summed,
            MergeRule::Max => Merged::Largest,
            MergeRule::OneDirection | MergeRule::Symmetric => Merged::Mirrored,
        }
    }

    /// The report on a listing with repeats. `float` gives a sum roughly.
    fn report<S: Ord>(
        &self,
        rule: MergeRule,
        merged: Merged,
        sum: impl Fn(&[Entry]) -> S,
        float: impl Fn(&S) -> f64,
    ) -> MergeReport {
        let is_nearly_even = |pair: &Pair<'_>| {
            let [up, down] = pair.directions().map(|entries| float(&sum(entries)));
            up == down || (up - down).abs() < SLIP * up
        };
        let is_mostly_mirrored = || {
            let mirrored = self.pairs().filter(|pair| pair.is_two_way()).filter(is_nearly_even);
            2 * mirrored.count() >= self.pairs().count()
        };
        let is_surprise = match rule {
            MergeRule::Auto => merged == Merged::Summed && is_mostly_mirrored(),
            _ => rule == MergeRule::Symmetric,
        };
        let odd = is_surprise.then(|| self.pairs().find(|pair| !pair.is_even(&sum))).flatten();
        MergeReport { merged, odd_pair: odd.map(Pair::ends) }
    }

    /// One edge for each pair. `weigh` also gets the edge's place among them.
    fn edges(&self, weigh: impl Fn(usize, Pair<'_>) -> u128) -> Result<Edges, OutOfMemory> {
        let mut edges =
            Edges { row_starts: vec![0], higher_ends: Vec::new(), weights: Counts::default() };
        for lower_end in Node::range(0..self.rows.len()) {
            for pair in self.pairs_at(lower_end) {
                edges.weights.push(weigh(edges.len(), pair))?;
                edges.higher_ends.try_push(pair.ends()[1])?;
            }
            edges.row_starts.try_push(edges.len() as u32)?;
        }
        Ok(edges)
    }
}

/// The entries that name one pair of vertices: first those from the lower end, then the others.
#[derive(Clone, Copy)]
struct Pair<'a> {
    lower_end: Node,
    entries: &'a [Entry],
}

impl<'a> Pair<'a> {
    fn ends(self) -> [Node; 2] {
        [self.lower_end, self.entries[0].higher_end()]
    }

    fn is_two_way(self) -> bool {
        self.entries[0].is_downward() != self.entries[self.entries.len() - 1].is_downward()
    }

    fn directions(self) -> [&'a [Entry]; 2] {
        self.entries.split_at(self.entries.partition_point(|entry| !entry.is_downward())).into()
    }

    /// Whether both directions weigh the same. So they do if a weight of 0 is listed only once, as
    /// sparse matrices may have it.
    fn is_even<S: Ord>(self, sum: impl Fn(&[Entry]) -> S) -> bool {
        let [up, down] = self.directions();
        sum(up) == sum(down)
    }

    /// The entries whose weights add up to the edge's.
    #[inline]
    fn kept<S: Ord>(self, merged: Merged, sum: impl Fn(&[Entry]) -> S) -> &'a [Entry] {
        let heaviest = match merged {
            Merged::Nothing | Merged::Summed => None,
            Merged::Largest => self.entries.chunks(1).max_by_key(|entry| sum(entry)),
            Merged::Mirrored => self.directions().into_iter().max_by_key(|entries| sum(entries)),
        };
        heaviest.filter(|entries| !entries.is_empty()).unwrap_or(self.entries)
    }
}

/// An entry in the row of its lower end, packed to sort by higher end and then by direction.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn new(index: usize, [u, v]: [Node; 2]) -> Self {
        Self(u64::from(u.max(v).0) << 33 | u64::from(u > v) << 32 | index as u64)
    }

    fn higher_end(self) -> Node {
        Node((self.0 >> 33) as u32)
    }

    fn is_downward(self) -> bool {
        self.0 >> 32 & 1 == 1
    }

    fn index(self) -> usize {
        self.0 as u32 as usize
    }

    fn replace_index(&mut self, index: usize) -> usize {
        std::mem::replace(self, Self(self.0 >> 32 << 32 | index as u64)).index()
    }
}
