//! Graphs, trees and partitions in the formats of other tools, for the `kcut` command and the
//! Python package.
//!
//! This crate serves those two alone: its interface is private to them, and may change in any
//! release. A format first checks that its own tools will load the same weights, and only then
//! writes.

mod dimacs;
#[doc(hidden)]
pub mod file;
mod floats;
mod graph;
mod graphml;
mod matrix_market;
mod metis;
#[doc(hidden)]
pub mod names;
mod network;
mod node_link;
mod numbering;
mod parts;
mod prepared;
mod scaling;
mod table;
mod vtu;

#[doc(hidden)]
pub use {
    graph::GraphForm,
    network::Network,
    parts::{Parts, PartsForm},
    prepared::{Prepared, Refusal},
    table::{cell, separator},
    vtu::from_vtk_order,
};
