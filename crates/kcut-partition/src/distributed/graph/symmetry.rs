//! Whether each edge is listed alike at both its ends, which may lie on two ranks.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use kcut_core::Buckets;

use super::ownership::Ownership;
use super::rows::Rows;
use crate::distributed::ranks::Ranks;

/// These take the rows of a rank's own nodes, whose heads are ids.
impl Rows {
    /// The ends of the first edge whose two directions differ in weight. One that is missing weighs 0.
    pub fn first_uneven_edge(&self, ranks: Ranks<'_>) -> Option<[u32; 2]> {
        let ownership = Ownership::of_counts(ranks, self.len());
        if self.are_symmetric(ranks, &ownership) {
            return None;
        }
        let reversed = self.reversed(ranks, &ownership);
        let uneven_edge = |(row, tail): (usize, u32)| {
            let there = self.arcs(row).map(|(head, weight)| (head, i128::from(weight)));
            let back = reversed.get(row).iter().map(|&(head, weight)| (head, -i128::from(weight)));
            let mut arcs = Vec::from_iter(there.chain(back));
            arcs.sort_unstable();
            let mut edges = arcs.chunk_by(|a, b| a.0 == b.0);
            let edge = edges.find(|arcs| arcs.iter().map(|arc| arc.1).sum::<i128>() != 0)?;
            Some([tail, edge[0].0])
        };
        let own = ownership.of(ranks.own()).enumerate().find_map(uneven_edge);
        ranks.concat(own.as_slice()).first().copied()
    }

    /// Each arc adds its weight times a hash of its edge to a sum if it leads up, and takes that away if it
    /// leads down. So symmetric rows come to 0 with no message for each arc, and others hardly ever do.
    pub(super) fn are_symmetric(&self, ranks: Ranks<'_>, ownership: &Ownership) -> bool {
        let first = ownership.of(ranks.own()).start;
        let term = |(row, head, weight): (u32, u32, u64)| {
            let tail = first + row;
            let hash = FixedState::default().hash_one((tail.min(head), tail.max(head))) | 1;
            hash.wrapping_mul(weight).wrapping_mul(head.cmp(&tail) as u64)
        };
        let own_sum = self.all_arcs().map(term).fold(0, u64::wrapping_add);
        ranks.each(own_sum).into_iter().fold(0, u64::wrapping_add) == 0
    }

    /// The rows in which each arc is listed at both its ends.
    pub(super) fn with_reverses(&self, ranks: Ranks<'_>, ownership: &Ownership) -> Self {
        let mut both = Self::default();
        for (row, reversed) in self.reversed(ranks, ownership).iter().enumerate() {
            both.push(self.arcs(row).chain(reversed.iter().copied()));
        }
        both
    }

    /// For each own node, the tails and weights of the arcs that lead to it.
    fn reversed(&self, ranks: Ranks<'_>, ownership: &Ownership) -> Buckets<(u32, u64)> {
        let first = ownership.of(ranks.own()).start;
        let arrivals = ranks.send(self.all_arcs().map(|(row, head, weight)| {
            (ownership.owner(head), [u64::from(head) << 32 | u64::from(first + row), weight])
        }));
        let at_head = |&[ends, weight]: &[u64; 2]| {
            ((ends >> 32) as usize - first as usize, (ends as u32, weight))
        };
        Buckets::new(self.len(), arrivals.iter().map(at_head))
    }
}
