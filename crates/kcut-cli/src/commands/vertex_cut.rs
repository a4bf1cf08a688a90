//! `kcut cut --vertices` and `kcut query --vertices`

use std::io::{self, Write};
use std::path::Path;

use kcut::VertexCut;

use crate::input::ReadArgs;
use crate::json::{self, Exact, write_object};
use crate::output::{Output, TableForm};
use crate::progress::watched;
use crate::sizes::SizeArgs;
use crate::{Failure, Result, summary, table};

/// Finds and writes the lightest vertex cut between a `pair`, or else of all.
pub fn run(
    path: &Path,
    pair: Option<[&str; 2]>,
    (options, sizes): (&ReadArgs, &SizeArgs),
    output: Output,
) -> Result {
    let form = output.table_form()?;
    let loaded = options.load_sites(path, sizes)?;
    let (graph, output) = (&loaded.graph, output.under(&loaded.conditions));
    let cut = match pair {
        Some([s, t]) => kcut::min_vertex_cut_between(graph, s, t),
        None => watched(|callback| kcut::min_vertex_cut_with(graph, callback)).0,
    };
    let cut = cut.map_err(|error| Failure::at(&loaded.name, error))?;
    output.write_result(form, |out| match form {
        TableForm::Json => write_json(out, pair, &cut),
        TableForm::Text => write_summary(out, pair, &cut),
        TableForm::Cells(_) => {
            let rows =
                cut.separator().iter().map(|it| [kcut_export::cell(it.label()).into_owned()]);
            table::write_table(out, form, ["site"], rows)
        }
    })
}

fn write_json(out: &mut dyn Write, pair: Option<[&str; 2]>, cut: &VertexCut<'_>) -> io::Result<()> {
    write_object!(out, {
        s if pair.map(|[s, _]| s),
        t if pair.map(|[_, t]| t),
        weight: Exact(cut.weight()),
        separator: json::labels(cut.separator().iter().copied()),
        side: json::labels(cut.side().iter().copied()),
    })
}

fn write_summary(
    out: &mut dyn Write,
    pair: Option<[&str; 2]>,
    cut: &VertexCut<'_>,
) -> io::Result<()> {
    let between =
        pair.map(|ends| format!(" between {}", ends.map(summary::printable).join(" and ")));
    let weight = summary::number(cut.weight());
    writeln!(out, "the minimum vertex cut{} weighs {weight}", between.unwrap_or_default())?;
    match cut.separator() {
        [] => writeln!(out, "  it removes nothing, since no path joins the two sides")?,
        lost => writeln!(out, "  it removes {}", summary::vertex_list(lost.iter().copied()))?,
    }
    writeln!(out, "  and cuts off {}", summary::vertex_list(cut.side().iter().copied()))
}
