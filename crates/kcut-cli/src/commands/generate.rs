//! `kcut generate`

use std::ops::RangeInclusive;

use clap::{Args, Subcommand};
use kcut::{Format, VertexOrder, generate};

use super::range;
use crate::Result;
use crate::help::example;
use crate::output::OutputArgs;
use kcut_export::GraphForm;

#[derive(Subcommand)]
pub enum Generate {
    /// G(n,m): m distinct edges, chosen uniformly
    #[command(before_help = example(&["generate gnm -n 100 -m 400 -o random.csv"]))]
    Gnm {
        /// The number of edges
        #[arg(short = 'm', long, value_name = "M")]
        edges: usize,

        #[command(flatten)]
        common: Common,
    },
    /// Erdős–Rényi G(n,p): each pair is an edge with probability p
    #[command(before_help = example(&["generate gnp -n 100 -p 0.05 -o random.csv"]))]
    Gnp {
        /// The probability of each edge
        #[arg(short, long, value_name = "P")]
        probability: f64,

        #[command(flatten)]
        common: Common,
    },
}

#[derive(Args)]
pub struct Common {
    /// The number of vertices, which are labelled from 1
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    vertices: u32,

    /// The range of the whole weights, both ends included
    #[arg(short, long, value_name = "LOW..HIGH", default_value = "1..100", value_parser = |text: &str| range::parse::<u64>(text).map(|it| it.0))]
    weights: RangeInclusive<u64>,

    /// The same seed gives the same graph
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// edgelist, dimacs, metis, mtx, graphml or json [default: by the output's extension, or edgelist]
    #[arg(long)]
    format: Option<Format>,

    #[command(flatten)]
    output: OutputArgs,
}

impl Generate {
    pub fn run(self) -> Result {
        let (Self::Gnm { common, .. } | Self::Gnp { common, .. }) = &self;
        let output = common.output.open(&[])?;
        let form = GraphForm::choose(common.format, output.path(), VertexOrder::Auto)?;
        let (n, weights, seed) = (common.vertices as usize, common.weights.clone(), common.seed);
        let graph = match self {
            Self::Gnm { edges, .. } => generate::gnm(n, edges, weights, seed),
            Self::Gnp { probability, .. } => generate::gnp(n, probability, weights, seed),
        }?;
        output.export(form.prepare(&graph)?)
    }
}
