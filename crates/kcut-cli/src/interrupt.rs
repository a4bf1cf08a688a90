//! What Ctrl-C does. By default it ends the process at once. But a search may rather give its best so
//! far, and a file that is half written must be removed first.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use crate::{Failure, Result};

/// How often the watching thread looks for a signal.
const INTERVAL: Duration = Duration::from_millis(10);

static CANCELS_FIRST: AtomicBool = AtomicBool::new(false);
static IS_CANCELLED: AtomicBool = AtomicBool::new(false);

/// From now on the first Ctrl-C only cancels the work, and a second ends the process.
pub fn cancel_first() -> Result {
    CANCELS_FIRST.store(true, Relaxed);
    watch()
}

pub fn is_cancelled() -> bool {
    IS_CANCELLED.load(Relaxed)
}

/// From now on Ctrl-C, a hang-up or a request to terminate leaves no half-written file behind.
pub fn watch() -> Result {
    static STARTED: OnceLock<io::Result<()>> = OnceLock::new();
    let started = STARTED.get_or_init(start).as_ref();
    started.copied().map_err(|error| Failure::new(format_args!("cannot catch Ctrl-C: {error}")))
}

/// A handler can do little more than set a flag, so a thread does the rest.
fn start() -> io::Result<()> {
    let pending = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM].into_iter().chain(further_fatal_signals()) {
        flag::register_usize(signal, Arc::clone(&pending), signal as usize)?;
    }
    let serve = move || loop {
        match pending.swap(0, Relaxed) as i32 {
            0 => thread::sleep(INTERVAL),
            SIGINT if CANCELS_FIRST.swap(false, Relaxed) => IS_CANCELLED.store(true, Relaxed),
            signal => {
                kcut_export::file::discard_drafts(|| _ = low_level::emulate_default_handler(signal))
            }
        }
    };
    thread::Builder::new().spawn(serve).map(drop)
}

/// SIGHUP and SIGQUIT, unless the process was told to ignore them, as `nohup` does.
#[cfg(target_os = "linux")]
fn further_fatal_signals() -> impl Iterator<Item = i32> {
    use signal_hook::consts::{SIGHUP, SIGQUIT};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(!0);
    [SIGHUP, SIGQUIT].into_iter().filter(move |signal| ignored >> (signal - 1) & 1 == 0)
}

/// Without `unsafe`, only Linux tells which signals are ignored. A handler would undo `nohup`.
#[cfg(not(target_os = "linux"))]
fn further_fatal_signals() -> impl Iterator<Item = i32> {
    std::iter::empty()
}
