//! The flags that say how hard to look for a k-cut.

use std::time::Duration;

use clap::{Args, ValueEnum};
use kcut::{KCutSolver, Method};

use crate::failure::Result;
use crate::interrupt;

#[derive(Args)]
pub struct MethodArgs {
    /// How to find the cut [default: refine, or exact for a netlist with a time limit]
    #[arg(long)]
    method: Option<MethodArg>,

    /// Stop improving a cut after this long, and give the best so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodArg {
    /// Drop the k - 1 lightest edges of the cut tree: within 2 - 2/k of the minimum. Under limits, a quick search
    Greedy,
    /// Improve that cut and its bound, in about the time of the tree. Under limits, a multilevel search
    Refine,
    /// Search until the cut is proven minimum; --time-limit or Ctrl-C gives the best so far
    Exact,
}

impl MethodArgs {
    pub fn solver<'a>(&self) -> Result<KCutSolver<'a>> {
        self.solver_or(MethodArg::Refine)
    }

    /// A netlist is hardly ever proven, so a time limit alone is taken as time to be used.
    pub fn netlist_solver<'a>(&self) -> Result<KCutSolver<'a>> {
        self.solver_or(if self.time_limit.is_some() { MethodArg::Exact } else { MethodArg::Refine })
    }

    fn solver_or<'a>(&self, default: MethodArg) -> Result<KCutSolver<'a>> {
        let solver = KCutSolver::new().method(match self.method.unwrap_or(default) {
            MethodArg::Greedy => Method::Greedy,
            MethodArg::Refine => Method::Refine,
            MethodArg::Exact => {
                interrupt::cancel_first()?;
                Method::Exact
            }
        });
        Ok(self.time_limit.into_iter().fold(solver, KCutSolver::time_limit))
    }
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}
