//! The prices of a problem as whole numbers, for a proof.

use kcut_core::{ExactWeight, Rounding, Unit, Weight, Weights};

use super::weights::CountedWeights;
use crate::cost::Pricing;
use crate::request::hierarchy::Tier;

/// A cost is a count of `unit`. It is the sum of the tiers' rates, each for every count of the cut between
/// its groups, and of a rate for each vertex that has moved.
pub(crate) struct Rates {
    pub(crate) unit: Unit,
    pub(crate) tiers: Vec<Tier<u128>>,
    pub(crate) per_move: u128,
}

impl Rates {
    /// `None` if some partition's cost would be too large to count.
    pub(super) fn new(pricing: &Pricing<'_>, weights: &CountedWeights<'_>) -> Option<Self> {
        let per_count = |it: &Tier<Weight>| ExactWeight::from(weights.unit.times(1)).times(it.rate);
        let prices = pricing.tiers.iter().map(|tier| per_count(tier).truncated());
        let unit = Weights::collect(prices.chain([pricing.move_cost])).ok()?.common_unit();
        let count = |price: ExactWeight| Some(price.count_in(unit, Rounding::Down)?.0);
        let counted = |tier: &Tier<Weight>| Some(tier.with_rate(count(per_count(tier))?));
        let tiers = pricing.tiers.iter().map(counted).collect::<Option<Vec<_>>>()?;
        let per_move = count(pricing.move_cost.into())?;

        let all_rates = tiers.iter().try_fold(0, |sum: u128, tier| sum.checked_add(tier.rate))?;
        let of_moves = per_move.checked_mul(pricing.movable() as u128)?;
        let largest = weights.largest_value()?.checked_mul(all_rates)?.checked_add(of_moves)?;
        (largest <= Weights::GRAPH_LIMIT).then_some(Self { unit, tiers, per_move })
    }
}
