//! Choosing the format of a whole graph.

use std::path::Path;

use kcut::Format;

use crate::{
    Network, Prepared, Refusal, dimacs, file, graphml, matrix_market, metis, node_link, table,
};

const WRITTEN: &str = "use edgelist, dimacs, metis, mtx, graphml or json";

/// Extensions whose tools could not load an edge list.
const FOREIGN_EXTENSIONS: [&str; 4] = ["dot", "gv", "parquet", "xls"];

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
        path.map(file::check_plain).transpose()?;
        let extension = path.map(file::extension).unwrap_or_default();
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
            Form::GraphMl => graphml::prepare(graph, &[]),
            Form::NodeLink => node_link::prepare(graph),
        }
    }
}
