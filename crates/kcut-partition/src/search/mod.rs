//! A [`run`] carries out a plan. If a cycle breaks the limits, the methods for [`tight`] ones take over. With
//! time to spare, [`evolve`] combines the results of many cycles, and [`exact`] proves small cases.
//! [`floors`] keep parts from starving.

pub(crate) mod evolve;
pub(crate) mod exact;
mod floors;
pub(crate) mod run;
pub(crate) mod tight;
