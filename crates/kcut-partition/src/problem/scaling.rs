//! From counts of up to 128 bits to the small weights of the search.
//!
//! Weights are first put in lowest terms, so that every multiple of them gives the same cut.

use kcut_core::{Adjacency, Edges, ExactWeight, Node, Objective, Weight, common_divisor};

use crate::model::{Cost, LevelGraph, Nets};
use crate::request::hierarchy::Tier;

/// When cut nets are counted, one part in this many of a net's weight is still paid for each part that
/// it spans. That leads the search toward freeing a net long before its last cell comes over.
const SPAN_SHARE: u32 = 64;

/// The rates of a hierarchy add up to about this.
const ALL_RATES: f64 = (1 << 20) as f64;

/// What else must fit beside some weights.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reserved {
    /// Weight that is scaled with them, in their counts.
    pub(super) counts: f64,
    /// Weight on the scale of the search.
    pub(super) weight: u128,
}

/// How weights were scaled.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// What one count has become.
    pub(super) per_count: f64,
    pub(super) has_rounded: bool,
}

/// An edge of weight 0 matters only if it may connect a part. If it is kept, it weighs next to nothing.
pub(crate) fn scale_edges(
    edges: &Edges,
    keeps_zeros: bool,
    reserved: Reserved,
) -> (Adjacency<u32>, Scale) {
    let common = common_divisor(edges.weights());
    let reduced = move |weight: u128| if common == 1 { weight } else { weight / common };
    let room = reserved.room_for(edges.len());
    let total = reduced(edges.total()) as f64 + reserved.counts / common as f64;
    let has_zeros = edges.lightest() == Some(0);

    let has_fractions = has_zeros && keeps_zeros || reserved.counts > 0.0;
    let factor = if total > room || has_fractions { room / (total + 1.0) } else { 1.0 };
    let scaled = |weight: u128| match factor {
        1.0 => (reduced(weight) as u32).max(1),
        _ => ((to_float(reduced(weight)) * factor) as u32).max(1),
    };
    let keeps_weights = common == 1 && factor == 1.0 && !has_zeros;
    let arcs = if keeps_weights {
        edges.adjacency_in(|weight| weight as u32)
    } else if has_zeros && !keeps_zeros {
        Edges::collect(edges.node_count(), edges.iter()).adjacency_in(scaled)
    } else {
        edges.adjacency_in(scaled)
    };
    (arcs, Scale { per_count: factor / common as f64, has_rounded: factor < 1.0 })
}

/// The processor itself converts only 64 bits.
#[inline]
fn to_float(count: u128) -> f64 {
    u64::try_from(count).map_or_else(|_| count as f64, |narrow| narrow as f64)
}

/// The nets with their costs.
///
/// They are scaled up as far as they can be, so that their shares are still whole numbers.
pub(super) fn scale_nets<'a>(
    nets: impl Iterator<Item = (&'a [Node], u128)> + Clone,
    objective: Objective,
    reserved: Reserved,
) -> (Nets, Scale) {
    let common = common_divisor(nets.clone().map(|(_, weight)| weight));
    let nets = nets.map(|(cells, weight)| (cells, weight / common));
    let total: u128 = nets.clone().map(|(_, weight)| weight).sum();
    let total = total as f64 + reserved.counts / common as f64;
    let largest_factor = reserved.room_for(nets.clone().count()) / (total + 1.0);
    let power_of_two = largest_factor.log2().floor().exp2();

    let mut scaled = Nets::default();
    for (cells, weight) in nets {
        let whole = ((weight as f64 * power_of_two) as u32).max(1);
        let span = match objective {
            Objective::CutNets => (whole / SPAN_SHARE).max(1),
            _ => whole,
        };
        scaled.push(cells.iter().copied(), Cost { cut: whole - span, span });
    }
    let has_rounded = power_of_two < f64::from(SPAN_SHARE);
    (scaled, Scale { per_count: power_of_two / common as f64, has_rounded })
}

/// The tiers with whole, positive rates in about the given proportions.
pub(super) fn scale_tiers(tiers: &[Tier<Weight>]) -> Vec<Tier<i64>> {
    let all: ExactWeight = tiers.iter().map(|tier| tier.rate).sum();
    let share = |rate: Weight| match rate > Weight::ZERO {
        true => ExactWeight::from(rate).ratio_to(&all),
        false => 0.0,
    };
    tiers.iter().map(|it| it.with_rate(((share(it.rate) * ALL_RATES) as i64).max(1))).collect()
}

impl Reserved {
    /// The most that so many weights may add up to, if each may then be rounded up.
    fn room_for(self, weights: usize) -> f64 {
        let room = u128::from(LevelGraph::MAX_TOTAL_WEIGHT);
        room.saturating_sub(weights as u128 + self.weight) as f64
    }
}
