//! One [`cycle`] makes the graph smaller level by level ([`coarsening`]), splits the smallest level
//! ([`initial`]), and improves the split on each level of the way back ([`refinement`]).

pub(crate) mod coarsening;
pub(crate) mod cycle;
pub(crate) mod initial;
pub(crate) mod refinement;
pub(crate) mod search;
