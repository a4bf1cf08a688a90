//! Minimum k-cuts.

use kcut::{Input, KCut, KCutSolver, Method};
use pyo3::prelude::*;

use crate::background::{self, Threads, Watcher};
use crate::convert::{self, Edges, library_error, value_error};
use crate::graph::Graph;
use crate::request::{Options, OwnedInput, OwnedRequest};

/// The weight, the bound, the gap, why it is not proven, the sizes and the notes.
pub type Figures = (String, String, f64, Option<String>, Vec<String>, Vec<String>);

/// The figures, the parts, and the cut edges or else the cut nets.
type Found = (Figures, Vec<Vec<usize>>, Edges, Option<Vec<usize>>);

pub fn figures(cut: &KCut) -> Figures {
    (
        cut.exact_weight().to_string(),
        cut.exact_lower_bound().to_string(),
        cut.gap(),
        cut.stop_reason().map(|reason| reason.to_string()),
        cut.sizes().iter().map(ToString::to_string).collect(),
        cut.notes().to_vec(),
    )
}

#[pyfunction]
pub fn k_cut(
    input: &Bound<'_, PyAny>,
    k: usize,
    method: Option<&str>,
    options: Options<'_>,
    watcher: Watcher,
) -> PyResult<Found> {
    let (owned_input, owned_request) = (OwnedInput::of(input)?, OwnedRequest::of(options)?);
    let request = owned_request.borrow();
    let method = match method {
        None => Method::implied_by(owned_input.borrow(), &request),
        Some(name) => method_named(name)?,
    };
    let is_multilevel = request.has_limits() || request.terminals.is_some_and(|it| it.len() != k);
    let threads = match input.cast::<Graph>() {
        Ok(graph) if !is_multilevel => graph.get().threads_for_tree(),
        _ => Threads::Pool,
    };
    let found = background::run(input.py(), threads, watcher, move |callback| {
        let request = owned_request.borrow();
        let solver = KCutSolver::new().method(method).request(request).on_progress(callback);
        match owned_input.borrow() {
            Input::Graph(graph) => {
                let cut = solver.solve(graph, k)?;
                let edges = convert::exact_edges(graph, cut.partition().cut_edges(graph));
                Ok((figures(&cut), convert::parts(cut.partition()), edges, None))
            }
            Input::Netlist(netlist) => {
                let cut = solver.solve_hypergraph(netlist, k, request.objective)?;
                let nets = netlist.cut_nets(cut.partition()).map(kcut::Net::index).collect();
                Ok((figures(&cut), convert::parts(cut.partition()), Vec::new(), Some(nets)))
            }
        }
    });
    found?.map_err(library_error)
}

fn method_named(name: &str) -> PyResult<Method> {
    match name {
        "greedy" => Ok(Method::Greedy),
        "refine" => Ok(Method::Refine),
        "exact" => Ok(Method::Exact),
        _ => Err(value_error(format!("method is {name:?}, but must be greedy, refine or exact"))),
    }
}
