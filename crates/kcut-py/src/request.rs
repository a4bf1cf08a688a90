//! What a cut is asked of, and what is asked of it, in a form that can go to another thread.

use std::sync::Arc;
use std::time::Duration;

use kcut::{Input, Objective, Request, Weight};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::arrays;
use crate::convert::{size, value_error};
use crate::graph::Graph;
use crate::hypergraph::Hypergraph;
use crate::placement::{Placement, PlacementOptions};

pub enum OwnedInput {
    Graph(Arc<kcut::Graph>),
    Netlist(Arc<kcut::Hypergraph>),
}

impl OwnedInput {
    pub fn of(input: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(match input.cast::<Graph>() {
            Ok(graph) => Self::Graph(Arc::clone(&graph.get().0)),
            Err(_) => Self::Netlist(Arc::clone(&input.cast::<Hypergraph>()?.get().0)),
        })
    }

    pub fn borrow(&self) -> Input<'_> {
        match self {
            Self::Graph(graph) => Input::Graph(graph),
            Self::Netlist(netlist) => Input::Netlist(netlist),
        }
    }
}

/// The fields of a [`Request`], as the Python class of that name has them.
#[derive(FromPyObject)]
pub struct Options<'py> {
    imbalance: Option<PyBackedStr>,
    max_size: Option<Bound<'py, PyAny>>,
    min_size: Option<Bound<'py, PyAny>>,
    sizes: Option<Bound<'py, PyAny>>,
    placement: Option<PlacementOptions<'py>>,
    connected: bool,
    fixed: Option<Bound<'py, PyAny>>,
    terminals: Option<Vec<Vec<usize>>>,
    start: Option<Bound<'py, PyAny>>,
    objective: Option<PyBackedStr>,
    seed: u64,
    time_limit: Option<f64>,
    best_effort: bool,
}

/// A request with the lists that it borrows.
pub struct OwnedRequest {
    without_lists: Request<'static>,
    sizes: Option<Vec<Weight>>,
    placement: Placement,
    fixed: Option<Vec<Option<usize>>>,
    terminals: Option<Vec<Vec<usize>>>,
    start: Option<Vec<usize>>,
}

impl OwnedRequest {
    pub fn of(options: Options<'_>) -> PyResult<Self> {
        let mut request = Request::default();
        request.imbalance = options.imbalance.as_deref().map(imbalance).transpose()?;
        request.max_size = options.max_size.map(|it| size("max_size", &it)).transpose()?;
        request.min_size = options.min_size.map(|it| size("min_size", &it)).transpose()?;
        request.connected = options.connected;
        request.objective = objective(options.objective.as_deref())?;
        request.best_effort = options.best_effort;
        request.explain_failure = true;
        request.seed = options.seed;
        request.time_limit = time_limit(options.time_limit)?;
        Ok(Self {
            without_lists: request,
            sizes: options.sizes.as_ref().map(arrays::sizes).transpose()?,
            placement: options.placement.map(Placement::of).transpose()?.unwrap_or_default(),
            fixed: options.fixed.as_ref().map(fixed_parts).transpose()?,
            terminals: options.terminals,
            start: options.start.as_ref().map(arrays::part_numbers).transpose()?,
        })
    }

    pub fn borrow(&self) -> Request<'_> {
        let mut request = self.placement.add_to(self.without_lists);
        request.sizes = self.sizes.as_deref();
        request.fixed = self.fixed.as_deref();
        request.terminals = self.terminals.as_deref();
        request.start = self.start.as_deref();
        request
    }
}

fn imbalance(text: &str) -> PyResult<Weight> {
    let imbalance = Request::parse_imbalance(text);
    let advice = r#"write a percentage such as "3%", or a share such as 0.03"#;
    imbalance.map_err(|cause| value_error(format!("imbalance {text} is {cause}; {advice}")))
}

fn objective(name: Option<&str>) -> PyResult<Objective> {
    match name {
        None | Some("cut") => Ok(Objective::CutNets),
        Some("connectivity") => Ok(Objective::Connectivity),
        Some("volume") => Ok(Objective::Volume),
        Some(other) => Err(value_error(format!(
            "objective is {other:?}, but must be cut, connectivity or volume"
        ))),
    }
}

fn time_limit(seconds: Option<f64>) -> PyResult<Option<Duration>> {
    let limit = seconds.filter(|&it| it != f64::INFINITY).map(Duration::try_from_secs_f64);
    limit.transpose().map_err(|_| value_error("time_limit must be a number of seconds, or None"))
}

/// A free vertex has -1.
fn fixed_parts(parts: &Bound<'_, PyAny>) -> PyResult<Vec<Option<usize>>> {
    let fixed = |part: i64| match part {
        0.. => Ok(Some(part as usize)),
        -1 => Ok(None),
        _ => Err(value_error("fixed parts are numbered from 0, and a free node has -1")),
    };
    arrays::integers("fixed", parts)?.into_iter().map(fixed).collect()
}
