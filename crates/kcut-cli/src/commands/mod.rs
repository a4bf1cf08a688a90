//! The subcommands, one to a file.

mod communities;
mod completions;
mod components;
mod convert;
mod cut;
mod draw;
mod enumerate;
mod evaluate;
mod generate;
mod info;
mod limits;
mod links;
mod man;
mod method;
mod outcome;
mod partition;
mod placement;
mod query;
mod range;
mod report;
mod subject;
mod tree;
mod verify;

use clap::Subcommand;

use crate::failure::Result;

#[derive(Subcommand)]
pub enum Command {
    /// Find a minimum k-cut: k parts of any size, with as little weight between them as possible
    Cut(cut::Cut),
    /// Divide a graph or a netlist into k parts of about the same size, with a light cut
    Partition(partition::Partition),
    /// Score any tool's partition: its cut, volume and balance, and each part
    Evaluate(evaluate::Evaluate),
    /// Build the Gomory-Hu tree, which holds a minimum cut for every pair of vertices
    Tree(tree::Tree),
    /// Find the minimum cut between two vertices, or its weight for many pairs
    Query(query::Query),
    /// Rank the links by what is left between their ends if each alone fails
    Links(links::Links),
    /// List every minimum cut, or every cut up to some weight
    Enumerate(enumerate::Enumerate),
    /// Find the groups of vertices that no light cut splits
    Components(components::Components),
    /// Find communities: well-connected ones, or by cut clustering
    Communities(communities::Communities),
    /// Prove that a tree is a Gomory-Hu tree of a graph
    Verify(verify::Verify),
    /// Draw a graph, its cut and its tree, as SVG or DOT
    Draw(draw::Draw),
    /// Write one HTML page about the weakest links and a cut
    Report(report::Report),
    /// Show a graph's size, and how its file was read
    Info(info::Info),
    /// Write a graph in another format
    Convert(convert::Convert),
    /// Write a seeded random graph
    #[command(subcommand)]
    Generate(generate::Generate),
    /// Print a shell's completion script
    Completions(completions::Completions),
    /// Print the manual page, for `man -l -`
    Man(man::ManPage),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Cut(command) => command.run(),
            Self::Partition(command) => command.run(),
            Self::Evaluate(command) => command.run(),
            Self::Tree(command) => command.run(),
            Self::Query(command) => command.run(),
            Self::Links(command) => command.run(),
            Self::Enumerate(command) => command.run(),
            Self::Components(command) => command.run(),
            Self::Communities(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Draw(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
