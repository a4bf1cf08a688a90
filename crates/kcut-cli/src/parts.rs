//! Where a partition goes, and in which form.

use std::io::{self, Write};

use kcut::{Format, Graph, Partition};

use crate::failure::{Failure, Result};
use crate::output::Output;

#[derive(Clone, Copy)]
pub enum PartsForm {
    /// No file: the summary alone.
    Summary,
    Json,
    Table {
        separator: char,
    },
    /// A line with its part for each vertex.
    Metis,
    GraphMl,
}

impl PartsForm {
    pub fn choose(json: bool, output: &Output) -> Result<Self> {
        let Some(path) = output.path().filter(|_| !output.is_json(json)) else {
            return Ok(if output.is_json(json) { Self::Json } else { Self::Summary });
        };
        let extension = output.extension();
        // METIS itself writes `graph.part.8`.
        let is_numbered_part = extension.parse::<u64>().is_ok()
            && path.with_extension("").extension() == Some("part".as_ref());
        Ok(match output.format() {
            _ if extension == "part" || is_numbered_part => Self::Metis,
            None | Some(Format::EdgeList) => {
                Self::Table { separator: output.separator().unwrap_or(',') }
            }
            Some(Format::GraphMl) => Self::GraphMl,
            Some(other) => {
                let message = format!("parts are not written in the {other} format");
                return Err(Failure::with_help(
                    message,
                    "use .csv, .tsv, .json, .part or .graphml",
                ));
            }
        })
    }

    /// Writes the JSON; or else the file, if there is one, and the summary to standard output.
    pub fn deliver(
        self,
        output: &Output,
        (graph, partition): (Option<&Graph>, &Partition),
        json: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        summary: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        match (self, graph) {
            (Self::Json, _) => return output.write(json),
            (Self::Summary, _) => Ok(()),
            (Self::Table { separator }, _) => {
                output.write(|out| kcut_export::write_parts(out, partition, separator))
            }
            (Self::Metis, _) => output.write(|out| {
                partition.assignments().try_for_each(|(_, part)| writeln!(out, "{part}"))
            }),
            (Self::GraphMl, Some(graph)) => {
                output.export(kcut_export::prepare_graphml(graph, Some(partition))?)
            }
            (Self::GraphMl, None) => Err(Failure::with_help(
                "GraphML needs the graph's edges",
                "give the graph in place of --tree",
            )),
        }?;
        Output::STANDARD.write(summary)
    }
}
