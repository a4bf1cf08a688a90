//! What a cut is asked of, and what is asked of it, in a form that can go to another thread.

use std::sync::Arc;
use std::time::Duration;

use kcut::{Input, Machines, Weight};
use pyo3::prelude::*;

use crate::arrays::{self, Columns};
use crate::convert::{choice, library_error, parse, size, value_error};
use crate::graph::Graph;
use crate::hypergraph::Hypergraph;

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

/// The library's request, while Python fills it in. A search takes its content.
#[pyclass(module = "kcut._native")]
#[derive(Default)]
pub struct Request(pub kcut::Request);

#[pymethods]
impl Request {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Sets the field with this name. Nodes are given by their indices.
    fn set(&mut self, name: &str, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let request = &mut self.0;
        match name {
            "imbalance" => request.imbalance = Some(imbalance(&value.to_string())?),
            "max_size" => request.max_size = Some(size(name, value)?),
            "min_size" => request.min_size = Some(size(name, value)?),
            "sizes" => request.sizes = Some(arrays::resources(value.extract()?)?),
            "shares" => request.shares = Some(decimals("the share", value, ",")?),
            "machines" => request.machines = Some(machines(value.extract()?)?),
            "connected" => request.connected = value.is_truthy()?,
            "few_neighbours" => request.few_neighbours = value.is_truthy()?,
            "fixed" => request.fixed = Some(fixed_parts(value)?),
            "allowed" => request.allowed = Some(value.extract()?),
            "together" => request.together = value.extract()?,
            "apart" => request.apart = value.extract()?,
            "terminals" => request.terminals = Some(value.extract()?),
            "start" => request.start = Some(start(value)?),
            "move_cost" => request.move_cost = Some(parse(name, &value.to_string())?),
            "objective" => request.objective = choice(value.to_string())?,
            "hierarchy" => request.hierarchy = Some(widths(value)?),
            "distances" => request.distances = Some(decimals("the distance", value, ":")?),
            "seed" => request.seed = value.extract()?,
            "time_limit" => request.time_limit = time_limit(value.extract()?)?,
            "best_effort" => request.best_effort = value.is_truthy()?,
            _ => return Err(value_error(format!("a request has no field {name}"))),
        }
        Ok(())
    }

    fn implied_k(&self) -> Option<usize> {
        self.0.implied_k()
    }
}

fn imbalance(text: &str) -> PyResult<Weight> {
    let imbalance = kcut::Request::parse_imbalance(text);
    let advice = r#"write a percentage such as "3%", or a share such as 0.03"#;
    imbalance.map_err(|cause| value_error(format!("imbalance {text} is {cause}; {advice}")))
}

fn machines((names, capacities): (Vec<String>, Columns<'_>)) -> PyResult<Machines> {
    Machines::new(names, arrays::resources(capacities)?).map_err(library_error)
}

fn time_limit(seconds: f64) -> PyResult<Option<Duration>> {
    let limit = (seconds != f64::INFINITY).then(|| Duration::try_from_secs_f64(seconds));
    limit.transpose().map_err(|_| value_error("time_limit must be a number of seconds, or None"))
}

/// A float such as 0.1 is meant as the decimal that it prints as.
fn decimals(name: &str, values: &Bound<'_, PyAny>, separator: &str) -> PyResult<Vec<Weight>> {
    texts(values, separator)?.iter().map(|text| parse(name, text.trim())).collect()
}

fn widths(hierarchy: &Bound<'_, PyAny>) -> PyResult<Vec<usize>> {
    let widths: Result<_, _> = texts(hierarchy, ":")?.iter().map(|it| it.trim().parse()).collect();
    widths.map_err(|_| {
        value_error(format!(
            "hierarchy is {hierarchy:?}, but must have a whole number for each level"
        ))
    })
}

/// The items of an iterable, or of a string with separators.
fn texts(values: &Bound<'_, PyAny>, separator: &str) -> PyResult<Vec<String>> {
    match values.extract::<String>() {
        Ok(text) => Ok(text.split(separator).map(String::from).collect()),
        Err(_) => values.try_iter()?.map(|item| Ok(item?.to_string())).collect(),
    }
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

/// A new vertex has -1.
fn start(parts: &Bound<'_, PyAny>) -> PyResult<Vec<usize>> {
    let part = |part: i64| part.try_into().unwrap_or(kcut::Request::NO_PART);
    Ok(arrays::integers("start", parts)?.into_iter().map(part).collect())
}

/// The place of a new label that is probably a slip for a known one. Each of those comes with whether it is listed too.
#[pyfunction]
pub fn likely_slip(new: Vec<String>, known: Vec<(String, bool)>) -> Option<usize> {
    let new = Vec::from_iter(new.iter().map(String::as_str));
    let known = known.iter().map(|(label, is_listed)| (label.as_str(), *is_listed));
    kcut_core::likely_slip(&new, known).map(|(place, _)| place)
}
