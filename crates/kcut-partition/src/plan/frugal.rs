//! A plan for METIS's callers, who expect no call to take much longer than METIS would.

use super::{Plan, TightMethods};
use crate::effort::Effort;
use crate::model::{LevelGraph, Limits};

/// A proof has so many steps, and is tried only on so many nodes.
const PROOF_STEPS: u64 = 1 << 16;
const PROOF_NODES: usize = 20;

/// A method for tight limits has so many steps for each unit of the graph's work.
const TIGHT_STEPS: usize = 2;

/// There are at most so many attempts, and a level with this much work is small on any graph.
const ATTEMPTS: usize = 4;
const SMALL_WORK: usize = 800;

/// Two cycles on so little work take about a millisecond.
const TINY_WORK: usize = 1200;

/// Connected parts are grown at most so often, since each try takes a whole repair.
const GROWN_IF_CONNECTED: usize = 3;

impl Plan {
    /// The same plan with few cycles, and little more for a graph that is tiny or limits that are hard.
    pub(super) fn frugal(self, graph: &LevelGraph, limits: &Limits, is_hopeless: bool) -> Self {
        let mut first = fewest_cycles(self.first, graph, limits);
        if is_hopeless {
            // Every attempt would spend its time on a balance that it cannot reach.
            first.attempts.count = 1;
        }
        Self {
            first,
            tight: TightMethods {
                rounds: u32::from(!is_hopeless),
                joins_strays: false,
                steps: TIGHT_STEPS * graph.work(),
                covers: false,
                ..self.tight
            },
            proof_steps: if graph.node_count() <= PROOF_NODES { PROOF_STEPS } else { 0 },
            anneals: false,
            ..self
        }
    }
}

/// One cycle, and one more from a core if any would have started there. A tiny bisection can afford two.
fn fewest_cycles(mut effort: Effort, graph: &LevelGraph, limits: &Limits) -> Effort {
    let is_tiny = graph.work() <= TINY_WORK && graph.resources.is_empty() && !limits.connected;
    effort.cycles = if is_tiny && effort.core_cycles == 0 { effort.cycles.min(2) } else { 1 };
    (effort.core_cycles, effort.combined_cycles) = (effort.core_cycles.min(1), 0);
    let attempts = &mut effort.attempts;
    attempts.count = attempts.count.min(ATTEMPTS);
    attempts.least_small_work = attempts.least_small_work.min(SMALL_WORK);
    if limits.connected {
        (attempts.least_small_work, attempts.grown) = (0, attempts.grown.min(GROWN_IF_CONNECTED));
    }
    // The nets of a volume make each move several times as dear.
    if graph.has_outline {
        (effort.jet.patience, effort.flows.rounds) = (1, 0);
    }
    effort
}
