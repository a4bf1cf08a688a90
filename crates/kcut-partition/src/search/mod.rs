//! x

pub(crate) mod evolve;
pub(crate) mod exact;
pub(crate) mod run;
pub(crate) mod tight;
