//! Sharing work among threads, if there is enough of it.
//!
//! Work is measured in the arcs that it visits. A small amount stays on the calling thread and never
//! turns to rayon, which would start its threads just to be asked how many there are.
//!
//! Jobs reach rayon behind `dyn`, so that its code is compiled once and not for each caller.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};

use rayon::prelude::*;

/// A thread takes no less work than this.
const LEAST_WORK: usize = 1 << 14;

/// Making so many items of a table is about as much work as visiting an arc.
const ITEMS_PER_ARC: usize = 4;

const STRETCHES_PER_THREAD: usize = 8;

/// Up to so many jobs are handed out one by one, and more in as many runs.
const MOST_RUNS: usize = 1024;
/// A pipeline starts so many jobs for each thread before it waits for the first.
const JOBS_AHEAD: usize = 4;
const JOB_WORK: usize = 1 << 16;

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
        let (job, result) = &mut *lock(&slots[place]);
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

/// Does the `jobs`, which are so much work together, and gives their results to `take` in order.
///
/// Only a few results are held at a time. The calling thread draws the jobs and takes the results, so
/// that both overlap with the work of the other threads.
pub fn pipeline<J: Send, R: Send>(
    work: usize,
    jobs: impl Iterator<Item = J>,
    run: impl Fn(J) -> R + Sync,
    mut take: impl FnMut(R),
) {
    match count_for(work) {
        1 => jobs.map(run).for_each(take),
        threads => pipeline_on(threads, &mut jobs.fuse(), &run, &mut take),
    }
}

fn pipeline_on<J: Send, R: Send>(
    threads: usize,
    jobs: &mut dyn Iterator<Item = J>,
    run: &(dyn Fn(J) -> R + Sync),
    take: &mut dyn FnMut(R),
) {
    rayon::in_place_scope_fifo(|scope| {
        let mut pending = VecDeque::new();
        loop {
            for job in jobs.take(JOBS_AHEAD * threads - pending.len()) {
                let (sender, receiver) = mpsc::sync_channel(1);
                scope.spawn_fifo(move |_| _ = sender.send(run(job)));
                pending.push_back(receiver);
            }
            // A job that gives no result has panicked, and the scope passes that on.
            let Some(result) = pending.pop_front().and_then(help_until_received) else { return };
            take(result);
        }
    });
}

fn help_until_received<R>(receiver: mpsc::Receiver<R>) -> Option<R> {
    loop {
        if let Ok(result) = receiver.try_recv() {
            return Some(result);
        } else if rayon::yield_local() != Some(rayon::Yield::Executed) {
            return receiver.recv().ok();
        }
    }
}

/// Buffers that jobs borrow, so that there are only as many as run at once.
pub struct Spares<T>(Mutex<Vec<T>>);

impl<T> Default for Spares<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Spares<T> {
    pub fn take_or(&self, make: impl FnOnce() -> T) -> T {
        let spare = lock(&self.0).pop();
        spare.unwrap_or_else(make)
    }

