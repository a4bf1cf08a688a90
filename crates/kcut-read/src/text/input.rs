//! A stream as blocks of whole UTF-8 lines, each ended by `\n` whatever the file uses.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};
use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use kcut_core::{Message, OutOfMemory, TryGrow};
use memchr::{memchr, memrchr};

use super::stream::Stream;
use crate::ReadError;

pub(crate) const BLOCK: usize = 1 << 18;

/// A METIS line lists all of a vertex's neighbours, so real lines reach many megabytes.
/// JSON and XML need no line breaks at all, so their lines have no limit.
const MAX_LINE: usize = if cfg!(test) { 2 * BLOCK } else { 1 << 28 };

/// The detector takes a country's domain as a hint. A western one makes it prefer Windows-1252.
const WESTERN: &[u8] = b"fr";

/// The first lines that are left of a stream.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'a> {
    pub(crate) text: &'a [u8],
    /// Whether no lines follow.
    pub(crate) is_whole: bool,
}

impl<'a> Sample<'a> {
    /// How many lines at the start may hold a format's mark.
    pub(crate) const MARKED_LINES: usize = 30;

    /// The first line that is neither blank nor a comment.
    pub(crate) fn first_line(self) -> &'a [u8] {
        content(self.text).next().unwrap_or_default()
    }

    /// Whether one of the first such lines passes the test.
    pub(crate) fn has_line(self, test: impl Fn(&[u8]) -> bool) -> bool {
        content(self.text).take(Self::MARKED_LINES).any(test)
    }
}

pub(crate) struct TextInput<'a> {
    stream: Stream<'a>,
    /// Unknown for as long as all lines are ASCII.
    encoding: Option<&'static Encoding>,
    /// Whether the text starts as JSON or XML does, once any has been read.
    is_document: Option<bool>,
    buffer: Vec<u8>,
    /// `buffer[start..end]` holds the whole lines not yet consumed.
    start: usize,
    end: usize,
    /// The number of lines consumed.
    line: u64,
    after_carriage_return: bool,
    exhausted: bool,
    last_line_is_open: bool,
    /// What was wrong with the stream beyond the lines that were [put back](Self::put_back).
    held_error: Option<ReadError>,
}

/// Whole lines that were taken out of an input, for any thread to parse.
#[derive(Default)]
pub(crate) struct Block {
    buffer: Vec<u8>,
    range: Range<usize>,
    pub(crate) first_line: u64,
    pub(crate) line_count: usize,
}

impl Block {
    pub(crate) fn text(&self) -> &[u8] {
        &self.buffer[self.range.clone()]
    }
}

impl<'a> TextInput<'a> {
    pub(crate) fn new(stream: impl Read + 'a) -> Result<Self, ReadError> {
        Self::with_encoding(Box::new(stream), None)
    }

    /// Reads again what another input has served.
    pub(crate) fn of_text(text: &'a [u8]) -> Result<Self, ReadError> {
        Self::with_encoding(Box::new(text), Some(UTF_8))
    }

    fn with_encoding(
        stream: Stream<'a>,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, ReadError> {
        let mut input = Self {
            stream,
            encoding,
            is_document: None,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            line: 0,
            after_carriage_return: false,
            exhausted: false,
            last_line_is_open: false,
            held_error: None,
        };
        if input.block()?.starts_with("\u{feff}".as_bytes()) {
            input.start = 3;
        }
        Ok(input)
    }

    /// The same input, as the rest of one that has had so many lines.
    pub(crate) fn after_line(self, line: u64) -> Self {
        Self { line, ..self }
    }

    pub(crate) fn note_on_encoding(&self) -> Option<Message> {
        let encoding = self.encoding.filter(|&encoding| encoding != UTF_8)?;
        Some(format!("the text is not UTF-8, and was read as {}", encoding.name()).into())
    }

    /// The number of the last line consumed.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// Whether the stream has ended in the middle of a line.
    pub(crate) fn last_line_is_open(&self) -> bool {
        self.last_line_is_open
    }

