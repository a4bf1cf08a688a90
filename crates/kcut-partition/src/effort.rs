//! The knobs of the search. [`plan`](crate::plan) sets them.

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

kcut_core::choices!(Preset as Preset: "fast" => Fast, "default" => Default, "strong" => Strong);

/// How much work the caller pays for, and how it may end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Budget {
    /// The work that is always done.
    pub preset: Preset,
    /// Whether the search goes on after the preset's work, until it has a proof or must stop.
    pub goes_on: bool,
    /// Whether a cancelled search gives its best partition in place of an error.
    pub keeps_best_if_cancelled: bool,
    /// Whether the two quicker presets keep to a few times the work of METIS, even on a request that is tiny or hard.
    pub is_frugal: bool,
}

/// How hard a search for one partition works.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// How many whole cycles start from nothing.
    pub(crate) cycles: usize,
    /// How many more cycles start from a dense core and its periphery. Only a bisection has any.
    pub(crate) core_cycles: usize,
    /// The best of all those is combined with at most so many of the next best.
    pub(crate) combined_cycles: usize,
    /// Whether the cycles run without the edges of a few hubs, nearly all of which are cut whatever happens.
    pub(crate) sets_hubs_aside: bool,
    pub(crate) attempts: Attempts,
    pub(crate) coarsening: Coarsening,
    /// Whether the capacities are met by passing size from neighbour to neighbour, where that can be done.
    pub(crate) routes: bool,
    /// It takes the place of Jet on the levels that it can serve.
    pub(crate) smoothing: Option<Smoothing>,
    pub(crate) jet: Jet,
    pub(crate) fm: Fm,
    pub(crate) flows: Flows,
    pub(crate) tidying: Option<Tidying>,
    /// Where in its cycle the level stands that this effort is for.
    pub(crate) level: Level,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    /// Those on which the [`Attempts`] are made.
    Small,
    Middle,
    Finest,
}

/// The shape of a cut is settled on the small levels, where more attempts cost little.
#[derive(Clone, Copy)]
pub(crate) struct Attempts {
    /// About how often the small levels are coarsened, split and refined.
    pub(crate) count: usize,
    /// The best attempt is combined with so many of the next best.
    pub(crate) combinations: usize,
    /// A level is small at this many times less work than the finest, within the next two bounds.
    pub(crate) small_share: usize,
    pub(crate) least_small_work: usize,
    pub(crate) most_small_work_per_part: usize,
    /// The `count` within each bisection of the smallest level.
    pub(crate) per_bisection: usize,
    /// How many sides are grown for such a bisection, and how many of the best are then refined.
    pub(crate) grown: usize,
    pub(crate) polished: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Coarsening {
    /// The smallest level has this many nodes for each part, or for each half of a bisection.
    pub(crate) nodes_per_part: usize,
    pub(crate) nodes_per_half: usize,
    /// A level has at most this many times fewer nodes than the finer one.
    pub(crate) most_shrinking: f64,
    /// Whether the large levels of a mesh are clustered in one sweep, which adds about 1% to the cut.
    pub(crate) sweeps: bool,
    /// Whether the graph is a lattice, whose layers are joined in pairs.
    pub(crate) joins_layers: bool,
    /// Whether a huge level may be clustered in one leap.
    pub(crate) leaps: bool,
    /// A level with more work than this is skipped if it keeps most of the finer level's work.
    pub(crate) large_work: usize,
}

/// The number of sweeps on each kind of [`Level`]. A thin boundary gets more.
#[derive(Clone, Copy)]
pub(crate) struct Smoothing {
    pub(crate) small: usize,
    pub(crate) middle: usize,
    pub(crate) finest: usize,
    /// Whether FM follows on the finest level. On any other, the next smoothing would undo most of its gain.
    pub(crate) ends_with_fm: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Jet {
    /// It ends after `patience` rounds in a row that each gain less than `least_gain` of the cut.
    pub(crate) patience: usize,
    pub(crate) least_gain: f64,
    /// On a huge level, the patience is at most this.
    pub(crate) huge_patience: usize,
    /// A move may lose up to this share of the node's weight into its own part.
    pub(crate) tolerance: f64,
    /// On the finest level, the tolerance is at most this.
    pub(crate) finest_tolerance: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Fm {
    /// How many moves in a row a search may make without a gain.
    pub(crate) patience: usize,
    pub(crate) rounds: u8,
    /// Where most nodes lie on the boundary, FM runs only on levels with at most this much work. A search
    /// then starts only from a node that loses at most this share of its weight into its own part.
    pub(crate) most_work: usize,
    pub(crate) seed_tolerance: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Flows {
    pub(crate) rounds: usize,
    pub(crate) on_small_levels: bool,
    /// On each side of a border, a flow's region holds at most this share of the part, in at most
    /// this many layers.
    pub(crate) region_share: f64,
    pub(crate) region_depth: u32,
}

/// A price is what the cut may grow by, for parts that a parallel solver runs better on. A 0 skips its step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tidying {
    /// For one stray piece less, as a share of the mean border of a part.
    pub(crate) stray_price: f64,
    /// For one neighbour less at the parts that have the most, as a share of the cut.
    pub(crate) neighbour_price: f64,
    /// How often the worst border is trimmed, at most, for each part that there is.
    pub(crate) border_steps: f64,
}
