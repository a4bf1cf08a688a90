//! x

pub(crate) mod capacity;
pub(crate) mod level;
pub(crate) mod objective;
pub(crate) mod state;
