//! A netlist. Its nets are named by index, as its vertices are.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyList;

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
