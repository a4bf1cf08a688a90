//! `kcut query`

mod pairs;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use kcut::{End, Graph, MinCut};

use super::vertex_cut;
use crate::choice::one_of;
use crate::delivery::Delivery;
use crate::input::ReadArgs;
use crate::json::{self, Exact, write_object};
use crate::output::{ResultArgs, TableForm};
use crate::side_files::check_one_standard_input;
use crate::sizes::SizeArgs;
use crate::source::{Content, Source};
use crate::{Failure, Result, summary};

#[derive(Args)]
#[command(mut_group("SizeArgs", |group| group.requires("vertices")))]
#[command(mut_arg("sizes", |flag| flag.hide_short_help(true)))]
#[command(mut_arg("size_attribute", |flag| flag.hide_short_help(true)))]
#[command(override_usage = "kcut query [OPTIONS] <GRAPH|--tree FILE> <S T|--pairs FILE>")]
pub struct Query {
    /// The graph file, unless there is --tree; then two vertices, unless there is --pairs
    #[arg(value_name = "GRAPH S T", allow_negative_numbers = true)]
    words: Vec<OsString>,

    /// Ask a saved tree in place of the graph
    #[arg(long, value_name = "FILE")]
    tree: Option<PathBuf>,

    /// Give the weight for each pair in this file, or - for standard input
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// Where minimum cuts tie, give the one with the smallest side for the first vertex, s, or the second, t [default: t]
    #[arg(long, value_name = "END", conflicts_with_all = ["tree", "pairs"], value_parser = one_of::<End>(["s", "t"]))]
    smallest: Option<End>,

    /// Cut the fewest vertices, or the least total of --sizes
    #[arg(long, conflicts_with_all = ["tree", "pairs", "smallest"])]
    vertices: bool,

    #[command(flatten)]
    sizes: SizeArgs,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    options: ReadArgs,
}

impl Query {
    pub fn run(self) -> Result {
        let mut words = self.words.iter();
        let path = self.tree.as_deref().or_else(|| words.next().map(Path::new));
        let labels: Vec<_> = words.map(|word| word.to_string_lossy().into_owned()).collect();
        let Some(path) = path.filter(|_| labels.len() == if self.pairs.is_some() { 0 } else { 2 })
        else {
            return Err(Failure::usage("give a graph or --tree, and two vertices or --pairs"));
        };
        let mut inputs = self.sizes.inputs(self.options.inputs(path));
        inputs.extend(self.pairs.as_deref());
        check_one_standard_input(&inputs)?;
        let output = self.output.open(&inputs)?;
        if self.vertices {
            let pair = Some([&*labels[0], &*labels[1]]);
            return vertex_cut::run(path, pair, (&self.options, &self.sizes), output);
        }
        let load = || Source::load(path, self.tree.is_some(), &self.options);
        if let Some(pairs) = &self.pairs {
            let form = output.table_form()?;
            return pairs::answer(pairs, load, &self.options, output, form);
        }
        // A name that promises no form gets the summary, and any other the two sides.
        let is_plain = !output.is_json() && output.check_offered(&[]).is_ok();
        let order = self.options.vertex_order();
        let delivery = (!is_plain).then(|| Delivery::choose(&output, order)).transpose()?;
        let source = load()?;
        let output = output.under(&source.conditions);
        let (s, t) = (&labels[0], &labels[1]);
        let end = self.smallest.unwrap_or(End::T);
        let cut = match &source.content {
            Content::Graph(graph) => kcut::min_cut_nearest(graph, s, t, end),
            Content::Tree(tree) => tree.min_cut(s, t),
        };
        let cut = cut.map_err(|error| Failure::at(&source.name, error))?;
        let json = |out: &mut dyn Write| write_json(out, [s, t], &cut, source.graph());
        let summary = |out: &mut dyn Write| write_summary(out, [s, t], &cut, source.graph());
        match delivery {
            Some(delivery) => {
                delivery.deliver(&output, (source.graph(), cut.partition()), json, summary)
            }
            None => output.write_result(TableForm::Text, summary),
        }
    }
}

fn write_json(
    out: &mut dyn Write,
    [s, t]: [&str; 2],
    cut: &MinCut,
    graph: Option<&Graph>,
) -> io::Result<()> {
    write_object!(out, {
        s: s,
        t: t,
        weight: Exact(cut.exact_weight()),
        sides: json::parts(cut.partition()),
        cut_edges: graph.map(|graph| json::cut_edges(graph, cut.partition())),
        rounded_to if cut.rounded_to().map(Exact),
    })
}

fn write_summary(
    out: &mut dyn Write,
    pair: [&str; 2],
    cut: &MinCut,
    graph: Option<&Graph>,
) -> io::Result<()> {
    let [s, t] = pair.map(summary::printable);
    writeln!(
        out,
        "the minimum cut between {s} and {t} weighs {}",
        summary::number(cut.exact_weight())
    )?;
    writeln!(out, "  with {s}, {}", summary::vertex_list(cut.s_side()))?;
    writeln!(out, "  with {t}, {}", summary::vertex_list(cut.t_side()))?;
    graph.map_or(Ok(()), |graph| summary::write_cut_edges(out, cut.partition().cut_edges(graph)))
}
