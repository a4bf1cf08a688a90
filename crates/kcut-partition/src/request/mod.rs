//! What a caller asks of a cut, and the rules for what goes together.

pub(crate) mod demand;
pub(crate) mod hierarchy;
pub(crate) mod places;

use std::time::Duration;

use kcut_core::{
    Assignment, Error, Fit, Input, Machines, Message, Objective, Resource, Setting, Unit,
    VertexTable, Weight, WeightError, message,
};

use self::demand::Demands;

const USUAL_IMBALANCE: Weight = Unit::power_of_ten(-2).times(3);

/// What is asked of a cut, beyond its number of parts.
///
/// A [`Partitioner`](crate::Partitioner), a `KCutSolver` and [`evaluate`](crate::evaluate) all take one.
/// Lists of vertices are in order of index, and parts are numbered from 0.
///
/// ```
/// let mut request = kcut::Request::default();
/// request.imbalance = Some(kcut::Request::parse_imbalance("10%")?);
/// request.fixed = Some(vec![Some(1), None, None, Some(0)]);
/// assert_eq!(request.implied_k(), Some(2));
/// # Ok::<(), kcut::WeightError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// No part is larger than (1 + `imbalance`) · ⌈total size / k⌉. The rounding goes up to a
    /// multiple of the sizes' greatest common divisor, so their scale does not matter.
    pub imbalance: Option<Weight>,
    /// Unequal parts: each has this share of the total size in place of one in k. Only their ratios matter.
    pub shares: Option<Vec<Weight>>,
    /// Each part's name and hard capacities. Without `shares`, an imbalance goes by shares in
    /// proportion to these. A partition may leave a machine idle.
    pub machines: Option<Machines>,
    /// No part is larger than this.
    pub max_size: Option<Weight>,
    /// No part is smaller than this.
    pub min_size: Option<Weight>,
    /// Each vertex's size, in one resource or in several that are each balanced. By default the sizes are
    /// [the graph's own](kcut_core::Graph::resources), or 1.
    pub sizes: Option<Vec<Resource>>,
    /// Whether each part must be connected. Only a graph's can be.
    pub connected: bool,
    /// Whether to give up more of the cut for fewer neighbours at the part that has the most, as METIS's
    /// `-minconn` does. Only a graph's parts can have that.
    pub few_neighbours: bool,
    /// The part that each vertex must go to, or `None` if it is free.
    pub fixed: Option<Vec<Option<usize>>>,
    /// The parts that each vertex may go to. An empty list allows any.
    pub allowed: Option<Vec<Vec<usize>>>,
    /// Groups of vertices, by index, that each stay in one part.
    pub together: Vec<Vec<usize>>,
    /// Groups of vertices, by index, of which no two share a part.
    pub apart: Vec<Vec<usize>>,
    /// In place of `fixed`: groups of vertices, by index, that go to the first parts in their order.
    pub terminals: Option<Vec<Vec<usize>>>,
    /// Each vertex's part in a partition to start from. If that meets the limits, the result
    /// [costs](kcut_core::KCut::cost) no more. With machines or a cost for moving, a number of k or more is a
    /// part that no longer exists, whose vertices must move. A new vertex has [`NO_PART`](Self::NO_PART).
    pub start: Option<Vec<usize>>,
    /// What each vertex adds to the cost, if it ends in another part than it starts in.
    pub move_cost: Option<Weight>,
    /// How many times that cost each vertex adds, unless it is once for all.
    pub(crate) move_sizes: Option<Vec<u64>>,
    /// What is minimised.
    pub objective: Objective,
    /// The widths of the levels of a hierarchy, from the innermost out. `[4, 4, 3]` makes 48 parts, of
    /// which part p lies in the groups p / 4 and p / 16.
    pub hierarchy: Option<Vec<usize>>,
    /// A distance for each of those levels. A cut edge costs its weight times the distance of the lowest
    /// level that holds both its ends.
    pub distances: Option<Vec<Weight>>,
    /// The same seed gives the same cut on any number of threads, unless there is a time limit.
    pub seed: u64,
    /// When the search ends. A partitioner uses all of this time, and a solver only what its method needs.
    pub time_limit: Option<Duration>,
    /// If no partition is found that meets the limits on sizes and on connection, the result is the
    /// one that came nearest, with its [broken limits](kcut_core::KCut::broken_limits).
    pub best_effort: bool,
}

