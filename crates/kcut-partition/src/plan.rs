//! The strategy: every choice of method and of effort, from the traits of the input or of a level.
//!
//! The presets come first, then the [`Plan`] of a whole search, then what each level of a cycle gets.
//! Nothing here changes a partition, and the phases choose no method themselves.

use kcut_core::Input;

use crate::effort::{Attempts, Budget, Coarsening, Effort, Flows, Fm, Jet, Preset};
use crate::model::{Capacity, LevelGraph, Limits, Size, Split};
use crate::problem::Problem;

pub(crate) const USUAL: Effort = Effort {
    cycles: 1,
    core_cycles: 0,
    attempts: Attempts {
        count: 6,
        combinations: 2,
        small_share: 8,
        least_small_work: 2000,
        most_small_work_per_part: 3000,
        per_bisection: 1,
        grown: 8,
        polished: 3,
    },
    coarsening: Coarsening {
        nodes_per_part: 10,
        nodes_per_half: 10,
        most_shrinking: 2.4,
        sweeps: false,
        large_work: 1_000_000,
    },
    jet: Jet { patience: 2, least_gain: 0.001, tolerance: 0.4, finest_tolerance: 1.0 },
    fm: Fm { patience: 30, rounds: 3, most_work: LevelGraph::HUGE_WORK, seed_tolerance: 0.3 },
    flows: Flows { rounds: 2, on_small_levels: false, region_share: 0.15, region_depth: 5 },
};

pub(crate) const QUICK: Effort = Effort {
    attempts: Attempts {
        count: 4,
        combinations: 0,
        small_share: 128,
        least_small_work: 0,
        grown: 6,
        polished: 2,
        ..USUAL.attempts
    },
    coarsening: Coarsening {
        nodes_per_part: 7,
        nodes_per_half: 8,
        most_shrinking: 4.0,
        sweeps: true,
        large_work: 20_000,
    },
    jet: Jet { least_gain: 0.005, tolerance: 0.6, finest_tolerance: 0.3, ..USUAL.jet },
    fm: Fm { most_work: 100_000, ..USUAL.fm },
    flows: Flows { rounds: 0, ..USUAL.flows },
    ..USUAL
};

/// For breeding, which makes its own attempts.
const THOROUGH: Effort = Effort {
    attempts: Attempts { count: 1, ..USUAL.attempts },
    jet: Jet { patience: 4, tolerance: 0.75, ..USUAL.jet },
    fm: Fm { patience: 50, rounds: 5, ..USUAL.fm },
    flows: Flows { rounds: 2, on_small_levels: true, region_share: 0.2, region_depth: 6 },
    ..USUAL
};

/// Clusters of cells are less reliable than those of a graph. So a netlist has whole, shallower
/// cycles in place of attempts. Flows gain more, and losing moves less.
const USUAL_FOR_NETS: Effort = Effort {
    cycles: 3,
    attempts: Attempts {
        count: 1,
        combinations: 0,
        per_bisection: 4,
        grown: 6,
        polished: 6,
        ..USUAL.attempts
    },
    coarsening: Coarsening {
        nodes_per_part: 30,
        nodes_per_half: 15,
        most_shrinking: 4.5,
        ..USUAL.coarsening
    },
    jet: Jet { patience: 3, tolerance: 0.3, ..USUAL.jet },
    fm: Fm { most_work: usize::MAX, ..USUAL.fm },
    flows: Flows { rounds: 1, on_small_levels: true, region_share: 0.8, region_depth: 5 },
    ..USUAL
};

const QUICK_FOR_NETS: Effort = Effort {
    cycles: 1,
    attempts: Attempts { per_bisection: 2, ..USUAL_FOR_NETS.attempts },
    jet: Jet { patience: 1, ..USUAL_FOR_NETS.jet },
    flows: Flows { rounds: 0, ..USUAL_FOR_NETS.flows },
    ..USUAL_FOR_NETS
};

const THOROUGH_FOR_NETS: Effort = Effort {
    cycles: 1,
    jet: Jet { patience: 7, ..USUAL_FOR_NETS.jet },
    fm: THOROUGH.fm,
    flows: Flows { rounds: 3, region_depth: 8, ..USUAL_FOR_NETS.flows },
    ..USUAL_FOR_NETS
};

