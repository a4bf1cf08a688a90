//! The flags that say where single vertices go.

use std::path::{Path, PathBuf};

use clap::Args;
use kcut::{Request, SideTables};

use crate::side_files::{read, read_if_named};
use crate::{Failure, Result, console};

#[derive(Args)]
#[command(next_help_heading = "Limits on the parts")]
pub struct PlaceArgs {
    /// Fix vertices to parts, as hMETIS's .fix does: a line for each, with its part or -1; or
    /// rows of a label and a part, or of a label and several parts to choose from
    #[arg(long, value_name = "FILE", group = "fixing")]
    fix: Option<PathBuf>,

    /// Keep each group in this file in one part; a line holds one group
    #[arg(long, value_name = "FILE")]
    together: Option<PathBuf>,

    /// Let no two of a group in this file share a part; a line holds one group
    #[arg(long, value_name = "FILE")]
    apart: Option<PathBuf>,
}

impl PlaceArgs {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [&self.fix, &self.together, &self.apart].into_iter().flat_map(Option::as_deref)
    }

    /// Adds the content of these files to a request.
    pub fn fill(&self, request: &mut Request, tables: SideTables<'_>) -> Result {
        let tables = request.machines.as_ref().map_or(tables, |it| tables.on_machines(it));
        request.allowed = read_if_named(tables, &self.fix, SideTables::fixed)?;
        request.together = groups(tables, self.together.as_deref())?;
        request.apart = groups(tables, self.apart.as_deref())?;
        Ok(())
    }
}

fn groups(tables: SideTables<'_>, path: Option<&Path>) -> Result<Vec<Vec<usize>>> {
    let Some(path) = path else { return Ok(Vec::new()) };
    let groups = read(tables, path, SideTables::groups)?;
    if groups.is_empty() {
        return Err(Failure::with_help(
            format!("{}: the file names no group", console::name(path)),
            "put the vertices of a group on one line, or leave the flag out",
        ));
    }
    if groups.len() > 1 && groups.iter().all(|group| group.len() == 1) {
        let cause =
            "each vertex stands alone, so this could be one group, or groups that bind nothing";
        return Err(Failure::with_help(
            format!("{}: {cause}", console::name(path)),
            "put the vertices of a group on one line",
        ));
    }
    Ok(groups)
}
