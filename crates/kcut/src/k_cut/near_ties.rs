//! Choosing among the k-cuts of a kernel that rounding cannot tell apart.
//!
//! With weights rounded up, a cut's count is less than `error` units above its true weight. So
//! every cut that is truly lighter than the best has a count below the best's weight plus `error`.
//! The branch and bound lists those, and the referee weighs each one exactly.

use kcut_core::{Assignment, Counted, ExactWeight, Kernel, Rounding};

pub(super) struct Referee<'a> {
    kernel: &'a Kernel,
    rounded_up: &'a Counted,
    lightest: ExactWeight,
}

impl<'a> Referee<'a> {
    pub(super) fn new(kernel: &'a Kernel, rounded_up: &'a Counted, best: &Assignment) -> Self {
        Self { kernel, rounded_up, lightest: kernel.weigh(best) }
    }

    /// Any cut that is truly lighter than the lightest so far has a count below this.
    pub(super) fn count_to_beat(&self) -> u128 {
        let Counted { edges, unit, error } = self.rounded_up;
        let counted = self.lightest.count_in(*unit, Rounding::Up);
        counted.map_or_else(|| edges.total(), |(count, _)| count) + error
    }

    /// Whether `cut` is truly the lightest so far. If so, it is the one to beat from now on.
    pub(super) fn accepts(&mut self, cut: &Assignment) -> bool {
        let weight = self.kernel.weigh(cut);
        let is_lighter = weight < self.lightest;
        if is_lighter {
            self.lightest = weight;
        }
        is_lighter
    }
}
