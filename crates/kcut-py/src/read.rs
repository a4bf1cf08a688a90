//! Reading a graph file.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use kcut::{GraphOrNetlist, Reader};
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
    group: Option<String>,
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
    nets: Option<String>,
}

#[derive(IntoPyObject)]
pub enum Content {
    Graph(Graph),
    Netlist(Hypergraph),
}

/// The file's content and the reader's notes.
#[pyfunction]
pub fn read(py: Python<'_>, path: PathBuf, options: Options) -> PyResult<(Content, Vec<String>)> {
    let reader = options.reader()?;
    let read = background::run(py, Threads::Pool, None, move |_| reader.read_either_path(path))?;
    let (content, report) = read.map_err(read_error)?;
    let content = match content {
        GraphOrNetlist::Graph(graph) => Content::Graph(Graph(Arc::new(graph))),
        GraphOrNetlist::Netlist(netlist) => Content::Netlist(Hypergraph(Arc::new(netlist))),
    };
    Ok((content, spelled(&report.notes)))
}

impl Options {
    fn reader(self) -> PyResult<Reader> {
        let default_weight =
            self.default_weight.map(|it| convert::threshold("default_weight", &it));
        let default_size = self.default_size.map(|it| convert::parse("default_size", &it));
        let common = self.common.map(|nodes| {
            let nodes = usize::try_from(nodes).ok().and_then(NonZeroUsize::new);
            nodes.ok_or_else(|| value_error("common must be at least 1"))
        });
        Ok(Reader::new()
            .unweighted(self.unweighted)
            .abs_weights(self.abs_weights)
            .exact_labels(self.exact_labels)
            .keep_zones(self.keep_zones)
            .given(self.format.map(convert::choice).transpose()?, Reader::format)
            .given(self.repeats.map(convert::choice).transpose()?, Reader::repeats)
            .given(self.decimal.map(convert::choice).transpose()?, Reader::decimal)
            .given(self.nets.map(convert::choice).transpose()?, Reader::nets)
            .given(self.header, Reader::header)
            .given(self.source, Reader::source)
            .given(self.target, Reader::target)
            .given(self.weight, Reader::weight)
            .given(self.group, Reader::group)
            .given(self.sheet, Reader::sheet)
            .given(self.size_attribute, Reader::size_attribute)
            .given(default_weight.transpose()?, Reader::default_weight)
            .given(default_size.transpose()?, Reader::default_size)
            .given(common.transpose()?, Reader::common))
    }
}
