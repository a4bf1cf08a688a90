//! The error of everything but reading, which has its own.

use crate::WeightError;
use crate::collections::memory::OutOfMemory;
use crate::collections::{MAX_EDGES, MAX_VERTICES};

/// Why a call could not give its result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No vertex has this label.
    #[error("there is no vertex {label:?}{}", suggestion(near))]
    UnknownLabel {
        /// The label asked for.
        label: String,
        /// A few labels that are spelled nearly so.
        near: Vec<String>,
    },
    /// No vertex has this index.
    #[error("there is no vertex with index {index} among {vertices}")]
    UnknownIndex {
        /// The index asked for.
        index: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// A vertex was to be separated from itself.
    #[error("no cut separates {label:?} from itself")]
    SameVertex {
        /// The vertex's label.
        label: String,
    },
    /// An edge was given a number that cannot be a weight.
    #[error("the weight of the edge from {u:?} to {v:?} is {cause}")]
    InvalidWeight {
        /// The label of one end.
        u: String,
        /// The label of the other.
        v: String,
        /// What is wrong with the number.
        cause: WeightError,
    },
    /// The number of parts is 0, or more than the number of vertices.
    #[error("k is {k}, but must be from 1 to {vertices}, the number of vertices")]
    PartCount {
        /// The number of parts asked for.
        k: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// Two vertices were to be separated, but a path of infinite edges joins them.
    #[error("no finite cut separates {u:?} from {v:?}: edges of infinite weight tie them together")]
    Inseparable {
        /// The label of one vertex.
        u: String,
        /// The label of the other.
        v: String,
    },
    /// Infinite edges tie so many vertices together that no finite cut has enough parts.
    #[error("k is {k}, but can be at most {most}: edges of infinite weight tie together {tied}")]
    TooFewGroups {
        /// The number of parts asked for.
        k: usize,
        /// The most parts that a finite cut has.
        most: usize,
        /// The first few groups of tied vertices, as the message lists them.
        tied: String,
    },
    /// No cut meets the limits on the parts; the text says why.
    #[error("the limits cannot be met: {0}")]
    Infeasible(String),
    /// The search found no cut that meets the limits on the parts, but there may be one.
    #[error("no cut that meets the limits was found, though one may exist")]
    NoCutFound,
    /// The same, where the request asks how near the search came.
    #[error("no cut that meets the limits was found, though one may exist; in the nearest, {0}")]
    LimitsMissed(String),
    /// The graph has no vertices, and so no tree.
    #[error("the graph has no vertices")]
    EmptyGraph,
    /// The graph is past the limits of 32-bit indices.
    #[error("a graph holds at most {MAX_VERTICES} vertices and {MAX_EDGES} edges")]
    TooLarge,
    /// The graph does not fit in the memory that is left.
    #[error("memory ran out")]
    OutOfMemory,
    /// An argument is outside its range; the text says which.
    #[error("{0}")]
    InvalidArgument(String),
    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

fn suggestion(near: &[String]) -> String {
    let quoted: Vec<_> = near.iter().map(|label| format!("{label:?}")).collect();
    if near.is_empty() { String::new() } else { format!("; did you mean {}?", quoted.join(" or ")) }
}
