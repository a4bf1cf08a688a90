//! How hard a cycle works.

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// About how often the small levels are coarsened, split and refined. The best result goes on.
    pub(super) attempts: usize,
    /// The same within each bisection of the smallest level.
    attempts_per_bisection: usize,
    /// How many rounds of unconstrained moves in a row may gain nothing.
    pub(super) jet_patience: usize,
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
    pub(crate) const USUAL: Self = Self {
        attempts: 6,
        attempts_per_bisection: 2,
        jet_patience: 4,
        fm_patience: 30,
        fm_rounds: 3,
        flow_rounds: 1,
        region_share: 0.15,
        region_depth: 5,
    };

    pub(crate) const QUICK: Self = Self {
        attempts: 1,
        attempts_per_bisection: 1,
        jet_patience: 2,
        flow_rounds: 0,
        ..Self::USUAL
    };

    /// For breeding, which makes its own attempts.
    pub(crate) const THOROUGH: Self = Self {
        attempts: 1,
        jet_patience: 8,
        fm_patience: 50,
        fm_rounds: 5,
        flow_rounds: 3,
        region_share: 0.3,
        region_depth: 8,
        ..Self::USUAL
    };

    /// On the tiny graphs of a first split, more attempts gain more than careful refinement does.
    pub(super) fn for_first_split(self) -> Self {
        Self {
            attempts: self.attempts_per_bisection,
            jet_patience: 0,
            fm_patience: 20,
            fm_rounds: 2,
            flow_rounds: 0,
            ..self
        }
    }
}
