//! The `kcut` command as a function, so that the Python package can install it too.

mod choice;
mod commands;
mod conditions;
mod console;
mod delivery;
mod failure;
mod help;
mod input;
mod interrupt;
mod json;
mod output;
mod progress;
mod side_files;
mod sizes;
mod source;
mod spelling;
mod summary;
mod table;
mod what_if;
mod work;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches, Parser};

use self::failure::{Failure, Result};

/// Minimum cuts, Gomory-Hu trees and balanced partitions of graphs
#[derive(Parser)]
#[command(name = "kcut", bin_name = "kcut", version)]
#[command(before_long_help = help::example(&["partition network.csv -k 3"]))]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Use this many threads; the result is the same [default: one for each core]
    #[arg(long, global = true, hide_short_help = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn command() -> clap::Command {
    help::shape(Cli::command())
}

/// Runs a command line, whose first word is the program, and returns the exit code.
///
/// It takes over the calling thread and the standard streams, so call it once in a process.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = command()
        .try_get_matches_from(arguments)
        .and_then(|matches| Cli::from_arg_matches(&matches))
        .map_err(Failure::Usage)
        .and_then(|Cli { command, threads }| work::with_threads(threads, || command.run()));
    outcome.map_or_else(Failure::report, |()| 0)
}
