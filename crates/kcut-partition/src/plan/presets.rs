//! The efforts that a plan starts from.

use crate::effort::{Attempts, Coarsening, Effort, Flows, Fm, Jet, Level, Smoothing, Tidying};
use crate::model::LevelGraph;

pub(crate) const USUAL: Effort = Effort {
    cycles: 1,
    core_cycles: 0,
    combined_cycles: usize::MAX,
    sets_hubs_aside: false,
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
        joins_layers: false,
        leaps: true,
        large_work: 1_000_000,
    },
    routes: false,
    smoothing: None,
    jet: Jet {
        patience: 2,
        least_gain: 0.001,
        huge_patience: usize::MAX,
        tolerance: 0.4,
        finest_tolerance: 1.0,
    },
    fm: Fm { patience: 30, rounds: 3, most_work: LevelGraph::HUGE_WORK, seed_tolerance: 0.3 },
    flows: Flows { rounds: 2, on_small_levels: false, region_share: 0.15, region_depth: 5 },
    tidying: None,
    level: Level::Middle,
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
        ..USUAL.coarsening
    },
    jet: Jet {
        least_gain: 0.005,
        huge_patience: 1,
        tolerance: 0.6,
        finest_tolerance: 0.3,
        ..USUAL.jet
    },
    fm: Fm { most_work: 100_000, ..USUAL.fm },
    flows: Flows { rounds: 0, ..USUAL.flows },
    ..USUAL
};

/// For breeding, which makes its own attempts.
pub(super) const THOROUGH: Effort = Effort {
    attempts: Attempts { count: 1, ..USUAL.attempts },
    jet: Jet { patience: 4, tolerance: 0.75, ..USUAL.jet },
    fm: Fm { patience: 50, rounds: 5, ..USUAL.fm },
    flows: Flows { rounds: 2, on_small_levels: true, region_share: 0.2, region_depth: 6 },
    ..USUAL
};

/// Clusters of cells are less reliable than those of a graph. So a netlist has whole, shallower
/// cycles in place of attempts. Flows gain more, and losing moves less.
pub(super) const USUAL_FOR_NETS: Effort = Effort {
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

pub(super) const QUICK_FOR_NETS: Effort = Effort {
    cycles: 1,
    attempts: Attempts { per_bisection: 2, ..USUAL_FOR_NETS.attempts },
    jet: Jet { patience: 1, ..USUAL_FOR_NETS.jet },
    flows: Flows { rounds: 0, ..USUAL_FOR_NETS.flows },
    ..USUAL_FOR_NETS
};

pub(super) const THOROUGH_FOR_NETS: Effort = Effort {
    cycles: 1,
    jet: Jet { patience: 7, ..USUAL_FOR_NETS.jet },
    fm: THOROUGH.fm,
    flows: Flows { rounds: 3, region_depth: 8, ..USUAL_FOR_NETS.flows },
    ..USUAL_FOR_NETS
};

/// What an effort gets on a mesh, for more than two parts. Smoothing finds much of what further attempts would.
#[derive(Clone, Copy)]
pub(super) struct OnAMesh {
    pub(super) smoothing: Smoothing,
    pub(super) tidying: Tidying,
    pub(super) most_attempts: usize,
    pub(super) grown: usize,
    pub(super) polished: usize,
}

pub(super) const USUAL_ON_A_MESH: OnAMesh = OnAMesh {
    smoothing: Smoothing { small: 5, middle: 25, finest: 25, ends_with_fm: true },
    tidying: Tidying { stray_price: 0.25, neighbour_price: 0.004, border_steps: 2.0 },
    most_attempts: 4,
    grown: 4,
    polished: 2,
};

pub(super) const QUICK_ON_A_MESH: OnAMesh = OnAMesh {
    smoothing: Smoothing { small: 3, middle: 5, finest: 8, ends_with_fm: true },
    tidying: Tidying { border_steps: 0.25, ..USUAL_ON_A_MESH.tidying },
    most_attempts: 2,
    grown: 4,
    polished: 1,
};

/// The lightest bisection may well have a half in two pieces, and that adds no neighbour.
pub(super) const TIDYING_OF_HALVES: Tidying =
    Tidying { stray_price: 0.05, neighbour_price: 0.0, border_steps: 0.0 };
