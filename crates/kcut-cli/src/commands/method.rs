//! Looking for a k-cut, and the flags that say how hard.

use std::ops::RangeInclusive;
use std::time::Duration;

use clap::Args;
use kcut::{Algorithm, Input, KCut, KCutSolver, Method, Preset, Request};

use super::limits::no_cut;
use crate::choice::{explained, one_of};
use crate::progress::watched;
use crate::work::seconds;
use crate::{Failure, Result, console, interrupt};

#[derive(Args)]
pub struct MethodArgs {
    /// How to find the cut
    #[arg(long, default_value = "refine", value_parser = one_of::<Method>([
        explained("greedy", "Drop the k - 1 lightest edges of the cut tree: within 2 - 2/k of the minimum. Under limits, a quick search"),
        explained("refine", "Improve that cut and its bound, in about the time of the tree. Under limits, a multilevel search"),
        explained("exact", "Search until the cut is proven minimum; --time-limit or Ctrl-C gives the best so far"),
    ]))]
    method: Method,

    /// Stop after this long, with the best cut so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

impl MethodArgs {
    /// The partitioner's preset that does the method's work.
    pub fn preset(&self) -> Result<Preset> {
        match self.method {
            Method::Greedy => Ok(Preset::Fast),
            Method::Refine => Ok(Preset::Default),
            _ => Err(Failure::with_help(
                "a mesh or a netlist is not drawn with --method exact",
                "save the result of kcut cut with -o, and show it with --parts",
            )),
        }
    }

    /// The search in an input that messages call `name`.
    pub fn search<'a>(
        &self,
        (input, name): (Input<'a>, &'a str),
        request: Request,
        algorithm: Algorithm,
    ) -> Result<CutSearch<'a>> {
        if self.method == Method::Exact {
            interrupt::cancel_first()?;
        }
        let solver = KCutSolver::new().method(self.method).algorithm(algorithm).request(request);
        Ok(CutSearch { input, name, solver })
    }
}

pub struct CutSearch<'a> {
    input: Input<'a>,
    name: &'a str,
    solver: KCutSolver<'a>,
}

impl CutSearch<'_> {
    /// The cut into `k` parts, and the time that it took.
    pub fn one(self, k: usize) -> Result<(KCut, Duration)> {
        let Self { input, name, solver } = self;
        let (cut, time) = watched(|callback| solver.on_progress(callback).solve(input, k));
        let cut = cut.map_err(|error| blame(name, error))?;
        console::notes(name, cut.notes());
        Ok((cut, time))
    }

    /// Gives the cut for each k to `add`, and returns the time of them all.
    pub fn each(self, ks: RangeInclusive<usize>, mut add: impl FnMut(KCut)) -> Result<Duration> {
        let Self { input, name, solver } = self;
        let (outcome, time) = watched(|callback| {
            solver
                .on_progress(callback)
                .solve_each(input, ks)?
                .try_for_each(|cut| cut.map(&mut add))
        });
        outcome.map_err(|error| blame(name, error))?;
        Ok(time)
    }
}

fn blame(name: &str, error: kcut::Error) -> Failure {
    match error {
        kcut::Error::NetlistWithoutLimit => Failure::with_help(
            Failure::at(name, error),
            "use kcut partition, whose --imbalance is 3% unless you give another",
        ),
        _ => no_cut(name, error, "--method exact"),
    }
}
