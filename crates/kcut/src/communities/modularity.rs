//! Newman and Girvan's modularity, in its two terms. Both grow as parts merge.

use kcut_core::{Assignment, Edges};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Modularity {
    /// The share of the weight that lies within parts.
    pub(super) within: f64,
    /// The share that would, were the edges placed at random with the same degrees.
    pub(super) expected: f64,
}

impl Modularity {
    pub(super) fn of(edges: &Edges, parts: &Assignment) -> Self {
        let total = edges.total();
        if total == 0 {
            return Self::default();
        }
        let mut volumes = vec![0; parts.count];
        edges
            .degrees()
            .iter()
            .zip(&parts.of)
            .for_each(|(degree, &part)| volumes[part as usize] += degree);
        Self {
            within: (total - edges.cut_weight(parts)) as f64 / total as f64,
            expected: volumes
                .iter()
                .map(|&volume| (volume as f64 / (2 * total) as f64).powi(2))
                .sum(),
        }
    }

    pub(super) fn value(self) -> f64 {
        self.within - self.expected
    }
}
