//! Where a partition goes: into JSON, into a file of parts, or only into the summary.

use std::io::{self, Write};

use kcut::{Graph, Partition, VertexOrder};
use kcut_export::{Parts, PartsForm};

use crate::Result;
use crate::output::{Output, TableForm};

#[derive(Clone, Copy)]
pub enum Delivery {
    Summary,
    /// The command's whole result, and no summary.
    Json,
    File(PartsForm),
}

impl Delivery {
    pub fn choose(output: &Output, order: VertexOrder) -> Result<Self> {
        Ok(match output.path() {
            _ if output.is_json() => Self::Json,
            Some(path) => Self::File(PartsForm::choose(path, order)?),
            None => Self::Summary,
        })
    }

    /// Fails now if the parts of this input could not be written once they are found.
    pub fn check_input(self, graph: Option<&Graph>) -> Result {
        match self {
            Self::File(form) => Ok(form.check_input(graph)?),
            Self::Summary | Self::Json => Ok(()),
        }
    }

    /// Writes the JSON; or else the file, if there is one, and the summary to standard output.
    pub fn deliver(
        self,
        output: &Output,
        (graph, partition): (Option<&Graph>, &Partition),
        json: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        summary: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        match self {
            Self::Json => return output.write_result(TableForm::Json, json),
            Self::File(form) => {
                let parts: Parts<'_> = partition.assignments().collect();
                output.export(form.prepare(&parts, partition.part_names(), graph)?)?;
            }
            Self::Summary => {}
        }
        output.standard().write_result(TableForm::Text, summary)
    }
}
