//! The test that a cluster must pass.

use kcut_core::{ExactWeight, Rounding, Unit, Weight};

/// Thresholds are computed in floats. Raising them by this share keeps every rounding on the strict side.
const MARGIN: f64 = 1e-14;

/// What the minimum cut inside a cluster must weigh, in the graph's own weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MinConnectivity {
    /// More than log₁₀ of the number of its vertices (Park et al., 2024).
    #[default]
    Logarithm,
    /// This much or more.
    AtLeast(Weight),
    /// More than half the number of its vertices: a highly connected subgraph (Hartuv and Shamir, 2000).
    Half,
}

impl MinConnectivity {
    /// A positive weight with which any cluster up to this size passes.
    pub(super) fn ample_weight(self, size: usize) -> Weight {
        match self {
            Self::AtLeast(least) if least > Weight::ZERO => least,
            _ => size.into(),
        }
    }
}

/// A [`MinConnectivity`] and a largest size, for weights that are counts of one unit.
#[derive(Clone, Copy)]
pub(super) struct Threshold {
    rule: MinConnectivity,
    /// The weight of [`MinConnectivity::AtLeast`] as a count.
    constant: u128,
    unit: f64,
    pub(super) max_size: usize,
}

impl Threshold {
    pub(super) fn new(rule: MinConnectivity, unit: Unit, max_size: Option<usize>) -> Self {
        let constant = match rule {
            MinConnectivity::AtLeast(least) => {
                ExactWeight::from(least).saturating_count_in(unit, Rounding::Up)
            }
            _ => u128::MAX,
        };
        let (unit, max_size) = (unit.times(1).to_f64(), max_size.unwrap_or(usize::MAX));
        Self { rule, constant, unit, max_size }
    }

    /// The lightest minimum cut with which a cluster of this size passes.
    pub(super) fn need(self, size: usize) -> u128 {
        let above = |weight: f64| ((weight / self.unit * (1.0 + MARGIN)) as u128).saturating_add(1);
        match self.rule {
            MinConnectivity::Logarithm => above((size as f64).log10()),
            MinConnectivity::AtLeast(_) => self.constant,
            MinConnectivity::Half => above(size as f64 / 2.0),
        }
    }

    /// Whether a cut that is too light for a cluster is too light for all its pieces.
    pub(super) fn is_constant(self) -> bool {
        matches!(self.rule, MinConnectivity::AtLeast(_))
    }
}
