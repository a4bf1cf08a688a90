//! The flags that tell the parts apart, and put a price on where a vertex goes.

use std::path::PathBuf;

use clap::Args;
use kcut::{Request, SideTables, Weight};

use crate::Result;
use crate::side_files::read_if_named;

#[derive(Args)]
#[command(next_help_heading = "Machines")]
pub struct PlacementArgs {
    /// Make unequal parts, with these shares of the total size
    #[arg(long, value_name = "8,4,2", value_delimiter = ',')]
    shares: Option<Vec<Weight>>,

    /// Rows of a machine's name and its capacity, or one capacity for each column of --sizes
    #[arg(long, value_name = "FILE")]
    pub machines: Option<PathBuf>,

    /// How many parts make a group, how many groups make a larger one, and so on
    #[arg(long, value_name = "4:4:3", value_delimiter = ':', requires = "distances")]
    hierarchy: Option<Vec<usize>>,

    /// What a cut edge costs for each unit of weight, by the lowest level that holds both its ends
    #[arg(long, value_name = "1:10:100", value_delimiter = ':', requires = "hierarchy")]
    distances: Option<Vec<Weight>>,

    /// What it costs to move one vertex away from its part in --from
    #[arg(long, value_name = "COST", requires = "from")]
    move_cost: Option<Weight>,
}

impl PlacementArgs {
    /// Adds these flags and the content of their file to a request.
    pub fn fill(&self, request: &mut Request, tables: SideTables<'_>) -> Result {
        request.shares = self.shares.clone();
        request.machines = read_if_named(tables, &self.machines, SideTables::machines)?;
        request.hierarchy = self.hierarchy.clone();
        request.distances = self.distances.clone();
        request.move_cost = self.move_cost;
        Ok(())
    }
}