impl Request {
    /// In a [start](Self::start), this marks a new vertex. It may go anywhere, and never counts as moved.
    pub const NO_PART: usize = kcut_core::NO_PART;

    /// Reads an imbalance that is written as `3%` or as `0.03`.
    ///
    /// # Errors
    /// If it is neither. A bare number of 1 or more is refused, since `3` and `1.03` usually mean 3%.
    pub fn parse_imbalance(text: &str) -> Result<Weight, WeightError> {
        if let Some(percent) = text.strip_suffix('%') {
            return Ok(percent.trim().parse::<Weight>()?.times_ten_to(-2));
        }
        let share: Weight = text.parse()?;
        if share < Weight::ONE { Ok(share) } else { Err(WeightError::NoPercentSign) }
    }

    /// The number of parts that the shares, the machines or the hierarchy make. Without those, it is
    /// the number that the start, the fixed parts or the terminals make, if there are any.
    pub fn implied_k(&self) -> Option<usize> {
        if let Some((_, k)) = self.part_counts().next() {
            return Some(k);
        }
        let fixed = self.fixed.iter().flatten().flatten();
        let allowed = self.allowed.iter().flatten().flatten();
        let by_numbers = self
            .started_parts()
            .chain(fixed)
            .chain(allowed)
            .max()
            .map(|last| last.saturating_add(1));
        by_numbers.max(self.terminals.as_ref().map(Vec::len))
    }

    /// Whether it limits the sizes of the parts.
    pub fn limits_sizes(&self) -> bool {
        let has_bound = self.imbalance.or(self.max_size).or(self.min_size).is_some();
        has_bound || self.shares.is_some() || self.machines.is_some()
    }

    /// Whether it asks more of the parts than to keep terminals apart.
    pub fn has_limits(&self) -> bool {
        let has_groups = !self.together.is_empty() || !self.apart.is_empty();
        let places_vertices = self.start.is_some() || self.fixes_vertices() || has_groups;
        self.limits_sizes() || self.connected || self.few_neighbours || places_vertices
    }

    /// Whether it says which parts some vertices go to, other than by terminals.
    #[doc(hidden)]
    pub fn fixes_vertices(&self) -> bool {
        self.fixed.is_some() || self.allowed.is_some()
    }

    /// The part of each vertex in the start that has one.
    fn started_parts(&self) -> impl Iterator<Item = &usize> {
        self.start.iter().flatten().filter(|&&part| part != Self::NO_PART)
    }

    /// Whether the cost of a partition is just the weight of its cut.
    #[doc(hidden)]
    pub fn costs_its_cut(&self) -> bool {
        let has_tiers = self.hierarchy.is_some() || self.distances.is_some();
        self.objective != Objective::Volume && !has_tiers && self.move_cost.is_none()
    }

    /// The imbalance that counts. Shares need one, and so do parts that `must_be_balanced` and have no
    /// other upper limit.
    pub(crate) fn effective_imbalance(&self, must_be_balanced: bool) -> Option<Weight> {
        let has_upper_limit = self.max_size.is_some() || self.machines.is_some();
        let needs_one = self.shares.is_some() || must_be_balanced && !has_upper_limit;
        self.imbalance.or(needs_one.then_some(USUAL_IMBALANCE))
    }

    /// The settings that describe the parts one by one, and how many each makes.
    pub(crate) fn part_counts(&self) -> impl Iterator<Item = (Setting, usize)> + use<> {
        let counts = [
            (Setting::Shares, self.shares.as_ref().map(Vec::len)),
            (Setting::Machines, self.machines.as_ref().map(|machines| machines.names().len())),
            (Setting::Hierarchy, self.hierarchy.as_deref().map(hierarchy::part_count)),
        ];
        counts.into_iter().filter_map(|(setting, count)| Some((setting, count?)))
    }

