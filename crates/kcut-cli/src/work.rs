//! Running the computation: its threads and its statistics.

use std::time::Duration;

use clap::Args;
use kcut::{Algorithm, Stats};

use crate::choice::{explained, one_of};
use crate::{Failure, Result, console};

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
        let counts = [
            ("flows", stats.flows),
            ("arcs scanned", stats.work.total),
            ("  in series", stats.work.serial),
        ];
        for (name, count) in counts {
            console::say(format_args!("{name:<14}{count:>12}"));
        }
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

/// Reads a time limit.
pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}
