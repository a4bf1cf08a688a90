//! Edge lists, from bare `u v` lines to the tables that spreadsheets save.
//!
//! The first rows decide the separator, the header and the [`Columns`]. After that, runs of plain
//! numeric rows take a fast path, and any other row is split into cells.

use kcut_core::{Node, Setting, Weight, message};

use super::cells::{Row, Splitter};
use super::columns::{Columns, Headings};
use super::counts::Counts;
use super::dictionary::{self, Dictionaries};
use super::preamble::Preamble;
use super::weights::WeightCells;
use super::{COMMENTS, SAMPLE_ROWS, Separator, header, plain, sniff};
use crate::text::TextInput;
use crate::{Draft, Format, ReadError, quoted};

/// What starts the labels of a bipartite graph's left and right side.
const SIDES: [&[u8]; 2] = [b"L", b"R"];

/// Reads a table in `format`, and returns the more exact format that it may turn out to have.
pub(crate) fn read(
    input: &mut TextInput<'_>,
    draft: &mut Draft<'_>,
    format: Format,
) -> Result<Format, ReadError> {
    let preamble = Preamble::read(input)?;
    let counts = Counts::take(input, draft.options, format)?;
    let separator = sniff::separator(input, draft)?;
    let mut splitter = Splitter::new(separator);
    let sample = splitter.sample(input.sample()?.text, SAMPLE_ROWS);

    // Where rows end in dictionaries, the chosen weight names a key and not a column.
    let mut options = draft.options.clone();
    let key = options.weight.take_if(|_| sample.first().is_some_and(dictionary::is_in));
    let named_above = preamble.column_names(separator, &sample, &options);
    let is_named_above = named_above.is_some_and(|row| header::names_chosen_column(&row, &options))
        && !sample.iter().take(1).any(|row| header::names_chosen_column(row, &options));
    let header_place = header::find(&sample, &options).filter(|_| !is_named_above);
    let header =
        header_place.map(|place| take_header(input, &mut splitter, place, draft)).transpose()?;
    let body = &sample[header_place.map_or(0, |place| place + 1)..];
    let headings = match (&header, preamble.column_names(separator, body, &options)) {
        (Some(row), _) => Headings::Row(header::over(row, body, separator)),
        (None, Some(row)) if options.header.is_none() => Headings::Comment(row),
        (None, _) => Headings::None { may_have_more_cells: preamble.is_konect() },
    };
    let columns = Columns::choose(&headings, body, &options, draft)?;
    let dictionaries = Dictionaries::new(key, body, draft)?;
    let weights = WeightCells::new(&columns, separator, dictionaries, draft.options);
    let is_bipartite = format == Format::Bipartite || preamble.is_bipartite();
    let mut table = Table { separator, columns, header, weights, is_bipartite, overlong_row: None };

    table.read_rows(input, &mut splitter, draft)?;
    if let Some(line) =
        preamble.edge_like_comment(separator, body).or(splitter.first_edge_like_comment)
    {
        check_comment(line, draft)?;
    }
    if table.header.is_none() {
        header::refuse_if_missed(&sample, separator, draft)?;
    }
    preamble.finish(draft)?;
    let is_counted = counts.map(|counts| counts.finish(draft)).transpose()? == Some(true);
    table.finish(draft)?;
    Ok(match (is_bipartite, is_counted) {
        (true, _) => Format::Bipartite,
        (false, true) => Format::Counted,
        (false, false) => Format::EdgeList,
    })
}

/// A comment that looks like an edge may be one, if other labels start with a comment's mark too.
fn check_comment(line: u64, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let is_marked = |label: &&str| label.bytes().next().is_some_and(|it| COMMENTS.contains(&it));
    let labels = &draft.builder.interner.labels;
    if let Some(label) = labels.vertices().map(|vertex| vertex.label()).find(is_marked) {
        let cause =
            format!("the line could be a comment or an edge, since {} is a vertex", quoted(label));
        return Err(ReadError::new(cause)
            .with_help("put its first label in quotes, or remove the line")
            .at(line));
    }
    draft.note(format!("line {line} was read as a comment"));
    Ok(())
}

