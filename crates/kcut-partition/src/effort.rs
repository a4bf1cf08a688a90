//! How hard the search works.

use std::str::FromStr;

use kcut_core::Error;

use crate::model::level::LevelGraph;

/// How hard a [`Partitioner`](crate::Partitioner) works.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// One quick multilevel cycle.
    Fast,
    /// A cycle with several attempts on its small levels, and with flows.
    #[default]
    Default,
    /// The default, whose result is then combined with those of further cycles. For the same seed, the
    /// cut is never heavier than the default's.
    Strong,
}

impl FromStr for Preset {
    type Err = Error;

    /// Reads `fast`, `default` or `strong`.
    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "fast" => Ok(Self::Fast),
            "default" => Ok(Self::Default),
            "strong" => Ok(Self::Strong),
            _ => Err(Error::InvalidArgument(format!(
                "preset is {name:?}, but must be fast, default or strong"
            ))),
        }
    }
}

/// Where one cycle depends on luck, a graph has as many as this much work allows, up to the given numbers.
const CYCLES_WORK: usize = 4_000_000;
const BISECTION_CYCLES: usize = 4;
const CYCLES_WITH_FEW_MOVES: usize = 2;

/// The work that a preset stands for.
pub(crate) struct Schedule {
    /// For the first result.
    pub(crate) first: Effort,
    /// For the generations that follow it. A time limit allows any number of those.
    pub(crate) breeding: Effort,
    pub(crate) generations: usize,
}

impl Preset {
    pub(crate) fn for_graph(self) -> Schedule {
        Schedule {
            first: if self == Self::Fast { Effort::QUICK } else { Effort::USUAL },
            breeding: Effort::THOROUGH,
            generations: if self == Self::Strong { 3 } else { 0 },
        }
    }

    pub(crate) fn for_netlist(self) -> Schedule {
        Schedule {
            first: if self == Self::Fast { Effort::QUICK_FOR_NETS } else { Effort::USUAL_FOR_NETS },
            breeding: Effort::THOROUGH_FOR_NETS,
            generations: if self == Self::Strong { 6 } else { 0 },
        }
    }
}

/// How hard one cycle works.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// How many whole cycles start from nothing. Each after the first is combined with the best so far.
    pub(crate) cycles: usize,
    /// How many more start from a dense core and its periphery. That takes two parts.
    pub(crate) core_cycles: usize,
    pub(crate) attempts: Attempts,
    pub(crate) coarsening: Coarsening,
    pub(crate) refinement: Refinement,
}

