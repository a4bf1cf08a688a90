//! The two outcomes of checking that something can be written.

use std::io::{self, Write};

use kcut::Edge;

/// Why something is not written.
#[derive(Debug)]
pub struct Refusal {
    /// What is wrong.
    pub cause: String,
    /// What to do instead.
    pub help: String,
}

impl Refusal {
    pub(crate) fn new(cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self { cause: cause.into(), help: help.into() }
    }

    pub(crate) fn of_order(error: kcut::Error) -> Self {
        Self::new(error.to_string(), "leave out --vertex-order")
    }

    pub(crate) fn of_weights(cause: String) -> Self {
        Self::new(
            cause,
            "write .csv, which keeps every weight; or rescale the weights, or pass --unweighted",
        )
    }

    pub(crate) fn of_weight(edge: Edge<'_>, limit: &str) -> Self {
        let (u, v, weight) = (edge.u, edge.v, edge.weight);
        let mut shown = weight.to_string();
        if shown.len() > 40 {
            shown = format!("{:e}", weight.to_f64());
        }
        Self::of_weights(format!("the edge {u:?} -- {v:?} weighs {shown}, but {limit}"))
    }
}

/// Content that is known to be writable.
pub struct Prepared<'a> {
    /// What had to change for the format.
    pub notes: Vec<String>,
    content: Box<Content<'a>>,
}

type Content<'a> = dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a;

impl<'a> Prepared<'a> {
    pub(crate) fn new(
        notes: impl IntoIterator<Item = String>,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()> + 'a,
    ) -> Self {
        Self { notes: notes.into_iter().collect(), content: Box::new(content) }
    }

    /// Writes it.
    pub fn write(self, out: &mut dyn Write) -> io::Result<()> {
        (self.content)(out)
    }
}
