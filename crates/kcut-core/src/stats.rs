//! Where a builder's time went.

use std::time::{Duration, Instant};

/// The work that went into a `CutTree`. Times add up over threads.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// The number of flows started.
    pub flows: u64,
    /// Time in flows.
    pub min_cut: Duration,
    /// Time building flow networks, of the whole graph and of contracted ones.
    pub contraction: Duration,
    /// Time moving vertices and tree edges to their sides of each cut.
    pub relabelling: Duration,
}

impl Stats {
    #[doc(hidden)]
    pub fn add(&mut self, other: &Self) {
        self.flows += other.flows;
        self.min_cut += other.min_cut;
        self.contraction += other.contraction;
        self.relabelling += other.relabelling;
    }
}

/// Runs `work`, and adds its time to `phase`.
pub fn timed<T>(phase: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *phase += start.elapsed();
    result
}
