//! The input of a command that needs only the tree: a graph, or a tree that was saved.

use std::io;
use std::path::Path;
use std::time::Duration;

use kcut::{CutTree, Graph, TreeBuilder};

use crate::console::{self, is_standard, name};
use crate::failure::{Failure, Result};
use crate::input::ReadArgs;
use crate::work::watched;

pub struct Source {
    pub name: String,
    pub content: Content,
}

pub enum Content {
    Graph(Graph),
    Tree(CutTree),
}

impl Source {
    pub fn load(path: &Path, is_tree: bool, options: &ReadArgs) -> Result<Self> {
        let name = name(path);
        let content = match (is_tree, is_standard(path)) {
            (false, _) => Content::Graph(options.load(path)?.graph),
            (true, false) => Content::Tree(CutTree::read_path(path)?),
            (true, true) => Content::Tree(
                CutTree::read(io::stdin().lock()).map_err(|error| error.in_file(&name))?,
            ),
        };
        if let Content::Tree(tree) = &content {
            console::note_rounding(&name, tree.rounded_to());
        }
        Ok(Self { name, content })
    }

    pub fn graph(&self) -> Option<&Graph> {
        match &self.content {
            Content::Graph(graph) => Some(graph),
            Content::Tree(_) => None,
        }
    }
}

/// Builds the whole tree of the graph in the file `name`, and says if that rounds the weights.
pub fn build_tree(
    builder: TreeBuilder<'_>,
    graph: &Graph,
    name: &str,
) -> Result<(CutTree, Duration)> {
    let (tree, time) = watched(|callback| builder.on_progress(callback).build(graph));
    let tree = tree.map_err(|error| no_tree(name, error))?;
    console::note_rounding(name, tree.rounded_to());
    Ok((tree, time))
}

/// Why a command that needs the whole tree has none.
pub fn no_tree(name: &str, error: kcut::Error) -> Failure {
    match error {
        kcut::Error::Inseparable { .. } => Failure::with_help(
            format_args!("{name}: {error}"),
            "a tree needs a finite cut for every pair; cut, query and components take infinite weights",
        ),
        _ => Failure::at(name, error),
    }
}
