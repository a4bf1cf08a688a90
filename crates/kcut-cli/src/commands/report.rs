//! `kcut report`

use std::path::PathBuf;

use clap::Args;
use kcut::{Algorithm, Input, TreeBuilder};
use kcut_draw::Subject;

use super::limits::{LimitArgs, ObjectiveArg};
use super::method::MethodArgs;
use crate::caveat::Caveat;
use crate::failure::Result;
use crate::input::GraphArgs;
use crate::output::OutputArgs;
use crate::source::build_tree;

#[derive(Args)]
pub struct Report {
    /// The number of parts [default: 2, or as many as the terminals]
    #[arg(short)]
    k: Option<usize>,

    /// Show the parts in this file instead, such as what `partition -o` wrote
    #[arg(long, value_name = "FILE", conflicts_with_all = ["k", "method", "time_limit", "LimitArgs"])]
    parts: Option<PathBuf>,

    #[command(flatten)]
    method: MethodArgs,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Report {
    pub fn run(self) -> Result {
        let mut inputs = self.limits.inputs(&self.graph);
        inputs.extend(self.parts.as_deref());
        let output = self.output.open(&inputs)?;
        output.check_offered(&["html", "htm"])?;
        let loaded = self.graph.load_with_sizes(self.limits.size_attribute.as_deref())?;
        let input = Input::Graph(&loaded.graph);
        let limits = self.limits.load(input, &loaded.name, &self.graph.options)?;
        let (tree, _) = build_tree(TreeBuilder::new(), &loaded.graph, &loaded.name)?;
        let subject = match &self.parts {
            Some(path) => Subject::Parts(self.graph.load_clusters(path, &loaded.graph)?),
            None => {
                let request = limits.request(ObjectiveArg::default(), self.method.time_limit);
                let search = self.method.search((input, &loaded.name), request, Algorithm::Auto)?;
                let (cut, _) = search.one(self.k.or(request.implied_k()).unwrap_or(2))?;
                let is_free = !request.has_limits() && request.terminals.is_none();
                Subject::Cut { cut: Box::new(cut), is_free }
            }
        };
        let name = self.graph.path.file_name().unwrap_or_default().to_string_lossy();
        let caveat = loaded.caveat().map(Caveat::sentence);
        let page = kcut_draw::report(&name, caveat.as_deref(), &loaded.graph, &tree, &subject)?;
        output.write(|out| out.write_all(page.as_bytes()))
    }
}
