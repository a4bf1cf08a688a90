//! Looking for the fewest parts that keep to a largest size.

use std::ops::RangeInclusive;

use kcut_core::{Assignment, Error, Input, Setting};

use crate::problem::tied_nodes;
use crate::request::Request;
use crate::request::demand::Demands;

/// A whole ratio of sizes may come out of the floats as so much of it more or less.
const FLOAT_ERROR: f64 = 1e-12;

/// The numbers of parts that a simple count leaves possible. There is at least one.
pub(crate) fn part_counts(
    input: Input<'_>,
    request: &Request,
) -> Result<RangeInclusive<usize>, Error> {
    let Some(largest) = request.max_size else {
        let expected = "given, unless the request implies it or has a largest size";
        return Err(Error::invalid(Setting::K, "left out", expected));
    };
    let all = Assignment::whole(input.vertex_count());
    let total = Demands::new(input.vertices(), request)?.each[0].loads(&all)[0].to_f64();
    let by_least =
        request.min_size.map_or(f64::NAN, |it| total / it.to_f64() * (1.0 + FLOAT_ERROR));
    let most = (tied_nodes(input, request)?.count as f64).min(by_least).max(1.0) as usize;
    let fewest = (total / largest.to_f64() * (1.0 - FLOAT_ERROR)).ceil() as usize;
    Ok(fewest.clamp(1, most)..=most)
}

/// The success with the fewest parts, or else the first failure. The steps double until an attempt succeeds, and
/// a bisection follows.
pub(crate) fn first_success<T>(
    counts: RangeInclusive<usize>,
    attempt: impl Fn(usize) -> Result<T, Error>,
) -> Result<T, Error> {
    let (mut too_few, most) = counts.into_inner();
    let failure = match attempt(too_few) {
        Err(failure) if may_need_more_parts(&failure) => failure,
        outcome => return outcome,
    };
    let (mut best, mut enough, mut step) = (Err(failure), most + 1, 1);
    while too_few + 1 < enough {
        let k = if best.is_ok() { too_few.midpoint(enough) } else { most.min(too_few + step) };
        match attempt(k) {
            Ok(found) => (best, enough) = (Ok(found), k),
            Err(failure) if may_need_more_parts(&failure) => (too_few, step) = (k, 2 * step),
            Err(failure) => return Err(failure),
        }
    }
    best
}

pub(crate) fn may_need_more_parts(failure: &Error) -> bool {
    matches!(failure, Error::Infeasible(_) | Error::NoCutFound { .. })
}
