//! The error of everything but reading, which has a `ReadError` of its own.

use std::fmt;

use crate::{MAX_EDGES, MAX_VERTICES, Message, OutOfMemory, Setting, Weight, WeightError, message};

/// Why a call could not give its result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Error {
    /// No vertex has this label. A few labels are `near` to it in spelling.
    UnknownLabel { label: String, near: Vec<String> },
    /// The index is not below the number of vertices.
    UnknownIndex { index: usize, vertices: usize },
    /// A vertex was to be separated from itself.
    SameVertex { label: String },
    /// Two vertices were to be separated by the loss of others, but an edge joins them.
    Neighbours { u: String, v: String },
    /// The edge from `u` to `v` was given a number that cannot be a weight.
    InvalidWeight { u: String, v: String, cause: WeightError },
    /// The number of parts is 0, or more than the number of vertices.
    PartCount { k: usize, vertices: usize },
    /// Two vertices were to be separated, but a path of infinite edges joins them.
    Inseparable { u: String, v: String },
    /// Infinite edges tie so many vertices together that a finite cut has at `most` so many parts. The
    /// first few groups of those are listed in `tied`.
    TooFewGroups { k: usize, most: usize, tied: String },
    /// No cut meets the limits on the parts; the text says why.
    Infeasible(String),
    /// The search found no cut that meets the limits on the parts, but there may be one. There is a
    /// sentence for each limit that its nearest attempt breaks.
    NoCutFound { broken_limits: Vec<String> },
    /// The graph has no vertices, and so no tree.
    EmptyGraph,
    /// The graph is past the limits of 32-bit indices.
    TooLarge,
    /// The graph does not fit in the memory that is left.
    OutOfMemory,
    /// A value is outside its range. `what` is a setting, or the place of the value in the input.
    InvalidValue { what: Message, value: String, expected: String },
    /// A list does not have one entry for each vertex, machine or level. Each count comes with a noun.
    LengthMismatch { given: (usize, &'static str), expected: (usize, &'static str) },
    /// Two items of one `kind`, which is a plural noun, have the same name.
    RepeatedName { kind: &'static str, name: String },
    /// The two settings cannot be combined.
    Conflict(Setting, Setting),
    /// The first setting needs the second.
    Needs(Setting, Setting),
    /// A setting makes a number of parts that does not suit k.
    PartsMismatch { setting: Setting, parts: usize, k: usize },
    /// A netlist was to be cut with no limit on the sizes of its parts.
    NetlistWithoutLimit,
    /// The input has two readings, and a setting must choose one.
    Ambiguous(Message),
    /// The arrays of a [`Csr`](crate::Csr) are no undirected graph; the text names the entry.
    InvalidCsr(String),
    /// The edges of a stored tree make no tree; the text says why.
    InvalidTree(String),
    /// The job cannot be done for this input; the text says why.
    Unsupported(&'static str),
    /// The progress callback asked to stop.
    Cancelled,
}

impl Error {
    /// What the error displays, with the settings that it mentions as values.
    pub fn message(&self) -> Message {
        match self {
            Self::UnknownLabel { label, near } => {
                message!("there is no vertex {label:?}{}", suggestion(near))
            }
            Self::UnknownIndex { index, vertices } => {
                message!("there is no vertex with index {index} among {vertices}")
            }
            Self::SameVertex { label } => message!("no cut separates {label:?} from itself"),
            Self::Neighbours { u, v } => {
                message!(
                    "an edge joins {u:?} and {v:?}, so no loss of other vertices separates them"
                )
            }
            Self::InvalidWeight { u, v, cause } => {
                message!("the weight of the edge from {u:?} to {v:?} is {cause}")
            }
            Self::PartCount { k, vertices } => {
                message!("k is {k}, but must be from 1 to {vertices}, the number of vertices")
            }
            Self::Inseparable { u, v } => message!(
                "no finite cut separates {u:?} from {v:?}: edges of infinite weight tie them together"
            ),
            Self::TooFewGroups { k, most, tied } => message!(
                "k is {k}, but can be at most {most}: edges of infinite weight tie together {tied}"
            ),
            Self::Infeasible(reason) => message!("the limits cannot be met: {reason}"),
            Self::NoCutFound { broken_limits } => message!(
                "no cut that meets the limits was found, though one may exist{}{}",
                if broken_limits.is_empty() { "" } else { "; in the nearest, " },
                broken_limits.join(", and ")
            ),
            Self::EmptyGraph => message!("the graph has no vertices"),
            Self::TooLarge => {
                message!("a graph holds at most {MAX_VERTICES} vertices and {MAX_EDGES} edges")
            }
            Self::OutOfMemory => message!("memory ran out"),
            Self::InvalidValue { what, value, expected } => {
                message!("{} is {value}, but must be {expected}", what.clone())
            }
            Self::LengthMismatch { given: (given, entries), expected: (expected, items) } => {
                message!("there are {given} {entries} for {expected} {items}")
            }
            Self::RepeatedName { kind, name } => message!("two {kind} are called {name:?}"),
            Self::Conflict(one, other) => message!("{} and {} cannot be combined", *one, *other),
            Self::Needs(one, other) => message!("{} needs {}", *one, *other),
            Self::PartsMismatch { setting, parts, k } => {
                message!("there are {parts} parts in {}, but k is {k}", *setting)
            }
            Self::NetlistWithoutLimit => {
                message!("a netlist needs a limit on the parts' sizes, such as an imbalance of 3%")
            }
            Self::Ambiguous(message) => message.clone(),
            Self::InvalidCsr(cause) | Self::InvalidTree(cause) => message!("{cause}"),
            Self::Unsupported(cause) => message!("{cause}"),
            Self::Cancelled => message!("cancelled"),
        }
    }

    #[doc(hidden)]
    pub fn invalid(
        what: impl Into<Message>,
        value: impl ToString,
        expected: impl ToString,
    ) -> Self {
        Self::InvalidValue {
            what: what.into(),
            value: value.to_string(),
            expected: expected.to_string(),
        }
    }

    /// Fails unless the two counts agree.
    #[doc(hidden)]
    pub fn check_length(
        given: (usize, &'static str),
        expected: (usize, &'static str),
    ) -> Result<(), Self> {
        if given.0 == expected.0 { Ok(()) } else { Err(Self::LengthMismatch { given, expected }) }
    }

    #[doc(hidden)]
    pub fn check_finite(
        what: impl Into<Message>,
        values: impl IntoIterator<Item = Weight>,
    ) -> Result<(), Self> {
        match values.into_iter().find(|value| value.is_infinite()) {
            Some(value) => Err(Self::invalid(what, value, "finite")),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

fn suggestion(near: &[String]) -> String {
    let quoted: Vec<_> = near.iter().map(|label| format!("{label:?}")).collect();
    if near.is_empty() { String::new() } else { format!("; did you mean {}?", quoted.join(" or ")) }
}
