//! Sums of weights, with every digit.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::{Rounding, SAFE_DIGITS, Unit, Weight, write_decimal};

/// A sum of [`Weight`]s, with as many digits as it needs.
///
/// A `Weight` has room for 38 significant digits, which the sum of two very different ones exceeds.
///
/// ```
/// use kcut::{ExactWeight, Weight};
///
/// let terms: [Weight; 2] = ["1e40".parse()?, "0.5".parse()?];
/// let sum: ExactWeight = terms.into_iter().sum();
/// assert_eq!(sum.to_string(), format!("1{}.5", "0".repeat(40)));
/// assert_eq!(sum.truncated(), terms[0]);
/// # Ok::<(), kcut::WeightError>(())
/// ```
#[derive(Clone, Default)]
pub struct ExactWeight {
    count: BigUint,
    unit: Unit,
}

impl ExactWeight {
    /// The same value if a [`Weight`] can hold it, and otherwise its first 38 digits.
    pub fn truncated(&self) -> Weight {
        if let Some(count) = self.count.to_u128() {
            return self.unit.times(count);
        }
        Weight::from_big(self.count.clone(), self.unit).unwrap_or_else(|| {
            let (digits, exponent) = self.decimal();
            let dropped = digits.len().saturating_sub(SAFE_DIGITS);
            let count = digits[..digits.len() - dropped].parse().unwrap_or_default();
            Unit::power_of_ten(exponent + dropped as i16).times(count)
        })
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        if self.is_infinite() {
            return f64::INFINITY;
        }
        let (digits, exponent) = self.decimal();
        format!("{digits}e{exponent}").parse().unwrap_or(f64::INFINITY)
    }

    /// The share of this weight that lies above `lower`. It is 0 only if the two are equal.
    pub(crate) fn share_above(&self, lower: &Self) -> f64 {
        let (whole, lower) = self.aligned(lower);
        if whole <= lower {
            return 0.0;
        }
        ratio(&whole - lower, whole).max(f64::MIN_POSITIVE)
    }

    /// The value as digits times a power of ten.
    pub(super) fn decimal(&self) -> (String, i16) {
        let exponent = self.unit.twos.min(self.unit.fives);
        (self.big_count_in(Unit::power_of_ten(exponent)).to_string(), exponent)
    }

    fn is_infinite(&self) -> bool {
        self.unit == Unit::INFINITE
    }

    fn aligned(&self, other: &Self) -> (BigUint, BigUint) {
        let unit = self.unit.common(other.unit);
        (self.big_count_in(unit), other.big_count_in(unit))
    }
}

#[doc(hidden)]
impl ExactWeight {
    pub fn from_big(count: BigUint, unit: Unit) -> Self {
        Self { count, unit }
    }

    /// How many of `unit` this is, if that fits, and whether it had to be rounded.
    pub fn count_in(&self, unit: Unit, rounding: Rounding) -> Option<(u128, bool)> {
        let (dividend, divisor) = self.aligned(&unit.times(1).into());
        let (quotient, remainder) = (&dividend / &divisor, dividend % &divisor);
        let is_rounded = !remainder.is_zero();
        let goes_up = match rounding {
            Rounding::Down => false,
            Rounding::Nearest => remainder * 2_u8 >= divisor,
            Rounding::Up => is_rounded,
        };
        Some((quotient.to_u128()?.checked_add(goes_up.into())?, is_rounded))
    }

    /// How many of `unit` this is, or the largest count if that does not fit.
    pub fn saturating_count_in(&self, unit: Unit, rounding: Rounding) -> u128 {
        let counted = (!self.is_infinite()).then(|| self.count_in(unit, rounding)).flatten();
        counted.map_or(u128::MAX, |(count, _)| count)
    }

    /// The factor must be finite. An infinite weight stays so.
    pub fn times(self, factor: Weight) -> Self {
        if self.is_infinite() {
            return self;
        }
        Self { count: self.count * factor.count, unit: self.unit.product(factor.unit) }
    }

    /// The quotient, also where the two are beyond the range of floats. Both must be finite.
    pub fn ratio_to(&self, divisor: &Self) -> f64 {
        let (dividend, divisor) = self.aligned(divisor);
        ratio(dividend, divisor)
    }

    /// How many of `unit` this is. That must divide our own.
    pub fn big_count_in(&self, unit: Unit) -> BigUint {
        self.unit.big_multiple_of(unit) * &self.count
    }

    /// How many whole `unit`s this holds.
    pub fn big_floor_in(&self, unit: Unit) -> BigUint {
        let (dividend, divisor) = self.aligned(&unit.times(1).into());
        dividend / divisor
    }

    pub fn add(&mut self, term: Weight) {
        if term.unit == self.unit && !term.is_infinite() {
            self.count += term.count;
        } else {
            *self = std::mem::take(self).plus(term.into());
        }
    }

    pub fn plus(self, term: Self) -> Self {
        if self.is_infinite() || term.count.is_zero() {
            return self;
        } else if term.is_infinite() || self.count.is_zero() {
            return term;
        }
        let (own, other) = self.aligned(&term);
        Self { count: own + other, unit: self.unit.common(term.unit) }
    }
}

fn ratio(dividend: BigUint, divisor: BigUint) -> f64 {
    let excess_bits = divisor.bits().saturating_sub(u128::BITS.into());
    let float = |count: BigUint| (count >> excess_bits).to_f64().unwrap_or(f64::MAX);
    float(dividend) / float(divisor)
}

impl From<Weight> for ExactWeight {
    fn from(weight: Weight) -> Self {
        Self { count: weight.count.into(), unit: weight.unit }
    }
}

impl Sum<Weight> for ExactWeight {
    fn sum<I: Iterator<Item = Weight>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.for_each(|term| sum.add(term));
        sum
    }
}

impl fmt::Display for ExactWeight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count.to_u128() {
            Some(count) => self.unit.times(count).fmt(f),
            None => write_decimal(f, self.decimal()),
        }
    }
}

impl fmt::Debug for ExactWeight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for ExactWeight {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.is_infinite() || other.is_infinite() {
            return self.is_infinite().cmp(&other.is_infinite());
        }
        let (own, other) = self.aligned(other);
        own.cmp(&other)
    }
}

impl PartialOrd for ExactWeight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for ExactWeight {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for ExactWeight {}
