//! Cuts into two sides: between a pair, the lightest odd one, and all that are light.

use std::time::{Duration, Instant};

use kcut::{CutEnumerator, End, MinCut, TreeBuilder};
use pyo3::prelude::*;
use pyo3::types::{PyList, PySet};

use crate::background::{Watcher, go_on_if};
use crate::convert::{self, Edges};
use crate::graph::Graph;
use crate::names::Names;

/// One flow in a graph with fewer edges is over in milliseconds, and uses no other thread.
const SMALL_FLOW_EDGES: usize = 1 << 15;

/// Listed cuts cross to Python in batches of this many, or of this much work.
const BATCH_CUTS: usize = 256;
const BATCH_TIME: Duration = Duration::from_millis(10);

/// The weight of a listed cut, its smaller side, and its links if it is minimal.
type Listed = (String, Vec<usize>, Vec<convert::Link>);

/// The two sides, the weight, and the edges between the sides.
type Sides<'py> = (Vec<Bound<'py, PySet>>, Bound<'py, PyAny>, Bound<'py, PyList>);

#[pyfunction]
pub fn min_cut<'py>(
    py: Python<'py>,
    graph: &Graph,
    names: Names<'py>,
    s: usize,
    t: usize,
    is_near_s: bool,
) -> PyResult<Sides<'py>> {
    let threads = graph.threads_if(graph.0.edge_count() < SMALL_FLOW_EDGES);
    let end = if is_near_s { End::S } else { End::T };
    let cut = graph.compute(py, threads, None, move |graph, _| {
        Ok(Indexed::of(graph, &kcut::min_cut_nearest(graph, s, t, end)?))
    });
    cut?.named(&names)
}

#[pyfunction]
pub fn min_odd_cut<'py>(
    py: Python<'py>,
    graph: &Graph,
    names: Names<'py>,
    odd: Vec<usize>,
    watcher: Watcher,
) -> PyResult<Sides<'py>> {
    let cut = graph.compute(py, graph.threads_for_tree(), watcher, move |graph, callback| {
        Ok(Indexed::of(graph, &TreeBuilder::new().on_progress(callback).min_odd_cut(graph, odd)?))
    });
    cut?.named(&names)
}

/// As much of a cut as can be prepared without the GIL.
struct Indexed {
    parts: Vec<Vec<usize>>,
    weight: String,
    edges: Edges,
}

impl Indexed {
    fn of(graph: &kcut::Graph, cut: &MinCut) -> Self {
        Self {
            parts: convert::parts(cut.partition()),
            weight: cut.exact_weight().to_string(),
            edges: convert::exact_edges(graph, cut.partition().cut_edges(graph)),
        }
    }

    fn named<'py>(&self, names: &Names<'py>) -> PyResult<Sides<'py>> {
        Ok((names.parts(&self.parts)?, names.number(&self.weight)?, names.edges(&self.edges)?))
    }
}

#[pyclass(module = "kcut._native")]
pub struct Cuts(kcut::Cuts);

#[pymethods]
impl Cuts {
    #[new]
    fn new(
        py: Python<'_>,
        graph: &Graph,
        max_weight: Option<&str>,
        between: Option<(usize, usize)>,
        is_minimal: bool,
        is_sorted: bool,
        watcher: Watcher,
    ) -> PyResult<Self> {
        let max_weight =
            max_weight.map(|text| convert::threshold("max_weight", text)).transpose()?;
        let cuts =
            graph.compute(py, graph.threads_for_tree(), watcher, move |graph, callback| {
                let enumerator = CutEnumerator::new().minimal(is_minimal).lightest_first(is_sorted);
                let enumerator = enumerator.on_progress(callback);
                let enumerator = max_weight.into_iter().fold(enumerator, CutEnumerator::max_weight);
                match between {
                    Some((s, t)) => enumerator.cuts_between(graph, s, t),
                    None => enumerator.cuts(graph),
                }
            })?;
        Ok(Self(cuts))
    }

    /// The cuts that a moment's work finds, which may be none. `None` after the last.
    fn batch(&mut self, py: Python<'_>) -> Option<Vec<Listed>> {
        py.detach(|| {
            let (end, mut batch) = (Instant::now() + BATCH_TIME, Vec::new());
            while batch.len() < BATCH_CUTS {
                match self.0.try_next(&|_| go_on_if(Instant::now() <= end)) {
                    Ok(Some(cut)) => {
                        let side = cut.side().map(kcut::Vertex::index).collect();
                        let links = cut.links().into_iter().flatten().map(convert::link).collect();
                        batch.push((cut.exact_weight().to_string(), side, links));
                    }
                    Ok(None) if batch.is_empty() => return None,
                    Ok(None) | Err(_) => break,
                }
            }
            Some(batch)
        })
    }
}
