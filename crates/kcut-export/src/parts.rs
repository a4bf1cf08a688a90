//! Choosing the format of a partition.

use std::io::{self, Write};
use std::path::Path;

use kcut::{Graph, Mesh, Vertex, VertexOrder};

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
    /// A line with its part for each node of a mesh.
    MetisNodes,
    GraphMl,
    Json,
    Vtu,
}

impl PartsForm {
    /// The form of mpmetis's `.npart`.
    pub const OF_NODES: Self = Self(Form::MetisNodes);

    /// The form that the file's name suggests. `order` is for the one that has no labels.
    pub fn choose(path: &Path, order: VertexOrder) -> Result<Self, Refusal> {
        names::check_offered(
            path,
            &["csv", "tsv", "json", "part", "epart", "npart", "graphml", "vtu"],
        )?;
        Ok(Self(match &*names::extension(path) {
            "part" | "epart" => Form::Metis(order),
            "npart" => Form::MetisNodes,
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
            Form::MetisNodes => cells_of(graph).map(drop),
            _ => Ok(()),
        }
    }

    /// Only GraphML and the forms for meshes need the graph. If the parts have `names`, all forms but METIS's and VTU use them.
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
            Form::MetisNodes => {
                let (mesh, of_cells) =
                    (cells_of(graph)?, Vec::from_iter(parts.iter().map(|it| it.1 as u32)));
                let mut of_nodes = mesh.node_parts(&of_cells).map_err(|_| no_cells())?;
                if !mesh.points_by_tag.is_empty() {
                    of_nodes = mesh.points_by_tag.iter().map(|&it| of_nodes[it as usize]).collect();
                }
                Prepared::new(None, move |out| {
                    of_nodes.iter().try_for_each(|it| writeln!(out, "{it}"))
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

fn cells_of(graph: Option<&Graph>) -> Result<&Mesh, Refusal> {
    graph.and_then(|it| it.vertices.mesh.as_deref()).ok_or_else(no_cells)
}

fn no_cells() -> Refusal {
    Refusal::new(
        ".npart needs a mesh, most of whose numbers for nodes are in use",
        "use .csv, .tsv, .json or .part for the parts of any other input",
    )
}

fn no_mesh() -> Refusal {
    Refusal::new(
        ".vtu needs the cells, the shapes and the points of a mesh, as a Gmsh file has them",
        "use .csv, .tsv, .json or .part for the parts of any other input",
    )
}

fn write_json(out: &mut dyn Write, parts: &Parts<'_>, names: Option<&[String]>) -> io::Result<()> {
    let count =
        parts.iter().map(|(_, part)| part + 1).fold(names.map_or(0, <[_]>::len), usize::max);
    let mut labels = vec![Vec::new(); count];
    parts.iter().for_each(|&(vertex, part)| labels[part].push(vertex.label()));
    let mut object = serde_json::json!({ "parts": labels });
    if let Some(names) = names {
        object["names"] = names.into();
    }
    writeln!(out, "{object}")
}
