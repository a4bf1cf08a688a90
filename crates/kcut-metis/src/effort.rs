//! What a call may spend: the preset and the threads that the environment asks for.

use std::env;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::Instant;

use kcut_partition::Preset;
use rayon::ThreadPoolBuilder;

use crate::call::Answer;
use crate::failure::{Failure, refuse, say};

/// Does the work of a `function` as the environment asks, and reports it if that is asked too.
pub(crate) fn answer(
    function: &str,
    work: impl FnOnce(Preset) -> Result<Answer, Failure> + Send,
) -> Result<Answer, Failure> {
    let preset: Preset = setting("KCUT_PRESET", "fast, default or strong")?.unwrap_or_default();
    let threads: Option<NonZeroUsize> = setting("KCUT_THREADS", "a number from 1 up")?;
    let verbosity: Option<u32> = setting("KCUT_VERBOSE", "0 or 1")?;
    let (start, work) = (Instant::now(), || work(preset));
    let outcome = match threads.map_or(1, NonZeroUsize::get) {
        1 => become_the_only_worker().map(|()| work()),
        // The pool ends with the call, since a forked child would inherit it without its threads.
        threads => ThreadPoolBuilder::new().num_threads(threads).build().map(|it| it.install(work)),
    };
    let answer =
        outcome.map_err(|error| Failure::Other(format!("cannot start threads: {error}")))??;
    if verbosity > Some(0) {
        let Answer { objval, nparts, part } = &answer;
        let (vertices, seconds) = (part.len(), start.elapsed().as_secs_f64());
        say(format_args!(
            "{function}: {vertices} vertices in {nparts} parts, objval {objval}, {seconds:.3} s"
        ));
    }
    Ok(answer)
}

/// An empty variable is the same as none.
fn setting<T: FromStr>(name: &str, expected: &str) -> Result<Option<T>, Failure> {
    let Some(value) = env::var_os(name).filter(|it| !it.is_empty()) else { return Ok(None) };
    match value.to_string_lossy().parse() {
        Ok(parsed) => Ok(Some(parsed)),
        Err(_) => refuse(format!("{name} is {value:?}, but must be {expected}")),
    }
}

/// Makes the calling thread a pool of one, so that no other is started. Rayon cannot undo that, and the
/// pool's few kilobytes stay for this thread's later calls.
fn become_the_only_worker() -> Result<(), rayon::ThreadPoolBuildError> {
    if rayon::current_thread_index().is_none() {
        std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build()?);
    }
    Ok(())
}
