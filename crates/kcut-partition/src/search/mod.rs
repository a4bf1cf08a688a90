//! A [`run`] carries out a plan, for an [`answer`].
//!
//! If a cycle breaks the limits, the methods for [`tight`] ones take over. With
//! time to spare, [`evolve`] combines the results of many cycles, and [`exact`] proves small cases.
//! [`floors`] keep parts from starving, and [`spare`] machines stay idle. [`fewest`] chooses the number of parts.

pub(crate) mod answer;
pub(crate) mod evolve;
pub(crate) mod exact;
pub(crate) mod fewest;
mod floors;
pub(crate) mod run;
mod spare;
pub(crate) mod tight;
