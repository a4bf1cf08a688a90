//! `kcut enumerate`

use std::io::{self, Write};

use clap::Args;
use kcut::{Cut, CutEnumerator, Cuts, Weight};

use crate::console;
use crate::failure::{Failure, Result};
use crate::input::GraphArgs;
use crate::json::{self, Exact};
use crate::output::{OutputArgs, TableForm};
use crate::summary;
use crate::work::watched;

#[derive(Args)]
pub struct Enumerate {
    /// List every cut of at most this weight [default: the minimum]
    #[arg(long, value_name = "W")]
    max_weight: Option<Weight>,

    /// List only the cuts that separate these two vertices
    #[arg(long, num_args = 2, value_names = ["S", "T"], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    between: Option<Vec<String>>,

    /// Stop after this many cuts
    #[arg(long, value_name = "N", default_value_t = 1000)]
    limit: usize,

    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Enumerate {
    pub fn run(self) -> Result {
        let output = self.output.open(&[&self.graph.path])?;
        let form = output.table_form(self.json)?;
        let loaded = self.graph.load()?;
        let enumerator =
            self.max_weight.into_iter().fold(CutEnumerator::new(), CutEnumerator::max_weight);
        let (cuts, _) = watched(|callback| match self.between.as_deref() {
            Some([s, t]) => enumerator.on_progress(callback).cuts_between(&loaded.graph, s, t),
            _ => enumerator.on_progress(callback).cuts(&loaded.graph),
        });
        let cuts = cuts.map_err(|error| Failure::at(&loaded.name, error))?;
        output.write(|out| self.write(out, form, cuts, &loaded.name))
    }

    /// Writes each cut as it is found, so that the list can be of any length.
    fn write(
        &self,
        out: &mut dyn Write,
        form: TableForm,
        mut cuts: Cuts,
        name: &str,
    ) -> io::Result<()> {
        match form {
            TableForm::Text => {}
            TableForm::Json => write!(out, r#"{{"cuts":["#)?,
            TableForm::Cells(separator) => writeln!(out, "cut{separator}weight{separator}vertex")?,
        }
        let mut listed = 0;
        for cut in cuts.by_ref().take(self.limit) {
            write_cut(out, form, listed, &cut)?;
            out.flush()?;
            listed += 1;
        }
        let (is_complete, count) = (cuts.next().is_none(), summary::count(listed, "cut", "cuts"));
        let unfinished = format!("stopped after {count}; raise --limit for more");
        match form {
            TableForm::Text if is_complete => writeln!(out, "{count} in all"),
            TableForm::Text => writeln!(out, "{unfinished}"),
            TableForm::Json => writeln!(out, r#"],"complete":{is_complete}}}"#),
            TableForm::Cells(_) => {
                if !is_complete {
                    console::note(name, &unfinished);
                }
                Ok(())
            }
        }
    }
}

/// A table has a row for each vertex of the side.
fn write_cut(out: &mut dyn Write, form: TableForm, place: usize, cut: &Cut) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Object<W, S> {
        weight: W,
        side: S,
    }
    let weight = cut.exact_weight();
    match form {
        TableForm::Text => writeln!(
            out,
            "weight {}, {}",
            summary::number(weight),
            summary::vertex_list(cut.side())
        ),
        TableForm::Json => {
            write!(out, "{}", if place == 0 { "" } else { "," })?;
            Ok(serde_json::to_writer(
                out,
                &Object { weight: Exact(weight), side: json::labels(cut.side()) },
            )?)
        }
        TableForm::Cells(separator) => cut.side().try_for_each(|vertex| {
            writeln!(
                out,
                "{place}{separator}{weight}{separator}{}",
                kcut_export::cell(vertex.label())
            )
        }),
    }
}
