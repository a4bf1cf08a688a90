//! `kcut report`

use clap::Args;
use kcut::TreeBuilder;

use super::limits::LimitArgs;
use super::method::MethodArgs;
use crate::failure::Result;
use crate::input::GraphArgs;
use crate::output::OutputArgs;
use crate::source::build_tree;
use crate::work::watched;

#[derive(Args)]
pub struct Report {
    /// The number of parts
    #[arg(short)]
    k: usize,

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
        let output = self.output.open(&self.limits.inputs(&self.graph.path))?;
        let loaded = self.graph.load_with_sizes(self.limits.size_attribute.as_deref())?;
        let limits = self.limits.load(&loaded)?;
        let (tree, _) = build_tree(TreeBuilder::new(), &loaded.graph, &loaded.name)?;
        let (graph, solver) = (&loaded.graph, self.method.solver()?);
        let cut =
            watched(|callback| limits.solve(solver.on_progress(callback), &loaded, self.k)).0?;
        let name = self.graph.path.file_name().unwrap_or_default().to_string_lossy();
        let is_free = !self.limits.constrains() && limits.terminals.is_none();
        let page = kcut_draw::report(&name, graph, &tree, &cut, is_free)?;
        output.write(|out| out.write_all(page.as_bytes()))
    }
}
