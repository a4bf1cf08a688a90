//! Failures of sites, links and groups, and vertex cuts.

use std::sync::Arc;

use kcut::{Element, FailureFinder, Vertex};
use pyo3::prelude::*;

use crate::background::{Threads, Watcher};
use crate::convert::{self, library_error, value_error};
use crate::graph::Graph;

/// A vertex cut in a graph with fewer edges is over in milliseconds.
const SMALL_CUT_EDGES: usize = 1 << 12;

#[derive(IntoPyObject)]
pub enum Failed {
    Link(convert::Link),
    Site(usize),
    Group(String),
}

/// The rank, what fails, what that strands, and the length of its chain.
type Row = (usize, Vec<Failed>, String, usize);

/// The rows, and whether they have all pairs.
#[pyfunction]
pub fn failures(
    py: Python<'_>,
    graph: &Graph,
    up_to: usize,
    most_pairs: Option<usize>,
    watcher: Watcher,
) -> PyResult<(Vec<Row>, bool)> {
    let threads = if up_to == 1 { graph.threads_for_tree() } else { Threads::Pool };
    graph.compute(py, threads, watcher, move |graph, callback| {
        let finder = FailureFinder::new().up_to(up_to).on_progress(callback);
        let failures = finder.most_pairs(most_pairs.unwrap_or(usize::MAX)).find(graph)?;
        let failed = |element: Element<'_>| match element {
            Element::Link(link) => Failed::Link(convert::link(link)),
            Element::Site(site) => Failed::Site(site.index()),
            Element::Group(group) => Failed::Group(group.into()),
        };
        let row = |it: kcut::Failure<'_>| {
            (it.rank, it.failed().map(failed).collect(), it.stranded.to_string(), it.chain)
        };
        Ok((failures.iter().map(row).collect(), failures.is_complete()))
    })
}

/// The graph without the links at these places, these sites and these groups.
#[pyfunction]
pub fn without(
    graph: &Graph,
    links: Vec<usize>,
    sites: Vec<usize>,
    groups: Vec<String>,
) -> PyResult<Graph> {
    let (graph, mut failed) = (&graph.0, Vec::new());
    let all_links = Vec::from_iter(graph.links());
    failed
        .extend(links.iter().filter_map(|&place| all_links.get(place).copied()).map(Element::Link));
    for site in sites {
        failed.push(Element::Site(graph.vertex(site).map_err(library_error)?));
    }
    for group in &groups {
        if !all_links.iter().flat_map(|link| link.groups()).any(|it| it == group) {
            return Err(value_error(format!("no link is in the group {group:?}")));
        }
        failed.push(Element::Group(group));
    }
    Ok(Graph(Arc::new(graph.without(failed).map_err(library_error)?)))
}

/// The weight, the separator and a side.
#[pyfunction]
pub fn min_vertex_cut(
    py: Python<'_>,
    graph: &Graph,
    pair: Option<(usize, usize)>,
    watcher: Watcher,
) -> PyResult<(String, Vec<usize>, Vec<usize>)> {
    let threads = graph.threads_if(graph.0.edge_count() < SMALL_CUT_EDGES);
    graph.compute(py, threads, watcher, move |graph, callback| {
        let cut = match pair {
            Some((s, t)) => kcut::min_vertex_cut_between(graph, s, t),
            None => kcut::min_vertex_cut_with(graph, callback),
        }?;
        let indices = |vertices: &[Vertex<'_>]| vertices.iter().map(|it| it.index()).collect();
        Ok((cut.weight().to_string(), indices(cut.separator()), indices(cut.side())))
    })
}
