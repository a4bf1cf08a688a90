//! The entries of an edge list, sorted so that those of one pair of vertices lie together.

use super::rules::{MergeReport, MergeRule, Merged};
use super::{Counts, Edges};
use crate::{Buckets, Node, OutOfMemory, TryGrow};

/// Two directions whose weights differ by less than this share were probably meant to be equal.
const SLIP: f64 = 1e-4;

/// All entries, sorted by their pair of ends.
pub(super) struct Listing {
    rows: Buckets<Entry>,
}

impl Listing {
    pub(super) fn new(nodes: usize, ends: Vec<[Node; 2]>) -> Result<Self, OutOfMemory> {
        let by_lower_end =
            |(index, &[u, v]): (usize, &[Node; 2])| (u.min(v).index(), Entry::new(index, [u, v]));
        let mut rows = Buckets::try_new(nodes, ends.iter().enumerate().map(by_lower_end))?;
        drop(ends);
        (0..nodes).for_each(|row| rows.get_mut(row).sort_unstable());
        Ok(Self { rows })
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = Pair<'_>> {
        Node::range(0..self.rows.len()).flat_map(|lower_end| self.pairs_at(lower_end))
    }

    fn pairs_at(&self, lower_end: Node) -> impl Iterator<Item = Pair<'_>> {
        let runs =
            self.rows.get(lower_end.index()).chunk_by(|a, b| a.higher_end() == b.higher_end());
        runs.map(move |entries| Pair { lower_end, entries })
    }

    /// Each entry's index, in the order of their ends.
    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().flatten().map(|entry| entry.index())
    }

    /// Returns each entry's index in the order of their ends. From then on, an entry's place in that order is its index.
    pub(super) fn renumber(&mut self) -> impl ExactSizeIterator<Item = usize> {
        self.rows
            .items_mut()
            .iter_mut()
            .enumerate()
            .map(|(place, entry)| entry.replace_index(place))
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
        if edges.len() == self.rows.item_count() && rule != MergeRule::Symmetric {
            return MergeReport::NO_REPEATS;
        }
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
    pub(super) fn edges(
        &self,
        weigh: impl Fn(usize, Pair<'_>) -> u128,
    ) -> Result<Edges, OutOfMemory> {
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

    fn replace_index(&mut self, index: usize) -> usize {
        std::mem::replace(self, Self(self.0 >> 32 << 32 | index as u64)).index()
    }
}
