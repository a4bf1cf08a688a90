//! Well-connected communities, with all their options.

use kcut::{MinConnectivity, WellConnectedFinder};
use pyo3::prelude::*;

use crate::background::{Threads, Watcher};
use crate::convert;
use crate::graph::Graph;
use crate::spelling::spelled;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    min_connectivity: Option<String>,
    min_size: usize,
    max_size: Option<usize>,
    resolution: f64,
    seed: u64,
    start: Option<Vec<usize>>,
}

/// Crosses as a dictionary.
#[derive(IntoPyObject)]
pub struct Clusters {
    parts: Vec<Vec<usize>>,
    connectivities: Vec<Option<String>>,
    modularity: f64,
    failed: usize,
    rounded_to: Option<String>,
    notes: Vec<String>,
}

#[pyfunction]
pub fn well_connected(
    py: Python<'_>,
    graph: &Graph,
    options: Options,
    watcher: Watcher,
) -> PyResult<Clusters> {
    let finder = match options.min_connectivity.as_deref() {
        None => WellConnectedFinder::new(),
        Some(test) => WellConnectedFinder::new().min_connectivity(min_connectivity(test)?),
    };
    let finder =
        finder.min_size(options.min_size).resolution(options.resolution).seed(options.seed);
    let finder = options.max_size.map_or(finder, |max_size| finder.max_size(max_size));
    graph.compute(py, Threads::Pool, watcher, move |graph, callback| {
        let found = match options.start {
            Some(clusters) => finder.on_progress(callback).repair(graph, &clusters),
            None => finder.on_progress(callback).find(graph),
        }?;
        let text = |weight: Option<kcut::Weight>| weight.map(|weight| weight.to_string());
        Ok(Clusters {
            parts: convert::parts(found.partition()),
            connectivities: found.connectivities().iter().copied().map(text).collect(),
            modularity: found.modularity(),
            failed: found.failed(),
            rounded_to: text(found.rounded_to()),
            notes: spelled(found.notes()),
        })
    })
}

fn min_connectivity(text: &str) -> PyResult<MinConnectivity> {
    Ok(match text {
        "log10" => MinConnectivity::Logarithm,
        "half" => MinConnectivity::Half,
        weight => MinConnectivity::AtLeast(convert::parse("min_connectivity", weight)?),
    })
}
