//! The given weights of a *wide* graph: one with an infinite weight, or with weights too far apart
//! for 128 bits to count them all in one unit.

use std::ops::Range;

use super::Weights;
use crate::{ExactWeight, OutOfMemory, TryGrow, Weight};

/// Each edge's weight as a sum of *terms*. Only a repeated pair can need more than one.
#[derive(Clone, Debug, Default)]
pub(crate) struct WideWeights {
    terms: Weights,
    /// For each edge in the graph's order, the end of its terms.
    ends: Vec<u32>,
}

impl WideWeights {
    /// Adds the next edge, with as few terms as hold the sum of `entries`.
    pub(super) fn push_edge(
        &mut self,
        entries: impl Iterator<Item = Weight> + Clone,
    ) -> Result<(), OutOfMemory> {
        match entries.clone().try_fold(Weight::ZERO, Weight::checked_add) {
            Some(sum) => self.terms.push(sum)?,
            None => entries.into_iter().try_for_each(|term| self.terms.push(term))?,
        }
        self.ends.try_push(self.terms.len() as u32)
    }

    pub(super) fn terms(&self) -> &Weights {
        &self.terms
    }

    pub(super) fn term_range(&self, edge: usize) -> Range<usize> {
        edge.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize)
            ..self.ends[edge] as usize
    }

    pub(super) fn terms_of(&self, edge: usize) -> impl Iterator<Item = Weight> + Clone {
        self.term_range(edge).map(|term| self.terms.get(term))
    }

    /// The edge's weight, to as many digits as a [`Weight`] holds.
    pub(super) fn weight(&self, edge: usize) -> Weight {
        match self.term_range(edge) {
            only if only.len() == 1 => self.terms.get(only.start),
            _ => self.terms_of(edge).sum::<ExactWeight>().truncated(),
        }
    }
}
