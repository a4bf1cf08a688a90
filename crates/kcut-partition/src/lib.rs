//! Light cuts into parts of limited size. Use them through the `kcut` crate; `docs/partitioning.md`
//! describes the method.
//!
//! A `request` on an input becomes a `problem` in small integers. The `plan` chooses what to do with it,
//! and a `search` does that, mostly by `multilevel` cycles on the `model`. Each result's `cost` is then
//! counted in the given weights.
//!
//! Every random choice comes from a seed. Threads only share work whose results are put together in a
//! fixed order.

mod cost;
#[doc(hidden)]
pub mod distributed;
mod effort;
mod evaluation;
#[doc(hidden)]
pub mod metis;
mod model;
mod multilevel;
mod partitioner;
mod plan;
mod problem;
mod renumbering;
mod request;
#[cfg(test)]
mod samples;
mod search;
mod stats;

pub use effort::{Budget, Preset};
pub use evaluation::{Evaluation, PartFigures, evaluate};
pub use partitioner::{Partitioner, bisect};
pub use problem::{Problem, Relaxation};
pub use request::Request;
pub use search::run::Hints;
pub use stats::{LevelStats, SearchStats};

type Random = rand_pcg::Pcg64Mcg;
