//! Reading a graph file.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use kcut::{DecimalMark, GraphOrNetlist, Reader};
use pyo3::prelude::*;

use crate::background::{self, Threads};
use crate::convert::{self, read_error, value_error};
use crate::graph::Graph;
use crate::hypergraph::Hypergraph;
use crate::spelling::spelled;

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
    default_size: Option<String>,
    exact_labels: bool,
    keep_zones: bool,
    common: Option<i64>,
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
        .abs_weights(options.abs_weights)
        .exact_labels(options.exact_labels)
        .keep_zones(options.keep_zones);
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
    if let Some(size) = options.default_size {
        reader = reader.default_size(convert::parse("default_size", &size)?);
    }
    if let Some(sheet) = options.sheet {
        reader = reader.sheet(sheet);
    }
    if let Some(nodes) = options.common {
        let nodes = usize::try_from(nodes).ok().and_then(NonZeroUsize::new);
        reader = reader.common(nodes.ok_or_else(|| value_error("common must be at least 1"))?);
    }
    let read = background::run(py, Threads::Pool, None, move |_| reader.read_either_path(path))?;
    let (content, report) = read.map_err(read_error)?;
    let content = match content {
        GraphOrNetlist::Graph(graph) => Content::Graph(Graph(Arc::new(graph))),
        GraphOrNetlist::Netlist(netlist) => Content::Netlist(Hypergraph(Arc::new(netlist))),
    };
    Ok((content, spelled(&report.notes)))
}
