//! `kcut draw`

use std::path::PathBuf;

use clap::Args;
use kcut::{Algorithm, Input, TreeBuilder};
use kcut_draw::{MAX_DRAWN, MAX_STEPPED, Picture};

use super::limits::{LimitArgs, ObjectiveArg};
use super::method::MethodArgs;
use crate::console;
use crate::failure::{Failure, Result};
use crate::input::GraphArgs;
use crate::output::OutputArgs;
use crate::source::{build_tree, no_tree};

/// A large graph is drawn as its parts, so it needs some.
const SUMMARY_PARTS: usize = 8;

#[derive(Args)]
pub struct Draw {
    /// Show a cut into this many parts [default: none, or 8 for a graph too large to draw whole]
    #[arg(short)]
    k: Option<usize>,

    /// Show the parts in this file instead, such as what `partition -o` wrote
    #[arg(long, value_name = "FILE", conflicts_with_all = ["k", "steps", "method", "time_limit", "LimitArgs"])]
    parts: Option<PathBuf>,

    /// Show each step of Gomory and Hu's algorithm instead
    #[arg(long, conflicts_with_all = ["k", "method", "time_limit", "LimitArgs"])]
    steps: bool,

    #[command(flatten)]
    method: MethodArgs,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Draw {
    pub fn run(self) -> Result {
        let mut inputs = self.limits.inputs(&self.graph);
        inputs.extend(self.parts.as_deref());
        let output = self.output.open(&inputs)?;
        let render = match &*output.extension() {
            "" | "svg" => Picture::svg,
            "dot" | "gv" => Picture::dot,
            other => {
                return Err(Failure::with_help(
                    format!("pictures are not written as .{other}"),
                    "use .svg or .dot",
                ));
            }
        };
        let loaded = self.graph.load_with_sizes(self.limits.size_attribute.as_deref())?;
        let input = Input::Graph(&loaded.graph);
        let limits = self.limits.load(input, &loaded.name, &self.graph.options)?;
        let (graph, vertices) = (&loaded.graph, loaded.graph.vertex_count());
        let picture = if let Some(path) = &self.parts {
            let (tree, _) = build_tree(TreeBuilder::new(), graph, &loaded.name)?;
            Picture::of_given_parts(graph, &tree, &self.graph.load_clusters(path, graph)?)
        } else if !self.steps {
            let (tree, _) = build_tree(TreeBuilder::new(), graph, &loaded.name)?;
            let request = limits.request(ObjectiveArg::default(), self.method.time_limit);
            let search = self.method.search((input, &loaded.name), request, Algorithm::Auto)?;
            let k = self.k.or(request.implied_k());
            if k.is_none() && request.has_limits() {
                return Err(Failure::usage("limits on the parts need -k"));
            }
            let k = k.or((vertices > MAX_DRAWN).then_some(SUMMARY_PARTS));
            let found = k.map(|k| search.one(k)).transpose()?;
            Picture::of_cut(graph, &tree, found.as_ref().map(|(cut, _)| cut))
        } else if (2..=MAX_STEPPED).contains(&vertices) {
            console::note_rounding(&loaded.name, graph.rounded_to());
            Picture::of_steps(graph).map_err(|error| no_tree(&loaded.name, error))?
        } else {
            let message = format!(
                "{}: --steps draws graphs of 2 to {MAX_STEPPED} vertices, not {vertices}",
                loaded.name
            );
            return Err(Failure::with_help(message, "leave out --steps"));
        };
        output.write(|out| out.write_all(render(&picture).as_bytes()))
    }
}
