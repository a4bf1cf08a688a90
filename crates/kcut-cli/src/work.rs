//! Running the computation: its threads, its progress bar and its statistics.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use kcut::{Algorithm, Progress, Stats};

use crate::choice::{explained, one_of};
use crate::{Failure, Result, console, interrupt};

/// Work that ends sooner than this shows no bar.
const QUIET_START: Duration = Duration::from_millis(300);

#[derive(Args)]
pub struct TreeArgs {
    /// How to build the cut tree
    #[arg(long, hide_short_help = true, default_value = "auto", value_parser = one_of::<Algorithm>([
        explained("auto", "Local flows into a growing sink: by far the fastest"),
        explained("gomory-hu", "The 1961 algorithm, with contraction"),
        explained("gusfield", "Gusfield's algorithm, without contraction"),
    ]))]
    pub algorithm: Algorithm,

    /// Print the time of each phase, and the number of flows, to standard error
    #[arg(long, hide_short_help = true)]
    stats: bool,
}

impl TreeArgs {
    pub fn print_stats(&self, reading: Duration, solving: Duration, stats: &Stats) {
        if !self.stats {
            return;
        }
        let phases = [
            ("min-cut", stats.min_cut),
            ("contraction", stats.contraction),
            ("relabelling", stats.relabelling),
        ];
        print_times(reading, solving, &phases);
        console::say(format_args!("{:<14}{:>12}", "flows", stats.flows));
    }
}

/// The `phases` are those of solving.
pub fn print_times(reading: Duration, solving: Duration, phases: &[(&str, Duration)]) {
    let print = |name: &str, time: Duration| {
        console::say(format_args!("{name:<16}{:>10.6} s", time.as_secs_f64()))
    };
    print("reading", reading);
    print("solving", solving);
    phases.iter().for_each(|&(phase, time)| print(&format!("  {phase}"), time));
}

pub fn with_threads(threads: Option<u16>, work: impl FnOnce() -> Result + Send) -> Result {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
    let pool = pool.use_current_thread().build();
    pool.map_err(|error| Failure::new(format_args!("cannot start threads: {error}")))?.install(work)
}

pub type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// Runs `work` with a callback that draws progress on a terminal, and times it.
pub fn watched<T>(work: impl FnOnce(Callback<'_>) -> T) -> (T, Duration) {
    let start = Instant::now();
    let bar = io::stderr().is_terminal().then(|| {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {elapsed}");
        ProgressBar::no_length()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_finish(ProgressFinish::AndClear)
    });
    let result = work(&|progress| {
        if let Some(bar) = bar.as_ref().filter(|_| start.elapsed() > QUIET_START) {
            show(bar, progress);
        }
        if interrupt::is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (result, start.elapsed())
}

fn show(bar: &ProgressBar, progress: Progress) {
    let (message, done, total) = match progress {
        Progress::Tree { done, total, .. } => ("cut tree".to_owned(), done, total),
        Progress::Search { weight, lower_bound, branches, .. } => {
            let closed = 1000.0 * kcut_draw::ratio(lower_bound, weight);
            (
                format!("best {weight}, bound {lower_bound}, {branches} branches"),
                closed as u64,
                1000,
            )
        }
        _ => return,
    };
    bar.set_length(total);
    bar.set_position(done);
    bar.set_message(message);
}

/// Reads a time limit.
pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}
