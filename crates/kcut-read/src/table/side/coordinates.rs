//! Two coordinates for each vertex: beside its label, or else alone on their line.

use kcut_core::{Coordinates, TryGrow, VertexOrder, message, try_filled};

use super::rows::{Rows, Shape, is_label, resolve};
use super::values::VERTEX_NAMES;
use crate::guess::axes::Axis;
use crate::guess::names::plain_name;
use crate::missing::is_blank;
use crate::table::cells::Row;
use crate::text::coordinate;
use crate::{ReadError, quoted};

pub(super) const SHAPE: Shape = Shape { fits: |cells, _| cells > 1, cells_before_remark: 2 };

type Point = [f64; 2];

struct Layout {
    vertices: Option<usize>,
    axes: [usize; 2],
    is_geographic: bool,
}

/// DIMACS's `.co` files have lines `v 7 x y`, among comments.
const DIMACS: Layout = Layout { vertices: Some(1), axes: [2, 3], is_geographic: false };

pub(super) fn read(rows: &mut Rows<'_>, order: VertexOrder) -> Result<Coordinates, ReadError> {
    let is_dimacs = rows
        .sample()?
        .iter()
        .any(|row| row.cells().take(3).eq(["p", "aux", "sp"].map(str::as_bytes)));
    let has_numbers = |row: &Row| row.cells().filter_map(number).count() >= 2;
    let header = match is_dimacs {
        true => None,
        false => rows.take_header(|row| named_axes(row).is_some(), has_numbers)?,
    };
    let layout = if is_dimacs { DIMACS } else { Layout::find(header.as_ref(), rows)? };

    let count = rows.labels.len();
    let mut points = try_filled(if layout.vertices.is_some() { count } else { 0 }, None)?;
    let mut strangers = 0;
    while let Some(row) = rows.next(header.as_ref())? {
        if is_dimacs && row.get(0) != Some(b"v") {
            continue;
        }
        let point = layout.point(&row).map_err(|error| error.at(row.line))?;
        let Some(label) = layout.vertices.map(|column| row.label(column).unwrap_or_default())
        else {
            points.try_push(point)?;
            continue;
        };
        if !is_label(rows.labels, label) {
            strangers += 1;
        } else if std::mem::replace(&mut points[resolve(rows.labels, label)?], point).is_some() {
            let cause = format!("vertex {} is listed twice", quoted(label));
            return Err(ReadError::new(cause).at(row.line));
        }
    }

    if points.len() != count {
        return Err(fault!("there are {} points for {count} vertices", points.len())
            .with_help("start each row with a vertex, as the graph's file spells it"));
    } else if layout.vertices.is_none() {
        let lineup = order.line_up(rows.labels.vertices())?;
        points = lineup.by_index(points);
        rows.notes.extend(lineup.note);
    } else if strangers > 0 {
        rows.notes.push(message!("rows that name no vertex, {strangers} in all, were left out"));
    }
    Coordinates::new(points, layout.is_geographic).ok_or_else(|| {
        ReadError::new("the file gives no two vertices different places")
            .with_help("start each row with a vertex, as the graph's file spells it")
    })
}

impl Layout {
    fn find(header: Option<&Row>, rows: &mut Rows<'_>) -> Result<Self, ReadError> {
        let body = rows.sample()?;
        let labels_in = |column: usize| {
            let cells = body.iter().filter_map(|row| row.label(column));
            hashbrown::HashSet::<&[u8]>::from_iter(cells.filter(|it| is_label(rows.labels, it)))
                .len()
        };
        if let Some((header, (axes, is_geographic))) = header.zip(header.and_then(named_axes)) {
            let name = |column: usize| plain_name(header.get(column).unwrap_or_default());
            let rank = |&column: &usize| {
                (labels_in(column) > 0 && VERTEX_NAMES.contains(&&*name(column)), labels_in(column))
            };
            let others = (0..header.width()).filter(|it| !axes.contains(it) && name(*it) != "z");
            return Ok(Self { vertices: others.rev().max_by_key(rank), axes, is_geographic });
        }

        // Three numbers may also be x, y and z.
        let has_words = body.iter().any(|row| row.get(0).and_then(number).is_none());
        let has_labels = body.first().is_some_and(|row| row.width() > 2)
            && (has_words || 2 * labels_in(0) > body.len());
        let first = usize::from(has_labels);
        rows.notes.push(format!(
            "columns {} and {} were read as x and y (a header such as vertex,lat,lon says otherwise)",
            first + 1,
            first + 2
        ).into());
        Ok(Self {
            vertices: has_labels.then_some(0),
            axes: [first, first + 1],
            is_geographic: false,
        })
    }

    /// A row may leave both cells blank.
    fn point(&self, row: &Row) -> Result<Option<Point>, ReadError> {
        let cells = self.axes.map(|column| row.get(column).unwrap_or_default());
        if cells.into_iter().all(is_blank) {
            return Ok(None);
        }
        let [x, y] = cells
            .map(|cell| number(cell).ok_or_else(|| fault!("{} is no coordinate", quoted(cell))));
        Ok(Some([x?, y?]))
    }
}

/// The columns of the two axes, and whether those are longitude and latitude.
fn named_axes(header: &Row) -> Option<([usize; 2], bool)> {
    [true, false].into_iter().find_map(|is_geographic| {
        let column = |axis| header.cells().position(|cell| Axis::named(cell) == Some(axis));
        let [x, y] = Axis::pair(is_geographic).map(column);
        Some(([x?, y?], is_geographic))
    })
}

/// Its decimal mark may be a comma.
fn number(cell: &[u8]) -> Option<f64> {
    coordinate(&Vec::from_iter(cell.iter().map(|&byte| if byte == b',' { b'.' } else { byte })))
}
