//! How far to search for a light cut near a member, before its flow.
//!
//! A search may cost a fraction of the flow that it could save. That cost is estimated from the
//! sink and never measured, so that the tree does not depend on which thread ran which flow.

/// After each run of this many fruitless searches they go half as far, but are halved only so often.
const PATIENCE: usize = 4;
const MAX_HALVINGS: usize = 3;

/// A search builds a network for each of its balls, which costs many times a scan of their arcs.
const FLOW_ARCS_PER_SEARCH_ARC: usize = 16;

#[derive(Clone, Copy, Default)]
pub(super) struct SearchPolicy {
    /// Fruitless searches, or flows not worth one, since the last find.
    misses: usize,
}

impl SearchPolicy {
    /// The arcs that the next search may take in, given those of the network and the sink's pieces.
    #[inline]
    pub(super) fn budget(&self, arcs: usize, pieces: usize) -> usize {
        // Any one piece of the sink can take the whole flow, which thus scans about that piece's share.
        let flow_arcs = arcs / pieces;
        let halvings = (self.misses / PATIENCE).min(MAX_HALVINGS);
        (flow_arcs / FLOW_ARCS_PER_SEARCH_ARC) >> halvings
    }

    #[inline]
    pub(super) fn after_misses(self, count: usize) -> Self {
        Self { misses: self.misses + count }
    }
}
