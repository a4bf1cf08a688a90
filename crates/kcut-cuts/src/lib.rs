//! Maximum flows, and the exact cuts into two sides that they give: one, all that are light, or a tree
//! with one for every pair. Vertex cuts, and the failures that split a network.
//!
//! Use these through the `kcut` crate. The hidden items are for kcut's other crates alone, and may
//! change in any release.

mod cuts;
mod failures;
mod flow;
mod tree;

pub use cuts::{
    Cut, CutEnumerator, Cuts, VertexCut, min_odd_cut, min_vertex_cut, min_vertex_cut_between,
};
pub use failures::{Failure, FailureFinder, Failures, LinkFailure, LinkFailures, failures, links};
pub use flow::{End, min_cut, min_cut_nearest};
pub use tree::{
    Algorithm, CutTree, Flaw, Level, Step, TreeBuilder, components, cut_tree, gomory_hu_steps,
    verify, verify_exactly,
};
#[doc(hidden)]
pub use {
    cuts::{LightCuts, min_vertex_cut_with, minimum_cut},
    flow::{
        BoykovKolmogorov, Count, GrowingSink, Network, Side, smallest_side, smallest_side_exactly,
    },
    tree::{SortedTreeEdges, TreeEdge, file, pieces_around},
};
