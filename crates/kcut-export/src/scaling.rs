//! Decimals as whole numbers, for the formats whose tools read no others.

use kcut::Weight;
use kcut_core::{Message, message};

/// The least power of ten that makes some numbers all whole.
#[derive(Clone, Copy)]
pub(crate) struct Scaling {
    places: usize,
}

impl Scaling {
    pub(crate) fn of(numbers: impl Iterator<Item = Weight>) -> Self {
        let places =
            |number| decimal(number).split_once('.').map_or(0, |(_, decimals)| decimals.len());
        Self { places: numbers.map(places).max().unwrap_or(0) }
    }

    pub(crate) fn is_needed(self) -> bool {
        self.places > 0
    }

    /// The scaled number, if it fits.
    pub(crate) fn apply<T: TryFrom<u128>>(self, number: Weight) -> Option<T> {
        let scaled = match self.is_needed() {
            true => format!("{}e{}", decimal(number), self.places).parse().ok()?,
            false => number,
        };
        scaled.to_u128()?.try_into().ok()
    }

    /// Says that the `numbers` were scaled for a `format`, if they were.
    pub(crate) fn note(self, numbers: &str, format: &str) -> Option<Message> {
        self.is_needed().then(|| {
            let places = self.places;
            message!(
                "{numbers} were multiplied by 1e{places}, since {format} holds only whole numbers"
            )
        })
    }

    /// What to add to a sentence about a limit on the scaled numbers.
    pub(crate) fn proviso(self) -> String {
        match self.is_needed() {
            true => format!(", once all are multiplied by 1e{} to make them whole", self.places),
            false => String::new(),
        }
    }
}

/// The scaled sizes, if their total is below the `limit` of a `format`. Any scaling gets a remark.
pub(crate) fn whole_sizes(
    sizes: &[Weight],
    limit: u64,
    format: &str,
    remarks: &mut Vec<Message>,
) -> Option<Vec<u64>> {
    let scaling = Scaling::of(sizes.iter().copied());
    let scaled: Vec<u64> = sizes.iter().map(|&size| scaling.apply(size)).collect::<Option<_>>()?;
    if scaled.iter().copied().fold(0, u64::saturating_add) >= limit {
        return None;
    }
    remarks.extend(scaling.note("sizes", format));
    Some(scaled)
}

/// A float with a fraction counts as the decimal that it prints as: 0.1, and not its 55 digits.
fn decimal(number: Weight) -> String {
    let exact = number.to_string();
    match exact.contains('.') && Weight::try_from(number.to_f64()) == Ok(number) {
        true => number.to_f64().to_string(),
        false => exact,
    }
}
