//! Choosing the format of a partition.

use std::io::{self, Write};
use std::path::Path;

use kcut::{Graph, Vertex, VertexOrder};

use crate::prepared::{Prepared, Refusal};
use crate::{graphml, names, table, vtu};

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
    Metis(VertexOrder),
    GraphMl,
    Json,
    Vtu,
}

impl PartsForm {
    /// The form that the file's name suggests. `order` is for the one that has no labels.
    pub fn choose(path: &Path, order: VertexOrder) -> Result<Self, Refusal> {
        names::check_offered(path, &["csv", "tsv", "json", "part", "epart", "graphml", "vtu"])?;
        Ok(Self(match &*names::extension(path) {
            "part" | "epart" => Form::Metis(order),
            "graphml" => Form::GraphMl,
            "json" => Form::Json,
            "vtu" => Form::Vtu,
            other => Form::Table { separator: table::separator(other).unwrap_or(',') },
        }))
    }

    /// Refuses an input whose parts cannot take this form, before any work is spent on finding them.
    pub fn check_input(self, graph: Option<&Graph>) -> Result<(), Refusal> {
        match self.0 {
            Form::GraphMl if graph.is_none() => Err(no_edges()),
            Form::Vtu if graph.and_then(Graph::mesh).is_none() => Err(no_mesh()),
            _ => Ok(()),
        }
    }

    /// Only GraphML and VTU need the graph. If the parts have `names`, all forms but METIS's and VTU use them.
    pub fn prepare<'a>(
        self,
        parts: &'a Parts<'a>,
        names: Option<&'a [String]>,
        graph: Option<&'a Graph>,
    ) -> Result<Prepared<'a>, Refusal> {
        Ok(match self.0 {
            Form::Table { separator } => {
                Prepared::new(None, move |out| table::write_parts(out, parts, names, separator))
            }
            Form::Metis(order) => {
                let lineup =
                    order.line_up(parts.iter().map(|it| it.0)).map_err(Refusal::of_order)?;
                Prepared::new(lineup.note, move |out| {
                    lineup.indices.iter().try_for_each(|&index| writeln!(out, "{}", parts[index].1))
                })
            }
            Form::Json => Prepared::new(None, move |out| write_json(out, parts, names)),
            Form::Vtu => {
                let mesh = graph.and_then(Graph::mesh).ok_or_else(no_mesh)?;
                vtu::prepare(mesh, parts.iter().map(|&(_, part)| part), names)
            }
            Form::GraphMl => graphml::prepare(graph.ok_or_else(no_edges)?, parts, names)?,
        })
    }
}

fn no_edges() -> Refusal {
    Refusal::new(
        "GraphML needs the graph's edges",
        "use .csv, .tsv, .json or .part for the parts of a saved tree or a netlist",
    )
}

fn no_mesh() -> Refusal {
    Refusal::new(
        ".vtu needs the cells and the points of a mesh, as a Gmsh file has them",
        "use .csv, .tsv, .json or .part for the parts of any other input",
    )
}

fn write_json(out: &mut dyn Write, parts: &Parts<'_>, names: Option<&[String]>) -> io::Result<()> {
    let mut labels = vec![Vec::new(); parts.iter().map(|(_, part)| part + 1).max().unwrap_or(0)];
    parts.iter().for_each(|&(vertex, part)| labels[part].push(vertex.label()));
    let mut object = serde_json::json!({ "parts": labels });
    if let Some(names) = names {
        object["names"] = names.into();
    }
    writeln!(out, "{object}")
}
