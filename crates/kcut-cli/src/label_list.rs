//! Rows of vertex labels: the pairs to query, or the groups to keep apart.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::console::{is_standard, name};
use crate::failure::{Failure, Result};

/// The separator is chosen by this many bytes.
const SAMPLE: u64 = 1 << 12;

/// Labels are separated and quoted as in a table, and a row that starts with `#` is a comment.
pub struct LabelList {
    name: String,
    reader: csv::Reader<Box<dyn Read>>,
    record: csv::ByteRecord,
}

impl LabelList {
    pub fn open(path: &Path) -> Result<Self> {
        let failed = |error: io::Error| Failure::at(name(path), error);
        let file: Box<dyn Read> = match is_standard(path) {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(path).map_err(failed)?),
        };
        let mut text =
            DecodeReaderBytesBuilder::new().strip_bom(true).utf8_passthru(true).build(file);
        let mut start = Vec::new();
        text.by_ref().take(SAMPLE).read_to_end(&mut start).map_err(failed)?;
        let rows =
            start.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.starts_with(b"#"));
        let unquoted = rows.flat_map(|row| row.split(|&byte| byte == b'"').step_by(2)).flatten();
        let separator = b"\t;|,".iter().find(|&it| unquoted.clone().any(|byte| byte == it));
        let separator = separator.copied().unwrap_or(b' ');
        Ok(Self::new(name(path), Box::new(Cursor::new(start).chain(text)), separator, Some(b'#')))
    }

    /// The labels in the value of a flag, which commas separate.
    pub fn of_flag(flag: &str, value: &str) -> Result<Vec<String>> {
        let mut list = Self::new(flag.into(), Box::new(Cursor::new(value.to_owned())), b',', None);
        Ok(list.next_row()?.unwrap_or_default())
    }

    pub fn next_row(&mut self) -> Result<Option<Vec<String>>> {
        while self
            .reader
            .read_byte_record(&mut self.record)
            .map_err(|error| Failure::at(&self.name, error))?
        {
            let cells = self.record.iter().map(<[u8]>::trim_ascii).filter(|cell| !cell.is_empty());
            let labels: Vec<String> = cells.map(decode).collect();
            if !labels.is_empty() {
                return Ok(Some(labels));
            }
        }
        Ok(None)
    }

    /// An error in the last row.
    pub fn blame(&self, error: impl Display) -> Failure {
        let row = self.record.position().map_or(0, csv::Position::record) + 1;
        Failure::at(format_args!("{}, row {row}", self.name), error)
    }

    fn new(name: String, text: Box<dyn Read>, separator: u8, comment: Option<u8>) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(separator).comment(comment).has_headers(false).flexible(true);
        Self { name, reader: builder.from_reader(text), record: csv::ByteRecord::new() }
    }
}

fn decode(cell: &[u8]) -> String {
    str::from_utf8(cell).map_or_else(
        |_| WINDOWS_1252.decode_without_bom_handling(cell).0.into_owned(),
        String::from,
    )
}
