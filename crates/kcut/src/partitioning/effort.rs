//! How hard the search works.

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

/// A bisection of a graph has as many cycles as this much work allows, up to the given number.
const BISECTION_WORK: usize = 4_000_000;
const BISECTION_CYCLES: usize = 4;

/// How hard one cycle works.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// How many whole cycles start from nothing. Each after the first is combined with the best so far.
    pub(super) cycles: usize,
    /// How many more start from a dense core and its periphery. That takes two parts.
    pub(super) core_cycles: usize,
    /// About how often the small levels are coarsened, split and refined. The best result goes on.
    pub(super) attempts: usize,
    /// The same within each bisection of the smallest level.
    attempts_per_bisection: usize,
    /// A level has at most this many times fewer nodes than the last.
    pub(super) most_shrinking: f64,
    /// How many rounds of unconstrained moves in a row may gain nothing.
    pub(super) jet_patience: usize,
    /// Such a move may lose up to this share of what draws the node to its own part.
    pub(super) jet_tolerance: f64,
    /// How many moves in a row an FM search may make without a gain.
    pub(super) fm_patience: usize,
    /// The most rounds of FM and of flows on each level.
    pub(super) fm_rounds: u8,
    pub(super) flow_rounds: usize,
    /// On each side of a border, a flow's region holds at most this share of the part, in at most
    /// this many layers.
    pub(super) region_share: f64,
    pub(super) region_depth: u32,
}

impl Effort {
    pub(super) const USUAL: Self = Self {
        cycles: 1,
        core_cycles: 0,
        attempts: 6,
        attempts_per_bisection: 2,
        most_shrinking: 2.4,
        jet_patience: 4,
        jet_tolerance: 0.75,
        fm_patience: 30,
        fm_rounds: 3,
        flow_rounds: 1,
        region_share: 0.15,
        region_depth: 5,
    };

    pub(super) const QUICK: Self = Self {
        attempts: 1,
        attempts_per_bisection: 1,
        jet_patience: 2,
        flow_rounds: 0,
        ..Self::USUAL
    };

    /// For breeding, which makes its own attempts.
    pub(super) const THOROUGH: Self = Self {
        attempts: 1,
        jet_patience: 8,
        fm_patience: 50,
        fm_rounds: 5,
        flow_rounds: 3,
        region_share: 0.3,
        region_depth: 8,
        ..Self::USUAL
    };

    /// The same effort for a netlist. Clusters of cells are less reliable than those of a graph, so
    /// the attempts become whole, shallower cycles. Flows gain more, and losing moves less.
    pub(super) fn for_nets(self) -> Self {
        Self {
            cycles: self.attempts.div_ceil(2),
            attempts: 1,
            attempts_per_bisection: 2 * self.attempts_per_bisection,
            most_shrinking: 4.5,
            jet_patience: self.jet_patience - 1,
            jet_tolerance: 0.3,
            region_share: 0.8,
            ..self
        }
    }

    /// The same effort for two parts of a graph. The luck of many borders evens out, but that of a single
    /// one does not. So it takes several cycles.
    pub(super) fn for_bisection(self, work: usize, has_core: bool) -> Self {
        let cycles = (BISECTION_WORK / work).clamp(1, BISECTION_CYCLES);
        if has_core {
            Self { cycles: cycles.div_ceil(2), core_cycles: cycles, ..self }
        } else {
            Self { cycles, ..self }
        }
    }

    /// Too many losing moves would take hubs out of the core.
    pub(super) fn for_core(self) -> Self {
        Self { jet_tolerance: 0.4, ..self }
    }

    /// On the tiny graphs of a first split, more attempts gain more than careful refinement does.
    pub(super) fn for_first_split(self) -> Self {
        Self {
            cycles: 1,
            core_cycles: 0,
            attempts: self.attempts_per_bisection,
            jet_patience: 0,
            fm_patience: 20,
            fm_rounds: 2,
            flow_rounds: 0,
            ..self
        }
    }
}
