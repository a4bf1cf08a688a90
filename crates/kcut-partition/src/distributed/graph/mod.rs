//! A graph that is spread over the ranks.
//!
//! Its nodes have *ids*, and each rank owns a range of them. A rank's [`Shard`] has the [`Rows`] of its own nodes.
//! The other ranks' nodes that those lead to are its *ghosts*.

mod lookup;
mod ownership;
mod regrouping;
mod rows;
mod shard;
mod slice;
mod symmetry;

pub use self::ownership::{Ownership, distinct};
pub(super) use self::regrouping::{Projection, Targets};
pub use self::rows::Rows;
pub(super) use self::shard::Shard;
pub(super) use self::slice::common_step;
pub use self::slice::{Slice, Start};
