//! A sheet of an .xlsx or .ods workbook, turned into the text of a table with a line for each row.

mod ods_size;

use std::collections::BTreeSet;
use std::io::{Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{CellType, Data, Ods, Range, Reader as _, Sheet, SheetType, SheetVisible, Xlsx};
use kcut_core::{Message, OutOfMemory, Setting, Texts, message};

use crate::guess::names::plain_name;
use crate::text::number;
use crate::text::spreadsheet::{IN_CELL, UNCALCULATED, is_error};
use crate::text::stream::Stream;
use crate::{ReadError, quoted};

pub(crate) const EDGE_SHEETS: [&str; 5] = ["edges", "edge", "edgelist", "links", "connections"];

/// Which sheet to read.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    /// The one with this name, or this number from 1.
    Named(&'a str),
    /// The only visible one with content, or else the one of those with such a name.
    Likely(&'a [&'a str]),
}

/// The most rows and columns that a spreadsheet has.
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;

/// calamine's own enum would also compile its readers of .xls and .xlsb.
enum Workbook<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Ods(Ods<Cursor<&'a [u8]>>),
}

impl Workbook<'_> {
    fn sheets(&self) -> Vec<Sheet> {
        match self {
            Self::Xlsx(xlsx) => xlsx.sheets_metadata().to_vec(),
            Self::Ods(ods) => ods.sheets_metadata().to_vec(),
        }
    }
}

/// The chosen sheet as comma-separated text.
pub(crate) fn to_table(
    mut stream: Stream<'_>,
    wanted: Wanted<'_>,
    notes: &mut Vec<Message>,
) -> Result<Vec<u8>, ReadError> {
    let mut archive = Vec::new();
    stream.read_to_end(&mut archive)?;
    ods_size::check(&archive)?;
    let read = || match wanted {
        Wanted::Named(name) => named_sheet(&mut open(&archive)?, name, notes),
        Wanted::Likely(names) => likely_sheet(&mut open(&archive)?, names, notes),
    };
    // calamine can panic on a damaged workbook.
    catch_unwind(AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(ReadError::new("the workbook is damaged")))
}

fn open(archive: &[u8]) -> Result<Workbook<'_>, ReadError> {
    let xlsx = Xlsx::new(Cursor::new(archive)).ok().map(|it| Workbook::Xlsx(it.into()));
    let with_sheets = xlsx.filter(|workbook| !workbook.sheets().is_empty());
    with_sheets.or_else(|| Ods::new(Cursor::new(archive)).map(Workbook::Ods).ok()).ok_or_else(
        || {
            ReadError::new("this is a zip archive, but no sound .xlsx or .ods workbook")
                .with_help("save the sheet as CSV, or unpack the archive")
        },
    )
}

fn named_sheet(
    workbook: &mut Workbook<'_>,
    wanted: &str,
    notes: &mut Vec<Message>,
) -> Result<Vec<u8>, ReadError> {
    let sheets = workbook.sheets();
    let by_name = (sheets.iter().find(|sheet| sheet.name == wanted))
        .or_else(|| sheets.iter().find(|sheet| sheet.name.eq_ignore_ascii_case(wanted)));
    let by_number = || sheets.get(number(wanted.as_bytes())?.checked_sub(1)?);
    let sheet = by_name.or_else(by_number).ok_or_else(|| {
        fault!("there is no sheet {}", quoted(wanted))
            .with_help(format!("the sheets are {}", listed(sheets.iter().map(|it| &it.name))))
    })?;
    if by_name.is_none() && sheet.visible != SheetVisible::Visible {
        notes.push(format!("sheet {wanted} is {}, which is hidden", quoted(&sheet.name)).into());
    }
    read_sheet(workbook, &sheet.name)
}

