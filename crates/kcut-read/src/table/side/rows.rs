//! The rows of a side table, whose cells may be the labels of a known graph.

use std::collections::VecDeque;
use std::io::Read;

use kcut_core::{Input, Labels, Message};
use unicode_normalization::UnicodeNormalization;

use crate::ReadError;
use crate::table::cells::{Row, Splitter};
use crate::table::header::{self, MAX_TITLE_ROWS};
use crate::table::{SAMPLE_ROWS, Separator, sniff};
use crate::text::TextInput;
use crate::text::stream::{self, Opened, Stream};

/// What the rows of one kind of table look like.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// Whether a row with so many filled cells, and so many labels among them, is one of its rows.
    pub(super) fits: fn(usize, usize) -> bool,
    pub(super) cells_before_remark: usize,
}

pub(super) struct Rows<'a> {
    pub(super) labels: &'a Labels,
    pub(super) separator: Separator,
    /// Whether the file itself said what its separator is.
    pub(super) has_declared_separator: bool,
    /// Whether the values turned out to stand alone, with no label beside them.
    pub(super) is_unlabelled: bool,
    /// Whether names of parts that look alike are meant to differ.
    pub(super) exact_labels: bool,
    /// If the file is called `x.part`, the input that it divides.
    pub(super) part_file_of: Option<Input<'a>>,
    pub(super) notes: Vec<Message>,
    pub(super) input: TextInput<'a>,
    splitter: Splitter,
    /// The rows that were read to judge the layout by, and have not been handed out yet.
    ahead: VecDeque<Row>,
}

impl<'a> Rows<'a> {
    pub(super) fn open(
        stream: impl Read + 'a,
        labels: &'a Labels,
        shape: Shape,
    ) -> Result<Self, ReadError> {
        let mut notes = Vec::new();
        let (mut input, declared) = match stream::open(Box::new(stream))? {
            Opened::Zip(archive) => {
                (TextInput::new(sheet(archive, &mut notes)?)?, Some(Separator::Comma))
            }
            Opened::Text(text) => {
                let mut input = TextInput::new(text)?;
                let declared = sniff::take_declared_separator(&mut input)?;
                (input, declared)
            }
        };
        let separator = match declared {
            Some(declared) => declared,
            None => best_separator(input.sample()?.text, labels, shape),
        };
        notes.extend(input.note_on_encoding());
        let mut splitter = Splitter::new(separator);
        splitter.cells_before_remark = shape.cells_before_remark;
        let (ahead, has_declared_separator) = (VecDeque::new(), declared.is_some());
        Ok(Self {
            labels,
            separator,
            has_declared_separator,
            is_unlabelled: false,
            exact_labels: false,
            part_file_of: None,
            notes,
            input,
            splitter,
            ahead,
        })
    }

    /// The first few of the rows that are left.
    pub(super) fn sample(&mut self) -> Result<Vec<Row>, ReadError> {
        while self.ahead.len() < SAMPLE_ROWS
            && let Some(row) = self.read_row()?
        {
            self.ahead.push_back(row);
        }
        Ok(self.ahead.iter().cloned().collect())
    }

    /// Takes the rows above the first that `is_data`, or up to one that `is_named_header`. The last of
    /// them is the header if it has a cell for each column, and the others are titles.
    pub(super) fn take_header(
        &mut self,
        is_named_header: impl Fn(&Row) -> bool,
        is_data: impl Fn(&Row) -> bool,
    ) -> Result<Option<Row>, ReadError> {
        let sample = self.sample()?;
        let mut first_rows = sample.iter().take(MAX_TITLE_ROWS + 2);
        let Some(place) = first_rows.position(|row| is_named_header(row) || is_data(row)) else {
            return Ok(None);
        };
        let is_named = is_named_header(&sample[place]);
        let (above, body) = sample.split_at(place + usize::from(is_named));
        let header = above.last().map(|row| header::over(row, body, self.separator));
        let header = header.filter(|row| is_named || row.width() == usual_width(body, Row::width));
        for title in &above[..above.len() - usize::from(header.is_some())] {
            self.notes.push(format!("line {} was skipped as a title", title.line).into());
        }
        self.ahead.drain(..above.len());
        Ok(header)
    }

    /// The next row that does not repeat the `header`.
    pub(super) fn next(&mut self, header: Option<&Row>) -> Result<Option<Row>, ReadError> {
        loop {
            let row = match self.ahead.pop_front() {
                Some(row) => Some(row),
                None => self.read_row()?,
            };
            match (&row, header) {
                (Some(row), Some(header)) if row.labels().eq(header.labels()) => {
                    self.notes.push(
                        format!("line {} repeats the header, and was skipped", row.line).into(),
                    );
                }
                _ => return Ok(row),
            }
        }
    }

