//! From bytes to lines, words and numbers, whatever the format.
//!
//! [`stream`] undoes compression, [`encoding`] makes UTF-8 of the text, and [`input`] serves it in
//! blocks of whole lines.

mod encoding;
pub(super) mod input;
pub(super) mod numbers;
pub(super) mod separator;
pub(super) mod spreadsheet;
pub(super) mod stream;
