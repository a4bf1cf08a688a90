//! Where a builder's time went.

use std::ops::AddAssign;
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
    #[doc(hidden)]
    pub work: Work,
}

impl Stats {
    #[doc(hidden)]
    pub fn add(&mut self, other: &Self) {
        self.flows += other.flows;
        self.min_cut += other.min_cut;
        self.contraction += other.contraction;
        self.relabelling += other.relabelling;
        self.work += other.work;
    }

    /// The sum for jobs that can all run at once.
    #[doc(hidden)]
    pub fn side_by_side<'a>(jobs: impl Iterator<Item = &'a Self>) -> Self {
        let mut sum = Self::default();
        for job in jobs {
            let work = sum.work.beside(job.work);
            sum.add(job);
            sum.work = work;
        }
        sum
    }
}

/// The arcs that flows have scanned. Unlike a time, this tells what more cores than a machine has would gain.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    /// The scans of all threads.
    pub total: u64,
    /// The longest chain of scans that each had to wait for the one before. No number of cores shortens it.
    pub serial: u64,
}

impl Work {
    /// The scans of one thread.
    pub fn in_series(arcs: usize) -> Self {
        Self { total: arcs as u64, serial: arcs as u64 }
    }

    /// The scans of jobs that can all run at once.
    pub fn side_by_side(jobs: impl Iterator<Item = usize>) -> Self {
        jobs.map(Self::in_series).fold(Self::default(), Self::beside)
    }

    fn beside(self, other: Self) -> Self {
        Self { total: self.total + other.total, serial: self.serial.max(other.serial) }
    }
}

/// Work that follows.
impl AddAssign for Work {
    fn add_assign(&mut self, later: Self) {
        self.total += later.total;
        self.serial += later.serial;
    }
}

/// Runs `work`, and adds its time to `phase`.
pub fn timed<T>(phase: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *phase += start.elapsed();
    result
}
