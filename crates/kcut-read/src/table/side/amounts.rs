//! Columns of amounts: the sizes of vertices, and the capacities of machines.

use kcut_core::{Message, Weight, WeightError};

use crate::guess::names::plain_name;
use crate::table::cells::Row;
use crate::table::decimal::Decimals;
use crate::text::looks_numeric;
use crate::{ReadError, quoted};

/// Those of the `candidates` that hold numbers, with a note on each of the others.
///
/// A column of cells such as `16GB` is meant as numbers too. It stays, so that reading it fails.
pub(super) fn columns(
    header: &Row,
    body: &[Row],
    candidates: Vec<usize>,
    notes: &mut Vec<Message>,
) -> Result<Vec<usize>, ReadError> {
    let is_amount = |cell: &[u8]| {
        let unit = cell.iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let number = cell[..cell.len() - unit].trim_ascii_end();
        let is_address = cell.iter().filter(|&&byte| byte == b'.').count() == 3;
        !number.is_empty() && looks_numeric(number) && !is_address
    };
    let holds_amounts =
        |&column: &usize| body.iter().filter_map(|row| row.get(column)).any(is_amount);
    let (amounts, others): (Vec<usize>, Vec<usize>) =
        candidates.into_iter().partition(holds_amounts);
    if amounts.is_empty() {
        return Err(ReadError::new("no column holds numbers").at(header.line));
    }
    for name in others.into_iter().filter_map(|column| header.get(column)) {
        notes
            .push(format!("the column {} holds no numbers, and was left out", quoted(name)).into());
    }
    Ok(amounts)
}

/// What the header calls the columns. A lone one has no name if that is one of the `generic` ones.
pub(super) fn names(header: &Row, columns: &[usize], generic: &[&str]) -> Vec<String> {
    let name = |&column: &usize| match header.label(column).unwrap_or_default() {
        cell if columns.len() == 1 && generic.contains(&&*plain_name(cell)) => String::new(),
        cell => String::from_utf8_lossy(cell).into_owned(),
    };
    columns.iter().map(name).collect()
}

/// An error calls the amount by this `noun`.
pub(super) fn parse(
    decimals: &mut Decimals,
    noun: &str,
    cell: &[u8],
    line: u64,
) -> Result<Weight, ReadError> {
    let plain = decimals.with_point(cell, line).ok_or(WeightError::NotANumber);
    plain.and_then(|plain| Weight::parse(&plain)).map_err(|cause| match cell {
        [] => fault!("the {noun} is missing"),
        _ => fault!("{noun} {} is {cause}", quoted(cell)),
    })
}
