//! Weights, results and errors as they cross between the languages.

use std::io;
use std::str::FromStr;

use kcut::{Edge, ExactWeight, Graph, Message, Partition, ReadError, Vertex, Weight, WeightError};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyString};

use crate::spelling::keywords;

pub type Edges = Vec<(usize, usize, String)>;

/// The ends, the weight and the id.
pub type Link = (usize, usize, String, Option<String>);

/// A float's exact value, or the number that an integer, a decimal or a string spells.
#[derive(Clone, Copy)]
pub struct Number(pub Result<Weight, WeightError>);

impl Number {
    pub fn of(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(if let Ok(float) = value.cast::<PyFloat>() {
            float.value().try_into()
        } else if let Ok(whole) = value.extract::<i64>() {
            whole.try_into()
        } else {
            value.str()?.to_cow()?.parse()
        }))
    }
}

impl TryFrom<Number> for Weight {
    type Error = WeightError;

    fn try_from(number: Number) -> Result<Self, WeightError> {
        number.0
    }
}

pub fn parse(name: &str, text: &str) -> PyResult<Weight> {
    text.parse().map_err(|cause| PyValueError::new_err(format!("{name} {text} is {cause}")))
}

/// Parses the weight of an edge or a limit on cuts, which may be infinite or a bit rate.
pub fn threshold(name: &str, text: &str) -> PyResult<Weight> {
    Weight::parse_of_edge(text).map_err(|cause| value_error(format!("{name} {text} is {cause}")))
}

pub fn size(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Weight> {
    Number::of(value)?.0.map_err(|cause| value_error(format!("{name} {value} is {cause}")))
}

/// The choice with this name, such as a method or a preset.
pub fn choice<T: FromStr<Err = kcut::Error>>(name: impl AsRef<str>) -> PyResult<T> {
    name.as_ref().parse().map_err(library_error)
}

pub fn choice_or_default<T>(name: Option<&str>) -> PyResult<T>
where
    T: FromStr<Err = kcut::Error> + Default,
{
    name.map_or(Ok(T::default()), choice)
}

pub fn edges<'a>(edges: impl Iterator<Item = Edge<'a>>) -> Edges {
    edges.map(|edge| (edge.u.index(), edge.v.index(), edge.weight.to_string())).collect()
}

pub fn link(link: kcut::Link<'_>) -> Link {
    (link.u.index(), link.v.index(), link.weight.to_string(), link.id.map(String::from))
}

/// Edges of `graph`, with every digit of a repeated pair's sum.
pub fn exact_edges<'a>(graph: &Graph, edges: impl Iterator<Item = Edge<'a>>) -> Edges {
    let weight = |edge: Edge<'a>| match graph.weight_terms(edge).nth(1) {
        None => edge.weight.to_string(),
        Some(_) => graph.weight_terms(edge).sum::<ExactWeight>().to_string(),
    };
    edges.map(|edge| (edge.u.index(), edge.v.index(), weight(edge))).collect()
}

pub fn parts(partition: &Partition) -> Vec<Vec<usize>> {
    partition.parts().map(|part| part.map(kcut::Vertex::index).collect()).collect()
}

/// Python allocates all of this, and so raises `MemoryError` if it does not fit.
pub fn labels<'py, 'a>(
    py: Python<'py>,
    vertices: impl Iterator<Item = Vertex<'a>>,
) -> PyResult<Bound<'py, PyList>> {
    let labels = PyList::empty(py);
    for vertex in vertices {
        labels.append(PyString::from_bytes(py, vertex.label().as_bytes())?)?;
    }
    Ok(labels)
}

pub fn is_whole(mut weights: impl Iterator<Item = Weight>) -> bool {
    weights.all(|weight| weight.to_u128().is_some() || weight.is_infinite())
}

pub fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A `MemoryError`, or else a `ValueError`.
pub fn library_error(error: kcut::Error) -> PyErr {
    match error {
        kcut::Error::OutOfMemory => PyMemoryError::new_err(error.to_string()),
        _ => value_error(keywords(&error.message())),
    }
}

/// An `OSError` of the right kind, a `MemoryError`, or a `ValueError` for bad content.
pub fn read_error(error: ReadError) -> PyErr {
    read_error_by(keywords, error)
}

pub fn read_error_by(spelling: fn(&Message) -> String, error: ReadError) -> PyErr {
    match (error.io_kind(), error.help().map(spelling)) {
        (Some(kind), _) => io::Error::new(kind, error.to_string()).into(),
        (None, Some(help)) => value_error(format!("{error} ({help})")),
        (None, None) => value_error(error),
    }
}
