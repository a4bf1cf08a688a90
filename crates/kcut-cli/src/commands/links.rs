//! `kcut links`

use std::borrow::Cow;
use std::io::{self, Write};

use clap::Args;
use kcut::{Graph, LinkFailure, LinkFailures, TreeBuilder, Weight};
use kcut_export::cell;
use serde_json::Value;

use crate::input::GraphArgs;
use crate::output::{ResultArgs, TableForm};
use crate::progress::watched;
use crate::summary::{self, count, number};
use crate::{Failure, Result, console, table};

/// How many links the screen shows.
const SHOWN_LINKS: usize = 20;

const COLUMNS: [&str; 7] = ["source", "target", "weight", "connectivity", "left", "stranded", "id"];

#[derive(Args)]
pub struct Links {
    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Links {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.graph.inputs())?;
        let form = output.table_form()?;
        let loaded = self.graph.load()?;
        let output = output.under(&loaded.conditions);
        let (failures, _) = watched(|callback| {
            TreeBuilder::new().on_progress(callback).link_failures(&loaded.graph)
        });
        let failures = failures.map_err(|error| Failure::at(&loaded.name, error))?;
        console::note_rounding(&loaded.name, failures.rounded_to());
        match form {
            TableForm::Json => {
                output.write_result(form, |out| write_json(out, &loaded.graph, &failures))
            }
            TableForm::Text => {
                let shown = if output.path().is_some() { usize::MAX } else { SHOWN_LINKS };
                output.write_result(form, |out| write_summary(out, &failures, shown))
            }
            TableForm::Cells(separator) => {
                output.write(|out| write_table(out, &loaded.graph, &failures, separator))?;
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
    table::write_table(out, TableForm::Text, header, failures.iter().take(shown).map(row))?;
    match links.saturating_sub(shown) {
        0 => Ok(()),
        rest => writeln!(out, "… and {rest} more (--json or -o gives all)"),
    }
}

fn write_json(out: &mut dyn Write, graph: &Graph, failures: &LinkFailures<'_>) -> io::Result<()> {
    let number =
        |weight: Weight| if weight.is_infinite() { "null".into() } else { weight.to_string() };
    let syntax = Syntax {
        row: [r#"{"source":"#, r#","target":"#, "}"],
        between_rows: ",",
        text: &|text| Value::from(text).to_string().into(),
        no_id: "null",
        figures: &|weights, stranded| {
            let [weight, connectivity, left] = weights.map(number);
            format!(
                r#","weight":{weight},"connectivity":{connectivity},"left":{left},"stranded":{stranded},"id":"#
            )
        },
    };
    write!(out, r#"{{"links":["#)?;
    syntax.write(out, graph, failures)?;
    match failures.rounded_to() {
        Some(step) => writeln!(out, r#"],"rounded_to":{step}}}"#),
        None => writeln!(out, "]}}"),
    }
}

fn write_table(
    out: &mut dyn Write,
    graph: &Graph,
    failures: &LinkFailures<'_>,
    separator: char,
) -> io::Result<()> {
    let gap = separator.to_string();
    let syntax = Syntax {
        row: ["", &gap, "\n"],
        between_rows: "",
        text: &cell,
        no_id: "",
        figures: &|[weight, connectivity, left], stranded| {
            format!("{gap}{weight}{gap}{connectivity}{gap}{left}{gap}{stranded}{gap}")
        },
    };
    writeln!(out, "{}", COLUMNS.join(&gap))?;
    syntax.write(out, graph, failures)
}

/// How the rows are spelt in one form. Formatting each by itself would take longer than the cut tree.
struct Syntax<'a> {
    /// What stands before the source, before the target, and after the id.
    row: [&'a str; 3],
    between_rows: &'a str,
    /// Spells a label or an id.
    text: &'a dyn Fn(&str) -> Cow<'_, str>,
    no_id: &'a str,
    /// Spells all that stands between the target and the id.
    figures: &'a dyn Fn([Weight; 3], usize) -> String,
}

impl Syntax<'_> {
    /// Each label is spelt once, and so are the figures of rows that tie.
    fn write(
        &self,
        out: &mut dyn Write,
        graph: &Graph,
        failures: &LinkFailures<'_>,
    ) -> io::Result<()> {
        let labels = Vec::from_iter(graph.vertices().map(|vertex| (self.text)(vertex.label())));
        let [start, middle, end] = self.row;
        let (mut last_figures, mut figures, mut line) = (None, String::new(), String::new());
        for LinkFailure { link, connectivity, left, stranded, .. } in failures.iter() {
            let weights = [link.weight, connectivity, left];
            if last_figures != Some((weights, stranded)) {
                last_figures = Some((weights, stranded));
                figures = (self.figures)(weights, stranded);
            }
            let id = link.id.map_or(self.no_id.into(), self.text);
            let (source, target) = (&*labels[link.u.index()], &*labels[link.v.index()]);
            for piece in [start, source, middle, target, &figures, &id, end] {
                line.push_str(piece);
            }
            out.write_all(line.as_bytes())?;
            line.clear();
            line.push_str(self.between_rows);
        }
        Ok(())
    }
}
