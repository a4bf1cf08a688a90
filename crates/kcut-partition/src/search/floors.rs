//! The size that each part should have, so that none is starved.
//!
//! A floor is a wish of ours, and no limit of the caller's. So it is lowered where it cannot be met.

use crate::model::{LevelGraph, Limits, Size};

/// A least overall size for each part.
pub(super) struct Floors {
    pub(super) least: Vec<Size>,
}

impl Floors {
    /// The caller's limits, with these floors.
    pub(super) fn added_to(&self, stated: &Limits) -> Limits {
        stated.clone().with_least(&self.least)
    }

    pub(super) fn are_met_by(&self, graph: &LevelGraph, parts: &[u32]) -> bool {
        self.least.iter().zip(self.loads(graph, parts)).all(|(&least, load)| least <= load)
    }

    /// Lowers each floor that `parts` does not meet, until it does.
    pub(super) fn lower_to(&mut self, graph: &LevelGraph, parts: &[u32]) {
        let loads = self.loads(graph, parts);
        self.least.iter_mut().zip(loads).for_each(|(least, load)| *least = load.min(*least));
    }

    fn loads(&self, graph: &LevelGraph, parts: &[u32]) -> Vec<Size> {
        let mut loads = vec![0; self.least.len()];
        parts.iter().zip(&graph.sizes).for_each(|(&part, size)| loads[part as usize] += size);
        loads
    }
}
