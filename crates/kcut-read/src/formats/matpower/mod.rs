//! MATPOWER's case files. The buses are the vertices, and a branch in service weighs its `rateA`.
//!
//! DC lines and PowerModels' closed switches are links too.
//!
//! As in MATPOWER, an isolated bus and its branches take no part, and a branch goes by its row number.

mod matrices;

use hashbrown::HashMap;
use kcut_core::{OutOfMemory, SizeColumn, TryGrow, Weight, Weights};

use self::matrices::{Column, Row, Wanted};
use crate::text::{Sample, TextInput, starts_past_blanks};
use crate::{Draft, ReadError, quoted};

const BUS_I: Column = (0, "BUS_I");
const BUS_TYPE: Column = (1, "BUS_TYPE");
const PD: Column = (2, "PD");
const F_BUS: Column = (0, "F_BUS");
const T_BUS: Column = (1, "T_BUS");
const RATE_A: Column = (5, "RATE_A");
const BR_STATUS: Column = (10, "BR_STATUS");
const DC_STATUS: Column = (2, "BR_STATUS");
const PMIN: Column = (9, "PMIN");
const PMAX: Column = (10, "PMAX");
const SWITCH_STATE: Column = (4, "state");
const SWITCH_RATING: Column = (5, "thermal_rating");
const SWITCH_STATUS: Column = (6, "status");

const BUSES: Wanted = Wanted { name: "bus", columns: &[BUS_I, BUS_TYPE] };
const LOADED_BUSES: Wanted = Wanted { name: "bus", columns: &[BUS_I, BUS_TYPE, PD] };
const BRANCHES: Wanted = Wanted { name: "branch", columns: &[F_BUS, T_BUS, RATE_A, BR_STATUS] };
const DC_LINES: Wanted = Wanted { name: "dcline", columns: &[F_BUS, T_BUS, DC_STATUS, PMIN, PMAX] };
const SWITCHES: Wanted =
    Wanted { name: "switch", columns: &[F_BUS, T_BUS, SWITCH_STATE, SWITCH_RATING, SWITCH_STATUS] };

const ISOLATED: u64 = 4;

pub(crate) fn is_shown_by(sample: Sample<'_>) -> bool {
    const STARTS: [&[u8]; 5] =
        [b"functionmpc=", b"function[baseMVA,", b"mpc.baseMVA=", b"mpc.bus=[", b"mpc.branch=["];
    sample.has_line(|line| STARTS.iter().any(|start| starts_past_blanks(line.iter(), start)))
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut case = Case::default();
    let buses = match draft.options.size_attribute.as_deref() {
        None => &BUSES,
        Some(name) if name.eq_ignore_ascii_case("Pd") => &LOADED_BUSES,
        Some(name) => {
            return Err(fault!("a bus has no size {}", quoted(name)).with_help("its load is Pd"));
        }
    };
    matrices::read(input, &[buses, &BRANCHES, &DC_LINES, &SWITCHES], |row| match row.matrix {
        "bus" => case.add_bus(&row, draft),
        _ => Ok(case.branches.try_push(Branch::new(&row, draft)?)?),
    })?;
    case.finish(draft)
}

#[derive(Default)]
struct Case {
    /// Whether each bus is in service.
    buses: HashMap<u64, bool>,
    branches: Vec<Branch>,
    /// Those of the buses in service, if they are wanted for sizes.
    loads: Weights,
    negative_loads: usize,
}

/// Any kind of link.
struct Branch {
    id: String,
    ends: [u64; 2],
    /// `None` if it has no limit.
    rating: Option<Weight>,
    is_in_service: bool,
    line: u64,
}

impl Branch {
    fn new(row: &Row<'_>, draft: &Draft<'_>) -> Result<Self, ReadError> {
        let is_on = |column| whole_number(row, column).map(|flag| flag != 0);
        let (prefix, rating, is_in_service) = match row.matrix {
            "branch" => ("", rating(row, RATE_A, draft)?, is_on(BR_STATUS)?),
            "dcline" => ("dcline ", Some(largest_transfer(row, draft)?), is_on(DC_STATUS)?),
            _ => {
                let is_closed = is_on(SWITCH_STATE)? && is_on(SWITCH_STATUS)?;
                ("switch ", rating(row, SWITCH_RATING, draft)?, is_closed)
            }
        };
        let ends = [whole_number(row, F_BUS)?, whole_number(row, T_BUS)?];
        Ok(Self {
            id: format!("{prefix}{}", row.number),
            ends,
            rating,
            is_in_service,
            line: row.line,
        })
    }
}