/// The shape of a cut is settled on the small levels, where more attempts cost little.
#[derive(Clone, Copy)]
pub(crate) struct Attempts {
    /// About how often the small levels are coarsened, split and refined.
    pub(crate) count: usize,
    /// The best result is combined with so many of the next best, and goes on.
    pub(crate) combinations: usize,
    /// A level is small at this many times less work than the finest, within these bounds.
    small_share: usize,
    least_small_work: usize,
    most_small_work_per_part: usize,
    /// The count within each bisection of the smallest level.
    per_bisection: usize,
    /// How often such a bisection is grown, and how many of the best are then refined.
    pub(crate) grown: usize,
    pub(crate) polished: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Coarsening {
    /// The smallest level has this many nodes for each part, or for each half of a bisection.
    pub(crate) nodes_per_part: usize,
    pub(crate) nodes_per_half: usize,
    /// A level has at most this many times fewer nodes than the last.
    pub(crate) most_shrinking: f64,
    /// Whether the large levels of a mesh are clustered the quick way. That adds about 1% to the cut.
    pub(crate) sweeps: bool,
    /// A level with more work than this is passed over if it keeps most of the last one's.
    pub(crate) large_work: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Refinement {
    /// How many rounds of unconstrained moves in a row may gain less than this share of the cut.
    pub(crate) jet_patience: usize,
    pub(crate) jet_least_gain: f64,
    /// Such a move may lose up to this share of what draws the node to its own part. On the finest
    /// level, the second figure is a further limit.
    pub(crate) jet_tolerance: f64,
    finest_jet_tolerance: f64,
    /// How many moves in a row an FM search may make without a gain.
    pub(crate) fm_patience: usize,
    /// The most rounds of FM and of flows on each level.
    pub(crate) fm_rounds: u8,
    pub(crate) flow_rounds: usize,
    has_flows_on_small_levels: bool,
    /// On a level that has no borders and more work than this, FM is left out.
    pub(crate) fm_most_work: usize,
    /// On each side of a border, a flow's region holds at most this share of the part, in at most
    /// this many layers.
    pub(crate) region_share: f64,
    pub(crate) region_depth: u32,
}

impl Attempts {
    /// The most work that a small level has.
    pub(crate) fn small_work(self, finest_work: usize, part_count: usize) -> usize {
        let most = self.most_small_work_per_part.saturating_mul(part_count);
        (finest_work / self.small_share).min(most).max(self.least_small_work)
    }
}

impl Effort {
    pub(crate) const USUAL: Self = Self {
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
        refinement: Refinement {
            jet_patience: 2,
            jet_least_gain: 0.001,
            jet_tolerance: 0.4,
            finest_jet_tolerance: 1.0,
            fm_patience: 30,
            fm_rounds: 3,
            flow_rounds: 2,
            fm_most_work: LevelGraph::HUGE_WORK,
            has_flows_on_small_levels: false,
            region_share: 0.15,
            region_depth: 5,
        },
    };

    pub(crate) const QUICK: Self = Self {
        attempts: Attempts {
            count: 4,
            combinations: 0,
            small_share: 128,
            least_small_work: 0,
            grown: 6,
            polished: 2,
            ..Self::USUAL.attempts
        },
        coarsening: Coarsening {
            nodes_per_part: 7,
            nodes_per_half: 8,
            most_shrinking: 4.0,
            sweeps: true,
            large_work: 20_000,
        },
        refinement: Refinement {
            jet_least_gain: 0.005,
            jet_tolerance: 0.6,
            finest_jet_tolerance: 0.3,
            flow_rounds: 0,
            fm_most_work: 100_000,
            ..Self::USUAL.refinement
        },
        ..Self::USUAL
    };

    /// For breeding, which makes its own attempts.
    const THOROUGH: Self = Self {
        attempts: Attempts { count: 1, ..Self::USUAL.attempts },
        refinement: Refinement {
            jet_patience: 4,
            jet_tolerance: 0.75,
            fm_patience: 50,
            fm_rounds: 5,
            has_flows_on_small_levels: true,
            region_share: 0.2,
            region_depth: 6,
            ..Self::USUAL.refinement
        },
        ..Self::USUAL
    };

    /// Clusters of cells are less reliable than those of a graph. So a netlist has whole, shallower
    /// cycles in place of attempts. Flows gain more, and losing moves less.
    const USUAL_FOR_NETS: Self = Self {
        cycles: 3,
        core_cycles: 0,
        attempts: Attempts {
            count: 1,
            combinations: 0,
            per_bisection: 4,
            grown: 6,
            polished: 6,
            ..Self::USUAL.attempts
        },
        coarsening: Coarsening {
            nodes_per_part: 30,
            nodes_per_half: 15,
            most_shrinking: 4.5,
            ..Self::USUAL.coarsening
        },
        refinement: Refinement {
            jet_patience: 3,
            jet_tolerance: 0.3,
            flow_rounds: 1,
            fm_most_work: usize::MAX,
            has_flows_on_small_levels: true,
            region_share: 0.8,
            ..Self::USUAL.refinement
        },
    };

    const QUICK_FOR_NETS: Self = Self {
        cycles: 1,
        attempts: Attempts { per_bisection: 2, ..Self::USUAL_FOR_NETS.attempts },
        refinement: Refinement {
            jet_patience: 1,
            flow_rounds: 0,
            ..Self::USUAL_FOR_NETS.refinement
        },
        ..Self::USUAL_FOR_NETS
    };

    const THOROUGH_FOR_NETS: Self = Self {
        cycles: 1,
        refinement: Refinement {
            jet_patience: 7,
            jet_tolerance: 0.3,
            flow_rounds: 3,
            region_share: 0.8,
            region_depth: 8,
            ..Self::THOROUGH.refinement
        },
        ..Self::USUAL_FOR_NETS
    };

    /// The same effort for two parts of a graph. The luck of many borders evens out, but that of a single
    /// one does not. So it takes several cycles, which are also more careful.
    pub(crate) fn for_bisection(mut self, work: usize, has_core: bool) -> Self {
        let cycles = (CYCLES_WORK / work).clamp(1, BISECTION_CYCLES);
        self.attempts.most_small_work_per_part = usize::MAX;
        self.coarsening.nodes_per_half = 15;
        self.refinement.jet_patience = 4;
        if has_core {
            return Self { cycles: cycles.div_ceil(2), core_cycles: cycles, ..self };
        }
        // With a core, so many losing moves would take hubs out of it.
        self.refinement.jet_tolerance = 0.75;
        Self { cycles, ..self }
    }

    /// Connected parts and several resources forbid many moves, so refinement mends less of a poor
    /// start. A second cycle has another start.
    pub(crate) fn for_few_legal_moves(self, work: usize) -> Self {
        let cycles = (CYCLES_WORK / work).min(CYCLES_WITH_FEW_MOVES);
        Self { cycles: self.cycles.max(cycles), ..self }
    }

    /// A first split needs more nodes and attempts to balance every resource at a light cut.
    pub(crate) fn for_several_resources(mut self, work: usize) -> Self {
        self.attempts.per_bisection = 3;
        self.coarsening.nodes_per_half = 30;
        self.refinement.jet_patience = 6;
        self.for_few_legal_moves(work)
    }

    pub(crate) fn for_finest_level(mut self) -> Self {
        let Refinement { jet_tolerance, finest_jet_tolerance, .. } = self.refinement;
        self.refinement.jet_tolerance = jet_tolerance.min(finest_jet_tolerance);
        self
    }

    pub(crate) fn for_small_levels(mut self) -> Self {
        if !self.refinement.has_flows_on_small_levels {
            self.refinement.flow_rounds = 0;
        }
        self
    }

    /// On the tiny graphs of a first split, more attempts gain more than careful refinement does.
    pub(crate) fn for_first_split(self) -> Self {
        let count = self.attempts.per_bisection;
        Self {
            cycles: 1,
            core_cycles: 0,
            attempts: Attempts { count, combinations: 0, ..self.attempts },
            refinement: Refinement {
                jet_patience: 0,
                fm_patience: 20,
                fm_rounds: 2,
                flow_rounds: 0,
                fm_most_work: usize::MAX,
                ..self.refinement
            },
            ..self
        }
    }
}
