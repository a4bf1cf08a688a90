//! A netlist's weights as the costs of the search.

use crate::multilevel::{Cost, Level, Nets};
use crate::{Hypergraph, Objective};

/// When cut nets are counted, one part in this many of a net's weight is still paid for each part that
/// it spans. That leads the search toward freeing a net long before its last cell comes over.
const SPAN_SHARE: u32 = 64;

#[derive(Clone, Copy)]
pub(in crate::k_cut) struct Netlist<'a> {
    pub(in crate::k_cut) hypergraph: &'a Hypergraph,
    pub(in crate::k_cut) objective: Objective,
}

impl Netlist<'_> {
    /// Weights are scaled up as far as they can be, so that their shares are still whole numbers.
    pub(super) fn nets(self) -> Nets {
        let nets =
            self.hypergraph.counted_nets().filter(|&(cells, weight)| cells.len() > 1 && weight > 0);
        let total: u128 = nets.clone().map(|(_, weight)| weight).sum();
        let room = f64::from(Level::MAX_TOTAL_WEIGHT) - nets.clone().count() as f64;
        let factor = (room / (total as f64 + 1.0)).log2().floor().exp2();
        let mut scaled = Nets::default();
        for (cells, weight) in nets {
            let whole = ((weight as f64 * factor) as u32).max(1);
            let span = match self.objective {
                Objective::CutNets => (whole / SPAN_SHARE).max(1),
                Objective::Connectivity => whole,
            };
            scaled.push(cells.iter().copied(), Cost { cut: whole - span, span });
        }
        scaled
    }
}
