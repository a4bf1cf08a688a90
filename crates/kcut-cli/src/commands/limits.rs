//! The flags that say what is asked of the parts.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use kcut::{Objective, Request, SideTables, Weight, WeightError};

use super::places::PlaceArgs;
use crate::choice::{explained, one_of};
use crate::input::GraphArgs;
use crate::side_files::read_if_named;
use crate::sizes::SizeArgs;
use crate::{Failure, Result};

#[derive(Args)]
#[command(next_help_heading = "Limits on the parts")]
pub struct LimitArgs {
    /// How much a part may exceed an even share, as 3% or 0.03
    #[arg(long, value_name = "SHARE", value_parser = imbalance)]
    imbalance: Option<Weight>,

    /// Let no part be larger than this
    ///
    /// Without -k, `partition` makes the fewest parts that it finds to fit
    #[arg(long, value_name = "N")]
    max_size: Option<Weight>,

    /// Let no part be smaller than this
    #[arg(long, value_name = "N")]
    min_size: Option<Weight>,

    #[command(flatten)]
    pub sizes: SizeArgs,

    /// Keep every part connected
    #[arg(long)]
    connected: bool,

    /// Start from the parts in this file, which kcut or METIS wrote
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Give each of these vertices a part of its own
    #[arg(long, value_name = "A,B,C", group = "fixing", allow_hyphen_values = true)]
    terminals: Option<String>,

    /// Give each group in this file a part of its own; a line holds one group
    #[arg(long, value_name = "FILE", group = "fixing")]
    terminals_file: Option<PathBuf>,

    #[command(flatten)]
    places: PlaceArgs,

    /// If no parts are found that meet the limits, give the nearest ones, and say which limits they break
    #[arg(long)]
    pub best_effort: bool,

    /// The same seed gives the same parts
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Args)]
pub struct ObjectiveArg {
    /// What the cost of the parts counts
    #[arg(long, hide_short_help = true, default_value = "cut", value_parser = one_of::<Objective>([
        explained("cut", "The weight of the edges or nets that are cut"),
        explained("connectivity", "Each net's weight, once for each part that it spans after the first").alias("km1"),
        explained("volume", "For each vertex, the number of other parts that it has a neighbour in; not for `cut`").alias("vol"),
    ]))]
    objective: Objective,
}

impl LimitArgs {
    /// The files that an output must not replace.
    pub fn inputs<'a>(&'a self, graph: &'a GraphArgs) -> Vec<&'a Path> {
        let own = [&self.from, &self.terminals_file];
        self.sizes
            .inputs(graph.inputs())
            .into_iter()
            .chain(own.into_iter().flat_map(Option::as_deref))
            .chain(self.places.files())
            .collect()
    }

    /// Adds these flags and the content of their files to a request. The `tables` are those of an input
    /// that messages call `name`, and `k` is the number of parts if that is known.
    pub fn fill(
        &self,
        request: &mut Request,
        tables: SideTables<'_>,
        name: &str,
        k: Option<usize>,
    ) -> Result {
        self.places.fill(request, tables)?;
        let tables = request.machines.as_ref().map_or(tables, |it| tables.on_machines(it));
        request.imbalance = self.imbalance;
        request.max_size = self.max_size;
        request.min_size = self.min_size;
        request.connected = self.connected;
        request.seed = self.seed;
        request.best_effort = self.best_effort;
        request.sizes = self.sizes.read(tables)?;
        request.start =
            read_if_named(tables, &self.from, |tables, file, name| tables.start(file, name, k))?;
        request.terminals = match &self.terminals {
            Some(list) => {
                let vertices = tables.list(list).map_err(|error| error.in_file(name))?;
                Some(vertices.into_iter().map(|vertex| vec![vertex]).collect())
            }
            None => read_if_named(tables, &self.terminals_file, SideTables::groups)?,
        };
        Ok(())
    }
}

impl ObjectiveArg {
    /// A request for this objective, with no limits yet.
    pub fn request(&self, time_limit: Option<Duration>) -> Request {
        let mut request = Request::default();
        request.objective = self.objective;
        request.time_limit = time_limit;
        request
    }
}

/// Why the input called `name` has no cut, with advice. `more_work` is the command's flag for a longer search.
pub fn no_cut(name: &str, error: kcut::Error, more_work: &str) -> Failure {
    let help = match error {
        kcut::Error::NoCutFound { .. } => {
            format!(
                "loosen the limits, try another --seed, search on with {more_work}, or pass --best-effort"
            )
        }
        kcut::Error::PartsMismatch { .. } => "leave out -k".into(),
        _ => return Failure::at(name, error),
    };
    Failure::with_help(Failure::at(name, error), help)
}

fn imbalance(text: &str) -> std::result::Result<Weight, &'static str> {
    Request::parse_imbalance(text).map_err(|cause| match cause {
        WeightError::NoPercentSign => {
            "a bare number of 1 or more could be a percentage, a factor or a share; write a percentage, \
             such as 3% for METIS's 1.03"
        }
        _ => "expected a share such as 3% or 0.03",
    })
}
