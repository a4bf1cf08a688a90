//! The arcs of some nodes, in compressed sparse rows.

use std::ops::Range;

use kcut_core::{Node, Tally};

use crate::distributed::ranks::{Ranks, Route};

/// A row for each node so far. The heads may be any numbers, and need no rows of their own.
#[derive(Clone)]
pub struct Rows {
    starts: Vec<u32>,
    pub(crate) heads: Vec<u32>,
    /// One for each head, or none if all weigh 1.
    pub(crate) weights: Vec<u64>,
}

impl Default for Rows {
    fn default() -> Self {
        Self { starts: vec![0], heads: Vec::new(), weights: Vec::new() }
    }
}

impl Rows {
    /// Adds the next row, of heads with their weights.
    #[inline]
    pub fn push(&mut self, arcs: impl Iterator<Item = (u32, u64)>) {
        for (head, weight) in arcs {
            if weight != 1 || !self.weights.is_empty() {
                self.weights.resize(self.heads.len(), 1);
                self.weights.push(weight);
            }
            self.heads.push(head);
        }
        self.starts.push(self.heads.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn starts(&self) -> &[u32] {
        &self.starts
    }

    #[inline]
    pub(crate) fn arcs(&self, row: usize) -> impl ExactSizeIterator<Item = (u32, u64)> + Clone {
        let weight = |place: usize| self.weights.get(place).copied().unwrap_or(1);
        self.places(row..row + 1).map(move |place| (self.heads[place], weight(place)))
    }

    /// All arcs, each after its row.
    #[inline]
    pub(crate) fn all_arcs(&self) -> impl Iterator<Item = (u32, u32, u64)> + Clone {
        let of_row = |row| self.arcs(row).map(move |(head, weight)| (row as u32, head, weight));
        (0..self.len()).flat_map(of_row)
    }

    pub(crate) fn total_weight(&self) -> f64 {
        match self.weights.is_empty() {
            true => self.heads.len() as f64,
            false => self.weights.iter().map(|&weight| weight as f64).sum(),
        }
    }

    /// Adds the rows of each group's members up to one. Each head becomes its group, of which there are so many.
    /// Loops and arcs of weight 0 are left out.
    pub(super) fn added_up<'m>(
        &self,
        groups: impl Iterator<Item = (u32, &'m [Node])>,
        group_count: usize,
        group_of: impl Fn(u32) -> u32,
    ) -> Self {
        let (mut sums, mut tally) = (Self::default(), Tally::new(group_count));
        for (group, members) in groups {
            for member in members {
                let arcs = self.arcs(member.index()).filter(|&(_, weight)| weight > 0);
                tally.extend(arcs.map(|(head, weight)| (group_of(head), weight)));
            }
            sums.push(tally.drain().filter(|&(head, _)| head != group));
        }
        sums
    }

    /// Sends each row as an item of the route. Returns those that arrive.
    pub fn send(self, route: &Route<'_>) -> Self {
        let mut first = 0;
        let arc_count = |&rows: &usize| {
            first += rows;
            self.places(first - rows..first).len()
        };
        let of_arcs = route.ranks.route(route.sent.iter().map(arc_count).collect());
        let (lengths, heads, weights) = self.into_messages(route.ranks);
        let weights = weights.map(|weights| of_arcs.forth(&weights));
        Self::from_messages(&route.forth(&lengths), of_arcs.forth(&heads), weights)
    }

    /// The rows of all ranks, end to end.
    pub(crate) fn concat(self, ranks: Ranks<'_>) -> Self {
        let (lengths, heads, weights) = self.into_messages(ranks);
        let weights = weights.map(|weights| ranks.concat(&weights));
        Self::from_messages(&ranks.concat(&lengths), ranks.concat(&heads), weights)
    }

    /// The rows' lengths, their heads, and their weights if any rank has some.
    fn into_messages(self, ranks: Ranks<'_>) -> (Vec<u32>, Vec<u32>, Option<Vec<u64>>) {
        let Self { starts, heads, mut weights } = self;
        let weights = ranks.any(!weights.is_empty()).then(|| {
            weights.resize(heads.len(), 1);
            weights
        });
        (starts.array_windows().map(|[start, end]| end - start).collect(), heads, weights)
    }

    fn from_messages(lengths: &[u32], heads: Vec<u32>, weights: Option<Vec<u64>>) -> Self {
        let mut starts = vec![0];
        lengths.iter().for_each(|length| starts.push(starts[starts.len() - 1] + length));
        Self { starts, heads, weights: weights.unwrap_or_default() }
    }

    #[inline]
    fn places(&self, rows: Range<usize>) -> Range<usize> {
        self.starts[rows.start] as usize..self.starts[rows.end] as usize
    }
}
