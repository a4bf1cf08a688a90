//! The best cut and bound so far, and the effort that is left to improve them.

use kcut_core::{Assignment, Control, Edges, Error, Found, Stats, StopReason, Unit};

use super::line::Line;
use super::near_ties::Referee;

/// Steps between two looks at the clock and the callback. A step is about one arc scanned.
const CHECK_EVERY: u64 = 1 << 16;

/// Why work ends. It travels as an error, so that `?` unwinds any depth of search.
pub(super) enum Stop {
    Proven,
    Early(StopReason),
}

/// Cancellation is the one error that work on a valid graph can meet.
impl From<Error> for Stop {
    fn from(_: Error) -> Self {
        Self::Early(StopReason::Interrupt)
    }
}

pub(super) struct Attempt<'a> {
    edges: &'a Edges,
    unit: Unit,
    best: Assignment,
    weight: u128,
    bound: u128,
    pub(super) branches: u64,
    steps: u64,
    step_limit: u64,
    control: &'a Control<'a>,
    /// If the edges are rounded, this decides which cut is the best.
    referee: Option<Referee<'a>>,
    /// What other k can use, if there are any.
    pub(super) findings: Option<Findings>,
}

/// The partitions that an attempt has come across, and the bounds that hold for fewer parts too.
#[derive(Default)]
pub(super) struct Findings {
    pub(super) partitions: Vec<Assignment>,
    pub(super) lines: Vec<Line>,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(
        (edges, unit): (&'a Edges, Unit),
        best: Assignment,
        bound: u128,
        control: &'a Control<'a>,
    ) -> Self {
        let weight = edges.cut_weight(&best);
        Self {
            edges,
            unit,
            best,
            weight,
            bound,
            branches: 0,
            steps: 0,
            step_limit: u64::MAX,
            control,
            referee: None,
            findings: None,
        }
    }

    pub(super) fn with_referee(self, referee: Referee<'a>) -> Self {
        Self { weight: referee.count_to_beat(), referee: Some(referee), ..self }
    }

    pub(super) fn edges(&self) -> &'a Edges {
        self.edges
    }

    pub(super) fn k(&self) -> usize {
        self.best.count
    }

    pub(super) fn best(&self) -> &Assignment {
        &self.best
    }

    /// The weight to beat.
    pub(super) fn weight(&self) -> u128 {
        self.weight
    }

    /// Sets the budget from here on.
    pub(super) fn allow(&mut self, steps: u64) {
        self.step_limit = self.steps.saturating_add(steps);
    }

    pub(super) fn steps(&self) -> u64 {
        self.steps
    }

    pub(super) fn steps_left(&self) -> u64 {
        self.step_limit.saturating_sub(self.steps)
    }

    /// Gives `work` up after so many steps, and lets the attempt go on.
    pub(super) fn try_for(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let outer_limit = self.step_limit;
        self.step_limit = outer_limit.min(self.steps.saturating_add(steps));
        let outcome = work(self);
        self.step_limit = outer_limit;
        match outcome {
            Err(Stop::Early(StopReason::Budget)) => self.spend(0),
            outcome => outcome,
        }
    }

    /// Lets `work` go so many steps beyond the budget. What it does not use of those is lost.
    pub(super) fn overdraw(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let limit = self.step_limit;
        self.step_limit = limit.saturating_add(steps);
        let outcome = work(self);
        self.step_limit = limit;
        outcome
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        let before = self.steps;
        self.steps += steps as u64;
        if self.steps > self.step_limit {
            return Err(Stop::Early(StopReason::Budget));
        }
        if before / CHECK_EVERY == self.steps / CHECK_EVERY { Ok(()) } else { self.check() }
    }

    /// Keeps a k-cut of the whole graph, if it is lighter than the best.
    pub(super) fn offer(
        &mut self,
        weight: u128,
        cut: impl FnOnce() -> Assignment,
    ) -> Result<(), Stop> {
        if weight < self.weight {
            let cut = cut();
            debug_assert_eq!(cut.count, self.k());
            match &mut self.referee {
                None => (self.best, self.weight) = (cut, weight),
                Some(referee) => {
                    if referee.accepts(&cut) {
                        (self.best, self.weight) = (cut, referee.count_to_beat());
                    }
                }
            }
        }
        self.raise(0)
    }

    /// Records that every cut lighter than the best weighs at least `bound`.
    pub(super) fn raise(&mut self, bound: u128) -> Result<(), Stop> {
        self.bound = self.bound.max(bound.min(self.weight));
        if self.bound == self.weight { Err(Stop::Proven) } else { Ok(()) }
    }

    /// The result, given how the work ended. Work that just returns has done all that it was meant to.
    pub(super) fn finish(self, outcome: Result<(), Stop>, stats: Stats) -> Found {
        let stop = match outcome {
            _ if self.bound == self.weight => None,
            Err(Stop::Early(reason)) => Some(reason),
            Ok(()) | Err(Stop::Proven) => Some(StopReason::Budget),
        };
        Found { parts: self.best, weight: self.weight, bound: self.bound, stop, stats }
    }

    #[cold]
    fn check(&self) -> Result<(), Stop> {
        self.record_progress();
        self.control.check().map_err(Stop::Early)
    }

    /// Tells the callback how far the work has come, for work that no deadline may cut short.
    pub(super) fn report(&self) -> Result<(), Stop> {
        self.record_progress();
        Ok(self.control.report()?)
    }

    fn record_progress(&self) {
        let [weight, lower_bound] = [self.weight, self.bound].map(|count| self.unit.times(count));
        self.control.record(weight, lower_bound, self.branches);
    }
}
