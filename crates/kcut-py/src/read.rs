//! Reading a graph file.

use std::path::PathBuf;
use std::sync::Arc;

use kcut::{DecimalMark, Format, Reader};
use pyo3::prelude::*;

use crate::background::{self, Threads};
use crate::convert::{self, read_error, value_error};
use crate::graph::Graph;
use crate::hypergraph::Hypergraph;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    format: Option<String>,
    source: Option<String>,
    target: Option<String>,
    weight: Option<String>,
    sheet: Option<String>,
    size_attribute: Option<String>,
    header: Option<bool>,
    decimal: Option<String>,
    repeats: Option<String>,
    unweighted: bool,
    abs_weights: bool,
    default_weight: Option<String>,
}

#[derive(IntoPyObject)]
pub enum Content {
    Graph(Graph),
    Netlist(Hypergraph),
}

/// The file's content and the reader's notes.
#[pyfunction]
pub fn read(py: Python<'_>, path: PathBuf, options: Options) -> PyResult<(Content, Vec<String>)> {
    let mut reader = Reader::new()
        .repeats(convert::repeats(options.repeats.as_deref())?)
        .unweighted(options.unweighted)
        .abs_weights(options.abs_weights);
    reader = match options.decimal.as_deref() {
        None => reader,
        Some("point") => reader.decimal(DecimalMark::Point),
        Some("comma") => reader.decimal(DecimalMark::Comma),
        Some(_) => return Err(value_error("decimal must be point, comma or None")),
    };
    let format = options.format.map(|name| name.parse()).transpose().map_err(value_error)?;
    if let Some(format) = format {
        reader = reader.format(format);
    }
    if let Some(header) = options.header {
        reader = reader.header(header);
    }
    if let Some(source) = options.source {
        reader = reader.source(source);
    }
    if let Some(target) = options.target {
        reader = reader.target(target);
    }
    if let Some(weight) = options.weight {
        reader = reader.weight(weight);
    }
    if let Some(size_attribute) = options.size_attribute {
        reader = reader.size_attribute(size_attribute);
    }
    if let Some(weight) = options.default_weight {
        reader = reader.default_weight(convert::threshold("default_weight", &weight)?);
    }
    if let Some(sheet) = options.sheet {
        reader = reader.sheet(sheet);
    }
    let read = move || match format.or(Format::of_path(&path)) {
        Some(Format::Hmetis) => {
            let (netlist, report) = reader.read_hypergraph_path(path)?;
            Ok((Content::Netlist(Hypergraph(Arc::new(netlist))), report.notes))
        }
        _ => {
            let (graph, report) = reader.read_path(path)?;
            Ok((Content::Graph(Graph(Arc::new(graph))), report.notes))
        }
    };
    background::run(py, Threads::Pool, None, move |_| read())?.map_err(read_error)
}
