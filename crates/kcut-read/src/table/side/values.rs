//! A value for each vertex: beside its label, or else alone on its line.

use hashbrown::HashSet;
use kcut_core::{Labels, TryGrow, VertexOrder, message, try_filled};

use super::amounts;
use super::rows::{Rows, Shape, filled_cells, is_label, usual_width};
use crate::guess::names::{self, plain_name};
use crate::table::cells::Row;
use crate::table::{DecimalMark, Separator};
use crate::text::looks_numeric;
use crate::{ReadError, quoted};

pub(super) const SHAPE: Shape =
    Shape { fits: |cells, labels| cells > 1 && labels > 0, cells_before_remark: 2 };

pub(super) const VERTEX_NAMES: [&str; 7] =
    ["vertex", "node", "label", "name", "id", "nodeid", "terminal"];

/// What the values are.
#[derive(Clone, Copy)]
pub(super) struct Kind<'a> {
    /// The names of their column, likeliest first.
    names: &'static [&'static str],
    /// For sizes, of which a vertex may have several: the plain names of those that are expected.
    several: Option<&'a [String]>,
    /// Whether a row may go on with further values of the same kind.
    is_list: bool,
}

pub(super) const PARTS: Kind<'_> = Kind {
    names: &["part", "cluster", "community", "partition", "group", "machine"],
    several: None,
    is_list: false,
};

pub(super) const FIXED_PARTS: Kind<'_> = Kind {
    names: &["part", "cluster", "community", "partition", "group", "machine", "parts", "machines"],
    several: None,
    is_list: true,
};

/// Where the values are.
pub(super) struct Column {
    header: Option<Row>,
    layout: Layout,
    /// The most cells that a row may have.
    width: usize,
}

enum Layout {
    Labelled {
        vertices: usize,
        values: Vec<usize>,
    },
    Alone {
        values: usize,
    },
    /// Alone too, but split in two at a decimal comma.
    SplitNumbers,
}

impl<'a> Kind<'a> {
    /// Sizes in any number of columns.
    pub(super) fn resources(expected: &'a [String]) -> Self {
        Self { names: &["size", "sizes", "weight"], several: Some(expected), is_list: false }
    }

    pub(super) fn place_in(&self, header: &Row) -> Option<usize> {
        self.names.iter().find_map(|&name| header.cells().position(|cell| plain_name(cell) == name))
    }

    /// Whether a row names the values, and is not just a vertex with such a word beside it.
    fn is_named_in(&self, row: &Row, width: usize, labels: &Labels) -> bool {
        let names_vertices = row.cells().any(|cell| VERTEX_NAMES.contains(&&*plain_name(cell)));
        let has_no_label = !row.labels().any(|cell| is_label(labels, cell));
        // R leaves out the name of its first column, and a title may have any number of words.
        let spans_columns = (width.saturating_sub(1)..=width).contains(&row.width());
        self.place_in(row).is_some() && (names_vertices || has_no_label && spans_columns)
    }
}

impl Column {
    /// Takes the titles and the header from `rows`.
    pub(super) fn find(
        rows: &mut Rows<'_>,
        kind: &Kind<'_>,
        decimal: Option<DecimalMark>,
    ) -> Result<Self, ReadError> {
        let (labels, sample) = (rows.labels, rows.sample()?);
        let usual = usual_width(&sample, filled_cells);
        let has_numbers = |row: &Row| row.labels().any(looks_numeric);
        let are_words = usual == 1 && !sample.last().is_some_and(has_numbers);
        let is_data = |row: &Row| match row.label(0) {
            Some(first) if is_label(labels, first) => true,
            // pandas leaves its index unnamed, and may number the other columns.
            Some([]) if sample.last().is_some_and(|last| last.get(0) != Some(b"")) => false,
            _ if row.labels().all(looks_numeric) => true,
            _ if filled_cells(row) == 1 => has_numbers(row) || are_words,
            _ => {
                filled_cells(row) == usual
                    && (has_numbers(row) || row.labels().any(|cell| is_label(labels, cell)))
            }
        };
        let widest = sample.last().map_or(0, Row::width).max(usual);
        let header = rows.take_header(|row| kind.is_named_in(row, widest, labels), is_data)?;

        let body = rows.sample()?;
        let may_be_split = kind.several.is_some()
            && !rows.has_declared_separator
            && rows.separator == Separator::Comma
            && header.as_ref().is_none_or(|header| header.width() == 1);
        if may_be_split && are_split_numbers(&body, labels, decimal) {
            return Ok(Self { header, layout: Layout::SplitNumbers, width: 2 });
        }
        let (layout, width) = match &header {
            Some(header) => (named_layout(header, &body, kind, rows)?, header.width()),
            None => unnamed_layout(&body, kind)?,
        };
        Ok(Self { header, layout, width })
    }

    pub(super) fn header(&self) -> Option<&Row> {
        self.header.as_ref()
    }

