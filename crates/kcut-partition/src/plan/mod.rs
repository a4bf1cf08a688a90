//! The strategy: every choice of method and of effort, from the traits of the input or of a level.
//!
//! The [`Plan`] of a whole search starts from one of the [`presets`], and fits it to the input: see
//! [`graphs`] and [`frugal`]. Each of the [`levels`] of a cycle then gets its share. Nothing here changes a
//! partition, and the phases choose no method themselves.

mod frugal;
mod graphs;
mod levels;
mod presets;
mod shards;

use kcut_core::Input;

pub(crate) use self::levels::{Descent, FirstSplit, Leap, Refiner};
pub(crate) use self::presets::QUICK;
#[cfg(test)]
pub(crate) use self::presets::USUAL;
use self::presets::{QUICK_FOR_NETS, THOROUGH_FOR_NETS, USUAL_FOR_NETS};
pub(crate) use self::shards::{Extent, Movers, Round, ShardPlan};
use crate::effort::{Budget, Effort, Preset};
use crate::model::{Capacity, LevelGraph, Limits, Size};
use crate::problem::Problem;
use crate::request::Request;

/// Each of so many rounds for tight limits works harder than the last. Any further ones start over.
pub(crate) const TIGHT_ROUNDS: u32 = 5;

/// The steps of the first attempt at a proof, and the most of a method for tight limits.
const PROOF_STEPS: u64 = 1 << 21;
const TIGHT_STEPS: usize = 20_000_000;

/// What a whole search does, in the order of the fields.
pub(crate) struct Plan {
    /// What is improved beside the caller's start, if there is one, and a partition from nothing.
    pub(crate) starts: Vec<Start>,
    /// The effort for the first result.
    pub(crate) first: Effort,
    /// What is tried if that result breaks a limit.
    pub(crate) tight: TightMethods,
    /// Whether a small graph gets a short branch and bound.
    pub(crate) seeks_proof: bool,
    /// Its steps. Each later attempt at a proof has twice as many as the last.
    pub(crate) proof_steps: u64,
    /// Whether annealing lightens the result.
    pub(crate) anneals: bool,
    /// The effort of each generation, and their number. With no number, they go on until the search ends.
    pub(crate) breeding: Effort,
    pub(crate) generations: Option<usize>,
}

/// A partition into a graph's natural light pieces, or into few.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    /// The caller's minimum k-cut with no limits.
    Hint,
    /// The cut tree without its lightest edges.
    SplitTree,
    /// Pieces that grow around the cut tree's light edges, until they are large enough.
    PeeledTree,
    /// A partition that leaves the spare machines idle.
    FewMachines,
}

impl Plan {
    pub(crate) fn new(
        budget: Budget,
        problem: &Problem<'_>,
        graph: &LevelGraph,
        limits: &Limits,
        has_hint: bool,
    ) -> Self {
        let is_fast = budget.preset == Preset::Fast;
        let (first, breeding, strong_generations) = match problem.input {
            Input::Graph(_) => {
                let (first, breeding) = graphs::efforts(is_fast, problem, graph, limits);
                (first, breeding, 3)
            }
            Input::Netlist(_) if is_fast => (QUICK_FOR_NETS, THOROUGH_FOR_NETS, 6),
            Input::Netlist(_) => (USUAL_FOR_NETS, THOROUGH_FOR_NETS, 6),
        };
        let rounds = if problem.is_hopeless {
            1
        } else if budget.goes_on && !problem.can_be_proven() {
            // A small graph spends further time on its proof instead.
            u32::MAX
        } else {
            TIGHT_ROUNDS
        };
        let tight = TightMethods {
            rounds,
            joins_strays: true,
            sheds: limits.connected,
            steps: TIGHT_STEPS,
            covers: limits.connected && graph.resources.is_empty(),
        };
        let generations = if budget.preset == Preset::Strong { strong_generations } else { 0 };
        let plan = Self {
            starts: natural_starts(problem, graph, has_hint),
            first,
            tight,
            // A proof would prefer any lighter cut, whatever its neighbours.
            seeks_proof: !is_fast && !problem.request.few_neighbours,
            proof_steps: PROOF_STEPS,
            anneals: !is_fast && needs_swaps(graph, limits),
            breeding,
            generations: (!budget.goes_on).then_some(generations),
        };
        let is_frugal = budget.is_frugal && budget.preset != Preset::Strong;
        if is_frugal { plan.frugal(graph, limits, problem.is_hopeless) } else { plan }
    }
}

/// Where one part may keep most of a graph, the best other parts are its natural light pieces, and not
/// equal shares.
fn natural_starts(problem: &Problem<'_>, graph: &LevelGraph, has_hint: bool) -> Vec<Start> {
    if problem.may_be_empty {
        let Request { start, min_size, .. } = problem.request;
        let may_gather = start.is_none() && min_size.is_none() && problem.floor_share.is_none();
        return Vec::from_iter(may_gather.then_some(Start::FewMachines));
    }
    let is_plain_cut =
        problem.input.graph().is_some() && !graph.has_outline && !graph.tells_parts_apart();
    if problem.k == 1 || !problem.sizes.is_loose() || problem.floor_share.is_some() || !is_plain_cut
    {
        return Vec::new();
    }
    let mut starts = vec![if has_hint { Start::Hint } else { Start::SplitTree }];
    if problem.request.min_size.is_some() && problem.fixed.is_empty() {
        starts.push(Start::PeeledTree);
    }
    starts
}

/// Whether some sizes are uneven, and an average node does not fit into the room that an average part has
/// left. Few single moves are then possible, and a cycle's cut may be far too heavy.
fn needs_swaps(graph: &LevelGraph, limits: &Limits) -> bool {
    let is_tight = |(sizes, capacities): (&[Size], &[Capacity])| {
        let (total, needy) = (sizes.iter().sum(), sizes.iter().filter(|&&size| size > 0).count());
        sizes.iter().any(|&size| size != sizes[0])
            && total / needy as Size > Capacity::mean_room(capacities, total)
    };
    graph.measures().zip(limits.measures()).any(is_tight)
}

/// What is tried for limits that a cycle did not meet, in the order of the fields.
#[derive(Clone, Copy)]
pub(crate) struct TightMethods {
    /// The most rounds of all that follows.
    pub(crate) rounds: u32,
    /// Whether parts in pieces get new cycles.
    pub(crate) joins_strays: bool,
    /// Whether a legal partition is built by shedding the branches of a spanning tree, or else by packing.
    pub(crate) sheds: bool,
    /// About the most steps of the first round's annealing, and of fitting unequal parts to a tree.
    pub(crate) steps: usize,
    /// Whether an exact cover follows the annealing. It lists connected parts, in one size.
    pub(crate) covers: bool,
}
