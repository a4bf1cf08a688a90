//! The fast path, for rows that are just two or three plain numbers.

use kcut_core::{OutOfMemory, TryGrow, Unit, Weight, Weights};

use super::Separator;
use super::columns::Columns;
use super::decimal::{DecimalMark, Point};
use super::weights::WeightCells;
use crate::text::{BLOCK, TextInput, leading_number};
use crate::{Draft, ReadError, Reader};

/// Numbers with more digits may not fit 64 bits, and take the general path.
const MAX_DIGITS: usize = 19;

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

/// The plain rows at the start of a block.
#[derive(Default)]
pub(super) struct Run {
    ends: Vec<[u64; 2]>,
    /// One for each row that is no loop.
    weights: Weights,
    /// Its bytes.
    length: usize,
    /// How many of the rows have no weight, and the place of the first.
    missing: usize,
    first_missing: Option<usize>,
    has_decimal_point: bool,
}

/// What a run must know of the rows before it.
#[derive(Clone, Copy)]
struct Context {
    missing_weight: Weight,
    /// The first doubtful point must take the general path, which remembers it.
    takes_doubtful_points: bool,
}

impl Run {
    /// Returns the run's length. It starts on `first_line`.
    fn add_to(
        &self,
        draft: &mut Draft<'_>,
        weights: &mut WeightCells,
        first_line: u64,
    ) -> Result<usize, ReadError> {
        draft.builder.connect_numbered(&self.ends, &self.weights)?;
        draft.missing.add(self.missing);
        if let Some(row) = self.first_missing {
            draft.missing.first_line.get_or_insert(first_line + row as u64);
        }
        if self.has_decimal_point {
            weights.decimals.prove_point();
        }
        Ok(self.length)
    }
}

impl Shape {
    pub(super) fn of(separator: Separator, columns: &Columns, options: &Reader) -> Option<Self> {
        let is_plain = columns.ends == [0, 1] && matches!(columns.weight, None | Some(2));
        (is_plain && columns.group.is_none()).then(|| Self {
            separator: separator.byte(),
            alternative: if separator == Separator::Blanks { b'\t' } else { separator.byte() },
            may_have_weight: columns.weight.is_some() && columns.width > 2,
            may_lack_weight: columns.weight.is_none() || columns.weight_is_optional,
            may_have_point: separator != Separator::Semicolon
                && options.decimal != Some(DecimalMark::Comma),
        })
    }

    /// Reads rows until one is not plain. `run` lends its memory.
    pub(super) fn read_run(
        self,
        input: &mut TextInput<'_>,
        draft: &mut Draft<'_>,
        weights: &mut WeightCells,
        run: &mut Run,
    ) -> Result<(), ReadError> {
        let takes_doubtful_points = weights.decimals.has_doubtful_point();
        let context = Context { missing_weight: draft.missing.weight(), takes_doubtful_points };
        // Threads work far ahead, which is in vain unless the run goes on. So it must prove long first.
        let mut length = 0;
        while length < BLOCK {
            let block = input.block()?;
            self.parse(block, context, run)?;
            if run.length == 0 {
                return Ok(());
            }
            let has_ended = run.length < block.len();
            length += run.add_to(draft, weights, input.line() + 1)?;
            input.advance(run.length, run.ends.len() as u64);
            if has_ended {
                return Ok(());
            }
        }
        input.parse_blocks(
            |_, _| {},
            |block, (run, failure): &mut (Run, _)| {
                *failure = self.parse(block.text(), context, run).err()
            },
            |block, (run, failure)| {
                failure.map_or(Ok(()), Err)?;
                run.add_to(draft, weights, block.first_line)
            },
        )
    }

    fn parse(self, text: &[u8], context: Context, run: &mut Run) -> Result<(), OutOfMemory> {
        run.ends.clear();
        *run = Run { ends: std::mem::take(&mut run.ends), ..Run::default() };
        while let Some(PlainRow { ends, weight, length }) = self.row(&text[run.length..]) {
            match weight {
                Some((_, Point::Doubtful)) if !context.takes_doubtful_points => break,
                Some((_, point)) => run.has_decimal_point |= point == Point::Decimal,
                None if ends[0] == ends[1] => {}
                None => {
                    run.missing += 1;
                    run.first_missing.get_or_insert(run.ends.len());
                }
            }
            if ends[0] != ends[1] {
                run.weights.push(weight.map_or(context.missing_weight, |(weight, _)| weight))?;
            }
            run.ends.try_push(ends)?;
            run.length += length;
        }
        Ok(())
    }

    #[inline(always)]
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

    #[inline(always)]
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
#[inline(always)]
fn label(text: &[u8], at: &mut usize) -> Option<(u64, u8)> {
    let first = *text.get(*at)?;
    let (number, length, after) = digits(text, at)?;
    (first != b'0' || length == 1).then_some((number, after))
}

/// Consumes a run of digits and the byte after it, and returns value, length and that byte.
#[inline(always)]
fn digits(text: &[u8], at: &mut usize) -> Option<(u64, usize, u8)> {
    let (number, length) = leading_number(&text[*at..])?;
    *at += length + 1;
    (length <= MAX_DIGITS).then_some((number, length, *text.get(*at - 1)?))
}