/// Whether the first rows have the shape of a table, whatever else may be wrong with them.
pub(crate) fn is_table(sample: &[u8]) -> bool {
    let rows = Splitter::new(sniff::likeliest_separator(sample)).sample(sample, SAMPLE_ROWS);
    // A row may leave out its weight.
    let widths =
        Vec::from_iter(rows.iter().map(|row| if row.width() == 2 { 3 } else { row.width() }));
    let is_usual = |&width: &usize| {
        width > 1 && 3 * widths.iter().filter(|&&other| other == width).count() >= 2 * widths.len()
    };
    rows.len() < 3
        || widths.iter().any(is_usual)
        || rows.iter().any(|row| header::named_ends(row).is_some())
}

/// Consumes the header, and the title rows above it.
fn take_header(
    input: &mut TextInput<'_>,
    splitter: &mut Splitter,
    titles: usize,
    draft: &mut Draft<'_>,
) -> Result<Row, ReadError> {
    let mut row = Row::default();
    for _ in 0..titles {
        splitter.next_row(input, &mut row)?;
        draft.note(format!("line {} was skipped as a title", row.line));
    }
    splitter.next_row(input, &mut row)?;
    Ok(row)
}

struct Table {
    separator: Separator,
    columns: Columns,
    header: Option<Row>,
    weights: WeightCells,
    is_bipartite: bool,
    /// The first line with cells that nothing names or uses.
    overlong_row: Option<u64>,
}

impl Table {
    fn read_rows(
        &mut self,
        input: &mut TextInput<'_>,
        splitter: &mut Splitter,
        draft: &mut Draft<'_>,
    ) -> Result<(), ReadError> {
        let plain = plain::Shape::of(self.separator, &self.columns, draft.options);
        let (mut row, mut run) = (Row::default(), plain::Run::default());
        loop {
            if let Some(shape) = plain.filter(|_| !self.is_bipartite) {
                shape.read_run(input, draft, &mut self.weights, &mut run)?;
            }
            if !splitter.next_row(input, &mut row)? {
                return Ok(());
            }
            self.add(&row, draft).map_err(|error| error.at(row.line))?;
        }
    }

    fn add(&mut self, row: &Row, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.header.as_ref().is_some_and(|header| header.cells().eq(row.cells())) {
            draft.note(format!("line {} repeats the header, and was skipped", row.line));
            return Ok(());
        }
        self.columns.check_width(row)?;
        if self.columns.ignores_cells_of(row) {
            self.overlong_row.get_or_insert(row.line);
        }
        let (u, v) = (self.end(row, 0, draft)?, self.end(row, 1, draft)?);
        let weight = if u == v { Weight::ZERO } else { self.weights.of(row, draft)? };
        let id = self.columns.id.and_then(|column| row.label(column)).map(String::from_utf8_lossy);
        draft.builder.connect_as(u, v, weight, id.as_deref())?;
        let group = self.columns.group.and_then(|column| row.label(column));
        draft.group_last_link(group.map(String::from_utf8_lossy).as_deref())
    }

    fn end(&self, row: &Row, side: usize, draft: &mut Draft<'_>) -> Result<Node, ReadError> {
        let (column, separator) = (self.columns.ends[side], self.separator);
        match row.label(column) {
            None | Some([]) => {
                let cells = row.cells().collect::<Vec<_>>().join(&separator.byte());
                Err(fault!("expected a vertex in column {} of {}", column + 1, quoted(cells))
                    .with_help(format!(
                        "each row is u, v and an optional weight, here separated by {separator}"
                    )))
            }
            Some(label @ [.., b',' | b';'])
                if separator == Separator::Blanks && !row.has_quotes =>
            {
                Err(fault!("{} ends in a separator, but other rows use spaces", quoted(label))
                    .with_help("use one separator throughout, or put the label in quotes"))
            }
            Some(label) if self.is_bipartite => draft.node(&[SIDES[side], label].concat()),
            Some(label) => draft.node(label),
        }
    }

    fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.is_bipartite {
            draft.note("the two sides are numbered apart, so their labels start with L and R");
        }
        if let Some(line) = self.overlong_row {
            draft.note(message!(
                "rows such as line {line} have cells that were ignored; if those are more \
                 neighbours, pass {}",
                Setting::Format.to("adjlist")
            ));
        }
        self.weights.finish(draft)
    }
}
