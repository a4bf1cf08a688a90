//! Exact non-negative numbers.

mod exact;
mod parse;
pub mod rate;
#[doc(hidden)]
mod unit;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigUint;

pub use exact::ExactWeight;
pub use parse::WeightError;
pub use unit::{Unit, common_divisor};

/// Every decimal with this many digits fits in 128 bits.
const SAFE_DIGITS: usize = 38;

/// Logarithms that differ by more than this tell which of two weights is the larger.
const LOG_PRECISION: f64 = 1e-6;

/// Where a weight goes that lies between two counts of a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Rounding {
    Down,
    /// With halves going up.
    Nearest,
    Up,
}

/// The weight of an edge or a cut: an exact, non-negative number.
///
/// It holds any decimal of up to 38 significant digits and any finite `f64` without rounding,
/// and prints as a plain decimal.
///
/// ```
/// use kcut::Weight;
///
/// let tenth: Weight = "0.1".parse()?;
/// let sum = tenth.checked_add("2e-1".parse()?).unwrap();
/// assert_eq!(sum.to_string(), "0.3");
/// assert!(Weight::try_from(0.1)? > tenth); // the float is slightly above a tenth
/// # Ok::<(), kcut::WeightError>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Weight {
    #[doc(hidden)]
    pub count: u128,
    #[doc(hidden)]
    pub unit: Unit,
}

impl Weight {
    /// No weight at all.
    pub const ZERO: Self = Unit::ONE.times(0);
    /// The weight of an edge in an unweighted graph.
    pub const ONE: Self = Unit::ONE.times(1);
    /// The weight of an edge that must never be cut. It prints as `inf`.
    ///
    /// Only an edge can have it. So conversions refuse an infinite number, and
    /// [`GraphBuilder::add_edge`](crate::GraphBuilder::add_edge) takes one to mean this.
    pub const INFINITY: Self = Unit::INFINITE.times(1);

    /// Whether this is [`INFINITY`](Self::INFINITY).
    pub fn is_infinite(self) -> bool {
        self.unit == Unit::INFINITE
    }

    /// The sum, or `None` if it has too many significant digits.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        if self.is_infinite() || other.is_infinite() {
            return Some(Self::INFINITY);
        }
        let (a, b, unit) = self.aligned(other)?;
        Some(unit.times(a.checked_add(b)?))
    }

    /// The difference, or `None` if it is negative, undefined or has too many significant digits.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        if self.is_infinite() || other.is_infinite() {
            return (!other.is_infinite()).then_some(self);
        }
        let (a, b, unit) = self.aligned(other)?;
        Some(unit.times(a.checked_sub(b)?))
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        if self.unit == Unit::ONE {
            return self.count as f64;
        } else if self.is_infinite() {
            return f64::INFINITY;
        }
        let (digits, exponent) = self.decimal();
        format!("{digits}e{exponent}").parse().unwrap_or(f64::INFINITY)
    }

    /// The value, if it is a whole number below 2¹²⁸.
    pub fn to_u128(self) -> Option<u128> {
        self.reduced().count_in(Unit::ONE)
    }

    /// How many of `unit` this is, if `unit` divides our own and the count fits.
    #[inline]
    #[doc(hidden)]
    pub fn count_in(self, unit: Unit) -> Option<u128> {
        if self.unit == unit || self.count == 0 {
            return Some(self.count);
        }
        self.count.checked_mul(self.unit.multiple_of(unit)?)
    }

    /// The nearest to `self / divisor` that has so many more decimals, or as many as fit.
    pub(crate) fn divided(self, divisor: u128, decimals: u32) -> Self {
        match self.count.checked_mul(2 * 10_u128.pow(decimals)) {
            Some(doubled) => {
                let Unit { twos, fives } = self.unit;
                let unit = Unit { twos: twos - decimals as i16, fives: fives - decimals as i16 };
                unit.times((doubled / divisor).div_ceil(2))
            }
            None if decimals > 0 => self.divided(divisor, decimals - 1),
            None => self.unit.times(self.count / divisor),
        }
    }

    /// Moves factors of 2 and 5 into the unit, which is how a float's long expansion comes to fit.
    fn from_big(mut count: BigUint, mut unit: Unit) -> Option<Self> {
        let Some(twos) = count.trailing_zeros() else { return Some(Self::ZERO) };
        count >>= twos;
        unit.twos += twos as i16;
        while &count % 5_u8 == BigUint::ZERO {
            count /= 5_u8;
            unit.fives += 1;
        }
        Some(unit.times(count.try_into().ok()?))
    }

    /// The decimal logarithm, good to a few digits.
    #[doc(hidden)]
    pub fn log10(self) -> f64 {
        (self.count as f64).log10() + self.unit.log10()
    }

    fn aligned(self, other: Self) -> Option<(u128, u128, Unit)> {
        let in_common_unit = |a: Self, b: Self| {
            let unit = match (a.count, b.count) {
                (0, _) => b.unit,
                (_, 0) => a.unit,
                _ => a.unit.common(b.unit),
            };
            Some((a.count_in(unit)?, b.count_in(unit)?, unit))
        };
        in_common_unit(self, other).or_else(|| in_common_unit(self.reduced(), other.reduced()))
    }

    fn cmp_across_units(self, other: Self) -> Ordering {
        let log_ratio = self.log10() - other.log10();
        if log_ratio.abs() > LOG_PRECISION {
            return log_ratio.total_cmp(&0.0);
        }
        match self.aligned(other) {
            Some((a, b, _)) => a.cmp(&b),
            None => ExactWeight::from(self).cmp(&other.into()),
        }
    }

    /// The one spelling of this value whose count has no factor 2 or 5.
    #[doc(hidden)]
    pub fn reduced(mut self) -> Self {
        if self.count == 0 {
            return Self::ZERO;
        }
        self.unit.twos += self.count.trailing_zeros() as i16;
        self.count >>= self.count.trailing_zeros();
        while self.count.is_multiple_of(5) {
            self.count /= 5;
            self.unit.fives += 1;
        }
        self
    }

    /// The value as digits times a power of ten.
    fn decimal(self) -> (String, i16) {
        let exponent = self.unit.twos.min(self.unit.fives);
        let unit = Unit::power_of_ten(exponent);
        match self.count_in(unit) {
            Some(count) => (count.to_string(), exponent),
            None => ExactWeight::from(self).decimal(),
        }
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.unit == Unit::ONE || self.count == 0 {
            return f.pad_integral(true, "", itoa::Buffer::new().format(self.count));
        } else if self.is_infinite() {
            return f.pad_integral(true, "", "inf");
        }
        write_decimal(f, self.decimal())
    }
}

