//! Pictures and reports for the `kcut` command and the Python package.
//!
//! This crate serves those two alone: its interface is private to them, and may change in any
//! release. A result becomes diagrams, a layout places each, and a writer turns them into text.

mod diagram;
mod dot;
mod graph_view;
mod layout;
mod link_view;
mod picture;
mod report;
mod steps;
mod svg;
mod text;
mod tree_view;

#[doc(hidden)]
pub use {
    diagram::MAX_DRAWN,
    picture::Picture,
    report::{Subject, report},
    steps::MAX_STEPPED,
    text::{count, gap, headline, number, printable, ratio, rounding},
};
