//! What a file's first bytes give away: compression, the encoding, or that it is no graph at all.

use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::encoding::{self, Decoded};
use crate::read::ReadError;

pub(crate) type Stream<'a> = Box<dyn Read + 'a>;

/// A file may have been compressed again on its way, but not without end.
const MAX_LAYERS: usize = 3;

/// Enough bytes for an XML declaration.
const START: u64 = 128;

#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Bzip2,
    Zstd,
}

/// What is left of a stream once its compression is undone.
pub(crate) enum Opened<'a> {
    /// In UTF-8, or an encoding of single bytes. A binary mesh also starts as such text.
    Text(Stream<'a>),
    Zip(Stream<'a>),
}

pub(crate) fn open<'a>(mut stream: Stream<'a>) -> Result<Opened<'a>, ReadError> {
    for _ in 0..=MAX_LAYERS {
        let (start, whole) = peek(stream)?;
        let compression = match start[..] {
            [0x1f, 0x8b, ..] => Compression::Gzip,
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..]
            | [b'B', b'Z', b'h', _, 0x17, ..] => Compression::Bzip2,
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Compression::Zstd,
            [b'P', b'K', 3, 4, ..] => return Ok(Opened::Zip(whole)),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Err(ReadError::new("this is an .xls workbook, or one with a password")
                    .with_help("save the sheet as CSV, or the workbook as a plain .xlsx"));
            }
            [b'P', b'A', b'R', b'1' | b'E', ..=0x08 | 0x0e..0x20, ..] => {
                return Err(ReadError::new("this is a Parquet file, which is not read").with_help(
                    "in Python, pass kcut the frame of pandas.read_parquet, or save that with to_csv",
                ));
            }
            [0xfd, b'7', b'z', b'X', b'Z', ..] => {
                return Err(ReadError::new("xz data is not read")
                    .with_help("pipe it through xz -dc, and read -"));
            }
            [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => {
                return Ok(Opened::Text(Box::new(Decoded::new(whole, UTF_16LE))));
            }
            [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => {
                return Ok(Opened::Text(Box::new(Decoded::new(whole, UTF_16BE))));
            }
            _ => {
                return Ok(Opened::Text(match encoding::declared(&start)? {
                    Some(encoding) => Box::new(Decoded::new(whole, encoding)),
                    None => whole,
                }));
            }
        };
        stream = Box::new(Unpacked(decompress(whole, compression)?));
    }
    Err(ReadError::new(format!("the file is compressed more than {MAX_LAYERS} times over")))
}

/// The first bytes of a stream, and all of it.
pub(crate) fn peek(mut stream: Stream<'_>) -> Result<(Vec<u8>, Stream<'_>), ReadError> {
    let mut start = Vec::new();
    stream.by_ref().take(START).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(stream))))
}

#[cfg(feature = "compression")]
fn decompress(stream: Stream<'_>, compression: Compression) -> Result<Stream<'_>, ReadError> {
    Ok(match compression {
        Compression::Gzip => Box::new(flate2::read::MultiGzDecoder::new(stream)),
        Compression::Bzip2 => Box::new(bzip2::read::MultiBzDecoder::new(stream)),
        Compression::Zstd => Box::new(zstd::Decoder::new(stream)?),
    })
}

#[cfg(not(feature = "compression"))]
fn decompress(_: Stream<'_>, _: Compression) -> Result<Stream<'_>, ReadError> {
    Err(ReadError::new("the file is compressed")
        .with_help("turn on the crate's compression feature"))
}

/// Puts a decompressor's errors in a user's terms.
struct Unpacked<'a>(Stream<'a>);

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(ReadError::new(format!(
                "the compressed data is damaged or cut short: {error}"
            ))),
        })
    }
}
