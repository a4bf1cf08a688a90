//! A row for each machine, with its name and its capacities.

use hashbrown::HashMap;
use kcut_core::{Machines, Message, Resource, TryGrow, Weight};
use unicode_normalization::UnicodeNormalization;

use super::amounts;
use super::rows::{Rows, Shape, filled_cells, usual_width};
use super::values::check_width;
use crate::guess::names::{self, plain_name};
use crate::table::DecimalMark;
use crate::table::cells::Row;
use crate::table::decimal::Decimals;
use crate::text::looks_numeric;
use crate::text::spreadsheet::check_value;
use crate::{ReadError, quoted};

pub(super) const SHAPE: Shape = Shape { fits: |cells, _| cells > 1, cells_before_remark: 2 };

/// What the column of names may be called, likeliest first.
const NAMES: [&str; 8] = ["machine", "name", "host", "hostname", "server", "node", "part", "id"];

pub(super) const TOTALS: [&str; 4] = ["total", "totals", "sum", "grandtotal"];

const CAPACITY_NAMES: [&str; 2] = ["capacity", "size"];

pub(super) fn read(
    rows: &mut Rows<'_>,
    decimal: Option<DecimalMark>,
) -> Result<Machines, ReadError> {
    let usual = usual_width(&rows.sample()?, filled_cells);
    let is_data = |row: &Row| {
        let is_count =
            |cell: &[u8]| cell.first().is_some_and(u8::is_ascii_digit) || looks_numeric(cell);
        filled_cells(row) >= usual.min(2) && row.labels().any(is_count)
    };
    let is_header =
        |row: &Row| filled_cells(row) == usual && place_of_names(row).is_some() && !is_data(row);
    let header = rows.take_header(is_header, is_data)?;
    let layout = Layout::find(header.as_ref(), &rows.sample()?, &mut rows.notes)?;

    let mut decimals = Decimals::new(rows.separator, decimal);
    let mut table = Table {
        names: Vec::new(),
        lines: HashMap::new(),
        capacities: layout.empty_columns(header.as_ref()),
    };
    while let Some(row) = rows.next(header.as_ref())? {
        table.add(&row, &layout, &mut decimals).map_err(|error| error.at(row.line))?;
    }
    rows.notes.extend(decimals.finish("capacity")?);
    Ok(Machines::new(table.names, table.capacities)?)
}

fn place_of_names(header: &Row) -> Option<usize> {
    NAMES.iter().find_map(|&name| header.cells().position(|cell| plain_name(cell) == name))
}

struct Layout {
    names: usize,
    capacities: Vec<usize>,
    width: usize,
}

impl Layout {
    /// Without a header that says otherwise, the names come first.
    fn find(
        header: Option<&Row>,
        body: &[Row],
        notes: &mut Vec<Message>,
    ) -> Result<Self, ReadError> {
        let first = body.first().ok_or_else(|| ReadError::new("the file lists no machines"))?;
        let width = header.unwrap_or(first).width();
        let is_used = |&column: &usize| {
            body.iter().any(|row| row.get(column).is_some_and(|it| !it.is_empty()))
        };
        let mut used = Vec::from_iter((0..width).filter(is_used));
        if used.len() < 2 {
            return Err(ReadError::new("expected a name and a capacity")
                .with_help("give rows such as large,64, or a header such as machine,cpu,memory")
                .at(first.line));
        }
        let Some(header) = header else {
            return Ok(Self { names: used.remove(0), capacities: used, width });
        };
        // pandas writes its index as a column with no name.
        let is_index =
            |column: usize| names::is_unnamed(&plain_name(header.get(column).unwrap_or_default()));
        let has_text = |&column: &usize| {
            body.iter().any(|row| row.get(column).is_some_and(|it| !looks_numeric(it)))
        };
        let names = place_of_names(header)
            .or_else(|| used.iter().copied().find(has_text))
            .unwrap_or(used[0]);
        used.retain(|&column| column != names && !is_index(column));
        Ok(Self { names, capacities: amounts::columns(header, body, used, notes)?, width })
    }

    fn empty_columns(&self, header: Option<&Row>) -> Vec<Resource> {
        let names = match header {
            Some(header) => amounts::names(header, &self.capacities, &CAPACITY_NAMES),
            None => vec![String::new(); self.capacities.len()],
        };
        names.into_iter().map(|name| Resource::new(name, [Weight::ZERO; 0])).collect()
    }
}

struct Table {
    names: Vec<String>,
    /// The line of each name.
    lines: HashMap<String, u64>,
    capacities: Vec<Resource>,
}

impl Table {
    fn add(
        &mut self,
        row: &Row,
        layout: &Layout,
        decimals: &mut Decimals,
    ) -> Result<(), ReadError> {
        check_width(row, layout.width)?;
        let cell = |column: usize| row.label(column).unwrap_or_default();
        check_value(cell(layout.names))?;
        let name: String = String::from_utf8_lossy(cell(layout.names)).nfc().collect();
        if name.is_empty() {
            return Err(ReadError::new("the machine's name is missing"));
        } else if TOTALS.contains(&&*plain_name(name.as_bytes())) {
            return Err(fault!("{} could be a machine, or the sum of the others", quoted(&name))
                .with_help("remove the row, or give the machine another name"));
        } else if let Some(line) = self.lines.insert(name.clone(), row.line) {
            return Err(fault!("machine {} is listed on line {line} too", quoted(&name)));
        }
        for (capacity, &column) in self.capacities.iter_mut().zip(&layout.capacities) {
            capacity.amounts.try_push(amounts::parse(
                decimals,
                "capacity",
                cell(column),
                row.line,
            )?)?;
        }
        Ok(self.names.try_push(name)?)
    }
}
