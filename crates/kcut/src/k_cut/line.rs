//! A Lagrangian bound as a line through a partition, whose slope is the price of a part.

use super::scale::Scale;

/// A partition's number of parts, and its scaled weight.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) parts: usize,
    pub(super) weight: u64,
}

/// The bound that one price gives, for any number of parts.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub(super) point: Point,
    pub(super) price: u64,
    pub(super) scale: Scale,
}

impl Line {
    pub(super) fn at(self, k: usize) -> u128 {
        self.scale.undo(self.scaled_at(k))
    }

    pub(super) fn scaled_at(self, k: usize) -> i128 {
        i128::from(self.point.weight)
            + i128::from(self.price) * (k as i128 - self.point.parts as i128)
    }
}
