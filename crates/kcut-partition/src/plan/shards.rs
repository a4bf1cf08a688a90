//! The plan of a cycle across ranks. Whatever decides on a message depends only on figures that all ranks share.

use super::presets::{OnAMesh, QUICK, QUICK_ON_A_MESH, USUAL, USUAL_ON_A_MESH};
use crate::effort::{Effort, Flows, Fm, Jet, Preset, Smoothing, Tidying};
use crate::model::{LevelGraph, Size};

/// A level is *scattered* if more than this share of its edges join two ranks. A mesh is first moved between the
/// ranks at the second share already.
const SCATTERED_SHARE: f64 = 0.3;
const RELOCATED_SHARE: f64 = 0.15;

/// A level with no more nodes than this for each part is gathered, even if it does not fit.
const COARSEST_NODES_PER_PART: usize = 25;

/// Every rank searches the gathered level, so one that fits is coarsened further. That ends once all ranks' copies
/// together have this share of the finest level's edges, or a part has no more nodes than the second number.
const GATHERED_SHARE: f64 = 0.5;
const AMPLE_NODES_PER_PART: usize = 100;

/// No cluster spans a seam between ranks, so a flat seam stays flat, while every other cut grows ragged and heavy from
/// level to level. Lest the gathered search choose the seams for that alone, their edges count so many times there.
const SEAM_FACTOR: f64 = 1.5;

/// A level is not refined if it has more than this share of the finer level's edges.
const MOST_KEPT_EDGES: f64 = 0.5;

/// The passes of label propagation, and the largest cluster in average nodes. Communities are larger than the clusters
/// of a mesh, and take longer to settle.
const PROPAGATION: (usize, f64) = (3, 128.0);
const PROPAGATION_ON_A_MESH: (usize, f64) = (2, 16.0);

/// No cluster is larger than one part in so many of an average part.
const CLUSTERS_PER_PART: usize = 10;

/// A scattered level gets at most so many rounds. They end with one that gains less than this share of the cost.
const SCATTERED_ROUNDS: usize = 8;
const LEAST_GAIN: f64 = 0.003;

/// Jet goes on within such a round only while it gains this much, since the ghosts' parts grow stale.
const LEAST_GAIN_OF_JET: f64 = 0.02;

/// The most rounds for a balance that the finest level has not met. A coarse level has one.
const ROUNDS_FOR_BALANCE: usize = 16;

/// The figures of a whole job.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) nodes: usize,
    pub(crate) edges: usize,
    /// The edges that join two ranks.
    pub(crate) crossing: usize,
    /// The most that any node has.
    pub(crate) most_arcs: usize,
    pub(crate) ranks: usize,
    pub(crate) parts: usize,
    pub(crate) gathered_edges: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct ShardPlan {
    extent: Extent,
    preset: Preset,
    /// For this rank's own nodes. The ranks may differ in it.
    pub(crate) effort: Effort,
    /// Whether the parts may stay as rough as the gathered level leaves them.
    pub(crate) is_rough: bool,
}

/// One round of refinement.
#[derive(Clone, Copy)]
pub(crate) struct Round {
    pub(crate) effort: Effort,
    pub(crate) movers: Movers,
    /// No round follows if this one starts in balance, and gains no more than so much of the cost.
    pub(crate) least_gain: Option<f64>,
}

/// Which may move, of two neighbours on different ranks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Movers {
    OfLowerRank,
    OfHigherRank,
    /// Each then takes the other to stay, and may be wrong about its gain.
    Both,
}

impl ShardPlan {
    /// The plan for a graph that is no mesh.
    pub(crate) fn new(preset: Preset, extent: Extent) -> Self {
        let effort = if preset == Preset::Fast { QUICK } else { USUAL };
        Self { extent, preset, effort, is_rough: false }
    }

    /// Fits the effort to the graph of this rank's own nodes.
    pub(crate) fn fitted_to(mut self, graph: &LevelGraph) -> Self {
        if self.has_hubs()
            || graph.node_count() == 0
            || !graph.resources.is_empty()
            || !graph.is_mesh()
        {
            return self;
        }
        let OnAMesh { smoothing, tidying, .. } =
            if self.preset == Preset::Fast { QUICK_ON_A_MESH } else { USUAL_ON_A_MESH };
        let (effort, is_lattice) = (&mut self.effort, graph.is_lattice());
        effort.coarsening.joins_layers = is_lattice;
        // Cubes grow from a true corner, which a ragged piece of a lattice lacks.
        effort.coarsening.leaps = !is_lattice || graph.is_in_order();
        effort.routes = true;
        // Two rounds share the work of one machine's level.
        let [middle, finest] =
            [smoothing.middle, smoothing.finest].map(|sweeps| sweeps.div_ceil(2));
        effort.smoothing = Some(Smoothing { middle, finest, ..smoothing });
        effort.flows.rounds = effort.flows.rounds.div_ceil(2);
        // A rank may see too little of a part's border to tell the worst.
        effort.tidying = Some(Tidying { border_steps: 0.0, ..tidying });
        self
    }

