//! The entries of an edge list, sorted so that those of one pair of vertices lie together.

use super::rules::{MergeReport, MergeRule, Merged};
use std::ops::Range;

use super::edges::EdgeRows;
use super::{Counts, Edges, Tags};
use crate::{Buckets, Node, OutOfMemory, threads};

/// Two directions whose weights differ by less than this share were probably meant to be equal.
const SLIP: f64 = 1e-4;

/// The bands' bounds are chosen from about so many entries.
const SAMPLE: usize = 1000;

/// All entries, sorted by their pair of ends.
pub(super) struct Listing {
    /// One for each thread.
    bands: Vec<Band>,
    len: usize,
}

/// The entries whose lower ends lie in a range of nodes, with a row for each of those.
struct Band {
    nodes: Range<usize>,
    rows: Buckets<Entry>,
}

impl Band {
    fn new(nodes: Range<usize>, ends: &[[Node; 2]]) -> Result<Self, OutOfMemory> {
        let in_band = |(index, &[u, v]): (usize, &[Node; 2])| {
            let row = u.min(v).index().wrapping_sub(nodes.start);
            (row < nodes.len()).then(|| (row, Entry::new(index, [u, v])))
        };
        let mut rows = Buckets::try_new(nodes.len(), ends.iter().enumerate().filter_map(in_band))?;
        (0..rows.len()).for_each(|row| rows.get_mut(row).sort_unstable());
        Ok(Self { nodes, rows })
    }

    fn pairs_at(&self, lower_end: Node) -> impl Iterator<Item = Pair<'_>> {
        let row = self.rows.get(lower_end.index() - self.nodes.start);
        let runs = row.chunk_by(|a, b| a.higher_end() == b.higher_end());
        runs.map(move |entries| Pair { lower_end, entries })
    }

    fn indices(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.rows.span(0..self.rows.len()).iter().map(|entry| entry.index())
    }

    fn edges(&self, weigh: impl Fn(Pair<'_>) -> u128) -> Result<EdgeRows, OutOfMemory> {
        let mut edges = EdgeRows::default();
        for lower_end in Node::range(self.nodes.clone()) {
            for pair in self.pairs_at(lower_end) {
                edges.push(pair.ends()[1], weigh(pair))?;
            }
            edges.end_row()?;
        }
        Ok(edges)
    }
}

/// A range of lower ends for each thread, with about as many entries in each.
fn even_bands(nodes: usize, ends: &[[Node; 2]]) -> Vec<Range<usize>> {
    let (mut bounds, count) = (vec![0], threads::count_for(ends.len()));
    if count > 1 {
        let sample = ends.iter().step_by(ends.len() / SAMPLE);
        let mut lower_ends = Vec::from_iter(sample.map(|&[u, v]| u.min(v).index()));
        lower_ends.sort_unstable();
        bounds.extend((1..count).map(|band| lower_ends[band * lower_ends.len() / count]));
    }
    bounds.push(nodes);
    bounds.array_windows().map(|&[first, end]| first..end).collect()
}

impl Listing {
    pub(super) fn new(nodes: usize, ends: Vec<[Node; 2]>) -> Result<Self, OutOfMemory> {
        let bands = threads::try_map(even_bands(nodes, &ends), |nodes| Band::new(nodes, &ends))?;
        Ok(Self { bands, len: ends.len() })
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = Pair<'_>> {
        self.bands
            .iter()
            .flat_map(|band| Node::range(band.nodes.clone()).flat_map(|it| band.pairs_at(it)))
    }

    /// Puts the entries' counts and tags in the order of their ends. From then on, an entry's place in that
    /// order is its index. In a loop of their own, the cache misses of this overlap.
    pub(super) fn line_up(
        &mut self,
        counts: Counts,
        tags: Tags,
    ) -> Result<(Counts, Tags), OutOfMemory> {
        if counts.are_ones() && tags.is_empty() {
            return Ok((counts, tags));
        }
        let tags = tags.select(self.bands.iter().flat_map(Band::indices))?;
        let mut selected =
            threads::try_map(Vec::from_iter(&self.bands), |it| counts.select(it.indices()))?;
        drop(counts);
        let mut counts = selected.remove(0);
        selected.into_iter().try_for_each(|later| counts.append(&later))?;
        let entries = self.bands.iter_mut().flat_map(|band| band.rows.items_mut());
        entries.enumerate().for_each(|(place, entry)| entry.set_index(place));
        Ok((counts, tags))
    }

