//! What a spreadsheet shows in a cell that has no value.

use crate::{ReadError, quoted};

/// Our own stand-in for a formula that the workbook has stored no result of.
pub(crate) const UNCALCULATED: &str = "#formula with no stored value";

const ERRORS: [&str; 11] = [
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#DIV/0!",
    "#NAME?",
    "#NUM!",
    "#NULL!",
    "#SPILL!",
    "#CALC!",
    "#DATA!",
    UNCALCULATED,
];

/// A workbook's reader adds this and the cell's name to each error.
pub(crate) const IN_CELL: &str = " in cell ";

pub(crate) fn is_error(cell: &[u8]) -> bool {
    let is_whole = |rest: &[u8]| rest.is_empty() || rest.starts_with(IN_CELL.as_bytes());
    cell.starts_with(b"#")
        && ERRORS.iter().any(|it| cell.strip_prefix(it.as_bytes()).is_some_and(is_whole))
}

/// Fails if the cell holds an error. As a label, that would join all the rows that have it.
pub(crate) fn check_value(cell: &[u8]) -> Result<(), ReadError> {
    match is_error(cell) {
        true => Err(fault!("{} is a spreadsheet's error, and no value", quoted(cell))
            .with_help("correct the cell in a spreadsheet, and save it from there")),
        false => Ok(()),
    }
}
