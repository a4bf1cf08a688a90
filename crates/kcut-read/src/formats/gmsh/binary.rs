//! The numbers of a binary Gmsh file, in either byte order.

use std::io::{self, BufRead, BufReader, Read};

use super::source::{Integer, Source, cut_short};
use crate::ReadError;
use crate::text::stream::Stream;

/// The lines between the numbers are headings, counts, and the 16 coefficients of a periodic link.
const MAX_LINE: u64 = 1024;

const BUFFER: usize = 1 << 16;

pub(super) struct Binary<'a> {
    stream: BufReader<Stream<'a>>,
    offset: u64,
    is_big_endian: bool,
    /// Whether a `size_t` has eight bytes, and not four.
    is_wide: bool,
}

impl<'a> Binary<'a> {
    pub(super) fn new(stream: Stream<'a>) -> Self {
        let stream = BufReader::with_capacity(BUFFER, stream);
        Self { stream, offset: 0, is_big_endian: false, is_wide: true }
    }

    /// Reads the number 1 that follows the version, and so learns the byte order.
    pub(super) fn start(&mut self, data_size: &[u8]) -> Result<(), ReadError> {
        self.is_wide = match data_size {
            b"8" => true,
            b"4" => false,
            _ => return Err(ReadError::new("the data size is neither 8 nor 4")),
        };
        self.is_big_endian = match self.bytes()? {
            [1, 0, 0, 0] => false,
            [0, 0, 0, 1] => true,
            _ => return Err(ReadError::new("the number 1 does not follow the version")),
        };
        Ok(())
    }

    /// The lowest byte comes first.
    #[inline]
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let mut bytes = match self.stream.buffer().first_chunk() {
            Some(&bytes) => {
                self.stream.consume(N);
                bytes
            }
            None => self.bytes_across_buffers()?,
        };
        self.offset += N as u64;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    #[cold]
    fn bytes_across_buffers<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let mut bytes = [0; N];
        self.stream.read_exact(&mut bytes).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => cut_short(),
            _ => error.into(),
        })?;
        Ok(bytes)
    }
}

impl Source for Binary<'_> {
    fn line(&mut self) -> Result<Option<Vec<u8>>, ReadError> {
        let mut line = Vec::new();
        while line.trim_ascii().is_empty() {
            line.clear();
            if self.stream.by_ref().take(MAX_LINE).read_until(b'\n', &mut line)? == 0 {
                return Ok(None);
            }
            self.offset += line.len() as u64;
        }
        Ok(Some(line.trim_ascii().to_vec()))
    }

    /// The first byte of `ending` occurs nowhere else in it, so a failed match hides no other.
    fn skip_past(&mut self, ending: &[u8]) -> Result<(), ReadError> {
        let mut matched = 0;
        while matched < ending.len() {
            let [byte] = self.bytes()?;
            matched =
                if byte == ending[matched] { matched + 1 } else { (byte == ending[0]).into() };
        }
        Ok(())
    }

    #[inline]
    fn integers(&mut self, kind: Integer, values: &mut [u64]) -> Result<(), ReadError> {
        for value in values {
            *value = match kind {
                Integer::Int => i64::from(i32::from_le_bytes(self.bytes()?)) as u64,
                Integer::SizeT if self.is_wide => u64::from_le_bytes(self.bytes()?),
                Integer::SizeT => u32::from_le_bytes(self.bytes()?).into(),
            };
        }
        Ok(())
    }

    #[inline]
    fn float(&mut self) -> Result<f64, ReadError> {
        match f64::from_le_bytes(self.bytes()?) {
            value if value.is_finite() => Ok(value),
            value => Err(fault!("a coordinate is {value}")),
        }
    }

    fn end_row(&mut self) -> Result<(), ReadError> {
        Ok(())
    }

    fn place(&self, error: ReadError) -> ReadError {
        error.at_byte(self.offset)
    }
}
