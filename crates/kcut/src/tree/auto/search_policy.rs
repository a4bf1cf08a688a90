//! When to search for a light cut near a member before its flow, and how far.
//!
//! A search may cost a fraction of the flow that it could save. That cost is estimated from the
//! sink and never measured, so that the tree does not depend on which thread ran which flow.

use super::parallel_flows::ParallelFlows;
use crate::collections::Node;
use crate::flow::{Count, Cut, LocalCutSearch, Network};

/// After each run of this many fruitless searches they go half as far, but are halved only so often.
const PATIENCE: u32 = 4;
const MAX_HALVINGS: u32 = 3;

/// A flow scans its arcs about four times over, and a search costs some sixteen times its size.
const FLOW_ARCS_PER_SEARCH_ARC: usize = 4;

/// A search keeps to so many arcs until a flow has found a cut with so many nodes. Many graphs have
/// no such cut, and their first searches would cost more than their flows.
const FIRST_SEARCH_ARCS: usize = 1 << 14;
const LARGE_CUT_NODES: usize = 16;

/// The sink's boundary is read again when the sink has grown by one part in this many.
const GROWTH_PER_READING: usize = 8;

/// The search for a better pivot keeps to one arc in this many.
const NETWORK_PER_PIVOT_SEARCH: usize = 16;

#[derive(Default)]
pub(super) struct SearchPolicy<C> {
    search: LocalCutSearch<C>,
    /// Fruitless searches, or flows not worth one, since the last find.
    misses: u32,
    /// Whether searches may go beyond [`FIRST_SEARCH_ARCS`].
    has_large_cuts: bool,
    /// The sink's boundary when last read, and the sink's size at which to read it again.
    boundary: f64,
    next_reading: usize,
}

impl<C: Count> SearchPolicy<C> {
    /// Begins a pass. In a network of clusters, large cuts are expected from the start.
    pub(super) fn start(&mut self, has_clusters: bool) {
        self.has_large_cuts = has_clusters;
        self.reset();
    }

    /// Begins again with an empty sink.
    pub(super) fn reset(&mut self) {
        (self.misses, self.next_reading) = (0, 0);
    }

    /// Takes note of a cut that a flow had to find.
    pub(super) fn observe(&mut self, cut: &Cut<C>) {
        self.has_large_cuts |= cut.side.len() >= LARGE_CUT_NODES;
    }

    /// Whether searches have stopped finding cuts, so that the coming members will need flows.
    pub(super) fn expects_flows(&self) -> bool {
        self.misses >= PATIENCE
    }

    /// A cut around `node` that is lighter than `bound`, if one is near enough to search for.
    pub(super) fn lighter_cut(
        &mut self,
        sink: &mut ParallelFlows<C>,
        node: Node,
        bound: C,
    ) -> Option<Cut<C>> {
        let budget = self.budget(sink, bound);
        let found = self.search.lighter_cut(sink.network(), sink.in_sink(), node, bound, budget);
        self.misses = if found.is_some() { 0 } else { self.misses.saturating_add(1) };
        found
    }

    /// See [`LocalCutSearch::branch_point`].
    pub(super) fn branch_point(
        &mut self,
        network: &Network<C>,
        node: Node,
        degree: C,
    ) -> Option<Node> {
        let budget = network.arc_count() / NETWORK_PER_PIVOT_SEARCH;
        self.search.branch_point(network, node, degree, budget)
    }

    /// The arcs that a search may scan, to save a flow of `demand`.
    fn budget(&mut self, sink: &mut ParallelFlows<C>, demand: C) -> usize {
        if sink.sink_size() >= self.next_reading {
            self.boundary = sink.boundary() as f64;
            self.next_reading = sink.sink_size() + sink.sink_size() / GROWTH_PER_READING + 1;
        }
        // Were the outlets spread evenly, the flow would search this share of the arcs.
        let share = (demand.wide() as f64 / self.boundary).min(1.0);
        let flow_arcs = (share * sink.network().arc_count() as f64) as usize;
        let halvings = (self.misses / PATIENCE).min(MAX_HALVINGS);
        let longest = if self.has_large_cuts { usize::MAX } else { FIRST_SEARCH_ARCS };
        (flow_arcs / FLOW_ARCS_PER_SEARCH_ARC).min(longest) >> halvings
    }
}