    /// The column of the labels, unless the values stand alone.
    pub(super) fn place_of_vertices(&self) -> Option<usize> {
        match self.layout {
            Layout::Labelled { vertices, .. } => Some(vertices),
            Layout::Alone { .. } | Layout::SplitNumbers => None,
        }
    }

    /// What the header calls each column of values. That is nothing if it only says what they are.
    pub(super) fn names(&self, kind: &Kind<'_>) -> Vec<String> {
        match (&self.header, &self.layout) {
            (Some(header), Layout::Labelled { values, .. }) => {
                amounts::names(header, values, kind.names)
            }
            (Some(header), &Layout::Alone { values }) => {
                amounts::names(header, &[values], kind.names)
            }
            _ => vec![String::new()],
        }
    }

    /// Each vertex's value, if it has one. `parse` gets a cell and its line.
    pub(super) fn read<T: Clone>(
        &self,
        rows: &mut Rows<'_>,
        order: VertexOrder,
        mut parse: impl FnMut(&[u8], u64) -> Result<T, ReadError>,
    ) -> Result<Vec<Option<T>>, ReadError> {
        self.read_all(rows, order, |cells, line| parse(cells[0], line))
    }

    /// Each vertex's value, if it has one. `parse` gets a cell from each column of values.
    pub(super) fn read_all<T: Clone>(
        &self,
        rows: &mut Rows<'_>,
        order: VertexOrder,
        mut parse: impl FnMut(&[&[u8]], u64) -> Result<T, ReadError>,
    ) -> Result<Vec<Option<T>>, ReadError> {
        let count = rows.labels.len();
        let mut values = match self.layout {
            Layout::Labelled { .. } => try_filled(count, None)?,
            Layout::Alone { .. } | Layout::SplitNumbers => Vec::new(),
        };
        while let Some(row) = rows.next(self.header.as_ref())? {
            self.add(&row, rows, &mut values, &mut parse).map_err(|error| error.at(row.line))?;
        }
        let found = values.iter().flatten().count();
        if found == 0 || values.len() != count {
            return Err(fault!("there are {found} values for {count} vertices"));
        } else if let Layout::Labelled { .. } = self.layout {
            return Ok(values);
        }
        rows.is_unlabelled = true;
        let lineup = order.line_up(rows.labels.vertices())?;
        rows.notes.extend(lineup.note.clone());
        Ok(lineup.by_index(values))
    }

    /// All that `parse` finds in each vertex's cells. A vertex may have several rows, and a row may go on
    /// beyond the last column.
    pub(super) fn read_lists<T: Clone>(
        &self,
        rows: &mut Rows<'_>,
        order: VertexOrder,
        parse: impl Fn(&[u8]) -> Result<Vec<T>, ReadError>,
    ) -> Result<Vec<Vec<T>>, ReadError> {
        let Layout::Labelled { vertices, ref values } = self.layout else {
            let lists = self.read(rows, order, |cell, _| parse(cell))?;
            return Ok(lists.into_iter().map(Option::unwrap_or_default).collect());
        };
        let goes_on = self.header.as_ref().is_none_or(|header| values[0] + 1 == header.width());
        let mut lists = try_filled(rows.labels.len(), Vec::new())?;
        let mut add = |row: &Row, rows: &Rows<'_>| -> Result<(), ReadError> {
            let end = if goes_on {
                row.width()
            } else {
                check_width(row, self.width).map(|()| values[0] + 1)?
            };
            let list = &mut lists[rows.vertex(row, vertices)?];
            for cell in (values[0]..end).filter_map(|column| row.label(column)) {
                list.extend(parse(cell)?);
            }
            Ok(())
        };
        while let Some(row) = rows.next(self.header.as_ref())? {
            if !rows.names_removed(&row, vertices) {
                add(&row, rows).map_err(|error| error.at(row.line))?;
            }
        }
        Ok(lists)
    }

    fn add<T>(
        &self,
        row: &Row,
        rows: &Rows<'_>,
        values: &mut Vec<Option<T>>,
        parse: &mut impl FnMut(&[&[u8]], u64) -> Result<T, ReadError>,
    ) -> Result<(), ReadError> {
        check_width(row, self.width)?;
        let cell = |&column: &usize| row.label(column).unwrap_or_default();
        match &self.layout {
            Layout::Alone { values: column } => {
                values.try_push(Some(parse(&[cell(column)], row.line)?))?
            }
            Layout::SplitNumbers => values.try_push(Some(parse(&[&rejoined(row)], row.line)?))?,
            &Layout::Labelled { vertices, .. } if rows.names_removed(row, vertices) => {}
            &Layout::Labelled { vertices, values: ref columns } => {
                let vertex = rows.vertex(row, vertices)?;
                let value = parse(&Vec::from_iter(columns.iter().map(cell)), row.line)?;
                if values[vertex].replace(value).is_some() {
                    let label = quoted(row.label(vertices).unwrap_or_default());
                    return Err(fault!("vertex {label} is listed twice"));
                }
            }
        }
        Ok(())
    }
}

