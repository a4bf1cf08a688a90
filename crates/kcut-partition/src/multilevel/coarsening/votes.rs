//! Adding up weights by label, in a hash table that stays in the first cache.
//!
//! A [`Tally`](kcut_core::Tally) of all labels would miss the cache at each arc, and each thread would need one.

use kcut_core::Node;

/// With so many slots for each label, a search hardly ever has to go on to the next slot.
const SLOTS_PER_LABEL: usize = 4;
const FEWEST_SLOTS: usize = 1 << 10;

#[derive(Clone, Copy, Default)]
pub(crate) struct Vote {
    pub(crate) label: Node,
    /// This is 0 in a free slot.
    pub(crate) weight: u32,
}

#[derive(Default)]
pub(crate) struct Votes {
    slots: Vec<Vote>,
    /// The slots in use come first. There is always room for one more.
    places: Vec<u32>,
    used: usize,
    /// The current count keeps to so many slots, which is a power of two.
    width: usize,
}

impl Votes {
    /// Starts a count with at most so many `labels`.
    #[inline]
    pub(crate) fn begin(&mut self, labels: usize) {
        self.places[..self.used].iter().for_each(|&place| self.slots[place as usize].weight = 0);
        self.used = 0;
        self.width = (SLOTS_PER_LABEL * labels).max(FEWEST_SLOTS).next_power_of_two();
        if self.slots.len() < self.width {
            self.slots.resize(self.width, Vote::default());
            self.places.resize(self.width / SLOTS_PER_LABEL + 1, 0);
        }
    }

    /// The weights must be positive.
    #[inline(always)]
    pub(crate) fn add(&mut self, votes: impl Iterator<Item = Vote>) {
        let (slots, places, mut used) =
            (&mut self.slots[..self.width], &mut self.places[..], self.used);
        for Vote { label, weight } in votes {
            let hash = label.0.wrapping_mul(0x9E37_79B9);
            let mut place = ((u64::from(hash) * slots.len() as u64) >> 32) as usize;
            // Either test alone is a coin toss, so one branch makes both.
            while slots[place].weight.min(slots[place].label.0 ^ label.0) != 0 {
                place = (place + 1) % slots.len();
            }
            places[used] = place as u32;
            used += usize::from(slots[place].weight == 0);
            slots[place] = Vote { label, weight: slots[place].weight + weight };
        }
        self.used = used;
    }

    /// Each label with its sum.
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Vote> + Clone {
        self.places[..self.used].iter().map(|&place| self.slots[place as usize])
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn each_count_has_the_sums_that_a_map_does() {
        let (mut votes, mut random) = (Votes::default(), crate::Random::seed_from_u64(1));
        for count in [0, 3, 700, 40, 5000, 1, 256] {
            let labels = Vec::from_iter((0..count).map(|_| Node(random.random())));
            let mut sums = BTreeMap::new();
            votes.begin(count);
            for _ in 0..2 * count {
                let vote = Vote {
                    label: labels[random.random_range(0..count)],
                    weight: random.random_range(1..9),
                };
                *sums.entry(vote.label).or_insert(0) += vote.weight;
                votes.add([vote].into_iter());
            }
            let mut found = Vec::from_iter(votes.iter().map(|vote| (vote.label, vote.weight)));
            found.sort_unstable();
            assert_eq!(found, Vec::from_iter(sums));
        }
    }
}
