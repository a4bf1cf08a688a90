//! The strategy: every choice of method and of effort, from the traits of the input or of a level.
//!
//! The [`Plan`] of a whole search starts from one of the [`presets`], and fits it to the input. Each of the
//! [`levels`] of a cycle then gets its share. Nothing here changes a partition, and the phases choose no
//! method themselves.

mod levels;
mod presets;

use kcut_core::Input;

pub(crate) use self::levels::{Descent, FirstSplit, Refiner};
use self::presets::{
    OnAMesh, QUICK_FOR_NETS, QUICK_ON_A_MESH, THOROUGH, THOROUGH_FOR_NETS, TIDYING,
    TIDYING_OF_HALVES, USUAL_FOR_NETS, USUAL_ON_A_MESH,
};
pub(crate) use self::presets::{QUICK, USUAL};
use crate::effort::{Budget, Effort, Preset};
use crate::model::{Capacity, LevelGraph, Limits, Size};
use crate::problem::Problem;

/// Where one cycle depends on luck, a graph gets as many cycles as this much work allows, up to the
/// next two numbers.
const CYCLES_WORK: usize = 4_000_000;
const BISECTION_CYCLES: usize = 4;
const CYCLES_WITH_FEW_MOVES: usize = 2;

/// Each of so many rounds for tight limits works harder than the last. Any further ones start over.
pub(crate) const TIGHT_ROUNDS: u32 = 5;

/// The steps of the first attempt at a proof, and the most of a method for tight limits.
const PROOF_STEPS: u64 = 1 << 21;
const TIGHT_STEPS: usize = 20_000_000;

/// The same for a frugal search, whose methods have so many steps for each unit of the graph's work.
const FRUGAL_PROOF_STEPS: u64 = 1 << 16;
const FRUGAL_TIGHT_STEPS: usize = 3;

/// A frugal search makes at most so many attempts, and a level with this much work is small for it.
const FRUGAL_ATTEMPTS: usize = 4;
const FRUGAL_SMALL_WORK: usize = 800;

/// The price of a neighbour, where the request is for few.
const DEAR_NEIGHBOUR: f64 = 0.08;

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

/// A partition into a graph's natural light pieces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    /// The caller's minimum k-cut with no limits.
    Hint,
    /// The cut tree without its lightest edges.
    SplitTree,
    /// Pieces that grow around the cut tree's light edges, until they are large enough.
    PeeledTree,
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
        let is_frugal = budget.is_frugal && budget.preset != Preset::Strong;
        let (first, breeding, strong_generations) = match problem.input {
            Input::Graph(_) => {
                let (first, breeding) = efforts_for_graph(is_fast, problem, graph, limits);
                (if is_frugal { frugal(first, graph) } else { first }, breeding, 3)
            }
            Input::Netlist(_) if is_fast => (QUICK_FOR_NETS, THOROUGH_FOR_NETS, 6),
            Input::Netlist(_) => (USUAL_FOR_NETS, THOROUGH_FOR_NETS, 6),
        };
        let rounds = if problem.is_hopeless || is_frugal {
            1
        } else if budget.goes_on && !problem.can_be_proven() {
            // A small graph spends further time on its proof instead.
            u32::MAX
        } else {
            TIGHT_ROUNDS
        };
        let tight = TightMethods {
            rounds,
            joins_strays: !is_frugal,
            sheds: limits.connected,
            steps: if is_frugal { FRUGAL_TIGHT_STEPS * graph.work() } else { TIGHT_STEPS },
            covers: limits.connected && graph.resources.is_empty() && !is_frugal,
        };
        let generations = if budget.preset == Preset::Strong { strong_generations } else { 0 };
        Self {
            starts: natural_starts(problem, graph, has_hint),
            first,
            tight,
            // A proof would prefer any lighter cut, whatever its neighbours.
            seeks_proof: !is_fast && !problem.request.few_neighbours,
            proof_steps: if is_frugal { FRUGAL_PROOF_STEPS } else { PROOF_STEPS },
            anneals: !is_fast && !is_frugal && needs_swaps(graph, limits),
            breeding,
            generations: (!budget.goes_on).then_some(generations),
        }
    }
}

