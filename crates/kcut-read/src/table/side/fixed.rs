//! The parts that each vertex is fixed to: one, or a set to choose from.

use kcut_core::{Machines, VertexOrder};

use super::parts::{self, Unlisted, is_minus_one, whole_number};
use super::rows::Rows;
use super::values::{Column, FIXED_PARTS};
use crate::{ReadError, quoted};

/// A free vertex has none.
pub(super) fn read(
    rows: &mut Rows<'_>,
    order: VertexOrder,
    machines: Option<&Machines>,
) -> Result<Vec<Vec<usize>>, ReadError> {
    let column = Column::find(rows, &FIXED_PARTS, None)?;
    let Some(machines) = machines else {
        return column.read_lists(rows, order, |cell| {
            listed(cell, &[])?.iter().map(|it| number(it)).collect()
        });
    };
    let lists = column.read_lists(rows, order, |cell| listed(cell, machines.names()))?;
    let names = Vec::from_iter(lists.iter().flatten().cloned().map(Some));
    let places = parts::on_machines(&names, machines, Unlisted::IsAnError, rows)?;
    let mut places = places.into_iter().flatten();
    Ok(lists.iter().map(|list| places.by_ref().take(list.len()).collect()).collect())
}

/// The names in a cell. One of the `known` names is never split.
fn listed(cell: &[u8], known: &[String]) -> Result<Vec<String>, ReadError> {
    if is_minus_one(cell) {
        return Ok(Vec::new());
    }
    let mut names = vec![parts::name(cell)?];
    for separators in [&[',', ';', '|'][..], &[' ']] {
        let split = |name: String| match name.contains(separators) && !known.contains(&name) {
            true => name.split(separators).map(|it| it.trim().into()).collect(),
            false => vec![name],
        };
        names = names.into_iter().flat_map(split).filter(|name| !name.is_empty()).collect();
    }
    Ok(names)
}

fn number(name: &str) -> Result<usize, ReadError> {
    whole_number(name.as_bytes())
        .ok_or_else(|| fault!("expected the number of a part, or -1, not {}", quoted(name)))
}
