//! A cut into k parts, as a result.

use super::Partition;
use crate::{
    Assignment, Error, ExactWeight, Graph, Kernel, Message, Resource, Stats, StopReason, Unit,
    VertexTable, Weight,
};

/// A cut as the algorithms see it, with its weight and bound as counts.
#[doc(hidden)]
pub struct Found {
    pub parts: Assignment,
    pub weight: u128,
    pub bound: u128,
    /// Why the search ended, unless it was complete.
    pub stop: Option<StopReason>,
    pub stats: Stats,
}

#[doc(hidden)]
impl Found {
    pub fn is_proven(&self) -> bool {
        self.weight == self.bound
    }

    pub fn unless_interrupted(self) -> Result<Self, Error> {
        if self.stop == Some(StopReason::Interrupt) { Err(Error::Cancelled) } else { Ok(self) }
    }
}

/// How a cut fits the request for it.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Fit {
    /// Unless it is the weight.
    pub cost: Option<ExactWeight>,
    pub moved: Option<usize>,
    pub loads: Vec<Resource>,
    /// Unless every vertex has size 1.
    pub sizes: Option<Vec<ExactWeight>>,
    pub part_names: Option<Vec<String>>,
    pub notes: Vec<Message>,
    pub broken_limits: Vec<String>,
}

/// A division of a graph into k parts, with a proven limit on how much lighter one can be.
#[derive(Clone, Debug)]
pub struct KCut {
    partition: Partition,
    weight: ExactWeight,
    lower_bound: ExactWeight,
    stop: Option<StopReason>,
    stats: Stats,
    fit: Fit,
}

#[doc(hidden)]
impl KCut {
    pub fn new(graph: &Graph, Found { parts, weight, bound, stop, stats }: Found) -> Self {
        debug_assert!(bound <= weight && weight == graph.edges.cut_weight(&parts));
        let weights = [weight, bound].map(|count| graph.unit.times(count).into());
        Self::with_exact_weights(&graph.vertices, parts, weights, stop, stats)
    }

    pub fn with_exact_weights(
        vertices: &VertexTable,
        parts: Assignment,
        [weight, lower_bound]: [ExactWeight; 2],
        stop: Option<StopReason>,
        stats: Stats,
    ) -> Self {
        let partition = Partition::new(&vertices.labels, parts);
        Self { partition, weight, lower_bound, stop, stats, fit: Fit::default() }
    }

    /// A cut of a wide graph, from one of its kernel with the weights rounded down to `unit`.
    /// Rounding down keeps the bound true.
    pub fn of_kernel(graph: &Graph, kernel: &Kernel, found: &Found, unit: Unit) -> Self {
        let weight = kernel.weigh(&found.parts);
        let is_forced = found.parts.count == kernel.node_count();
        let bound = if is_forced { weight.clone() } else { unit.times(found.bound).into() };
        Self::with_exact_weights(
            &graph.vertices,
            kernel.lift(&found.parts),
            [weight, bound],
            found.stop,
            found.stats,
        )
    }

    pub fn fitting(mut self, mut fit: Fit) -> Self {
        self.partition.names = fit.part_names.take();
        Self { fit, ..self }
    }

    pub fn proven(self) -> Self {
        Self { lower_bound: self.weight.clone(), ..self }
    }
}

impl KCut {
    /// The parts, and through them the [edges that cross](Partition::cut_edges).
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// The total weight of the edges between different parts, or its first 38 digits if it has more.
    pub fn weight(&self) -> Weight {
        self.weight.truncated()
    }

    /// The [weight](Self::weight), with every digit.
    pub fn exact_weight(&self) -> &ExactWeight {
        &self.weight
    }

    /// The value that was minimised. It is the weight, unless the request has the
    /// objective of volume, a hierarchy or a cost for moving.
    pub fn cost(&self) -> &ExactWeight {
        self.fit.cost.as_ref().unwrap_or(&self.weight)
    }

    /// The number of vertices that lie in another part than at the start, if
    /// there was one.
    pub fn moved(&self) -> Option<usize> {
        self.fit.moved
    }

    /// How much of each resource the parts hold, if there are several resources or machines.
    pub fn loads(&self) -> &[Resource] {
        &self.fit.loads
    }

    /// No cut that meets the same request [costs](Self::cost) less than this.
    pub fn lower_bound(&self) -> Weight {
        self.lower_bound.truncated()
    }

    /// The [lower bound](Self::lower_bound), with every digit.
    pub fn exact_lower_bound(&self) -> &ExactWeight {
        &self.lower_bound
    }

    /// The size of each part: the sum of its vertices' sizes, which are
    /// 1 unless the request or the graph had others. Of several resources, this is the first.
    pub fn sizes(&self) -> Vec<ExactWeight> {
        let counts =
            || self.partition.parts().map(|part| Weight::from(part.len()).into()).collect();
        self.fit.sizes.clone().unwrap_or_else(counts)
    }

    /// The share of the cost that a better cut could save at most, from 0 to 1.
    pub fn gap(&self) -> f64 {
        self.cost().share_above(&self.lower_bound)
    }

    /// Whether the cut is proven minimum. One that is not proven may still be.
    pub fn is_optimal(&self) -> bool {
        *self.cost() == self.lower_bound && self.fit.broken_limits.is_empty()
    }

    /// Why the search ended before it proved the cut, or `None` if the cut [is proven](Self::is_optimal).
    pub fn stop_reason(&self) -> Option<StopReason> {
        (!self.is_optimal()).then_some(self.stop.unwrap_or(StopReason::Rounding))
    }

    /// A sentence for each limit that is probably not what was meant, such as one that every cut
    /// meets.
    pub fn notes(&self) -> &[Message] {
        &self.fit.notes
    }

    /// A sentence for each limit that the cut breaks, and by how much. Only a
    /// best effort can have any.
    pub fn broken_limits(&self) -> &[String] {
        &self.fit.broken_limits
    }

    /// What building the cut tree took; for a multiway cut, its flows.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}