    /// Fails unless the input can have `k` parts, and the request describes just so many. Machines may outnumber
    /// the vertices.
    pub(crate) fn check_part_count(&self, input: Input<'_>, k: usize) -> Result<(), Error> {
        match self.part_counts().find(|&(_, parts)| parts != k) {
            Some((setting, parts)) => Err(Error::PartsMismatch { setting, parts, k }),
            None if self.machines.is_some() => Ok(()),
            None => input.check_part_count(k),
        }
    }

    /// With machines, the reader of the start has already said which are gone.
    pub(crate) fn note_on_parts_that_are_gone(&self, k: usize) -> Option<Message> {
        let homeless = self.started_parts().filter(|&&part| part >= k).count();
        (homeless > 0 && self.machines.is_none()).then(|| {
            message!(
                "vertices that start beyond the first {k} parts, {homeless} of them, must move"
            )
        })
    }

    /// For a cut that need not be balanced.
    pub(crate) fn note_on_idle_sizes(&self) -> Option<Message> {
        use Setting::{Imbalance, MaxSize, MinSize};
        (self.sizes.is_some() && !self.limits_sizes()).then(|| {
            message!("the sizes bind nothing without {}, {} or {}", Imbalance, MaxSize, MinSize)
        })
    }

    /// How a cut that was found with no limits fits this request.
    #[doc(hidden)]
    pub fn fit_of(&self, input: Input<'_>, parts: &Assignment) -> Result<Fit, Error> {
        let sizes = Demands::new(input.vertices(), self)?.first_loads(parts);
        Ok(Fit { sizes, notes: Vec::from_iter(self.note_on_idle_sizes()), ..Fit::default() })
    }

    /// `part 3`, or `machine "db-1"`.
    pub(crate) fn part_name(&self, part: usize) -> String {
        match &self.machines {
            Some(machines) => format!("machine {:?}", machines.names()[part]),
            None => format!("part {part}"),
        }
    }

    /// Each vertex's part if it is fixed or a terminal, or no entries if the request has neither.
    /// Fails unless these, and the start, suit a cut of the input into `k` parts.
    #[doc(hidden)]
    pub fn fixed_parts(&self, input: Input<'_>, k: usize) -> Result<Vec<Option<u32>>, Error> {
        let vertices = (input.vertex_count(), "vertices");
        let of_terminals =
            self.terminals.as_ref().map(|it| fix(it, input.vertices(), k)).transpose()?;
        self.check_part_count(input, k)?;
        if let Some(start) = &self.start {
            Error::check_length((start.len(), "parts in the start"), vertices)?;
            let may_be_gone = self.machines.is_some() || self.move_cost.is_some();
            check_parts(Setting::Start, self.started_parts().max().filter(|_| !may_be_gone), k)?;
        }
        check_parts(Setting::Allowed, self.allowed.iter().flatten().flatten().max(), k)?;
        let Some(fixed) = &self.fixed else { return Ok(of_terminals.unwrap_or_default()) };
        if of_terminals.is_some() {
            return Err(Error::Conflict(Setting::Fixed, Setting::Terminals));
        }
        Error::check_length((fixed.len(), "fixed parts"), vertices)?;
        check_parts(Setting::Fixed, fixed.iter().flatten().max(), k)?;
        Ok(fixed.iter().map(|part| part.map(|part| part as u32)).collect())
    }
}

/// Fixes each group of terminals to a part of its own.
fn fix(groups: &[Vec<usize>], vertices: &VertexTable, k: usize) -> Result<Vec<Option<u32>>, Error> {
    let mut fixed = vec![None; vertices.len()];
    for (part, group) in (0..).zip(groups) {
        for &vertex in group {
            let node = vertices.labels.resolve(vertex)?;
            if fixed[node].is_some_and(|other| other != part) {
                return Err(Error::SameVertex { label: vertices.labels.get(node).to_owned() });
            }
            fixed[node] = Some(part);
        }
    }
    check_parts(Setting::Terminals, groups.len().checked_sub(1).as_ref(), k)?;
    Ok(fixed)
}

/// Fails unless the `last` part that a setting mentions is one of the `k`.
fn check_parts(setting: Setting, last: Option<&usize>, k: usize) -> Result<(), Error> {
    match last.filter(|&&last| last >= k) {
        Some(last) => Err(Error::PartsMismatch { setting, parts: last.saturating_add(1), k }),
        None => Ok(()),
    }
}
