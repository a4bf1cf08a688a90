//! The input of a command that needs only the tree: a graph, or a tree that was saved.

use std::io;
use std::path::Path;
use std::time::Duration;

use kcut::{CutTree, Graph, Reader, TreeBuilder};

use crate::conditions::Conditions;
use crate::console::{self, is_standard, name};
use crate::input::{Loaded, ReadArgs};
use crate::progress::watched;
use crate::{Failure, Result};

pub struct Source {
    pub name: String,
    pub content: Content,
    pub conditions: Conditions,
}

pub enum Content {
    Graph(Graph),
    Tree(CutTree),
}

impl Source {
    pub fn load(path: &Path, is_tree: bool, options: &ReadArgs) -> Result<Self> {
        if !is_tree {
            let Loaded { graph, name, conditions, .. } = options.load(path)?;
            return Ok(Self { name, content: Content::Graph(graph), conditions });
        }
        options.what_if.refuse("a saved tree")?;
        let name = name(path);
        let tree = match is_standard(path) {
            true => Reader::read_tree(io::stdin().lock()).map_err(|error| error.in_file(&name)),
            false => Reader::read_tree_path(path),
        }?;
        console::note_rounding(&name, tree.rounded_to());
        Ok(Self { name, content: Content::Tree(tree), conditions: Conditions::default() })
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
            "a tree needs a finite cut for every pair; cut, query, links and components take infinite weights, \
             and --default-weight limits the branches that a MATPOWER case leaves unlimited",
        ),
        _ => Failure::at(name, error),
    }
}
