//! MATPOWER's case files. The buses are the vertices, and a branch in service weighs its `rateA`.
//!
//! As in MATPOWER, an isolated bus and its branches take no part, and a branch goes by its row number.

mod matrices;

use hashbrown::HashMap;

use self::matrices::Row;
use crate::Weight;
use crate::collections::memory::{OutOfMemory, TryGrow};
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::text::input::{Sample, TextInput, starts_past_blanks};

/// The columns that are read, from 0, by the names that MATPOWER gives them.
const BUS_I: usize = 0;
const BUS_TYPE: usize = 1;
const F_BUS: usize = 0;
const T_BUS: usize = 1;
const RATE_A: usize = 5;
const BR_STATUS: usize = 10;

const ISOLATED: u64 = 4;

pub(crate) fn is_shown_by(sample: Sample<'_>) -> bool {
    const STARTS: [&[u8]; 5] =
        [b"functionmpc=", b"function[baseMVA,", b"mpc.baseMVA=", b"mpc.bus=[", b"mpc.branch=["];
    sample.has_line(|line| STARTS.iter().any(|start| starts_past_blanks(line.iter(), start)))
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut case = Case::default();
    let first_change =
        matrices::read(input, &["bus", "branch", "dcline"], |row| match row.matrix {
            "bus" => case.add_bus(&row, draft),
            "branch" => case.add_branch(&row, draft),
            _ => {
                case.dc_lines += 1;
                Ok(())
            }
        })?;
    if let Some(line) = first_change {
        draft.note(format!("line {line} changes a matrix by code, which was not run"));
    }
    case.finish(draft)
}

#[derive(Default)]
struct Case {
    /// Whether each bus is in service.
    buses: HashMap<u64, bool>,
    branches: Vec<Branch>,
    dc_lines: usize,
}

struct Branch {
    ends: [u64; 2],
    /// `None` if it has no limit.
    rating: Option<Weight>,
    is_in_service: bool,
    line: u64,
}

impl Case {
    fn add_bus(&mut self, row: &Row<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let bus = whole_number(row, BUS_I, "bus")?;
        let is_in_service = whole_number(row, BUS_TYPE, "bus type")? != ISOLATED;
        self.buses.try_reserve(1).map_err(OutOfMemory::from)?;
        if self.buses.insert(bus, is_in_service).is_some() {
            return Err(ReadError::new(format!("bus {bus} is listed twice")));
        } else if is_in_service {
            draft.builder.numbered_node(bus)?;
        }
        Ok(())
    }

    fn add_branch(&mut self, row: &Row<'_>, draft: &Draft<'_>) -> Result<(), ReadError> {
        let ends = [whole_number(row, F_BUS, "bus")?, whole_number(row, T_BUS, "bus")?];
        let rate = cell(row, RATE_A, "rateA")?;
        let is_unlimited =
            rate.parse() == Ok(Weight::ZERO) || draft.is_left_to_default(rate.as_bytes());
        let rating = (!is_unlimited).then(|| draft.weight(rate.as_bytes())).transpose()?;
        let is_in_service = whole_number(row, BR_STATUS, "status")? != 0;
        Ok(self.branches.try_push(Branch { ends, rating, is_in_service, line: row.line })?)
    }

    fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.branches.is_empty() {
            return Err(ReadError::new("the case has no branch matrix")
                .with_help("code is not run, so save the case with MATPOWER's savecase"));
        }
        draft.missing.by_format = Some(Weight::INFINITY);
        draft.rule_out_mirrors();
        for (number, branch) in (1_usize..).zip(&self.branches) {
            if self.is_live(branch).map_err(|error| error.at(branch.line))? {
                let [u, v] = branch.ends.map(|bus| draft.builder.numbered_node(bus));
                let weight = branch.rating.unwrap_or_else(|| draft.missing.take());
                draft.builder.connect_as(
                    u?,
                    v?,
                    weight,
                    Some(itoa::Buffer::new().format(number)),
                )?;
            }
        }
        let isolated = self.buses.values().filter(|&&is_in_service| !is_in_service).count();
        let out_of_service = self.branches.len() - draft.builder.entry_count();
        for (count, kind) in [
            (isolated, "isolated buses"),
            (out_of_service, "branches out of service"),
            (self.dc_lines, "DC lines"),
        ] {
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
            None => Err(ReadError::new(format!("bus {bus} is not in the bus matrix"))),
        };
        let [from, to] = [is_in_service(branch.ends[0])?, is_in_service(branch.ends[1])?];
        Ok(branch.is_in_service && from && to)
    }
}

fn cell<'a>(row: &Row<'a>, column: usize, meaning: &str) -> Result<&'a str, ReadError> {
    let absent = || ReadError::new(format!("the row has no {meaning} in column {}", column + 1));
    row.cells.get(column).map(String::as_str).ok_or_else(absent)
}

/// MATLAB may write a whole number as `7.0` or `1e3`.
fn whole_number(row: &Row<'_>, column: usize, meaning: &str) -> Result<u64, ReadError> {
    let text = cell(row, column, meaning)?;
    let number = text.parse().ok().and_then(Weight::to_u128).and_then(|it| it.try_into().ok());
    number.ok_or_else(|| ReadError::new(format!("{meaning} {} is no whole number", quoted(text))))
}
