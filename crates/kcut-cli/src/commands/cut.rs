//! `kcut cut`

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use kcut::{ExactWeight, Graph, KCut, KCutSolver};

use super::method::MethodArgs;
use super::range;
use crate::delivery::Delivery;
use crate::failure::{Failure, Result};
use crate::input::{GraphArgs, Loaded};
use crate::json::{self, Exact, write_object};
use crate::label_list::LabelList;
use crate::output::{Output, OutputArgs};
use crate::summary;
use crate::work::{TreeArgs, watched};

#[derive(Args)]
pub struct Cut {
    /// The number of parts, or a range such as 2..20 for a table of weights and bounds
    #[arg(short, value_parser = range::parse::<usize>, required_unless_present = "pins")]
    k: Option<(RangeInclusive<usize>, bool)>,

    /// Give each of these vertices a part of its own
    #[arg(long, value_name = "A,B,C", group = "pins", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["method", "time_limit", "algorithm"])]
    terminals: Option<String>,

    /// The same for groups of vertices, one to a line
    #[arg(long, value_name = "FILE", group = "pins", conflicts_with_all = ["method", "time_limit", "algorithm"])]
    terminals_file: Option<PathBuf>,

    #[command(flatten)]
    method: MethodArgs,

    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    tree: TreeArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Cut {
    pub fn run(self) -> Result {
        let inputs = [Some(&*self.graph.path), self.terminals_file.as_deref()];
        let output = self.output.open(&Vec::from_iter(inputs.into_iter().flatten()))?;
        let delivery = Delivery::choose(self.json, &output)?;
        let loaded = self.graph.load()?;
        let graph = &loaded.graph;
        let solver = self.method.solver()?.algorithm(self.tree.algorithm());
        let (cut, time) = match (self.groups(&loaded)?, self.k.clone()) {
            (None, Some((ks, true))) => return self.tabulate(solver, &loaded, ks, &output),
            (None, Some((ks, false))) => {
                watched(|callback| solver.on_progress(callback).solve(graph, *ks.start()))
            }
            (Some(groups), Some((ks, _))) if ks != (groups.len()..=groups.len()) => {
                let message =
                    format!("the terminals make {} parts, which is not what -k says", groups.len());
                return Err(Failure::with_help(message, "leave out -k"));
            }
            (groups, _) => watched(|callback| {
                solver.on_progress(callback).separate(graph, groups.unwrap_or_default())
            }),
        };
        let cut = cut.map_err(|error| loaded.blame(error))?;
        self.tree.print_stats(loaded.time, time, cut.stats());
        delivery.deliver(
            &output,
            (Some(graph), cut.partition()),
            |out| write_json(out, graph, &cut),
            |out| write_summary(out, graph, &cut),
        )
    }

    /// The groups of vertices to keep apart, if any were given.
    fn groups(&self, loaded: &Loaded) -> Result<Option<Vec<Vec<usize>>>> {
        let index = |label: &String| loaded.graph.vertex(label).map(kcut::Vertex::index);
        if let Some(terminals) = &self.terminals {
            let labels = LabelList::of_flag("--terminals", terminals)?;
            let groups = labels
                .iter()
                .map(|label| Ok(vec![index(label).map_err(|error| loaded.blame(error))?]));
            return groups.collect::<Result<_>>().map(Some);
        }
        let Some(path) = &self.terminals_file else { return Ok(None) };
        let (mut list, mut groups) = (LabelList::open(path)?, Vec::new());
        while let Some(labels) = list.next_row()? {
            // A file of single labels shows no separator, and their spaces then look like one.
            let whole = |error| {
                index(&labels.join(" ")).map(|only| vec![only]).map_err(|_| list.blame(error))
            };
            groups.push(
                labels.iter().map(index).collect::<std::result::Result<_, _>>().or_else(whole)?,
            );
        }
        Ok(Some(groups))
    }

    fn tabulate(
        &self,
        solver: KCutSolver<'_>,
        loaded: &Loaded,
        ks: RangeInclusive<usize>,
        output: &Output,
    ) -> Result {
        let (mut rows, mut stats) = (Vec::new(), kcut::Stats::default());
        let (outcome, time) = watched(|callback| {
            solver.on_progress(callback).solve_each(&loaded.graph, ks)?.try_for_each(|cut| {
                let cut = cut?;
                stats = *cut.stats();
                rows.push(Row::of(&cut));
                Ok(())
            })
        });
        outcome.map_err(|error| loaded.blame(error))?;
        self.tree.print_stats(loaded.time, time, &stats);
        output.write(|out| match output.is_json(self.json) {
            true => write_object!(out, { cuts: rows }),
            false => {
                let cells = |row: &Row| {
                    [
                        row.k.to_string(),
                        summary::number(&row.weight.0),
                        summary::number(&row.lower_bound.0),
                        kcut_draw::gap(row.gap),
                    ]
                };
                summary::write_table(
                    out,
                    output.separator(),
                    ["k", "weight", "lower bound", "gap"],
                    rows.iter().map(cells),
                )
            }
        })
    }
}

#[derive(serde::Serialize)]
struct Row {
    k: usize,
    weight: Exact<ExactWeight>,
    lower_bound: Exact<ExactWeight>,
    optimal: bool,
    gap: f64,
}

impl Row {
    fn of(cut: &KCut) -> Self {
        Self {
            k: cut.partition().part_count(),
            weight: Exact(cut.exact_weight().clone()),
            lower_bound: Exact(cut.exact_lower_bound().clone()),
            optimal: cut.is_optimal(),
            gap: cut.gap(),
        }
    }
}

fn write_json(out: &mut dyn Write, graph: &Graph, cut: &KCut) -> io::Result<()> {
    write_object!(out, {
        k: cut.partition().part_count(),
        weight: Exact(cut.exact_weight()),
        lower_bound: Exact(cut.exact_lower_bound()),
        optimal: cut.is_optimal(),
        gap: cut.gap(),
        parts: json::parts(cut.partition()),
        cut_edges: json::cut_edges(graph, cut.partition()),
    })
}

fn write_summary(out: &mut dyn Write, graph: &Graph, cut: &KCut) -> io::Result<()> {
    writeln!(out, "{}", kcut_draw::headline(cut, |weight| summary::number(weight)))?;
    summary::write_parts(out, cut.partition())?;
    summary::write_cut_edges(out, cut.partition().cut_edges(graph))
}
