//! The weight of each row of an edge list: a number, a dictionary, or nothing.

use super::Separator;
use super::cells::Row;
use super::columns::Columns;
use super::decimal::Decimals;
use super::dictionary::{self, Dictionaries};
use crate::read::draft::{Draft, weight_error};
use crate::read::{ReadError, Reader};
use crate::{Weight, WeightError};

pub(super) struct WeightCells {
    column: Option<usize>,
    is_optional: bool,
    pub(super) decimals: Decimals,
    dictionaries: Dictionaries,
    /// The first line whose weight cell is empty. That is fine if no row has a weight.
    first_blank: Option<u64>,
}

impl WeightCells {
    pub(super) fn new(
        columns: &Columns,
        separator: Separator,
        dictionaries: Dictionaries,
        options: &Reader,
    ) -> Self {
        Self {
            column: columns.weight,
            is_optional: columns.weight_is_optional,
            decimals: Decimals::new(separator, options.decimal),
            dictionaries,
            first_blank: None,
        }
    }

    pub(super) fn of(&mut self, row: &Row, draft: &mut Draft<'_>) -> Result<Weight, ReadError> {
        let Some(column) = self.column else { return Ok(draft.missing.take()) };
        if let Some(entries) = row.get(column).and_then(dictionary::entries) {
            return self.dictionaries.weight(entries, row.line, draft);
        }
        match row.get(column) {
            cell if draft.is_left_to_default(cell.unwrap_or_default()) => {}
            None if self.is_optional => {}
            Some([]) if self.is_optional => _ = self.first_blank.get_or_insert(row.line),
            cell => return self.decimals.weight(cell.unwrap_or_default(), row.line, draft),
        }
        draft.missing.first_line.get_or_insert(row.line);
        Ok(draft.missing.take())
    }

    pub(super) fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if let Some(line) = self.first_blank.filter(|_| self.decimals.any_weight) {
            return Err(weight_error(b"", WeightError::NotANumber).at(line));
        }
        self.dictionaries.finish(draft)?;
        draft.notes.extend(self.decimals.finish("weight")?);
        Ok(())
    }
}