    /// Whether the column names a site that has failed, and so is no vertex now.
    pub(super) fn names_removed(&self, row: &Row, column: usize) -> bool {
        row.label(column).is_some_and(|cell| is_removed(self.labels, cell))
    }

    /// The index of the vertex in a column.
    pub(super) fn vertex(&self, row: &Row, column: usize) -> Result<usize, ReadError> {
        match row.label(column) {
            None | Some([]) if self.labels.find("").is_none() => {
                Err(fault!("expected a vertex in column {}", column + 1))
            }
            label => resolve(self.labels, label.unwrap_or_default()),
        }
    }

    /// A line whose first cell is a label is no comment, whatever that starts with.
    fn read_row(&mut self) -> Result<Option<Row>, ReadError> {
        let (mut row, labels) = (Row::default(), self.labels);
        let starts_with_label = |row: &Row| row.label(0).is_some_and(|it| is_label(labels, it));
        let has_row =
            self.splitter.next_row_or_claimed(&mut self.input, &mut row, starts_with_label)?;
        Ok(has_row.then_some(row))
    }
}

pub(super) fn resolve(labels: &Labels, cell: &[u8]) -> Result<usize, ReadError> {
    match find(labels, cell) {
        Some(index) => Ok(index),
        None => Ok(labels.resolve(&*String::from_utf8_lossy(cell))?.index()),
    }
}

pub(super) fn is_label(labels: &Labels, cell: &[u8]) -> bool {
    find(labels, cell).is_some() || is_removed(labels, cell)
}

fn is_removed(labels: &Labels, cell: &[u8]) -> bool {
    str::from_utf8(cell).is_ok_and(|text| labels.is_removed(text))
}

/// If no label is spelt just so, a spreadsheet may have dropped the quotes around one that kcut guarded
/// with an apostrophe, or another system may have encoded the same accents in another Unicode form.
fn find(labels: &Labels, cell: &[u8]) -> Option<usize> {
    let text = str::from_utf8(cell).ok()?;
    let unguarded = || labels.find(text.strip_prefix('\'')?);
    let composed = || labels.find(&text.nfc().collect::<String>());
    let decomposed = || labels.find(&text.nfd().collect::<String>());
    let node = labels
        .find_by_label_or_name(text)
        .or_else(unguarded)
        .or_else(composed)
        .or_else(decomposed)?;
    Some(node.index())
}

pub(super) fn filled_cells(row: &Row) -> usize {
    row.labels().count()
}

/// The `width` that most rows have. Of several, it is that of the last.
pub(super) fn usual_width(rows: &[Row], width: fn(&Row) -> usize) -> usize {
    let widths = Vec::from_iter(rows.iter().map(width));
    let count = |&&wanted: &&usize| widths.iter().filter(|&&width| width == wanted).count();
    widths.iter().max_by_key(count).copied().unwrap_or(0)
}

/// The separator that an edge list would have, unless another makes more rows fit.
fn best_separator(text: &[u8], labels: &Labels, shape: Shape) -> Separator {
    let fits = |row: &&Row| {
        (shape.fits)(filled_cells(row), row.labels().filter(|cell| is_label(labels, cell)).count())
    };
    let fitting_rows =
        |separator| Splitter::new(separator).sample(text, SAMPLE_ROWS).iter().filter(fits).count();
    let others = Separator::SINGLE.into_iter().chain([Separator::Blanks]);
    let likeliest = sniff::likeliest_separator(text);
    others.rev().chain([likeliest]).max_by_key(|&it| fitting_rows(it)).unwrap_or(likeliest)
}

#[cfg(feature = "workbook")]
fn sheet(archive: Stream<'_>, notes: &mut Vec<Message>) -> Result<impl Read + use<>, ReadError> {
    use crate::workbook::{self, Wanted};

    const LIKELY: [&str; 7] =
        ["sizes", "parts", "clusters", "pairs", "terminals", "nodes", "vertices"];
    Ok(std::io::Cursor::new(workbook::to_table(archive, Wanted::Likely(&LIKELY), notes)?))
}

#[cfg(not(feature = "workbook"))]
fn sheet(_: Stream<'_>, _: &mut Vec<Message>) -> Result<std::io::Empty, ReadError> {
    Err(crate::needs_feature("a workbook or a zip archive", "workbook"))
}
