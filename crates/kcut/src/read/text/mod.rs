//! From bytes to lines, words and numbers, whatever the format.
//!
//! [`stream`] undoes compression, and [`input`] serves the text in blocks of whole UTF-8 lines.

pub(super) mod input;
pub(super) mod numbers;
pub(super) mod separator;
pub(super) mod spreadsheet;
pub(super) mod stream;
