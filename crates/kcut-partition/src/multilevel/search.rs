//! What all phases of a cycle share.

use kcut_core::control::Control;

use crate::effort::Effort;
use crate::model::capacity::Capacities;
use crate::model::level::LevelGraph;
use crate::model::state::{Score, Solution, Split};

#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) capacities: &'a Capacities,
    pub(crate) must_be_connected: bool,
    pub(crate) effort: Effort,
    /// Once this says to stop, a cycle does only what the limits need.
    pub(crate) control: &'a Control<'a>,
}

impl Search<'_> {
    pub(crate) fn part_count(&self) -> usize {
        self.capacities.part_count()
    }

    /// `parts` as a solution, unchanged.
    pub(crate) fn weigh(&self, graph: &LevelGraph, parts: Vec<u32>) -> Solution {
        self.solution(Split::new(graph, self.capacities, parts))
    }

    pub(crate) fn solution(&self, split: Split<'_>) -> Solution {
        Solution { score: self.score(&split), parts: split.parts }
    }

    /// With the strays, if they matter.
    pub(crate) fn score(&self, split: &Split<'_>) -> Score {
        let strays = if self.must_be_connected { split.strays() } else { 0 };
        Score { strays, ..split.score() }
    }
}
