//! A [`run`] carries out a plan. If a cycle breaks the limits, the methods for [`tight`] ones take over. With
//! time to spare, [`evolve`] combines the results of many cycles, and [`exact`] proves small cases.

pub(crate) mod evolve;
pub(crate) mod exact;
pub(crate) mod run;
pub(crate) mod tight;
