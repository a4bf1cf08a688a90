//! Telling what separates a table's cells.

use super::cells::{Row, Splitter};
use super::{COMMENTS, SAMPLE_ROWS, Separator};
use crate::text::{TextInput, looks_numeric};
use crate::{Draft, ReadError};

/// Only a separator that occurs in this many bytes at the start is tried.
const START: usize = 1 << 14;

/// A workbook's separator, or that of Excel's `sep=;` line, or else the likeliest.
pub(super) fn separator(
    input: &mut TextInput<'_>,
    draft: &Draft<'_>,
) -> Result<Separator, ReadError> {
    match draft.separator {
        Some(known) => Ok(known),
        None => match take_declared_separator(input)? {
            Some(declared) => Ok(declared),
            None => Ok(likeliest_separator(input.sample()?.text)),
        },
    }
}

/// Consumes Excel's `sep=;` line, if that comes next.
pub(super) fn take_declared_separator(
    input: &mut TextInput<'_>,
) -> Result<Option<Separator>, ReadError> {
    let Some(&[b's', b'e', b'p', b'=', byte]) = input.peek_line()? else { return Ok(None) };
    let declared = Separator::SINGLE.into_iter().find(|it| it.byte() == byte);
    if declared.is_some() {
        input.next_line()?;
        input.skip_comments(COMMENTS)?;
    }
    Ok(declared)
}

/// The separator that splits the most rows.
pub(super) fn likeliest_separator(text: &[u8]) -> Separator {
    let sample = |separator| Splitter::new(separator).sample(text, SAMPLE_ROWS);
    let start = outside_quotes(&text[..text.len().min(START)]);
    let candidates = Separator::SINGLE.into_iter().filter(|it| start.contains(&it.byte()));
    let split_count = |rows: &[Row]| rows.iter().filter(|row| row.width() > 1).count();
    let tried = candidates.rev().map(|separator| (separator, sample(separator)));
    match tried.max_by_key(|(_, rows)| split_count(rows)) {
        Some((separator, rows))
            if 2 * split_count(&rows) >= rows.len().max(1)
                && !blanks_fit_better(&rows, &sample(Separator::Blanks)) =>
        {
            separator
        }
        _ => Separator::Blanks,
    }
}

/// The bytes that lie in no quoted cell, whatever the separator turns out to be.
fn outside_quotes(text: &[u8]) -> Vec<u8> {
    let (mut is_quoted, mut may_open) = (false, true);
    let is_outside = |&byte: &u8| {
        let is_mark = byte == b'"' && (is_quoted || may_open);
        is_quoted ^= is_mark;
        may_open = is_mark || b" \t\n,;|".contains(&byte);
        !is_quoted
    };
    text.iter().copied().filter(is_outside).collect()
}

/// Whether the rows are `u v w` with mixed blanks, or with a would-be separator inside a cell, as
/// in `a b<TAB>3` or `a b 1,5`.
fn blanks_fit_better(split: &[Row], by_blanks: &[Row]) -> bool {
    let differs = |(a, b): &(&Row, &Row)| !a.cells().take(a.width()).eq(b.cells());
    let mut differing = split.iter().zip(by_blanks).filter(differs).peekable();
    let has_stray_separator = |row: &Row| {
        let is_separator = |byte: &u8| b",;|".contains(byte);
        row.cells().take(2).any(|cell| cell.iter().any(is_separator))
    };
    if differing.peek().is_none() || by_blanks.iter().any(has_stray_separator) {
        return false;
    }
    let body = &by_blanks[usize::from(by_blanks.len() > 1)..];
    let all_weighted = by_blanks.iter().all(|row| row.width() == 3)
        && body.iter().all(|row| row.get(2).is_some_and(looks_numeric));
    let only_numbers_differ = differing.all(|(split, by_blanks)| {
        split.cells().all(|cell| !cell.is_empty()) && by_blanks.cells().all(looks_numeric)
    });
    let has_attributes = |row: &Row| row.get(2).is_some_and(|cell| cell.starts_with(b"{"));
    all_weighted
        || by_blanks.iter().any(has_attributes)
        || only_numbers_differ
        || by_blanks.iter().all(|row| row.width() == 2)
}
