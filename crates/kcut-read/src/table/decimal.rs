//! Weights as tables write them: with a decimal point or comma.

use std::borrow::Cow;

use kcut_core::rate::split_rate;
use kcut_core::{Message, Setting, Weight, WeightError, message};

use super::Separator;
use crate::draft::{Draft, weight_error};
use crate::{ReadError, quoted};

/// The mark between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

kcut_core::choices!(DecimalMark as Decimal: "point" => Point, "comma" => Comma);

impl DecimalMark {
    fn byte(self) -> u8 {
        if self == Self::Point { b'.' } else { b',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What the point in a weight of plain digits shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Point {
    Absent,
    Decimal,
    Doubtful,
}

/// Reads either mark as the decimal one, and at the end checks that the file bore this out.
pub(super) struct Decimals {
    separator: Separator,
    chosen: Option<DecimalMark>,
    /// For each mark, whether some weight showed it to be decimal, as `1,5` and `0,125` do.
    proven: [bool; 2],
    /// For each mark, the first weight in which it might group thousands, as in `1,234`.
    doubtful: [Option<(u64, Vec<u8>)>; 2],
}

impl Decimals {
    pub(super) fn new(separator: Separator, chosen: Option<DecimalMark>) -> Self {
        Self { separator, chosen, proven: [false; 2], doubtful: [None, None] }
    }

    /// Records that a weight which was read elsewhere has shown the point to be decimal.
    pub(super) fn prove_point(&mut self) {
        self.proven[DecimalMark::Point as usize] = true;
    }

    /// Whether a weight is remembered whose point might group thousands.
    pub(super) fn has_doubtful_point(&self) -> bool {
        self.doubtful[DecimalMark::Point as usize].is_some()
    }

    pub(super) fn weight(
        &mut self,
        cell: &[u8],
        line: u64,
        draft: &Draft<'_>,
    ) -> Result<Weight, ReadError> {
        let (number, unit) = cell.split_at(split_rate(cell).map_or(cell.len(), |it| it.0.len()));
        let plain = self
            .with_point(number, line)
            .ok_or_else(|| weight_error(cell, WeightError::NotANumber))?;
        let weight = match unit {
            [] => draft.weight(&plain),
            _ => draft.weight(&[&plain, unit].concat()),
        };
        weight.map_err(|error| {
            Weight::parse(&plain).map_or_else(|cause| weight_error(cell, cause), |_| error)
        })
    }

    /// The number with a decimal point and no grouping. `None` if its groups are not of three digits.
    pub(super) fn with_point<'a>(&mut self, cell: &'a [u8], line: u64) -> Option<Cow<'a, [u8]>> {
        let Some(last) = cell.iter().rposition(|byte| b".,".contains(byte)) else {
            return Some(cell.into());
        };
        let found = if cell[last] == b'.' { DecimalMark::Point } else { DecimalMark::Comma };
        // A mark that occurs twice groups thousands.
        let mark = self.chosen.unwrap_or(if cell[..last].contains(&cell[last]) {
            found.other()
        } else {
            found
        });
        if mark == found && is_grouped(cell, found.byte()) {
            self.doubtful[mark as usize].get_or_insert_with(|| (line, cell.to_vec()));
        } else {
            self.proven[mark as usize] = true;
        }
        if mark == DecimalMark::Point && !cell.contains(&b',') {
            return Some(cell.into());
        }
        let (whole, decimals) =
            cell.split_at(cell.iter().position(|&byte| byte == mark.byte()).unwrap_or(cell.len()));
        let grouping = mark.other().byte();
        if whole.contains(&grouping) && !is_grouped(whole, grouping) {
            return None;
        }
        let mut plain: Vec<u8> = whole.iter().copied().filter(|&byte| byte != grouping).collect();
        plain.extend(
            decimals.split_first().into_iter().flat_map(|(_, digits)| b".".iter().chain(digits)),
        );
        Some(plain.into())
    }

    /// Checks that the numbers, each of which is a `noun`, had only one reading. Returns any note.
    pub(super) fn finish(self, noun: &str) -> Result<Option<Message>, ReadError> {
        if self.chosen.is_some() {
            return Ok(None);
        }
        let ([point, comma], [doubtful_point, doubtful_comma]) = (self.proven, self.doubtful);
        // A point is taken as decimal unless something suggests a country that groups by it.
        let point_is_suspect = comma || !point && self.separator == Separator::Semicolon;
        let doubt = doubtful_comma
            .filter(|_| !comma || point)
            .or(doubtful_point.filter(|_| point_is_suspect));
        if let Some((line, cell)) = doubt {
            return Err(fault!(
                "{noun} {} could have decimals or be in the thousands",
                quoted(cell)
            )
            .with_help(message!(
                "pass {} or {}, for the mark before the decimals",
                Setting::Decimal.to("point"),
                Setting::Decimal.to("comma")
            ))
            .at(line));
        }
        Ok(comma.then(|| message!("{noun}s were read with a decimal comma")))
    }
}

/// Whether `text` is digits in groups of three, such as `12,345,678`.
fn is_grouped(text: &[u8], mark: u8) -> bool {
    let mut groups = text.strip_prefix(b"-").unwrap_or(text).split(|&byte| byte == mark);
    let is_digits = |group: &[u8]| group.iter().all(u8::is_ascii_digit);
    groups.next().is_some_and(|first| {
        matches!(first, [b'1'..=b'9', ..]) && first.len() <= 3 && is_digits(first)
    }) && groups.all(|group| group.len() == 3 && is_digits(group))
}
