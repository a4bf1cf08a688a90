//! Graphs as rows of cells: edge lists, adjacency matrices and adjacency lists.
//!
//! All three, and the [`side`] tables that go with a graph, split their lines by the same
//! [`cells::Splitter`], and judge their layout by their first rows.

mod cells;
mod columns;
mod counts;
mod decimal;
mod dictionary;
pub(crate) mod edges;
mod header;
pub(crate) mod lists;
pub(crate) mod matrix;
mod plain;
mod preamble;
mod side;
mod sniff;
mod weights;

pub use decimal::DecimalMark;
pub(crate) use side::listed_elements;
pub use side::{Pair, Pairs, SideTables};

use crate::text::Separator;

const COMMENTS: &[u8] = b"#%";

/// How many rows the layout is judged by.
const SAMPLE_ROWS: usize = super::guess::fields::SAMPLE_SIZE;
