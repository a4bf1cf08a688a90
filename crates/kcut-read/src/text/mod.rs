//! From bytes to lines, words and numbers, whatever the format.
//!
//! [`stream`] undoes compression, and [`input`] serves the text in blocks of whole UTF-8 lines.

pub(crate) mod input;
pub(crate) mod numbers;
pub(crate) mod separator;
pub(crate) mod spreadsheet;
pub(crate) mod stream;
