//! `kcut cut`

mod netlist;
mod table;

use std::io::{self, Write};
use std::ops::RangeInclusive;

use clap::Args;
use kcut::{ExactWeight, Graph, KCut};

use self::netlist::ObjectiveArg;
use super::limits::LimitArgs;
use super::method::MethodArgs;
use super::range;
use crate::delivery::Delivery;
use crate::failure::{Failure, Result};
use crate::input::GraphArgs;
use crate::json::{self, Array, Exact, write_object};
use crate::output::OutputArgs;
use crate::summary;
use crate::work::{TreeArgs, watched};

#[derive(Args)]
pub struct Cut {
    /// The number of parts, or a range such as 2..20 for a table of weights and bounds
    #[arg(short, value_parser = range::parse::<usize>, required_unless_present_any = ["pins", "from"])]
    k: Option<(RangeInclusive<usize>, bool)>,

    #[command(flatten)]
    method: MethodArgs,

    /// What a netlist's cut weighs [default: cut]
    #[arg(long)]
    objective: Option<ObjectiveArg>,

    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    tree: TreeArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Cut {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.limits.inputs(&self.graph.path))?;
        let delivery = Delivery::choose(self.json, &output)?;
        if self.graph.is_netlist() {
            return self.cut_netlist(&output, delivery);
        }
        let loaded = self.graph.load_with_sizes(self.limits.size_attribute.as_deref())?;
        let (graph, limits) = (&loaded.graph, self.limits.load(&loaded)?);
        let solver = self.method.solver()?.algorithm(self.tree.algorithm());
        let k = match self.k.clone() {
            Some((ks, true)) if limits.terminals.is_none() => {
                return self.tabulate(&loaded, &output, |callback, add| {
                    let solver = limits.apply(solver).on_progress(callback);
                    solver.solve_each(graph, ks)?.try_for_each(|cut| cut.map(&mut *add))
                });
            }
            Some((ks, _)) if ks.start() == ks.end() => *ks.start(),
            Some(_) => {
                return Err(Failure::with_help(
                    "terminals need one k, not a range",
                    "leave out -k",
                ));
            }
            None => limits.implied_k().unwrap_or(0),
        };
        let is_multiway = limits.terminals.as_ref().is_some_and(|groups| groups.len() == k);
        if is_multiway && !self.limits.constrains() && !self.method.is_default() {
            return Err(Failure::usage(
                "--method and --time-limit need a limit on the parts to go with terminals",
            ));
        }
        let (cut, time) =
            watched(|callback| limits.solve(solver.on_progress(callback), &loaded, k));
        let cut = cut?;
        self.tree.print_stats(loaded.time, time, cut.stats());
        limits.note_if_lopsided(&loaded.name, graph, &cut);
        let sizes = self.limits.shows_sizes().then(|| cut.sizes());
        delivery.deliver(
            &output,
            (Some(graph), cut.partition()),
            |out| write_json(out, graph, &cut, sizes.as_deref()),
            |out| {
                write_summary(out, &cut, sizes.as_deref())?;
                summary::write_cut_edges(out, cut.partition().cut_edges(graph))
            },
        )
    }
}

fn write_json(
    out: &mut dyn Write,
    graph: &Graph,
    cut: &KCut,
    sizes: Option<&[ExactWeight]>,
) -> io::Result<()> {
    write_object!(out, {
        k: cut.partition().part_count(),
        weight: Exact(cut.exact_weight()),
        lower_bound: Exact(cut.exact_lower_bound()),
        optimal: cut.is_optimal(),
        gap: cut.gap(),
        parts: json::parts(cut.partition()),
        cut_edges: json::cut_edges(graph, cut.partition()),
    }, sizes if sizes.map(|sizes| Array(sizes.iter().map(Exact))))
}

/// All but what is cut.
fn write_summary(out: &mut dyn Write, cut: &KCut, sizes: Option<&[ExactWeight]>) -> io::Result<()> {
    writeln!(out, "{}", kcut_draw::headline(cut, |weight| summary::number(weight)))?;
    if let Some((smallest, largest)) =
        sizes.and_then(|sizes| sizes.iter().min().zip(sizes.iter().max()))
    {
        let [smallest, largest] = [smallest, largest].map(summary::number);
        writeln!(out, "the largest part has size {largest}, and the smallest {smallest}")?;
    }
    summary::write_parts(out, cut.partition())
}
