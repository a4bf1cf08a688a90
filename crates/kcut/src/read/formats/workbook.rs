//! A sheet of an .xlsx or .ods workbook, turned into the text of a table with a line for each row.

use std::io::{Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader as _, SheetType, SheetVisible, Sheets, Xlsx};

use crate::collections::Texts;
use crate::collections::memory::OutOfMemory;
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::guess::names::plain_name;
use crate::read::text::numbers::number;
use crate::read::text::stream::Stream;

/// Where several sheets hold something, one with such a name has the edges.
const EDGE_SHEETS: [&str; 5] = ["edges", "edge", "edgelist", "links", "connections"];

/// The most rows and columns that a spreadsheet has.
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// The chosen sheet as comma-separated text.
pub(crate) fn to_table(
    mut stream: Stream<'_>,
    draft: &mut Draft<'_>,
) -> Result<Vec<u8>, ReadError> {
    let mut archive = Vec::new();
    stream.read_to_end(&mut archive)?;
    // calamine can panic on a damaged workbook.
    catch_unwind(AssertUnwindSafe(|| choose_sheet(&mut open(&archive)?, draft)))
        .unwrap_or_else(|_| Err(ReadError::new("the workbook is damaged")))
}

fn open(archive: &[u8]) -> Result<Workbook<'_>, ReadError> {
    let xlsx = Xlsx::new(Cursor::new(archive)).map(Sheets::Xlsx).ok();
    let with_sheets = xlsx.filter(|workbook| !workbook.sheet_names().is_empty());
    with_sheets.or_else(|| Ods::new(Cursor::new(archive)).map(Sheets::Ods).ok()).ok_or_else(|| {
        ReadError::new("this is a zip archive, but no sound .xlsx or .ods workbook")
            .with_help("save the sheet as CSV, or unpack the archive")
    })
}

fn choose_sheet(workbook: &mut Workbook<'_>, draft: &mut Draft<'_>) -> Result<Vec<u8>, ReadError> {
    let sheets = workbook.sheets_metadata().to_vec();
    let listed = Vec::from_iter(sheets.iter().take(30).map(|sheet| quoted(&sheet.name))).join(", ");
    if let Some(wanted) = &draft.options.sheet {
        let sheet = (sheets.iter().find(|sheet| sheet.name == *wanted))
            .or_else(|| sheets.iter().find(|sheet| sheet.name.eq_ignore_ascii_case(wanted)))
            .or_else(|| sheets.get(number(wanted.as_bytes())?.checked_sub(1)?));
        let sheet = sheet.ok_or_else(|| {
            ReadError::new(format!("there is no sheet {}", quoted(wanted)))
                .with_help(format!("the sheets are {listed}"))
        })?;
        return read_sheet(workbook, &sheet.name);
    }

    let mut filled = Vec::new();
    for sheet in &sheets {
        if sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet {
            let table = read_sheet(workbook, &sheet.name)?;
            filled.extend((!table.is_empty()).then_some((&sheet.name, table)));
        }
    }
    if filled.len() > 1 {
        filled.retain(|(name, _)| EDGE_SHEETS.contains(&&*plain_name(name.as_bytes())));
        let [(name, _)] = filled[..] else {
            return Err(ReadError::new("more than one sheet could hold the graph")
                .with_help(format!("choose one of {listed} with --sheet")));
        };
        draft.note(format!("sheet {} was read (--sheet chooses another)", quoted(name)));
    }
    Ok(filled.pop().map(|(_, table)| table).unwrap_or_default())
}

fn read_sheet(workbook: &mut Workbook<'_>, name: &str) -> Result<Vec<u8>, ReadError> {
    let damaged = |cause: &dyn std::error::Error| {
        ReadError::new(format!("sheet {} is damaged: {cause}", quoted(name)))
    };
    let mut cells = Cells::default();
    if let Sheets::Xlsx(xlsx) = workbook {
        // Cell by cell, since a whole range is dense however few cells are filled.
        let mut reader = xlsx.worksheet_cells_reader(name).map_err(|cause| damaged(&cause))?;
        while let Some(cell) = reader.next_cell().map_err(|cause| damaged(&cause))? {
            let (row, column) = cell.get_position();
            cells.push([row as usize, column as usize], &cell.get_value().clone().into())?;
        }
    } else {
        let range = workbook.worksheet_range(name).map_err(|cause| damaged(&cause))?;
        let first_row = range.start().unwrap_or_default().0 as usize;
        for (row, column, value) in range.used_cells() {
            cells.push([first_row + row, column], value)?;
        }
    }
    cells.into_text()
}

/// The filled cells, row by row.
#[derive(Default)]
struct Cells {
    places: Vec<[usize; 2]>,
    texts: Texts,
}

impl Cells {
    fn push(&mut self, place @ [row, column]: [usize; 2], value: &Data) -> Result<(), ReadError> {
        let text = match value {
            Data::DateTime(time) => {
                let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
            other => other.to_string(),
        };
        if text.trim().is_empty() {
            return Ok(());
        } else if row >= MAX_ROWS || column >= MAX_COLUMNS || self.places.last() >= Some(&place) {
            return Err(ReadError::new("the workbook is damaged: a cell is out of place"));
        }
        self.places.try_reserve(1).map_err(OutOfMemory::from)?;
        self.texts.push(text.trim())?;
        self.places.push(place);
        Ok(())
    }

    /// Empty columns at the left are dropped. Empty rows stay, so that lines are the sheet's rows.
    fn into_text(self) -> Result<Vec<u8>, ReadError> {
        let margin = self.places.iter().map(|[_, column]| *column).min().unwrap_or(0);
        let (mut table, mut last) = (Vec::new(), [0, margin]);
        for (index, &[row, column]) in self.places.iter().enumerate() {
            let text = self.texts.get(index);
            let commas = column - if row == last[0] { last[1] } else { margin };
            let is_followed = self.places.get(index + 1).is_some_and(|next| next[0] == row);
            // A note that stands alone in its row may be a comment. A label never is.
            let needs_quotes = text.contains([',', '"', '\n', '\r'])
                || text.starts_with(['#', '%']) && (is_followed || commas > 0);
            let cell = if needs_quotes {
                format!("\"{}\"", text.replace('"', "\"\""))
            } else {
                text.into()
            };
            table.try_reserve(row - last[0] + commas + cell.len()).map_err(OutOfMemory::from)?;
            table.resize(table.len() + row - last[0], b'\n');
            table.resize(table.len() + commas, b',');
            table.extend_from_slice(cell.as_bytes());
            last = [row, column];
        }
        Ok(table)
    }
}
