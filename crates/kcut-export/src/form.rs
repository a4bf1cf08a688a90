//! Choosing the format of a whole graph.

use std::io::{self, Write};
use std::path::Path;

use kcut::{Edge, Format};

use crate::{Network, dimacs, graphml, matrix_market, metis, node_link, table};

const WRITTEN: &str = "use edgelist, dimacs, metis, mtx, graphml or json";

/// Extensions whose tools could not load an edge list.
const FOREIGN_EXTENSIONS: [&str; 4] = ["dot", "gv", "parquet", "xls"];

/// Why something is not written.
#[derive(Debug)]
pub struct Refusal {
    /// What is wrong.
    pub cause: String,
    /// What to do instead.
    pub help: &'static str,
}

impl Refusal {
    pub(crate) fn of_weight(edge: Edge<'_>, limit: &str) -> Self {
        let (u, v, weight) = (edge.u, edge.v, edge.weight);
        let mut shown = weight.to_string();
        if shown.len() > 40 {
            shown = format!("{:e}", weight.to_f64());
        }
        Self {
            cause: format!("the edge {u:?} -- {v:?} weighs {shown}, but {limit}"),
            help: "write .csv, which keeps every weight; or rescale the weights, or pass --unweighted",
        }
    }
}

/// Content that is known to be writable.
pub struct Prepared<'a> {
    /// What had to change for the format.
    pub notes: Vec<String>,
    content: Box<Content<'a>>,
}

type Content<'a> = dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a;

impl<'a> Prepared<'a> {
    pub(crate) fn new(
        notes: impl IntoIterator<Item = String>,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()> + 'a,
    ) -> Self {
        Self { notes: notes.into_iter().collect(), content: Box::new(content) }
    }

    /// Writes it.
    pub fn write(self, out: &mut dyn Write) -> io::Result<()> {
        (self.content)(out)
    }
}

/// A way to write a whole graph.
#[derive(Clone, Copy)]
pub struct GraphForm(Form);

#[derive(Clone, Copy)]
enum Form {
    Table { separator: char },
    Dimacs(dimacs::Problem),
    Metis,
    MatrixMarket,
    GraphMl,
    NodeLink,
}

impl GraphForm {
    /// The form that was asked for, or else the one that the file's name suggests.
    pub fn choose(format: Option<Format>, path: Option<&Path>) -> Result<Self, Refusal> {
        let extension = path.and_then(Path::extension).unwrap_or_default();
        let extension = extension.to_string_lossy().to_lowercase();
        let refusal = |name: &str| Refusal {
            cause: format!("graphs are not written in the {name} format"),
            help: WRITTEN,
        };
        Ok(Self(match format.or_else(|| Format::of_path(path?)) {
            None if FOREIGN_EXTENSIONS.contains(&&*extension) => return Err(refusal(&extension)),
            None | Some(Format::EdgeList) => {
                Form::Table { separator: table::separator(&extension).unwrap_or(' ') }
            }
            Some(Format::Dimacs) => Form::Dimacs(dimacs::Problem::of_extension(&extension)),
            Some(Format::Metis) => Form::Metis,
            Some(Format::MatrixMarket) => Form::MatrixMarket,
            Some(Format::GraphMl) => Form::GraphMl,
            Some(Format::NodeLink) => Form::NodeLink,
            Some(other) => return Err(refusal(other.name())),
        }))
    }

    /// Checks that the format's own tools will load `graph` with the same weights.
    pub fn prepare(self, graph: &impl Network) -> Result<Prepared<'_>, Refusal> {
        match self.0 {
            Form::Table { separator } => {
                Ok(Prepared::new(None, move |out| table::write_graph(out, graph, separator)))
            }
            Form::Dimacs(problem) => dimacs::prepare(graph, problem),
            Form::Metis => metis::prepare(graph),
            Form::MatrixMarket => matrix_market::prepare(graph),
            Form::GraphMl => graphml::prepare(graph, None),
            Form::NodeLink => node_link::prepare(graph),
        }
    }
}
