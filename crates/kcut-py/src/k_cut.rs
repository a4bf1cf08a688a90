//! k-cuts, with all their options.

use std::time::Duration;

use kcut::{KCutSolver, Method, Weight};
use pyo3::prelude::*;

use crate::convert::{self, Edges, Number, value_error};
use crate::graph::Graph;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options<'py> {
    method: String,
    time_limit: Option<f64>,
    imbalance: Option<String>,
    max_size: Option<Bound<'py, PyAny>>,
    min_size: Option<Bound<'py, PyAny>>,
    sizes: Option<Vec<Bound<'py, PyAny>>>,
    connected: bool,
    terminals: Option<Vec<Vec<usize>>>,
    start: Option<Vec<usize>>,
    seed: u64,
}

/// Crosses as a dictionary.
#[derive(IntoPyObject)]
pub struct Cut {
    weight: String,
    lower_bound: String,
    gap: f64,
    sizes: Vec<String>,
    parts: Vec<Vec<usize>>,
    cut_edges: Edges,
}

#[pyfunction]
pub fn k_cut(py: Python<'_>, graph: &Graph, k: usize, options: Options<'_>) -> PyResult<Cut> {
    let solver = solver(&options)?;
    let sizes =
        options.sizes.as_ref().map(|sizes| sizes.iter().map(|it| size("size", it)).collect());
    let sizes: Option<Vec<Weight>> = sizes.transpose()?;
    let Options { terminals, start, .. } = options;
    graph.compute(py, move |graph, callback| {
        let mut solver = solver.on_progress(callback);
        solver = sizes.as_deref().into_iter().fold(solver, KCutSolver::sizes);
        solver = start.as_deref().into_iter().fold(solver, KCutSolver::start);
        let cut = match terminals {
            Some(groups) => solver.separate_into(graph, groups, k),
            None => solver.solve(graph, k),
        }?;
        Ok(Cut {
            weight: cut.exact_weight().to_string(),
            lower_bound: cut.exact_lower_bound().to_string(),
            gap: cut.gap(),
            sizes: cut.sizes().iter().map(ToString::to_string).collect(),
            parts: convert::parts(cut.partition()),
            cut_edges: convert::exact_edges(graph, cut.partition().cut_edges(graph)),
        })
    })
}

/// The solver with every option that it holds by value.
fn solver(options: &Options<'_>) -> PyResult<KCutSolver<'static>> {
    let method = match &*options.method {
        "greedy" => Method::Greedy,
        "refine" => Method::Refine,
        "exact" => Method::Exact,
        other => {
            return Err(value_error(format!(
                "method is {other:?}, but must be greedy, refine or exact"
            )));
        }
    };
    let mut solver =
        KCutSolver::new().method(method).connected(options.connected).seed(options.seed);
    if let Some(seconds) = options.time_limit.filter(|&seconds| seconds != f64::INFINITY) {
        let limit = Duration::try_from_secs_f64(seconds);
        solver = solver.time_limit(
            limit.map_err(|_| value_error("time_limit must be a number of seconds, or None"))?,
        );
    }
    if let Some(imbalance) = &options.imbalance {
        solver = solver.imbalance(convert::parse("imbalance", imbalance)?);
    }
    if let Some(most) = &options.max_size {
        solver = solver.max_size(size("max_size", most)?);
    }
    if let Some(least) = &options.min_size {
        solver = solver.min_size(size("min_size", least)?);
    }
    Ok(solver)
}

fn size(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Weight> {
    Number::of(value)?.0.map_err(|cause| value_error(format!("{name} {value} is {cause}")))
}
