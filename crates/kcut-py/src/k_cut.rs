//! k-cuts, with all their options.

use std::sync::Arc;
use std::time::Duration;

use kcut::{KCut, KCutSolver, Method, Objective, Weight};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::background::{self, Callback, Threads, Watcher};
use crate::convert::{self, Edges, library_error, size, value_error};
use crate::graph::Graph;
use crate::hypergraph::Hypergraph;

/// The method's name, and the time limit.
type Effort = (PyBackedStr, Option<f64>);

/// What is asked beyond the number of parts and their terminals.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Limits<'py> {
    imbalance: Option<String>,
    max_size: Option<Bound<'py, PyAny>>,
    min_size: Option<Bound<'py, PyAny>>,
    sizes: Option<Vec<Bound<'py, PyAny>>>,
    connected: bool,
    start: Option<Vec<usize>>,
    fixed: Option<Vec<Option<usize>>>,
    seed: u64,
}

/// The weight, the bound, the gap, why it is not proven, the sizes, the parts and the notes.
type Figures = (String, String, f64, Option<String>, Vec<String>, Vec<Vec<usize>>, Vec<String>);

fn figures(cut: &KCut) -> Figures {
    (
        cut.exact_weight().to_string(),
        cut.exact_lower_bound().to_string(),
        cut.gap(),
        cut.stop_reason().map(|reason| reason.to_string()),
        cut.sizes().iter().map(ToString::to_string).collect(),
        convert::parts(cut.partition()),
        cut.notes().to_vec(),
    )
}

#[pyfunction]
pub fn k_cut(
    py: Python<'_>,
    graph: &Graph,
    k: usize,
    effort: Effort,
    terminals: Option<Vec<Vec<usize>>>,
    limits: Option<Limits<'_>>,
    watcher: Watcher,
) -> PyResult<(Figures, Edges)> {
    let is_multilevel =
        limits.is_some() || terminals.as_ref().is_some_and(|groups| groups.len() != k);
    let threads = if is_multilevel { Threads::Pool } else { graph.threads_for_tree() };
    let request = Request::of(effort, limits)?;
    graph.compute(py, threads, watcher, move |graph, callback| {
        let cut = match terminals {
            Some(groups) => request.solver(callback).separate_into(graph, groups, k),
            None => request.solver(callback).solve(graph, k),
        }?;
        let cut_edges = convert::exact_edges(graph, cut.partition().cut_edges(graph));
        Ok((figures(&cut), cut_edges))
    })
}

#[pyfunction]
pub fn net_cut(
    py: Python<'_>,
    netlist: &Hypergraph,
    k: usize,
    objective: &str,
    effort: Effort,
    limits: Option<Limits<'_>>,
    watcher: Watcher,
) -> PyResult<(Figures, Vec<usize>)> {
    let objective = match objective {
        "cut" => Objective::CutNets,
        "connectivity" => Objective::Connectivity,
        other => {
            return Err(value_error(format!(
                "objective is {other:?}, but must be cut or connectivity"
            )));
        }
    };
    let (netlist, request) = (Arc::clone(&netlist.0), Request::of(effort, limits)?);
    let found = background::run(py, Threads::Pool, watcher, move |callback| {
        let cut = request.solver(callback).solve_hypergraph(&netlist, k, objective)?;
        let cut_nets = netlist.cut_nets(cut.partition()).map(kcut::Net::index).collect();
        Ok((figures(&cut), cut_nets))
    });
    found?.map_err(library_error)
}

/// A solver with the lists that it borrows, ready to go to another thread.
struct Request {
    solver: KCutSolver<'static>,
    sizes: Option<Vec<Weight>>,
    start: Option<Vec<usize>>,
    fixed: Option<Vec<Option<usize>>>,
}

impl Request {
    fn of(effort: Effort, limits: Option<Limits<'_>>) -> PyResult<Self> {
        let solver = solver(effort)?;
        let Some(limits) = limits else {
            return Ok(Self { solver, sizes: None, start: None, fixed: None });
        };
        let sizes =
            limits.sizes.as_ref().map(|sizes| sizes.iter().map(|it| size("size", it)).collect());
        Ok(Self {
            solver: limit(solver, &limits)?,
            sizes: sizes.transpose()?,
            start: limits.start,
            fixed: limits.fixed,
        })
    }

    fn solver<'a>(&'a self, callback: Callback<'a>) -> KCutSolver<'a> {
        let mut solver = self.solver.on_progress(callback);
        solver = self.sizes.as_deref().into_iter().fold(solver, KCutSolver::sizes);
        solver = self.start.as_deref().into_iter().fold(solver, KCutSolver::start);
        self.fixed.as_deref().into_iter().fold(solver, KCutSolver::fixed)
    }
}

fn solver((method, time_limit): Effort) -> PyResult<KCutSolver<'static>> {
    let method = match &*method {
        "greedy" => Method::Greedy,
        "refine" => Method::Refine,
        "exact" => Method::Exact,
        other => {
            return Err(value_error(format!(
                "method is {other:?}, but must be greedy, refine or exact"
            )));
        }
    };
    let mut solver = KCutSolver::new().method(method);
    if let Some(seconds) = time_limit.filter(|&seconds| seconds != f64::INFINITY) {
        let limit = Duration::try_from_secs_f64(seconds);
        solver = solver.time_limit(
            limit.map_err(|_| value_error("time_limit must be a number of seconds, or None"))?,
        );
    }
    Ok(solver)
}

/// Adds the limits that a solver holds by value.
fn limit(solver: KCutSolver<'static>, limits: &Limits<'_>) -> PyResult<KCutSolver<'static>> {
    let mut solver = solver.connected(limits.connected).seed(limits.seed);
    if let Some(imbalance) = &limits.imbalance {
        solver = solver.imbalance(convert::parse("imbalance", imbalance)?);
    }
    if let Some(most) = &limits.max_size {
        solver = solver.max_size(size("max_size", most)?);
    }
    if let Some(least) = &limits.min_size {
        solver = solver.min_size(size("min_size", least)?);
    }
    Ok(solver)
}
