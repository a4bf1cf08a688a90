//! Adding up weights by node, with one such table for each thread.

use std::ops::Range;

use rayon::prelude::*;

/// Less work than this, in arcs, stays on one thread.
const PARALLEL_ARCS: usize = 1 << 15;

/// A sum for each key. Clearing takes time in proportion to the keys that were used.
#[derive(Default)]
pub(super) struct Tally {
    sums: Vec<u32>,
    /// The keys in use come first. There is always room for one more.
    keys: Vec<u32>,
    used: usize,
}

impl Tally {
    /// One for each thread that work on so many arcs can use.
    pub(super) fn for_threads(keys: usize, arcs: usize) -> Vec<Self> {
        let threads = (arcs / PARALLEL_ARCS).clamp(1, rayon::current_num_threads());
        (0..threads)
            .map(|_| Self { sums: vec![0; keys], keys: vec![0; keys + 1], used: 0 })
            .collect()
    }

    /// `weight` must be positive.
    #[inline]
    pub(super) fn add(&mut self, key: u32, weight: u32) {
        // Whether a key is new is a coin toss, so this does without a branch.
        let sum = &mut self.sums[key as usize];
        self.keys[self.used] = key;
        self.used += usize::from(*sum == 0);
        *sum += weight;
    }

    /// Gives each key and its sum to `visit`, in order of first use, and forgets them.
    #[inline]
    pub(super) fn drain(&mut self, mut visit: impl FnMut(u32, u32)) {
        for &key in &self.keys[..std::mem::take(&mut self.used)] {
            visit(key, std::mem::take(&mut self.sums[key as usize]));
        }
    }
}

/// Gives each tally an equal stretch of `0..items` to work on, and returns the results in order.
pub(super) fn share_out<R: Send>(
    tallies: &mut [Tally],
    items: usize,
    work: impl Fn(&mut Tally, Range<usize>) -> R + Sync,
) -> Vec<R> {
    if let [only] = tallies {
        return vec![work(only, 0..items)];
    }
    let shares = tallies.len();
    let stretch = |share: usize| items * share / shares..items * (share + 1) / shares;
    tallies.par_iter_mut().enumerate().map(|(share, tally)| work(tally, stretch(share))).collect()
}
