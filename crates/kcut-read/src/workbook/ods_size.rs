//! Measuring an .ods workbook before it is opened.
//!
//! The format writes equal cells once, with a count, and calamine then holds each of them. So a file
//! of a few hundred bytes could fill all memory.

use std::io::{BufRead, BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};

use crate::ReadError;

/// The cells from A1 to the last filled row and column of each sheet.
const MAX_CELLS: u64 = 5_000_000;

/// So much text takes about as much memory as a further cell.
const BYTES_A_CELL: u64 = 128;

/// Passes an archive that is no such workbook, or a damaged one.
pub(super) fn check(archive: &[u8]) -> Result<(), ReadError> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(archive)) else { return Ok(()) };
    if archive.by_name("content.xml").is_ok_and(|content| is_too_large(BufReader::new(content))) {
        return Err(fault!("the workbook has more than the limit of {MAX_CELLS} cells")
            .with_help("save the sheet as CSV"));
    }
    Ok(())
}

fn is_too_large(content: impl BufRead) -> bool {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let mut extent = Extent::default();
    while extent.cells() <= MAX_CELLS {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => extent.open(&tag),
            Ok(Event::Text(text)) => extent.add_text(text.len() as u64),
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
        buffer.clear();
    }
    true
}

/// The size of what has been read so far. Each pair is a number of rows and one of columns.
#[derive(Default)]
struct Extent {
    in_earlier_sheets: u64,
    text_bytes: u64,
    /// Where the current cell ends, and how often it is repeated.
    end: [u64; 2],
    repeats: [u64; 2],
    is_in_filled_cell: bool,
    filled: [u64; 2],
}

impl Extent {
    fn cells(&self) -> u64 {
        let in_sheets = self.in_earlier_sheets.saturating_add(area(self.filled));
        in_sheets.saturating_add(self.text_bytes / BYTES_A_CELL)
    }

    fn open(&mut self, tag: &BytesStart<'_>) {
        match tag.name().as_ref() {
            "table:table" => *self = Self { in_earlier_sheets: self.cells(), ..Self::default() },
            "table:table-row" => {
                self.repeats[0] = count(tag, "table:number-rows-repeated");
                self.end = [self.end[0].saturating_add(self.repeats[0]), 0];
            }
            "table:table-cell" | "table:covered-table-cell" => self.open_cell(tag),
            "text:s" => self.add_text(count(tag, "text:c")),
            _ => {}
        }
    }

    fn open_cell(&mut self, tag: &BytesStart<'_>) {
        self.repeats[1] = count(tag, "table:number-columns-repeated");
        self.end[1] = self.end[1].saturating_add(self.repeats[1]);
        let is_content = |key: &str| key.starts_with("office:") || key == "table:formula";
        let content = tag.attributes().flatten().filter(|it| is_content(it.key.as_ref()));
        let bytes = content.map(|it| it.value.len() as u64).reduce(u64::saturating_add);
        self.is_in_filled_cell = bytes.is_some();
        if let Some(bytes) = bytes {
            self.filled = [self.end[0], self.filled[1].max(self.end[1])];
            self.add_text(bytes);
        }
    }

    fn add_text(&mut self, bytes: u64) {
        if self.is_in_filled_cell {
            self.text_bytes =
                self.text_bytes.saturating_add(bytes.saturating_mul(area(self.repeats)));
        }
    }
}

fn area([rows, columns]: [u64; 2]) -> u64 {
    rows.saturating_mul(columns)
}

fn count(tag: &BytesStart<'_>, key: &str) -> u64 {
    let attribute = tag.try_get_attribute(key).ok().flatten();
    attribute.and_then(|it| it.value.parse().ok()).unwrap_or(1).max(1)
}
