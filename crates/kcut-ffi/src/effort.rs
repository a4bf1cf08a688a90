//! What a call may spend: the preset and the threads that the environment asks for.

use std::env;
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::Instant;

use kcut_partition::Preset;
use rayon::ThreadPoolBuilder;

use crate::failure::{Failure, refuse, say};

/// The settings of the environment.
pub struct Effort {
    pub preset: Preset,
    threads: usize,
    is_verbose: bool,
    start: Instant,
}

impl Effort {
    pub fn from_environment() -> Result<Self, Failure> {
        let preset = setting("KCUT_PRESET", "fast, default or strong")?.unwrap_or_default();
        let threads = setting("KCUT_THREADS", "a number from 1 up")?.map_or(1, NonZeroUsize::get);
        let verbosity: Option<u32> = setting("KCUT_VERBOSE", "0 or 1")?;
        Ok(Self { preset, threads, is_verbose: verbosity > Some(0), start: Instant::now() })
    }

    pub fn on_its_threads<T: Send>(&self, work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
        if self.threads == 1 {
            return become_the_only_worker().map(|()| work());
        }
        // The pool ends with the call, since a forked child would inherit it without its threads.
        let pool = ThreadPoolBuilder::new().num_threads(self.threads).build();
        Ok(pool.map_err(no_threads)?.install(work))
    }

    /// Says what a `function` has found and how long that took, if the environment asks for that.
    pub fn report(&self, function: &str, found: impl Display) {
        if self.is_verbose {
            say(format_args!("{function}: {found}, {:.3} s", self.start.elapsed().as_secs_f64()));
        }
    }
}

/// An empty variable is the same as none.
pub fn setting<T: FromStr>(name: &str, expected: &str) -> Result<Option<T>, Failure> {
    let Some(value) = env::var_os(name).filter(|it| !it.is_empty()) else { return Ok(None) };
    match value.to_string_lossy().parse() {
        Ok(parsed) => Ok(Some(parsed)),
        Err(_) => refuse(format!("{name} is {value:?}, but must be {expected}")),
    }
}

/// Makes the calling thread a pool of one, so that no other is started. Rayon cannot undo that, and the
/// pool's few kilobytes stay for this thread's later calls.
pub fn become_the_only_worker() -> Result<(), Failure> {
    if rayon::current_thread_index().is_none() {
        let pool = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        std::mem::forget(pool.map_err(no_threads)?);
    }
    Ok(())
}

fn no_threads(error: rayon::ThreadPoolBuildError) -> Failure {
    Failure::Other(format!("cannot start threads: {error}"))
}
