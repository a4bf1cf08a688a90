//! What the formats share that declare their size, and number their vertices from 1.

use kcut_core::{MAX_EDGES, MAX_VERTICES, Node};

use crate::text::number;
use crate::{Draft, ReadError, quoted};

/// A header alone can claim this many vertices. More must be paid for with lines, so that a small
/// file cannot exhaust memory.
const MAX_UNMENTIONED_VERTICES: usize = 4_000_000;

/// The size that a header declares.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) vertices: usize,
    pub(crate) entries: usize,
}

impl Declared {
    pub(crate) fn new(vertices: Option<&[u8]>, entries: Option<&[u8]>) -> Result<Self, ReadError> {
        Self::within(vertices, entries, [MAX_VERTICES, MAX_EDGES])
    }

    pub(crate) fn within(
        vertices: Option<&[u8]>,
        entries: Option<&[u8]>,
        [most_vertices, most_edges]: [usize; 2],
    ) -> Result<Self, ReadError> {
        Ok(Self {
            vertices: count(vertices, "vertices", most_vertices)?,
            entries: count(entries, "edges", most_edges)?,
        })
    }

    /// The size of a netlist, whose entries are nets.
    pub(crate) fn of_netlist(nets: Option<&[u8]>, cells: Option<&[u8]>) -> Result<Self, ReadError> {
        Ok(Self {
            entries: count(nets, "nets", MAX_EDGES)?,
            vertices: count(cells, "cells", MAX_VERTICES)?,
        })
    }

    #[inline]
    pub(crate) fn node(self, word: Option<&[u8]>) -> Result<Node, ReadError> {
        let word = word.ok_or_else(|| ReadError::new("a vertex is missing"))?;
        self.node_with_number(word, number(word))
    }

    /// [`node`](Self::node), where the word's `number` is known.
    #[inline]
    pub(crate) fn node_with_number(
        self,
        word: &[u8],
        number: Option<usize>,
    ) -> Result<Node, ReadError> {
        match number {
            Some(id) if (1..=self.vertices).contains(&id) => Ok(Node::new(id - 1)),
            _ => Err(self.unknown(word)),
        }
    }

    #[cold]
    fn unknown(self, word: &[u8]) -> ReadError {
        fault!("vertex {} is not from 1 to {}", quoted(word), self.vertices)
    }

    /// Checks the number of entries that followed the header.
    pub(crate) fn check_entries(self, found: usize) -> Result<(), ReadError> {
        let cause = format!("the header promises {} edges, but there are {found}", self.entries);
        match found.cmp(&self.entries) {
            std::cmp::Ordering::Less => {
                Err(ReadError::new(cause).with_help("the file may have been cut short"))
            }
            std::cmp::Ordering::Equal => Ok(()),
            std::cmp::Ordering::Greater => {
                Err(ReadError::new(cause).with_help("correct the header"))
            }
        }
    }

    /// Labels the vertices, once the file has proved sound. It named at most `mentioned` of them.
    pub(crate) fn label(self, mentioned: usize, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        self.check_mentions(mentioned)?;
        Ok(draft.builder.number_nodes(self.vertices)?)
    }

    pub(crate) fn check_mentions(self, mentioned: usize) -> Result<(), ReadError> {
        if self.vertices > mentioned + MAX_UNMENTIONED_VERTICES {
            return Err(fault!(
                "the header claims {} vertices, over {MAX_UNMENTIONED_VERTICES} of them with no edge",
                self.vertices
            )
            .with_help("correct the header, or write the edges as a plain edge list"));
        }
        Ok(())
    }
}

fn count(word: Option<&[u8]>, what: &str, limit: usize) -> Result<usize, ReadError> {
    let word = word.ok_or_else(|| fault!("the number of {what} is missing"))?;
    match number(word) {
        Some(count) if count <= limit => Ok(count),
        Some(_) => Err(format!("{} {what} are more than the limit of {limit}", quoted(word))),
        None => Err(format!("{} is not a number of {what}", quoted(word))),
    }
    .map_err(ReadError::new)
}

/// Fails if a line has more to say.
pub(crate) fn expect_end<'a>(mut words: impl Iterator<Item = &'a [u8]>) -> Result<(), ReadError> {
    match words.next() {
        Some(word) => Err(fault!("unexpected {} at the end of the line", quoted(word))),
        None => Ok(()),
    }
}
