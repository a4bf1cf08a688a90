//! `kcut evaluate`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use kcut::{Evaluation, PartFigures, Request, SideTables};
use serde_json::Value;

use super::limits::ObjectiveArg;
use crate::console;
use crate::failure::{Failure, Result};
use crate::input::GraphArgs;
use crate::json::{Array, Exact, finite, write_object};
use crate::output::{OutputArgs, TableForm};
use crate::side_files::{read, read_if_named};
use crate::summary::{self, SHOWN, count, number};

#[derive(Args)]
pub struct Evaluate {
    /// The number of parts, the empty ones too [default: as the file shows]
    #[arg(short)]
    k: Option<usize>,

    /// What a netlist's cut weighs
    #[arg(long, default_value = "cut")]
    objective: ObjectiveArg,

    /// Rows of a label and its size [default: METIS's vertex weights, or 1]
    #[arg(long, value_name = "FILE", conflicts_with = "size_attribute")]
    sizes: Option<PathBuf>,

    /// The node attribute that holds the sizes
    #[arg(long, value_name = "NAME")]
    size_attribute: Option<String>,

    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,

    /// Each vertex's part: a line for each, as METIS writes; rows of a label and a part; or kcut's JSON
    #[arg(value_name = "PARTS", help_heading = None)]
    parts: PathBuf,
}

impl Evaluate {
    pub fn run(self) -> Result {
        let mut inputs = self.graph.inputs();
        inputs.push(&self.parts);
        inputs.extend(self.sizes.as_deref());
        let output = self.output.open(&inputs)?;
        let form = output.table_form(self.json)?;
        let loaded = self.graph.load_either(self.size_attribute.as_deref())?;
        let output = output.with_caveat(loaded.caveat());
        let input = loaded.graph.as_input();
        let tables = self.graph.options.side_tables(input);
        let (parts, names) = read(tables, &self.parts, SideTables::named_parts)?;
        let sizes = read_if_named(tables, &self.sizes, SideTables::sizes)?;

        let mut request = Request::default();
        request.sizes = sizes.as_deref();
        request.objective = self.objective.into();
        let file = console::name(&self.parts);
        let found = kcut::evaluate(input, &parts, self.k, &request)
            .map_err(|error| Failure::at(&file, error))?;
        console::notes(&file, &found.notes);

        let sheet = ScoreSheet { found, names };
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
}

struct ScoreSheet {
    found: Evaluation,
    /// What the file calls each part, unless that is its number.
    names: Option<Vec<String>>,
}

impl ScoreSheet {
    fn given_name(&self, part: usize) -> Option<&String> {
        self.names.as_ref()?.get(part)
    }

    fn name(&self, part: usize) -> String {
        self.given_name(part).cloned().unwrap_or_else(|| part.to_string())
    }

    fn disconnected(&self) -> Vec<usize> {
        self.found.parts.iter().filter(|part| part.pieces > 1).map(|part| part.number).collect()
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let name = |part: usize| self.given_name(part).map_or(part.into(), |it| Value::from(&**it));
        let names = |parts: &[usize]| Vec::from_iter(parts.iter().copied().map(name));
        let parts = self.found.parts.iter();
        write_object!(out, {
            k: parts.len(),
            weight: finite(&self.found.weight),
            volume: Exact(&self.found.volume),
            balance: self.found.balance,
            names: Array(parts.clone().map(|part| name(part.number))),
            sizes: Array(parts.clone().map(|part| Exact(&part.size))),
            borders: Array(parts.clone().map(|part| finite(&part.border))),
            neighbours: Array(parts.clone().map(|part| names(&part.neighbours))),
            pieces: Array(parts.clone().map(|part| part.pieces)),
            disconnected: names(&self.disconnected()),
        })
    }

    fn write_totals(&self, out: &mut dyn Write) -> io::Result<()> {
        let Evaluation { weight, volume, balance, parts, .. } = &self.found;
        let (parts, [weight, volume]) =
            (count(parts.len(), "part", "parts"), [weight, volume].map(number));
        writeln!(out, "{parts} with a cut of weight {weight}, and a volume of {volume}")?;
        writeln!(out, "balance {balance:.3}: the size of the largest part over the mean")?;
        match &self.disconnected()[..] {
            [] => writeln!(out, "every part is connected"),
            broken => {
                let parts = count(broken.len(), "part is", "parts are");
                writeln!(out, "{parts} not connected: {}", self.short_list(broken))
            }
        }
    }

    fn write_table(&self, out: &mut dyn Write, form: TableForm) -> io::Result<()> {
        let row = |part: &PartFigures| {
            let (name, neighbours) = match form {
                TableForm::Cells(_) => {
                    (self.whole_list(&[part.number]), self.whole_list(&part.neighbours))
                }
                _ => (self.short_list(&[part.number]), self.short_list(&part.neighbours)),
            };
            [name, number(&part.size), number(&part.border), part.pieces.to_string(), neighbours]
        };
        let header = ["part", "size", "border", "pieces", "neighbours"];
        summary::write_table(out, form, header, self.found.parts.iter().map(row))
    }

    /// Some parts for people to read, cut short if there are many.
    fn short_list(&self, parts: &[usize]) -> String {
        let mut names: Vec<String> = parts.iter().take(SHOWN).map(|&it| self.name(it)).collect();
        match parts.len() {
            0 => names.push("none".into()),
            1..=SHOWN => {}
            all => names.push(format!("… ({all} in all)")),
        }
        summary::printable(&names.join(", "))
    }

    /// Some parts as one cell of a table.
    fn whole_list(&self, parts: &[usize]) -> String {
        let names: Vec<String> = parts.iter().map(|&part| self.name(part)).collect();
        kcut_export::cell(&names.join(", ")).into_owned()
    }
}
