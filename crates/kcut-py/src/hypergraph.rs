//! A netlist. Its nets are named by index, as its vertices are.

use std::sync::Arc;

use kcut::MatrixNets;
use kcut_core::{Labels, NetList, Node, VertexTable};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::arrays;
use crate::convert::{self, Number, library_error};

#[pyclass(frozen, module = "kcut._native")]
pub struct Hypergraph(pub Arc<kcut::Hypergraph>);

#[pymethods]
impl Hypergraph {
    #[new]
    fn new(
        labels: Vec<String>,
        nets: Vec<Vec<usize>>,
        weights: &Bound<'_, PyList>,
    ) -> PyResult<Self> {
        let lengths = kcut::Error::check_length((weights.len(), "weights"), (nets.len(), "nets"));
        lengths.map_err(library_error)?;
        let weights: Vec<Number> =
            weights.iter().map(|it| Number::of(&it)).collect::<PyResult<_>>()?;
        let nets = nets.iter().map(|net| net.iter().filter_map(|&index| labels.get(index)));
        Ok(Self(Arc::new(
            kcut::Hypergraph::new(&labels, nets.zip(weights)).map_err(library_error)?,
        )))
    }

    /// The netlist of a matrix with this shape, and entries in these rows and columns.
    #[staticmethod]
    fn from_matrix(
        nets: &str,
        shape: [usize; 2],
        rows: &Bound<'_, PyAny>,
        columns: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let nets: MatrixNets = convert::choice(nets)?;
        let (rows, columns) =
            (arrays::indices("rows", rows)?, arrays::indices("columns", columns)?);
        let entries = rows.iter().zip(&columns).map(|(&row, &column)| [Node(row), Node(column)]);
        if entries
            .clone()
            .any(|[row, column]| row.index() >= shape[0] || column.index() >= shape[1])
        {
            return Err(convert::value_error("the matrix has an entry outside its shape"));
        }
        let (counts, pins) =
            (nets.net_and_vertex(shape), entries.map(|it| nets.net_and_vertex(it)));
        let (list, sizes) = NetList::of_pins(counts, pins).map_err(library_error)?;
        let cells = VertexTable {
            sizes: vec![sizes.into()],
            ..VertexTable::new(Labels::numbers(0..counts[1]))
        };
        Ok(Self(Arc::new(list.build(cells).map_err(library_error)?)))
    }

    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::labels(py, self.0.vertices())
    }

    fn nets(&self) -> Vec<Vec<usize>> {
        self.0.nets().map(|net| net.vertices().map(kcut::Vertex::index).collect()).collect()
    }

    fn net_count(&self) -> usize {
        self.0.nets().len()
    }

    fn weights(&self) -> Vec<String> {
        self.0.nets().map(|net| net.weight().to_string()).collect()
    }

    fn sizes(&self) -> Option<Vec<String>> {
        Some(self.0.sizes()?.map(|size| size.to_string()).collect())
    }
}
