//! Telling a header from an edge.

use kcut_core::{Setting, Value, message};

use super::Separator;
use super::cells::Row;
use crate::guess::names::{self, plain_name};
use crate::text::{looks_numeric, number};
use crate::{Draft, ReadError, Reader};

/// A header may stand below this many rows of title.
pub(super) const MAX_TITLE_ROWS: usize = 10;

/// The columns that `row` names as the ends of an edge.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    names::ends(&Vec::from_iter(row.cells().map(plain_name)))
}

/// The header with a cell for each column of `body`. R gives the column of row names none.
pub(super) fn over(header: &Row, body: &[Row], separator: Separator) -> Row {
    let is_short = has_row_names(header, body);
    // Between commas, one cell too many may also be the decimals of a weight.
    let is_quoted = body.iter().all(|row| row.has_quotes);
    match is_short && (is_quoted || separator != Separator::Comma && body.len() > 1) {
        true => header.clone().after(b""),
        false => header.clone(),
    }
}

/// Whether every row has one cell more than the header, and starts with a rising number or, in
/// quotes as R has it, any name of its own.
fn has_row_names(header: &Row, body: &[Row]) -> bool {
    let names: Vec<_> = body.iter().filter_map(|row| row.get(0)).collect();
    let numbers: Option<Vec<usize>> = names.iter().map(|name| number(name)).collect();
    let are_distinct = (0..names.len()).all(|row| !names[..row].contains(&names[row]));
    !body.is_empty()
        && body.iter().all(|row| row.width() == header.width() + 1)
        && (numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
            || header.has_quotes && are_distinct)
}

/// The position of the header among the first rows. Any rows above it are a title.
pub(super) fn find(sample: &[Row], options: &Reader) -> Option<usize> {
    if options.header == Some(false) {
        return None;
    }
    let mut candidates = (0..sample.len()).take(MAX_TITLE_ROWS + 1);
    let first_full = candidates.clone().find(|&index| sample[index].width() > 1)?;
    let is_prose = |row: &Row| {
        row.width() < 2 || !row.cells().skip(1).take(2).any(looks_numeric) || row.width() > 3
    };
    let named = candidates.find(|&index| {
        let (row, below) = (&sample[index], &sample[index + 1..]);
        sample[..index].iter().all(is_prose)
            && (names_chosen_column(row, options)
                || named_ends(row).is_some() && (is_apart(row, below) || names_numbers(row, below)))
    });
    let expected = options.header == Some(true) || chosen_names(options).next().is_some();
    named.or((expected || stands_out(&sample[first_full], &sample[first_full + 1..]))
        .then_some(first_full))
}

/// Whether `row` has the name of a column that the options choose.
pub(super) fn names_chosen_column(row: &Row, options: &Reader) -> bool {
    row.cells().any(|cell| chosen_names(options).any(|name| name.eq_ignore_ascii_case(cell)))
}

fn chosen_names(options: &Reader) -> impl Iterator<Item = &[u8]> {
    let chosen = [&options.source, &options.target, &options.weight].into_iter().flatten();
    chosen.map(|name| name.as_bytes()).filter(|name| number(name).is_none())
}

/// Whether `row` has no number, and no cell that is a vertex below.
fn is_apart(row: &Row, below: &[Row]) -> bool {
    let edges = below.iter().filter(|other| !other.cells().eq(row.cells()));
    let mut labels = edges.flat_map(|other| other.cells().take(2)).filter(|cell| !cell.is_empty());
    !row.cells().any(looks_numeric)
        && !labels.any(|label| row.cells().take(2).any(|cell| cell == label))
}

/// Whether a row with no familiar names still differs from the rest as only a header does.
fn stands_out(row: &Row, below: &[Row]) -> bool {
    let is_numeric_below = |column| is_numeric(below, column);
    if row.get(0) == Some(b"") && row.width() > 2 && is_numeric_below(0) {
        return true; // pandas leaves its index column unnamed
    } else if row.has_quotes
        && !row.cells().any(looks_numeric)
        && row.width() > 1
        && has_row_names(row, below)
        && below[0].width() > 3
    {
        return true; // and R leaves it out
    } else if below.is_empty() || !is_apart(row, below) {
        return false;
    }
    names_numbers(row, below)
        || is_numeric_below(0) && is_numeric_below(1)
        || is_numbered_pair(row, below)
}

/// Whether `row` has a word and no number where an edge has its weight, above a column of numbers.
fn names_numbers(row: &Row, below: &[Row]) -> bool {
    let is_word = |cell: &[u8]| {
        let name = plain_name(cell);
        !cell.starts_with(b"{")
            && name.starts_with(char::is_alphabetic)
            && !["nan", "na", "inf", "infinity", "null", "none"].contains(&&*name)
    };
    !row.cells().any(looks_numeric)
        && row.cells().skip(2).any(is_word)
        && (2..row.width()).any(|column| is_numeric(below, column))
}

fn is_numeric(rows: &[Row], column: usize) -> bool {
    rows.iter().all(|row| row.get(column).is_some_and(looks_numeric))
}

/// `node1, node2` or `gene_a, gene_b`, above labels that are not named so themselves.
fn is_numbered_pair(row: &Row, below: &[Row]) -> bool {
    let [u, v] = [0, 1].map(|column| plain_name(row.get(column).unwrap_or_default()));
    [('1', '2'), ('a', 'b')].into_iter().any(|(first, second)| {
        u.strip_suffix(first).is_some_and(|stem| {
            let mut labels = below.iter().flat_map(|other| other.cells().take(2));
            stem.len() > 1
                && v.strip_suffix(second) == Some(stem)
                && !labels.any(|label| plain_name(label).starts_with(stem))
        })
    })
}

/// Fails if the first row, which was read as an edge, may as well be an unfamiliar header: its ends
/// occur nowhere else, and it holds only words, or numbers the columns from 0 as pandas does.
pub(super) fn refuse_if_missed(
    sample: &[Row],
    separator: Separator,
    draft: &Draft<'_>,
) -> Result<(), ReadError> {
    let [first, below @ ..] = sample else { return Ok(()) };
    let numbers_columns = separator != Separator::Blanks
        && first.cells().map(number).eq((0..first.width()).map(Some));
    let is_in_doubt = draft.options.header.is_none()
        && !draft.options.is_for_additions
        && below.len() > 1
        && (numbers_columns || is_apart(first, below))
        && draft.builder.first_edge_is_alone();
    if !is_in_doubt {
        return Ok(());
    }
    Err(ReadError::new("the row could be a header, or an edge that touches no other")
        .with_help(message!(
            "pass {} or {}",
            Setting::Header.on(),
            Setting::Header.with(Value::Switch(false))
        ))
        .at(first.line))
}
