//! From a problem to its answer: a [`Run`], whose best partition becomes a cut in the caller's terms.

use std::sync::{Mutex, PoisonError};

use kcut_core::{Assignment, Control, Error, ExactWeight, Fit, KCut, StopReason, threads};

use super::run::{Best, Hints, Run};
use crate::effort::Budget;
use crate::model::Solution;
use crate::problem::Problem;
use crate::renumbering;
use crate::stats::{Log, Phase, Recorder, SearchStats};

impl Problem<'_> {
    /// The cheapest partition that the budget finds.
    pub fn solve(self, budget: Budget, hints: Hints, control: &Control<'_>) -> Result<KCut, Error> {
        Ok(self.solve_and_record(budget, hints, control, None)?.0)
    }

    /// Also returns what the `log` has recorded by the end, if there is one.
    pub(crate) fn solve_and_record(
        self,
        budget: Budget,
        mut hints: Hints,
        control: &Control<'_>,
        log: Option<Mutex<Log>>,
    ) -> Result<(KCut, SearchStats), Error> {
        let recorder = Recorder(log.as_ref());
        let (finest, bound) = recorder.time(Phase::Setup, || {
            let work = self.weights.edges.size();
            threads::join(work, || self.finest_level(), || self.bound_by_components())
        });
        if hints.legal.is_none()
            && let Some(request) = self.request_with_bridges()
        {
            let budget = Budget { goes_on: false, ..budget };
            let solve = || self.with_request(&request)?.solve(budget, Hints::default(), control);
            let bridged = recorder.time(Phase::Starts, solve).ok();
            hints.legal = bridged.map(|cut| cut.partition().part_numbers().to_vec());
        }
        let (bound, stats) = (hints.bound.clone().max(bound), std::mem::take(&mut hints.stats));
        control.record(self.weights.total(), bound.truncated(), 0);
        let mut run = Run::new(self, &finest.graph, bound, control, recorder);
        run.search(budget, finest, hints)?;

        let stopped_by = control.stop_reason();
        if stopped_by == Some(StopReason::Interrupt) && !budget.keeps_best_if_cancelled {
            return Err(Error::Cancelled);
        }
        let is_proven = run.has_proven_its_best();
        let Run { problem, best, nearest, bound, .. } = run;
        let (Best { parts, cost }, bound, broken_limits) = match best {
            Some(best) => (best, bound, Vec::new()),
            None => {
                let (attempt, broken_limits) = fall_back(&problem, nearest)?;
                (attempt, ExactWeight::default(), broken_limits)
            }
        };
        let is_complete = is_proven && broken_limits.is_empty();
        let stop = (!is_complete).then_some(stopped_by.unwrap_or(StopReason::Budget));

        let parts = numbered(&problem, parts);
        let weight = problem.pricing.weight(&parts, &cost);
        let fit = Fit {
            cost: Some(cost),
            moved: problem.moved(&parts),
            loads: problem.demands.loads(&parts),
            sizes: problem.demands.first_loads(&parts),
            part_names: problem.request.machines.as_ref().map(|it| it.names().to_vec()),
            notes: problem.sizes.notes.clone(),
            broken_limits,
        };
        let cut =
            KCut::with_exact_weights(problem.input.vertices(), parts, [weight, bound], stop, stats);
        let log = log.unwrap_or_default().into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((cut.fitting(fit), log.finish(|parts| problem.cost(parts))))
    }
}

/// A partition of the nodes as one of the vertices. Where the numbers are free to choose, they follow the
/// start, or else the order of the vertices.
fn numbered(problem: &Problem<'_>, parts: Vec<u32>) -> Assignment {
    if let Some(start) = problem.old_parts() {
        let old = start.into_iter().map(|part| Some((part?, 1)));
        return problem.lift(&renumbering::toward(&problem.kinds_of_parts(), parts, old));
    }
    let parts = problem.lift(&parts);
    let has_given_numbers = !problem.fixed.is_empty() || problem.has_distinct_parts();
    if has_given_numbers { parts } else { Assignment::by_key(parts.of.into_iter()) }
}

/// What a search gives that has found nothing legal: its nearest attempt with the limits that it breaks,
/// or else an error.
fn fall_back(
    problem: &Problem<'_>,
    nearest: Option<Solution>,
) -> Result<(Best, Vec<String>), Error> {
    let mut parts = nearest.ok_or(Error::NoCutFound { broken_limits: Vec::new() })?.parts;
    problem.fill_empty_parts(&mut parts);
    let broken_limits = problem.broken_limits(&parts);
    if problem.request.best_effort || broken_limits.is_empty() {
        Ok((Best { cost: problem.cost(&parts), parts }, broken_limits))
    } else {
        Err(Error::NoCutFound { broken_limits })
    }
}
