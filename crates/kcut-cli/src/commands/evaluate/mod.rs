//! `kcut evaluate`

mod sheet;

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use kcut::{Machines, Request, SideTables};

use self::sheet::ScoreSheet;
use super::limits::ObjectiveArg;
use super::placement::PlacementArgs;
use super::places::PlaceArgs;
use crate::input::GraphArgs;
use crate::output::{ResultArgs, TableForm};
use crate::side_files::{read, read_if_named};
use crate::sizes::SizeArgs;
use crate::{Failure, Result, console};

#[derive(Args)]
#[command(mut_arg("size_attribute", |flag| flag.hide_short_help(true)))]
pub struct Evaluate {
    /// The number of parts, the empty ones too [default: as the file shows]
    #[arg(short)]
    k: Option<usize>,

    #[command(flatten)]
    objective: ObjectiveArg,

    #[command(flatten)]
    sizes: SizeArgs,

    /// Count the vertices that lie in another part in this file
    #[arg(long, hide_short_help = true, value_name = "FILE")]
    from: Option<PathBuf>,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    places: PlaceArgs,

    #[command(flatten)]
    placement: PlacementArgs,

    #[command(flatten)]
    graph: GraphArgs,

    /// Each vertex's part: a line for each, as METIS writes; rows of a label and a part; or kcut's JSON
    #[arg(value_name = "PARTS", help_heading = None)]
    parts: PathBuf,
}

impl Evaluate {
    pub fn run(self) -> Result {
        let mut inputs = self.sizes.inputs(self.graph.inputs());
        inputs.push(&self.parts);
        inputs
            .extend([&self.from, &self.placement.machines].into_iter().flat_map(Option::as_deref));
        inputs.extend(self.places.files());
        let output = self.output.open(&inputs)?;
        let form = output.table_form()?;
        let loaded = self.graph.load_with_new_vertices(&self.sizes)?;
        let output = output.under(&loaded.conditions);
        let input = loaded.graph.as_input();
        let tables = self.graph.options.side_tables(input);
        let mut request = self.objective.request(None);
        self.placement.fill(&mut request, tables)?;
        self.places.fill(&mut request, tables)?;
        let tables = request.machines.as_ref().map_or(tables, |it| tables.on_machines(it));
        let parts;
        (parts, request.start) = match &request.machines {
            Some(machines) => self.parts_on(machines, tables)?,
            None => self.parts_by_own_names(tables)?,
        };
        request.sizes = self.sizes.read(tables)?;

        let file = console::name(&self.parts);
        let found = kcut::evaluate(input, &parts.numbers, self.k, &request)
            .map_err(|error| Failure::at(&file, error))?;
        console::notes(&file, &found.notes);

        let sheet = ScoreSheet {
            found,
            names: parts.names,
            has_machines: request.machines.is_some(),
            checks_places: self.places.files().next().is_some(),
        };
        match form {
            TableForm::Json => output.write_result(form, |out| sheet.write_json(out)),
            TableForm::Text => output.write_result(form, |out| {
                sheet.write_totals(out)?;
                sheet.write_table(out, form)
            }),
            TableForm::Cells(_) => {
                output.write(|out| sheet.write_table(out, form))?;
                output.standard().write_result(TableForm::Text, |out| sheet.write_totals(out))
            }
        }
    }

    /// The parts, and each vertex's part at the start if there is one.
    fn parts_on(
        &self,
        machines: &Machines,
        tables: SideTables<'_>,
    ) -> Result<(NamedParts, Option<Vec<usize>>)> {
        let numbers = read(tables, &self.parts, SideTables::parts)?;
        let start =
            read_if_named(tables, &self.from, |tables, file, name| tables.start(file, name, None))?;
        Ok((NamedParts { numbers, names: Some(machines.names().to_vec()) }, start))
    }

    /// Without machines, the parts go by the names that the two files give them.
    fn parts_by_own_names(
        &self,
        tables: SideTables<'_>,
    ) -> Result<(NamedParts, Option<Vec<usize>>)> {
        let named = |(numbers, names)| NamedParts { numbers, names };
        let parts = named(read(tables, &self.parts, SideTables::named_parts)?);
        let start = read_if_named(tables, &self.from, SideTables::named_start)?;
        let start = start.map(|start| named(start).in_numbers_of(&parts));
        Ok((parts, start))
    }
}

/// Each vertex's part in a file, and what the file calls each part, unless that is its number.
struct NamedParts {
    numbers: Vec<usize>,
    names: Option<Vec<String>>,
}

impl NamedParts {
    fn name(&self, number: usize) -> String {
        self.names.as_ref().map_or_else(|| number.to_string(), |names| names[number].clone())
    }

    /// Each vertex's part by the number that its name has in the `other`, or else by one that is unused.
    fn in_numbers_of(&self, other: &Self) -> Vec<usize> {
        let numbers: HashMap<_, _> = other.numbers.iter().map(|&it| (other.name(it), it)).collect();
        let translate = |&own: &usize| match own {
            Request::NO_PART => own,
            _ => numbers.get(&self.name(own)).copied().unwrap_or(Request::NO_PART - 1),
        };
        self.numbers.iter().map(translate).collect()
    }
}
