//! The flags that say what is asked of the parts.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use kcut::{Input, Objective, Request, Resource, SideTables, Weight, WeightError};

use crate::failure::{Failure, Result};
use crate::input::{GraphArgs, ReadArgs};
use crate::side_files::read_if_named;

#[derive(Args)]
#[command(next_help_heading = "Limits on the parts")]
pub struct LimitArgs {
    /// Let no part be more than this much larger than an even share: 3% or 0.03
    #[arg(long, value_name = "SHARE", value_parser = imbalance)]
    imbalance: Option<Weight>,

    /// Let no part be larger than this
    #[arg(long, value_name = "N")]
    max_size: Option<Weight>,

    /// Let no part be smaller than this
    #[arg(long, value_name = "N")]
    min_size: Option<Weight>,

    /// Rows of a label and its size [default: METIS's vertex weights, or 1]
    #[arg(long, value_name = "FILE", conflicts_with = "size_attribute")]
    sizes: Option<PathBuf>,

    /// The node attribute that holds the sizes
    #[arg(long, value_name = "NAME")]
    pub size_attribute: Option<String>,

    /// Keep every part connected
    #[arg(long)]
    connected: bool,

    /// Start from the parts in this file, which kcut or METIS wrote
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Give each of these vertices a part of its own
    #[arg(long, value_name = "A,B,C", group = "fixing", allow_hyphen_values = true)]
    terminals: Option<String>,

    /// The same for groups of vertices, one to a line
    #[arg(long, value_name = "FILE", group = "fixing")]
    terminals_file: Option<PathBuf>,

    /// Fix vertices to parts, as hMETIS's .fix does: a line for each, with its part or -1; or
    /// rows of a label and a part
    #[arg(long, value_name = "FILE", group = "fixing")]
    fix: Option<PathBuf>,

    /// If no parts are found that meet the limits, give those that came nearest, marked as such
    #[arg(long)]
    pub best_effort: bool,

    /// The same seed gives the same parts
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum ObjectiveArg {
    /// The weight of the edges or nets that are cut
    #[default]
    Cut,
    /// Each net's weight, once for each part that it spans after the first
    #[value(alias = "km1")]
    Connectivity,
    /// For each vertex, the number of other parts that it has a neighbour in; not for `cut`
    #[value(alias = "vol")]
    Volume,
}

impl From<ObjectiveArg> for Objective {
    fn from(objective: ObjectiveArg) -> Self {
        match objective {
            ObjectiveArg::Cut => Self::CutNets,
            ObjectiveArg::Connectivity => Self::Connectivity,
            ObjectiveArg::Volume => Self::Volume,
        }
    }
}

/// The flags, with the content of their files.
pub struct Limits<'a> {
    flags: &'a LimitArgs,
    sizes: Option<Vec<Weight>>,
    resources: Option<Vec<Resource>>,
    start: Option<Vec<usize>>,
    fixed: Option<Vec<Option<usize>>>,
    terminals: Option<Vec<Vec<usize>>>,
}

impl LimitArgs {
    /// The files that an output must not replace.
    pub fn inputs<'a>(&'a self, graph: &'a GraphArgs) -> Vec<&'a Path> {
        let own = [&self.sizes, &self.from, &self.terminals_file, &self.fix];
        graph.inputs().into_iter().chain(own.into_iter().flat_map(Option::as_deref)).collect()
    }

    /// Reads the files that go with the input of a k-cut, which messages call `name`.
    pub fn load(&self, input: Input<'_>, name: &str, options: &ReadArgs) -> Result<Limits<'_>> {
        let tables = options.side_tables(input);
        let sizes = read_if_named(tables, &self.sizes, SideTables::sizes)?;
        let start = read_if_named(tables, &self.from, SideTables::parts)?;
        Ok(Limits { sizes, start, ..self.load_fixed(tables, name)? })
    }

    /// The same for a partition, whose vertices may have several sizes, and whose `k` parts may differ.
    pub fn load_for_partition(
        &self,
        tables: SideTables<'_>,
        name: &str,
        k: Option<usize>,
    ) -> Result<Limits<'_>> {
        let resources = read_if_named(tables, &self.sizes, SideTables::resources)?;
        let start =
            read_if_named(tables, &self.from, |tables, file, name| tables.start(file, name, k))?;
        Ok(Limits { resources, start, ..self.load_fixed(tables, name)? })
    }

    fn load_fixed(&self, tables: SideTables<'_>, name: &str) -> Result<Limits<'_>> {
        let terminals = match &self.terminals {
            Some(list) => {
                let vertices = tables.list(list).map_err(|error| error.in_file(name))?;
                Some(vertices.into_iter().map(|vertex| vec![vertex]).collect())
            }
            None => read_if_named(tables, &self.terminals_file, SideTables::groups)?,
        };
        Ok(Limits {
            flags: self,
            sizes: None,
            resources: None,
            start: None,
            fixed: read_if_named(tables, &self.fix, SideTables::fixed)?,
            terminals,
        })
    }
}

impl Limits<'_> {
    pub fn request(&self, objective: ObjectiveArg, time_limit: Option<Duration>) -> Request<'_> {
        let mut request = Request::default();
        request.imbalance = self.flags.imbalance;
        request.max_size = self.flags.max_size;
        request.min_size = self.flags.min_size;
        request.sizes = self.sizes.as_deref();
        request.resources = self.resources.as_deref();
        request.connected = self.flags.connected;
        request.fixed = self.fixed.as_deref();
        request.terminals = self.terminals.as_deref();
        request.start = self.start.as_deref();
        request.objective = objective.into();
        request.seed = self.flags.seed;
        request.time_limit = time_limit;
        request.best_effort = self.flags.best_effort;
        request.explain_failure = true;
        request
    }
}

/// Why the input called `name` has no cut into `k` parts, with advice. `more_work` is the command's
/// flag for a longer search.
pub fn no_cut(
    name: &str,
    error: kcut::Error,
    (request, k): (&Request<'_>, usize),
    more_work: &str,
) -> Failure {
    let help = match error {
        kcut::Error::NoCutFound | kcut::Error::LimitsMissed(_) => {
            format!(
                "loosen the limits, try another --seed, search on with {more_work}, or pass --best-effort"
            )
        }
        kcut::Error::InvalidArgument(_) if request.implied_k() > Some(k) => "leave out -k".into(),
        _ => return Failure::at(name, error),
    };
    Failure::with_help(format_args!("{name}: {error}"), help)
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
