//! JSON views of results. They stream, and keep weights exact.

use std::fmt::Display;

use kcut::{Edge, ExactWeight, Graph, Partition, Vertex, Weight};
use serde::ser::Error;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

/// A weight as a JSON number with all its digits.
pub struct Exact<W = Weight>(pub W);

impl<W: Display> Serialize for Exact<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

impl Exact {
    /// JSON has no infinite number, so such a weight is `null`.
    pub fn if_finite(weight: Weight) -> Option<Self> {
        (!weight.is_infinite()).then_some(Self(weight))
    }
}

/// An exact sum as a number, or `null` if it is infinite.
pub fn finite(weight: &ExactWeight) -> Option<Exact<&ExactWeight>> {
    (!weight.truncated().is_infinite()).then_some(Exact(weight))
}

/// An iterator as a JSON array.
pub struct Array<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// `["a", "b"]`
pub fn labels<'a>(vertices: impl Iterator<Item = Vertex<'a>> + Clone) -> impl Serialize {
    Array(vertices.map(Vertex::label))
}

/// `[["a", "b"], ["c"]]`
pub fn parts(partition: &Partition) -> impl Serialize {
    Array(partition.parts().map(labels))
}

/// `[["a", "c", 1.5]]`
pub fn edges<'a>(edges: impl Iterator<Item = Edge<'a>> + Clone) -> impl Serialize {
    Array(edges.map(|edge| (edge.u.label(), edge.v.label(), Exact(edge.weight))))
}

/// The edges of `graph` between different parts, likewise.
pub fn cut_edges(graph: &Graph, partition: &Partition) -> impl Serialize {
    Array(partition.cut_edges(graph).map(|edge| {
        let weight: ExactWeight = graph.weight_terms(edge).sum();
        (edge.u.label(), edge.v.label(), Exact(weight))
    }))
}

/// A link as an object. An infinite weight is `null`, and so is a missing id.
#[derive(Serialize)]
pub struct Link<'a> {
    source: &'a str,
    target: &'a str,
    weight: Option<Exact>,
    id: Option<&'a str>,
}

impl<'a> From<kcut::Link<'a>> for Link<'a> {
    fn from(kcut::Link { u, v, weight, id, .. }: kcut::Link<'a>) -> Self {
        Self { source: u.label(), target: v.label(), weight: Exact::if_finite(weight), id }
    }
}

/// Writes an object whose keys keep their order, and whose values are not copied first.
///
/// An entry is `key: value`, or else `key if option`, which is written only if the option holds a value.
macro_rules! write_object {
    ($out:expr, { $($key:ident $form:tt $value:expr),* $(,)? }) => {{
        use serde::ser::{SerializeMap, Serializer};
        let mut serializer = serde_json::Serializer::new(&mut *$out);
        let mut object = serializer.serialize_map(None)?;
        $(if let Some(value) = &write_object!(@entry $form $value) {
            object.serialize_entry(stringify!($key), value)?;
        })*
        object.end()?;
        writeln!($out)
    }};
    (@entry : $value:expr) => { Some(&$value) };
    (@entry if $option:expr) => { $option };
}

pub(crate) use write_object;

/// An object with a key for each resource, and the parts' amounts of it.
pub struct Loads<'a>(&'a [kcut::Resource]);

impl<'a> Loads<'a> {
    pub fn of(loads: &'a [kcut::Resource]) -> Option<Self> {
        (!loads.is_empty()).then_some(Self(loads))
    }
}

impl Serialize for Loads<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_map(self.0.iter().map(|it| (&it.name, Array(it.amounts.iter().map(Exact)))))
    }
}
