//! What all phases of a cycle share.

use super::capacity::Capacities;
use super::effort::Effort;
use super::level::LevelGraph;
use super::state::{Score, Solution, Split};
use crate::control::Control;

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) capacities: &'a Capacities,
    pub(super) must_be_connected: bool,
    pub(super) effort: Effort,
    /// Once this says to stop, a cycle does only what the limits need.
    pub(super) control: &'a Control<'a>,
}

impl Search<'_> {
    pub(super) fn part_count(&self) -> usize {
        self.capacities.part_count()
    }

    /// `parts` as a solution, unchanged.
    pub(super) fn weigh(&self, graph: &LevelGraph, parts: Vec<u32>) -> Solution {
        self.solution(Split::new(graph, self.capacities, parts))
    }

    pub(super) fn solution(&self, split: Split<'_>) -> Solution {
        Solution { score: self.score(&split), parts: split.parts }
    }

    /// With the strays, if they matter.
    pub(super) fn score(&self, split: &Split<'_>) -> Score {
        let strays = if self.must_be_connected { split.strays() } else { 0 };
        Score { strays, ..split.score() }
    }
}