    pub fn give_back(&self, spare: T) {
        lock(&self.0).push(spare);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Divides `items` among threads, which do so much work together. Each job also gets the place of its
/// first item.
pub fn map_chunks<T: Send, R: Send>(
    items: &mut [T],
    work: usize,
    run: impl Fn(usize, &mut [T]) -> R + Sync,
) -> Vec<R> {
    let len = items.len().div_ceil(stretches(items.len(), work).len()).max(1);
    map(items.chunks_mut(len).enumerate().collect(), work, |(place, chunk)| run(place * len, chunk))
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
    concat(items, work, |stretch, kept| stretch.filter_map(&keep).for_each(|item| kept.push(item)))
}

/// What `fill` lists for the stretches of `0..items`, in order.
#[inline]
pub fn concat<R: Send>(
    items: usize,
    work: usize,
    fill: impl Fn(Range<usize>, &mut Vec<R>) + Sync,
) -> Vec<R> {
    let in_stretch = |stretch: Range<usize>| {
        let mut list = Vec::new();
        fill(stretch, &mut list);
        list
    };
    if count_for(work) == 1 {
        return in_stretch(0..items);
    }
    let mut lists = map(stretches(items, work), work, in_stretch).into_iter();
    let mut all = lists.next().unwrap_or_default();
    lists.for_each(|later| all.extend(later));
    all
}

/// Lets `keep` change each item, and drops those that it rejects. The order stays.
#[inline]
pub fn retain_mut<T: Copy + Send>(items: &mut Vec<T>, keep: impl Fn(&mut T) -> bool + Sync) {
    let close_up = |start: usize, chunk: &mut [T]| {
        let mut kept = 0;
        for place in 0..chunk.len() {
            // Whether an item stays may be a coin toss, so this does without a branch.
            let mut item = chunk[place];
            let stays = keep(&mut item);
            chunk[kept] = item;
            kept += usize::from(stays);
        }
        start..start + kept
    };
    let (work, mut len) = (items.len(), 0);
    for kept in map_chunks(items, work, close_up) {
        items.copy_within(kept.clone(), len);
        len += kept.len();
    }
    items.truncate(len);
}

/// Lets `route` turn each of the `items` into a parcel for one of the `targets`, or into none. Each
/// target accepts its parcels in the order of the items.
pub fn deliver<T: Copy + Sync, P: Send, S: Send>(
    items: Vec<T>,
    targets: &mut [S],
    route: impl Fn(T) -> Option<(usize, P)> + Sync,
    accept: impl Fn(&mut S, P) + Sync,
) {
    let work = items.len();
    if count_for(work) == 1 {
        let parcels = items.into_iter().filter_map(route);
        return parcels.for_each(|(target, parcel)| accept(&mut targets[target], parcel));
    }
    // Threads first sort the parcels by district. Then each district is served by one thread.
    let stretches = stretches(items.len(), work);
    let width = targets.len().div_ceil(stretches.len()).next_power_of_two();
    let district_count = targets.len().div_ceil(width);
    let sort = |stretch: Range<usize>| {
        let mut sacks = Vec::from_iter((0..district_count).map(|_| Vec::new()));
        for (target, parcel) in items[stretch].iter().copied().filter_map(&route) {
            sacks[target / width].push(((target % width) as u32, parcel));
        }
        sacks
    };
    let sorted = map_shared(stretches, sort);
    drop(items);
    let mut districts = Vec::from_iter(targets.chunks_mut(width).map(|it| (it, Vec::new())));
    for sacks in sorted {
        districts.iter_mut().zip(sacks).for_each(|((_, inbox), sack)| inbox.push(sack));
    }
    map_shared(districts, |(targets, inbox)| {
        for (target, parcel) in inbox.into_iter().flatten() {
            accept(&mut targets[target as usize], parcel);
        }
    });
}

/// `0..items` in equal stretches, for as many threads as this much work can use.
pub fn stretches(items: usize, work: usize) -> Vec<Range<usize>> {
    stretches_for(count_for(work), items)
}

/// Several threads get a few stretches each, since some may take longer than others.
pub fn stretches_for(threads: usize, items: usize) -> Vec<Range<usize>> {
    let count = if threads == 1 { 1 } else { threads * STRETCHES_PER_THREAD };
    divide(items, count).collect()
}

/// `0..items`, which are so much work together, in stretches whose results stay small enough for a cache.
pub fn jobs(items: usize, work: usize) -> impl Iterator<Item = Range<usize>> {
    divide(items, (work / JOB_WORK + 1).min(items))
}

/// `0..items` in so many equal stretches.
pub fn divide(items: usize, count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).map(move |place| items * place / count..items * (place + 1) / count)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn items_are_kept_and_delivered_in_order_on_any_number_of_threads() {
        let items = Vec::from_iter(0..100_003_usize);
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut kept = items.clone();
            pool.install(|| {
                retain_mut(&mut kept, |item| {
                    *item *= 2;
                    *item % 3 == 0
                })
            });
            assert!(kept.into_iter().eq((0..200_006).step_by(6)));

            for count in [1, 7, 1000] {
                let mut targets = vec![Vec::new(); count];
                let route = |item: usize| (item >= count).then_some((item % count, item));
                pool.install(|| deliver(items.clone(), &mut targets, route, Vec::push));
                for (target, parcels) in targets.into_iter().enumerate() {
                    assert!(parcels.into_iter().eq((target + count..items.len()).step_by(count)));
                }
            }
        }
    }

    #[test]
    fn a_pipeline_keeps_the_order_and_runs_only_a_little_ahead() {
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                let (drawn, mut taken) = (Cell::new(0), 0);
                let jobs = (0..1000).inspect(|_| drawn.set(drawn.get() + 1));
                pipeline(
                    usize::MAX,
                    jobs,
                    |job| job * job,
                    |square| {
                        assert!(
                            square == taken * taken && drawn.get() <= taken + JOBS_AHEAD * threads
                        );
                        taken += 1;
                    },
                );
                assert_eq!(taken, 1000);
            });
        }
    }
}