    /// Whether the whole graph is gathered as it is.
    pub(crate) fn gathers_the_finest(&self) -> bool {
        self.gathers(self.extent.nodes, self.extent.edges)
    }

    /// Whether a level with so many nodes and edges is the coarsest.
    pub(crate) fn gathers(&self, nodes: usize, edges: usize) -> bool {
        let Extent { parts, ranks, gathered_edges, .. } = self.extent;
        let is_small_enough = nodes == self.extent.nodes
            || (edges * ranks) as f64 <= GATHERED_SHARE * self.extent.edges as f64
            || nodes <= AMPLE_NODES_PER_PART * parts;
        nodes.max(edges) <= gathered_edges && is_small_enough
            || nodes <= COARSEST_NODES_PER_PART * parts
    }

    /// What the edges between ranks are multiplied by, if the gathered level has so many nodes. A scattered graph has
    /// no seams, and those of a start may well be its cut.
    pub(crate) fn seam_factor(&self, nodes: usize, has_start: bool) -> f64 {
        let is_coarse = nodes < self.extent.nodes;
        let has_seams = !Self::is_scattered(self.extent.crossing, self.extent.edges);
        if is_coarse && has_seams && !has_start { SEAM_FACTOR } else { 1.0 }
    }

    /// Whether the nodes first move to the ranks of their neighbours. Among hubs, too many edges would still join two
    /// ranks afterwards.
    pub(crate) fn relocates(&self) -> bool {
        let is_far_flung = self.extent.crossing as f64 > RELOCATED_SHARE * self.extent.edges as f64;
        is_far_flung && !self.has_hubs() && !self.gathers_the_finest()
    }

    /// Whether a second cycle starts from the first one's parts. Around hubs, the first clusters mix the
    /// communities. Those inside the parts do not, so whole communities can then move.
    pub(crate) fn has_second_cycle(&self) -> bool {
        match self.preset {
            Preset::Fast => false,
            Preset::Strong => true,
            _ => self.has_hubs(),
        }
    }

    pub(crate) fn is_scattered(crossing: usize, edges: usize) -> bool {
        crossing as f64 > SCATTERED_SHARE * edges as f64
    }

    /// Whether a level with so many edges is coarsened further before any is refined.
    pub(crate) fn skips(&self, edges: usize, finer_edges: usize) -> bool {
        self.is_rough || edges as f64 > MOST_KEPT_EDGES * finer_edges as f64
    }

    /// No level has fewer.
    pub(crate) fn fewest_nodes(&self) -> usize {
        2 * self.extent.parts
    }

    /// One machine's coarsening takes a rank's nodes to be for so many parts. That is twice its share, which keeps
    /// the clusters small enough for any part.
    pub(crate) fn parts_to_coarsen_for(&self, own_nodes: usize, nodes: usize) -> usize {
        (2 * self.extent.parts * own_nodes).div_ceil(nodes).max(1)
    }

    /// The passes of label propagation, and the largest cluster, on a level with this `total` size.
    pub(crate) fn propagation(&self, total: Size, nodes: usize) -> (usize, Size) {
        let (passes, growth) = if self.has_hubs() { PROPAGATION } else { PROPAGATION_ON_A_MESH };
        let share =
            (growth / nodes as f64).min(1.0 / (CLUSTERS_PER_PART * self.extent.parts) as f64);
        (passes, (share * total as f64) as Size)
    }

    /// On a scattered level, hardly any node could move without one on another rank beside it. So all may, in many short
    /// rounds. On any other, the ranks take turns at their seams.
    pub(crate) fn rounds(&self, is_scattered: bool, is_finest: bool) -> Vec<Round> {
        let effort = if is_finest { self.effort.for_finest_level() } else { self.effort };
        if is_scattered {
            let jet = Jet { patience: 1, least_gain: LEAST_GAIN_OF_JET, ..effort.jet };
            let effort = Effort { jet, fm: Fm { most_work: 0, ..effort.fm }, ..effort };
            let round = Round { effort, movers: Movers::Both, least_gain: Some(LEAST_GAIN) };
            return vec![round; SCATTERED_ROUNDS];
        }
        let turns = [Movers::OfLowerRank, Movers::OfHigherRank];
        let turns = turns.map(|movers| Round { effort, movers, least_gain: None });
        turns.repeat(if self.preset == Preset::Strong { 3 } else { 1 })
    }

    /// These follow for as long as a part is too large.
    pub(crate) fn rounds_for_balance(&self, is_finest: bool) -> Vec<Round> {
        let effort = Effort {
            smoothing: None,
            jet: Jet { patience: 0, ..self.effort.jet },
            flows: Flows { rounds: 0, ..self.effort.flows },
            tidying: None,
            ..self.effort
        };
        let round = Round { effort, movers: Movers::Both, least_gain: None };
        vec![round; if is_finest { ROUNDS_FOR_BALANCE } else { 1 }]
    }

    fn has_hubs(&self) -> bool {
        LevelGraph::is_hub(self.extent.most_arcs, self.extent.nodes, 2 * self.extent.edges)
    }
}
