//! Which rank owns an id, and the small numbers by which a rank knows the ids that it meets.

use std::ops::Range;

use hashbrown::HashMap;

use crate::distributed::ranks::Ranks;

/// The first id of each rank, and then the number of all. ParMETIS calls this `vtxdist`.
#[derive(Clone)]
pub struct Ownership(Vec<u32>);

impl Ownership {
    /// Each rank owns as many ids as it names here. Together they must fit 32 bits.
    pub fn of_counts(ranks: Ranks<'_>, own_count: usize) -> Self {
        let mut firsts = vec![0];
        for count in ranks.each(own_count as u32) {
            firsts.push(firsts[firsts.len() - 1] + count);
        }
        Self(firsts)
    }

    /// All ranks own about as many.
    pub fn even(ranks: Ranks<'_>, id_count: usize) -> Self {
        Self((0..=ranks.count()).map(|rank| (id_count * rank / ranks.count()) as u32).collect())
    }

    /// The number of all ids.
    pub fn id_count(&self) -> usize {
        self.0[self.0.len() - 1] as usize
    }

    /// The ids that a rank owns.
    pub fn of(&self, rank: usize) -> Range<u32> {
        self.0[rank]..self.0[rank + 1]
    }

    /// The rank that owns an id.
    pub fn owner(&self, id: u32) -> usize {
        self.0.partition_point(|&first| first <= id) - 1
    }

    /// How many of these ids each rank owns. They must be sorted.
    pub(super) fn counts_among(&self, ids: &[u32]) -> Vec<usize> {
        let below = |bound: u32| ids.partition_point(|&id| id < bound);
        self.0.array_windows().map(|&[first, end]| below(end) - below(first)).collect()
    }
}

/// A rank's own ids have the first *places*. The foreign ones follow, in rising order.
pub(crate) struct Numbering {
    pub(crate) own: Range<u32>,
    pub(crate) foreign: Vec<u32>,
}

impl Numbering {
    /// Replaces each id by its place.
    pub(crate) fn apply(own: Range<u32>, ids: &mut [u32]) -> Self {
        let (own_count, mut turns) = (own.len() as u32, HashMap::new());
        for id in ids.iter_mut() {
            let next = own_count + turns.len() as u32;
            *id =
                if own.contains(id) { *id - own.start } else { *turns.entry(*id).or_insert(next) };
        }

        // So far the foreign ids are numbered in the order that they were met.
        let mut foreign = Vec::from_iter(turns);
        foreign.sort_unstable();
        let mut places = vec![0; foreign.len()];
        for (place, &(_, turn)) in (own_count..).zip(&foreign) {
            places[(turn - own_count) as usize] = place;
        }
        for turn in ids.iter_mut().filter(|turn| **turn >= own_count) {
            *turn = places[(*turn - own_count) as usize];
        }
        Self { own, foreign: foreign.into_iter().map(|(id, _)| id).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.own.len() + self.foreign.len()
    }

    #[inline]
    pub(crate) fn id(&self, place: u32) -> u32 {
        match (place as usize).checked_sub(self.own.len()) {
            Some(among_foreign) => self.foreign[among_foreign],
            None => self.own.start + place,
        }
    }

    /// All places, in the order of their ids.
    pub(super) fn in_order(&self) -> impl Iterator<Item = u32> + use<> {
        let own = self.own.len() as u32;
        let lower = own + self.foreign.partition_point(|&id| id < self.own.start) as u32;
        (own..lower).chain(0..own).chain(lower..self.len() as u32)
    }
}

/// Replaces each number by its place among the distinct ones, and returns those in rising order.
pub fn distinct(numbers: &mut [u32]) -> Vec<u32> {
    Numbering::apply(0..0, numbers).foreign
}