/// Where one cycle depends on luck, a graph gets as many cycles as this much work allows, up to the
/// next two numbers.
const CYCLES_WORK: usize = 4_000_000;
const BISECTION_CYCLES: usize = 4;
const CYCLES_WITH_FEW_MOVES: usize = 2;

/// Each of so many rounds for tight limits works harder than the last. Any further ones start over.
pub(crate) const TIGHT_ROUNDS: u32 = 5;

/// What a whole search does, in the order of the fields.
pub(crate) struct Plan {
    /// What is improved beside the caller's start, if there is one, and a partition from nothing.
    pub(crate) starts: Vec<Start>,
    /// The effort for the first result.
    pub(crate) first: Effort,
    /// The most rounds of the methods for tight limits, if that result breaks one.
    pub(crate) tight_rounds: u32,
    /// Whether a small graph gets a short branch and bound.
    pub(crate) seeks_proof: bool,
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
        let (first, breeding, strong_generations) = match problem.input {
            Input::Graph(_) if is_fast => (QUICK, THOROUGH, 3),
            Input::Graph(_) => (usual_for(graph, limits), THOROUGH, 3),
            Input::Netlist(_) if is_fast => (QUICK_FOR_NETS, THOROUGH_FOR_NETS, 6),
            Input::Netlist(_) => (USUAL_FOR_NETS, THOROUGH_FOR_NETS, 6),
        };
        let tight_rounds = if problem.is_hopeless {
            1
        } else if budget.goes_on && !problem.can_be_proven() {
            // A small graph spends further time on its proof instead.
            u32::MAX
        } else {
            TIGHT_ROUNDS
        };
        let generations = if budget.preset == Preset::Strong { strong_generations } else { 0 };
        Self {
            starts: natural_starts(problem, graph, has_hint),
            first,
            tight_rounds,
            seeks_proof: !is_fast,
            anneals: !is_fast && needs_swaps(graph, limits),
            breeding,
            generations: (!budget.goes_on).then_some(generations),
        }
    }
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
    if problem.k == 1 || !problem.sizes.is_loose() || !is_plain_cut {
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

/// Only a level with this many times the nodes of the smallest is swept.
const SWEPT_RATIO: usize = 20;

/// Of a mesh's levels with more work and more nodes than this, every second one is skipped.
const ALTERNATING_WORK: usize = 20_000;
const ALTERNATING_NODES_PER_PART: usize = 100;

/// A large level is skipped if it has more than this share of the finer level's work.
const MOST_KEPT_WORK: f64 = 0.6;

/// On a level with no more nodes than this, FM starts from every node of the boundary.
const FEW_NODES: usize = 500;

/// How one level becomes the next. Here, a *mesh* is any graph with no hubs and no nets.
///
/// Some levels are skipped, and so never refined. On a mesh, the next finer level finds nearly all that
/// a skipped one would. A graph with little structure keeps most of its edges on each level, and only
/// by skipping do all levels together take linear time and memory.
pub(crate) struct Descent {
    /// The number of nodes at which coarsening ends.
    pub(crate) coarsest_nodes: usize,
    /// A level with more nodes than this is clustered in one sweep, and any other in turns.
    pub(crate) sweeps_above: usize,
    /// Whether nodes that share only a neighbour may join. Such a cluster is not connected.
    pub(crate) joins_siblings: bool,
    /// Every level with more work than this is skipped.
    pub(crate) most_work: usize,
    alternates_above: usize,
}

impl Descent {
    /// Whether this level, the first below the one that is coarsened, is skipped whatever its work.
    pub(crate) fn alternates(&self, coarse: &LevelGraph) -> bool {
        coarse.work() > ALTERNATING_WORK && coarse.node_count() > self.alternates_above
    }
}

/// A step that lightens a split.
#[derive(Clone, Copy)]
pub(crate) enum Refiner {
    Jet(Jet),
    Fm(Fm),
    Flows(Flows),
}

impl Effort {
    /// The most work that a small level has.
    pub(crate) fn small_work(&self, finest: &LevelGraph, limits: &Limits) -> usize {
        let Attempts { small_share, least_small_work, most_small_work_per_part, .. } =
            self.attempts;
        let most = most_small_work_per_part.saturating_mul(limits.part_count());
        (finest.work() / small_share).min(most).max(least_small_work)
    }

    pub(crate) fn coarsest_nodes(&self, limits: &Limits) -> usize {
        match limits.part_count() {
            2 => 2 * self.coarsening.nodes_per_half,
            parts => parts * self.coarsening.nodes_per_part,
        }
    }

    pub(crate) fn descent(&self, graph: &LevelGraph, limits: &Limits) -> Descent {
        let is_mesh = graph.nets.is_empty() && !graph.has_hubs();
        let (coarsest_nodes, never) = (self.coarsest_nodes(limits), usize::MAX);
        let sweeps = is_mesh && self.coarsening.sweeps;
        Descent {
            coarsest_nodes,
            sweeps_above: if sweeps { SWEPT_RATIO * coarsest_nodes } else { never },
            joins_siblings: !limits.connected,
            most_work: self
                .coarsening
                .large_work
                .max((graph.work() as f64 * MOST_KEPT_WORK) as usize),
            alternates_above: if is_mesh {
                ALTERNATING_NODES_PER_PART * limits.part_count()
            } else {
                never
            },
        }
    }

    /// The refiners of a level, those with the broadest moves first.
    pub(crate) fn refiners(&self, split: &Split<'_>) -> impl Iterator<Item = Refiner> + use<> {
        let Self { jet, mut fm, flows, .. } = *self;
        let (graph, connected) = (split.graph, split.limits.connected);
        let is_thin = split.has_thin_boundary();
        if graph.node_count() <= FEW_NODES || !graph.nets.is_empty() {
            fm.seed_tolerance = 1.0;
        }
        // Connecting the parts after each round of Jet is slow. It pays among hubs, where FM can prove
        // few moves safe.
        let has_jet = jet.patience > 0 && (!connected || graph.has_hubs());
        let has_fm = is_thin || connected || graph.work() <= fm.most_work;
        // A flow needs the insides of two parts, around their border.
        let has_flows = flows.rounds > 0 && is_thin;
        [
            (has_jet, Refiner::Jet(jet)),
            (has_fm, Refiner::Fm(fm)),
            (has_flows, Refiner::Flows(flows)),
        ]
        .into_iter()
        .filter_map(|(is_used, refiner)| is_used.then_some(refiner))
    }

    pub(crate) fn for_finest_level(mut self) -> Self {
        self.jet.tolerance = self.jet.tolerance.min(self.jet.finest_tolerance);
        self
    }

    pub(crate) fn for_small_levels(mut self) -> Self {
        if !self.flows.on_small_levels {
            self.flows.rounds = 0;
        }
        self
    }

    /// On the tiny graphs of a first split, more attempts gain more than careful refinement does.
    pub(crate) fn for_first_split(self) -> Self {
        Self {
            cycles: 1,
            core_cycles: 0,
            attempts: Attempts {
                count: self.attempts.per_bisection,
                combinations: 0,
                ..self.attempts
            },
            jet: Jet { patience: 0, ..self.jet },
            fm: Fm { patience: 20, rounds: 2, most_work: usize::MAX, ..self.fm },
            flows: Flows { rounds: 0, ..self.flows },
            ..self
        }
    }
}

/// What is tried on the smallest level, after bisection.
pub(crate) struct FirstSplit {
    /// Growing all parts at once suits fixed nodes, and keeps parts connected.
    pub(crate) grows_all_parts: bool,
    /// Packing is the last resort for a split that breaks a limit. It knows only one size.
    pub(crate) packs: bool,
}

impl FirstSplit {
    pub(crate) fn new(graph: &LevelGraph, limits: &Limits) -> Self {
        Self {
            grows_all_parts: graph.has_fixed_nodes() || limits.connected,
            packs: graph.resources.is_empty(),
        }
    }
}

/// What is tried, beside annealing, for limits that a cycle did not meet.
pub(crate) struct TightMethods {
    /// Whether a legal partition is built by shedding the branches of a spanning tree, or else by packing.
    pub(crate) sheds: bool,
    /// Whether an exact cover follows the annealing. It lists connected parts, in one size.
    pub(crate) covers: bool,
}

impl TightMethods {
    pub(crate) fn new(graph: &LevelGraph, limits: &Limits) -> Self {
        Self { sheds: limits.connected, covers: limits.connected && graph.resources.is_empty() }
    }
}
