//! The edges of a graph as they are listed, before repeated pairs are merged.

use std::sync::Arc;

use kcut::GraphBuilder;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::convert::{self, Number, library_error};
use crate::graph::Graph;
use crate::spelling::for_objects;

/// A number for each link that has an id.
type Ids = Option<Vec<Option<usize>>>;

#[pyclass(module = "kcut._native")]
pub struct Builder(GraphBuilder);

#[pymethods]
impl Builder {
    /// Without `labels`, each of the `vertices` is labelled with its index. Without `weights`, each is 1.
    #[new]
    #[pyo3(signature = (vertices, labels, pairs, weights, ids = None))]
    fn new(
        vertices: usize,
        labels: Option<&Bound<'_, PyList>>,
        pairs: &Bound<'_, PyList>,
        weights: Option<&Bound<'_, PyList>>,
        ids: Ids,
    ) -> PyResult<Self> {
        let mut builder = labels.map_or_else(|| with_numbered_vertices(vertices), with_vertices)?;
        for (place, pair) in pairs.iter().enumerate() {
            let (u, v): (usize, usize) = pair.extract()?;
            let weight = match weights {
                Some(weights) => Number::of(&weights.get_item(place)?)?,
                None => Number(Ok(1_u8.into())),
            };
            add_link(&mut builder, [u, v], weight, id_at(&ids, place))?;
        }
        Ok(Self(builder))
    }

    /// The arrays hold 64-bit numbers in the machine's order.
    #[staticmethod]
    fn from_arrays(
        labels: &Bound<'_, PyList>,
        us: &[u8],
        vs: &[u8],
        weights: &[u8],
        are_floats: bool,
        ids: Ids,
    ) -> PyResult<Self> {
        fn words(bytes: &[u8]) -> impl Iterator<Item = u64> {
            bytes.as_chunks().0.iter().map(|&word| u64::from_ne_bytes(word))
        }
        let number = |word: u64| {
            Number(if are_floats {
                f64::from_bits(word).try_into()
            } else {
                word.cast_signed().try_into()
            })
        };
        let [us, vs] = [us, vs].map(|ends| words(ends).map(|index| index as usize));
        let mut builder = with_vertices(labels)?;
        labels.py().detach(|| {
            for (place, ((u, v), word)) in us.zip(vs).zip(words(weights)).enumerate() {
                add_link(&mut builder, [u, v], number(word), id_at(&ids, place))?;
            }
            Ok(Self(builder))
        })
    }

    /// Gives each link that is no self-loop its group.
    fn set_groups(&mut self, groups: Vec<Option<String>>) -> PyResult<()> {
        let entries = &mut self.0.entries;
        if groups.len() != entries.ends.len() {
            return Err(convert::value_error("the groups do not match the links"));
        }
        let mut groups = groups.iter().enumerate();
        let set =
            groups.try_for_each(|(link, group)| entries.tags.groups.set(link, group.as_deref()));
        set.map_err(|error| library_error(error.into()))
    }

    /// The graph, and a note if any pair was repeated. This leaves the builder empty.
    fn build(
        &mut self,
        py: Python<'_>,
        repeats: Option<&str>,
    ) -> PyResult<(Graph, Option<String>)> {
        let (builder, repeats) =
            (std::mem::take(&mut self.0), convert::choice_or_default(repeats)?);
        let (graph, note) =
            py.detach(|| builder.try_build_with(repeats)).map_err(|error| match error {
                kcut::Error::Ambiguous(doubt) => convert::value_error(for_objects(&doubt)),
                other => library_error(other),
            })?;
        Ok((Graph(Arc::new(graph)), note.as_ref().map(for_objects)))
    }
}

fn id_at(ids: &Ids, place: usize) -> Option<usize> {
    *ids.as_ref()?.get(place)?
}

fn add_link(
    builder: &mut GraphBuilder,
    [u, v]: [usize; 2],
    weight: Number,
    id: Option<usize>,
) -> PyResult<()> {
    let mut digits = itoa::Buffer::new();
    builder.add_link(u, v, weight, id.map(|id| digits.format(id))).map_err(library_error)
}

fn with_numbered_vertices(count: usize) -> PyResult<GraphBuilder> {
    let (mut builder, mut digits) = (GraphBuilder::new(), itoa::Buffer::new());
    for index in 0..count {
        builder.add_vertex(digits.format(index)).map_err(library_error)?;
    }
    Ok(builder)
}

fn with_vertices(labels: &Bound<'_, PyList>) -> PyResult<GraphBuilder> {
    let mut builder = GraphBuilder::new();
    for label in labels {
        builder.add_vertex(&label.cast::<PyString>()?.to_cow()?).map_err(library_error)?;
    }
    Ok(builder)
}
