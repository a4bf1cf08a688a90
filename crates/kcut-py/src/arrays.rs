//! Long lists of numbers. An array's are copied from its buffer, with no Python object for each.

use kcut::{Resource, Weight};
use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyMemoryView, PySlice};

use crate::convert::{self, Number, value_error};

/// The content of a list, or of a flat `memoryview` in the machine's byte order.
pub enum Numbers {
    Integers(Vec<i64>),
    Floats(Vec<f64>),
    Others(Vec<Number>),
}

impl Numbers {
    pub fn of(values: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Some(integers) = buffered_integers(values) {
            return Ok(Self::Integers(integers));
        }
        if let Some(floats) = buffered::<f64, _>(values).or_else(|| buffered::<f32, _>(values)) {
            return Ok(Self::Floats(floats));
        }
        values.try_iter()?.map(|it| Number::of(&it?)).collect::<PyResult<_>>().map(Self::Others)
    }
}

/// Each must be finite, and not negative.
pub fn sizes(values: &Bound<'_, PyAny>) -> PyResult<Vec<Weight>> {
    let sizes: Result<_, _> = match Numbers::of(values)? {
        Numbers::Integers(integers) => integers.into_iter().map(Weight::try_from).collect(),
        Numbers::Floats(floats) => floats.into_iter().map(Weight::try_from).collect(),
        Numbers::Others(numbers) => numbers.into_iter().map(Weight::try_from).collect(),
    };
    // The slow way names the size that is wrong.
    sizes.or_else(|_| values.try_iter()?.map(|it| convert::size("size", &it?)).collect())
}

/// Each resource crosses as its name and its amounts.
pub type Columns<'py> = Vec<(String, Bound<'py, PyAny>)>;
pub type ColumnTexts = Vec<(String, Vec<String>)>;

pub fn resources(columns: Columns<'_>) -> PyResult<Vec<Resource>> {
    columns.into_iter().map(|(name, amounts)| Ok(Resource::new(name, sizes(&amounts)?))).collect()
}

pub fn column_texts(resources: &[Resource]) -> ColumnTexts {
    let texts = |it: &Resource| it.amounts.iter().map(Weight::to_string).collect();
    resources.iter().map(|it| (it.name.clone(), texts(it))).collect()
}

/// An error calls the list by this `name`.
pub fn integers(name: &str, values: &Bound<'_, PyAny>) -> PyResult<Vec<i64>> {
    if let Some(integers) = buffered_integers(values) {
        return Ok(integers);
    }
    let integer = |(place, value): (usize, PyResult<Bound<'_, PyAny>>)| {
        let value = value?;
        value.extract().map_err(|error: PyErr| {
            let entry = format!("{name}[{place}] is {value:?}");
            match error.is_instance_of::<PyTypeError>(value.py()) {
                true => PyTypeError::new_err(format!("{entry}, but must be an integer")),
                false => value_error(format!("{entry}, which is out of range")),
            }
        })
    };
    values.try_iter()?.enumerate().map(integer).collect()
}

/// A view's integers in half the room that [`integers`] takes, if each of them fits.
///
/// They are copied a piece at a time, since fresh memory for a whole copy takes longer than the rest.
pub fn narrow_integers(values: &Bound<'_, PyAny>) -> Option<Vec<u32>> {
    const PIECE: usize = 1 << 13;
    let len = values.cast::<PyMemoryView>().ok()?.len().ok()?;
    let mut narrow = Vec::with_capacity(len);
    for start in (0..len).step_by(PIECE) {
        let places = PySlice::new(values.py(), start as isize, (start + PIECE) as isize, 1);
        let piece = buffered_integers(&values.get_item(places).ok()?)?;
        u32::try_from(piece.iter().fold(0, |all_bits, integer| all_bits | integer)).ok()?;
        narrow.extend(piece.into_iter().map(|integer| integer as u32));
    }
    Some(narrow)
}

/// Integers from 0 that fit 32 bits. An error calls the list by this `name`.
pub fn indices(name: &str, values: &Bound<'_, PyAny>) -> PyResult<Vec<u32>> {
    let index = |value: i64| {
        let wrong = |_| value_error(format!("{name} must be from 0 to {}, not {value}", u32::MAX));
        value.try_into().map_err(wrong)
    };
    narrow_integers(values)
        .map_or_else(|| integers(name, values)?.into_iter().map(index).collect(), Ok)
}

/// What Python's `array` of 32-bit integers is made from.
pub fn bytes_of(integers: &[u32]) -> Vec<u8> {
    Vec::from_iter(integers.iter().map(|it| it.to_ne_bytes())).into_flattened()
}

pub fn part_numbers(values: &Bound<'_, PyAny>) -> PyResult<Vec<usize>> {
    let part = |part: i64| part.try_into().map_err(|_| value_error("parts are numbered from 0"));
    integers("parts", values)?.into_iter().map(part).collect()
}

fn buffered_integers(values: &Bound<'_, PyAny>) -> Option<Vec<i64>> {
    buffered::<i32, _>(values)
        .or_else(|| buffered::<i64, _>(values))
        .or_else(|| buffered::<u32, _>(values))
        .or_else(|| buffered::<u64, _>(values))
        .or_else(|| buffered::<i16, _>(values))
        .or_else(|| buffered::<u16, _>(values))
        .or_else(|| buffered::<i8, _>(values))
        .or_else(|| buffered::<u8, _>(values))
}

/// `None` unless `values` is a view of this type of element, and each fits the wider type.
fn buffered<E: Element + TryInto<Wide>, Wide>(values: &Bound<'_, PyAny>) -> Option<Vec<Wide>> {
    let buffer = PyBuffer::<E>::get(values.cast::<PyMemoryView>().ok()?).ok()?;
    let elements = buffer.to_vec(values.py()).ok()?;
    elements.into_iter().map(|element| element.try_into().ok()).collect()
}
