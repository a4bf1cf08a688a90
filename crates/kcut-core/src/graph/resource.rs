//! One of several sizes.

use crate::Weight;

/// An amount of one resource, such as memory: for each vertex, or for each part.
///
/// METIS calls a resource a constraint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resource {
    /// What it is called. That may be nothing.
    pub name: String,
    /// The amounts, in order of the vertices' indices or of the parts' numbers.
    pub amounts: Vec<Weight>,
}

impl Resource {
    /// The resource with this name and these amounts.
    pub fn new(name: impl Into<String>, amounts: impl IntoIterator<Item: Into<Weight>>) -> Self {
        Self { name: name.into(), amounts: amounts.into_iter().map(Into::into).collect() }
    }
}
