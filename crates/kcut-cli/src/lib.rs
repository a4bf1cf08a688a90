//! The `kcut` command as a function, so that the Python package can install it too.

mod commands;
mod conditions;
mod console;
mod delivery;
mod failure;
mod input;
mod interrupt;
mod json;
mod output;
mod side_files;
mod source;
mod summary;
mod table;
mod what_if;
mod work;

use std::ffi::OsString;

use clap::Parser;

/// Minimum k-cuts, Gomory-Hu trees and balanced partitions of weighted undirected graphs.
#[derive(Parser)]
#[command(name = "kcut", bin_name = "kcut", version)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,

    /// Use this many threads; the result is the same [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

/// Runs a command line, whose first word is the program, and returns the exit code.
///
/// It takes over the calling thread and the standard streams, so call it once in a process.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = Cli::try_parse_from(arguments)
        .map_err(failure::Failure::Usage)
        .and_then(|Cli { command, threads }| work::with_threads(threads, || command.run()));
    outcome.map_or_else(failure::Failure::report, |()| 0)
}
