//! How much each part may hold in each constraint, by `tpwgts` and `ubvec`.

use kcut::{Machines, Resource};
use num_integer::Integer;

use crate::failure::{Failure, refuse};
use crate::{Idx, Real};

/// METIS adds this to every tolerance, which makes up for the rounding of a float.
const ROUNDING_ALLOWANCE: f64 = 0.000_049_9;

/// Half of the double 1.03 reads as the float 89,129. So a tolerance beyond this is taken for a caller
/// with another `real_t`.
const LARGEST_TOLERANCE: f64 = 10_000.0;

/// METIS's tables have a row for each vertex or part, and a column for each constraint.
pub(crate) struct Balance<'a> {
    pub(crate) constraints: usize,
    /// Without it, the shares are even.
    tpwgts: Option<&'a [Real]>,
    tolerances: Vec<f64>,
}

impl<'a> Balance<'a> {
    /// There is one of the `tolerances` for each constraint.
    pub(crate) fn new(tpwgts: Option<&'a [Real]>, tolerances: Vec<f64>) -> Result<Self, Failure> {
        let allowed = 1.0 - ROUNDING_ALLOWANCE..=LARGEST_TOLERANCE;
        if let Some(place) = tolerances.iter().position(|it| !allowed.contains(it)) {
            let tolerance = tolerances[place] as Real;
            return refuse(format!(
                "the tolerance of constraint {place} is {tolerance}, but must be from 1 to \
                 {LARGEST_TOLERANCE}"
            ));
        }
        let constraints = tolerances.len();
        tpwgts.map_or(Ok(()), |shares| check_shares(shares, constraints))?;
        Ok(Self { constraints, tpwgts, tolerances })
    }

    /// The parts as machines, with a capacity for each constraint. The weights are not negative.
    pub(crate) fn machines(
        &self,
        parts: usize,
        vertices: usize,
        vwgt: Option<&[Idx]>,
    ) -> Result<Machines, Failure> {
        let capacities = |constraint: usize| {
            let weights = vwgt.map(|all| column(all, constraint, self.constraints));
            let (total, step) = weights.map_or((vertices as u128, 1), total_and_common_divisor);
            let capacity = |share: f64| {
                // Where the tolerance is less than one step, the share is rounded up.
                let steps = (total / step) as f64 * share;
                let tolerated = steps * (self.tolerances[constraint] + ROUNDING_ALLOWANCE);
                let rounded_up = (steps * (1.0 - ROUNDING_ALLOWANCE)).ceil();
                step * tolerated.floor().max(rounded_up) as u128
            };
            Resource::new("", self.shares(constraint, parts).into_iter().map(capacity))
        };
        let names = (0..parts).map(|part| part.to_string());
        Ok(Machines::new(names, (0..self.constraints).map(capacities).collect())?)
    }

    /// So many of the parts, by falling share of the first constraint.
    pub(crate) fn largest_parts(&self, count: usize) -> Vec<usize> {
        let Some(tpwgts) = self.tpwgts else { return (0..count).collect() };
        let share = |part: usize| tpwgts[part * self.constraints];
        let mut parts = Vec::from_iter(0..tpwgts.len() / self.constraints);
        parts.sort_by(|&a, &b| share(b).total_cmp(&share(a)));
        parts.truncate(count);
        parts
    }

    /// They add up to 1, which those of `tpwgts` do only roughly.
    fn shares(&self, constraint: usize, parts: usize) -> Vec<f64> {
        let Some(tpwgts) = self.tpwgts else { return vec![1.0 / parts as f64; parts] };
        let shares = column(tpwgts, constraint, self.constraints).map(widen);
        let sum: f64 = shares.clone().sum();
        shares.map(|share| share / sum).collect()
    }
}

fn check_shares(tpwgts: &[Real], constraints: usize) -> Result<(), Failure> {
    if let Some(place) = tpwgts.iter().position(|share| *share <= 0.0 || share.is_nan()) {
        return refuse(format!("tpwgts[{place}] is {}, but must be positive", tpwgts[place]));
    }
    for constraint in 0..constraints {
        let sum: f64 = column(tpwgts, constraint, constraints).map(widen).sum();
        if (sum - 1.0).abs() > 0.01 + ROUNDING_ALLOWANCE {
            let sum = sum as Real;
            return refuse(format!(
                "tpwgts adds up to {sum} for constraint {constraint}, and not to 1"
            ));
        }
    }
    Ok(())
}

/// The divisor is at least 1.
fn total_and_common_divisor(weights: impl Iterator<Item = Idx>) -> (u128, u128) {
    let (mut total, mut divisor) = (0, 0);
    for weight in weights {
        total += weight as u128;
        divisor = weight.gcd(&divisor);
    }
    (total, divisor.max(1) as u128)
}

pub(crate) fn column<T: Copy>(
    table: &[T],
    place: usize,
    columns: usize,
) -> impl Iterator<Item = T> + Clone {
    table.chunks_exact(columns).map(move |row| row[place])
}

pub(crate) fn widen(real: impl Into<f64>) -> f64 {
    real.into()
}
