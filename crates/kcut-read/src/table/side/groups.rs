//! Groups of vertices, such as the terminals that a cut keeps apart.

use kcut_core::{Labels, VertexOrder};

use super::parts;
use super::rows::{Rows, Shape, filled_cells, is_label, resolve};
use super::values::{PARTS, VERTEX_NAMES};
use crate::guess::names::plain_name;
use crate::table::Separator;
use crate::table::cells::Row;
use crate::table::header::MAX_TITLE_ROWS;
use crate::{ReadError, quoted};

pub(super) const SHAPE: Shape =
    Shape { fits: |cells, labels| labels == cells, cells_before_remark: usize::MAX };

pub(super) fn read(rows: &mut Rows<'_>) -> Result<Vec<Vec<usize>>, ReadError> {
    let labels = rows.labels;
    let has_label = |row: &Row| row.labels().any(|cell| is_label(labels, cell));
    let is_heading = |cell: &[u8]| {
        let name = plain_name(cell);
        VERTEX_NAMES.contains(&name.strip_suffix('s').unwrap_or(&name)) || name == "vertices"
    };
    let sample = rows.sample()?;
    let unlabelled =
        sample.iter().take(MAX_TITLE_ROWS + 1).take_while(|row| !has_label(row)).count();
    let above_labels = &sample[..unlabelled];
    if above_labels.iter().any(|row| row.labels().any(is_heading) && PARTS.place_in(row).is_some())
    {
        return by_column(rows);
    }

    // A misspelt terminal must not pass for a title. So only a familiar header, or prose above an
    // empty line, may have no vertex in it.
    let is_header =
        |row: &Row| filled_cells(row) == 1 && !has_label(row) && row.labels().all(is_heading);
    let has_header = above_labels.iter().any(is_header);
    let gap = sample.windows(2).take(unlabelled).position(|rows| rows[1].line > rows[0].line + 1);
    let title_end = gap.filter(|&last| sample[..=last].iter().any(is_prose));
    let header = match title_end {
        _ if has_header => rows.take_header(is_header, has_label)?,
        Some(last) => rows.take_header(is_header, |row| row.line > sample[last].line)?,
        None => None,
    };
    if let Some(title) = header.as_ref().filter(|_| !has_header) {
        rows.notes.push(format!("line {} was skipped as a title", title.line).into());
    }

    let mut groups = Vec::new();
    while let Some(row) = rows.next(header.as_ref())? {
        groups.push(members(&row, rows.separator, labels).map_err(|error| error.at(row.line))?);
    }
    Ok(groups)
}

fn is_prose(row: &Row) -> bool {
    row.labels().flat_map(|cell| cell.split(|&byte| byte == b' ')).count() > 2
}

/// A table with a row for each vertex, and the name of its group beside it.
fn by_column(rows: &mut Rows<'_>) -> Result<Vec<Vec<usize>>, ReadError> {
    let (parts, _) = parts::numbered(&parts::names(rows, VertexOrder::Auto)?, rows)?;
    let mut groups = vec![Vec::new(); parts.iter().flatten().max().map_or(0, |last| last + 1)];
    for (vertex, part) in parts.into_iter().enumerate() {
        part.into_iter().for_each(|part| groups[part].push(vertex));
    }
    Ok(groups)
}

/// A file of single labels shows no separator, and their spaces then look like one.
fn members(row: &Row, separator: Separator, labels: &Labels) -> Result<Vec<usize>, ReadError> {
    let apart: Result<Vec<usize>, _> = row.labels().map(|cell| resolve(labels, cell)).collect();
    let whole = Vec::from_iter(row.labels()).join(&b' ');
    let may_be_whole = separator == Separator::Blanks && !row.has_quotes && filled_cells(row) > 1;
    match apart {
        _ if !may_be_whole || !is_label(labels, &whole) => apart,
        Ok(_) => Err(fault!("{} could be one vertex or several", quoted(whole))
            .with_help("put each label in quotes")),
        Err(_) => Ok(vec![resolve(labels, &whole)?]),
    }
}
