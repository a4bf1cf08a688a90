//! Turning the encodings that files come in into UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, WINDOWS_1252};

use crate::read::ReadError;

/// UTF-16 as UTF-8. Damage is an error, since a replacement character could merge two labels.
pub(super) struct Utf16<R> {
    source: BufReader<R>,
    /// `None` after the end.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Utf16<R> {
    pub(super) fn new(source: R, encoding: &'static Encoding) -> Self {
        let decoder = Some(encoding.new_decoder_with_bom_removal());
        Self { source: BufReader::new(source), decoder, decoded: Cursor::default() }
    }
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.source.fill_buf()?;
            let (mut text, is_last) = (vec![0; 2 * bytes.len() + 8], bytes.is_empty());
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut text, is_last);
            if let DecoderResult::Malformed(..) = result {
                return Err(io::Error::other(ReadError::new(
                    "the UTF-16 text is damaged or cut short",
                )));
            }
            self.source.consume(read);
            text.truncate(written);
            self.decoded = Cursor::new(text);
            self.decoder.take_if(|_| is_last);
        }
        self.decoded.read(buffer)
    }
}

/// Tells UTF-8 from Windows-1252, by the first line that is not ASCII.
#[derive(Default)]
pub(crate) struct Guess {
    is_utf8: Option<bool>,
}

impl Guess {
    pub(crate) fn is_windows_1252(&self) -> bool {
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
