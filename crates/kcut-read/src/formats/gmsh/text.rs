//! The numbers of a Gmsh file in text.

use super::source::{Integer, Source, cut_short};
use crate::text::{TextInput, coordinate, number, words};
use crate::{ReadError, quoted};

/// The input stays just past the last word that was read, and so on its line.
pub(super) struct Text<'a, 'b>(pub(super) &'a mut TextInput<'b>);

impl Text<'_, '_> {
    /// The rest of a block of lines, from the start of the next word.
    #[inline]
    fn at_word(&mut self) -> Result<&[u8], ReadError> {
        loop {
            match self.0.block()?.first() {
                Some(b'\n') => self.0.advance(1, 1),
                Some(byte) if byte.is_ascii_whitespace() => self.0.advance(1, 0),
                _ => return self.0.block(),
            }
        }
    }

    fn word<T>(&mut self, what: &str, parse: fn(&[u8]) -> Option<T>) -> Result<T, ReadError> {
        let word = words(self.at_word()?).next().ok_or_else(cut_short)?;
        let wrong = || fault!("expected {what}, not {}", quoted(word));
        let (value, length) = (parse(word).ok_or_else(wrong)?, word.len());
        self.0.advance(length, 0);
        Ok(value)
    }
}

impl Source for Text<'_, '_> {
    fn line(&mut self) -> Result<Option<Vec<u8>>, ReadError> {
        self.at_word()?;
        let Some(line) = self.0.peek_line()? else { return Ok(None) };
        let (content, length) = (line.trim_ascii().to_vec(), line.len());
        self.0.advance(length, 0);
        Ok(Some(content))
    }

    fn skip_past(&mut self, ending: &[u8]) -> Result<(), ReadError> {
        while self.0.next_line()?.ok_or_else(cut_short)?.trim_ascii() != ending {}
        Ok(())
    }

    #[inline]
    fn integers(&mut self, _: Integer, mut values: &mut [u64]) -> Result<(), ReadError> {
        while !values.is_empty() {
            let (mut count, length) = plain_integers(self.at_word()?, values);
            self.0.advance(length, 0);
            if count == 0 {
                (values[0], count) = (self.word("a whole number", signed)?, 1);
            }
            values = &mut values[count..];
        }
        Ok(())
    }

    fn float(&mut self) -> Result<f64, ReadError> {
        self.word("a coordinate", coordinate)
    }

    #[inline]
    fn end_row(&mut self) -> Result<(), ReadError> {
        let rest = self.0.block()?.iter().take_while(|&&byte| byte != b'\n');
        if rest.clone().all(u8::is_ascii_whitespace) {
            return Ok(());
        }
        let rest = Vec::from_iter(rest.copied());
        Err(fault!("unexpected {} at the end of the line", quoted(rest.trim_ascii()))
            .with_help("this line has too many numbers, or the one above too few"))
    }

    fn place(&self, error: ReadError) -> ReadError {
        error.at(self.0.line() + 1)
    }
}

fn signed(word: &[u8]) -> Option<u64> {
    match word {
        [b'-', digits @ ..] if !digits.is_empty() => Some((number(digits)? as u64).wrapping_neg()),
        digits => Some(number(digits)? as u64),
    }
}

/// The quick way through nearly all of a file: numbers of up to seven digits, with one space between.
/// Returns how many of `values` it filled, and the length of their text.
#[inline]
fn plain_integers(text: &[u8], values: &mut [u64]) -> (usize, usize) {
    let (mut start, mut end) = (0, 0);
    for (count, value) in values.iter_mut().enumerate() {
        let Some((parsed, length)) = text[start..].first_chunk().and_then(short_number) else {
            return (count, end);
        };
        (*value, end) = (parsed, start + length);
        start = end + usize::from(text[end] == b' ');
    }
    (values.len(), end)
}

/// The number that `bytes` start with, and its length, if a blank follows it among them. All eight are
/// handled as one word, so that no branch depends on the length (Lemire, 2018).
#[inline]
fn short_number(bytes: &[u8; 8]) -> Option<(u64, usize)> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*bytes) ^ (u64::from(b'0') * EACH_BYTE);
    let others = (digits | digits.wrapping_add(6 * EACH_BYTE)) & (0xf0 * EACH_BYTE);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || !matches!(bytes.get(length)?, b' ' | b'\n') {
        return None;
    }
    let ones = digits << (64 - 8 * length);
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours & 0xffff) * 10_000 + (fours >> 32), length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_takes_each_short_number_and_no_other_word() {
        for (place, byte) in (0..8).flat_map(|place| (0..=u8::MAX).map(move |it| (place, it))) {
            for mut bytes in [*b"9081726 ", *b"99999999", *b"10\n3 4 5"] {
                bytes[place] = byte;
                let length = bytes.iter().position(|it| b" \n".contains(it)).filter(|&it| it > 0);
                let expected = length.and_then(|it| Some((number(&bytes[..it])? as u64, it)));
                assert_eq!(short_number(&bytes), expected, "{bytes:?}");
            }
        }
    }
}
