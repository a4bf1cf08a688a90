//! `kcut communities`

use std::io::Write;

use clap::Args;
use kcut::{CommunityFinder, Weight};

use crate::console;
use crate::delivery::Delivery;
use crate::failure::Result;
use crate::input::{GraphArgs, Loaded};
use crate::json::{self, Exact, write_object};
use crate::output::OutputArgs;
use crate::source::no_tree;
use crate::summary;
use crate::work::watched;

#[derive(Args)]
pub struct Communities {
    /// A larger value gives smaller communities [default: the one with the best modularity]
    #[arg(long, value_name = "A")]
    alpha: Option<Weight>,

    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Communities {
    pub fn run(self) -> Result {
        let output = self.output.open(&[&self.graph.path])?;
        let delivery = Delivery::choose(self.json, &output)?;
        let Loaded { graph, name, .. } = self.graph.load()?;
        let finder = self.alpha.into_iter().fold(CommunityFinder::new(), CommunityFinder::alpha);
        let found = watched(|callback| finder.on_progress(callback).find(&graph)).0;
        let found = found.map_err(|error| no_tree(&name, error))?;
        console::note_rounding(&name, found.rounded_to());
        let (parts, alpha, modularity) = (found.partition(), found.alpha(), found.modularity());
        let json = |out: &mut dyn Write| {
            write_object!(out, {
                alpha: Exact(alpha),
                modularity: modularity,
                parts: json::parts(parts),
            }, rounded_to if found.rounded_to().map(Exact))
        };
        delivery.deliver(&output, (Some(&graph), parts), json, |out| {
            let count = summary::count(parts.part_count(), "community", "communities");
            writeln!(out, "{count} at alpha {alpha}, with modularity {modularity:.3}")?;
            summary::write_parts(out, parts)
        })
    }
}
