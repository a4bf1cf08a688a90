//! Pairs of vertices, with whatever else their rows hold.

use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

use kcut_core::{Labels, Message};

use super::rows::{Rows, Shape, is_label, usual_width};
use super::values::check_width;
use crate::guess::names::{self, plain_name};
use crate::table::cells::Row;
use crate::table::header;
use crate::text::looks_numeric;
use crate::{ReadError, quoted};

const SHAPE: Shape = Shape { fits: |_, labels| labels >= 2, cells_before_remark: 2 };

/// The rows of a [table of pairs](crate::SideTables::pairs).
pub struct Pairs<'a> {
    rows: Rows<'a>,
    name: PathBuf,
    header: Option<Row>,
    ends: [usize; 2],
    others: Vec<usize>,
    width: usize,
}

/// One row of a [table of pairs](crate::SideTables::pairs).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The indices of its two vertices.
    pub ends: [usize; 2],
    /// Its cells in the other columns.
    pub others: Vec<String>,
    /// Its line in the file, from 1.
    pub line: u64,
}

impl<'a> Pairs<'a> {
    /// The names of the two vertices' columns and then of the others, if the table has a header.
    pub fn column_names(&self) -> Option<Vec<String>> {
        Some(cells(self.header.as_ref()?, self.ends.iter().chain(&self.others)))
    }

    pub(super) fn open(
        stream: impl Read + 'a,
        labels: &'a Labels,
        name: &Path,
    ) -> Result<(Self, Vec<Message>), ReadError> {
        let mut rows = Rows::open(stream, labels, SHAPE)?;
        let has_label =
            |row: &Row, column| row.label(column).is_some_and(|it| is_label(labels, it));
        let is_named = |row: &Row| {
            named_ends(row).is_some_and(|ends| !ends.iter().all(|&end| has_label(row, end)))
        };
        let usual = usual_width(&rows.sample()?, Row::width);
        let is_data = |row: &Row| {
            let has_vertex = (0..row.width()).any(|column| has_label(row, column));
            has_label(row, 0)
                || row.width() == usual && (has_vertex || row.labels().any(looks_numeric))
        };
        let header = rows.take_header(is_named, is_data)?;

        let body = rows.sample()?;
        let width = header.as_ref().or(body.first()).map_or(2, Row::width).max(2);
        let is_unnamed = |column: usize| match &header {
            Some(header) => names::is_unnamed(&plain_name(header.get(column).unwrap_or_default())),
            None => body.iter().all(|row| row.get(column).is_none_or(<[u8]>::is_empty)),
        };
        let columns: Vec<usize> = (0..width).filter(|&column| !is_unnamed(column)).collect();
        let holds_vertices = |&column: &usize| body.iter().any(|row| has_label(row, column));
        let is_index = |&column: &usize| {
            let name = header.as_ref().and_then(|header| header.get(column));
            columns.len() > 2 && name.is_some_and(|name| names::is_index(&plain_name(name)))
        };
        let mut likely = columns.iter().copied().filter(holds_vertices).skip_while(is_index);
        let named = header.as_ref().and_then(named_ends);
        let ends = named.or_else(|| Some([likely.next()?, likely.next()?])).unwrap_or([0, 1]);
        if let Some(header) = header.as_ref().filter(|_| named.is_none()) {
            let [s, t] = ends.map(|end| quoted(header.get(end).unwrap_or_default()));
            rows.notes.push(
                format!("line {} was read as a header, with ends {s} and {t}", header.line).into(),
            );
        }
        let others = columns.iter().copied().filter(|column| !ends.contains(column)).collect();
        let notes = std::mem::take(&mut rows.notes);
        Ok((Self { rows, name: name.into(), header, ends, others, width }, notes))
    }

    fn pair(&self, row: &Row) -> Result<Pair, ReadError> {
        check_width(row, self.width)?;
        let [s, t] = self.ends.map(|column| self.rows.vertex(row, column));
        Ok(Pair { ends: [s?, t?], others: cells(row, self.others.iter()), line: row.line })
    }
}

impl Iterator for Pairs<'_> {
    type Item = Result<Pair, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.rows.next(self.header.as_ref()).transpose()?;
        let pair = row.and_then(|row| self.pair(&row).map_err(|error| error.at(row.line)));
        Some(pair.map_err(|error| error.in_file(&self.name)))
    }
}

impl fmt::Debug for Pairs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pairs").finish_non_exhaustive()
    }
}

/// The names of an edge's ends, or those of a pair's.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let place = |name: &str| row.cells().position(|cell| plain_name(cell) == name);
    let short = |[first, second]: [&str; 2]| Some([place(first)?, place(second)?]);
    header::named_ends(row).or_else(|| short(["s", "t"])).or_else(|| short(["u", "v"]))
}

fn cells<'a>(row: &Row, columns: impl Iterator<Item = &'a usize>) -> Vec<String> {
    columns.map(|&it| String::from_utf8_lossy(row.label(it).unwrap_or_default()).into()).collect()
}
