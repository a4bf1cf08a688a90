//! Looking for a k-cut, and the flags that say how hard.

use std::ops::RangeInclusive;
use std::time::Duration;

use clap::{Args, ValueEnum};
use kcut::{Algorithm, Input, KCut, KCutSolver, Method, Preset, Request};

use super::limits::no_cut;
use crate::failure::{Failure, Result};
use crate::work::{seconds, watched};
use crate::{console, interrupt};

#[derive(Args)]
pub struct MethodArgs {
    /// How to find the cut [default: refine, or exact for a netlist with a time limit]
    #[arg(long)]
    method: Option<MethodArg>,

    /// Stop improving a cut after this long, and give the best so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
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
    /// The partitioner's preset that does the method's work.
    pub fn preset(&self) -> Result<Preset> {
        match self.method {
            Some(MethodArg::Greedy) => Ok(Preset::Fast),
            Some(MethodArg::Refine) | None => Ok(Preset::Default),
            Some(MethodArg::Exact) => Err(Failure::with_help(
                "a mesh or a netlist is not drawn with --method exact",
                "save the result of kcut cut with -o, and show it with --parts",
            )),
        }
    }

    /// The search in an input that messages call `name`.
    pub fn search<'a>(
        &self,
        (input, name): (Input<'a>, &'a str),
        request: Request<'a>,
        algorithm: Algorithm,
    ) -> Result<CutSearch<'a>> {
        let method = match self.method {
            None => Method::implied_by(input, &request),
            Some(MethodArg::Greedy) => Method::Greedy,
            Some(MethodArg::Refine) => Method::Refine,
            Some(MethodArg::Exact) => Method::Exact,
        };
        if method == Method::Exact {
            interrupt::cancel_first()?;
        }
        let solver = KCutSolver::new().method(method).algorithm(algorithm).request(request);
        Ok(CutSearch { input, name, request, solver })
    }
}

pub struct CutSearch<'a> {
    input: Input<'a>,
    name: &'a str,
    request: Request<'a>,
    solver: KCutSolver<'a>,
}

impl CutSearch<'_> {
    /// The cut into `k` parts, and the time that it took.
    pub fn one(&self, k: usize) -> Result<(KCut, Duration)> {
        let (cut, time) = watched(|callback| self.solve(self.solver.on_progress(callback), k));
        let cut = cut.map_err(|error| self.blame(error, k))?;
        console::notes(self.name, cut.notes());
        Ok((cut, time))
    }

    /// Gives the cut for each k to `add`, and returns the time of them all.
    pub fn each(&self, ks: RangeInclusive<usize>, mut add: impl FnMut(KCut)) -> Result<Duration> {
        let lowest = *ks.start();
        let (outcome, time) = watched(|callback| {
            let solver = self.solver.on_progress(callback);
            match self.input {
                Input::Graph(graph) => {
                    solver.solve_each(graph, ks)?.try_for_each(|cut| cut.map(&mut add))
                }
                Input::Netlist(_) => {
                    ks.into_iter().try_for_each(|k| self.solve(solver, k).map(&mut add))
                }
            }
        });
        outcome.map_err(|error| self.blame(error, lowest))?;
        Ok(time)
    }

    fn solve(&self, solver: KCutSolver<'_>, k: usize) -> std::result::Result<KCut, kcut::Error> {
        match self.input {
            Input::Graph(graph) => solver.solve(graph, k),
            Input::Netlist(netlist) => solver.solve_hypergraph(netlist, k, self.request.objective),
        }
    }

    fn blame(&self, error: kcut::Error, k: usize) -> Failure {
        if matches!(self.input, Input::Netlist(_)) && !self.request.limits_sizes() {
            let help = "use kcut partition, whose --imbalance is 3% unless you give another";
            return Failure::with_help(format_args!("{}: {error}", self.name), help);
        }
        no_cut(self.name, error, (&self.request, k), "--method exact")
    }
}
