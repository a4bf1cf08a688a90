//! Results in the caller's own nodes and numbers, for the calls that must be cheap on tiny graphs.

use pyo3::prelude::*;
use pyo3::types::{PyList, PySequence, PySet};

use crate::convert::Edges;

/// The Python class of this name.
#[derive(FromPyObject)]
pub struct Names<'py> {
    nodes: Bound<'py, PySequence>,
    number: Bound<'py, PyAny>,
}

impl<'py> Names<'py> {
    pub fn number(&self, text: &str) -> PyResult<Bound<'py, PyAny>> {
        self.number.call1((text,))
    }

    pub fn parts(&self, parts: &[Vec<usize>]) -> PyResult<Vec<Bound<'py, PySet>>> {
        let set_of = |part: &Vec<usize>| {
            let set = PySet::empty(self.nodes.py())?;
            part.iter().try_for_each(|&index| set.add(self.nodes.get_item(index)?))?;
            Ok(set)
        };
        parts.iter().map(set_of).collect()
    }

    /// None may be infinite.
    pub fn edges(&self, edges: &Edges) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(self.nodes.py());
        for (u, v, weight) in edges {
            list.append((
                self.nodes.get_item(*u)?,
                self.nodes.get_item(*v)?,
                self.number(weight)?,
            ))?;
        }
        Ok(list)
    }
}