fn likely_sheet(
    workbook: &mut Workbook<'_>,
    likely_names: &[&str],
    notes: &mut Vec<Message>,
) -> Result<Vec<u8>, ReadError> {
    let sheets = workbook.sheets();
    let (mut visible, mut hidden) = (Vec::new(), Vec::new());
    for sheet in sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let table = read_sheet(workbook, &sheet.name)?;
        match sheet.visible {
            _ if table.is_empty() => {}
            SheetVisible::Visible => visible.push((&sheet.name, table)),
            _ => hidden.push(&sheet.name),
        }
    }
    let (filled, is_alone) = (visible.len() + hidden.len(), visible.len() == 1);
    visible.retain(|(name, _)| is_alone || likely_names.contains(&&*plain_name(name.as_bytes())));
    match <[_; 1]>::try_from(visible) {
        Ok([(name, table)]) => {
            if filled > 1 {
                let hidden =
                    (!hidden.is_empty()).then(|| format!(", not the hidden {}", listed(hidden)));
                let (name, hidden) = (quoted(name), hidden.unwrap_or_default());
                notes.push(message!(
                    "sheet {name} was read{hidden} ({} chooses another)",
                    Setting::Sheet
                ));
            }
            Ok(table)
        }
        Err(_) if filled == 0 => Ok(Vec::new()),
        Err(_) => {
            let cause = match filled == hidden.len() {
                true => "only hidden sheets hold anything",
                false => "more than one sheet could hold the table",
            };
            let all = listed(sheets.iter().map(|sheet| &sheet.name));
            Err(ReadError::new(cause)
                .with_help(message!("choose one of {all} with {}", Setting::Sheet)))
        }
    }
}

fn listed<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    Vec::from_iter(names.into_iter().take(30).map(quoted)).join(", ")
}

fn read_sheet(workbook: &mut Workbook<'_>, name: &str) -> Result<Vec<u8>, ReadError> {
    let damaged =
        |cause: &dyn std::error::Error| fault!("sheet {} is damaged: {cause}", quoted(name));
    let mut cells = Cells::default();
    match workbook {
        Workbook::Xlsx(xlsx) => {
            // Cell by cell, since a whole range is dense however few cells are filled.
            let mut reader = xlsx.worksheet_cells_reader(name).map_err(|cause| damaged(&cause))?;
            while let Some(cell) =
                reader.next_cell_with_formula_metadata().map_err(|it| damaged(&it))?
            {
                let place = [cell.pos.0 as usize, cell.pos.1 as usize];
                cells.push(place, &cell.value.into(), cell.formula.is_some())?;
            }
        }
        Workbook::Ods(ods) => {
            let values = ods.worksheet_range(name).map_err(|cause| damaged(&cause))?;
            let formulas = ods.worksheet_formula(name).map_err(|cause| damaged(&cause))?;
            for (row, column) in
                BTreeSet::from_iter(used_places(&values).chain(used_places(&formulas)))
            {
                let value = values.get_value((row, column)).unwrap_or(&Data::Empty);
                cells.push([row as usize, column as usize], value, *value == Data::Empty)?;
            }
        }
    }
    cells.into_text()
}

fn used_places<T: CellType>(range: &Range<T>) -> impl Iterator<Item = (u32, u32)> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().map(move |(row, column, _)| (top + row as u32, left + column as u32))
}

/// `B4`, as a spreadsheet calls the cell.
fn cell_name([row, column]: [usize; 2]) -> String {
    let places = std::iter::successors(Some(column), |column| (column / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|column| char::from(b'A' + (column % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.into_iter().rev()), row + 1)
}

/// The filled cells, row by row.
#[derive(Default)]
struct Cells {
    places: Vec<[usize; 2]>,
    texts: Texts,
}

impl Cells {
    fn push(
        &mut self,
        place @ [row, column]: [usize; 2],
        value: &Data,
        has_formula: bool,
    ) -> Result<(), ReadError> {
        let mut text = match value {
            Data::Empty if has_formula => UNCALCULATED.into(),
            Data::DateTime(time) => {
                let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
            other => other.to_string(),
        };
        if is_error(text.as_bytes()) {
            text += &format!("{IN_CELL}{}", cell_name(place));
        }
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
                || text.starts_with(['#', '%'])
                    && (is_followed || commas > 0 || is_error(text.as_bytes()));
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
