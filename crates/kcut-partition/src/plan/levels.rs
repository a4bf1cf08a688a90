//! What each level of a cycle gets.

use crate::effort::{Attempts, Effort, Flows, Fm, Jet, Level, Tidying};
use crate::model::{LevelGraph, Limits, Split};

/// Only a level with this many times the nodes of the smallest is swept.
const SWEPT_RATIO: usize = 20;

/// Of a mesh's levels with more work and more nodes than this, every second one is skipped.
const ALTERNATING_WORK: usize = 20_000;
const ALTERNATING_NODES_PER_PART: usize = 100;

/// A large level is skipped if it has more than this share of the finer level's work.
const MOST_KEPT_WORK: f64 = 0.6;

/// A huge level's clusters grow until the next level has at most this share of its work.
const MOST_WORK_AFTER_LEAP: f64 = 0.35;

/// A leap's passes and growth. Communities are larger than the clusters of a mesh, and take longer to settle.
const LEAP: (usize, f64) = (3, 128.0);
const LEAP_ON_A_MESH: (usize, f64) = (2, 16.0);

/// On a level with no more nodes than this, FM starts from every node of the boundary.
const FEW_NODES: usize = 500;

/// The levels with fewer nodes for each part lose their stray pieces.
const TIDIED_NODES_PER_PART: usize = 20;

/// How much the worst border counts in choosing among attempts, beside the mean border.
const WORST_BORDER_SHARE: f64 = 0.4;

/// How one level becomes the next. Here, any graph with no hubs and no nets counts as a mesh.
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
    /// How a huge level is clustered. Any other goes a small step at a time.
    pub(crate) leap: Option<Leap>,
    alternates_above: usize,
}

