//! A graph, and all that is computed from one.

use std::fmt::Display;
use std::sync::Arc;

use kcut::{CommunityFinder, Csr, TreeBuilder};
use kcut_draw::Picture;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::arrays::{self, Numbers};
use crate::background::{self, Callback, Threads, Watcher};
use crate::convert::{self, Edges, library_error, value_error};
use crate::spelling::keywords;

#[pyclass(frozen, module = "kcut._native")]
pub struct Graph(pub Arc<kcut::Graph>);

/// The library builds the tree of a graph up to this size on one thread.
const SMALL_TREE_VERTICES: usize = 2000;
const SMALL_TREE_EDGES: usize = 4000;

/// Alpha, the modularity, the parts, and the step of any rounding.
type Clustering = (String, f64, Vec<Vec<usize>>, Option<String>);

#[pymethods]
impl Graph {
    /// Without `weights`, each is 1.
    #[staticmethod]
    fn from_csr(
        indptr: &Bound<'_, PyAny>,
        indices: &Bound<'_, PyAny>,
        weights: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (py, weights) = (indptr.py(), weights.map(Numbers::of).transpose()?);
        let graph = match [indptr, indices].map(arrays::narrow_integers) {
            [Some(indptr), Some(indices)] => py.detach(|| of_csr(&indptr, &indices, weights)),
            _ => {
                let indptr = arrays::integers("indptr", indptr)?;
                let indices = arrays::integers("indices", indices)?;
                py.detach(|| of_csr(&indptr, &indices, weights))
            }
        };
        Ok(Self(Arc::new(graph.map_err(library_error)?)))
    }

    /// The same graph with a size for each vertex.
    fn with_sizes(&self, sizes: &Bound<'_, PyAny>) -> PyResult<Self> {
        let graph = kcut::Graph::clone(&self.0).with_sizes(&arrays::sizes(sizes)?);
        Ok(Self(Arc::new(graph.map_err(library_error)?)))
    }

    fn with_resources(&self, columns: arrays::Columns<'_>) -> PyResult<Self> {
        let graph = kcut::Graph::clone(&self.0).with_resources(&arrays::resources(columns)?);
        Ok(Self(Arc::new(graph.map_err(library_error)?)))
    }

    fn resources(&self) -> arrays::ColumnTexts {
        arrays::column_texts(&self.0.resources())
    }

    fn with_message_sizes(&self, sizes: &Bound<'_, PyAny>) -> PyResult<Self> {
        let graph = kcut::Graph::clone(&self.0).with_message_sizes(&arrays::sizes(sizes)?);
        Ok(Self(Arc::new(graph.map_err(library_error)?)))
    }

