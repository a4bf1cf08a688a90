//! Weights, graphs, results and errors: what every other crate of kcut needs.
//!
//! Use these through the `kcut` crate. The hidden items are for kcut's other crates alone, and may
//! change in any release.

#![allow(clippy::len_without_is_empty, reason = "only hidden types have a length")]

mod choices;
#[doc(hidden)]
mod collections;
mod control;
mod error;
mod graph;
mod hypergraph;
mod input;
mod machines;
mod message;
mod results;
#[cfg(feature = "serde")]
mod serialize;
mod stats;
mod weight;

pub use control::{Progress, StopReason};
pub use error::Error;
pub use graph::{
    CellShape, Coordinates, Csr, Edge, Element, Graph, GraphBuilder, Lineup, Link, Merged, Mesh,
    Repeats, Resource, ToVertex, Vertex, VertexOrder, generate,
};
pub use hypergraph::{Hypergraph, MatrixNets, Net, Objective};
pub use input::Input;
pub use machines::Machines;
pub use message::{Message, Setting, Value};
pub use results::{KCut, MinCut, Partition};
pub use stats::Stats;
pub use weight::{ExactWeight, Weight, WeightError};
#[doc(hidden)]
pub use {
    collections::{
        ArcId, Assignment, Buckets, DisjointSets, Filling, Heap, MAX_EDGES, MAX_VERTICES, Node,
        OutOfMemory, RangeMin, Tallies, Tally, Texts, TryGrow, follow, scatter, threads,
        try_collect, try_filled,
    },
    control::{Callback, Control},
    graph::{
        Adjacency, Arc, Arcs, Counted, Counts, Edges, Entries, Ids, Interner, Kernel, Labels,
        Layered, LinkKey, MergeReport, MergeRule, NeighbourLists, SizeColumn, VertexTable,
        WeightSource, Weights, likely_slip,
    },
    hypergraph::NetList,
    message::Sentence,
    results::{Fit, Found, NO_PART},
    stats::{Work, timed},
    weight::{Rounding, Unit, common_divisor, rate},
};
