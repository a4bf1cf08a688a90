//! The command `kcut-mpi`. Every rank runs it, and only the first prints.

mod input;
mod output;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser};
use kcut_core::Weight;
use kcut_ffi::effort::become_the_only_worker;
use kcut_parmetis::Team;
use kcut_partition::distributed::{self, Answer, Job, Ranks};
use kcut_partition::metis::Balance;
use kcut_partition::{Preset, Request};

/// Partitions graphs across the ranks of an MPI job. Start it with mpirun.
#[derive(Parser)]
#[command(name = "kcut-mpi", version)]
enum Command {
    /// Split a METIS file into parts of about the same size
    #[command(
        after_help = "Example:\n  mpirun -n 4 kcut-mpi partition mesh.graph -k 64 -o mesh.part.64"
    )]
    Partition(Partition),
}

#[derive(Args)]
struct Partition {
    /// A METIS file that every rank can open
    graph: PathBuf,
    /// The number of parts
    #[arg(short)]
    k: NonZeroUsize,
    /// Write each vertex's part to this file, one on a line
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How much larger than the mean a part may be
    #[arg(long, default_value = "3%", value_parser = Request::parse_imbalance)]
    imbalance: Weight,
    /// How hard to work: fast, default or strong
    #[arg(long, default_value = "default")]
    preset: Preset,
    /// The same seed and number of ranks give the same parts
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The most edges that are gathered on one rank
    #[arg(long, value_name = "EDGES", default_value_t = Job::GATHERED_EDGES)]
    gather: usize,
    /// Give the nearest parts, if none are found that meet the balance
    #[arg(long)]
    best_effort: bool,
}

fn main() -> ExitCode {
    let Some(universe) = mpi::initialize() else { return ExitCode::FAILURE };
    let team = Team(universe.world());
    team.work(|ranks| {
        let is_first = ranks.own() == 0;
        let command = match Command::try_parse() {
            Ok(Command::Partition(command)) => command,
            Err(usage) => {
                let _ = is_first.then(|| usage.print());
                return ExitCode::from(usage.exit_code() as u8);
            }
        };
        let outcome = command.run(&team, ranks);
        let _ = is_first.then(|| match &outcome {
            Ok(summary) => writeln!(io::stdout(), "{summary}"),
            Err(cause) => writeln!(io::stderr(), "error: {cause}"),
        });
        if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    })
}

impl Partition {
    /// Returns the summary.
    fn run(&self, team: &Team, ranks: Ranks<'_>) -> Result<String, String> {
        ranks.agree(become_the_only_worker().map_err(|failure| failure.to_string()))?;
        if let Some(path) = &self.output {
            output::check(ranks, path, &self.graph)?;
        }
        let (k, slice) = (self.k.get(), input::read(ranks, &self.graph, self.k.get())?);
        let tolerances = slice.tolerances(ranks, k, self.imbalance.to_f64());
        let job = Job {
            balance: Balance { nparts: k, tpwgts: None, tolerances },
            preset: self.preset,
            is_frugal: false,
            seed: self.seed,
            move_cost: None,
            gathered_edges: self.gather,
        };
        let answer = distributed::partition(ranks, slice, &job)?;

        let overload = overload(&answer);
        if let Some(overload) = overload.as_ref().filter(|_| !self.best_effort) {
            return Err(format!(
                "no parts were found that meet the balance: {overload}; raise --imbalance, or pass --best-effort"
            ));
        }
        if let Some(path) = &self.output {
            output::write(team, path, &answer.parts)?;
        }
        let mut lines = vec![format!("{k} parts with a cut of weight {}", answer.cut)];
        lines.extend(answer.loads.iter().map(|loads| sizes(loads)));
        lines.extend(overload.map(|it| format!("the balance is not met: {it}")));
        Ok(lines.join("\n"))
    }
}

/// Names the first part that is too large, if there is one.
fn overload(answer: &Answer) -> Option<String> {
    let mut constraints = answer.loads.iter().zip(&answer.capacities);
    constraints.find_map(|(loads, capacities)| {
        let part = (0..loads.len()).find(|&part| loads[part] > capacities[part])?;
        Some(format!("part {part} has size {}, and may have {}", loads[part], capacities[part]))
    })
}

fn sizes(loads: &[i64]) -> String {
    let [largest, smallest] = [loads.iter().max(), loads.iter().min()].map(|it| it.unwrap_or(&0));
    format!("the largest part has size {largest}, and the smallest {smallest}")
}
