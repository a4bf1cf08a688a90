//! The first line of a METIS file.

use kcut_core::{Setting, message};

use crate::numbered::{Declared, expect_end};
use crate::text::{TextInput, number, words};
use crate::{ReadError, quoted};

pub(super) struct Header {
    pub(super) line: u64,
    pub(super) declared: Declared,
    /// How many numbers start each line before its neighbours: any message size, and then the vertex's sizes.
    pub(super) leading_numbers: usize,
    /// Whether the first of those is what METIS calls `vsize`.
    pub(super) has_message_sizes: bool,
    pub(super) is_weighted: bool,
    is_multigraph: bool,
}

impl Header {
    /// Takes the most vertices and edges that it may declare.
    pub(super) fn read(input: &mut TextInput<'_>, limits: [usize; 2]) -> Result<Self, ReadError> {
        input.skip_comments(b"%#")?;
        let line = input.line() + 1;
        Self::new(input.next_line()?.unwrap_or_default(), line, limits).map_err(|error| {
            error
                .with_help(message!("if this is not a METIS file, pass {}", Setting::Format))
                .at(line)
        })
    }

    /// Whether its `FMT` is 100, whose two meanings only the number of words below tells apart.
    pub(super) fn may_be_multigraph(&self) -> bool {
        self.has_message_sizes && self.leading_numbers == 1 && !self.is_weighted
    }

    pub(super) fn settle_meaning(&mut self, words_below: usize) {
        if self.may_be_multigraph() && words_below == self.declared.entries {
            (self.is_multigraph, self.has_message_sizes, self.leading_numbers) = (true, false, 0);
        }
    }

    pub(super) fn check_edge_count(&self, edges: usize) -> Result<(), ReadError> {
        if self.is_multigraph {
            return Ok(());
        }
        self.declared.check_entries(edges).map_err(|error| error.at(self.line))
    }

    /// The error for a file with only so many rows.
    pub(super) fn cut_short(&self, rows: usize) -> ReadError {
        fault!("the header promises {} vertices, but there are {rows}", self.declared.vertices)
            .with_help("the file may have been cut short")
            .at(self.line)
    }

    fn new(text: &[u8], line: u64, limits: [usize; 2]) -> Result<Self, ReadError> {
        let mut words = words(text);
        let declared = Declared::within(words.next(), words.next(), limits)?;
        let fmt = words.next().unwrap_or(b"0");
        let Some(code @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)) = number(fmt) else {
            return Err(fault!("fmt {} is not three binary digits", quoted(fmt)));
        };
        let ncon = words.next().unwrap_or(b"0");
        let vertex_weights = match (number(ncon), code / 10 % 10 == 1) {
            (Some(ncon), true) => ncon.max(1),
            (Some(0 | 1), false) => 0,
            _ => return Err(fault!("ncon {} does not fit fmt {code}", quoted(ncon))),
        };
        expect_end(words)?;
        Ok(Self {
            line,
            declared,
            leading_numbers: vertex_weights.saturating_add(code / 100),
            has_message_sizes: code >= 100,
            is_weighted: code % 10 == 1,
            is_multigraph: false,
        })
    }
}
