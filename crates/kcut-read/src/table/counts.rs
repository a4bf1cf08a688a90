//! A first line that counts the vertices and edges below it.

use hashbrown::HashSet;
use kcut_core::{Node, Setting, message};

use super::{COMMENTS, SAMPLE_ROWS};
use crate::numbered::Declared;
use crate::text::{Sample, TextInput, content, number};
use crate::{Draft, Format, ReadError, Reader};

pub(super) struct Counts {
    line: u64,
    vertices: Option<usize>,
    edges: Option<usize>,
    /// Whether the user said that the line is one of counts. If not, it may yet prove an edge.
    is_certain: bool,
}

impl Counts {
    /// Consumes the first line, if the format or the rows below show it to be one of counts.
    pub(super) fn take(
        input: &mut TextInput<'_>,
        options: &Reader,
        format: Format,
    ) -> Result<Option<Self>, ReadError> {
        let (line, is_certain) = (input.line() + 1, format == Format::Counted);
        if !is_certain
            && (options.format.is_some() || options.header.is_some() || options.is_for_additions)
        {
            return Ok(None);
        }
        let sample = input.sample()?;
        let counts =
            Self::parse(sample, line, is_certain).filter(|it| is_certain || it.fits(sample));
        if counts.as_ref().is_some_and(|it| !is_certain && it.may_be_edge(sample)) {
            return Err(ReadError::new(
                "the line could be an edge, or count the vertices and edges",
            )
            .with_help(message!(
                "pass {} or {}",
                Setting::Format.to("edgelist"),
                Setting::Format.to("counted")
            ))
            .at(line));
        } else if counts.is_some() {
            input.next_line()?;
            input.skip_comments(COMMENTS)?;
        } else if is_certain {
            return Err(ReadError::new("expected the numbers of vertices and edges").at(line));
        }
        Ok(counts)
    }

    /// Reads `n m`, the `n n m` of a matrix, or one number, which counts the rows if it can.
    fn parse(sample: Sample<'_>, line: u64, is_certain: bool) -> Option<Self> {
        let numbers: Option<Vec<usize>> = cells(content(sample.text).next()?).map(number).collect();
        let (vertices, edges) = match numbers?[..] {
            [vertices, edges] => (Some(vertices), Some(edges)),
            [rows, columns, edges] if rows == columns => (Some(rows), Some(edges)),
            [edges] if sample.is_whole && edges == content(sample.text).count() - 1 => {
                (None, Some(edges))
            }
            [vertices] => (Some(vertices), None),
            _ => return None,
        };
        Some(Self { line, vertices, edges, is_certain })
    }

    /// Whether the rows in the sample bear the counts out.
    fn fits(&self, sample: Sample<'_>) -> bool {
        let rows = || content(sample.text).skip(1);
        let labels: HashSet<&[u8]> =
            rows().take(SAMPLE_ROWS).flat_map(|row| cells(row).take(2)).collect();
        let numbers: Option<Vec<usize>> = labels.iter().map(|label| number(label)).collect();
        let vertices_fit = self.vertices.is_none_or(|vertices| {
            let is_in_range =
                |numbers: &Vec<usize>| numbers.iter().all(|&number| number <= vertices);
            labels.len() <= vertices && numbers.as_ref().map_or(self.edges.is_some(), is_in_range)
        });
        vertices_fit
            && !labels.is_empty()
            && self.edges.is_none_or(|edges| match sample.is_whole {
                true => edges == rows().count() && self.vertices.is_none_or(|it| it <= 4 * edges),
                false => edges > rows().count(),
            })
    }

    /// Whether both numbers are vertices too, in a whole file of rows as wide as this one.
    fn may_be_edge(&self, sample: Sample<'_>) -> bool {
        let (Some(u), Some(v)) = (self.vertices, self.edges) else { return false };
        let rows = || content(sample.text).skip(1);
        let is_vertex = |end| rows().flat_map(cells).any(|cell| number(cell) == Some(end));
        sample.is_whole
            && content(sample.text).all(|row| cells(row).count() == 2)
            && is_vertex(u)
            && is_vertex(v)
    }

    /// Checks the counts, and adds the vertices that no edge names. False if the line was an edge.
    pub(super) fn finish(self, draft: &mut Draft<'_>) -> Result<bool, ReadError> {
        let (line, found) = (self.line, draft.builder.entry_count());
        let named = draft.builder.vertex_count();
        let declared = Declared {
            vertices: self.vertices.unwrap_or(named),
            entries: self.edges.unwrap_or(found),
        };
        if let Err(error) = check(declared, named, found) {
            let (Some(u), Some(v), false) = (self.vertices, self.edges, self.is_certain) else {
                return Err(error.at(line));
            };
            draft
                .note(format!("line {line} was read as an edge, since it is no count of the rest"));
            let [u, v] = [u, v].map(|end| draft.builder.numbered_node(end as u64));
            draft.builder.connect(u?, v?, draft.missing.take_at(line))?;
            return Ok(false);
        }
        if !self.is_certain {
            draft.note(format!("line {line} was read as the counts of vertices and edges"));
        }
        add_isolated(declared.vertices, draft).map_err(|error| error.at(line))?;
        Ok(true)
    }
}

fn cells(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|byte| b" \t,;|".contains(byte)).filter(|cell| !cell.is_empty())
}

fn check(declared: Declared, named: usize, found: usize) -> Result<(), ReadError> {
    declared.check_entries(found)?;
    if named > declared.vertices {
        let cause =
            format!("the header promises {} vertices, but there are {named}", declared.vertices);
        return Err(ReadError::new(cause).with_help("correct the header"));
    }
    declared.check_mentions(named)
}

/// Vertices are numbered from 0 if an edge names 0, and otherwise from 1.
fn add_isolated(vertices: usize, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let (interner, named) = (&draft.builder.interner, draft.builder.vertex_count());
    let first = usize::from(interner.find("0").is_none());
    let is_numbered =
        |node| number(interner.labels.get(node).as_bytes()).is_some_and(|it| it < first + vertices);
    if named == vertices {
        return Ok(());
    } else if !interner.has_only_numbers() || !Node::range(0..named).all(is_numbered) {
        let cause = format!(
            "the edges name only {named} of the {vertices} vertices, and the rest have no labels"
        );
        return Err(ReadError::new(cause)
            .with_help("correct the count, or give each other vertex a row such as x x"));
    }
    for label in first..first + vertices {
        draft.builder.numbered_node(label as u64)?;
    }
    Ok(())
}
