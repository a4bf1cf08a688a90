//! Watching long work, and stopping it.
//!
//! Every computation has one [`Control`], which all its threads share. Work that must be finished,
//! such as a tree, only [reports](Control::report) to it. A search also [asks](Control::check) it
//! for the time.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, Weight};

/// How long after it was told to stop a search may still spend on having any answer at all.
const GRACE: Duration = Duration::from_millis(150);

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// A cut tree is being built.
    #[non_exhaustive]
    Tree {
        /// The tree edges found so far.
        done: u64,
        /// The tree edges in all.
        total: u64,
    },
    /// A lighter cut is being sought, or the proof that there is none.
    #[non_exhaustive]
    Search {
        /// The weight of the best cut so far.
        weight: Weight,
        /// The best lower bound so far.
        lower_bound: Weight,
        /// The subproblems visited so far.
        branches: u64,
    },
}

/// What ended a search before it proved its cut. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The method took all the steps that it allows itself. `Method::Exact`
    /// would go on.
    Budget,
    /// The time limit passed.
    Time,
    /// The open subproblems reached their limit of memory.
    Memory,
    /// The search reached its limit of depth.
    Depth,
    /// The progress callback asked to stop.
    Interrupt,
    /// The search was complete, but in weights or sizes that had to be rounded.
    Rounding,
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Who hears of a computation's progress, and may cancel it.
#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub enum Callback<'a> {
    #[default]
    None,
    Caller(&'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)),
    /// The work is a step of a larger one. The caller can cancel both, but hears only of that one.
    Outer(&'a Control<'a>),
    /// A step of larger work, which can do without the step once it is [overdue](Control::is_overdue).
    Optional(&'a Control<'a>),
}

impl fmt::Debug for Callback<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if matches!(self, Self::None) { "None" } else { "Some(..)" })
    }
}

/// The deadline, the cancellation and the progress of one computation.
pub struct Control<'a> {
    callback: Callback<'a>,
    deadline: Option<Instant>,
    /// Once one thread is told to stop, so are all, and the caller is not asked again.
    cancelled_at: OnceLock<Instant>,
    measure: Measure,
    /// The items counted, or the branches searched.
    done: AtomicU64,
}

/// What progress is told in.
enum Measure {
    Count { total: u64 },
    LightCut { weight_and_bound: Mutex<[Weight; 2]> },
}

impl<'a> Control<'a> {
    /// For work that is done when it has [counted](Self::advance) so many items.
    pub fn counting(callback: Callback<'a>, total: usize) -> Self {
        Self::new(callback, None, Measure::Count { total: total as u64 })
    }

    /// For a search that [records](Self::record) its best cut. Its time counts from now.
    pub fn searching(callback: Callback<'a>, time_limit: Option<Duration>) -> Self {
        let deadline = time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self::new(callback, deadline, Measure::LightCut { weight_and_bound: Mutex::default() })
    }

    /// For a search within this one, whose own figures would mean nothing to the caller.
    pub fn inner(&self) -> Control<'_> {
        Control { deadline: self.deadline, ..Control::searching(Callback::Outer(self), None) }
    }

    fn new(callback: Callback<'a>, deadline: Option<Instant>, measure: Measure) -> Self {
        Self { callback, deadline, cancelled_at: OnceLock::new(), measure, done: 0.into() }
    }

    /// Counts so many more items as done, and reports that.
    pub fn advance(&self, items: usize) -> Result<(), Error> {
        if matches!(self.callback, Callback::Caller(_)) {
            self.done.fetch_add(items as u64, Relaxed);
        }
        self.report()
    }

    /// Keeps a search's figures for the reports to come.
    pub fn record(&self, weight: Weight, lower_bound: Weight, branches: u64) {
        if let Measure::LightCut { weight_and_bound } = &self.measure {
            *weight_and_bound.lock().unwrap_or_else(PoisonError::into_inner) =
                [weight, lower_bound];
            self.done.store(branches, Relaxed);
        }
    }

    /// Tells the caller how far the work has come. Fails if the caller cancels, or has done so.
    pub fn report(&self) -> Result<(), Error> {
        if self.cancelled_at.get().is_some() {
            return Err(Error::Cancelled);
        }
        let goes_on = match self.callback {
            Callback::None => true,
            Callback::Caller(callback) => callback(self.progress()).is_continue(),
            Callback::Outer(outer) => outer.report().is_ok(),
            Callback::Optional(outer) => outer.report().is_ok() && !outer.is_overdue(),
        };
        if goes_on {
            return Ok(());
        }
        self.cancelled_at.get_or_init(Instant::now);
        Err(Error::Cancelled)
    }

    /// Reports, and says why a search must stop now, if it must.
    pub fn check(&self) -> Result<(), StopReason> {
        self.report().map_err(|_| StopReason::Interrupt)?;
        self.stop_reason().map_or(Ok(()), Err)
    }

    /// Reports, and says whether a search must stop now.
    pub fn must_stop(&self) -> bool {
        self.check().is_err()
    }

    /// Whether the search has had to stop for so long that it must now end by the shortest way.
    pub fn is_overdue(&self) -> bool {
        let stops = || self.deadline.iter().chain(self.cancelled_at.get());
        self.must_stop() && stops().any(|stop| stop.elapsed() > GRACE)
    }

    /// What has ended the search, if anything has. This does not ask the caller.
    pub fn stop_reason(&self) -> Option<StopReason> {
        if self.cancelled_at.get().is_some() {
            Some(StopReason::Interrupt)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(StopReason::Time)
        } else {
            None
        }
    }

    fn progress(&self) -> Progress {
        let done = self.done.load(Relaxed);
        match &self.measure {
            &Measure::Count { total } => Progress::Tree { done, total },
            Measure::LightCut { weight_and_bound } => {
                let [weight, lower_bound] =
                    *weight_and_bound.lock().unwrap_or_else(PoisonError::into_inner);
                Progress::Search { weight, lower_bound, branches: done }
            }
        }
    }
}

impl Control<'static> {
    /// For a search that nothing stops.
    pub fn unlimited() -> &'static Self {
        static UNLIMITED: LazyLock<Control<'static>> =
            LazyLock::new(|| Control::searching(Callback::None, None));
        &UNLIMITED
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_break_cancels_the_inner_work_and_the_outer_for_good() {
        let heard = Mutex::new(Vec::new());
        let break_once = |progress| {
            let mut heard = heard.lock().unwrap();
            heard.push(progress);
            if heard.len() == 2 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let outer = Control::counting(Callback::Caller(&break_once), 9);
        assert_eq!(outer.advance(4), Ok(()));
        assert_eq!(outer.inner().check(), Err(StopReason::Interrupt));
        assert_eq!(outer.advance(1), Err(Error::Cancelled));
        assert_eq!(*heard.lock().unwrap(), [Progress::Tree { done: 4, total: 9 }; 2]);
    }

    #[test]
    fn a_deadline_stops_a_search_but_no_work_that_only_reports() {
        let control = Control::searching(Callback::None, Some(Duration::ZERO));
        assert_eq!(control.inner().check(), Err(StopReason::Time));
        assert_eq!(control.report(), Ok(()));
    }
}
