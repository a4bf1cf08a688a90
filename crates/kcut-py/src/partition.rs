//! Balanced partitions, and the scores of any.

use kcut::{PartFigures, Partitioner, Preset};
use pyo3::prelude::*;

use crate::arrays;
use crate::background::{self, Threads, Watcher};
use crate::convert::{library_error, value_error};
use crate::k_cut::{Figures, figures};
use crate::request::{Options, OwnedInput, OwnedRequest};

/// The figures, the bytes of each vertex's part as a 32-bit integer, and the broken limits.
#[pyfunction]
pub fn partition(
    input: &Bound<'_, PyAny>,
    k: usize,
    preset: &str,
    options: Options<'_>,
    watcher: Watcher,
) -> PyResult<(Figures, Vec<u8>, Vec<String>)> {
    let (py, preset) = (input.py(), preset_named(preset)?);
    let (input, request) = (OwnedInput::of(input)?, OwnedRequest::of(options)?);
    let found = background::run(py, Threads::Pool, watcher, move |callback| {
        let partitioner = Partitioner::new().preset(preset).request(request.borrow());
        let cut = partitioner.on_progress(callback).partition(input.borrow(), k)?;
        let parts = cut.partition().part_numbers().iter().flat_map(|part| part.to_ne_bytes());
        Ok((figures(&cut), parts.collect(), cut.broken_limits().to_vec()))
    });
    found?.map_err(library_error)
}

/// Crosses as a dictionary. The lists have an entry for each part.
#[derive(IntoPyObject)]
pub struct Scores {
    weight: String,
    volume: String,
    balance: f64,
    numbers: Vec<usize>,
    sizes: Vec<String>,
    borders: Vec<String>,
    neighbours: Vec<Vec<usize>>,
    pieces: Vec<usize>,
    notes: Vec<String>,
}

#[pyfunction]
pub fn evaluate(
    input: &Bound<'_, PyAny>,
    parts: &Bound<'_, PyAny>,
    k: Option<usize>,
    options: Options<'_>,
) -> PyResult<Scores> {
    let (py, parts) = (input.py(), arrays::part_numbers(parts)?);
    let (input, request) = (OwnedInput::of(input)?, OwnedRequest::of(options)?);
    let found = py.detach(|| kcut::evaluate(input.borrow(), &parts, k, &request.borrow()));
    let found = found.map_err(library_error)?;
    fn column<T>(parts: &[PartFigures], cell: impl Fn(&PartFigures) -> T) -> Vec<T> {
        parts.iter().map(cell).collect()
    }
    Ok(Scores {
        weight: found.weight.to_string(),
        volume: found.volume.to_string(),
        balance: found.balance,
        numbers: column(&found.parts, |part| part.number),
        sizes: column(&found.parts, |part| part.size.to_string()),
        borders: column(&found.parts, |part| part.border.to_string()),
        neighbours: column(&found.parts, |part| part.neighbours.clone()),
        pieces: column(&found.parts, |part| part.pieces),
        notes: found.notes,
    })
}

fn preset_named(name: &str) -> PyResult<Preset> {
    match name {
        "fast" => Ok(Preset::Fast),
        "default" => Ok(Preset::Default),
        "strong" => Ok(Preset::Strong),
        _ => Err(value_error(format!("preset is {name:?}, but must be fast, default or strong"))),
    }
}