pub(super) fn check_width(row: &Row, most: usize) -> Result<(), ReadError> {
    if row.width() <= most {
        return Ok(());
    }
    Err(fault!("the row has {} cells, not {most}", row.width())
        .with_help("put quotes around a label or a number that holds the separator"))
}

/// Whether `0,5` is a half, and not the size 5 of a vertex 0.
fn are_split_numbers(body: &[Row], labels: &Labels, decimal: Option<DecimalMark>) -> bool {
    let is_digits = |cell: &[u8]| cell.iter().all(u8::is_ascii_digit);
    let is_number = |row: &Row| row.width() <= 2 && !row.has_quotes && row.cells().all(is_digits);
    let is_no_table = match decimal {
        Some(mark) => mark == DecimalMark::Comma,
        None => {
            2 * distinct_labels(body, 0, labels) <= body.len()
                || body.iter().any(|row| row.width() == 1)
        }
    };
    body.iter().all(is_number) && is_no_table
}

fn rejoined(row: &Row) -> Vec<u8> {
    Vec::from_iter(row.labels()).join(&b',')
}

fn distinct_labels(body: &[Row], column: usize, labels: &Labels) -> usize {
    let cells = body.iter().filter_map(|row| row.label(column));
    cells.filter(|cell| is_label(labels, cell)).collect::<HashSet<_>>().len()
}

fn unnamed_layout(body: &[Row], kind: &Kind<'_>) -> Result<(Layout, usize), ReadError> {
    let Some(first) = body.first() else { return Ok((Layout::Alone { values: 0 }, 1)) };
    let filled = (0..first.width()).filter(|&column| first.get(column) != Some(b""));
    match filled.take(if kind.is_list { 2 } else { 3 }).collect::<Vec<_>>()[..] {
        [values] => Ok((Layout::Alone { values }, first.width())),
        [vertices, values] => {
            Ok((Layout::Labelled { vertices, values: vec![values] }, first.width()))
        }
        _ => Err(fault!("the row has {} cells, and no header names them", first.width())
            .with_help("give a label and a value, or a header such as vertex,size or vertex,part")
            .at(first.line)),
    }
}

/// The vertices are in the column that holds the most labels, among those with a fitting name.
fn named_layout(
    header: &Row,
    body: &[Row],
    kind: &Kind<'_>,
    rows: &mut Rows<'_>,
) -> Result<Layout, ReadError> {
    let name = |column: usize| plain_name(header.get(column).unwrap_or_default());
    let is_used =
        |&column: &usize| body.iter().any(|row| row.get(column).is_some_and(|it| !it.is_empty()));
    let used: Vec<usize> = (0..header.width()).filter(is_used).collect();
    let named_values = kind.place_in(header);
    let others = || used.iter().copied().filter(|&column| Some(column) != named_values);
    let rank = |&column: &usize| {
        let found = distinct_labels(body, column, rows.labels);
        let is_familiar = VERTEX_NAMES.contains(&&*name(column));
        // An unnamed column beside two others is pandas' index, and beside one it holds the labels.
        let is_index = used.len() > 2 && names::is_unnamed(&name(column));
        (found > 0 && is_familiar, found > 0 && !is_index, found, is_familiar)
    };
    let vertices =
        others().rev().max_by_key(rank).filter(|_| used.len() > 1 || named_values.is_some());
    let Some(vertices) = vertices else {
        return Ok(Layout::Alone { values: used.first().copied().unwrap_or(0) });
    };
    let is_expected = |&column: &usize| kind.several.is_some_and(|it| it.contains(&name(column)));
    let has_expected_names = others().any(|column| column != vertices && is_expected(&column));
    if let Some(values) = named_values.filter(|_| !has_expected_names) {
        return Ok(Layout::Labelled { vertices, values: vec![values] });
    }

    let mut rest: Vec<usize> = used.iter().copied().filter(|&column| column != vertices).collect();
    if rest.len() > 1 {
        rest.retain(|&column| !names::is_index(&name(column)));
    }
    if rest.len() > 1 && kind.several.is_some() {
        rest = amounts::columns(header, body, rest, &mut rows.notes)?;
    }
    let shown = |&column: &usize| quoted(header.get(column).unwrap_or_default());
    let listed = |word: &str| Vec::from_iter(rest.iter().map(shown)).join(word);
    if rest.is_empty() || rest.len() > 1 && kind.several.is_none() {
        return Err(fault!("the values could be in {}", listed(" or "))
            .with_help(format!("call their column {}", kind.names[0]))
            .at(header.line));
    }
    if !rest.iter().all(is_expected) {
        let (line, vertices, values) = (header.line, shown(&vertices), listed(" and "));
        rows.notes.push(message!("line {line} was read as a header, with the vertices in {vertices} and their values in {values}"));
    }
    Ok(Layout::Labelled { vertices, values: rest })
}
