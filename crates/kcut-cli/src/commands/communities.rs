//! `kcut communities`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use kcut::{CommunityFinder, MinConnectivity, Weight, WellConnectedFinder};

use crate::delivery::Delivery;
use crate::input::{GraphArgs, Loaded};
use crate::json::{self, Array, Exact, write_object};
use crate::output::{Output, ResultArgs};
use crate::progress::watched;
use crate::source::no_tree;
use crate::summary::{self, count};
use crate::{Failure, Result, console};

#[derive(Args)]
pub struct Communities {
    /// How to find them [default: well-connected, or cut-clustering with --alpha]
    #[arg(long)]
    method: Option<MethodArg>,

    /// For cut clustering: a larger value gives smaller communities [default: the one with the best modularity]
    #[arg(long, value_name = "A", value_parser = Weight::parse_rate)]
    alpha: Option<Weight>,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    well_connected: WellConnectedArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodArg {
    /// Flake, Tarjan and Tsioutsiouliklis: a strong guarantee, but often a low modularity
    CutClustering,
    /// Leiden's clusters, split until none has a light cut inside
    WellConnected,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Well-connected communities")]
struct WellConnectedArgs {
    /// What a cut inside a community must weigh: C or more, over `half` its size, or over `log10` of its
    /// size [default: log10]
    #[arg(help_heading = None, short = 'c', long, value_name = "C", value_parser = min_connectivity)]
    min_connectivity: Option<MinConnectivity>,

    /// Leave no community with fewer vertices: those of a smaller one join others that still pass the
    /// test, or stay alone
    #[arg(long, value_name = "N")]
    min_size: Option<usize>,

    /// Split along light cuts until no community has more vertices than this
    #[arg(long, value_name = "N")]
    max_size: Option<usize>,

    /// Repair the clustering in this file, of rows with a label and its cluster, by splitting only
    #[arg(long, value_name = "FILE", conflicts_with = "resolution")]
    from: Option<PathBuf>,

    /// A larger value gives smaller communities [default: 1]
    #[arg(long, value_name = "R")]
    resolution: Option<f64>,

    /// The same seed gives the same communities [default: 0]
    #[arg(long)]
    seed: Option<u64>,
}

impl Communities {
    pub fn run(self) -> Result {
        let is_by_cuts = self.alpha.is_some() || self.method == Some(MethodArg::CutClustering);
        let has_flags = self.well_connected != WellConnectedArgs::default();
        if is_by_cuts && (has_flags || self.method == Some(MethodArg::WellConnected)) {
            return Err(Failure::usage(
                "cut clustering and its --alpha do not go with the well-connected method or its flags",
            ));
        }
        let mut inputs = self.graph.inputs();
        inputs.extend(self.well_connected.from.as_deref());
        let output = self.output.open(&inputs)?;
        let delivery = Delivery::choose(&output, self.graph.options.vertex_order())?;
        let loaded = self.graph.load()?;
        delivery.check_input(Some(&loaded.graph))?;
        let output = output.under(&loaded.conditions);
        if is_by_cuts {
            return self.cluster_by_cuts(loaded, &output, delivery);
        }
        let from = self.well_connected.from.as_deref();
        let given = from.map(|path| self.graph.load_clusters(path, &loaded.graph)).transpose()?;
        self.well_connected.run(loaded, given, &output, delivery)
    }

    fn cluster_by_cuts(
        &self,
        Loaded { graph, name, .. }: Loaded,
        output: &Output,
        delivery: Delivery,
    ) -> Result {
        let finder = CommunityFinder::new();
        let finder = self.alpha.map_or(finder, |alpha| finder.alpha(alpha));
        let found = watched(|callback| finder.on_progress(callback).find(&graph)).0;
        let found = found.map_err(|error| no_tree(&name, error))?;
        console::note_rounding(&name, found.rounded_to());
        let (parts, alpha, modularity) = (found.partition(), found.alpha(), found.modularity());
        let json = |out: &mut dyn Write| {
            write_object!(out, {
                alpha: Exact(alpha),
                modularity: modularity,
                parts: json::parts(parts),
                rounded_to if found.rounded_to().map(Exact),
            })
        };
        delivery.deliver(output, (Some(&graph), parts), json, |out| {
            let count = count(parts.part_count(), "community", "communities");
            writeln!(out, "{count} at alpha {alpha}, with modularity {modularity:.3}")?;
            summary::write_parts(out, parts)
        })
    }
}

impl WellConnectedArgs {
    fn run(
        &self,
        Loaded { graph, name, .. }: Loaded,
        given: Option<Vec<usize>>,
        output: &Output,
        delivery: Delivery,
    ) -> Result {
        let (found, _) = watched(|callback| match &given {
            Some(clusters) => self.finder().on_progress(callback).repair(&graph, clusters),
            None => self.finder().on_progress(callback).find(&graph),
        });
        let found = found.map_err(|error| no_tree(&name, error))?;
        console::note_rounding(&name, found.rounded_to());
        console::notes(&name, found.notes());
        let (parts, modularity) = (found.partition(), found.modularity());
        let json = |out: &mut dyn Write| {
            write_object!(out, {
                modularity: modularity,
                failed: found.failed(),
                connectivities: Array(found.connectivities().iter().map(|it| it.map(Exact))),
                parts: json::parts(parts),
                rounded_to if found.rounded_to().map(Exact),
            })
        };
        delivery.deliver(output, (Some(&graph), parts), json, |out| {
            let alone = parts.parts().filter(|part| part.len() == 1).count();
            let communities = count(
                parts.part_count() - alone,
                "well-connected community",
                "well-connected communities",
            );
            let alone = count(alone, "vertex", "vertices");
            writeln!(out, "{communities} and {alone} alone, with modularity {modularity:.3}")?;
            if given.is_some() {
                writeln!(out, "{} of the given clusters failed the test", found.failed())?;
            }
            summary::write_parts(out, parts)
        })
    }

    fn finder<'a>(&self) -> WellConnectedFinder<'a> {
        let mut finder = WellConnectedFinder::new();
        finder = self.min_connectivity.map_or(finder, |test| finder.min_connectivity(test));
        finder = self.min_size.map_or(finder, |min_size| finder.min_size(min_size));
        finder = self.max_size.map_or(finder, |max_size| finder.max_size(max_size));
        finder = self.resolution.map_or(finder, |resolution| finder.resolution(resolution));
        self.seed.map_or(finder, |seed| finder.seed(seed))
    }
}

fn min_connectivity(text: &str) -> std::result::Result<MinConnectivity, &'static str> {
    match text {
        "log10" => Ok(MinConnectivity::Logarithm),
        "half" => Ok(MinConnectivity::Half),
        _ => Weight::parse_rate(text)
            .map(MinConnectivity::AtLeast)
            .map_err(|_| "expected a weight, half or log10"),
    }
}
