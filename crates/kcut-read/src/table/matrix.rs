//! An adjacency matrix as a table, with or without names above and beside it.

use hashbrown::{HashMap, HashSet};
use kcut_core::Node;

use super::cells::{Row, Splitter};
use super::decimal::Decimals;
use super::{COMMENTS, SAMPLE_ROWS, header, sniff};
use crate::draft::{Draft, unsigned_on_diagonal};
use crate::text::{Sample, TextInput, content, is_zero, looks_numeric};
use crate::{Fit, ReadError, quoted};

/// A matrix up to this size has rows as short as an edge list's, and needs more evidence.
const SMALL: usize = 3;

/// Where the names are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Above and beside, with a cell in the corner.
    Framed,
    /// Above and beside, with no cell in the corner, as R writes it.
    FramedWithoutCorner,
    Bare,
    NamesAbove,
    NamesBeside,
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(COMMENTS)?;
    let separator = sniff::separator(input, draft)?;
    let (mut splitter, sample) = (Splitter::new(separator), input.sample()?);
    let rows = splitter.sample(sample.text, SAMPLE_ROWS);
    let titles = title_count(&rows);
    let shape =
        Shape::of(&rows[titles..], sample).unwrap_or_else(|| Shape::by_looks(&rows[titles..]));

    let mut row = Row::default();
    for _ in 0..titles {
        splitter.next_row(input, &mut row)?;
        draft.note(format!("line {} was skipped as a title", row.line));
    }
    if !splitter.next_row(input, &mut row)? {
        return Ok(());
    }
    let decimals = Decimals::new(separator, draft.options.decimal);
    let mut matrix = Matrix { shape, size: shape.size(&row), rows: HashSet::new(), decimals };
    matrix.start(&row, draft).map_err(|error| error.at(row.line))?;
    while splitter.next_row(input, &mut row)? {
        matrix.add_row(&row, draft).map_err(|error| error.at(row.line))?;
    }
    if matrix.rows.len() < matrix.size {
        return Err(not_square(matrix.rows.len(), matrix.size)
            .with_help("the file may have been cut short"));
    }
    draft.notes.extend(matrix.decimals.finish("weight")?);
    Ok(())
}

pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    // A matrix has fewer rows than bytes in a row, which rules out most files at a glance.
    let longest = content(sample.text).take(header::MAX_TITLE_ROWS + 2).map(<[u8]>::len).max();
    if longest
        .is_none_or(|bytes| content(sample.text).nth(bytes + header::MAX_TITLE_ROWS).is_some())
    {
        return Fit::No;
    }
    let rows =
        Splitter::new(sniff::likeliest_separator(sample.text)).sample(sample.text, SAMPLE_ROWS);
    let rows = &rows[title_count(&rows)..];
    match Shape::of(rows, sample).filter(|_| rows.len() > 1) {
        Some(shape) => fit_of_shape(shape, rows),
        // The reader can then say what is wrong with it.
        None if is_faulty_frame(rows) => Fit::Likely,
        None => Fit::No,
    }
}

fn fit_of_shape(shape: Shape, rows: &[Row]) -> Fit {
    let (size, is_symmetric) = (shape.size(&rows[0]), shape.is_symmetric(rows));
    let has_empty_diagonal =
        (0..shape.body(rows).len()).all(|row| is_zero(shape.cell(rows, row, row)));
    let is_framed = matches!(shape, Shape::Framed | Shape::FramedWithoutCorner);
    let is_likely = if is_framed && !shape.names_above(&rows[0]).any(looks_numeric) {
        size > 1
    } else if header::named_ends(&rows[0]).is_some() {
        false
    } else if size > SMALL {
        is_symmetric || has_empty_diagonal
    } else {
        is_symmetric && has_empty_diagonal && (size == SMALL || is_framed)
    };
    match is_likely {
        true => Fit::Likely,
        false if size == SMALL && is_symmetric => Fit::Possible,
        false => Fit::No,
    }
}

/// Whether words follow an empty corner, above rows that have their names or mirror each other.
fn is_faulty_frame(rows: &[Row]) -> bool {
    let [header, body @ ..] = rows else { return false };
    let names: HashSet<&[u8]> = Shape::Framed.names_above(header).collect();
    let named_rows = body.iter().filter(|row| row.label(0).is_some_and(|it| names.contains(it)));
    header.get(0) == Some(b"")
        && body.len() > 1
        && !names.iter().any(|name| looks_numeric(name))
        && header::named_ends(header).is_none()
        && (2 * named_rows.count() > body.len()
            || body.len() == names.len() && body.len() >= SMALL && Shape::Framed.is_symmetric(rows))
}

fn title_count(rows: &[Row]) -> usize {
    rows.iter().take(header::MAX_TITLE_ROWS).position(|row| row.width() > 1).unwrap_or(0)
}

fn not_square(rows: usize, columns: usize) -> ReadError {
    fault!("a graph's matrix is square, not {rows} by {columns}")
}

