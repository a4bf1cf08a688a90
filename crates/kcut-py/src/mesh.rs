//! A caller's cells as a graph, and the parts of a mesh's nodes and lesser cells.

use std::num::NonZeroUsize;
use std::sync::Arc;

use kcut::{CellShape, Mesh, Reader};
use kcut_core::{Buckets, MAX_EDGES};
use pyo3::prelude::*;

use crate::arrays::{self, Numbers};
use crate::background::{self, Threads};
use crate::convert::{library_error, read_error, value_error};
use crate::graph::Graph;
use crate::spelling::spelled;

/// Cells of one kind, in the order of nodes that meshio has.
#[derive(FromPyObject)]
pub struct Block<'py> {
    /// In the plural, if it is one that the library knows.
    shape: Option<String>,
    /// Each cell's number of nodes, or else one that goes for all.
    widths: Vec<usize>,
    nodes: Bound<'py, PyAny>,
}

impl Block<'_> {
    fn shape(&self) -> Option<CellShape> {
        use CellShape::{Hexahedron, Line, Prism, Pyramid, Quadrangle, Tetrahedron, Triangle};
        let shapes = [Line, Triangle, Quadrangle, Tetrahedron, Pyramid, Prism, Hexahedron];
        shapes.into_iter().find(|shape| Some(shape.plural()) == self.shape.as_deref())
    }

    fn add_to(&self, cells: &mut Buckets<u32>) -> PyResult<()> {
        let (mut nodes, shape) =
            (arrays::indices("the nodes of cells", &self.nodes)?, self.shape());
        if cells.item_count() + nodes.len() > MAX_EDGES {
            return Err(library_error(kcut::Error::TooLarge));
        }
        let mut later = &mut nodes[..];
        for &width in self.widths.iter().cycle() {
            let Some(cell) = later.split_off_mut(..width.max(1)) else { break };
            shape.into_iter().for_each(|shape| kcut_export::from_vtk_order(shape, cell));
            cells.try_push(cell).map_err(|error| library_error(error.into()))?;
        }
        Ok(())
    }
}

/// The graph of the cells, and the notes on it. `points` has an x, a y and a z for each.
#[pyfunction]
pub fn mesh(
    py: Python<'_>,
    blocks: Vec<Block<'_>>,
    dimension: Option<usize>,
    points: Option<&Bound<'_, PyAny>>,
    common: Option<NonZeroUsize>,
) -> PyResult<(Graph, Vec<String>)> {
    let mut mesh = Mesh::default();
    let has_shapes = blocks.iter().all(|block| block.shape().is_some());
    for block in &blocks {
        block.add_to(&mut mesh.nodes)?;
        if let Some(shape) = block.shape().filter(|_| has_shapes) {
            mesh.shapes.resize(mesh.nodes.len(), shape);
        }
    }
    mesh.points = points.map(coordinates).transpose()?.unwrap_or_default();
    let reader = Reader::new().given(common, Reader::common);
    let read =
        background::run(py, Threads::Pool, None, move |_| reader.read_cells(mesh, dimension))?;
    let (graph, report) = read.map_err(read_error)?;
    Ok((Graph(Arc::new(graph)), spelled(&report.notes)))
}

fn coordinates(points: &Bound<'_, PyAny>) -> PyResult<Vec<[f64; 3]>> {
    match Numbers::of(points)? {
        Numbers::Floats(all) if all.iter().all(|it| it.is_finite()) => {
            Ok(all.as_chunks().0.to_vec())
        }
        _ => Err(value_error("the coordinates of the points must be finite")),
    }
}

/// The bytes of each node's part, as a 32-bit integer.
#[pyfunction]
pub fn node_parts(graph: &Graph, parts: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let parts = mesh_of(graph)?.node_parts(&arrays::indices("parts", parts)?);
    Ok(arrays::bytes_of(&parts.map_err(library_error)?))
}

/// For each of these lesser cells, such as faces, the cell of the mesh that it lies on.
#[pyfunction]
pub fn hosts(graph: &Graph, blocks: Vec<Block<'_>>) -> PyResult<Vec<u32>> {
    let mut guests = Buckets::default();
    blocks.iter().try_for_each(|block| block.add_to(&mut guests))?;
    Ok(mesh_of(graph)?.hosts(&guests))
}

fn mesh_of(graph: &Graph) -> PyResult<&Mesh> {
    let cause = "the graph has no mesh, as after pickling, or most numbers of its nodes go unused";
    graph.0.vertices.mesh.as_deref().ok_or_else(|| value_error(cause))
}
