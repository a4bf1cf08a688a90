//! The two outcomes of checking that something can be written.

use std::io::{self, Write};

use kcut::Edge;
use kcut_core::{Message, Setting, message};

use crate::file::Content;

/// Why something is not written.
#[derive(Debug)]
pub struct Refusal {
    /// What is wrong.
    pub cause: String,
    /// What to do instead.
    pub help: Message,
}

impl Refusal {
    pub(crate) fn new(cause: impl Into<String>, help: impl Into<Message>) -> Self {
        Self { cause: cause.into(), help: help.into() }
    }

    pub(crate) fn of_order(error: kcut::Error) -> Self {
        Self::new(error.to_string(), message!("leave out {}", Setting::VertexOrder))
    }

    pub(crate) fn of_weights(cause: String) -> Self {
        Self::new(
            cause,
            message!(
                "write .csv, which keeps every weight; or rescale the weights, or pass {}",
                Setting::Unweighted.on()
            ),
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
    pub notes: Vec<Message>,
    content: Content<'a>,
}

impl<'a> Prepared<'a> {
    pub(crate) fn new(
        notes: impl IntoIterator<Item = Message>,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()> + 'a,
    ) -> Self {
        Self { notes: notes.into_iter().collect(), content: Box::new(content) }
    }

    /// Writes it.
    pub fn write(self, out: &mut dyn Write) -> io::Result<()> {
        (self.content)(out)
    }
}
