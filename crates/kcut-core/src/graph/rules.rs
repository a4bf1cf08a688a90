//! The ways to merge a pair of vertices that is listed more than once, and what is said of them.

use super::Labels;
use crate::{Message, Node, Setting, message};

/// What to do with a pair of vertices that is listed more than once, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// Add the weights, unless every edge is listed in both directions with equal weight:
    /// then count each once. It is an error if only most edges are listed so, or if the two
    /// directions have different ids.
    #[default]
    Auto,
    /// Add the weights.
    Sum,
    /// Keep the largest weight.
    Max,
}

crate::choices!(Repeats as Repeats: "sum" => Sum, "max" => Max);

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
    /// Each pair has the mean of its two directions, as the roads of a TNTP file do.
    Averaged,
}

/// How to merge: [`Repeats`], and the rules that only a format can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum MergeRule {
    Auto,
    Sum,
    Max,
    /// Keep the heavier of the two directions, as an adjacency list needs.
    OneDirection,
    /// Keep the heavier direction, and report a pair whose two directions differ.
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
#[doc(hidden)]
pub struct MergeReport {
    pub merged: Merged,
    /// A pair that leaves [`MergeRule::Auto`] in [doubt](Self::doubt), or breaks [`MergeRule::Symmetric`].
    pub(crate) odd_pair: Option<[Node; 2]>,
}

impl MergeReport {
    pub const NO_REPEATS: Self = Self { merged: Merged::Nothing, odd_pair: None };

    /// Why the repeats have two readings, if they do, and how to choose one.
    pub fn doubt(self, labels: &Labels) -> Option<(String, Message)> {
        let [u, v] = self.odd_pair?.map(|end| labels.vertex(end));
        let cause = match self.merged {
            Merged::Mirrored => format!(
                "{u:?} -- {v:?} is listed in both directions with different ids, which may be two \
                 parallel links or the two directions of one"
            ),
            _ => format!(
                "most edges are listed the same in both directions, but {u:?} -- {v:?} is not, so \
                 a pair that comes back may be one link or two"
            ),
        };
        Some((
            cause,
            message!(
                "pass {} to count each pair once, or {} to add them up",
                Setting::Repeats.to("max"),
                Setting::Repeats.to("sum")
            ),
        ))
    }

    /// How repeated pairs were merged, if there were any.
    pub fn note(self, rule: MergeRule) -> Option<Message> {
        let mirrored = match self.merged {
            Merged::Nothing | Merged::Averaged => return None,
            Merged::Largest => return Some(message!("each repeated pair kept its largest weight")),
            Merged::Summed => {
                let max = Setting::Repeats.to("max");
                return Some(message!("repeated pairs were added up ({} keeps the largest)", max));
            }
            Merged::Mirrored if rule == MergeRule::OneDirection => {
                "an edge that is listed at both its ends"
            }
            Merged::Mirrored => "every edge is listed in both directions, and",
        };
        Some(message!("{mirrored} counts once ({} adds them)", Setting::Repeats.to("sum")))
    }
}
