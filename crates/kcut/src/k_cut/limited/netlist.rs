//! A netlist's weights as the costs of the search.

use crate::collections::Node;
use crate::multilevel::{Cost, Level, Nets};
use crate::weight::common_divisor;
use crate::{Hypergraph, Objective};

/// When cut nets are counted, one part in this many of a net's weight is still paid for each part that
/// it spans. That leads the search toward freeing a net long before its last cell comes over.
const SPAN_SHARE: u32 = 64;

#[derive(Clone, Copy)]
pub(in crate::k_cut) struct Netlist<'a> {
    pub(in crate::k_cut) hypergraph: &'a Hypergraph,
    pub(in crate::k_cut) objective: Objective,
}

impl<'a> Netlist<'a> {
    /// The nets with no weight above `cap`, and whether the weights had to be rounded.
    ///
    /// They are put in lowest terms, and then scaled up as far as they can be, so that their shares
    /// are still whole numbers.
    pub(super) fn nets(self, cap: u128) -> (Nets, bool) {
        let nets = self.cuttable_nets().map(|(cells, weight)| (cells, weight.min(cap)));
        let common = common_divisor(nets.clone().map(|(_, weight)| weight));
        let nets = nets.map(|(cells, weight)| (cells, weight / common));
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
        (scaled, factor < f64::from(SPAN_SHARE))
    }

    pub(super) fn cuttable_nets(self) -> impl Iterator<Item = (&'a [Node], u128)> + Clone {
        self.hypergraph.counted_nets().filter(|&(cells, weight)| cells.len() > 1 && weight > 0)
    }
}
