//! x

pub(crate) mod coarsening;
pub(crate) mod cycle;
pub(crate) mod initial;
pub(crate) mod refinement;
pub(crate) mod search;
