//! `kcut partition`

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use kcut::{Input, KCut, Partitioner, Preset, SearchStats};
use kcut_export::{Parts, PartsForm};

use super::limits::{LimitArgs, ObjectiveArg, no_cut};
use super::outcome::Outcome;
use super::placement::PlacementArgs;
use crate::choice::{explained, one_of};
use crate::delivery::Delivery;
use crate::input::GraphArgs;
use crate::output::{OutputArgs, ResultArgs};
use crate::progress::watched;
use crate::work::{print_times, seconds};
use crate::{Failure, Result, console, interrupt, summary};

const IMBALANCE_HELP: &str = "How much a part may exceed its share \
    [default: 3%, unless there is a --max-size or --machines]";

#[derive(Args)]
#[command(mut_arg("imbalance", |flag| flag.help(IMBALANCE_HELP).help_heading(None)))]
pub struct Partition {
    /// The number of parts
    #[arg(short, required_unless_present_any = ["fixing", "from", "shares", "machines", "hierarchy", "max_size"])]
    k: Option<usize>,

    /// How hard to work
    #[arg(long, default_value = "default", value_parser = one_of::<Preset>([
        explained("fast", "One quick multilevel cycle"),
        explained("default", "Several attempts, and flows"),
        explained("strong", "The default, improved by further cycles; never heavier than it for the same seed"),
    ]))]
    preset: Preset,

    /// Go on improving the parts for this long
    ///
    /// Ctrl-C also gives the best parts so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,

    /// Give up more of the cut for fewer neighbours at the part that has the most, as METIS's -minconn does
    #[arg(long, hide_short_help = true, aliases = ["few-neighbors", "minconn"])]
    few_neighbours: bool,
    #[command(flatten)]
    objective: ObjectiveArg,

    /// Print each phase's time, and each level's size and cut, to standard error
    #[arg(long, hide_short_help = true)]
    stats: bool,

    #[command(flatten)]
    output: ResultArgs,

    /// Also write the parts of a mesh's nodes to this file, as in mpmetis's .npart
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    npart: Option<PathBuf>,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    placement: PlacementArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Partition {
    pub fn run(self) -> Result {
        let mut inputs = self.limits.inputs(&self.graph);
        inputs.extend(self.placement.machines.as_deref());
        let output = self.output.open(&inputs)?;
        let delivery = Delivery::choose(&output, self.graph.options.vertex_order())?;
        if self.npart.is_some() && self.npart.as_deref() == output.path() {
            return Err(Failure::usage("-o and --npart name the same file"));
        }
        let of_nodes =
            self.npart.as_deref().map(|it| OutputArgs::to(it).open(&inputs)).transpose()?;
        let loaded = self.graph.load_with_new_vertices(&self.limits.sizes)?;
        let output = output.under(&loaded.conditions);
        let (input, name) = (loaded.graph.as_input(), &loaded.name);
        delivery.check_input(input.graph())?;
        if of_nodes.is_some() {
            PartsForm::OF_NODES.check_input(input.graph())?;
        }
        let tables = self.graph.options.side_tables(input);
        let mut request = self.objective.request(self.time_limit);
        request.few_neighbours = self.few_neighbours;
        self.placement.fill(&mut request, tables)?;
        let k = self.k.or(request.implied_k());
        self.limits.fill(&mut request, tables, name, k)?;

        let partitioner = Partitioner::new().preset(self.preset).request(request);
        let (cut, stats, time) = divide(partitioner, (input, name), k, self.stats)?;
        if let Some(stats) = stats {
            print_stats(loaded.time, time, &stats);
        }
        if let Some(file) = of_nodes {
            let parts: Parts<'_> = cut.partition().assignments().collect();
            file.export(PartsForm::OF_NODES.prepare(&parts, None, input.graph())?)?;
        }
        Outcome { input, cut: &cut, headline: headline(&cut), shows_sizes: true, shows_cost: true }
            .deliver(delivery, &output)
    }
}

/// The parts of an input that messages call `name`, the statistics if they are wanted, and the time.
pub(super) fn divide(
    partitioner: Partitioner<'_>,
    (input, name): (Input<'_>, &str),
    k: Option<usize>,
    wants_stats: bool,
) -> Result<(KCut, Option<SearchStats>, Duration)> {
    interrupt::cancel_first()?;
    let (found, time) = watched(|callback| {
        let partitioner = partitioner.keep_best_if_cancelled(true).on_progress(callback);
        match wants_stats {
            true => partitioner.partition_with_stats(input, k).map(|(cut, it)| (cut, Some(it))),
            false => partitioner.partition(input, k).map(|cut| (cut, None)),
        }
    });
    let (cut, stats) = found.map_err(|error| no_cut(name, error, "--time-limit"))?;
    console::notes(name, cut.notes());
    Ok((cut, stats, time))
}

fn print_stats(reading: Duration, solving: Duration, stats: &SearchStats) {
    print_times(reading, solving, &stats.phases);
    console::say(format_args!("{:<6}{:>12}{:>12}{:>14}", "level", "vertices", "edges", "cut"));
    for (number, level) in stats.levels.iter().rev().enumerate().rev() {
        let (vertices, edges, cut) =
            (level.vertices, level.edges_and_nets, summary::number(&level.cost));
        console::say(format_args!("{number:<6}{vertices:>12}{edges:>12}{cut:>14}"));
    }
}

/// The lower bound of a balanced cut says little, so only a proof is worth a word.
pub(super) fn headline(cut: &KCut) -> String {
    let parts = summary::count(cut.partition().part_count(), "part", "parts");
    let proof = match cut.broken_limits() {
        [_, ..] => ", which break the limits",
        [] if cut.is_optimal() => ", proven minimum",
        [] => "",
    };
    let weight = summary::number(cut.exact_weight());
    match cut.cost() == cut.exact_weight() {
        true => format!("{parts} with a cut of weight {weight}{proof}"),
        false => {
            let cost = summary::number(cut.cost());
            format!("{parts} with a cut of weight {weight}, at a cost of {cost}{proof}")
        }
    }
}