impl Shape {
    /// The shape in which `rows`, the first of `sample`, are a square of numbers.
    fn of(rows: &[Row], sample: Sample<'_>) -> Option<Self> {
        let is_whole = sample.is_whole && rows.len() < SAMPLE_ROWS - header::MAX_TITLE_ROWS;
        let all = [
            Self::Framed,
            Self::FramedWithoutCorner,
            Self::Bare,
            Self::NamesAbove,
            Self::NamesBeside,
        ];
        all.into_iter().find(|shape| shape.fits(rows, is_whole))
    }

    /// For a table that is no sound matrix: the shape that gives the most useful complaint.
    fn by_looks(rows: &[Row]) -> Self {
        let has_text = |row: Option<&Row>| row.is_some_and(|row| !row.labels().all(looks_numeric));
        match (has_text(rows.first()), has_text(rows.get(1))) {
            _ if rows.first().and_then(|row| row.get(0)) == Some(b"") => Self::Framed,
            (false, false) => Self::Bare,
            (true, false) => Self::NamesAbove,
            (_, true) => Self::Framed,
        }
    }

    fn fits(self, rows: &[Row], is_whole: bool) -> bool {
        let Some(first) = rows.first() else { return false };
        let (size, body) = (self.size(first), self.body(rows));
        let names: HashMap<&[u8], usize> = self.names_above(first).zip(0..).collect();
        let fits = |row: &Row| {
            let is_numeric =
                row.cells().skip(self.margin()).all(|it| it.is_empty() || looks_numeric(it));
            let is_placed = match self {
                // With its name to place it, a row may leave out the zeros at its end.
                Self::Framed | Self::FramedWithoutCorner => {
                    row.get(0).is_some_and(|it| names.contains_key(it))
                }
                _ => row.cells().count() >= self.margin() + size,
            };
            is_numeric && is_placed && row.width() <= self.margin() + size
        };
        let starts_with_name = matches!(self, Self::Framed | Self::NamesBeside);
        let has_numeric_corner = starts_with_name && first.get(0).is_some_and(looks_numeric);
        let has_distinct_names =
            !self.has_header() || names.len() == size && !names.contains_key(&b""[..]);
        !has_numeric_corner
            && has_distinct_names
            && (body.len() == size || !is_whole && body.len() < size)
            && body.iter().all(fits)
    }

    fn has_header(self) -> bool {
        !matches!(self, Self::Bare | Self::NamesBeside)
    }

    /// The number of cells before a row's first entry.
    fn margin(self) -> usize {
        usize::from(!matches!(self, Self::Bare | Self::NamesAbove))
    }

    /// The number of vertices, which the first row shows.
    fn size(self, first: &Row) -> usize {
        first.width().saturating_sub(usize::from(matches!(self, Self::Framed | Self::NamesBeside)))
    }

    fn names_above(self, header: &Row) -> impl Iterator<Item = &[u8]> {
        (usize::from(self == Self::Framed)..header.width())
            .filter_map(|column| header.label(column))
    }

    fn cell(self, rows: &[Row], row: usize, column: usize) -> &[u8] {
        self.body(rows)[row].get(self.margin() + column).unwrap_or_default()
    }

    fn is_symmetric(self, rows: &[Row]) -> bool {
        let mut below_diagonal =
            (0..self.body(rows).len()).flat_map(|u| (0..u).map(move |v| (u, v)));
        below_diagonal.all(|(u, v)| self.cell(rows, u, v) == self.cell(rows, v, u))
    }

    fn body(self, rows: &[Row]) -> &[Row] {
        &rows[usize::from(self.has_header())..]
    }
}

struct Matrix {
    shape: Shape,
    size: usize,
    /// The vertices whose rows have been read.
    rows: HashSet<Node>,
    decimals: Decimals,
}

impl Matrix {
    /// Labels the vertices, unless only their rows name them.
    fn start(&mut self, first: &Row, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.shape == Shape::Bare {
            draft.builder.number_nodes(self.size)?;
        }
        if !self.shape.has_header() {
            return self.add_row(first, draft);
        }
        for (column, name) in self.shape.names_above(first).enumerate() {
            if draft.node(name)?.index() != column {
                return Err(fault!("two columns are called {}", quoted(name)));
            }
        }
        Ok(())
    }

    fn add_row(&mut self, row: &Row, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let (margin, name) = (self.shape.margin(), row.label(0).unwrap_or_default());
        if self.rows.len() == self.size {
            return Err(not_square(self.size + 1, self.size));
        }
        let u = if margin == 0 { Node::new(self.rows.len()) } else { draft.node(name)? };
        let entries = row.cells().count() - margin;
        let is_framed = margin > 0 && self.shape.has_header();
        if u.index() >= self.size {
            return Err(fault!("row {} has no column of that name", quoted(name))
                .with_help("a graph's matrix has the same vertices above it and beside it"));
        } else if !self.rows.insert(u) {
            return Err(fault!("two rows are called {}", quoted(name)));
        } else if row.width() > margin + self.size || entries < self.size && !is_framed {
            return Err(fault!("the row has {entries} entries, not {}", self.size));
        }
        for (v, cell) in Node::range(0..self.size).zip(row.cells().skip(margin)) {
            if !is_zero(cell) {
                let weight =
                    self.decimals.weight(unsigned_on_diagonal(u, v, cell), row.line, draft)?;
                draft.builder.connect(u, v, weight)?;
            }
        }
        Ok(())
    }
}
