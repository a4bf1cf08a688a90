//! Work without the GIL, which Ctrl-C can interrupt and a Python function can watch.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use kcut::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// How often signals are served, and progress is reported.
const INTERVAL: Duration = Duration::from_millis(50);

pub type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// A Python function of what is done, the total, the best weight and its bound. Each may be `None`.
pub type Watcher = Option<Py<PyAny>>;

/// Where work runs. No pool outlives its call, because a forked child would inherit it without its threads.
#[derive(Clone, Copy)]
pub enum Threads {
    /// On the calling thread, which saves starting others. The work must not use rayon.
    Calling,
    Pool,
}

pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Threads,
    watcher: Watcher,
    work: impl FnOnce(Callback<'_>) -> T + Send + 'static,
) -> PyResult<T> {
    let (result, last) = py.detach(|| match threads {
        Threads::Calling => run_here(&watcher, work),
        Threads::Pool => run_in_pool(&watcher, work),
    })?;
    report(py, &watcher, last)?;
    Ok(result)
}

/// The work's own callback serves the signals.
fn run_here<T>(
    watcher: &Watcher,
    work: impl FnOnce(Callback<'_>) -> T,
) -> PyResult<(T, Option<Progress>)> {
    struct State {
        due: Instant,
        last: Option<Progress>,
        outcome: PyResult<()>,
    }
    let state = Mutex::new(State { due: Instant::now() + INTERVAL, last: None, outcome: Ok(()) });
    let result = work(&|progress| {
        let mut state = lock(&state);
        state.last = Some(progress);
        if state.outcome.is_ok() && Instant::now() >= state.due {
            state.outcome = serve(watcher, state.last);
            state.due = Instant::now() + INTERVAL;
        }
        go_on_if(state.outcome.is_ok())
    });
    let State { last, outcome, .. } = state.into_inner().unwrap_or_else(PoisonError::into_inner);
    outcome.map(|()| (result, last))
}

/// This thread waits and serves the signals. An interrupt returns at once, and the work ends at its
/// next callback.
fn run_in_pool<T: Send + 'static>(
    watcher: &Watcher,
    work: impl FnOnce(Callback<'_>) -> T + Send + 'static,
) -> PyResult<(T, Option<Progress>)> {
    #[derive(Default)]
    struct State {
        last: Mutex<Option<Progress>>,
        is_cancelled: AtomicBool,
    }
    let pool = rayon::ThreadPoolBuilder::new().panic_handler(drop).build();
    let pool =
        pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
    let (state, (sender, receiver)) = (Arc::new(State::default()), mpsc::channel());
    let (shared, is_watched) = (Arc::clone(&state), watcher.is_some());
    pool.spawn(move || {
        let result = work(&|progress| {
            if is_watched {
                let mut last = lock(&shared.last);
                *last = Some(last.filter(|&last| is_behind(progress, last)).unwrap_or(progress));
            }
            go_on_if(!shared.is_cancelled.load(Relaxed))
        });
        // Nobody listens after an interrupt.
        let _ = sender.send(result);
    });
    loop {
        let outcome = receiver.recv_timeout(INTERVAL);
        let last = *lock(&state.last);
        match outcome {
            Ok(result) => return Ok((result, last)),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("kcut failed internally"));
            }
            Err(RecvTimeoutError::Timeout) => {
                serve(watcher, last).inspect_err(|_| state.is_cancelled.store(true, Relaxed))?;
            }
        }
    }
}

/// One thread's count may arrive after a later one from another.
fn is_behind(progress: Progress, other: Progress) -> bool {
    match (progress, other) {
        (Progress::Tree { done, total, .. }, Progress::Tree { done: later, total: same, .. }) => {
            total == same && done < later
        }
        _ => false,
    }
}

fn serve(watcher: &Watcher, progress: Option<Progress>) -> PyResult<()> {
    Python::attach(|py| py.check_signals().and_then(|()| report(py, watcher, progress)))
}

fn report(py: Python<'_>, watcher: &Watcher, progress: Option<Progress>) -> PyResult<()> {
    let Some(watcher) = watcher else { return Ok(()) };
    let arguments = match progress {
        Some(Progress::Tree { done, total, .. }) => (done, Some(total), None, None),
        Some(Progress::Search { weight, lower_bound, branches, .. }) => {
            (branches, None, Some(weight.to_string()), Some(lower_bound.to_string()))
        }
        _ => return Ok(()),
    };
    watcher.call1(py, arguments).map(drop)
}

pub fn go_on_if(goes_on: bool) -> ControlFlow<()> {
    if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
