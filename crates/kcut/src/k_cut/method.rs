//! The three methods, and how long each goes on.

use kcut_core::{Error, Found};
use kcut_cuts::TreeBuilder;

use super::attempt::{Attempt, Stop};
use super::refine;

/// A way to find a k-cut. Each gives a lower bound, and without limits on the parts, a cut of at most
/// 2 - 2/k times the minimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Saran and Vazirani (1995): drop the k - 1 lightest edges of the cut tree. Under limits, one
    /// quick multilevel cycle.
    Greedy,
    /// Improve on the greedy cut and its bound, for a number of steps that is linear in the
    /// graph's size. Under limits, a multilevel search with FM and flows. The result does not
    /// depend on the machine.
    #[default]
    Refine,
    /// Go on by branch and bound until the cut is proven minimum, which can take exponential time.
    ///
    /// A [time limit](crate::Request::time_limit), a callback that cancels, or a search too deep for
    /// its memory ends it early, with the best cut and bound so far, and [the reason](kcut_core::KCut::stop_reason).
    /// Under limits, only a small graph can be proven, and a larger one is improved until one of the
    /// first two ends it.
    Exact,
}

kcut_core::choices!(Method as Method: "greedy" => Greedy, "refine" => Refine, "exact" => Exact);

/// How a solver goes about its work, whatever it is asked.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Strategy<'a> {
    pub(super) method: Method,
    pub(super) tree: TreeBuilder<'a>,
}

impl Strategy<'_> {
    /// Runs `search` for as long as the method allows.
    pub(super) fn improve(
        &self,
        attempt: &mut Attempt<'_>,
        search: impl FnOnce(&mut Attempt<'_>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        match self.method {
            Method::Greedy => return Ok(()),
            Method::Refine => attempt.allow(refine::budget(attempt.edges())),
            Method::Exact => {}
        }
        search(attempt)
    }

    /// Only the exact method takes cancellation as a request for the best so far.
    pub(super) fn conclude(&self, found: Found) -> Result<Found, Error> {
        if self.method == Method::Exact { Ok(found) } else { found.unless_interrupted() }
    }
}
