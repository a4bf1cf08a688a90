//! A cut between two vertices, as a result.

use std::sync::Arc;

use super::Partition;
use crate::{Assignment, ExactWeight, Labels, Vertex, Weight};

/// A lightest set of edges whose removal separates two vertices, `s` and `t`.
#[derive(Clone, Debug)]
pub struct MinCut {
    weight: ExactWeight,
    sides: Partition,
    #[doc(hidden)]
    pub rounded_to: Option<Weight>,
}

impl MinCut {
    /// Part 0 of `sides` holds `s`, and part 1 holds `t`.
    #[doc(hidden)]
    pub fn new(labels: &Arc<Labels>, weight: impl Into<ExactWeight>, sides: Assignment) -> Self {
        Self { weight: weight.into(), sides: Partition::new(labels, sides), rounded_to: None }
    }

    /// The total weight of the edges between the two sides, or its first 38 digits if it has more.
    pub fn weight(&self) -> Weight {
        self.weight.truncated()
    }

    /// The [weight](Self::weight), with every digit.
    pub fn exact_weight(&self) -> &ExactWeight {
        &self.weight
    }

    /// The step to which the weights were rounded, if the cut comes from a
    /// rounded tree. A cut from `min_cut` never is.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.rounded_to
    }

    /// The vertices on the side of `s`, itself included.
    pub fn s_side(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.sides.members(0)
    }

    /// The vertices on the side of `t`, itself included.
    pub fn t_side(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.sides.members(1)
    }

    /// Both sides: part 0 holds `s`, and part 1 holds `t`.
    pub fn partition(&self) -> &Partition {
        &self.sides
    }
}
