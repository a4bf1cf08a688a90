//! When to search for a light cut near a member before its flow, and how far.
//!
//! A search may cost a fraction of the flow that it could save. That cost is estimated from the
//! sink and never measured, so that the tree does not depend on which thread ran which flow.

use kcut_core::Node;

use super::parallel_flows::ParallelFlows;
use crate::flow::{Count, Cut, LocalCutSearch};

/// After each run of this many fruitless searches they go half as far, but are halved only so often.
const PATIENCE: u32 = 4;
const MAX_HALVINGS: u32 = 3;

/// A search builds a network for each of its balls, which costs many times a scan of their arcs.
const FLOW_ARCS_PER_SEARCH_ARC: usize = 16;

#[derive(Default)]
pub(super) struct SearchPolicy<C> {
    search: LocalCutSearch<C>,
    /// Fruitless searches, or flows not worth one, since the last find.
    misses: u32,
}

impl<C: Count> SearchPolicy<C> {
    /// Begins again with an empty sink.
    pub(super) fn reset(&mut self) {
        self.misses = 0;
    }

    /// Whether searches have stopped finding cuts, so that the coming members will need flows.
    pub(super) fn expects_flows(&self) -> bool {
        self.misses >= PATIENCE
    }

    /// A cut around `node` that is lighter than `bound`, if one is near enough to search for.
    #[inline]
    pub(super) fn lighter_cut(
        &mut self,
        sink: &ParallelFlows<C>,
        node: Node,
        bound: C,
    ) -> Option<Cut<C>> {
        // Any one piece of the sink can take the whole flow, which thus scans about that piece's share.
        let flow_arcs = sink.network().arc_count() / sink.piece_count();
        let halvings = (self.misses / PATIENCE).min(MAX_HALVINGS);
        let budget = (flow_arcs / FLOW_ARCS_PER_SEARCH_ARC) >> halvings;
        let found = self.search.lighter_cut(sink.network(), sink.in_sink(), node, bound, budget);
        self.misses = if found.is_some() { 0 } else { self.misses.saturating_add(1) };
        found
    }
}
