//! The vertices that a table of sizes names, and the graph does not: services with no traffic.

use std::collections::HashSet;

use kcut_core::{Setting, likely_slip, message};

use super::machines::TOTALS;
use super::rows::{Rows, is_label, resolve};
use super::values::Column;
use crate::guess::names::plain_name;
use crate::text::looks_numeric;
use crate::text::spreadsheet::check_value;
use crate::{ReadError, quoted};

/// Their labels, in the table's order. A number is never one, and neither is any name in a table that has no known
/// vertex: those rather show the wrong file.
pub(super) fn read(rows: &mut Rows<'_>, column: &Column) -> Result<Vec<String>, ReadError> {
    let Some(place) = column.place_of_vertices() else { return Ok(Vec::new()) };
    let (labels, mut listed, mut new) = (rows.labels, HashSet::new(), Vec::new());
    while let Some(row) = rows.next(column.header())? {
        let cell = row.label(place).unwrap_or_default();
        if is_label(labels, cell) {
            listed.extend(resolve(labels, cell).ok());
        } else if TOTALS.contains(&&*plain_name(cell)) {
            return Err(fault!("{} could be a vertex, or the sum of the others", quoted(cell))
                .with_help("remove the row")
                .at(row.line));
        } else if !cell.is_empty() && !looks_numeric(cell) {
            check_value(cell).map_err(|error| error.at(row.line))?;
            new.push((String::from_utf8_lossy(cell).into_owned(), row.line));
        }
    }
    if listed.is_empty() || new.is_empty() {
        return Ok(Vec::new());
    }

    let names = Vec::from_iter(new.iter().map(|(name, _)| name.as_str()));
    let known = labels.vertices().map(|it| (it.label(), listed.contains(&it.index())));
    if let Some((place, meant)) = likely_slip(&names, known).filter(|_| !rows.exact_labels) {
        let [name, meant] = [names[place], meant].map(quoted);
        return Err(fault!("there is no vertex {name}; did you mean {meant}?")
            .with_help(message!(
                "correct it, or pass {} to add it as a vertex with no edge",
                Setting::ExactLabels.on()
            ))
            .at(new[place].1));
    }
    Ok(new.into_iter().map(|(name, _)| name).collect())
}
