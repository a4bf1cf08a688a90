//! Adjacency lists: a vertex and its neighbours on each line, as `a b c d` or `a: b, c, d`.

use hashbrown::{HashMap, HashSet};

use super::cells::{Row, Splitter};
use super::{COMMENTS, SAMPLE_ROWS, Separator, header};
use crate::guess::foreign;
use crate::text::{Sample, TextInput, content, looks_numeric};
use crate::{Draft, Fit, ReadError};

/// This many rows that all list each other back are no edge list by chance.
const CONVINCING_ROWS: usize = 5;

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    foreign::refuse_multiline_list(input.sample()?)?;
    let mut lists = Lists::new(input.sample()?.text, draft.separator);
    if lists.has_spaced_labels {
        draft.note("only tabs separate the labels, and spaces lie within them");
    }
    draft.count_both_directions_once();
    input.for_each_line(|line| {
        if line.first().is_none_or(|first| COMMENTS.contains(first)) {
            return Ok(());
        }
        let row = lists.split(line).ok_or_else(|| ReadError::new("a quote is never closed"))?;
        let mut labels = row.labels();
        let Some(head) = labels.next() else { return Ok(()) };
        let head = draft.node(head)?;
        labels.try_for_each(|label| {
            let neighbour = draft.node(label)?;
            Ok(draft.builder.connect(head, neighbour, draft.missing.take())?)
        })
    })
}

/// Lists give each vertex one line, so their neighbours start lines of their own.
pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    let mut lists = Lists::new(sample.text, None);
    if lists.has_colons {
        return Fit::Likely;
    }
    let lines = content(sample.text).take(if sample.is_whole { usize::MAX } else { SAMPLE_ROWS });
    if lists.plainly_repeats_a_head(lines.clone()) {
        return Fit::No;
    }
    let mut rows: Vec<Row> = Vec::new();
    let mut heads = HashSet::new();
    for line in lines {
        match lists.split(line) {
            Some(row) if row.width() == 0 => {}
            Some(row) if heads.insert(row.get(0).map(<[u8]>::to_vec)) => rows.push(row),
            _ => return Fit::No,
        }
    }
    if rows.len() < 2 || rows.iter().take(SAMPLE_ROWS).any(|row| header::named_ends(row).is_some())
    {
        return Fit::No;
    }
    let is_edge = |row: &Row| match row.width() {
        3 => row.get(2).is_some_and(|cell| looks_numeric(cell) || cell.starts_with(b"{")),
        width => width == 2,
    };
    if rows.iter().all(is_edge) {
        let has_three = rows.iter().any(|row| row.width() == 3);
        return match sample.is_whole && has_three && all_list_back(&rows) {
            true if rows.len() >= CONVINCING_ROWS => Fit::Likely,
            true => Fit::Possible,
            false => Fit::No,
        };
    }
    // The start of a long file cannot show that its neighbours have lines. So its rows must vary in
    // length even below any preamble.
    let preamble = if sample.is_whole { 1 } else { rows.len().div_ceil(4) };
    let widths: HashSet<usize> = rows[preamble..].iter().map(Row::width).collect();
    let links = Links::among(&rows);
    let is_ragged = widths.len() > 2 || widths.len() == 2 && !widths.contains(&rows[0].width());
    let is_closed = sample.is_whole && links.all > 0 && links.to_heads == links.all;
    let is_mostly_closed = !sample.is_whole || 2 * links.to_heads >= links.all;
    if is_closed || is_ragged && is_mostly_closed { Fit::Likely } else { Fit::No }
}

fn by_head(rows: &[Row]) -> HashMap<&[u8], &Row> {
    rows.iter().filter_map(|row| Some((row.labels().next()?, row))).collect()
}

fn neighbours(row: &Row) -> impl Iterator<Item = &[u8]> {
    row.labels().skip(1)
}

/// Whether each neighbour in some short rows has a row that lists the vertex back.
fn all_list_back(rows: &[Row]) -> bool {
    let rows = by_head(rows);
    let lists =
        |head, other| rows.get(head).is_some_and(|row| neighbours(row).any(|it| it == other));
    rows.iter().all(|(&head, row)| neighbours(row).all(|neighbour| lists(neighbour, head)))
}

/// How many neighbours some rows list, and how many of those have a row.
struct Links {
    all: usize,
    to_heads: usize,
}