/// From a huge level straight to a much smaller one.
#[derive(Clone, Copy)]
pub(crate) struct Leap {
    pub(crate) finds_cubes: bool,
    /// The passes of label propagation in the first round.
    pub(crate) passes: usize,
    /// A cluster is at most this many times as large as what moves in a round is on average.
    pub(crate) most_growth: f64,
    /// Rounds go on until the next level would have no more work than this.
    pub(crate) most_work: usize,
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
    Smoothing { sweeps: usize },
    Jet(Jet),
    Fm(Fm),
    Flows(Flows),
    Tidying(Tidying),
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
            leap: self.leap(graph, limits, is_mesh),
            alternates_above: if is_mesh {
                ALTERNATING_NODES_PER_PART * limits.part_count()
            } else {
                never
            },
        }
    }

    /// A leap may leave a cluster in pieces, and may bury the light edges of a weighted graph. On a sparse,
    /// irregular mesh it adds up to 7% to the cut, and saves little.
    fn leap(&self, graph: &LevelGraph, limits: &Limits, is_mesh: bool) -> Option<Leap> {
        let finds_cubes = self.coarsening.joins_layers;
        let is_possible = self.coarsening.leaps
            && graph.is_huge()
            && graph.is_unweighted()
            && graph.nets.is_empty()
            && !limits.connected;
        let (passes, most_growth) = if is_mesh { LEAP_ON_A_MESH } else { LEAP };
        let most_work = (graph.work() as f64 * MOST_WORK_AFTER_LEAP) as usize;
        (is_possible && (!is_mesh || finds_cubes || graph.is_dense())).then_some(Leap {
            finds_cubes,
            passes,
            most_growth,
            most_work,
        })
    }

    /// The refiners of a level, those with the broadest moves first.
    pub(crate) fn refiners(&self, split: &Split<'_>) -> impl Iterator<Item = Refiner> + use<> {
        let Self { mut jet, mut fm, flows, level, .. } = *self;
        let (graph, connected) = (split.graph, split.limits.connected);
        let is_thin = split.has_thin_boundary();
        if graph.is_huge() {
            jet.patience = jet.patience.min(jet.huge_patience);
        }
        if graph.node_count() <= FEW_NODES || !graph.nets.is_empty() {
            fm.seed_tolerance = 1.0;
        }
        let sweeps = self.smoothing.filter(|_| graph.costs_its_edges()).map(|it| match level {
            Level::Small => it.small,
            Level::Middle => it.middle,
            Level::Finest => it.finest,
        });
        // Connecting the parts after each round of Jet is slow. It pays among hubs, where FM can prove
        // few moves safe.
        let has_jet = jet.patience > 0 && sweeps.is_none() && (!connected || graph.has_hubs());
        let ends_with_fm =
            level == Level::Finest && self.smoothing.is_some_and(|it| it.ends_with_fm);
        let has_fm = (sweeps.is_none() || ends_with_fm)
            && (is_thin || connected || graph.work() <= fm.most_work);
        // A flow needs the insides of two parts, around their border.
        let has_flows = flows.rounds > 0 && is_thin;
        [
            sweeps.map(|sweeps| Refiner::Smoothing { sweeps }),
            has_jet.then_some(Refiner::Jet(jet)),
            has_fm.then_some(Refiner::Fm(fm)),
            has_flows.then_some(Refiner::Flows(flows)),
            self.tidying_of(split).map(Refiner::Tidying),
        ]
        .into_iter()
        .flatten()
    }

    /// Large strays come from the first split, and are cheapest to absorb there. All else waits for the end.
    fn tidying_of(&self, split: &Split<'_>) -> Option<Tidying> {
        let tidying = self.tidying?;
        let is_smallest = split.graph.node_count() < TIDIED_NODES_PER_PART * split.part_count();
        match self.level {
            Level::Finest => Some(tidying),
            _ => is_smallest
                .then_some(Tidying { stray_price: tidying.stray_price, ..Tidying::default() }),
        }
    }

    /// What an attempt counts for beyond its cost. Where parts are tidied, that is a share of what the cut would
    /// weigh if all borders were as heavy as the worst.
    pub(crate) fn burden(&self, split: &Split<'_>) -> i64 {
        if self.tidying.is_none() || self.level == Level::Middle || !split.graph.costs_its_edges() {
            return 0;
        }
        let worst = split.borders().into_iter().fold(0, i64::max);
        (WORST_BORDER_SHARE * worst as f64 * split.part_count() as f64 / 2.0) as i64
    }

    pub(crate) fn for_finest_level(mut self) -> Self {
        self.jet.tolerance = self.jet.tolerance.min(self.jet.finest_tolerance);
        Self { level: Level::Finest, ..self }
    }

    pub(crate) fn for_small_levels(mut self) -> Self {
        if !self.flows.on_small_levels {
            self.flows.rounds = 0;
        }
        Self { level: Level::Small, ..self }
    }

    /// On the tiny graphs of a first split, more attempts gain more than careful refinement does.
    pub(crate) fn for_first_split(self) -> Self {
        Self {
            cycles: 1,
            core_cycles: 0,
            sets_hubs_aside: false,
            attempts: Attempts {
                count: self.attempts.per_bisection,
                combinations: 0,
                ..self.attempts
            },
            routes: false,
            smoothing: None,
            tidying: None,
            jet: Jet { patience: 0, ..self.jet },
            fm: Fm { patience: 20, rounds: 2, most_work: usize::MAX, ..self.fm },
            flows: Flows { rounds: 0, ..self.flows },
            ..self
        }
    }
}

/// What is tried on the smallest level, after bisection.
pub(crate) struct FirstSplit {
    /// Growing all parts at once suits fixed nodes, and keeps parts connected. A mesh's are connected anyway.
    pub(crate) grows_all_parts: bool,
    /// Packing is the last resort for a split that breaks a limit. It knows only one size, and would
    /// scatter a mesh's connected parts.
    pub(crate) packs: bool,
}

impl FirstSplit {
    pub(crate) fn new(effort: &Effort, graph: &LevelGraph, limits: &Limits) -> Self {
        let starts_connected = limits.connected && effort.routes;
        Self {
            grows_all_parts: graph.has_fixed_nodes() || limits.connected && !starts_connected,
            packs: graph.resources.is_empty() && !starts_connected,
        }
    }
}
