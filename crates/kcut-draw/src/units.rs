//! Weights and sizes with their units, as a reader who has not seen the file needs them.

use std::fmt::Display;

use kcut::{Graph, Input, Weight};
use kcut_core::rate::UNITS as BIT_RATES;

use crate::text::{count, number, short};

/// The unit of a graph's weights, if its file shows one.
#[derive(Clone, Copy, Default)]
pub(crate) struct WeightUnit(Option<&'static str>);

impl WeightUnit {
    pub(crate) fn of(input: Input<'_>) -> Self {
        Self(input.graph().and_then(|graph| graph.weight_source().unit))
    }

    /// With every digit: `12,500`, `40 MVA` or `2.5 Gbit/s`.
    pub(crate) fn exact(self, weight: Weight) -> String {
        match self.scaled(weight) {
            _ if weight.is_infinite() => "unlimited".into(),
            (weight, Some(unit)) => format!("{} {unit}", grouped(weight)),
            (weight, None) => grouped(weight),
        }
    }

    /// For a label in a picture, which has a unit only if that shortens it.
    pub(crate) fn short(self, weight: Weight) -> String {
        match self.scaled(weight) {
            (scaled, Some(unit)) if self.0 == Some(BIT_RATES[0]) => {
                format!("{} {unit}", short(scaled))
            }
            _ => short(weight),
        }
    }

    /// A bit rate goes into the largest unit that leaves it 1 or more.
    fn scaled(self, mut weight: Weight) -> (Weight, Option<&'static str>) {
        let mut unit = self.0;
        for &[smaller, larger] in BIT_RATES.array_windows() {
            if unit == Some(smaller) && weight >= Weight::from(1000_u16) {
                (weight, unit) = (weight.times_ten_to(-3), Some(larger));
            }
        }
        (weight, unit)
    }
}

/// An amount of the graph's vertices: `3 sites`, or by their sizes `2,000 MW` or `450 (population)`.
pub(crate) fn size(graph: &Graph, amount: Weight) -> String {
    let figure = grouped(amount);
    match graph.vertices.sizes.first().map(|column| &*column.name) {
        None => format!("{figure} {}", if amount == Weight::ONE { "site" } else { "sites" }),
        Some("Pd") => format!("{figure} MW"),
        Some("" | "size") => format!("a size of {figure}"),
        Some(name) => format!("{figure} ({name})"),
    }
}

/// `1 link`, `12,500 links`.
pub(crate) fn grouped_count(number: usize, one: &str, many: &str) -> String {
    count(number, one, many).replacen(&number.to_string(), &grouped(number), 1)
}

/// A number with commas between its thousands.
pub(crate) fn grouped(figure: impl Display) -> String {
    let mut text = number(figure);
    let whole_digits = text.bytes().take_while(u8::is_ascii_digit).count();
    for place in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    text
}
