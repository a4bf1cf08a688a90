//! `kcut components`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use kcut::{Level, TreeBuilder, Weight};

use crate::delivery::Delivery;
use crate::input::ReadArgs;
use crate::json::{self, Array, Exact, write_object};
use crate::output::{ResultArgs, TableForm};
use crate::progress::{Callback, watched};
use crate::source::{Content, Source};
use crate::table::write_table;
use crate::{Result, console, summary};

/// A table for the screen has at most about this many levels.
const SHOWN_LEVELS: usize = 40;

#[derive(Args)]
pub struct Components {
    /// The graph file, or - for standard input
    #[arg(required_unless_present = "tree")]
    graph: Option<PathBuf>,

    /// Ask a saved tree in place of the graph
    #[arg(long, value_name = "FILE", conflicts_with = "graph")]
    tree: Option<PathBuf>,

    /// List the components at this connectivity [default: count them at every level]
    #[arg(short = 'c', long, value_name = "C", value_parser = Weight::parse_rate)]
    min_connectivity: Option<Weight>,

    /// List the subgraphs that are so connected by their own edges alone
    #[arg(long, requires = "min_connectivity", conflicts_with = "tree")]
    subgraphs: bool,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    options: ReadArgs,
}

impl Components {
    pub fn run(self) -> Result {
        let path = self.tree.clone().or(self.graph.clone()).unwrap_or_default();
        let output = self.output.open(&self.options.inputs(&path))?;
        let load = || Source::load(&path, self.tree.is_some(), &self.options);
        let Some(least) = self.min_connectivity else {
            let (form, source) = (output.table_form()?, load()?);
            let (levels, is_file) = (levels(&source)?, output.path().is_some());
            let output = output.under(&source.conditions);
            return output.write_result(form, |out| write_levels(out, form, is_file, &levels));
        };
        let delivery = Delivery::choose(&output, self.options.vertex_order())?;
        let source = load()?;
        delivery.check_input(source.graph())?;
        let output = output.under(&source.conditions);
        let (parts, rounded_to) = match &source.content {
            Content::Tree(tree) => (tree.components(least), tree.rounded_to()),
            Content::Graph(graph) => {
                let find = |callback: Callback<'_>| match self.subgraphs {
                    true => {
                        kcut::subgraphs_with(TreeBuilder::new().on_progress(callback), graph, least)
                    }
                    false => TreeBuilder::new().on_progress(callback).components(graph, least),
                };
                (watched(find).0?, None)
            }
        };
        let json = |out: &mut dyn Write| {
            write_object!(out, {
                min_connectivity: Exact(least),
                parts: json::parts(&parts),
                rounded_to if rounded_to.map(Exact),
            })
        };
        delivery.deliver(&output, (source.graph(), &parts), json, |out| {
            let [one, many] = if self.subgraphs {
                ["subgraph", "subgraphs"]
            } else {
                ["component", "components"]
            };
            let count = summary::count(parts.part_count(), one, many);
            writeln!(out, "{count} of connectivity {} or more", summary::number(least))?;
            summary::write_parts(out, &parts)
        })
    }
}

/// The screen gets only some of many levels, but a file gets all.
fn write_levels(
    out: &mut dyn Write,
    form: TableForm,
    is_file: bool,
    levels: &[Level],
) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Row {
        /// JSON has no infinite number.
        connectivity: Option<Exact>,
        components: usize,
        largest: usize,
    }
    if form == TableForm::Json {
        let row = |&Level { connectivity, components, largest, .. }| Row {
            connectivity: Exact::if_finite(connectivity),
            components,
            largest,
        };
        let step = levels.first().and_then(|level| level.rounded_to);
        return write_object!(out, {
            levels: Array(levels.iter().map(row)),
            rounded_to if step.map(Exact),
        });
    }
    let step = if is_file { 1 } else { levels.len().div_ceil(SHOWN_LEVELS).max(1) };
    let cells = |level: &Level| {
        [
            summary::number(level.connectivity),
            level.components.to_string(),
            level.largest.to_string(),
        ]
    };
    write_table(
        out,
        form,
        ["connectivity", "components", "largest"],
        levels.iter().step_by(step).map(cells),
    )?;
    match step {
        1 => Ok(()),
        _ => writeln!(
            out,
            "This is one in {step} of the {} levels; --json or -o gives all.",
            levels.len()
        ),
    }
}

fn levels(source: &Source) -> Result<Vec<Level>> {
    match &source.content {
        Content::Tree(tree) => Ok(tree.levels()),
        Content::Graph(graph) => {
            console::note_rounding(&source.name, graph.rounded_to());
            Ok(watched(|callback| TreeBuilder::new().on_progress(callback).levels(graph)).0?)
        }
    }
}