/// A rating of 0 means that there is no limit.
fn rating(row: &Row<'_>, column: Column, draft: &Draft<'_>) -> Result<Option<Weight>, ReadError> {
    let rate = cell(row, column)?;
    let is_unlimited =
        rate.parse() == Ok(Weight::ZERO) || draft.is_left_to_default(rate.as_bytes());
    (!is_unlimited).then(|| draft.weight(rate.as_bytes())).transpose()
}

/// The most that a DC line carries, in either direction.
fn largest_transfer(row: &Row<'_>, draft: &Draft<'_>) -> Result<Weight, ReadError> {
    let magnitude = |column| draft.weight(cell(row, column)?.trim_start_matches('-').as_bytes());
    Ok(magnitude(PMIN)?.max(magnitude(PMAX)?))
}

impl Case {
    fn add_bus(&mut self, row: &Row<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let bus = whole_number(row, BUS_I)?;
        let is_in_service = whole_number(row, BUS_TYPE)? != ISOLATED;
        self.buses.try_reserve(1).map_err(OutOfMemory::from)?;
        if self.buses.insert(bus, is_in_service).is_some() {
            return Err(fault!("bus {bus} is listed twice"));
        } else if is_in_service {
            draft.builder.numbered_node(bus)?;
            if draft.options.size_attribute.is_some() {
                self.add_load(cell(row, PD)?)?;
            }
        }
        Ok(())
    }

    /// A negative load is a small generator, and nobody goes without power there.
    fn add_load(&mut self, text: &str) -> Result<(), ReadError> {
        let magnitude = text.trim_start_matches('-').parse::<Weight>();
        let mut load = magnitude.map_err(|cause| fault!("load {} is {cause}", quoted(text)))?;
        if text.starts_with('-') && load > Weight::ZERO {
            load = Weight::ZERO;
            self.negative_loads += 1;
        }
        Ok(self.loads.push(load)?)
    }

    fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.branches.is_empty() {
            return Err(ReadError::new("the case has no branch matrix")
                .with_help("code is not run, so save the case with MATPOWER's savecase"));
        }
        if draft.options.size_attribute.is_some() && self.buses.is_empty() {
            return Err(ReadError::new("the case has no bus matrix, and so no loads"));
        } else if draft.options.size_attribute.is_some() {
            draft.sizes = vec![SizeColumn { name: "Pd".into(), sizes: self.loads.clone() }];
        }
        if self.negative_loads > 0 {
            draft.note(format!("negative loads, {} in all, count as 0", self.negative_loads));
        }
        draft.source.unit = (!draft.options.unweighted).then_some("MVA");
        draft.missing.by_format = Some(Weight::INFINITY);
        draft.missing.are_expected = true;
        draft.rule_out_mirrors();
        for branch in &self.branches {
            if self.is_live(branch).map_err(|error| error.at(branch.line))? {
                let [u, v] = branch.ends.map(|bus| draft.builder.numbered_node(bus));
                let weight = branch.rating.unwrap_or_else(|| draft.missing.take());
                draft.builder.connect_as(u?, v?, weight, Some(&branch.id))?;
            }
        }
        let isolated = self.buses.values().filter(|&&is_in_service| !is_in_service).count();
        let out_of_service = self.branches.len() - draft.builder.entry_count();
        for (count, kind) in
            [(isolated, "isolated buses"), (out_of_service, "branches out of service")]
        {
            if count > 0 {
                draft.note(format!("{kind}, {count} in all, were left out"));
            }
        }
        Ok(())
    }

    /// In a file that lists no buses, the branches name them.
    fn is_live(&self, branch: &Branch) -> Result<bool, ReadError> {
        let is_in_service = |bus: u64| match self.buses.get(&bus) {
            Some(&is_in_service) => Ok(is_in_service),
            None if self.buses.is_empty() => Ok(true),
            None => Err(fault!("bus {bus} is not in the bus matrix")),
        };
        let [from, to] = [is_in_service(branch.ends[0])?, is_in_service(branch.ends[1])?];
        Ok(branch.is_in_service && from && to)
    }
}

fn cell<'a>(row: &Row<'a>, (column, meaning): Column) -> Result<&'a str, ReadError> {
    let absent = || fault!("the row has no {meaning} in column {}", column + 1);
    row.cells.get(column).map(String::as_str).ok_or_else(absent)
}

/// MATLAB may write a whole number as `7.0` or `1e3`.
fn whole_number(row: &Row<'_>, column: Column) -> Result<u64, ReadError> {
    let (text, meaning) = (cell(row, column)?, column.1);
    let number = text.parse().ok().and_then(Weight::to_u128).and_then(|it| it.try_into().ok());
    number.ok_or_else(|| fault!("{meaning} {} is no whole number", quoted(text)))
}
