//! The vertices of a graph or a netlist, apart from what joins them.

use std::sync::Arc;

use super::{Labels, Weights};
use crate::{Error, Weight};

#[derive(Clone)]
pub(crate) struct VertexTable {
    /// Results share these.
    pub(crate) labels: Arc<Labels>,
    /// What each vertex adds to the size of its part, unless that is 1.
    pub(crate) sizes: Option<Weights>,
    /// What each vertex sends to a neighbouring part, unless that is 1.
    pub(crate) message_sizes: Option<Weights>,
}

impl VertexTable {
    pub(crate) fn new(labels: Labels) -> Self {
        Self { labels: Arc::new(labels), sizes: None, message_sizes: None }
    }

    pub(crate) fn len(&self) -> usize {
        self.labels.len()
    }

    /// The table of `labels`, which start with these. Each further vertex has the sizes 1.
    pub(super) fn extended_to(&self, labels: Labels) -> Result<Self, Error> {
        let added = std::iter::repeat_n(Weight::ONE, labels.len() - self.len());
        let extend = |sizes: &Option<Weights>| {
            sizes.as_ref().map(|it| Weights::collect(it.iter().chain(added.clone()))).transpose()
        };
        let (sizes, message_sizes) = (extend(&self.sizes)?, extend(&self.message_sizes)?);
        Ok(Self { labels: Arc::new(labels), sizes, message_sizes })
    }

    /// A caller's sizes, if there is a finite one for each vertex.
    pub(crate) fn checked_sizes(&self, sizes: &[Weight]) -> Result<Weights, Error> {
        let (given, vertices) = (sizes.len(), self.len());
        if given != vertices {
            Err(Error::InvalidArgument(format!("there are {given} sizes for {vertices} vertices")))
        } else if sizes.iter().any(|size| size.is_infinite()) {
            Err(Error::InvalidArgument("sizes must be finite".into()))
        } else {
            Ok(Weights::collect(sizes.iter().copied())?)
        }
    }
}
