//! The arguments `nparts`, `tpwgts` and `ubvec`.

use kcut_partition::metis::{Balance, ROUNDING_ALLOWANCE};

use crate::Real;
use crate::failure::{Failure, refuse};

/// Half of the double 1.03 reads as the float 89,129. So a tolerance beyond this is taken for a caller
/// with another `real_t`.
const LARGEST_TOLERANCE: f64 = 10_000.0;

/// `tpwgts` has an entry for each part and each tolerance.
pub fn checked(
    nparts: usize,
    tpwgts: Option<&[Real]>,
    tolerances: Vec<f64>,
) -> Result<Balance, Failure> {
    check_tolerances(&tolerances)?;
    let tpwgts = tpwgts.map(widen);
    if let Some(shares) = &tpwgts {
        check_shares(shares, tolerances.len())?;
    }
    Ok(Balance { nparts, tpwgts, tolerances })
}

pub fn widen(reals: &[impl Into<f64> + Copy]) -> Vec<f64> {
    reals.iter().map(|&real| real.into()).collect()
}

/// One constraint's entries in a table with a row for each vertex or part.
pub fn column<T: Copy>(table: &[T], place: usize, columns: usize) -> impl Iterator<Item = T> {
    table.chunks_exact(columns).map(move |row| row[place])
}

fn check_tolerances(tolerances: &[f64]) -> Result<(), Failure> {
    let allowed = 1.0 - ROUNDING_ALLOWANCE..=LARGEST_TOLERANCE;
    match tolerances.iter().position(|it| !allowed.contains(it)) {
        Some(place) => refuse(format!(
            "the tolerance of constraint {place} is {}, but must be from 1 to {LARGEST_TOLERANCE}",
            tolerances[place] as Real
        )),
        None => Ok(()),
    }
}

/// Shares that do not add up to 1 may also be of another `real_t`.
fn check_shares(shares: &[f64], ncon: usize) -> Result<(), Failure> {
    for constraint in 0..ncon {
        let sum: f64 = column(shares, constraint, ncon).sum();
        if (sum - 1.0).abs() > 0.01 + ROUNDING_ALLOWANCE {
            let sum = sum as Real;
            return refuse(format!(
                "tpwgts adds up to {sum} for constraint {constraint}, and not to 1"
            ));
        }
    }
    Ok(())
}
