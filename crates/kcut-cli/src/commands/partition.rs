//! `kcut partition`

use std::time::Duration;

use clap::{Args, ValueEnum};
use kcut::{Input, KCut, Partitioner, Preset, Request};

use super::limits::{LimitArgs, ObjectiveArg, no_cut};
use super::outcome::Outcome;
use super::placement::PlacementArgs;
use crate::delivery::Delivery;
use crate::failure::Result;
use crate::input::GraphArgs;
use crate::output::OutputArgs;
use crate::work::{print_times, seconds, watched};
use crate::{console, interrupt, summary};

const IMBALANCE_HELP: &str = "Let no part be more than this much larger than its share: 3% or 0.03 \
    [default: 3%, unless there is a --max-size or --machines]";

pub const SIZES_HELP: &str = "Rows of a label and its size, or its sizes in several named columns \
    [default: METIS's vertex weights, or 1]";

pub const SIZE_ATTRIBUTE_HELP: &str =
    "The node attribute that holds the sizes, or several: cpu,memory";

#[derive(Args)]
#[command(mut_arg("imbalance", |flag| flag.help(IMBALANCE_HELP)))]
#[command(mut_arg("sizes", |flag| flag.help(SIZES_HELP)))]
#[command(mut_arg("size_attribute", |flag| flag.help(SIZE_ATTRIBUTE_HELP)))]
pub struct Partition {
    /// The number of parts
    #[arg(short, required_unless_present_any = ["fixing", "from", "shares", "machines", "hierarchy"])]
    k: Option<usize>,

    /// How hard to work
    #[arg(long, default_value = "default")]
    preset: PresetArg,

    /// Go on improving the parts for this long. Ctrl-C also gives the best so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,

    /// What to minimise
    #[arg(long, default_value = "cut")]
    objective: ObjectiveArg,

    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    /// Print the time of reading and of solving to standard error
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    placement: PlacementArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum PresetArg {
    /// One quick multilevel cycle
    Fast,
    /// Several attempts, and flows
    Default,
    /// The default, improved by further cycles; never heavier than it for the same seed
    Strong,
}

impl Partition {
    pub fn run(self) -> Result {
        let mut inputs = self.limits.inputs(&self.graph);
        inputs.extend(self.placement.machines.as_deref());
        let output = self.output.open(&inputs)?;
        let delivery = Delivery::choose(self.json, &output, self.graph.options.vertex_order())?;
        let loaded = self.graph.load_either(self.limits.size_attribute.as_deref())?;
        let output = output.under(&loaded.conditions);
        let (input, name) = (loaded.graph.as_input(), &loaded.name);
        delivery.check_input(input.graph())?;
        let tables = self.graph.options.side_tables(input);
        let placement = self.placement.load(tables)?;
        let known_k = self.k.or(placement.add_to(Request::default()).implied_k());
        let limits = self.limits.load_for_partition(placement.inform(tables), name, known_k)?;
        let request = placement.add_to(limits.request(self.objective, self.time_limit));
        let k = known_k.or(request.implied_k()).unwrap_or(0);

        let partitioner = Partitioner::new().preset(self.preset.into());
        let (cut, time) = divide(partitioner, request, (input, name), k)?;
        if self.stats {
            print_times(&[("reading", loaded.time), ("solving", time)]);
        }
        Outcome { input, cut: &cut, headline: headline(&cut), shows_sizes: true, shows_cost: true }
            .deliver(delivery, &output)
    }
}

/// The parts of an input that messages call `name`, and the time that they took.
pub(super) fn divide<'a>(
    partitioner: Partitioner<'a>,
    request: Request<'a>,
    (input, name): (Input<'_>, &str),
    k: usize,
) -> Result<(KCut, Duration)> {
    interrupt::cancel_first()?;
    let partitioner = partitioner.request(request).keep_best_if_cancelled(true);
    let (cut, time) = watched(|callback| partitioner.on_progress(callback).partition(input, k));
    let cut = cut.map_err(|error| no_cut(name, error, (&request, k), "--time-limit"))?;
    console::notes(name, cut.notes());
    Ok((cut, time))
}

impl From<PresetArg> for Preset {
    fn from(preset: PresetArg) -> Self {
        match preset {
            PresetArg::Fast => Self::Fast,
            PresetArg::Default => Self::Default,
            PresetArg::Strong => Self::Strong,
        }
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
