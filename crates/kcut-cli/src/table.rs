//! Rows of figures, for people or for programs.

use std::io::{self, Write};

use crate::output::TableForm;

/// Right-aligned columns, unless the form has a separator.
pub fn write_table(
    out: &mut dyn Write,
    form: TableForm,
    header: impl IntoIterator<Item: Into<String>>,
    rows: impl Iterator<Item: IntoIterator<Item = String>>,
) -> io::Result<()> {
    let header = Vec::from_iter(header.into_iter().map(Into::into));
    let mut rows = [header].into_iter().chain(rows.map(Vec::from_iter));
    if let TableForm::Cells(separator) = form {
        return rows.try_for_each(|row| writeln!(out, "{}", row.join(&separator.to_string())));
    }
    let rows = Vec::from_iter(rows);
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(0, usize::max);
    let widths = Vec::from_iter((0..rows[0].len()).map(width));
    rows.iter().try_for_each(|row| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
        writeln!(out, "{}", Vec::from_iter(cells).join("  "))
    })
}
