//! The weight of each row of an edge list: a number, a dictionary, or nothing.

use kcut_core::Weight;

use super::Separator;
use super::cells::Row;
use super::columns::Columns;
use super::decimal::Decimals;
use super::dictionary::{self, Dictionaries};
use crate::{Draft, ReadError, Reader};

pub(super) struct WeightCells {
    column: Option<usize>,
    is_optional: bool,
    pub(super) decimals: Decimals,
    dictionaries: Dictionaries,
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
        }
    }

    pub(super) fn of(&mut self, row: &Row, draft: &mut Draft<'_>) -> Result<Weight, ReadError> {
        let Some(column) = self.column else { return Ok(draft.missing.take()) };
        if let Some(entries) = row.get(column).and_then(dictionary::entries) {
            return self.dictionaries.weight(entries, row.line, draft);
        }
        match row.get(column) {
            cell if draft.is_left_to_default(cell.unwrap_or_default()) => {}
            None | Some([]) if self.is_optional => {}
            cell => return self.decimals.weight(cell.unwrap_or_default(), row.line, draft),
        }
        Ok(draft.missing.take_at(row.line))
    }

    pub(super) fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        self.dictionaries.finish(draft)?;
        draft.notes.extend(self.decimals.finish("weight")?);
        Ok(())
    }
}
