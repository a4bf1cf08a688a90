//! The subcommands, one to a file.

mod communities;
mod completions;
mod components;
mod convert;
mod cut;
mod draw;
mod enumerate;
mod evaluate;
mod failures;
mod generate;
mod info;
mod limits;
mod links;
mod man;
mod method;
mod outcome;
mod partition;
mod placement;
mod places;
mod query;
mod range;
mod report;
mod subject;
mod tree;
mod verify;
mod vertex_cut;

use clap::Subcommand;

use crate::Result;
use crate::help::example;

#[derive(Subcommand)]
pub enum Command {
    /// Find a minimum cut into k parts of any size
    #[command(before_help = example(&["cut network.csv -k 3"]))]
    Cut(cut::Cut),
    /// Divide a graph, a mesh or a netlist into k balanced parts
    #[command(before_help = example(&["partition network.csv -k 3 -o parts.csv"]))]
    Partition(partition::Partition),
    /// Score any tool's partition: its cut, volume and balance
    #[command(before_help = example(&["partition network.csv -k 3 -o parts.csv", "evaluate network.csv parts.csv"]))]
    Evaluate(evaluate::Evaluate),
    /// Build the Gomory-Hu tree: a minimum cut for every pair
    #[command(before_help = example(&["tree network.csv -o network.tree"]))]
    Tree(tree::Tree),
    /// Find the minimum cut between two vertices, or many pairs
    #[command(before_help = example(&["query network.csv Lisbon Berlin"]))]
    Query(query::Query),
    /// Rank sites, links and ducts by what their failure strands
    #[command(before_help = example(&["failures network.csv --up-to 2"]))]
    Failures(failures::Failures),
    /// Rank the links by what is left if each alone fails
    #[command(before_help = example(&["links network.csv -o links.csv"]))]
    Links(links::Links),
    /// List every minimum cut, or every cut up to some weight
    #[command(before_help = example(&["enumerate network.csv --minimal --max-weight 20"]))]
    Enumerate(enumerate::Enumerate),
    /// Find the groups of vertices that no light cut splits
    #[command(before_help = example(&["components network.csv --min-connectivity 20"]))]
    Components(components::Components),
    /// Find communities that have no light cut inside
    #[command(before_help = example(&["communities messages.csv --min-connectivity 10"]))]
    Communities(communities::Communities),
    /// Prove that a tree is a Gomory-Hu tree of a graph
    #[command(before_help = example(&["tree network.csv -o network.tree", "verify network.csv network.tree"]))]
    Verify(verify::Verify),
    /// Draw a graph, its cut and its tree, as SVG or DOT
    #[command(before_help = example(&["draw network.csv -k 3 -o network.svg"]))]
    Draw(draw::Draw),
    /// Write one HTML page about failures, weak links and a cut
    #[command(before_help = example(&["report network.csv -o network.html"]))]
    Report(report::Report),
    /// Show a graph's size, and how its file was read
    #[command(before_help = example(&["info network.csv"]))]
    Info(info::Info),
    /// Write a graph in another format
    #[command(before_help = example(&["convert network.csv -o network.graphml"]))]
    Convert(convert::Convert),
    /// Write a seeded random graph
    #[command(subcommand, before_help = example(&["generate gnm -n 100 -m 400 -o random.csv"]))]
    Generate(generate::Generate),
    /// Print a shell's completion script
    #[command(before_help = example(&["completions bash"]))]
    Completions(completions::Completions),
    /// Print the manual page, for `man -l -`
    #[command(before_help = example(&["man"]))]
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
            Self::Failures(command) => command.run(),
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