impl Links {
    fn among(rows: &[Row]) -> Self {
        let rows = by_head(rows);
        let mut links = Self { all: 0, to_heads: 0 };
        for row in rows.values() {
            let distinct: HashSet<&[u8]> = neighbours(row).collect();
            links.all += distinct.len();
            links.to_heads += distinct.iter().filter(|&it| rows.contains_key(it)).count();
        }
        links
    }
}

/// Splits lines in the style that the first ones have.
struct Lists {
    /// Whether a colon follows each line's vertex.
    has_colons: bool,
    has_spaced_labels: bool,
    separator: Separator,
    splitter: Splitter,
}

impl Lists {
    fn new(sample: &[u8], known: Option<Separator>) -> Self {
        let lines = || content(sample).take(SAMPLE_ROWS);
        let has_colons = lines().next().is_some() && lines().all(|line| colon(line).is_some());
        // A tab may set off just the vertex.
        let separates = |separator: &Separator| {
            let least = if *separator == Separator::Tab { 2 } else { 1 };
            let count = |line: &[u8]| {
                let unquoted = line.split(|&byte| byte == b'"').step_by(2).flatten();
                unquoted.filter(|&&byte| byte == separator.byte()).count()
            };
            lines().any(|line| count(line) >= least)
        };
        let has_spaced_labels = known.is_none() && !has_colons && has_spaced_labels(lines());
        let separator = match has_spaced_labels {
            true => Some(Separator::Tab),
            false => known.or_else(|| Separator::SINGLE.into_iter().find(separates)),
        };
        let separator = separator.unwrap_or(Separator::Blanks);
        Self { has_colons, has_spaced_labels, separator, splitter: Splitter::new(separator) }
    }

    /// Whether two lines start with the same unquoted vertex. Most edge lists show that, at a small
    /// part of the cost of splitting their lines.
    fn plainly_repeats_a_head<'a>(&self, lines: impl Iterator<Item = &'a [u8]>) -> bool {
        let mut heads = HashSet::new();
        lines.filter(|line| line.first().is_some_and(u8::is_ascii_alphanumeric)).any(|line| {
            let end =
                self.end_of_head(line).or_else(|| memchr::memchr(self.separator.byte(), line));
            !heads.insert(&line[..end.unwrap_or(line.len())])
        })
    }

    /// Where a line's vertex ends, if something other than the separator sets it off.
    fn end_of_head(&self, line: &[u8]) -> Option<usize> {
        match self.separator {
            _ if self.has_colons => colon(line),
            Separator::Tab => None,
            _ => memchr::memchr(b'\t', line).filter(|&tab| !line[..tab].contains(&b' ')),
        }
    }

    /// The vertex and its neighbours, or `None` if a quote stays open.
    fn split(&mut self, line: &[u8]) -> Option<Row> {
        let Some(end) = self.end_of_head(line) else { return self.splitter.row(line, 0) };
        let (head, neighbours) = (line[..end].trim_ascii(), line[end + 1..].trim_ascii());
        let neighbours = match neighbours {
            [b'[', inside @ .., b']'] | [b'{', inside @ .., b'}'] if self.has_colons => inside,
            _ => neighbours,
        };
        let head = match head {
            [b'"', inside @ .., b'"'] => inside,
            _ => head,
        };
        Some(self.splitter.row(neighbours, 0)?.after(head))
    }
}

/// Whether spaces lie within labels: one stands before a line's first tab, or in a text after it
/// that has a line of its own.
fn has_spaced_labels<'a>(lines: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let mut halves = lines.clone().filter_map(|line| {
        memchr::memchr(b'\t', line)
            .map(|tab| (line[..tab].trim_ascii(), line[tab + 1..].trim_ascii()))
    });
    let is_spaced = |label: &[u8]| label.contains(&b' ') && !label.contains(&b'"');
    let has_own_line = |label: &[u8]| lines.clone().any(|line| line == label);
    halves.any(|(head, tail)| is_spaced(head) || is_spaced(tail) && has_own_line(tail))
}

/// The place of the colon that ends a line's vertex. One inside a label, as in `GO:123`, does not.
fn colon(line: &[u8]) -> Option<usize> {
    let ends_head = |&place: &usize| line.get(place + 1).is_none_or(u8::is_ascii_whitespace);
    let place = memchr::memchr_iter(b':', line).find(ends_head)?;
    let head = &line[..place];
    let is_one_label = matches!(head, [b'"', inside @ .., b'"'] if !inside.contains(&b'"'))
        || !head.is_empty() && !head.iter().any(|byte| b"\t,;|{\"".contains(byte));
    is_one_label.then_some(place)
}
