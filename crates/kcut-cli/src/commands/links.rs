//! `kcut links`

use std::io::{self, Write};

use clap::Args;
use kcut::{Graph, LinkFailure, LinkFailures, TreeBuilder};
use kcut_export::cell;

use crate::console;
use crate::failure::{Failure, Result};
use crate::input::GraphArgs;
use crate::json::{Array, Exact, write_object};
use crate::output::{OutputArgs, TableForm};
use crate::summary::{self, count, number};
use crate::work::watched;

/// How many links the screen shows.
const SHOWN_LINKS: usize = 20;

const COLUMNS: [&str; 7] = ["source", "target", "weight", "connectivity", "left", "stranded", "id"];

#[derive(Args)]
pub struct Links {
    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Links {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.graph.inputs())?;
        let form = output.table_form(self.json)?;
        let loaded = self.graph.load()?;
        let output = output.with_caveat(loaded.caveat());
        let (failures, _) = watched(|callback| {
            TreeBuilder::new().on_progress(callback).link_failures(&loaded.graph)
        });
        let failures = failures.map_err(|error| Failure::at(&loaded.name, error))?;
        console::note_rounding(&loaded.name, failures.rounded_to());
        match form {
            TableForm::Json => output.write_result(form, |out| write_json(out, &failures)),
            TableForm::Text => {
                let shown = if output.path().is_some() { usize::MAX } else { SHOWN_LINKS };
                output.write_result(form, |out| write_summary(out, &failures, shown))
            }
            TableForm::Cells(separator) => {
                output.write(|out| write_rows(out, &loaded.graph, &failures, separator))?;
                let summary = |out: &mut dyn Write| write_summary(out, &failures, SHOWN_LINKS);
                output.standard().write_result(TableForm::Text, summary)
            }
        }
    }
}

fn write_summary(out: &mut dyn Write, failures: &LinkFailures<'_>, shown: usize) -> io::Result<()> {
    let links = failures.iter().len();
    let bridges = failures.iter().take_while(|failure| failure.stranded > 0).count();
    writeln!(
        out,
        "{}, with {}",
        count(links, "link", "links"),
        count(bridges, "bridge", "bridges")
    )?;
    let row = |LinkFailure { link, connectivity, left, stranded, .. }| {
        let [weight, connectivity, left] = [link.weight, connectivity, left].map(number);
        [summary::link(link), weight, connectivity, left, stranded.to_string()]
    };
    let header = ["link", "weight", "connectivity", "left", "stranded"];
    summary::write_table(out, TableForm::Text, header, failures.iter().take(shown).map(row))?;
    match links.saturating_sub(shown) {
        0 => Ok(()),
        rest => writeln!(out, "… and {rest} more (--json or -o gives all)"),
    }
}

fn write_json(out: &mut dyn Write, failures: &LinkFailures<'_>) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Row<'a> {
        source: &'a str,
        target: &'a str,
        weight: Option<Exact>,
        connectivity: Option<Exact>,
        left: Option<Exact>,
        stranded: usize,
        id: Option<&'a str>,
    }
    let rows = failures.iter().map(|LinkFailure { link, connectivity, left, stranded, .. }| {
        let [weight, connectivity, left] = [link.weight, connectivity, left].map(Exact::if_finite);
        let (source, target) = (link.u.label(), link.v.label());
        Row { source, target, weight, connectivity, left, stranded, id: link.id }
    });
    write_object!(out, { links: Array(rows) }, rounded_to if failures.rounded_to().map(Exact))
}

fn write_rows(
    out: &mut dyn Write,
    graph: &Graph,
    failures: &LinkFailures<'_>,
    separator: char,
) -> io::Result<()> {
    let gap = separator.to_string();
    writeln!(out, "{}", COLUMNS.join(&gap))?;
    let labels = Vec::from_iter(graph.vertices().map(|vertex| cell(vertex.label())));
    failures.iter().try_for_each(|LinkFailure { link, connectivity, left, stranded, .. }| {
        let (source, target) = (&labels[link.u.index()], &labels[link.v.index()]);
        let (weight, id) = (link.weight, link.id.map(cell).unwrap_or_default());
        writeln!(out, "{source}{gap}{target}{gap}{weight}{gap}{connectivity}{gap}{left}{gap}{stranded}{gap}{id}")
    })
}
