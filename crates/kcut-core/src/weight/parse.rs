//! Reading a weight from decimal text.

use std::convert::Infallible;
use std::str::FromStr;

use num_bigint::BigUint;

use super::{SAFE_DIGITS, Unit, Weight};

/// This leaves room for the exact decimal expansion of any `f64`.
const MAX_EXPONENT: i64 = 1200;

/// This leaves room for a sum of weights at both ends of that range, as it is printed.
const MAX_LENGTH: usize = 2500;

/// Why a number cannot be a weight. The text completes "weight … is".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    /// Not a decimal number, or NaN.
    #[error("not a number")]
    NotANumber,
    /// Below zero.
    #[error("negative")]
    Negative,
    /// Infinite.
    #[error("infinite")]
    Infinite,
    /// More significant digits than a weight holds.
    #[error("longer than {SAFE_DIGITS} significant digits")]
    TooPrecise,
    /// A decimal exponent beyond ±1200.
    #[error("beyond the range of 1e-{MAX_EXPONENT} to 1e{MAX_EXPONENT}")]
    OutOfRange,
    /// An imbalance such as 3 or 1.03, which different tools mean differently.
    #[error("1 or more, and has no percent sign")]
    NoPercentSign,
}

impl From<Infallible> for WeightError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl FromStr for Weight {
    type Err = WeightError;

    /// Reads `12`, `0.25`, `.5`, `+3.` or `1e-3`.
    fn from_str(text: &str) -> Result<Self, WeightError> {
        Self::parse(text.as_bytes())
    }
}

impl TryFrom<&str> for Weight {
    type Error = WeightError;

    fn try_from(text: &str) -> Result<Self, WeightError> {
        text.parse()
    }
}

impl Weight {
    /// The outcome of a conversion as an edge's weight, which may be infinite.
    #[inline]
    #[doc(hidden)]
    pub fn of_edge(converted: Result<Self, WeightError>) -> Result<Self, WeightError> {
        match converted {
            Err(WeightError::Infinite) => Ok(Self::INFINITY),
            other => other,
        }
    }

    #[doc(hidden)]
    pub fn parse(text: &[u8]) -> Result<Self, WeightError> {
        match text {
            [b'-', rest @ ..] => match magnitude(rest) {
                Ok(zero) if zero.count == 0 => Ok(zero),
                Ok(_) | Err(WeightError::Infinite) => Err(WeightError::Negative),
                Err(cause) => Err(cause),
            },
            [b'+', rest @ ..] | rest => magnitude(rest),
        }
    }
}

fn magnitude(text: &[u8]) -> Result<Weight, WeightError> {
    let (whole, rest) = leading_digits(text);
    let (mut fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), leading_digits);
    if whole.is_empty() && fraction.is_empty() {
        let infinite =
            ["inf", "infinity", "∞"].iter().any(|it| text.eq_ignore_ascii_case(it.as_bytes()));
        return Err(if infinite { WeightError::Infinite } else { WeightError::NotANumber });
    }
    while let [shorter @ .., b'0'] = fraction {
        fraction = shorter;
    }
    let exponent = exponent(rest)? - fraction.len() as i64;
    let length = whole.len() + fraction.len();
    if length > MAX_LENGTH {
        return Err(WeightError::TooPrecise);
    } else if exponent.abs() > MAX_EXPONENT
        || exponent > 0 && length as i64 + exponent > 2 * MAX_EXPONENT
    {
        return Err(WeightError::OutOfRange);
    }
    let unit = Unit::power_of_ten(exponent as i16);
    let digits = whole.iter().chain(fraction).map(|digit| digit - b'0');
    if length <= SAFE_DIGITS {
        Ok(unit.times(digits.fold(0, |count, digit| count * 10 + u128::from(digit))))
    } else {
        let count = digits.fold(BigUint::ZERO, |count, digit| count * 10_u8 + digit);
        Weight::from_big(count, unit).ok_or(WeightError::TooPrecise)
    }
}

fn exponent(text: &[u8]) -> Result<i64, WeightError> {
    let (sign, digits) = match text {
        [] => return Ok(0),
        [b'e' | b'E', b'-', digits @ ..] => (-1, digits),
        [b'e' | b'E', b'+', digits @ ..] | [b'e' | b'E', digits @ ..] => (1, digits),
        _ => return Err(WeightError::NotANumber),
    };
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(WeightError::NotANumber);
    }
    let append = |value: i64, digit: &u8| (value * 10 + i64::from(digit - b'0')).min(1 << 40);
    Ok(sign * digits.iter().fold(0, append))
}

fn leading_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}
