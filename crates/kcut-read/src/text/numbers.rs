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

/// The number that `text` starts with and how many digits it has, if there is one that fits.
#[inline(always)]
pub(crate) fn leading_number(text: &[u8]) -> Option<(u64, usize)> {
    atoi_simd::parse_prefix_pos::<u64, false>(text).ok()
}

/// The words of a block, line by line. It is quickest where they are whole numbers.
pub(crate) struct NumberWords<'a> {
    pub(crate) rest: &'a [u8],
}

impl<'a> NumberWords<'a> {
    /// The line's next word, and the [`number`] that it is.
    #[inline(always)]
    pub(crate) fn next_in_line(&mut self) -> Option<(&'a [u8], Option<usize>)> {
        let (length, value) = match leading_number(self.start_of_word()?) {
            Some((value, digits)) if self.rest[digits].is_ascii_whitespace() => {
                (digits, Some(usize::try_from(value).unwrap_or(usize::MAX)))
            }
            _ => other_word(self.rest),
        };
        let (word, after) = self.rest.split_at(length);
        self.rest = after.strip_prefix(b" ").unwrap_or(after);
        Some((word, value))
    }

    /// The text from the line's next word on, if it has one.
    #[inline(always)]
    pub(crate) fn start_of_word(&mut self) -> Option<&'a [u8]> {
        loop {
            match self.rest {
                [] | [b'\n', ..] => return None,
                [blank, rest @ ..] if blank.is_ascii_whitespace() => self.rest = rest,
                text => return Some(text),
            }
        }
    }

    /// Goes to the start of the next line.
    #[inline]
    pub(crate) fn end_line(&mut self) {
        let length = self.rest.iter().position(|&byte| byte == b'\n');
        self.rest = length.map_or(&[], |length| &self.rest[length + 1..]);
    }
}

#[cold]
fn other_word(text: &[u8]) -> (usize, Option<usize>) {
    let length = text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len());
    (length, number(&text[..length]))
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
