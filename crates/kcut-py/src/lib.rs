//! `kcut._native`, which `python/kcut/_native.pyi` describes.
//!
//! Vertices cross the boundary as indices, and results' weights as decimal text. The Python side
//! maps both back to the caller's own objects.

mod arrays;
mod background;
mod builder;
mod communities;
mod convert;
mod failures;
mod fields;
mod graph;
mod hypergraph;
mod k_cut;
mod links;
mod mesh;
mod names;
mod partition;
mod read;
mod request;
mod save;
mod spelling;
mod tree;
mod two_sides;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::failures::{failures, min_vertex_cut, without};
    #[pymodule_export]
    use crate::fields::{bit_rate, choose_ends, choose_id, choose_weight, named_ends};
    #[pymodule_export]
    use crate::mesh::{hosts, mesh, node_parts};
    #[pymodule_export]
    use crate::partition::{count_disconnected, evaluate, part_graph, partition};
    #[pymodule_export]
    use crate::request::{Request, likely_slip};
    #[pymodule_export]
    use crate::save::{save_graph, save_parts, save_tree};
    #[pymodule_export]
    use crate::two_sides::{Cuts, min_cut, min_odd_cut};
    #[pymodule_export]
    use crate::{
        builder::Builder, communities::well_connected, graph::Graph, hypergraph::Hypergraph,
        k_cut::k_cut, links::links, read::read, tree::Tree,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const SAMPLE_SIZE: usize = kcut_read::fields::SAMPLE_SIZE;

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| kcut_cli::run(arguments))
    }
}
