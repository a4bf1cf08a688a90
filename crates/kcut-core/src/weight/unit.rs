//! The unit in which weights are counted, so that algorithms see only integers.

use num_bigint::BigUint;
use num_integer::Integer;

use super::Weight;

/// The number `2^twos * 5^fives`: a power of ten for decimals, of two for floats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Unit {
    pub(super) twos: i16,
    pub(super) fives: i16,
}

impl Unit {
    pub const ONE: Self = Self::power_of_ten(0);
    /// The unit of [`Weight::INFINITY`] alone. No arithmetic is done with it.
    pub(crate) const INFINITE: Self = Self::power_of_ten(i16::MAX);

    pub const fn power_of_two(exponent: i16) -> Self {
        Self { twos: exponent, fives: 0 }
    }

    pub(crate) fn is_power_of_two(self) -> bool {
        self.fives == 0
    }

    pub const fn power_of_ten(exponent: i16) -> Self {
        Self { twos: exponent, fives: exponent }
    }

    pub const fn times(self, count: u128) -> Weight {
        Weight { count, unit: self }
    }

    pub(super) fn product(self, other: Self) -> Self {
        Self { twos: self.twos + other.twos, fives: self.fives + other.fives }
    }

    /// The largest unit that divides both.
    pub fn common(self, other: Self) -> Self {
        Self { twos: self.twos.min(other.twos), fives: self.fives.min(other.fives) }
    }

    /// `self / smaller`, if that is whole and fits.
    pub(super) fn multiple_of(self, smaller: Self) -> Option<u128> {
        let twos = u32::try_from(self.twos - smaller.twos).ok()?;
        let fives = u32::try_from(self.fives - smaller.fives).ok()?;
        1_u128.checked_shl(twos)?.checked_mul(5_u128.checked_pow(fives)?)
    }

    /// `self / divisor`, which must be whole.
    pub(super) fn big_multiple_of(self, divisor: Self) -> BigUint {
        debug_assert_eq!(self.common(divisor), divisor);
        BigUint::from(5_u8).pow(self.fives.abs_diff(divisor.fives).into())
            << self.twos.abs_diff(divisor.twos)
    }

    pub(super) fn log10(self) -> f64 {
        f64::from(self.twos) * 2_f64.log10() + f64::from(self.fives) * 5_f64.log10()
    }
}

/// The greatest common divisor of some counts, or 1 if all are 0.
pub fn common_divisor(counts: impl Iterator<Item = u128>) -> u128 {
    let mut common = 0;
    for count in counts {
        common = count.gcd(&common);
        if common == 1 {
            break;
        }
    }
    common.max(1)
}
