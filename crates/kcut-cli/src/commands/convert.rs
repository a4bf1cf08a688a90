//! `kcut convert`

use clap::Args;
use kcut::Format;

use crate::failure::Result;
use crate::input::GraphArgs;
use crate::output::OutputArgs;
use kcut_export::GraphForm;

#[derive(Args)]
pub struct Convert {
    /// edgelist, dimacs, metis, mtx, graphml or json [default: by the output's extension, or edgelist]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Convert {
    pub fn run(self) -> Result {
        let output = self.output.open(&[&self.graph.path])?;
        let form = GraphForm::choose(self.to, output.path())?;
        let graph = self.graph.load()?.graph;
        output.export(form.prepare(&graph)?)
    }
}
