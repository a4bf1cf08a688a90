//! From counts of up to 128 bits to the small weights of the search.
//!
//! Weights are first put in lowest terms, so that every multiple of them gives the same cut.

use crate::Objective;
use crate::collections::Node;
use crate::graph::{Adjacency, Edges};
use crate::partitioning::level::{Cost, LevelGraph, Nets};
use crate::weight::common_divisor;

/// When cut nets are counted, one part in this many of a net's weight is still paid for each part that
/// it spans. That leads the search toward freeing a net long before its last cell comes over.
const SPAN_SHARE: u32 = 64;

/// The edges, and whether their weights had to be rounded.
///
/// An edge of weight 0 matters only if it may connect a part. If it is kept, it weighs next to nothing.
pub(crate) fn scale_edges(edges: &Edges, keeps_zeros: bool) -> (Adjacency<u32>, bool) {
    let common = common_divisor(edges.iter().map(|(_, _, weight)| weight));
    let reduced = move |weight: u128| if common == 1 { weight } else { weight / common };
    let (room, total) = (room_for(edges.len()), reduced(edges.total()));
    let kept = edges.iter().filter(|&(_, _, weight)| weight > 0 || keeps_zeros);
    let has_zeros = keeps_zeros && kept.clone().any(|(_, _, weight)| weight == 0);

    let factor = if total > room || has_zeros { room as f64 / (total as f64 + 1.0) } else { 1.0 };
    let scale = move |weight: u128| match factor {
        1.0 => (weight as u32).max(1),
        _ => ((weight as f64 * factor) as u32).max(1),
    };
    let scaled = kept.map(|(u, v, weight)| (u, v, scale(reduced(weight))));
    (Adjacency::new(edges.node_count(), scaled), factor < 1.0)
}

/// The nets with their costs, and whether their weights had to be rounded.
///
/// They are scaled up as far as they can be, so that their shares are still whole numbers.
pub(super) fn scale_nets<'a>(
    nets: impl Iterator<Item = (&'a [Node], u128)> + Clone,
    objective: Objective,
) -> (Nets, bool) {
    let common = common_divisor(nets.clone().map(|(_, weight)| weight));
    let nets = nets.map(|(cells, weight)| (cells, weight / common));
    let total: u128 = nets.clone().map(|(_, weight)| weight).sum();
    let largest_factor = room_for(nets.clone().count()) as f64 / (total as f64 + 1.0);
    let power_of_two = largest_factor.log2().floor().exp2();

    let mut scaled = Nets::default();
    for (cells, weight) in nets {
        let whole = ((weight as f64 * power_of_two) as u32).max(1);
        let span = match objective {
            Objective::CutNets => (whole / SPAN_SHARE).max(1),
            Objective::Connectivity => whole,
        };
        scaled.push(cells.iter().copied(), Cost { cut: whole - span, span });
    }
    (scaled, power_of_two < f64::from(SPAN_SHARE))
}

/// The most that so many weights may add up to, if each may then be rounded up.
fn room_for(weights: usize) -> u128 {
    u128::from(LevelGraph::MAX_TOTAL_WEIGHT) - weights as u128
}
