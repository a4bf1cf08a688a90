//! The ways to merge a pair of vertices that is listed more than once, and what is said of them.

use super::Labels;
use crate::collections::Node;

/// What to do with a pair of vertices that is listed more than once, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// Add the weights, unless every edge is listed in both directions with equal weight:
    /// then count each once.
    #[default]
    Auto,
    /// Add the weights.
    Sum,
    /// Keep the largest weight.
    Max,
}

/// What was done with repeated pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merged {
    /// No pair was repeated.
    Nothing,
    /// Their weights were added.
    Summed,
    /// The largest weight was kept.
    Largest,
    /// Edges were listed in both directions, and each counts once.
    Mirrored,
}

/// How to merge: [`Repeats`], and the rules that only a format can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MergeRule {
    Auto,
    Sum,
    Max,
    /// Keep the heavier of the two directions, as an adjacency list needs.
    OneDirection,
    /// The same, and report a pair whose two directions differ.
    Symmetric,
}

impl From<Repeats> for MergeRule {
    fn from(repeats: Repeats) -> Self {
        match repeats {
            Repeats::Auto => Self::Auto,
            Repeats::Sum => Self::Sum,
            Repeats::Max => Self::Max,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MergeReport {
    pub(crate) merged: Merged,
    /// A pair that kept [`MergeRule::Auto`] from counting edges once, though most are mirrored;
    /// or one that breaks [`MergeRule::Symmetric`].
    pub(crate) odd_pair: Option<[Node; 2]>,
}

impl MergeReport {
    pub(super) const NO_REPEATS: Self = Self { merged: Merged::Nothing, odd_pair: None };

    /// What the graph's owner should know of it, if any pair was repeated.
    pub(crate) fn note(self, labels: &Labels, rule: MergeRule) -> Option<String> {
        Some(match (self.merged, self.odd_pair) {
            (Merged::Nothing, _) => return None,
            (Merged::Summed, None) => {
                "repeated pairs were added up (--repeats max keeps the largest)".into()
            }
            (Merged::Summed, Some(pair)) => {
                let [u, v] = pair.map(|end| labels.vertex(end));
                format!(
                    "most edges are listed the same in both directions, but {u:?} -- {v:?} is not, so \
                     repeated pairs were added up, which doubles the others (--repeats max counts each once)"
                )
            }
            (Merged::Largest, _) => "each repeated pair kept its largest weight".into(),
            (Merged::Mirrored, _) if rule == MergeRule::OneDirection => {
                "an edge that is listed at both its ends counts once (--repeats sum adds them)"
                    .into()
            }
            (Merged::Mirrored, _) => {
                "every edge is listed in both directions, and counts once (--repeats sum adds them)"
                    .into()
            }
        })
    }
}
