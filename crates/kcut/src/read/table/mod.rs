//! Graphs as rows of cells: edge lists, adjacency matrices and adjacency lists.
//!
//! All three, and the [`side`] tables that go with a graph, split their lines by the same
//! [`cells::Splitter`], and judge their layout by their first rows.

mod cells;
mod columns;
mod counts;
mod decimal;
mod dictionary;
pub(super) mod edges;
mod header;
pub(super) mod lists;
pub(super) mod matrix;
mod plain;
mod preamble;
mod side;
mod sniff;
mod weights;

pub use decimal::DecimalMark;
pub(super) use side::listed_links;
pub use side::{Pair, Pairs, SideTables};

use super::text::separator::Separator;

const COMMENTS: &[u8] = b"#%";

/// How many rows the layout is judged by.
const SAMPLE_ROWS: usize = super::guess::fields::SAMPLE_SIZE;
