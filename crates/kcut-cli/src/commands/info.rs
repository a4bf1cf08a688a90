//! `kcut info`

use clap::Args;
use kcut::Merged;

use crate::failure::Result;
use crate::input::{GraphArgs, Loaded};
use crate::json::{Exact, write_object};
use crate::output::OutputArgs;
use crate::summary;

#[derive(Args)]
pub struct Info {
    /// Print the facts as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Info {
    pub fn run(self) -> Result {
        let output = self.output.open(&[&self.graph.path])?;
        let Loaded { graph, report, .. } = self.graph.load()?;
        let repeats = match report.merged {
            Merged::Summed => "summed",
            Merged::Largest => "max",
            Merged::Mirrored => "mirrored",
            _ => "none",
        };
        let total = graph.exact_total_weight();
        output.write(|out| {
            if output.is_json(self.json) {
                return write_object!(out, {
                    vertices: graph.vertex_count(),
                    edges: graph.edge_count(),
                    total_weight: (!total.truncated().is_infinite()).then_some(Exact(&total)),
                    components: graph.component_count(),
                    format: report.format.name(),
                    repeats: repeats,
                    self_loops: report.self_loops,
                    notes: &report.notes,
                });
            }
            writeln!(out, "vertices      {}", graph.vertex_count())?;
            writeln!(out, "edges         {}", graph.edge_count())?;
            writeln!(out, "total weight  {}", summary::number(&total))?;
            writeln!(out, "components    {}", graph.component_count())?;
            writeln!(out, "format        {}", report.format)?;
            writeln!(out, "repeats       {repeats}")?;
            writeln!(out, "self-loops    {}", report.self_loops)
        })
    }
}
