//! A mesh that comes as plain lists of nodes: from a METIS file, or from a caller's arrays.

use hashbrown::HashMap;
use kcut_core::{CellShape, Graph, Labels, Mesh, OutOfMemory, Setting, message};

use super::dual::{Cells, Pairs};
use crate::{Draft, Format, ReadError, ReadReport, Reader};

/// The work for a cell grows with the square of its nodes.
pub(super) const MAX_NODES_IN_CELL: usize = 1000;

/// Unless each has a point, so many numbers of nodes may go unused. Beyond that, a table of all would be out of
/// proportion to the cells, and the nodes get no parts.
const MAX_UNUSED_NODES: usize = 1_000_000;

/// The fewest nodes of a face: in a solid of the second order; in a plain solid, or a surface of the
/// second order; in a plain surface; and in a line.
const FACE_SIZES: [usize; 4] = [6, 3, 2, 1];

impl Reader {
    /// The graph of a caller's cells, which are numbered from 0. It needs the mesh's nodes, and takes any points and
    /// shapes. Without the cells' `dimension`, their faces and shapes are guessed.
    #[doc(hidden)]
    pub fn read_cells(
        &self,
        mesh: Mesh,
        dimension: Option<usize>,
    ) -> Result<(Graph, ReadReport), ReadError> {
        let (mut draft, cells) = (Draft::new(self), mesh.nodes.len());
        if cells == 0 {
            return Err(ReadError::new("the mesh has no cells"));
        }
        (0..cells).try_for_each(|cell| check_cell(&mesh, cell))?;
        join(mesh, dimension, &mut draft)?;
        let (content, report) = draft.finish(Format::MetisMesh)?;
        let mut graph = content.into_graph()?;
        graph.vertices.labels = Labels::numbers(0..cells).into();
        Ok((graph, report))
    }
}

fn check_cell(mesh: &Mesh, cell: usize) -> Result<(), ReadError> {
    let (nodes, points) = (mesh.nodes.get(cell), mesh.points.len());
    let fewest = mesh.shapes.get(cell).map_or(1, |shape| shape.corner_count());
    if !(fewest..=MAX_NODES_IN_CELL).contains(&nodes.len()) {
        return Err(fault!(
            "cell {cell} has {} nodes, but needs from {fewest} to {MAX_NODES_IN_CELL}",
            nodes.len()
        ));
    }
    match nodes.iter().find(|&&node| points > 0 && node as usize >= points) {
        Some(node) => Err(fault!(
            "cell {cell} has the node {node}, but the {points} points are numbered from 0"
        )),
        None => Ok(()),
    }
}

/// Makes the cells the draft's vertices, and joins those that share a face.
pub(super) fn join(
    mut mesh: Mesh,
    dimension: Option<usize>,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    draft.builder.number_nodes(mesh.nodes.len())?;
    let has_gaps =
        mesh.points.is_empty() && mesh.node_count() > mesh.nodes.item_count() + MAX_UNUSED_NODES;
    if has_gaps {
        close_gaps(mesh.nodes.items_mut())?;
    }
    let (common, mut cells) = (draft.options.common_nodes, Cells::default());
    for (cell, nodes) in mesh.nodes.iter().enumerate() {
        let corners =
            mesh.shapes.get(cell).filter(|_| common.is_none()).map(|it| it.corner_count());
        cells.push(&nodes[..corners.unwrap_or(nodes.len())])?;
    }
    let pairs = match (common, dimension) {
        (Some(common), _) => cells.pairs_as_in_metis(common.get())?,
        (None, Some(dimension)) => cells.pairs(dimension)?,
        (None, None) => {
            let (face, pairs) = by_likely_faces(&cells, mesh.nodes.len())?;
            let nodes = if face == 1 { "a node".into() } else { format!("{face} nodes") };
            draft.note(message!(
                "cells were joined where they share {nodes} ({} chooses another number)",
                Setting::Common
            ));
            if !mesh.points.is_empty() {
                mesh.shapes = likely_shapes(&mesh, &cells, face)?.unwrap_or_default();
            }
            pairs
        }
    };
    draft.mesh = (!has_gaps).then_some(mesh);
    pairs.add_to(draft)
}

/// Numbers the nodes afresh.
fn close_gaps(nodes: &mut [u32]) -> Result<(), OutOfMemory> {
    let mut numbers = HashMap::new();
    for node in nodes {
        numbers.try_reserve(1)?;
        let next = numbers.len() as u32;
        *node = *numbers.entry(*node).or_insert(next);
    }
    Ok(())
}

/// Nothing says whether four nodes are a quadrangle or a tetrahedron. A face is taken to be the most nodes that
/// cells usually share. Returns that number too.
fn by_likely_faces(cells: &Cells, cell_count: usize) -> Result<(usize, Pairs), ReadError> {
    for face in FACE_SIZES {
        let pairs = cells.pairs(face)?;
        if 2 * pairs.count() >= cell_count || face == 1 {
            return Ok((face, pairs));
        }
    }
    Ok((1, Pairs::default()))
}

/// `None` unless all cells are of the first order, and their `face` tells their shapes.
fn likely_shapes(
    mesh: &Mesh,
    cells: &Cells,
    face: usize,
) -> Result<Option<Vec<CellShape>>, ReadError> {
    use CellShape::{Hexahedron, Line, Prism, Pyramid, Quadrangle, Tetrahedron, Triangle};

    // Curved triangles and quadrangles have six and eight nodes too, but never share four.
    let is_in_doubt = face == 3 && mesh.nodes.iter().all(|nodes| nodes.len() > 5);
    let candidates = match face {
        1 => &[Line, Triangle][..],
        2 => &[Triangle, Quadrangle],
        3 if !is_in_doubt || cells.pairs(4)?.count() > 0 => {
            &[Tetrahedron, Pyramid, Prism, Hexahedron]
        }
        _ => &[],
    };
    let shape =
        |nodes: &[u32]| candidates.iter().copied().find(|it| it.corner_count() == nodes.len());
    Ok(mesh.nodes.iter().map(shape).collect())
}
