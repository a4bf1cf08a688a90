//! The flags that give the vertices their sizes.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;
use kcut::{Resource, SideTables};

use crate::console::{self, name};
use crate::{Result, side_files};

#[derive(Args)]
pub struct SizeArgs {
    /// Rows of a label and its size, or its sizes in several named columns [default: METIS's vertex weights, or 1]
    #[arg(long, value_name = "FILE", conflicts_with = "size_attribute")]
    sizes: Option<PathBuf>,

    /// The node attribute that holds the sizes, such as a MATPOWER bus's Pd; or several: cpu,memory
    #[arg(long, value_name = "NAME")]
    pub size_attribute: Option<String>,

    #[arg(skip)]
    content: OnceLock<Vec<u8>>,
}

impl SizeArgs {
    /// The `others`, and the file of sizes if there is one.
    pub fn inputs<'a>(&'a self, mut others: Vec<&'a Path>) -> Vec<&'a Path> {
        others.extend(self.sizes.as_deref());
        others
    }

    /// The labels that the file of sizes has, and the graph does not.
    pub fn new_vertices(&self, tables: SideTables<'_>) -> Result<Vec<String>> {
        let Some(path) = &self.sizes else { return Ok(Vec::new()) };
        let new = tables.new_vertices(self.content(path)?, name(path))?;
        let which = match &new[..] {
            [] => return Ok(new),
            [only] => format!("{only:?} is a new vertex"),
            [first, more @ ..] => format!("{first:?} and {} more are new vertices", more.len()),
        };
        console::note(name(path), format_args!("{which}, with no edge"));
        Ok(new)
    }

    pub fn read(&self, tables: SideTables<'_>) -> Result<Option<Vec<Resource>>> {
        let Some(path) = &self.sizes else { return Ok(None) };
        let (sizes, notes) = tables.resources(self.content(path)?, name(path))?;
        console::notes(name(path), &notes);
        Ok(Some(sizes))
    }

    /// The file is read only once, since it may be a pipe.
    fn content(&self, path: &Path) -> Result<&[u8]> {
        if let Some(content) = self.content.get() {
            return Ok(content);
        }
        let content = side_files::content(path)?;
        Ok(self.content.get_or_init(|| content))
    }
}
