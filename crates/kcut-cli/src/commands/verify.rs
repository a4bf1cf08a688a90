//! `kcut verify`

use std::path::PathBuf;

use clap::Args;

use crate::input::{GraphArgs, ReadArgs};
use crate::json::{Exact, write_object};
use crate::output::{Output, TableForm};
use crate::{Failure, Result, summary};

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
        let (graph, tree) = (self.graph.load()?, ReadArgs::for_tree().load(&self.tree)?);
        let flaw = kcut::verify(&graph.graph, &tree.graph).err().map(|flaw| flaw.to_string());
        let rounded_to = graph.graph.rounded_to();
        // A tree that kcut rounded is as right as one can be, but must not pass for exact.
        let not_checked = rounded_to
            .filter(|_| flaw.is_none())
            .and_then(|step| Some((step, kcut::verify_exactly(&graph.graph, &tree.graph).err()?)))
            .map(|(step, flaw)| {
                let step = summary::number(step);
                format!("differences below {step} are not checked; in the given weights, {flaw}")
            });
        let output = Output::default().under(&graph.conditions);
        let written = output.write_result(TableForm::json_or_text(self.json), |out| {
            match (self.json, &flaw) {
                (true, _) => write_object!(out, {
                    valid: flaw.is_none(),
                    flaw: flaw,
                    rounded_to if rounded_to.map(Exact),
                    not_checked if &not_checked,
                }),
                (false, Some(_)) => Ok(()),
                (false, None) => {
                    write!(out, "{} is a Gomory-Hu tree of {}", tree.name, graph.name)?;
                    match &not_checked {
                        Some(reason) => {
                            writeln!(
                                out,
                                " with its weights rounded\n{}",
                                summary::printable(reason)
                            )
                        }
                        None => writeln!(out),
                    }
                }
            }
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
