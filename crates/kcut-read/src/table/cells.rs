//! Splitting lines into cells.

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::{COMMENTS, Separator};
use crate::ReadError;
use crate::text::TextInput;

/// A quoted cell may hold line breaks, but one that runs on for longer has lost its closing quote.
const MAX_QUOTED_LINES: u64 = 100;

/// The cells of a row, trimmed and unquoted.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    text: Vec<u8>,
    ends: Vec<usize>,
    pub(super) line: u64,
    pub(super) has_quotes: bool,
}

impl Row {
    pub(super) fn get(&self, column: usize) -> Option<&[u8]> {
        let end = *self.ends.get(column)?;
        Some(&self.text[column.checked_sub(1).map_or(0, |previous| self.ends[previous])..end])
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.ends.len()).filter_map(|column| self.get(column))
    }

    /// A cell as a label: without the apostrophe that keeps a spreadsheet from taking it for a formula.
    pub(super) fn label(&self, column: usize) -> Option<&[u8]> {
        match self.get(column)? {
            [b'\'', formula @ ..] if self.has_quotes && is_formula(formula) => Some(formula),
            label => Some(label),
        }
    }

    /// The cells that are not empty, as labels.
    pub(super) fn labels(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.ends.len())
            .filter_map(|column| self.label(column))
            .filter(|label| !label.is_empty())
    }

    /// The same row after one more cell.
    pub(super) fn after(mut self, first: &[u8]) -> Self {
        self.text.splice(..0, first.iter().copied());
        self.ends.iter_mut().for_each(|end| *end += first.len());
        self.ends.insert(0, first.len());
        self
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        match self.text.len() {
            0 => 0,
            length => self.ends.partition_point(|&end| end < length) + 1,
        }
    }
}

fn is_formula(label: &[u8]) -> bool {
    let first = label.iter().find(|&&byte| byte != b'\'' && !byte.is_ascii_whitespace());
    first.is_some_and(|first| b"=+-@".contains(first))
}

pub(super) struct Splitter {
    separator: Separator,
    /// Built at the first quote, since that takes longer than reading a small file.
    unquoter: Option<csv_core::Reader>,
    record: Vec<u8>,
    /// A label may start with `#`, and its row then passes for a comment.
    pub(super) first_edge_like_comment: Option<u64>,
    /// After so many cells, a mark starts a remark that runs to the end of the line.
    pub(super) cells_before_remark: usize,
}

impl Splitter {
    pub(super) fn new(separator: Separator) -> Self {
        Self {
            separator,
            unquoter: None,
            record: Vec::new(),
            first_edge_like_comment: None,
            cells_before_remark: 2,
        }
    }

    /// The first rows of `block`, up to any error.
    pub(super) fn sample(&mut self, block: &[u8], rows: usize) -> Vec<Row> {
        let (mut sample, mut row) = (Vec::new(), Row::default());
        let end =
            memchr::memchr_iter(b'\n', block).nth(4 * rows).map_or(block.len(), |end| end + 1);
        if let Ok(mut input) = TextInput::of_text(&block[..end]) {
            while sample.len() < rows && self.next_row(&mut input, &mut row).unwrap_or(false) {
                sample.push(row.clone());
            }
        }
        self.first_edge_like_comment = None;
        sample
    }

    /// The cells of one line, or `None` if a quote stays open.
    pub(super) fn row(&mut self, text: &[u8], line: u64) -> Option<Row> {
        let mut row = Row { line, ..Row::default() };
        self.record.clear();
        self.record.extend_from_slice(text);
        self.split(&mut row).then_some(row)
    }

    /// Reads the next row that is neither empty nor a comment. False at the end.
    pub(super) fn next_row(
        &mut self,
        input: &mut TextInput<'_>,
        row: &mut Row,
    ) -> Result<bool, ReadError> {
        self.next_row_or_claimed(input, row, |_| false)
    }

