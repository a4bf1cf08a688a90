//! Telling numbers from other text.

use kcut_core::rate::split_rate;
use kcut_core::{Weight, WeightError};

/// A whole number, which saturates.
#[inline]
pub(crate) fn number(word: &[u8]) -> Option<usize> {
    word.iter().try_fold(0_usize, |number, byte| {
        let digit = byte.is_ascii_digit().then(|| usize::from(byte - b'0'))?;
        Some(number.saturating_mul(10).saturating_add(digit))
    })
}

/// A finite float.
pub(crate) fn coordinate(word: &[u8]) -> Option<f64> {
    fast_float2::parse(word).ok().filter(|value: &f64| value.is_finite())
}

/// Whether a cell is meant as a number or a bit rate, though maybe not a valid weight.
pub(crate) fn looks_numeric(cell: &[u8]) -> bool {
    let cell = split_rate(cell).map_or(cell, |(number, _)| number);
    let unmarked: Vec<u8> = cell.iter().copied().filter(|byte| !b".,".contains(byte)).collect();
    Weight::parse(&unmarked) != Err(WeightError::NotANumber)
}

/// Whether a cell of a matrix says that there is no edge.
pub(crate) fn is_zero(cell: &[u8]) -> bool {
    let point = |&byte: &u8| if byte == b',' { b'.' } else { byte };
    matches!(cell, [] | [b'0'])
        || Weight::parse(&Vec::from_iter(cell.iter().map(point))) == Ok(Weight::ZERO)
}
