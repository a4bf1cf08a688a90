//! The flows of a multiway cut, and their count.

use kcut_core::{Assignment, Node, Stats, timed};
use kcut_cuts::smallest_side;

use crate::k_cut::attempt::{Attempt, Stop};

/// A flow costs about this many steps for each node and edge.
pub(super) const FLOW_STEPS: usize = 16;

#[derive(Default)]
pub(super) struct Flows {
    pub(super) stats: Stats,
}

impl Flows {
    /// Two groups of terminals need only one flow.
    pub(super) fn separate_two(
        &mut self,
        fixed: &[Option<u32>],
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        let end =
            |node: Node| fixed[node].map_or(node, |part| Node::new(fixed.len() + part as usize));
        let edges = attempt.edges().iter().map(|(u, v, weight)| (end(u), end(v), weight));
        let (weight, side) = self.flow(fixed.len(), edges, attempt)?;
        attempt.offer(weight, || {
            Assignment::two_sides(Node::range(0..fixed.len()).map(|it| side[end(it)]))
        })?;
        attempt.raise(weight)
    }

    /// A minimum cut between the two nodes that follow the first `nodes`, and the largest side of the first.
    pub(super) fn flow(
        &mut self,
        nodes: usize,
        edges: impl Iterator<Item = (Node, Node, u128)> + Clone + Sync,
        attempt: &Attempt<'_>,
    ) -> Result<(u128, Vec<bool>), Stop> {
        attempt.report()?;
        self.stats.flows += 1;
        let (source, sink) = (Node::new(nodes), Node::new(nodes + 1));
        let (weight, sink_side) =
            timed(&mut self.stats.min_cut, || smallest_side(nodes + 2, edges, sink, source));
        Ok((weight, sink_side.into_iter().map(|is_with_sink| !is_with_sink).collect()))
    }
}
