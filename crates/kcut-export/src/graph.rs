//! Choosing the format of a whole graph.

use std::path::Path;

use kcut::{Format, VertexOrder};

use crate::{
    Network, Prepared, Refusal, dimacs, graphml, matrix_market, metis, names, node_link, table,
};

const EXTENSIONS: [&str; 13] = [
    "csv", "tsv", "graphml", "json", "graph", "metis", "mtx", "mm", "dimacs", "gr", "max", "col",
    "clq",
];

/// A way to write a whole graph.
#[derive(Clone, Copy)]
pub struct GraphForm {
    form: Form,
    order: VertexOrder,
}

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
    /// The form that was asked for, or else the one that the file's name suggests. `order` is for the
    /// formats that have no labels.
    pub fn choose(
        format: Option<Format>,
        path: Option<&Path>,
        order: VertexOrder,
    ) -> Result<Self, Refusal> {
        match (format, path) {
            (None, Some(path)) => names::check_offered(path, &EXTENSIONS)?,
            (Some(_), Some(path)) => names::check_plain(path)?,
            (_, None) => {}
        }
        let extension = path.map(names::extension).unwrap_or_default();
        let form = match format.or_else(|| Format::of_path(path?)) {
            None | Some(Format::EdgeList) => {
                Form::Table { separator: table::separator(&extension).unwrap_or(' ') }
            }
            Some(Format::Dimacs) => Form::Dimacs(dimacs::Problem::of_extension(&extension)),
            Some(Format::Metis) => Form::Metis,
            Some(Format::MatrixMarket) => Form::MatrixMarket,
            Some(Format::GraphMl) => Form::GraphMl,
            Some(Format::NodeLink) => Form::NodeLink,
            Some(other) => {
                return Err(Refusal::new(
                    format!("graphs are not written in the {other} format"),
                    "use edgelist, dimacs, metis, mtx, graphml or json",
                ));
            }
        };
        Ok(Self { form, order })
    }

    /// Checks that the format's own tools will load `graph` with the same weights.
    pub fn prepare(self, graph: &impl Network) -> Result<Prepared<'_>, Refusal> {
        match self.form {
            Form::Table { separator } => Ok(table::prepare_graph(graph, separator)),
            Form::Dimacs(problem) => dimacs::prepare(graph, problem, self.order),
            Form::Metis => metis::prepare(graph, self.order),
            Form::MatrixMarket => matrix_market::prepare(graph, self.order),
            Form::GraphMl => graphml::prepare(graph, &[], None),
            Form::NodeLink => node_link::prepare(graph),
        }
    }
}
