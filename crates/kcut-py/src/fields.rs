//! The file reader's rule for ends and weights, for frames and attributes.

use kcut::Weight;
use kcut_read::fields::{self, Field, Origin};
use pyo3::prelude::*;

use crate::convert::read_error_by;
use crate::spelling::for_objects;

/// Each field's name, and its first values as text.
type Samples = Vec<(String, Vec<String>)>;

#[pyfunction]
pub fn named_ends(samples: Samples) -> Option<[usize; 2]> {
    fields::named_ends(&to_fields(samples))
}

#[pyfunction]
pub fn choose_ends(samples: Samples, weight: Option<usize>) -> Option<[usize; 2]> {
    fields::choose_ends(&to_fields(samples), weight)
}

/// `taken` has the places of the ends and the weight.
#[pyfunction]
pub fn choose_id(samples: Samples, taken: Vec<Option<usize>>) -> Option<usize> {
    fields::choose_id(&to_fields(samples), |place| !taken.contains(&Some(place)))
}

/// The weight's place, and the notes on that choice.
#[pyfunction]
pub fn choose_weight(
    samples: Samples,
    are_columns: bool,
) -> PyResult<(Option<usize>, Vec<String>)> {
    let origin = if are_columns { Origin::Columns } else { Origin::PythonAttributes };
    let choice = fields::choose_weight(&Vec::from_iter(&to_fields(samples)), origin);
    let choice = choice.map_err(|error| read_error_by(for_objects, error))?;
    Ok((choice.place, choice.notes.iter().map(for_objects).collect()))
}

/// The bits a second in a text such as `10G`. `None` for a plain number, and for anything else.
#[pyfunction]
pub fn bit_rate(text: &str) -> Option<String> {
    let rate = Weight::parse_rate(text).ok().filter(|_| text.parse::<Weight>().is_err());
    rate.map(|rate| rate.to_string())
}

fn to_fields(samples: Samples) -> Vec<Field> {
    samples.into_iter().map(|(name, values)| Field::new(name, values.iter())).collect()
}