/// The efforts for the first result, and for breeding.
fn efforts_for_graph(
    is_fast: bool,
    problem: &Problem<'_>,
    graph: &LevelGraph,
    limits: &Limits,
) -> (Effort, Effort) {
    let could_be_mesh = graph.resources.is_empty();
    let may_set_aside = could_be_mesh && graph.costs_its_edges() && !limits.connected;
    let rest = may_set_aside.then(|| graph.without_hubs()).flatten().filter(LevelGraph::is_mesh);
    let shape = rest.as_ref().unwrap_or(graph);

    let (mut first, mut breeding) =
        (if is_fast { QUICK } else { usual_for(shape, limits) }, THOROUGH);
    if could_be_mesh && shape.is_mesh() {
        first = for_mesh(
            first,
            if is_fast { QUICK_ON_A_MESH } else { USUAL_ON_A_MESH },
            problem,
            shape,
        );
        first.sets_hubs_aside = rest.is_some();
        if rest.is_none() {
            breeding = for_mesh(breeding, USUAL_ON_A_MESH, problem, graph);
        }
    }
    if problem.request.few_neighbours {
        for effort in [&mut first, &mut breeding] {
            effort.tidying.get_or_insert_default().neighbour_price = DEAR_NEIGHBOUR;
        }
    }
    (first, breeding)
}

/// The parts of a mesh can be compact and in one piece, and a solver needs them so.
fn for_mesh(
    mut effort: Effort,
    mesh: OnAMesh,
    problem: &Problem<'_>,
    graph: &LevelGraph,
) -> Effort {
    effort.coarsening.joins_layers = graph.is_lattice();
    if problem.k == 2 {
        // No part is distant from another, and a bisection's one border gets enough work as it is.
        return Effort { tidying: problem.is_balanced.then_some(TIDYING_OF_HALVES), ..effort };
    }
    effort.routes = true;
    effort.smoothing = Some(mesh.smoothing);
    effort.tidying = problem.is_balanced.then_some(TIDYING);
    effort.attempts.count = effort.attempts.count.min(mesh.most_attempts);
    (effort.attempts.grown, effort.attempts.polished) = (mesh.grown, mesh.polished);
    effort
}

/// One cycle, and one more from a core if that was planned.
fn frugal(mut effort: Effort, graph: &LevelGraph) -> Effort {
    (effort.cycles, effort.core_cycles) = (1, effort.core_cycles.min(1));
    effort.combined_cycles = 0;
    effort.attempts.count = effort.attempts.count.min(FRUGAL_ATTEMPTS);
    effort.attempts.least_small_work = effort.attempts.least_small_work.min(FRUGAL_SMALL_WORK);
    if graph.has_outline {
        effort.jet.patience = 1;
        effort.flows.rounds = 0;
    }
    effort
}

/// The default preset, for the requests on a graph where one cycle depends too much on luck.
fn usual_for(graph: &LevelGraph, limits: &Limits) -> Effort {
    let (mut effort, affordable_cycles) = (USUAL, CYCLES_WORK / graph.work());
    let has_several_sizes = !graph.resources.is_empty();
    // The luck of many borders evens out, but that of a single one does not.
    if limits.part_count() == 2 {
        effort.cycles = affordable_cycles.clamp(1, BISECTION_CYCLES);
        effort.attempts.most_small_work_per_part = usize::MAX;
        effort.coarsening.nodes_per_half = 15;
        effort.jet.patience = 4;
        if !limits.connected && graph.has_hubs() {
            (effort.core_cycles, effort.cycles) = (effort.cycles, effort.cycles.div_ceil(2));
        } else {
            // So many losing moves would take the hubs out of a core.
            effort.jet.tolerance = 0.75;
            // One more place for the border is worth more than one more combination.
            (effort.cycles, effort.combined_cycles) =
                (effort.cycles + effort.cycles / 2, effort.cycles / 2);
        }
    }
    // A first split needs more nodes and attempts to balance every resource at a light cut.
    if has_several_sizes {
        effort.attempts.per_bisection = 3;
        effort.coarsening.nodes_per_half = 30;
        effort.jet.patience = 6;
    }
    // These limits forbid many moves, so refinement mends less of a poor start.
    if limits.connected || has_several_sizes {
        effort.cycles = effort.cycles.max(affordable_cycles.min(CYCLES_WITH_FEW_MOVES));
    }
    effort
}

/// Where one part may keep most of a graph, the best other parts are its natural light pieces, and not
/// equal shares.
fn natural_starts(problem: &Problem<'_>, graph: &LevelGraph, has_hint: bool) -> Vec<Start> {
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
