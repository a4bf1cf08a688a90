//! Adding up weights by key, in a table that is used many times.

use std::ops::{AddAssign, Range};

use super::threads;

/// A sum for each key. Clearing takes time in proportion to the keys that were used.
pub struct Tally<W> {
    sums: Vec<W>,
    /// The keys in use come first. There is always room for one more.
    keys: Vec<u32>,
    used: usize,
}

impl<W: Copy + Default + PartialEq + AddAssign> Tally<W> {
    pub fn new(keys: usize) -> Self {
        Self { sums: vec![W::default(); keys], keys: vec![0; keys + 1], used: 0 }
    }

    /// `weight` must be positive.
    #[inline]
    pub fn add(&mut self, key: u32, weight: W) {
        self.extend(std::iter::once((key, weight)));
    }

    /// [`add`](Self::add) for each key with its weight.
    #[inline(always)]
    pub fn extend(&mut self, weights: impl Iterator<Item = (u32, W)>) {
        let (sums, keys, mut used) = (&mut self.sums[..], &mut self.keys[..], self.used);
        for (key, weight) in weights {
            // Whether a key is new is a coin toss, so this does without a branch.
            let sum = &mut sums[key as usize];
            keys[used] = key;
            used += usize::from(*sum == W::default());
            *sum += weight;
        }
        self.used = used;
    }

    pub fn sum(&self, key: u32) -> W {
        self.sums[key as usize]
    }

    /// Each key with its sum, in order of first use. Running this to its end clears the tally.
    #[inline]
    pub fn drain(&mut self) -> impl ExactSizeIterator<Item = (u32, W)> {
        let used = &self.keys[..std::mem::take(&mut self.used)];
        used.iter().map(|&key| (key, std::mem::take(&mut self.sums[key as usize])))
    }
}

/// A tally for each thread that shares in some work.
pub struct Tallies<W>(Vec<Tally<W>>);

impl<W: Copy + Default + PartialEq + AddAssign + Send> Tallies<W> {
    /// For as many threads as work on so many arcs can use.
    pub fn new(keys: usize, arcs: usize) -> Self {
        Self((0..threads::count_for(arcs)).map(|_| Tally::new(keys)).collect())
    }

    /// Works on `0..items` in stretches, and returns their results in order. Each tally takes the next
    /// stretch that is left.
    pub fn share_out<R: Send>(
        &mut self,
        items: usize,
        work: impl Fn(&mut Tally<W>, Range<usize>) -> R + Sync,
    ) -> Vec<R> {
        let stretches = threads::stretches_for(self.0.len(), items);
        threads::map_with(&mut self.0, &stretches, |tally, stretch| work(tally, stretch.clone()))
    }
}
