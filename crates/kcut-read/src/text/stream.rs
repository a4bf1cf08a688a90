//! What a file's first bytes give away: compression, the encoding, or that it is no graph at all.

use std::io::{self, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_rw::DecodingReader;

use crate::ReadError;

pub(crate) type Stream<'a> = Box<dyn Read + 'a>;

/// A file may have been compressed again on its way, but not without end.
const MAX_LAYERS: usize = 3;

/// Enough bytes for an XML declaration, or for the comments above a mesh's version.
const START: u64 = 1 << 16;

/// The memory that an xz file may ask for, in KiB. Its highest preset takes 65 MiB.
#[cfg(feature = "compression")]
const MAX_XZ_MEMORY: u32 = 1 << 20;

#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Bzip2,
    Zstd,
    Xz,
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
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Compression::Xz,
            [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => return Ok(decoded(whole, UTF_16LE)),
            [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => return Ok(decoded(whole, UTF_16BE)),
            _ => {
                return Ok(match declared_encoding(&start)? {
                    Some(encoding) => decoded(whole, encoding),
                    None => Opened::Text(whole),
                });
            }
        };
        stream = Box::new(Checked("compressed data", decompress(whole, compression)?));
    }
    Err(fault!("the file is compressed more than {MAX_LAYERS} times over"))
}

fn decoded<'a>(stream: Stream<'a>, encoding: &'static Encoding) -> Opened<'a> {
    let text = DecodingReader::new(BufReader::new(stream), encoding.new_decoder());
    Opened::Text(Box::new(Checked("text", Box::new(text))))
}

/// The encoding that an XML declaration names, unless that is Unicode.
#[cfg(feature = "xml")]
fn declared_encoding(start: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    let mut xml = quick_xml::Reader::from_reader(start);
    let Ok(quick_xml::events::Event::Decl(declaration)) = xml.read_event() else { return Ok(None) };
    let Some(Ok(name)) = declaration.encoding() else { return Ok(None) };
    // Python spells Latin-1 with a hyphen, which the web's names lack.
    match Encoding::for_label_no_replacement(name.replace("latin-", "latin").as_bytes()) {
        Some(encoding) => {
            Ok(Some(encoding).filter(|it| it.output_encoding() != encoding_rs::UTF_8))
        }
        None => Err(fault!("the encoding {name:?} is unknown")
            .with_help("save the file as UTF-8")
            .at(1)),
    }
}

#[cfg(not(feature = "xml"))]
fn declared_encoding(_: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    Ok(None)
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
        Compression::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(
            BufReader::new(stream),
            true,
            MAX_XZ_MEMORY,
        )),
    })
}

#[cfg(not(feature = "compression"))]
fn decompress(_: Stream<'_>, _: Compression) -> Result<Stream<'_>, ReadError> {
    Err(ReadError::new("the file is compressed")
        .with_help("turn on the crate's compression feature"))
}

/// Puts a decoder's errors in a user's terms, in which its input has this name.
struct Checked<'a>(&'static str, Stream<'a>);

impl Read for Checked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self(name, stream) = self;
        stream.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(fault!("the {name} is damaged or cut short: {error}")),
        })
    }
}
