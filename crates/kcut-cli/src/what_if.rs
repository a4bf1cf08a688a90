//! The flags that fail and add links before a command runs.

use std::mem::replace;
use std::path::{Path, PathBuf};

use clap::Args;
use kcut::{Graph, ReadReport, Reader};

use crate::conditions::Conditions;
use crate::console::{self, name};
use crate::side_files::open;
use crate::{Failure, Result};

#[derive(Args, Default)]
#[command(next_help_heading = "What if")]
pub struct WhatIfArgs {
    /// First fail what this file lists: on each row a site, a group, or a link's id or two ends
    #[arg(long, value_name = "FILE")]
    without: Vec<PathBuf>,

    /// Then add the links in this file, which is read as a graph
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
}

impl WhatIfArgs {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.without.iter().chain(&self.with).map(PathBuf::as_path)
    }

    /// Fails if there are changes, since `input` is no graph.
    pub fn refuse(&self, input: &str) -> Result {
        match self.files().next() {
            Some(_) => {
                Err(Failure::usage(&format!("--with and --without change a graph, not {input}")))
            }
            None => Ok(()),
        }
    }

    /// Added links that got the same default weight as the graph's own are counted in its `report`.
    pub fn apply(
        &self,
        reader: &Reader,
        graph: &mut Graph,
        report: &mut ReadReport,
        conditions: &mut Conditions,
    ) -> Result {
        let mut before = None;
        for path in &self.without {
            let (rest, notes) = reader.remove_links(graph, open(path)?, name(path))?;
            console::notes(name(path), &notes);
            before.get_or_insert(replace(graph, rest));
        }
        if let Some(before) = before.take() {
            conditions.state_failures(&before, graph);
        }
        for path in &self.with {
            let (more, added) = reader.add_links(graph, open(path)?, name(path))?;
            console::notes(name(path), &added.notes);
            if report.missing_weights == 0 || report.default_weight == added.default_weight {
                report.missing_weights += added.missing_weights;
                report.default_weight = added.default_weight;
            }
            before.get_or_insert(replace(graph, more));
        }
        if let Some(before) = before {
            conditions.state_added_links(&before, graph);
        }
        Ok(())
    }
}
