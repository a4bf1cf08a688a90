//! Capacities that are written as bit rates, such as `100 Gbps` or `10G`.

use super::{ExactWeight, Unit, Weight, WeightError};

/// What may follow a prefix, in lower case. Ethernet's speeds are written `10GE` or `10 GbE`.
const BITS: [&str; 12] = [
    "b", "bit", "bits", "bps", "b/s", "bit/s", "bits/s", "bit/sec", "bits/sec", "b/sec", "e", "be",
];

/// The units of bit rates, each a thousand times the last.
pub const UNITS: [&str; 5] = ["bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"];

impl Weight {
    /// Reads a number, or a bit rate such as `100 Gbps`, `155 Mbit/s` or `10G` as bits a second.
    ///
    /// ```
    /// assert_eq!(kcut::Weight::parse_rate("2.5 Gbps")?.to_string(), "2500000000");
    /// # Ok::<(), kcut::WeightError>(())
    /// ```
    ///
    /// # Errors
    /// If it is neither, or cannot be a weight.
    pub fn parse_rate(text: &str) -> Result<Self, WeightError> {
        match split_rate(text.as_bytes()) {
            Some((number, exponent)) => Ok(Self::parse(number)?.times_ten_to(exponent)),
            None => text.parse(),
        }
    }

    /// [`parse_rate`](Self::parse_rate) for the weight of an edge or a cut, which may also be infinite.
    #[doc(hidden)]
    pub fn parse_of_edge(text: &str) -> Result<Self, WeightError> {
        Self::of_edge(Self::parse_rate(text))
    }

    #[doc(hidden)]
    pub fn times_ten_to(self, exponent: i16) -> Self {
        self.scaled(Unit::power_of_ten(exponent).times(1))
    }

    #[doc(hidden)]
    pub fn halved(self) -> Self {
        self.scaled(Unit::power_of_ten(-1).times(5))
    }

    fn scaled(self, factor: Self) -> Self {
        if self.is_infinite() { self } else { ExactWeight::from(self).times(factor).truncated() }
    }
}

/// The number in a bit rate, and the power of ten that its unit stands for.
pub fn split_rate(text: &[u8]) -> Option<(&[u8], i16)> {
    let (number, unit) = text.split_at(text.iter().rposition(u8::is_ascii_digit)? + 1);
    Some((number, exponent(str::from_utf8(unit).ok()?.trim_start())?))
}

/// The power of ten that a unit such as `G` or `Mbit/s` stands for, in bits a second.
pub fn exponent(unit: &str) -> Option<i16> {
    let (exponent, rest) = match unit.as_bytes() {
        // Metres and tonnes.
        [] | [b'm' | b't'] => return None,
        [b'k' | b'K', ..] => (3, &unit[1..]),
        [b'm' | b'M', ..] => (6, &unit[1..]),
        [b'g' | b'G', ..] => (9, &unit[1..]),
        [b't' | b'T', ..] => (12, &unit[1..]),
        _ => return ["bps", "bit/s", "b/s"].contains(&unit).then_some(0),
    };
    let is_bytes = ["B", "Bps", "B/s", "B/sec"].contains(&rest);
    let is_bits = rest.is_empty() || BITS.iter().any(|it| it.eq_ignore_ascii_case(rest));
    (is_bits && !is_bytes).then_some(exponent)
}
