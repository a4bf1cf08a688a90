//! `kcut cut`

mod table;

use std::ops::RangeInclusive;

use clap::Args;
use kcut::KCut;

use super::limits::{LimitArgs, ObjectiveArg};
use super::method::MethodArgs;
use super::outcome::Outcome;
use super::subject::SEARCH_FLAGS;
use super::{range, vertex_cut};
use crate::delivery::Delivery;
use crate::input::GraphArgs;
use crate::output::ResultArgs;
use crate::work::TreeArgs;
use crate::{Failure, Result, console, summary};

/// From this many vertices on, a cut that leaves nearly all in one part gets a note.
const LARGE_GRAPH: usize = 1000;
const LOPSIDED_SHARE: f64 = 0.95;

#[derive(Args)]
pub struct Cut {
    /// The number of parts, or a range such as 2..20 for a table of weights and bounds
    #[arg(short, value_parser = range::parse::<usize>, required_unless_present_any = ["fixing", "from", "vertices"])]
    k: Option<(RangeInclusive<usize>, bool)>,

    /// Remove vertices in place of edges: the fewest, or the least total size, whose loss splits the graph
    #[arg(long, conflicts_with_all = SEARCH_FLAGS, conflicts_with_all = ["algorithm", "stats", "seed"])]
    vertices: bool,

    #[command(flatten)]
    method: MethodArgs,

    #[command(flatten)]
    objective: ObjectiveArg,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    tree: TreeArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Cut {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.limits.inputs(&self.graph))?;
        if self.vertices && self.k.as_ref().is_some_and(|(ks, _)| *ks != (2..=2)) {
            return Err(Failure::usage("a vertex cut has two sides, so leave out -k"));
        } else if self.vertices {
            let flags = (&self.graph.options, &self.limits.sizes);
            return vertex_cut::run(&self.graph.path, None, flags, output);
        }
        if let Some((_, true)) = self.k {
            output.table_form()?;
            if self.limits.best_effort {
                return Err(Failure::usage("--best-effort needs one k, not a range"));
            }
        }
        let delivery = Delivery::choose(&output, self.graph.options.vertex_order())?;
        let loaded = self.graph.load_either(self.limits.sizes.size_attribute.as_deref())?;
        let output = output.under(&loaded.conditions);
        let (input, name) = (loaded.graph.as_input(), &loaded.name);
        delivery.check_input(input.graph())?;
        let mut request = self.objective.request(self.method.time_limit);
        let one_k =
            self.k.as_ref().filter(|(ks, _)| ks.start() == ks.end()).map(|(ks, _)| *ks.start());
        self.limits.fill(&mut request, self.graph.options.side_tables(input), name, one_k)?;
        let (implied_k, limits_sizes) = (request.implied_k(), request.limits_sizes());
        let has_sizes = request.sizes.is_some() || self.limits.sizes.size_attribute.is_some();
        let shows_sizes = request.has_limits() || has_sizes;
        let needs_one_k = request.terminals.is_some() && input.graph().is_some();
        let search = self.method.search((input, name), request, self.tree.algorithm)?;

        let k = match (&self.k, one_k) {
            (Some((ks, true)), _) if !needs_one_k => {
                return self.tabulate(search, ks.clone(), &loaded, &output);
            }
            (Some(_), None) => {
                return Err(Failure::with_help(
                    "terminals need one k, not a range",
                    "leave out -k",
                ));
            }
            _ => one_k.or(implied_k).unwrap_or(0),
        };
        let (cut, time) = search.one(k)?;
        self.tree.print_stats(loaded.time, time, cut.stats());
        if !limits_sizes {
            note_if_lopsided(name, &cut);
        }
        let outcome = Outcome {
            input,
            cut: &cut,
            headline: kcut_draw::headline(&cut, |weight| summary::number(weight)),
            shows_sizes,
            shows_cost: false,
        };
        outcome.deliver(delivery, &output)
    }
}

/// Points to partitioning, if the minimum is probably not what was wanted.
fn note_if_lopsided(name: &str, cut: &KCut) {
    let largest = cut.partition().parts().map(|part| part.len()).max().unwrap_or(0);
    let vertices = cut.partition().part_numbers().len();
    let is_lopsided = largest < vertices && largest as f64 > LOPSIDED_SHARE * vertices as f64;
    if is_lopsided && vertices >= LARGE_GRAPH {
        console::note(
            name,
            format_args!(
                "one part holds {largest} of the {vertices} vertices; for parts of similar size, \
                 use kcut partition, which allows an --imbalance of 3%"
            ),
        );
    }
}