    /// Settles the rule. `sum` weighs some entries.
    pub(super) fn choose<S: Ord>(&self, rule: MergeRule, sum: impl Fn(&[Entry]) -> S) -> Merged {
        let is_mirrored =
            || self.pairs().all(|pair| pair.is_even(&sum)) && self.pairs().any(Pair::is_two_way);
        match rule {
            MergeRule::Auto if is_mirrored() => Merged::Mirrored,
            MergeRule::Auto | MergeRule::Sum => Merged::Summed,
            MergeRule::Max => Merged::Largest,
            MergeRule::OneDirection | MergeRule::Symmetric => Merged::Mirrored,
        }
    }

    /// The report on how the entries became `edges`. `float` gives a sum roughly.
    pub(super) fn report<S: Ord>(
        &self,
        edges: &Edges,
        rule: MergeRule,
        merged: Merged,
        sum: impl Fn(&[Entry]) -> S,
        float: impl Fn(&S) -> f64,
    ) -> MergeReport {
        if edges.len() == self.len && rule != MergeRule::Symmetric {
            return MergeReport::NO_REPEATS;
        }
        let is_nearly_even = |pair: &Pair<'_>| {
            let [up, down] = pair.directions().map(|entries| float(&sum(entries)));
            up == down || (up - down).abs() < SLIP * up
        };
        let is_mostly_mirrored = || {
            let mirrored = self.pairs().filter(|pair| pair.is_two_way()).filter(is_nearly_even);
            let repeats = self.len - edges.len();
            2 * repeats >= edges.len() && 2 * mirrored.count() >= edges.len()
        };
        let is_surprise = match rule {
            MergeRule::Auto => merged == Merged::Summed && is_mostly_mirrored(),
            _ => rule == MergeRule::Symmetric,
        };
        let odd = is_surprise.then(|| self.pairs().find(|pair| !pair.is_even(&sum))).flatten();
        MergeReport { merged, odd_pair: odd.map(Pair::ends) }
    }

    /// One edge for each pair.
    pub(super) fn edges(
        &self,
        weigh: impl Fn(Pair<'_>) -> u128 + Sync,
    ) -> Result<Edges, OutOfMemory> {
        let mut of_bands =
            threads::try_map(Vec::from_iter(&self.bands), |band| band.edges(&weigh))?;
        let mut edges = of_bands.remove(0);
        of_bands.into_iter().try_for_each(|later| edges.append(&later))?;
        Ok(edges.finish())
    }
}

/// The entries that name one pair of vertices: first those from the lower end, then the others.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    lower_end: Node,
    pub(super) entries: &'a [Entry],
}

impl<'a> Pair<'a> {
    pub(super) fn ends(self) -> [Node; 2] {
        [self.lower_end, self.entries[0].higher_end()]
    }

    fn is_two_way(self) -> bool {
        self.entries[0].is_downward() != self.entries[self.entries.len() - 1].is_downward()
    }

    pub(super) fn directions(self) -> [&'a [Entry]; 2] {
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
    pub(super) fn kept<S: Ord>(self, merged: Merged, sum: impl Fn(&[Entry]) -> S) -> &'a [Entry] {
        let heaviest = match merged {
            Merged::Nothing | Merged::Summed | Merged::Averaged => None,
            Merged::Largest => self.entries.chunks(1).max_by_key(|entry| sum(entry)),
            Merged::Mirrored => {
                self.directions().into_iter().rev().max_by_key(|entries| sum(entries))
            }
        };
        heaviest.filter(|entries| !entries.is_empty()).unwrap_or(self.entries)
    }
}

/// An entry in the row of its lower end, packed to sort by higher end and then by direction.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u64);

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

    pub(super) fn index(self) -> usize {
        self.0 as u32 as usize
    }

    fn set_index(&mut self, index: usize) {
        self.0 = self.0 >> 32 << 32 | index as u64;
    }
}
