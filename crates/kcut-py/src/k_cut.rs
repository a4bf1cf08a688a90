//! Minimum k-cuts.

use kcut::{Input, KCut, KCutSolver};
use pyo3::prelude::*;

use crate::background::{self, Threads, Watcher};
use crate::convert::{self, Edges, library_error};
use crate::graph::Graph;
use crate::request::{OwnedInput, Request};
use crate::spelling::spelled;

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
        spelled(cut.notes()),
    )
}

#[pyfunction]
pub fn k_cut(
    input: &Bound<'_, PyAny>,
    k: usize,
    method: &str,
    request: &mut Request,
    watcher: Watcher,
) -> PyResult<Found> {
    let (owned_input, method) = (OwnedInput::of(input)?, convert::choice(method)?);
    let request = std::mem::take(&mut request.0);
    let has_free_parts = request.terminals.as_ref().is_some_and(|it| it.len() != k);
    let is_multilevel = request.has_limits() || has_free_parts;
    let threads = match input.cast::<Graph>() {
        Ok(graph) if !is_multilevel => graph.get().threads_for_tree(),
        _ => Threads::Pool,
    };
    let found = background::run(input.py(), threads, watcher, move |callback| {
        let solver = KCutSolver::new().method(method).request(request).on_progress(callback);
        let cut = solver.solve(owned_input.borrow(), k)?;
        let partition = cut.partition();
        let (edges, nets) = match owned_input.borrow() {
            Input::Graph(graph) => (convert::exact_edges(graph, partition.cut_edges(graph)), None),
            Input::Netlist(netlist) => {
                (Vec::new(), Some(netlist.cut_nets(partition).map(kcut::Net::index).collect()))
            }
        };
        Ok((figures(&cut), convert::parts(partition), edges, nets))
    });
    found?.map_err(library_error)
}
