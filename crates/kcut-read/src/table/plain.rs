//! The fast path, for rows that are just two or three plain numbers.

use kcut_core::{Unit, Weight};

use super::Separator;
use super::columns::Columns;
use super::decimal::{DecimalMark, Point};
use super::weights::WeightCells;
use crate::text::TextInput;
use crate::{Draft, ReadError, Reader};

/// Numbers with more digits may not fit 64 bits, and take the general path.
const MAX_DIGITS: usize = 19;

/// Rows whose labels are looked up together.
const BATCH: usize = 256;

/// What a plain row of this table looks like. Each such row means the same on the general path.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    separator: u8,
    /// A second byte that separates too: the tab, among blanks.
    alternative: u8,
    may_have_weight: bool,
    may_lack_weight: bool,
    may_have_point: bool,
}

struct PlainRow {
    ends: [u64; 2],
    weight: Option<(Weight, Point)>,
    length: usize,
}

impl Shape {
    pub(super) fn of(separator: Separator, columns: &Columns, options: &Reader) -> Option<Self> {
        (columns.ends == [0, 1] && matches!(columns.weight, None | Some(2))).then(|| Self {
            separator: separator.byte(),
            alternative: if separator == Separator::Blanks { b'\t' } else { separator.byte() },
            may_have_weight: columns.weight.is_some() && columns.width > 2,
            may_lack_weight: columns.weight.is_none() || columns.weight_is_optional,
            may_have_point: separator != Separator::Semicolon
                && options.decimal != Some(DecimalMark::Comma),
        })
    }

    /// Reads rows until one is not plain.
    pub(super) fn read_run(
        self,
        input: &mut TextInput<'_>,
        draft: &mut Draft<'_>,
        weights: &mut WeightCells,
    ) -> Result<(), ReadError> {
        let mut batch = Vec::new();
        loop {
            let first_line = input.line() + 1;
            let (block, mut length) = (input.block()?, 0);
            while batch.len() < BATCH
                && let Some(row) = self.row(&block[length..])
            {
                let weight = match row.weight {
                    Some((weight, point)) if weights.decimals.accepts(point) => weight,
                    Some(_) => break,
                    None if row.ends[0] == row.ends[1] => Weight::ZERO,
                    None => draft.missing.take_at(first_line + batch.len() as u64),
                };
                batch.push((row.ends, weight));
                length += row.length;
            }
            if batch.is_empty() {
                return Ok(());
            }
            draft.builder.connect_numbered(&batch)?;
            input.advance(length, batch.len() as u64);
            batch.clear();
        }
    }

    #[inline]
    fn row(self, text: &[u8]) -> Option<PlainRow> {
        let separates = |byte: u8| byte == self.separator || byte == self.alternative;
        let mut at = 0;
        let (u, after_u) = label(text, &mut at)?;
        let (v, after_v) = separates(after_u).then(|| label(text, &mut at))??;
        let weight = match after_v {
            b'\n' if self.may_lack_weight => None,
            _ if separates(after_v) && self.may_have_weight => Some(self.weight(text, &mut at)?),
            _ => return None,
        };
        Some(PlainRow { ends: [u, v], weight, length: at })
    }

    #[inline]
    fn weight(self, text: &[u8], at: &mut usize) -> Option<(Weight, Point)> {
        let first = *text.get(*at)?;
        let (whole, whole_digits, after) = digits(text, at)?;
        if after == b'\n' {
            return Some((whole.into(), Point::Absent));
        } else if after != b'.' || !self.may_have_point {
            return None;
        }
        let (mut fraction, mut places, b'\n') = digits(text, at)? else { return None };
        let may_group = places == 3 && whole_digits <= 3 && first != b'0';
        while places > 0 && fraction % 10 == 0 {
            (fraction, places) = (fraction / 10, places - 1);
        }
        let count =
            u128::from(whole) * u128::from(10_u64.pow(places as u32)) + u128::from(fraction);
        let weight = Unit::power_of_ten(-(places as i16)).times(count);
        Some((weight, if may_group { Point::Doubtful } else { Point::Decimal }))
    }
}

/// A number with no leading zero, which would make it another label, and the byte after it.
#[inline]
fn label(text: &[u8], at: &mut usize) -> Option<(u64, u8)> {
    let first = *text.get(*at)?;
    let (number, length, after) = digits(text, at)?;
    (first != b'0' || length == 1).then_some((number, after))
}

/// Consumes a run of digits and the byte after it, and returns value, length and that byte.
#[inline]
fn digits(text: &[u8], at: &mut usize) -> Option<(u64, usize, u8)> {
    let (start, mut number) = (*at, 0_u64);
    loop {
        let byte = *text.get(*at)?;
        *at += 1;
        if !byte.is_ascii_digit() {
            let length = *at - start - 1;
            return (1..=MAX_DIGITS).contains(&length).then_some((number, length, byte));
        }
        number = number.wrapping_mul(10).wrapping_add(u64::from(byte - b'0'));
    }
}
