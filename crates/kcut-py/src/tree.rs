//! A cut tree, and its queries.

use std::path::PathBuf;

use kcut::{CutTree, Reader, TreeBuilder};
use kcut_draw::Picture;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::background::Watcher;
use crate::convert::{self, Edges, read_error, value_error};
use crate::graph::Graph;

#[pyclass(frozen, module = "kcut._native")]
pub struct Tree(pub CutTree);

#[pymethods]
impl Tree {
    #[new]
    fn new(py: Python<'_>, graph: &Graph, watcher: Watcher) -> PyResult<Self> {
        graph
            .compute(py, graph.threads_for_tree(), watcher, |graph, callback| {
                TreeBuilder::new().on_progress(callback).build(graph)
            })
            .map(Self)
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        py.detach(|| Reader::read_tree_path(path)).map(Self).map_err(read_error)
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, text: &[u8]) -> PyResult<Self> {
        py.detach(|| Reader::read_tree(text)).map(Self).map_err(read_error)
    }

    fn to_bytes(&self) -> PyResult<Vec<u8>> {
        let mut text = Vec::new();
        self.0.write(&mut text)?;
        Ok(text)
    }

    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::labels(py, self.0.vertices())
    }

    fn edges(&self) -> Edges {
        convert::edges(self.0.edges())
    }

    fn rounded_to(&self) -> Option<String> {
        self.0.rounded_to().map(|step| step.to_string())
    }

    fn is_whole(&self) -> bool {
        convert::is_whole(self.0.edges().map(|edge| edge.weight))
    }

    fn connectivities(
        &self,
        py: Python<'_>,
        ss: Vec<usize>,
        ts: Vec<usize>,
    ) -> PyResult<Vec<String>> {
        let weights =
            ss.into_iter().zip(ts).map(|(s, t)| Ok(self.0.connectivity(s, t)?.to_string()));
        py.detach(|| weights.collect::<Result<_, kcut::Error>>()).map_err(value_error)
    }

    fn min_cut(
        &self,
        s: usize,
        t: usize,
        graph: Option<&Graph>,
    ) -> PyResult<(String, Vec<Vec<usize>>, Option<Edges>)> {
        let cut = self.0.min_cut(s, t).map_err(value_error)?;
        let edges = graph.map(|graph| convert::edges(cut.partition().cut_edges(&graph.0)));
        Ok((cut.weight().to_string(), convert::parts(cut.partition()), edges))
    }

    fn levels(&self, py: Python<'_>) -> Vec<(String, usize, usize)> {
        let levels = py.detach(|| self.0.levels());
        levels
            .iter()
            .map(|level| (level.connectivity.to_string(), level.components, level.largest))
            .collect()
    }

    fn components(&self, py: Python<'_>, connectivity: &str) -> PyResult<Vec<Vec<usize>>> {
        let connectivity = convert::threshold("min_connectivity", connectivity)?;
        Ok(py.detach(|| convert::parts(&self.0.components(connectivity))))
    }

    fn split(&self, py: Python<'_>, k: usize) -> PyResult<Vec<Vec<usize>>> {
        py.detach(|| self.0.split(k).map(|parts| convert::parts(&parts))).map_err(value_error)
    }

    fn svg(&self, py: Python<'_>) -> String {
        py.detach(|| Picture::of_tree(&self.0).svg())
    }
}
