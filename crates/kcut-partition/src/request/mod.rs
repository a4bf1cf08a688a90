//! What a caller asks of a cut, and the rules for what goes together.

pub(crate) mod demand;
pub(crate) mod hierarchy;

use std::time::Duration;

use kcut_core::graph::VertexTable;
use kcut_core::weight::Unit;
use kcut_core::{Error, Input, Machines, Objective, Resource, Weight, WeightError};

const USUAL_IMBALANCE: Weight = Unit::power_of_ten(-2).times(3);

/// What is asked of a cut, beyond its number of parts.
///
/// A [`Partitioner`](crate::Partitioner) and a `KCutSolver` both take one,
/// though the latter refuses shares, machines, resources, the volume, a hierarchy and a cost for moving.
/// Lists of vertices are in order of index, and parts are numbered from 0.
///
/// ```
/// let mut request = kcut::Request::default();
/// request.imbalance = Some(kcut::Request::parse_imbalance("10%")?);
/// request.fixed = Some(&[Some(1), None, None, Some(0)]);
/// assert_eq!(request.implied_k(), Some(2));
/// # Ok::<(), kcut::WeightError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Request<'a> {
    /// No part is larger than (1 + `imbalance`) · ⌈total size / k⌉. The rounding goes up to a
    /// multiple of the sizes' greatest common divisor, so their scale does not matter.
    pub imbalance: Option<Weight>,
    /// Unequal parts: each has this share of the total size in place of one in k. Only their ratios matter.
    pub shares: Option<&'a [Weight]>,
    /// Each part's name and hard capacities. Without `shares`, an imbalance goes by shares in
    /// proportion to these.
    pub machines: Option<&'a Machines>,
    /// No part is larger than this.
    pub max_size: Option<Weight>,
    /// No part is smaller than this.
    pub min_size: Option<Weight>,
    /// Each vertex's size, in place of [the graph's own](kcut_core::Graph::sizes) or 1.
    pub sizes: Option<&'a [Weight]>,
    /// In place of `sizes`: each vertex's size in several resources, each of which is balanced. By
    /// default they are [the graph's own](kcut_core::Graph::resources).
    pub resources: Option<&'a [Resource]>,
    /// Whether each part must be connected. Only a graph's can be.
    pub connected: bool,
    /// The part that each vertex must go to, or `None` if it is free.
    pub fixed: Option<&'a [Option<usize>]>,
    /// In place of `fixed`: groups of vertices, by index, that go to the first parts in their order.
    pub terminals: Option<&'a [Vec<usize>]>,
    /// Each vertex's part in a partition to start from. If that meets the limits, the result
    /// [costs](kcut_core::KCut::cost) no more. With machines or a cost for moving, a number of k or more is a
    /// part that no longer exists, whose vertices must move.
    pub start: Option<&'a [usize]>,
    /// What each vertex adds to the cost, if it ends in another part than it starts in.
    pub move_cost: Option<Weight>,
    /// What is minimised.
    pub objective: Objective,
    /// The widths of the levels of a hierarchy, from the innermost out. `[4, 4, 3]` makes 48 parts, of
    /// which part p lies in the groups p / 4 and p / 16.
    pub hierarchy: Option<&'a [usize]>,
    /// A distance for each of those levels. A cut edge costs its weight times the distance of the lowest
    /// level that holds both its ends.
    pub distances: Option<&'a [Weight]>,
    /// The same seed gives the same cut on any number of threads, unless there is a time limit.
    pub seed: u64,
    /// When the search ends. A partitioner uses all of this time, and a solver only what its method needs.
    pub time_limit: Option<Duration>,
    /// If no partition is found that meets the limits on sizes and on connection, the result is the
    /// one that came nearest, with its [broken limits](kcut_core::KCut::broken_limits).
    pub best_effort: bool,
    /// Without `best_effort`, such a search fails with [`Error::LimitsMissed`] in place of
    /// [`Error::NoCutFound`].
    pub explain_failure: bool,
    /// Whether the imbalance is the usual one, which the caller did not ask for.
    pub(crate) is_imbalance_implied: bool,
}

