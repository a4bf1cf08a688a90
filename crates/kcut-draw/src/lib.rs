//! Pictures and reports for the `kcut` command and the Python package.
//!
//! This crate serves those two alone: its interface is private to them, and may change in any
//! release. A result becomes diagrams, a layout places each, and a writer turns them into text.

mod colours;
mod diagram;
mod dot;
mod graph_view;
mod layout;
mod link_view;
mod map;
mod map_view;
mod mesh_view;
mod netlist_view;
mod parts;
mod picture;
mod report;
mod scene;
mod sites;
mod steps;
mod summary_view;
mod svg;
mod text;
mod tree_view;
mod units;

#[doc(hidden)]
pub use {
    diagram::MAX_DRAWN,
    picture::Picture,
    report::{Division, Origin, Topic, division_report, report},
    scene::Scene,
    steps::MAX_STEPPED,
    text::{count, gap, headline, number, pieces_of_parts, printable, rank, ratio, rounding},
};
