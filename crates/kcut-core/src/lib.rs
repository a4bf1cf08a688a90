//! Weights, graphs, results and errors: what every other crate of kcut needs.
//!
//! Use these through the `kcut` crate. The modules are public for kcut's other crates alone, and may
//! change in any release.

#[doc(hidden)]
pub mod collections;
pub mod control;
mod error;
pub mod graph;
pub mod hypergraph;
mod input;
mod machines;
mod message;
pub mod results;
#[cfg(feature = "serde")]
mod serialize;
pub mod stats;
pub mod weight;

pub use control::{Progress, StopReason};
pub use error::Error;
pub use graph::{
    CellShape, Coordinates, Csr, Edge, Graph, GraphBuilder, Lineup, Link, Merged, Mesh, Repeats,
    Resource, ToVertex, Vertex, VertexOrder, generate,
};
pub use hypergraph::{Hypergraph, Net, Objective};
pub use input::Input;
pub use machines::Machines;
pub use message::{Message, Setting, Value};
pub use results::{KCut, MinCut, Partition};
pub use stats::Stats;
pub use weight::{ExactWeight, Weight, WeightError};