/// Writes digits times a power of ten, with no exponent.
fn write_decimal(f: &mut fmt::Formatter<'_>, (mut text, exponent): (String, i16)) -> fmt::Result {
    let places = usize::from(exponent.unsigned_abs());
    if exponent >= 0 {
        text += &"0".repeat(places);
    } else {
        text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
        text.insert(text.len() - places, '.');
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    f.pad_integral(true, "", &text)
}

impl fmt::Debug for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Weight {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.unit == other.unit {
            self.count.cmp(&other.count)
        } else {
            self.cmp_across_units(*other)
        }
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Weight {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Weight {}

impl Hash for Weight {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { count, unit } = self.reduced();
        (count, unit).hash(state);
    }
}

macro_rules! from_integers {
    (unsigned: $($unsigned:ty)*; signed: $($signed:ty)*) => {
        $(impl From<$unsigned> for Weight {
            fn from(count: $unsigned) -> Self {
                Unit::ONE.times(count as u128)
            }
        })*
        $(impl TryFrom<$signed> for Weight {
            type Error = WeightError;

            fn try_from(count: $signed) -> Result<Self, WeightError> {
                u128::try_from(count).map(Self::from).map_err(|_| WeightError::Negative)
            }
        })*
    };
}

from_integers!(unsigned: u8 u16 u32 u64 u128 usize; signed: i8 i16 i32 i64 i128 isize);

impl TryFrom<f64> for Weight {
    type Error = WeightError;

    /// The float's exact binary value.
    fn try_from(value: f64) -> Result<Self, WeightError> {
        if value.is_nan() {
            return Err(WeightError::NotANumber);
        } else if value < 0.0 {
            return Err(WeightError::Negative);
        } else if value.is_infinite() {
            return Err(WeightError::Infinite);
        } else if value.fract() == 0.0 && value < u64::MAX as f64 {
            return Ok(Self::from(value as u64));
        }
        let (biased, fraction) =
            ((value.to_bits() >> 52) as i16, value.to_bits() & ((1 << 52) - 1));
        let significand = if biased == 0 { fraction } else { fraction | 1 << 52 };
        let zeros = significand.trailing_zeros();
        let unit = Unit::power_of_two(biased.max(1) - 1075 + zeros as i16);
        Ok(unit.times(u128::from(significand >> zeros)))
    }
}

impl TryFrom<f32> for Weight {
    type Error = WeightError;

    /// The float's exact binary value.
    fn try_from(value: f32) -> Result<Self, WeightError> {
        Self::try_from(f64::from(value))
    }
}
