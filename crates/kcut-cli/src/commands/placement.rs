//! The flags that tell the parts apart, and put a price on where a vertex goes.

use std::path::PathBuf;

use clap::Args;
use kcut::{Machines, Request, SideTables, Weight};

use crate::failure::Result;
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

/// The flags, with the content of their file.
pub struct Placement<'a> {
    flags: &'a PlacementArgs,
    pub machines: Option<Machines>,
}

impl PlacementArgs {
    pub fn load(&self, tables: SideTables<'_>) -> Result<Placement<'_>> {
        let machines = read_if_named(tables, &self.machines, SideTables::machines)?;
        Ok(Placement { flags: self, machines })
    }
}

impl Placement<'_> {
    /// The same tables, in which parts may go by the names of the machines.
    pub fn inform<'a>(&'a self, tables: SideTables<'a>) -> SideTables<'a> {
        self.machines.as_ref().map_or(tables, |machines| tables.on_machines(machines))
    }

    pub fn add_to<'a>(&'a self, mut request: Request<'a>) -> Request<'a> {
        request.shares = self.flags.shares.as_deref();
        request.machines = self.machines.as_ref();
        request.hierarchy = self.flags.hierarchy.as_deref();
        request.distances = self.flags.distances.as_deref();
        request.move_cost = self.flags.move_cost;
        request
    }
}
