//! The flags that give the vertices their sizes.

use std::path::{Path, PathBuf};

use clap::Args;
use kcut::{Resource, SideTables};

use crate::Result;
use crate::side_files::read_if_named;

#[derive(Args)]
pub struct SizeArgs {
    /// Rows of a label and its size, or its sizes in several named columns [default: METIS's vertex weights, or 1]
    #[arg(long, value_name = "FILE", conflicts_with = "size_attribute")]
    sizes: Option<PathBuf>,

    /// The node attribute that holds the sizes, such as a MATPOWER bus's Pd; or several: cpu,memory
    #[arg(long, value_name = "NAME")]
    pub size_attribute: Option<String>,
}

impl SizeArgs {
    /// The `others`, and the file of sizes if there is one.
    pub fn inputs<'a>(&'a self, mut others: Vec<&'a Path>) -> Vec<&'a Path> {
        others.extend(self.sizes.as_deref());
        others
    }

    pub fn read(&self, tables: SideTables<'_>) -> Result<Option<Vec<Resource>>> {
        read_if_named(tables, &self.sizes, SideTables::resources)
    }
}
