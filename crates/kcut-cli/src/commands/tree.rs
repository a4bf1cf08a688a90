//! `kcut tree`

use std::io::{self, Write};

use clap::Args;
use kcut::{CutTree, Format, TreeBuilder};

use crate::Result;
use crate::input::GraphArgs;
use crate::json::{self, Exact, write_object};
use crate::output::{ResultArgs, TableForm};
use crate::source::build_tree;
use crate::work::TreeArgs;
use kcut_export::GraphForm;

#[derive(Args)]
pub struct Tree {
    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    tree: TreeArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Tree {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.graph.inputs())?;
        let is_json = output.is_json();
        let is_saved_tree =
            output.format() == Some(Format::Tree) || output.check_offered(&["tsv"]).is_ok();
        let order = self.graph.options.vertex_order();
        let form = (!is_json && !is_saved_tree)
            .then(|| GraphForm::choose(None, output.path(), order))
            .transpose()?;
        let loaded = self.graph.load()?;
        let output = output.under(&loaded.conditions);
        let builder = TreeBuilder::new().algorithm(self.tree.algorithm);
        let (tree, time) = build_tree(builder, &loaded.graph, &loaded.name)?;
        self.tree.print_stats(loaded.time, time, tree.stats());
        match form {
            Some(form) => output.export(form.prepare(&tree)?),
            None if is_json => output.write_result(TableForm::Json, |out| write_json(out, &tree)),
            None => output.write(|out| tree.write(out)),
        }
    }
}

fn write_json(out: &mut dyn Write, tree: &CutTree) -> io::Result<()> {
    write_object!(out, {
        vertices: json::labels(tree.vertices()),
        edges: json::edges(tree.edges()),
        total_weight: Exact(tree.total_weight()),
        rounded_to if tree.rounded_to().map(Exact),
    })
}