impl Request<'_> {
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
        let started = self.start.into_iter().flatten();
        let fixed = self.fixed.into_iter().flatten().flatten();
        let by_numbers = started.chain(fixed).max().map(|last| last.saturating_add(1));
        by_numbers.max(self.terminals.map(<[_]>::len))
    }

    /// Whether it has an imbalance, a largest size or a smallest.
    pub fn limits_sizes(&self) -> bool {
        self.imbalance.or(self.max_size).or(self.min_size).is_some()
    }

    /// Whether it asks more of the parts than to keep terminals apart.
    pub fn has_limits(&self) -> bool {
        self.limits_sizes() || self.connected || self.start.is_some() || self.fixed.is_some()
    }

    /// The same request with the usual imbalance, unless it already keeps parts from being large.
    pub(crate) fn balanced(self) -> Self {
        let has_upper_limit = self.max_size.is_some() || self.machines.is_some();
        if self.imbalance.is_some() || has_upper_limit && self.shares.is_none() {
            return self;
        }
        Self { imbalance: Some(USUAL_IMBALANCE), is_imbalance_implied: true, ..self }
    }

    /// What describes the parts one by one, and how many it makes.
    pub(crate) fn part_counts(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        let counts = [
            ("the shares make", self.shares.map(<[_]>::len)),
            ("the machines make", self.machines.map(|machines| machines.names.len())),
            ("the hierarchy makes", self.hierarchy.map(hierarchy::part_count)),
        ];
        counts.into_iter().filter_map(|(what, count)| Some((what, count?)))
    }

    /// Fails unless the input can have `k` parts, and the request describes just so many.
    pub(crate) fn check_part_count(&self, input: Input<'_>, k: usize) -> Result<(), Error> {
        match self.part_counts().find(|&(_, count)| count != k) {
            Some((what, count)) => {
                Err(Error::InvalidArgument(format!("{what} {count} parts, but k is {k}")))
            }
            None => input.check_part_count(k),
        }
    }

    /// With machines, it is the names that tell which parts are gone.
    pub(crate) fn note_on_parts_that_are_gone(&self, k: usize) -> Option<String> {
        let homeless = self.start?.iter().filter(|&&part| part >= k).count();
        (homeless > 0 && self.machines.is_none()).then(|| {
            format!("vertices that start beyond the first {k} parts, {homeless} of them, must move")
        })
    }

    /// `part 3`, or `machine "db-1"`.
    pub(crate) fn part_name(&self, part: usize) -> String {
        match self.machines {
            Some(machines) => format!("machine {:?}", machines.names[part]),
            None => format!("part {part}"),
        }
    }

    /// The first thing asked for that only a [`Partitioner`](crate::Partitioner) does.
    #[doc(hidden)]
    pub fn beyond_k_cuts(&self) -> Option<&'static str> {
        let asked = [
            ("shares", self.shares.is_some()),
            ("machines", self.machines.is_some()),
            ("several sizes", self.resources.is_some()),
            ("the objective of volume", self.objective == Objective::Volume),
            ("a hierarchy", self.hierarchy.is_some() || self.distances.is_some()),
            ("a cost for moving", self.move_cost.is_some()),
        ];
        asked.into_iter().find_map(|(what, is_asked)| is_asked.then_some(what))
    }

    /// Each vertex's part if it is fixed or a terminal, or no entries if the request has neither.
    /// Fails unless these, and the start, suit a cut of the input into `k` parts.
    #[doc(hidden)]
    pub fn fixed_parts(&self, input: Input<'_>, k: usize) -> Result<Vec<Option<u32>>, Error> {
        let vertices = input.vertices();
        let of_terminals = self.terminals.map(|groups| fix(groups, vertices, k)).transpose()?;
        self.check_part_count(input, k)?;
        if let Some(start) = self.start {
            let may_be_gone = self.machines.is_some() || self.move_cost.is_some();
            let parts = start.iter().copied().filter(|_| !may_be_gone);
            check_parts(
                start.len(),
                parts,
                vertices.len(),
                k,
                ["the start has", "the start has a"],
            )?;
        }
        let Some(fixed) = self.fixed else { return Ok(of_terminals.unwrap_or_default()) };
        if of_terminals.is_some() {
            let cause = "fixed parts and terminals cannot both be given";
            return Err(Error::InvalidArgument(cause.into()));
        }
        let (parts, openings) =
            (fixed.iter().flatten().copied(), ["there are fixed", "a vertex is fixed to"]);
        check_parts(fixed.len(), parts, vertices.len(), k, openings)?;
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
    if groups.len() > k {
        let cause = format!("the terminals make {} parts, but k is {k}", groups.len());
        return Err(Error::InvalidArgument(cause));
    }
    Ok(fixed)
}

/// Checks a list of so many `entries`, which hold these `parts`. The last argument has the
/// opening words of the two errors.
fn check_parts(
    entries: usize,
    mut parts: impl Iterator<Item = usize>,
    vertices: usize,
    k: usize,
    [list_has, entry_has]: [&str; 2],
) -> Result<(), Error> {
    let cause = if entries != vertices {
        format!("{list_has} parts for {entries} vertices, but there are {vertices}")
    } else if let Some(part) = parts.find(|&part| part >= k) {
        format!("{entry_has} part {part}, but {k} parts go from 0 to {}", k - 1)
    } else {
        return Ok(());
    };
    Err(Error::InvalidArgument(cause))
}
