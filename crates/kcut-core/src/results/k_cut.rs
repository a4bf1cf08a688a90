//! A cut into k parts, as a result.

use super::Partition;
use crate::collections::Assignment;
use crate::graph::{Kernel, VertexTable, Weights};
use crate::weight::Unit;
use crate::{Error, ExactWeight, Graph, Resource, Stats, StopReason, Weight};

/// A cut as the algorithms see it, with its weight and bound as counts.
pub struct Found {
    pub parts: Assignment,
    pub weight: u128,
    pub bound: u128,
    /// Why the search ended, unless it was complete.
    pub stop: Option<StopReason>,
    pub stats: Stats,
}

impl Found {
    pub fn is_proven(&self) -> bool {
        self.weight == self.bound
    }

    pub fn unless_interrupted(self) -> Result<Self, Error> {
        if self.stop == Some(StopReason::Interrupt) { Err(Error::Cancelled) } else { Ok(self) }
    }
}

/// A division of a graph into k non-empty parts, with a proven limit on how much lighter one can be.
#[derive(Clone, Debug)]
pub struct KCut {
    #[doc(hidden)]
    pub partition: Partition,
    weight: ExactWeight,
    /// Unless it is the weight.
    #[doc(hidden)]
    pub cost: Option<ExactWeight>,
    lower_bound: ExactWeight,
    #[doc(hidden)]
    pub moved: Option<usize>,
    #[doc(hidden)]
    pub loads: Vec<Resource>,
    /// Unless every vertex has size 1.
    sizes: Option<Vec<ExactWeight>>,
    #[doc(hidden)]
    pub notes: Vec<String>,
    #[doc(hidden)]
    pub broken_limits: Vec<String>,
    stop: Option<StopReason>,
    stats: Stats,
}

impl KCut {
    #[doc(hidden)]
    pub fn new(graph: &Graph, Found { parts, weight, bound, stop, stats }: Found) -> Self {
        debug_assert!(bound <= weight && weight == graph.edges.cut_weight(&parts));
        let weights = [weight, bound].map(|count| graph.unit.times(count).into());
        Self::with_exact_weights(&graph.vertices, parts, weights, stop, stats)
    }

    #[doc(hidden)]
    pub fn with_exact_weights(
        vertices: &VertexTable,
        parts: Assignment,
        [weight, lower_bound]: [ExactWeight; 2],
        stop: Option<StopReason>,
        stats: Stats,
    ) -> Self {
        let partition = Partition::new(&vertices.labels, parts);
        let (cost, moved, loads, sizes, notes, broken_limits) = Default::default();
        Self {
            partition,
            weight,
            cost,
            lower_bound,
            moved,
            loads,
            sizes,
            notes,
            broken_limits,
            stop,
            stats,
        }
    }

    /// A cut of a wide graph, from one of its kernel with the weights rounded down to `unit`.
    /// Rounding down keeps the bound true.
    #[doc(hidden)]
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

    /// Adds up the sizes of each part's vertices, if they have any.
    #[doc(hidden)]
    pub fn with_sizes(self, sizes: Option<&Weights>) -> Self {
        let sizes = sizes.is_some().then(|| Weights::sums(sizes, &self.partition.parts));
        Self { sizes, ..self }
    }

    #[doc(hidden)]
    pub fn proven(self) -> Self {
        Self { lower_bound: self.weight.clone(), ..self }
    }

    /// The parts, and through them the [edges that cross](Partition::cut_edges).
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// The total weight of the edges between different parts, or its first 38 digits if it has more.
    pub fn weight(&self) -> Weight {
        self.weight.truncated()
    }

    /// The same weight, with every digit.
    pub fn exact_weight(&self) -> &ExactWeight {
        &self.weight
    }

    /// The value that was minimised. It is the weight, unless the request has the
    /// objective of volume, a hierarchy or a cost for moving.
    pub fn cost(&self) -> &ExactWeight {
        self.cost.as_ref().unwrap_or(&self.weight)
    }

    /// The number of vertices that lie in another part than at the start, if
    /// there was one.
    pub fn moved(&self) -> Option<usize> {
        self.moved
    }

    /// How much of each resource the parts hold, if there are several resources or machines.
    pub fn loads(&self) -> &[Resource] {
        &self.loads
    }

    /// No cut that meets the same request [costs](Self::cost) less than this.
    pub fn lower_bound(&self) -> Weight {
        self.lower_bound.truncated()
    }

    /// The same bound, with every digit.
    pub fn exact_lower_bound(&self) -> &ExactWeight {
        &self.lower_bound
    }

    /// The size of each part: the sum of its vertices' sizes, which are
    /// 1 unless the request or the graph had others. Of several resources, this is the first.
    pub fn sizes(&self) -> Vec<ExactWeight> {
        let counts =
            || self.partition.parts().map(|part| Weight::from(part.len()).into()).collect();
        self.sizes.clone().unwrap_or_else(counts)
    }

    /// The share of the cost that a better cut could save at most, from 0 to 1.
    pub fn gap(&self) -> f64 {
        self.cost().share_above(&self.lower_bound)
    }

    /// Whether the cut is proven minimum. One that is not proven may still be.
    pub fn is_optimal(&self) -> bool {
        *self.cost() == self.lower_bound && self.broken_limits.is_empty()
    }

    /// Why the search ended before it proved the cut, or `None` if the cut [is proven](Self::is_optimal).
    pub fn stop_reason(&self) -> Option<StopReason> {
        (!self.is_optimal()).then_some(self.stop.unwrap_or(StopReason::Rounding))
    }

    /// A sentence for each limit that is probably not what was meant, such as one that every cut
    /// meets. Each names the option as the `kcut` command does.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// A sentence for each limit that the cut breaks, and by how much. Only a
    /// best effort can have any.
    pub fn broken_limits(&self) -> &[String] {
        &self.broken_limits
    }

    /// What building the cut tree took; for a multiway cut, its flows.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}
