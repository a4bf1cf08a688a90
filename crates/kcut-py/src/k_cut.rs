//! k-cuts, with all their options.

use std::sync::Arc;
use std::time::Duration;

use kcut::{KCut, KCutSolver, Method, Objective, Weight};
use pyo3::prelude::*;

use crate::background::{self, Callback};
use crate::convert::{self, Edges, Number, library_error, value_error};
use crate::graph::Graph;
use crate::hypergraph::Hypergraph;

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
    fixed: Option<Vec<Option<usize>>>,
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
    cut_nets: Option<Vec<usize>>,
}

impl Cut {
    /// With nothing listed as cut.
    fn of(cut: &KCut) -> Self {
        Self {
            weight: cut.exact_weight().to_string(),
            lower_bound: cut.exact_lower_bound().to_string(),
            gap: cut.gap(),
            sizes: cut.sizes().iter().map(ToString::to_string).collect(),
            parts: convert::parts(cut.partition()),
            cut_edges: Vec::new(),
            cut_nets: None,
        }
    }
}

#[pyfunction]
pub fn k_cut(py: Python<'_>, graph: &Graph, k: usize, mut options: Options<'_>) -> PyResult<Cut> {
    let (terminals, request) = (options.terminals.take(), Request::of(options)?);
    graph.compute(py, move |graph, callback| {
        let cut = match terminals {
            Some(groups) => request.solver(callback).separate_into(graph, groups, k),
            None => request.solver(callback).solve(graph, k),
        }?;
        let cut_edges = convert::exact_edges(graph, cut.partition().cut_edges(graph));
        Ok(Cut { cut_edges, ..Cut::of(&cut) })
    })
}

#[pyfunction]
pub fn net_cut(
    py: Python<'_>,
    netlist: &Hypergraph,
    k: usize,
    objective: &str,
    options: Options<'_>,
) -> PyResult<Cut> {
    let objective = match objective {
        "cut" => Objective::CutNets,
        "connectivity" => Objective::Connectivity,
        other => {
            return Err(value_error(format!(
                "objective is {other:?}, but must be cut or connectivity"
            )));
        }
    };
    let (netlist, request) = (Arc::clone(&netlist.0), Request::of(options)?);
    let found = background::run(py, move |callback| {
        let cut = request.solver(callback).solve_hypergraph(&netlist, k, objective)?;
        let cut_nets = Some(netlist.cut_nets(cut.partition()).map(kcut::Net::index).collect());
        Ok(Cut { cut_nets, ..Cut::of(&cut) })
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
    fn of(options: Options<'_>) -> PyResult<Self> {
        let sizes =
            options.sizes.as_ref().map(|sizes| sizes.iter().map(|it| size("size", it)).collect());
        Ok(Self {
            solver: solver(&options)?,
            sizes: sizes.transpose()?,
            start: options.start,
            fixed: options.fixed,
        })
    }

    fn solver<'a>(&'a self, callback: Callback<'a>) -> KCutSolver<'a> {
        let mut solver = self.solver.on_progress(callback);
        solver = self.sizes.as_deref().into_iter().fold(solver, KCutSolver::sizes);
        solver = self.start.as_deref().into_iter().fold(solver, KCutSolver::start);
        self.fixed.as_deref().into_iter().fold(solver, KCutSolver::fixed)
    }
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
