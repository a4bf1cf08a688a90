//! The comments above an edge list, in which KONECT and SNAP describe it.

use super::cells::{Row, Splitter};
use super::{COMMENTS, Separator, header};
use crate::guess::names::{self, plain_name};
use crate::numbered::Declared;
use crate::text::{TextInput, looks_numeric, number, words};
use crate::{Draft, ReadError, Reader};

/// Of a longer preamble, only this many lines and the last are looked at.
const MAX_LINES: usize = 100;

pub(super) struct Preamble {
    comments: Vec<Comment>,
}

struct Comment {
    line: u64,
    /// With its mark.
    text: Vec<u8>,
}

impl Preamble {
    /// Consumes the comments and blank lines at the start.
    pub(super) fn read(input: &mut TextInput<'_>) -> Result<Self, ReadError> {
        let mut comments = Vec::new();
        while let Some(text) = input.peek_line()?.map(<[u8]>::trim_ascii)
            && text.first().is_none_or(|first| COMMENTS.contains(first))
        {
            let text = text.to_vec();
            input.next_line()?;
            if !text.is_empty() {
                comments.truncate(MAX_LINES);
                comments.push(Comment { line: input.line(), text });
            }
        }
        Ok(Self { comments })
    }

    /// KONECT's first line names the kind of network, and its rows may end in a time.
    pub(super) fn is_konect(&self) -> bool {
        self.konect_kind().is_some()
    }

    pub(super) fn is_bipartite(&self) -> bool {
        self.konect_kind() == Some(b"bip")
    }

    /// The last comment as a row, if it names the columns of `body`.
    pub(super) fn column_names(
        &self,
        separator: Separator,
        body: &[Row],
        options: &Reader,
    ) -> Option<Row> {
        let (last, width) = (self.comments.last()?, body.iter().map(Row::width).max()?);
        let row = [separator, Separator::Blanks]
            .into_iter()
            .filter_map(|separator| Splitter::new(separator).row(&last.text[1..], last.line))
            .find(|row| row.width() == width)?;
        let names: Vec<String> = row.cells().map(plain_name).collect();
        let names_third = row.cells().nth(2).is_some_and(|third| {
            names::is_time(&String::from_utf8_lossy(third)) || names::is_weight(&plain_name(third))
        });
        let names_chosen = header::names_chosen_column(&row, options);
        (width > 2 && (names::ends(&names).is_some() || names_third || names_chosen)).then_some(row)
    }

    /// The first comment that has the shape of the rows in `body`, and so may be an edge whose
    /// first label starts with the mark.
    pub(super) fn edge_like_comment(&self, separator: Separator, body: &[Row]) -> Option<u64> {
        let (first, mut splitter) = (body.first()?, Splitter::new(separator));
        let shape = |row: &Row| Vec::from_iter(row.cells().skip(1).map(looks_numeric));
        let is_edge_like = |comment: &&Comment| {
            splitter.resembles_edge(&comment.text[1..])
                && splitter
                    .row(&comment.text[1..], 0)
                    .is_some_and(|row| shape(&row) == shape(first))
        };
        self.comments.iter().find(is_edge_like).map(|comment| comment.line)
    }

    /// Holds the file to the number of edges on KONECT's second line.
    pub(super) fn finish(&self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let is_snap_directed =
            self.comments.first().is_some_and(|first| first.text.starts_with(b"# Directed graph"));
        if is_snap_directed || self.konect_kind() == Some(b"asym") {
            draft.declare_directed();
        } else if self.konect_kind() == Some(b"sym") {
            draft.rule_out_mirrors();
        }
        let Some(sizes) = self.comments.get(1).filter(|_| self.is_konect()) else { return Ok(()) };
        let numbers: Option<Vec<usize>> = words(&sizes.text[1..]).map(number).collect();
        let found = draft.builder.entry_count();
        match numbers.as_deref() {
            Some(&[entries, vertices, _]) if found < entries => Declared { vertices, entries }
                .check_entries(found)
                .map_err(|error| error.at(sizes.line)),
            Some(&[entries, _, _]) if found > entries => {
                draft.note(format!(
                    "line {} promises {entries} edges, but there are {found}",
                    sizes.line
                ));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn konect_kind(&self) -> Option<&[u8]> {
        let mut words = words(self.comments.first()?.text.strip_prefix(b"%")?);
        words.next().filter(|kind| matches!(*kind, b"sym" | b"asym" | b"bip"))
    }
}
