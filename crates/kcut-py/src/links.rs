//! The failures of single links.

use std::collections::HashMap;

use kcut::{TreeBuilder, Weight};
use pyo3::prelude::*;

use crate::background::Watcher;
use crate::graph::Graph;

/// The result by columns, which cross as a dictionary. Most graphs have few distinct weights, so each is
/// spelt out once, and the columns hold their places in `numbers`.
#[derive(Default, IntoPyObject)]
pub struct Columns {
    sources: Vec<usize>,
    targets: Vec<usize>,
    weights: Vec<usize>,
    connectivities: Vec<usize>,
    left: Vec<usize>,
    stranded: Vec<usize>,
    ids: Vec<Option<String>>,
    numbers: Vec<String>,
    rounded_to: Option<String>,
}

#[pyfunction]
pub fn links(py: Python<'_>, graph: &Graph, watcher: Watcher) -> PyResult<Columns> {
    graph.compute(py, graph.threads_for_tree(), watcher, |graph, callback| {
        let failures = TreeBuilder::new().on_progress(callback).link_failures(graph)?;
        let (mut columns, mut places) = (Columns::default(), HashMap::new());
        let mut place_of = |weight: Weight| {
            *places.entry(weight).or_insert_with(|| {
                columns.numbers.push(weight.to_string());
                columns.numbers.len() - 1
            })
        };
        for failure in failures.iter() {
            columns.sources.push(failure.link.u.index());
            columns.targets.push(failure.link.v.index());
            columns.weights.push(place_of(failure.link.weight));
            columns.connectivities.push(place_of(failure.connectivity));
            columns.left.push(place_of(failure.left));
            columns.stranded.push(failure.stranded);
            columns.ids.push(failure.link.id.map(String::from));
        }
        columns.rounded_to = failures.rounded_to().map(|step| step.to_string());
        Ok(columns)
    })
}
