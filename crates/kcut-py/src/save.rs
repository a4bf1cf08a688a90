//! Writing files, by the command's own code. Each function returns its notes.

use std::path::{Path, PathBuf};

use kcut_export::{GraphForm, Network, Parts, PartsForm, Prepared, Refusal, file};
use pyo3::prelude::*;

use crate::convert::{choice_or_default, value_error};
use crate::graph::Graph;
use crate::spelling::{keywords, spelled};
use crate::tree::Tree;

#[pyfunction]
pub fn save_graph(
    py: Python<'_>,
    graph: &Graph,
    path: PathBuf,
    format: Option<&str>,
    order: Option<&str>,
) -> PyResult<Vec<String>> {
    py.detach(|| export(&*graph.0, &path, format, order))
}

#[pyfunction]
pub fn save_tree(
    py: Python<'_>,
    tree: &Tree,
    path: PathBuf,
    format: &str,
    order: Option<&str>,
) -> PyResult<Vec<String>> {
    py.detach(|| match format {
        "tree" => Ok(file::write(&path, Box::new(|out| tree.0.write(out))).map(|()| Vec::new())?),
        other => export(&tree.0, &path, Some(other), order),
    })
}

#[pyfunction]
pub fn save_parts(
    py: Python<'_>,
    graph: &Graph,
    path: PathBuf,
    part_of: Vec<usize>,
    names: Option<Vec<String>>,
    order: Option<&str>,
) -> PyResult<Vec<String>> {
    let order = choice_or_default(order)?;
    py.detach(|| {
        let parts: Parts<'_> = graph.0.vertices().zip(part_of).collect();
        write(
            &path,
            PartsForm::choose(&path, order)
                .and_then(|form| form.prepare(&parts, names.as_deref(), Some(&graph.0))),
        )
    })
}

fn export(
    graph: &impl Network,
    path: &Path,
    format: Option<&str>,
    order: Option<&str>,
) -> PyResult<Vec<String>> {
    let format = format.map(str::parse).transpose().map_err(value_error)?;
    write(
        path,
        GraphForm::choose(format, Some(path), choice_or_default(order)?)
            .and_then(|form| form.prepare(graph)),
    )
}

fn write(path: &Path, prepared: Result<Prepared<'_>, Refusal>) -> PyResult<Vec<String>> {
    let prepared =
        prepared.map_err(|it| value_error(format!("{} ({})", it.cause, keywords(&it.help))))?;
    let notes = spelled(&prepared.notes);
    file::write(path, Box::new(|out| prepared.write(out)))?;
    Ok(notes)
}
