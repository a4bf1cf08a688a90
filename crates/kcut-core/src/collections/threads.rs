//! Sharing work among threads, if there is enough of it.
//!
//! Work is measured in the arcs that it visits. A small amount stays on the calling thread and never
//! turns to rayon, which would start its threads just to be asked how many there are.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

/// A thread takes no less work than this.
const LEAST_WORK: usize = 1 << 14;

/// Making so many items of a table is about as much work as visiting an arc.
const ITEMS_PER_ARC: usize = 4;

const STRETCHES_PER_THREAD: usize = 8;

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
pub fn map<J: Send, R: Send>(
    jobs: Vec<J>,
    work: usize,
    run: impl Fn(J) -> R + Send + Sync,
) -> Vec<R> {
    match count_for(work) {
        1 => jobs.into_iter().map(run).collect(),
        _ => jobs.into_par_iter().map(run).collect(),
    }
}

/// The same with a thread for each of the `tools`, which takes the next job that is left.
pub fn map_with<T: Send, J: Sync, R: Send>(
    tools: &mut [T],
    jobs: &[J],
    run: impl Fn(&mut T, &J) -> R + Sync,
) -> Vec<R> {
    if let [only] = tools {
        return jobs.iter().map(|job| run(only, job)).collect();
    }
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
    let mut done: Vec<_> = tools.par_iter_mut().flat_map_iter(take_jobs).collect();
    done.sort_unstable_by_key(|&(place, _)| place);
    done.into_iter().map(|(_, result)| result).collect()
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