    /// Some of the lines not yet consumed, or nothing at the end of the stream.
    pub(crate) fn block(&mut self) -> Result<&[u8], ReadError> {
        if self.start == self.end && !self.is_at_last_block() {
            self.refill()?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    /// Like [`block`](Self::block), but never just a few lines if there are more.
    pub(crate) fn sample(&mut self) -> Result<Sample<'_>, ReadError> {
        if self.end - self.start < BLOCK / 2 && !self.exhausted {
            self.refill()?;
        }
        Ok(Sample { text: &self.buffer[self.start..self.end], is_whole: self.exhausted })
    }

    pub(super) fn is_at_last_block(&self) -> bool {
        self.exhausted && self.held_error.is_none()
    }

    /// Consumes a [`block`](Self::block) by trading buffers with `taken`. False at the end.
    pub(super) fn take_block(&mut self, taken: &mut Block) -> Result<bool, ReadError> {
        taken.line_count = memchr::memchr_iter(b'\n', self.block()?).count();
        (taken.range, taken.first_line) = (self.start..self.end, self.line + 1);
        taken.buffer.clear();
        taken.buffer.try_extend(&self.buffer[self.end..])?;
        std::mem::swap(&mut self.buffer, &mut taken.buffer);
        (self.start, self.end) = (0, 0);
        self.line += taken.line_count as u64;
        Ok(taken.line_count > 0)
    }

    /// Undoes the taking of the last lines, and of the `error` that came after them.
    pub(super) fn put_back(&mut self, text: &[u8], error: Option<ReadError>) {
        self.buffer.splice(..self.start, text.iter().copied());
        (self.start, self.end) = (0, text.len() + self.end - self.start);
        self.line -= memchr::memchr_iter(b'\n', text).count() as u64;
        if error.is_some() {
            (self.end, self.held_error) = (text.len(), error);
        }
    }

    /// Consumes all that is left.
    pub(crate) fn read_to_text(&mut self) -> Result<String, ReadError> {
        let mut text = String::new();
        while let block @ [_, ..] = self.block()? {
            let (length, lines) = (block.len(), String::from_utf8_lossy(block));
            text.try_reserve(lines.len()).map_err(OutOfMemory::from)?;
            text += &lines;
            self.consume(length);
        }
        Ok(text)
    }

    pub(crate) fn peek_line(&mut self) -> Result<Option<&[u8]>, ReadError> {
        let block = self.block()?;
        Ok(memchr(b'\n', block).map(|length| &block[..length]))
    }

    pub(crate) fn advance(&mut self, bytes: usize, lines: u64) {
        self.start += bytes;
        self.line += lines;
    }

    pub(crate) fn next_line(&mut self) -> Result<Option<&[u8]>, ReadError> {
        let Some(length) = memchr(b'\n', self.block()?) else { return Ok(None) };
        self.advance(length + 1, 1);
        Ok(Some(&self.buffer[self.start - length - 1..self.start - 1]))
    }

    /// Consumes the lines that start with one of `marks` or are blank.
    pub(crate) fn skip_comments(&mut self, marks: &[u8]) -> Result<(), ReadError> {
        while let Some(line) = self.peek_line()?
            && line.trim_ascii().first().is_none_or(|first| marks.contains(first))
        {
            self.next_line()?;
        }
        Ok(())
    }

    /// Gives each remaining line, trimmed, to `read`, and puts its number on any error.
    pub(crate) fn for_each_line(
        &mut self,
        mut read: impl FnMut(&[u8]) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        while let Some(line) = self.next_line()? {
            read(line.trim_ascii()).map_err(|error| error.at(self.line))?;
        }
        Ok(())
    }

    fn refill(&mut self) -> Result<(), ReadError> {
        self.held_error.take().map_or(Ok(()), Err)?;
        self.buffer.drain(..self.start);
        (self.start, self.end) = (0, self.end - self.start);
        let known = self.end;
        while self.end == known && !self.exhausted {
            let fresh = self.buffer.len();
            if fresh > MAX_LINE && self.is_document != Some(true) {
                let cause = format!("the line is longer than {} MiB", MAX_LINE >> 20);
                return Err(ReadError::new(cause).at(self.line + 1));
            }
            self.buffer.try_reserve(BLOCK + 1).map_err(OutOfMemory::from)?;
            let length = self.stream.by_ref().take(BLOCK as u64).read_to_end(&mut self.buffer)?;
            self.exhausted = length < BLOCK;
            self.is_document.get_or_insert_with(|| {
                self.buffer
                    .iter()
                    .find(|byte| byte.is_ascii_graphic())
                    .is_some_and(|it| b"{[<".contains(it))
            });
            self.unify_line_ends(fresh);
            if self.exhausted && self.buffer.last().is_some_and(|&last| last != b'\n') {
                self.last_line_is_open = true;
                self.buffer.push(b'\n');
            }
            self.end = memrchr(b'\n', &self.buffer[fresh..]).map_or(known, |last| fresh + last + 1);
            if let Some(zero) = memchr(0, &self.buffer[fresh..]) {
                return Err(ReadError::new("this is binary data, in no format that kcut knows")
                    .at(self.line_at(fresh + zero)));
            }
        }
        self.decode(known)
    }

    /// Turns the whole lines from `start` on into UTF-8. A mixture of encodings is refused, since a name
    /// that is spelt in both would become two vertices.
    fn decode(&mut self, start: usize) -> Result<(), ReadError> {
        let block = &self.buffer[start..self.end];
        if block.is_ascii() {
            return Ok(());
        }
        let encoding = *self.encoding.get_or_insert_with(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector
                .feed(&block[..block.len().min(Encoding::ascii_valid_up_to(block) + BLOCK)], false);
            detector.guess(Some(WESTERN), Utf8Detection::Allow)
        });
        let is_foreign =
            |line: &[u8]| !line.is_ascii() && str::from_utf8(line).is_ok() != (encoding == UTF_8);
        if let Some(place) = lines(block).position(is_foreign) {
            return Err(ReadError::new("the file mixes UTF-8 with another encoding")
                .with_help("save all of it as UTF-8")
                .at(self.line_at(start) + place as u64));
        }
        if let Cow::Owned(text) = encoding.decode_without_bom_handling(block).0 {
            self.buffer.splice(start..self.end, text.bytes());
            self.end = start + text.len();
        }
        Ok(())
    }

