//! From bytes to lines, words and numbers, whatever the format.
//!
//! [`stream`] undoes compression, and [`input`] serves the text in blocks of whole UTF-8 lines.
//! Threads share the parsing of those [`blocks`].

mod blocks;
mod input;
mod numbers;
mod separator;
pub(crate) mod spreadsheet;
pub(crate) mod stream;

pub(crate) use input::{
    BLOCK, Block, Sample, TextInput, content, is_json, lines, starts_past_blanks, words,
};
pub(crate) use numbers::{NumberWords, coordinate, is_zero, leading_number, looks_numeric, number};
pub(crate) use separator::Separator;
