//! `kcut verify`

use std::path::PathBuf;

use clap::Args;

use crate::console;
use crate::failure::{Failure, Result};
use crate::input::{GraphArgs, ReadArgs};
use crate::json::{Exact, write_object};
use crate::output::Output;

#[derive(Args)]
pub struct Verify {
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    graph: GraphArgs,

    /// The tree, from any tool and in any format; the reading flags do not apply to it
    #[arg(help_heading = None)]
    tree: PathBuf,
}

impl Verify {
    pub fn run(self) -> Result {
        let (graph, tree) = (self.graph.load()?, ReadArgs::default().load(&self.tree)?);
        let flaw = kcut::verify(&graph.graph, &tree.graph).err().map(|flaw| flaw.to_string());
        console::note_rounding(&graph.name, graph.graph.rounded_to());
        let written = Output::STANDARD.write(|out| match (self.json, &flaw) {
            (true, _) => write_object!(out, { valid: flaw.is_none(), flaw: flaw }, rounded_to if graph.graph.rounded_to().map(Exact)),
            (false, None) => writeln!(out, "{} is a Gomory-Hu tree of {}", tree.name, graph.name),
            (false, Some(_)) => Ok(()),
        });
        match flaw {
            Some(flaw) => Err(Failure::new(format_args!(
                "{} is not a Gomory-Hu tree of {}: {flaw}",
                tree.name, graph.name
            ))),
            None => written,
        }
    }
}
