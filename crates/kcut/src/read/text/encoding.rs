//! Turning the encodings that files come in into UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, WINDOWS_1252};

use crate::read::ReadError;
use crate::read::error::quoted;

/// Text in a known encoding, as UTF-8. Damage is an error, since a replacement character could merge two labels.
pub(super) struct Decoded<R> {
    source: BufReader<R>,
    /// `None` after the end.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Decoded<R> {
    pub(super) fn new(source: R, encoding: &'static Encoding) -> Self {
        let decoder = Some(encoding.new_decoder_with_bom_removal());
        Self { source: BufReader::new(source), decoder, decoded: Cursor::default() }
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.source.fill_buf()?;
            let (mut text, is_last) = (vec![0; 3 * bytes.len() + 8], bytes.is_empty());
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut text, is_last);
            if let DecoderResult::Malformed(..) = result {
                return Err(io::Error::other(ReadError::new(format!(
                    "the {} text is damaged or cut short",
                    decoder.encoding().name().trim_end_matches("LE").trim_end_matches("BE")
                ))));
            }
            self.source.consume(read);
            text.truncate(written);
            self.decoded = Cursor::new(text);
            self.decoder.take_if(|_| is_last);
        }
        self.decoded.read(buffer)
    }
}

/// The encoding that an XML declaration at the `start` of a file names, unless that is Unicode. Text
/// that gets here is in single bytes, whatever it says of UTF-16.
pub(super) fn declared(start: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    let Some(name) = declared_name(start) else { return Ok(None) };
    let plain: Vec<u8> = name.iter().copied().filter(|byte| !b"-_".contains(byte)).collect();
    match Encoding::for_label_no_replacement(name)
        .or_else(|| Encoding::for_label_no_replacement(&plain))
    {
        Some(encoding) => Ok(Some(encoding).filter(|it| it.output_encoding() != UTF_8)),
        None => Err(ReadError::new(format!("the encoding {} is unknown", quoted(name)))
            .with_help("save the file as UTF-8")
            .at(1)),
    }
}

fn declared_name(start: &[u8]) -> Option<&[u8]> {
    let declaration = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let place = memchr::memmem::find(declaration, b"encoding")?;
    declaration[place..].split(|byte| b"\"'".contains(byte)).nth(1)
}

/// Tells UTF-8 from Windows-1252, by the first line that is not ASCII.
#[derive(Default)]
pub(crate) struct Guess {
    is_utf8: Option<bool>,
}

impl Guess {
    pub(crate) fn note(&self) -> Option<String> {
        self.is_windows_1252().then(|| "the text is not UTF-8, and was read as Windows-1252".into())
    }

    fn is_windows_1252(&self) -> bool {
        self.is_utf8 == Some(false)
    }

    /// Some whole lines in UTF-8, or `None` if they already are. An error comes with its offset.
    ///
    /// A mixture is refused: a name spelled in both encodings would become two vertices.
    pub(super) fn convert(&mut self, lines: &[u8]) -> Result<Option<String>, (usize, ReadError)> {
        if lines.is_ascii() || self.is_utf8 == Some(true) && str::from_utf8(lines).is_ok() {
            return Ok(None);
        }
        let mut offset = 0;
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            let is_utf8 = str::from_utf8(line).is_ok();
            if !line.is_ascii() && *self.is_utf8.get_or_insert(is_utf8) != is_utf8 {
                let error = ReadError::new("the file mixes UTF-8 with another encoding");
                return Err((offset, error.with_help("save all of it as UTF-8")));
            }
            offset += line.len();
        }
        Ok(self
            .is_windows_1252()
            .then(|| WINDOWS_1252.decode_without_bom_handling(lines).0.into_owned()))
    }
}
