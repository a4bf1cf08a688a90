//! What a caller asks of a cut, and the rules for what goes together.

use std::borrow::Cow;
use std::time::Duration;

use super::input::Input;
use crate::graph::{VertexTable, Weights};
use crate::weight::Unit;
use crate::{Error, Objective, Weight, WeightError};

const USUAL_IMBALANCE: Weight = Unit::power_of_ten(-2).times(3);

/// What is asked of a cut, beyond its number of parts.
///
/// A [`Partitioner`](crate::Partitioner) and a [`KCutSolver`](crate::KCutSolver) both take one. Its
/// lists have an entry for each vertex, in order of index, and its parts are numbered from 0.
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
    /// No part is larger than this.
    pub max_size: Option<Weight>,
    /// No part is smaller than this.
    pub min_size: Option<Weight>,
    /// Each vertex's size, in place of [the graph's own](crate::Graph::sizes) or 1.
    pub sizes: Option<&'a [Weight]>,
    /// Whether each part must be connected. Only a graph's can be.
    pub connected: bool,
    /// The part that each vertex must go to, or `None` if it is free.
    pub fixed: Option<&'a [Option<usize>]>,
    /// In place of `fixed`: groups of vertices, by index, that go to the first parts in their order.
    pub terminals: Option<&'a [Vec<usize>]>,
    /// Each vertex's part in a partition to start from. If that meets the limits, the result is no
    /// heavier.
    pub start: Option<&'a [usize]>,
    /// What the cut of a netlist weighs.
    pub objective: Objective,
    /// The same seed gives the same cut on any number of threads, unless there is a time limit.
    pub seed: u64,
    /// When the search ends. A partitioner uses all of this time, and a solver only what its method needs.
    pub time_limit: Option<Duration>,
    /// If no partition is found that meets the limits on sizes and on connection, the result is the
    /// one that came nearest, with its [broken limits](crate::KCut::broken_limits).
    pub best_effort: bool,
    /// Without `best_effort`, such a search fails with [`Error::LimitsMissed`] in place of
    /// [`Error::NoCutFound`].
    pub explain_failure: bool,
    /// Whether the imbalance is the usual one, which the caller did not ask for.
    pub(super) is_imbalance_implied: bool,
}

impl Request<'_> {
    /// Reads an imbalance that is written as `3%` or as `0.03`.
    ///
    /// # Errors
    /// If it is neither.
    pub fn parse_imbalance(text: &str) -> Result<Weight, WeightError> {
        match text.strip_suffix('%') {
            Some(percent) => format!("{}e-2", percent.trim()).parse(),
            None => text.parse(),
        }
    }

    /// The number of parts that the start, the fixed parts or the terminals make, if there are any.
    pub fn implied_k(&self) -> Option<usize> {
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
    pub(super) fn balanced(self) -> Self {
        if self.imbalance.or(self.max_size).is_some() {
            return self;
        }
        Self { imbalance: Some(USUAL_IMBALANCE), is_imbalance_implied: true, ..self }
    }

    /// The sizes of the request, or else of the input, unless every vertex has size 1.
    pub(crate) fn vertex_sizes<'v>(
        &self,
        vertices: &'v VertexTable,
    ) -> Result<Option<Cow<'v, Weights>>, Error> {
        Ok(match self.sizes {
            Some(sizes) => Some(Cow::Owned(vertices.checked_sizes(sizes)?)),
            None => vertices.sizes.as_ref().map(Cow::Borrowed),
        })
    }

    /// Each vertex's part if it is fixed or a terminal, or no entries if the request has neither.
    /// Fails unless these, and the start, suit a cut of the input into `k` parts.
    pub(crate) fn fixed_parts(
        &self,
        input: Input<'_>,
        k: usize,
    ) -> Result<Vec<Option<u32>>, Error> {
        let vertices = input.vertices();
        let of_terminals = self.terminals.map(|groups| fix(groups, vertices, k)).transpose()?;
        input.check_part_count(k)?;
        if let Some(start) = self.start {
            let parts = start.iter().copied();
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
