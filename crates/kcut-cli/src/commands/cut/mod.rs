//! `kcut cut`

mod netlist;
mod result;
mod table;

use std::ops::RangeInclusive;

use clap::Args;

use self::netlist::ObjectiveArg;
use self::result::{Severed, write_json, write_summary};
use super::limits::LimitArgs;
use super::method::MethodArgs;
use super::range;
use crate::delivery::Delivery;
use crate::failure::{Failure, Result};
use crate::input::GraphArgs;
use crate::json;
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
        if let Some((_, true)) = self.k {
            output.table_form(self.json)?;
        }
        let delivery = Delivery::choose(self.json, &output, self.graph.options.vertex_order())?;
        if self.graph.is_netlist() {
            return self.cut_netlist(&output, delivery);
        }
        let loaded = self.graph.load_with_sizes(self.limits.size_attribute.as_deref())?;
        let (graph, limits) = (&loaded.graph, self.limits.load(&loaded, &self.graph.options)?);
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
        let (cut, time) =
            watched(|callback| limits.solve(solver.on_progress(callback), &loaded, k));
        let cut = cut?;
        self.tree.print_stats(loaded.time, time, cut.stats());
        limits.note_if_lopsided(&loaded.name, graph, &cut);
        let sizes = self.limits.shows_sizes().then(|| cut.sizes());
        delivery.deliver(
            &output,
            (Some(graph), cut.partition()),
            |out| {
                write_json(
                    out,
                    &cut,
                    Severed::CutEdges(json::cut_edges(graph, cut.partition())),
                    sizes.as_deref(),
                )
            },
            |out| {
                write_summary(out, &cut, sizes.as_deref())?;
                summary::write_cut_edges(out, cut.partition().cut_edges(graph))
            },
        )
    }
}