    /// Reads the next row that is not empty. A comment counts as a row only if `claims` accepts its cells.
    pub(super) fn next_row_or_claimed(
        &mut self,
        input: &mut TextInput<'_>,
        row: &mut Row,
        claims: impl Fn(&Row) -> bool,
    ) -> Result<bool, ReadError> {
        while let Some(line) = input.next_line()? {
            self.record.clear();
            self.record.extend_from_slice(line);
            if let [mark, rest @ ..] = line.trim_ascii_start()
                && COMMENTS.contains(mark)
                && !(self.split(row) && claims(row))
            {
                if self.resembles_edge(rest) {
                    self.first_edge_like_comment.get_or_insert(input.line());
                }
                continue;
            }
            row.line = input.line();
            while !self.split(row) {
                let may_go_on = input.line() - row.line < MAX_QUOTED_LINES;
                let Some(line) = input.next_line()?.filter(|_| may_go_on) else {
                    return Err(ReadError::new("a quote is never closed").at(row.line));
                };
                self.record.push(b'\n');
                self.record.extend_from_slice(line);
            }
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a comment, without its mark, could be a row whose first label starts with that.
    pub(super) fn resembles_edge(&self, comment: &[u8]) -> bool {
        let cells = comment.split(|&byte| byte == self.separator.byte()).count();
        let is_prose = comment.starts_with(b" ")
            && (self.separator == Separator::Blanks
                || memchr::memmem::find(comment, b", ").is_some());
        let is_ornament =
            !comment.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
        !is_prose
            && !is_ornament
            && (cells == 2 || cells == 3 || cells > 3 && self.separator != Separator::Blanks)
    }

    /// Splits the record into `row`. False if a quote is still open at its end.
    fn split(&mut self, row: &mut Row) -> bool {
        let (blanks, separator) = (self.separator == Separator::Blanks, self.separator.byte());
        let ends_cell = |byte: &u8| *byte == separator || blanks && byte.is_ascii_whitespace();
        let is_padding = |byte: &&u8| byte.is_ascii_whitespace() && (blanks || **byte != separator);
        row.text.clear();
        row.ends.clear();
        row.has_quotes = false;
        self.record.push(separator);
        let mut rest = &self.record[..];
        let closed = loop {
            rest = &rest[rest.iter().take_while(is_padding).count()..];
            let length = match rest {
                [] => break true,
                [b'#' | b'%', after, ..]
                    if row.ends.len() >= self.cells_before_remark && (blanks || *after == b' ') =>
                {
                    break true;
                }
                [b'"', ..] => {
                    row.has_quotes = true;
                    let unquoter = self.unquoter.get_or_insert_with(|| unquoter(self.separator));
                    let Some(length) = unquote(unquoter, rest, &mut row.text) else { break false };
                    length
                }
                // networkx writes an edge's attributes as one dictionary, blanks and all.
                [b'{', cell @ .., _]
                    if row.ends.len() == 2 && cell.trim_ascii_end().ends_with(b"}") =>
                {
                    row.text.extend_from_slice(rest[..=cell.len()].trim_ascii_end());
                    rest.len()
                }
                _ => {
                    let length = rest.iter().position(ends_cell).unwrap_or(rest.len() - 1);
                    row.text.extend_from_slice(trim(&rest[..length]));
                    length + 1
                }
            };
            row.ends.push(row.text.len());
            rest = &rest[length..];
        };
        self.record.pop();
        closed
    }
}

/// Drops the blanks around a cell, and the no-break spaces that pasted text brings.
fn trim(mut cell: &[u8]) -> &[u8] {
    while let [0xc2, 0xa0, rest @ ..] | [rest @ .., 0xc2, 0xa0] = cell.trim_ascii() {
        cell = rest;
    }
    cell.trim_ascii()
}

fn unquoter(separator: Separator) -> csv_core::Reader {
    let also_ends_cell = if separator == Separator::Blanks { b'\t' } else { b'\n' };
    ReaderBuilder::new()
        .delimiter(separator.byte())
        .terminator(Terminator::Any(also_ends_cell))
        .build()
}

/// Appends the quoted cell that starts `text`, and returns its length with its separator.
fn unquote(unquoter: &mut csv_core::Reader, text: &[u8], cell: &mut Vec<u8>) -> Option<usize> {
    let (start, mut length, mut piece) = (cell.len(), 0, [0; 256]);
    unquoter.reset();
    while length < text.len() {
        let (result, read, written) = unquoter.read_field(&text[length..], &mut piece);
        cell.extend_from_slice(&piece[..written]);
        length += read;
        if let ReadFieldResult::Field { .. } = result {
            let padding = text[..length - 1].iter().rev().take_while(|&&byte| byte == b' ').count();
            cell.truncate(cell.len().saturating_sub(padding).max(start));
            return Some(length);
        }
    }
    None
}