    fn line_at(&self, offset: usize) -> u64 {
        self.line + 1 + lines(&self.buffer[..offset]).count() as u64
    }

    fn unify_line_ends(&mut self, from: usize) {
        if !self.after_carriage_return && memchr(b'\r', &self.buffer[from..]).is_none() {
            return;
        }
        let mut kept = from;
        for index in from..self.buffer.len() {
            let byte = self.buffer[index];
            self.buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from(!(byte == b'\n' && self.after_carriage_return));
            self.after_carriage_return = byte == b'\r';
        }
        self.buffer.truncate(kept);
    }
}

impl BufRead for TextInput<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.block().map_err(io::Error::other)
    }

    fn consume(&mut self, bytes: usize) {
        self.advance(bytes, lines(&self.buffer[self.start..][..bytes]).count() as u64);
    }
}

impl Read for TextInput<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

/// The whole lines of a block, without their ends.
pub(crate) fn lines(block: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    block.split_inclusive(|&byte| byte == b'\n').filter_map(|line| line.strip_suffix(b"\n"))
}

/// The lines of a block that are neither blank nor comments, trimmed.
pub(crate) fn content(block: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    lines(block).map(<[u8]>::trim_ascii).filter(|line| !matches!(line, [] | [b'#' | b'%', ..]))
}

/// The runs of non-blank bytes in a line.
pub(crate) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

pub(crate) fn is_json(sample: &[u8]) -> bool {
    [&b"{\""[..], b"[{\""].iter().any(|start| starts_past_blanks(sample.iter(), start))
}

pub(crate) fn starts_past_blanks<'a>(text: impl Iterator<Item = &'a u8>, start: &[u8]) -> bool {
    text.filter(|byte| !byte.is_ascii_whitespace()).take(start.len()).eq(start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_document_may_have_a_line_of_any_length() {
        let read = |start: &str| {
            let text = format!("{start}{}", "1,".repeat(MAX_LINE));
            TextInput::new(text.as_bytes())?.read_to_text().map(|read| read.len() - text.len())
        };
        for start in ["{\"edges\": [", " [\n", "<graphml>"] {
            assert!(read(start).is_ok_and(|added| added == 1), "{start}");
        }
        assert!(read("a b\n").unwrap_err().to_string().contains("line 2: the line is longer"));
    }
}
