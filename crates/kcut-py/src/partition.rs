//! Balanced partitions, and the scores of any.

use std::sync::Arc;

use kcut::{PartFigures, Partitioner, Preset};
use kcut_partition::metis::{Balance, Call, Scheme};
use pyo3::prelude::*;

use crate::arrays::{self, ColumnTexts, column_texts};
use crate::background::{self, Threads, Watcher};
use crate::convert::{choice, library_error};
use crate::graph::Graph;
use crate::k_cut::{Figures, figures};
use crate::request::{OwnedInput, Request};
use crate::spelling::spelled;

/// Crosses as a dictionary.
#[derive(IntoPyObject)]
pub struct Found {
    figures: Figures,
    cost: String,
    moved: Option<usize>,
    loads: ColumnTexts,
    /// The bytes of each vertex's part, as a 32-bit integer.
    part_of: Vec<u8>,
    broken_limits: Vec<String>,
}

#[pyfunction]
pub fn partition(
    input: &Bound<'_, PyAny>,
    k: Option<usize>,
    preset: &str,
    request: &mut Request,
    watcher: Watcher,
) -> PyResult<Found> {
    let (py, preset) = (input.py(), choice(preset)?);
    let request = std::mem::take(&mut request.0);
    let threads = match input.cast::<Graph>() {
        Ok(graph) if request.time_limit.is_none() => threads_for(graph.get(), preset),
        _ => Threads::Pool,
    };
    let input = OwnedInput::of(input)?;
    let found = background::run(py, threads, watcher, move |callback| {
        let partitioner = Partitioner::new().preset(preset).request(request);
        let cut = partitioner.on_progress(callback).partition(input.borrow(), k)?;
        Ok(Found {
            figures: figures(&cut),
            cost: cut.cost().to_string(),
            moved: cut.moved(),
            loads: column_texts(cut.loads()),
            part_of: arrays::bytes_of(cut.partition().part_numbers()),
            broken_limits: cut.broken_limits().to_vec(),
        })
    });
    found?.map_err(library_error)
}

/// The cost and the parts of a call to METIS. The request has no limit on sizes.
#[pyfunction]
pub fn part_graph(
    graph: &Bound<'_, Graph>,
    nparts: usize,
    tpwgts: Option<Vec<f64>>,
    is_recursive: bool,
    ufactor: Option<u64>,
    preset: &str,
    request: &Request,
) -> PyResult<(String, Vec<u32>)> {
    let (py, preset) = (graph.py(), choice(preset)?);
    let scheme = if is_recursive { Scheme::Recursive } else { Scheme::Kway };
    let request = request.0.clone();
    let (threads, graph) = (threads_for(graph.get(), preset), Arc::clone(&graph.get().0));
    let found = background::run(py, threads, None, move |callback| {
        let tolerances = vec![scheme.tolerance(ufactor, 1)];
        let balance = Balance { nparts, tpwgts, tolerances };
        let call = Call { graph: &graph, balance, request, is_frugal: true };
        call.answer(Partitioner::new().preset(preset).on_progress(callback))
    });
    found?.map(|(cost, parts)| (cost.to_string(), parts)).map_err(library_error)
}

/// A quick cycle shares its work only on a larger graph than a tree does.
fn threads_for(graph: &Graph, preset: Preset) -> Threads {
    if preset == Preset::Fast { graph.threads_for_tree() } else { Threads::Pool }
}

/// Crosses as a dictionary. The lists have an entry for each part.
#[derive(IntoPyObject)]
pub struct Scores {
    weight: String,
    cost: String,
    moved: Option<usize>,
    loads: ColumnTexts,
    overloaded: Vec<usize>,
    volume: String,
    balance: f64,
    numbers: Vec<usize>,
    sizes: Vec<String>,
    borders: Vec<String>,
    neighbours: Neighbours,
    pieces: Vec<usize>,
    broken_limits: Vec<String>,
    notes: Vec<String>,
}

#[pyfunction]
pub fn evaluate(
    input: &Bound<'_, PyAny>,
    parts: &Bound<'_, PyAny>,
    k: Option<usize>,
    request: &mut Request,
) -> PyResult<Scores> {
    let (py, parts) = (input.py(), arrays::part_numbers(parts)?);
    let (input, request) = (OwnedInput::of(input)?, &request.0);
    let found = py.detach(|| kcut::evaluate(input.borrow(), &parts, k, request));
    let found = found.map_err(library_error)?;
    fn column<T>(parts: &[PartFigures], cell: impl Fn(&PartFigures) -> T) -> Vec<T> {
        parts.iter().map(cell).collect()
    }
    Ok(Scores {
        weight: found.weight.to_string(),
        cost: found.cost.to_string(),
        moved: found.moved,
        loads: column_texts(&found.loads),
        overloaded: found.parts.iter().filter(|it| it.is_overloaded).map(|it| it.number).collect(),
        volume: found.volume.to_string(),
        balance: found.balance,
        numbers: column(&found.parts, |part| part.number),
        sizes: column(&found.parts, |part| part.size.to_string()),
        borders: column(&found.parts, |part| part.border.to_string()),
        pieces: column(&found.parts, |part| part.pieces),
        broken_limits: found.broken_limits.clone(),
        notes: spelled(&found.notes),
        neighbours: Neighbours(found),
    })
}

/// The number of parts that are not connected. Each node has a part below `k`.
#[pyfunction]
pub fn count_disconnected(
    input: &Bound<'_, PyAny>,
    parts: &Bound<'_, PyAny>,
    k: usize,
) -> PyResult<usize> {
    let parts = Vec::from_iter(arrays::part_numbers(parts)?.into_iter().map(|part| part as u32));
    let pieces = OwnedInput::of(input)?.borrow().pieces(&parts, k);
    Ok(pieces.into_iter().filter(|&pieces| pieces > 1).count())
}

/// They are listed only when asked for, since their number can be the square of k.
#[pyclass(module = "kcut._native")]
pub struct Neighbours(kcut::Evaluation);

#[pymethods]
impl Neighbours {
    fn of_each_part(&self) -> Vec<Vec<usize>> {
        self.0.parts.iter().map(|part| self.0.neighbours(part)).collect()
    }
}
