//! What all phases of a cycle share.

use kcut_core::Control;

use crate::effort::Effort;
use crate::model::{LevelGraph, Limits, Solution, Split};
use crate::stats::Recorder;

#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) limits: &'a Limits,
    pub(crate) effort: Effort,
    /// Once this says to stop, a cycle does only what the limits need.
    pub(crate) control: &'a Control<'a>,
    pub(crate) recorder: Recorder<'a>,
}

impl<'a> Search<'a> {
    /// A search that nothing stops or records.
    pub(crate) fn new(limits: &'a Limits, effort: Effort) -> Self {
        Self { limits, effort, control: Control::unlimited(), recorder: Recorder::default() }
    }

    /// The search for a step whose time is recorded as a whole.
    pub(crate) fn unrecorded(&self) -> Self {
        Self { recorder: Recorder::default(), ..*self }
    }

    pub(crate) fn part_count(&self) -> usize {
        self.limits.part_count()
    }

    /// `parts` as a solution, unchanged.
    pub(crate) fn weigh(&self, graph: &LevelGraph, parts: Vec<u32>) -> Solution {
        Split::new(graph, self.limits, parts).into_solution()
    }
}
