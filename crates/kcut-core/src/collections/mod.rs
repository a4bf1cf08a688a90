//! The small data structures that everything else is built from.

mod assignment;
mod buckets;
mod disjoint_sets;
mod followers;
mod heap;
mod ids;
pub(crate) mod memory;
mod range_min;
mod tally;
mod texts;
pub mod threads;

pub use assignment::Assignment;
pub use buckets::{Buckets, Filling};
pub use disjoint_sets::DisjointSets;
pub use followers::follow;
pub use heap::Heap;
pub use ids::{ArcId, MAX_EDGES, MAX_VERTICES, Node, scatter};
pub use memory::{OutOfMemory, TryGrow, try_collect, try_filled};
pub use range_min::RangeMin;
pub use tally::{Tallies, Tally};
pub use texts::Texts;
