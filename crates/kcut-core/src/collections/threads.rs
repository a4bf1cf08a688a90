//! Sharing work among threads, if there is enough of it.
//!
//! Work is measured in the arcs that it visits. A small amount stays on the calling thread and never
//! turns to rayon, which would start its threads just to be asked how many there are.
//!
//! Jobs reach rayon behind `dyn`, so that its code is compiled once and not for each caller.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// A thread takes no less work than this.
const LEAST_WORK: usize = 1 << 14;

/// Making so many items of a table is about as much work as visiting an arc.
const ITEMS_PER_ARC: usize = 4;

const STRETCHES_PER_THREAD: usize = 8;

/// Up to so many jobs are handed out one by one, and more in as many runs.
const MOST_RUNS: usize = 1024;

/// How many threads this much work can use.
pub fn count_for(work: usize) -> usize {
    match work / LEAST_WORK {
        0 | 1 => 1,
        most => most.min(rayon::current_num_threads()),
    }
}

/// Does two things, which are so much work together.
pub fn join<A: Send, B: Send>(
    work: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if count_for(work) == 1 { (first(), second()) } else { rayon::join(first, second) }
}

/// Does the `jobs`, which are so much work together, and returns their results in order.
pub fn map<J: Send, R: Send>(jobs: Vec<J>, work: usize, run: impl Fn(J) -> R + Sync) -> Vec<R> {
    map_on(count_for(work) > 1, jobs, &run)
}

/// [`map`] for jobs that are always worth sharing.
pub fn map_shared<J: Send, R: Send>(jobs: Vec<J>, run: impl Fn(J) -> R + Sync) -> Vec<R> {
    map_on(true, jobs, &run)
}

/// [`map_shared`] for jobs that can fail. The error is that of the first one that does.
pub fn try_map<J: Send, R: Send, E: Send>(
    jobs: Vec<J>,
    run: impl Fn(J) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    map_shared(jobs, run).into_iter().collect()
}

fn map_on<J: Send, R: Send>(
    is_shared: bool,
    jobs: Vec<J>,
    run: &(dyn Fn(J) -> R + Sync),
) -> Vec<R> {
    if !is_shared || jobs.len() < 2 {
        return jobs.into_iter().map(run).collect();
    }
    let slots = Vec::from_iter(jobs.into_iter().map(|job| Mutex::new((Some(job), None))));
    share(slots.len(), &|place| {
        let (job, result) = &mut *slots[place].lock().unwrap_or_else(PoisonError::into_inner);
        *result = job.take().map(run);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

fn share(jobs: usize, run: &(dyn Fn(usize) + Sync)) {
    (0..jobs).into_par_iter().with_max_len(jobs.div_ceil(MOST_RUNS)).for_each(run);
}

/// [`map`] with a thread for each of the `tools`, which takes the next job that is left.
pub fn map_with<T: Send, J: Sync, R: Send>(
    tools: &mut [T],
    jobs: &[J],
    run: impl Fn(&mut T, &J) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_jobs = |tool: &mut T| {
        let mut done = Vec::new();
        while let place = next.fetch_add(1, Relaxed)
            && let Some(job) = jobs.get(place)
        {
            done.push((place, run(tool, job)));
        }
        done
    };
    let mut results = Vec::from_iter(jobs.iter().map(|_| None));
    for (place, result) in map_shared(tools.iter_mut().collect(), take_jobs).into_iter().flatten() {
        results[place] = Some(result);
    }
    results.into_iter().flatten().collect()
}

/// What `make` returns for each place in `0..items`. Threads also share the first touch of the memory,
/// which can take longer than the rest.
#[inline]
pub fn collect<R: Send>(items: usize, make: impl Fn(usize) -> R + Send + Sync) -> Vec<R> {
    match count_for(items / ITEMS_PER_ARC) {
        1 => (0..items).map(make).collect(),
        _ => (0..items).into_par_iter().with_min_len(LEAST_WORK).map(make).collect(),
    }
}

/// What `keep` returns for the places in `0..items`, in order.
#[inline]
pub fn filter_map<R: Send>(
    items: usize,
    work: usize,
    keep: impl Fn(usize) -> Option<R> + Send + Sync,
) -> Vec<R> {
    let in_stretch = |stretch: Range<usize>| {
        let mut kept = Vec::new();
        stretch.filter_map(&keep).for_each(|item| kept.push(item));
        kept
    };
    let mut lists = map(stretches(items, work), work, in_stretch).into_iter();
    let mut all = lists.next().unwrap_or_default();
    lists.for_each(|later| all.extend(later));
    all
}

/// `0..items` in equal stretches, for as many threads as this much work can use.
pub fn stretches(items: usize, work: usize) -> Vec<Range<usize>> {
    stretches_for(count_for(work), items)
}

/// Several threads get a few stretches each, since some may take longer than others.
pub fn stretches_for(threads: usize, items: usize) -> Vec<Range<usize>> {
    let count = if threads == 1 { 1 } else { threads * STRETCHES_PER_THREAD };
    (0..count).map(|place| items * place / count..items * (place + 1) / count).collect()
}