    /// The index of the vertex that each entry of an array means, with a note on that. `None` if both
    /// orders are that of the indices.
    fn line_up(&self, order: Option<&str>) -> PyResult<Option<(Vec<usize>, String)>> {
        let lineup = convert::choice_or_default::<kcut::VertexOrder>(order)?
            .line_up(self.0.vertices())
            .map_err(library_error)?;
        Ok(lineup.note.map(|note| (lineup.indices, keywords(&note))))
    }

    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::labels(py, self.0.vertices())
    }

    fn edges(&self) -> Edges {
        convert::exact_edges(&self.0, self.0.edges())
    }

    /// The edges between different parts.
    fn cut_edges(&self, parts: &Bound<'_, PyAny>) -> PyResult<Edges> {
        let parts = arrays::part_numbers(parts)?;
        let is_cut = |edge: &kcut::Edge<'_>| parts.get(edge.u.index()) != parts.get(edge.v.index());
        Ok(convert::exact_edges(&self.0, self.0.edges().filter(is_cut)))
    }

    /// The links, with weights that a builder takes back whole.
    fn links(&self) -> Vec<convert::Link> {
        self.0.links().map(convert::link).collect()
    }

    /// Each link's group, if any has one.
    fn groups(&self) -> Option<Vec<Option<&str>>> {
        let groups = Vec::from_iter(self.0.links().map(|link| link.group));
        groups.iter().any(Option::is_some).then_some(groups)
    }

    /// The vertices that have a place, each with its x and y.
    fn coordinates(&self) -> Vec<(usize, (f64, f64))> {
        let Some(all) = self.0.coordinates() else { return Vec::new() };
        (0..self.0.vertex_count()).filter_map(|it| Some((it, all.get(it)?.into()))).collect()
    }

    /// The vertices that have a name other than their label.
    fn names(&self) -> Vec<(usize, &str)> {
        let named = self.0.vertices().filter(|vertex| vertex.name() != vertex.label());
        named.map(|vertex| (vertex.index(), vertex.name())).collect()
    }

    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    fn is_rounded(&self) -> bool {
        self.0.rounded_to().is_some()
    }

    fn is_whole(&self) -> bool {
        convert::is_whole(self.0.links().map(|link| link.weight))
    }

    fn components(
        &self,
        py: Python<'_>,
        connectivity: &str,
        are_subgraphs: bool,
        are_floats: bool,
        watcher: Watcher,
    ) -> PyResult<Vec<Vec<usize>>> {
        let connectivity = convert::threshold("min_connectivity", connectivity)?;
        let threads = if are_subgraphs { Threads::Pool } else { self.threads_for_tree() };
        self.compute(py, threads, watcher, move |graph, callback| {
            let builder = TreeBuilder::new().on_progress(callback);
            let classes = if are_subgraphs {
                kcut::subgraphs_with(builder, graph, connectivity)
            } else if are_floats && graph.rounded_to().is_some() {
                // These sums can be finer than any threshold, so each is judged as it is reported.
                let least = connectivity.to_f64();
                builder.components_where(graph, |weight| weight.to_f64() >= least)
            } else {
                builder.components(graph, connectivity)
            };
            Ok(convert::parts(&classes?))
        })
    }

    fn sizes(&self) -> Option<Vec<String>> {
        Some(self.0.sizes()?.map(|size| size.to_string()).collect())
    }

    fn message_sizes(&self) -> Option<Vec<String>> {
        Some(self.0.message_sizes()?.map(|size| size.to_string()).collect())
    }

    fn communities(
        &self,
        py: Python<'_>,
        alpha: Option<&str>,
        watcher: Watcher,
    ) -> PyResult<Clustering> {
        let alpha = alpha.map(|text| convert::parse("alpha", text)).transpose()?;
        self.compute(py, Threads::Pool, watcher, move |graph, callback| {
            let finder = CommunityFinder::new().on_progress(callback);
            let found = alpha.map_or(finder, |alpha| finder.alpha(alpha)).find(graph)?;
            let step = found.rounded_to().map(|step| step.to_string());
            Ok((
                found.alpha().to_string(),
                found.modularity(),
                convert::parts(found.partition()),
                step,
            ))
        })
    }

    fn svg(&self, py: Python<'_>, title: String, part_of: Vec<usize>) -> PyResult<String> {
        match part_of.len() == self.0.vertex_count() && !part_of.is_empty() {
            true => Ok(py.detach(|| Picture::of_parts(title, &self.0, &part_of).svg())),
            false => Err(value_error("the parts do not cover the graph")),
        }
    }
}

fn of_csr<I>(
    indptr: &[I],
    indices: &[I],
    weights: Option<Numbers>,
) -> Result<kcut::Graph, kcut::Error>
where
    I: Copy + Display + TryInto<usize>,
{
    let csr = Csr::new(indptr, indices);
    match weights {
        None => kcut::Graph::from_csr(csr),
        Some(Numbers::Integers(weights)) => kcut::Graph::from_csr(csr.weights(&weights)),
        Some(Numbers::Floats(weights)) => kcut::Graph::from_csr(csr.weights(&weights)),
        Some(Numbers::Others(weights)) => kcut::Graph::from_csr(csr.weights(&weights)),
    }
}

impl Graph {
    /// For work that uses threads only to build cut trees.
    pub fn threads_for_tree(&self) -> Threads {
        let is_small =
            self.0.vertex_count() <= SMALL_TREE_VERTICES && self.0.edge_count() <= SMALL_TREE_EDGES;
        self.threads_if(is_small)
    }

    /// Flows in weights that lie far apart may be long in any graph, and Ctrl-C must not wait for them.
    pub fn threads_if(&self, is_small: bool) -> Threads {
        if is_small && self.0.rounded_to().is_none() { Threads::Calling } else { Threads::Pool }
    }

    pub fn compute<T: Send + 'static>(
        &self,
        py: Python<'_>,
        threads: Threads,
        watcher: Watcher,
        work: impl FnOnce(&kcut::Graph, Callback<'_>) -> Result<T, kcut::Error> + Send + 'static,
    ) -> PyResult<T> {
        let graph = Arc::clone(&self.0);
        background::run(py, threads, watcher, move |callback| work(&graph, callback))?
            .map_err(library_error)
    }
}
