//! Maximum flows, and the cut between two vertices that one flow gives.
//!
//! The sink is never a node. Instead each node has an *outlet*, its capacity into the sink, and
//! the one invariant is that for every set `X` outside the sink,
//!
//! > weight of the cut `X` = residual capacity leaving `X` + outlets in `X`.
//!
//! Pushing along an arc, and moving as much outlet from its head to its tail, keeps that true.
//! So a flow *draws* outlets toward its source. It may stop at any point, and need not be undone
//! before the next. When the source reaches no other outlet, what it reaches is the smallest
//! minimum cut, and its own outlet is the weight. This is a preflow seen in a mirror.

mod adjacency_order;
mod ball;
mod between_pair;
#[doc(hidden)]
mod boykov_kolmogorov;
#[doc(hidden)]
mod count;
mod dinic;
#[doc(hidden)]
mod growing_sink;
mod local_cut_search;
#[doc(hidden)]
mod network;
mod one_cut;
mod overlay;
mod push_relabel;
mod search_tree;
#[cfg(test)]
pub(crate) mod small_graph;
#[cfg(test)]
mod tests;
mod wave;
mod widest_first;

pub use crate::with_count_for;
pub(crate) use adjacency_order::join_well_connected;
pub use between_pair::{End, min_cut, min_cut_nearest};
pub use boykov_kolmogorov::{BoykovKolmogorov, Side};
pub use count::Count;
pub use growing_sink::{Cut, GrowingSink};
pub(crate) use growing_sink::{Draft, DraftBuffers};
pub(crate) use local_cut_search::{LocalCutSearch, NearbyCut};
pub use network::{EdgeList, Network, merge_parallel};
pub use one_cut::{smallest_side, smallest_side_exactly};
use overlay::Amounts;
pub(crate) use push_relabel::PushRelabel;

/// Makes a buffer at least `len` long, keeping what it holds.
fn extend_to<T: Clone>(buffer: &mut Vec<T>, len: usize, filler: T) {
    buffer.resize(buffer.len().max(len), filler);
}
