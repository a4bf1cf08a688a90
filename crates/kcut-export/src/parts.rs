//! Choosing the format of a partition.

use std::io::{self, Write};
use std::path::Path;

use kcut::{Format, Graph, Vertex};

use crate::prepared::{Prepared, Refusal};
use crate::{file, graphml, table};

/// Every vertex with the number of its part, in order of index.
pub type Parts<'a> = Vec<(Vertex<'a>, usize)>;

/// A way to write a partition.
#[derive(Clone, Copy)]
pub struct PartsForm(Form);

#[derive(Clone, Copy)]
enum Form {
    Table {
        separator: char,
    },
    /// A line with its part for each vertex.
    Metis,
    GraphMl,
    Json,
}

impl PartsForm {
    /// The form that the file's name suggests.
    pub fn choose(path: &Path) -> Result<Self, Refusal> {
        file::check_plain(path)?;
        let extension = file::extension(path);
        // METIS itself writes `graph.part.8`.
        let is_numbered_part = extension.parse::<u64>().is_ok()
            && path.with_extension("").extension() == Some("part".as_ref());
        Ok(Self(match Format::of_path(path) {
            _ if extension == "part" || is_numbered_part => Form::Metis,
            None | Some(Format::EdgeList) => {
                Form::Table { separator: table::separator(&extension).unwrap_or(',') }
            }
            Some(Format::GraphMl) => Form::GraphMl,
            Some(Format::NodeLink) => Form::Json,
            Some(other) => {
                return Err(Refusal {
                    cause: format!("parts are not written in the {other} format"),
                    help: "use .csv, .tsv, .json, .part or .graphml",
                });
            }
        }))
    }

    /// Only GraphML needs the graph.
    pub fn prepare<'a>(
        self,
        parts: &'a Parts<'a>,
        graph: Option<&'a Graph>,
    ) -> Result<Prepared<'a>, Refusal> {
        Ok(match (self.0, graph) {
            (Form::Table { separator }, _) => {
                Prepared::new(None, move |out| table::write_parts(out, parts, separator))
            }
            (Form::Metis, _) => Prepared::new(None, move |out| {
                parts.iter().try_for_each(|(_, part)| writeln!(out, "{part}"))
            }),
            (Form::Json, _) => Prepared::new(None, move |out| write_json(out, parts)),
            (Form::GraphMl, Some(graph)) => graphml::prepare(graph, parts)?,
            (Form::GraphMl, None) => {
                return Err(Refusal {
                    cause: "GraphML needs the graph's edges".into(),
                    help: "use .csv, .tsv, .json or .part for the parts of a saved tree or a netlist",
                });
            }
        })
    }
}

fn write_json(out: &mut dyn Write, parts: &Parts<'_>) -> io::Result<()> {
    let mut labels = vec![Vec::new(); parts.iter().map(|(_, part)| part + 1).max().unwrap_or(0)];
    parts.iter().for_each(|&(vertex, part)| labels[part].push(vertex.label()));
    writeln!(out, "{}", serde_json::json!({ "parts": labels }))
}
