//! `kcut enumerate`

use std::io::{self, Write};

use clap::Args;
use kcut::{Cut, CutEnumerator, Cuts, Weight};
use kcut_export::cell;

use crate::input::GraphArgs;
use crate::json::{self, Exact};
use crate::output::{ResultArgs, TableForm};
use crate::progress::watched;
use crate::{Failure, Result, console, summary};

/// How many cuts go to standard output, unless the user says.
const USUAL_LIMIT: usize = 1000;

const VERTEX_COLUMNS: [&str; 3] = ["cut", "weight", "vertex"];
const LINK_COLUMNS: [&str; 7] =
    ["cut", "cut_weight", "stranded", "source", "target", "weight", "id"];

#[derive(Args)]
pub struct Enumerate {
    /// List every cut of at most this weight [default: the minimum]
    #[arg(long, value_name = "W", value_parser = Weight::parse_rate)]
    max_weight: Option<Weight>,

    /// List only the cuts that separate these two vertices
    #[arg(long, num_args = 2, value_names = ["S", "T"], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    between: Option<Vec<String>>,

    /// List only the cuts that leave two connected sides, lightest first and with their links
    #[arg(long)]
    minimal: bool,

    /// List only so many cuts, the lightest first [default: 1000, but a file gets all]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Enumerate {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.graph.inputs())?;
        let form = output.table_form()?;
        let loaded = self.graph.load()?;
        let output = output.under(&loaded.conditions);
        if self.minimal
            && let count @ 2.. = loaded.graph.component_count()
        {
            let note =
                format_args!("the graph has {count} components, and each cut splits one of them");
            console::note(&loaded.name, note);
        }
        let limit = self.limit.or(output.path().is_none().then_some(USUAL_LIMIT));
        let enumerator = CutEnumerator::new().minimal(self.minimal).lightest_first(limit.is_some());
        let enumerator = self.max_weight.into_iter().fold(enumerator, CutEnumerator::max_weight);
        let (cuts, _) = watched(|callback| match self.between.as_deref() {
            Some([s, t]) => enumerator.on_progress(callback).cuts_between(&loaded.graph, s, t),
            _ => enumerator.on_progress(callback).cuts(&loaded.graph),
        });
        let cuts = cuts.map_err(|error| Failure::at(&loaded.name, error))?;
        let mut listing =
            Listing { limit: limit.unwrap_or(usize::MAX), listed: 0, is_complete: false };
        output.write_result(form, |out| listing.write(out, form, cuts, self.minimal))?;
        match form {
            TableForm::Cells(_) => {
                output.standard().write_result(TableForm::Text, |out| listing.write_total(out))
            }
            TableForm::Text | TableForm::Json => Ok(()),
        }
    }
}

struct Listing {
    limit: usize,
    listed: usize,
    is_complete: bool,
}

impl Listing {
    /// Writes each cut as it is found, so that the list can be of any length.
    fn write(
        &mut self,
        out: &mut dyn Write,
        form: TableForm,
        mut cuts: Cuts,
        has_links: bool,
    ) -> io::Result<()> {
        match form {
            TableForm::Text => {}
            TableForm::Json => write!(out, r#"{{"cuts":["#)?,
            TableForm::Cells(separator) => {
                let columns = if has_links { &LINK_COLUMNS[..] } else { &VERTEX_COLUMNS };
                writeln!(out, "{}", columns.join(&separator.to_string()))?;
            }
        }
        for cut in cuts.by_ref().take(self.limit) {
            write_cut(out, form, self.listed, &cut)?;
            out.flush()?;
            self.listed += 1;
        }
        self.is_complete = !cuts.any_left();
        match form {
            TableForm::Text => self.write_total(out),
            TableForm::Json => writeln!(out, r#"],"complete":{}}}"#, self.is_complete),
            TableForm::Cells(_) => Ok(()),
        }
    }

    fn write_total(&self, out: &mut dyn Write) -> io::Result<()> {
        let count = summary::count(self.listed, "cut", "cuts");
        match self.is_complete {
            true => writeln!(out, "{count} in all"),
            false => writeln!(out, "stopped after {count}; raise --limit for more"),
        }
    }
}

fn write_cut(out: &mut dyn Write, form: TableForm, place: usize, cut: &Cut) -> io::Result<()> {
    match form {
        TableForm::Text => write_text(out, cut),
        TableForm::Json => write_json(out, place, cut),
        TableForm::Cells(separator) => write_rows(out, separator, place, cut),
    }
}

fn write_text(out: &mut dyn Write, cut: &Cut) -> io::Result<()> {
    let (weight, side) = (summary::number(cut.exact_weight()), summary::vertex_list(cut.side()));
    writeln!(out, "weight {weight}, {side}")?;
    let Some(links) = cut.links() else { return Ok(()) };
    for link in links.clone().take(summary::SHOWN) {
        writeln!(out, "  {}  {}", summary::link(link), summary::number(link.weight))?;
    }
    summary::write_rest(out, links.count())
}

fn write_json(out: &mut dyn Write, place: usize, cut: &Cut) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Object<W, S, L> {
        weight: W,
        side: S,
        #[serde(skip_serializing_if = "Option::is_none")]
        links: Option<L>,
    }
    let object = Object {
        weight: Exact(cut.exact_weight()),
        side: json::labels(cut.side()),
        links: cut.links().map(|links| json::Array(links.map(json::Link::from))),
    };
    write!(out, "{}", if place == 0 { "" } else { "," })?;
    Ok(serde_json::to_writer(out, &object)?)
}

/// A row for each link of a minimal cut, and for each vertex on the side of any other.
fn write_rows(out: &mut dyn Write, separator: char, place: usize, cut: &Cut) -> io::Result<()> {
    let start = format!("{place}{separator}{}{separator}", cut.exact_weight());
    let Some(mut links) = cut.links() else {
        return cut.side().try_for_each(|vertex| writeln!(out, "{start}{}", cell(vertex.label())));
    };
    links.try_for_each(|link| {
        let [source, target] = [link.u, link.v].map(|end| cell(end.label()));
        let (stranded, weight) = (cut.side().len().to_string(), link.weight.to_string());
        let id = link.id.map(cell).unwrap_or_default();
        let cells = [&*stranded, &source, &target, &weight, &id];
        writeln!(out, "{start}{}", cells.join(&separator.to_string()))
    })
}
