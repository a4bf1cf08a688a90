//! The small data structures that everything else is built from.

mod assignment;
mod buckets;
mod disjoint_sets;
mod heap;
mod ids;
pub(crate) mod memory;
mod range_min;
mod tally;
mod texts;
pub(crate) mod threads;

pub(crate) use assignment::Assignment;
pub(crate) use buckets::{Buckets, Filling};
pub(crate) use disjoint_sets::DisjointSets;
pub(crate) use heap::Heap;
pub(crate) use ids::{ArcId, MAX_EDGES, MAX_VERTICES, Node, scatter};
pub(crate) use range_min::RangeMin;
pub(crate) use tally::{Tallies, Tally};
pub(crate) use texts::Texts;
