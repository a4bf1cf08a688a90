//! The sizes in one resource and their limits, as counts of one unit.

use kcut_core::{
    Assignment, Counts, Error, ExactWeight, Rounding, Unit, Weight, Weights, common_divisor,
};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::notes::SizeLimits;
use crate::request::Request;
use crate::request::demand::Demand;

/// A node's size may be 0.
pub(crate) struct ExactSizes {
    pub(crate) of_nodes: Counts,
    pub(super) total: u128,
    pub(crate) least: u128,
    /// For each part.
    pub(crate) most: Vec<u128>,
    unit: Unit,
    pub(super) are_rounded: bool,
    /// Only one of several resources has one.
    name: Option<String>,
}

impl ExactSizes {
    /// Also returns what each of the request's limits comes to.
    pub(super) fn new(
        demand: &Demand<'_>,
        nodes: &Assignment,
        k: usize,
        request: &Request,
        imbalance: Option<Weight>,
    ) -> Result<(Self, SizeLimits), Error> {
        let (of_vertices, unit, rounded) = match &demand.sizes {
            Some(sizes) => {
                let scaled = sizes.scale(Rounding::Up)?;
                (scaled.counts, scaled.unit, scaled.rounded)
            }
            None => (Counts::Ones(nodes.of.len()), Unit::ONE, 0),
        };
        let total = of_vertices.sum();
        let count = |limit: ExactWeight, rounding| limit.saturating_count_in(unit, rounding);

        let mut most = vec![total; k];
        let mut by_imbalance = None;
        if let Some(imbalance) = imbalance {
            let factor: ExactWeight = [Weight::ONE, imbalance].into_iter().sum();
            let limit =
                |share: u128| count(factor.clone().times(unit.times(share)), Rounding::Down);
            let shares = shares(demand.shares.unwrap_or(&[Weight::ONE]), k, &of_vertices, rounded)?;
            let limits = Vec::from_iter(shares.into_iter().map(limit));
            by_imbalance = limits.iter().copied().min();
            tighten(&mut most, limits.into_iter().cycle());
        }
        let limits = SizeLimits {
            by_imbalance,
            by_max_size: request.max_size.map(|it| count(it.into(), Rounding::Down)),
            by_min_size: request.min_size.map(|it| count(it.into(), Rounding::Up)),
        };
        tighten(&mut most, limits.by_max_size.into_iter().cycle());
        let capacities = demand.capacities.into_iter().flatten();
        tighten(&mut most, capacities.map(|&it| count(it.into(), Rounding::Down)));
        let least = match limits.by_min_size {
            None | Some(0) => 0,
            Some(least) => least.saturating_add(rounded as u128),
        };

        let has_ties = nodes.count < nodes.of.len();
        let of_nodes = if has_ties {
            nodes.sums_of(of_vertices.iter()).into_iter().collect()
        } else {
            of_vertices
        };
        let are_rounded = rounded > 0;
        Ok((Self { of_nodes, total, least, most, unit, are_rounded, name: None }, limits))
    }

    pub(super) fn called(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The upper limit, if all parts have the same.
    pub(crate) fn common_most(&self) -> Option<u128> {
        Some(self.most[0]).filter(|first| self.most.iter().all(|most| most == first))
    }

    pub(crate) fn show(&self, count: u128) -> Weight {
        self.unit.times(count)
    }

    /// A sentence on these sizes, which names them if there are others.
    pub(crate) fn say(&self, sentence: String) -> String {
        match &self.name {
            Some(name) => format!("for {name}, {sentence}"),
            None => sentence,
        }
    }
}

fn tighten(most: &mut [u128], limits: impl Iterator<Item = u128>) {
    most.iter_mut().zip(limits).for_each(|(most, limit)| *most = limit.min(*most));
}

/// The shares of the total of `counts` for `k` parts, through which the `proportions` repeat.
///
/// Each is rounded up to a multiple of the counts' greatest common divisor. If some of the counts were
/// `rounded` up, that divisor is below their unit, and the shares err on the small side.
fn shares(
    proportions: &[Weight],
    k: usize,
    counts: &Counts,
    rounded: usize,
) -> Result<Vec<u128>, Error> {
    let unit = Weights::collect(proportions.iter().copied())?.common_unit();
    let proportions = proportions.iter().map(|&it| ExactWeight::from(it).big_floor_in(unit));
    let proportions = Vec::from_iter(proportions);
    let whole = proportions.iter().sum::<BigUint>() * (k / proportions.len());
    let (total, common) = (counts.sum(), common_divisor(counts.iter()));
    let share = |proportion: &BigUint| {
        let share = match rounded {
            _ if whole.is_zero() => BigUint::ZERO,
            0 => (proportion * (total / common)).div_ceil(&whole) * common,
            _ => proportion * (total - rounded as u128) / &whole,
        };
        share.to_u128().unwrap_or(total)
    };
    Ok(proportions.iter().map(share).collect())
}
