//! Adding up weights by key, in a table that is used many times.

use std::ops::{AddAssign, Range};

use rayon::prelude::*;

/// Less work than this, in arcs, stays on one thread.
const PARALLEL_ARCS: usize = 1 << 15;

/// A sum for each key. Clearing takes time in proportion to the keys that were used.
pub(crate) struct Tally<W> {
    sums: Vec<W>,
    /// The keys in use come first. There is always room for one more.
    keys: Vec<u32>,
    used: usize,
}

impl<W: Copy + Default + PartialEq + AddAssign> Tally<W> {
    pub(crate) fn new(keys: usize) -> Self {
        Self { sums: vec![W::default(); keys], keys: vec![0; keys + 1], used: 0 }
    }

    /// `weight` must be positive.
    #[inline]
    pub(crate) fn add(&mut self, key: u32, weight: W) {
        // Whether a key is new is a coin toss, so this does without a branch.
        let sum = &mut self.sums[key as usize];
        self.keys[self.used] = key;
        self.used += usize::from(*sum == W::default());
        *sum += weight;
    }

    pub(crate) fn sum(&self, key: u32) -> W {
        self.sums[key as usize]
    }

    /// Each key with its sum, in order of first use. Running this to its end clears the tally.
    #[inline]
    pub(crate) fn drain(&mut self) -> impl Iterator<Item = (u32, W)> {
        let used = &self.keys[..std::mem::take(&mut self.used)];
        used.iter().map(|&key| (key, std::mem::take(&mut self.sums[key as usize])))
    }
}

/// A tally for each thread that shares in some work.
pub(crate) struct Tallies<W>(Vec<Tally<W>>);

impl<W: Copy + Default + PartialEq + AddAssign + Send> Tallies<W> {
    /// For as many threads as work on so many arcs can use.
    pub(crate) fn new(keys: usize, arcs: usize) -> Self {
        let threads = (arcs / PARALLEL_ARCS).clamp(1, rayon::current_num_threads());
        Self((0..threads).map(|_| Tally::new(keys)).collect())
    }

    pub(crate) fn threads(&self) -> usize {
        self.0.len()
    }

    /// Gives each tally an equal stretch of `0..items` to work on, and returns the results in order.
    pub(crate) fn share_out<R: Send>(
        &mut self,
        items: usize,
        work: impl Fn(&mut Tally<W>, Range<usize>) -> R + Sync,
    ) -> Vec<R> {
        if let [only] = &mut self.0[..] {
            return vec![work(only, 0..items)];
        }
        let shares = self.0.len();
        let stretch = |share: usize| items * share / shares..items * (share + 1) / shares;
        let tallies = self.0.par_iter_mut().enumerate();
        tallies.map(|(share, tally)| work(tally, stretch(share))).collect()
    }
}
