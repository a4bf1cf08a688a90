//! From exact counts to the sizes of the search. Where that rounds, it errs on the safe side.

use kcut_core::common_divisor;

use super::exact::ExactSizes;
use crate::model::{Capacity, Size};

/// The search adds and doubles sizes in 64 bits, so their total is at most this.
const MAX_SEARCH_TOTAL: u128 = 1 << 60;

/// Several resources are scaled to about the same total, to within one part in this many.
const EVENNESS: u128 = 16;

/// A whole number of steps may come out of the floats as so much more or less.
const FLOAT_ERROR: f64 = 1e-6;

/// A count is first divided into *steps*, each of which then has a size.
pub(super) struct SearchScale {
    /// The counts in one step.
    divisor: u128,
    /// The most steps by which rounding up can raise the size of a part.
    rounding: u128,
    step: u128,
    /// What every node gets beyond its steps, and what all of those add up to.
    token: u128,
    all_tokens: u128,
}

impl SearchScale {
    /// The scale of the only resource. The search needs positive sizes, so if some node has none, every
    /// node gets a *token* size of 1 more, and one step outweighs all those tokens together.
    pub(super) fn alone(sizes: &ExactSizes) -> Self {
        let nodes = sizes.of_nodes.len() as u128;
        let (token, all_tokens) =
            if sizes.of_nodes.least() == Some(0) { (1, nodes) } else { (0, 0) };
        let steps = Self::in_steps(sizes, MAX_SEARCH_TOTAL / (all_tokens + 1));
        Self { step: all_tokens + 1, token, all_tokens, ..steps }
    }

    /// The scales of several resources, in which each counts about as much as any other.
    pub(super) fn together(resources: &[ExactSizes]) -> Vec<Self> {
        let most_steps = MAX_SEARCH_TOTAL / (4 * EVENNESS * resources.len() as u128);
        let mut scales = Vec::from_iter(resources.iter().map(|it| Self::in_steps(it, most_steps)));
        let totals = scales.iter().zip(resources).map(|(scale, it)| it.total / scale.divisor);
        let totals = Vec::from_iter(totals);
        let even_total = EVENNESS * totals.iter().copied().fold(1, u128::max);
        for (scale, total) in scales.iter_mut().zip(totals) {
            scale.step = even_total / total.max(1);
        }
        scales
    }

    fn in_steps(sizes: &ExactSizes, most_steps: u128) -> Self {
        let common = common_divisor(sizes.of_nodes.iter());
        let (divisor, rounding) = match sizes.total / common <= most_steps {
            true => (common, 0),
            false => (sizes.total.div_ceil(most_steps), sizes.of_nodes.len() as u128),
        };
        Self { divisor, rounding, step: 1, token: 0, all_tokens: 0 }
    }

    pub(super) fn sizes(&self, exact: &ExactSizes) -> Vec<Size> {
        let size = |count: u128| {
            let steps = if self.divisor == 1 { count } else { count.div_ceil(self.divisor) };
            (steps * self.step + self.token) as Size
        };
        exact.of_nodes.iter().map(size).collect()
    }

    /// So much of a part's share, which is this `fraction` of the total, in whole steps. It is rounded up, but
    /// not past the share or the part's limit.
    pub(super) fn floor(
        &self,
        exact: &ExactSizes,
        part: usize,
        fraction: f64,
        floor_share: f64,
    ) -> Size {
        let share = (exact.total / self.divisor) as f64 * fraction;
        let steps =
            (share * floor_share - FLOAT_ERROR).ceil().min((share + FLOAT_ERROR).floor()) as u128;
        (steps.min(exact.most[part] / self.divisor) * self.step) as Size
    }

    /// Whatever meets these meets the exact limits too.
    pub(super) fn capacities(&self, exact: &ExactSizes) -> Vec<Capacity> {
        let least = match exact.least.min(exact.total + 1) {
            0 => 0,
            least => (least.div_ceil(self.divisor) + self.rounding) * self.step,
        };
        let capacity = |&most: &u128| {
            // A limit of the whole total binds nothing, even after rounding.
            let allowance = if most == exact.total { self.rounding } else { 0 };
            let most = (most / self.divisor + allowance) * self.step + self.all_tokens;
            Capacity { least: least as Size, most: most as Size }
        };
        exact.most.iter().map(capacity).collect()
    }
}
