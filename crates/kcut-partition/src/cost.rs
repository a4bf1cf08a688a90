//! What a partition weighs and costs, exactly and in the given weights.

use kcut_core::{Assignment, Error, ExactWeight, Input, Objective, Setting, Weight};

use crate::request::Request;
use crate::request::hierarchy::{self, Tier};

/// The cost is the objective's value on each tier, at that tier's rate, and a price for each vertex moved.
pub(crate) struct Pricing<'a> {
    input: Input<'a>,
    objective: Objective,
    pub(crate) tiers: Vec<Tier<Weight>>,
    start: Option<&'a [usize]>,
    pub(crate) move_cost: Weight,
    move_sizes: Option<&'a [u64]>,
}

impl<'a> Pricing<'a> {
    /// The request must suit its number of parts.
    pub(crate) fn new(input: Input<'a>, request: &'a Request) -> Result<Self, Error> {
        if request.move_cost.is_some() && request.start.is_none() {
            return Err(Error::Needs(Setting::MoveCost, Setting::Start));
        } else if request.move_cost.is_some() && request.hierarchy.is_some() {
            return Err(Error::Conflict(Setting::MoveCost, Setting::Hierarchy));
        }
        Error::check_finite(Setting::MoveCost, request.move_cost)?;
        Ok(Self {
            input,
            objective: request.objective,
            tiers: hierarchy::tiers(request.hierarchy.as_deref(), request.distances.as_deref())?,
            start: request.start.as_deref(),
            move_cost: request.move_cost.unwrap_or(Weight::ZERO),
            move_sizes: request.move_sizes.as_deref(),
        })
    }

    /// The weight of a partition with this `cost`. For a plain cut, that takes no pass over the input.
    pub(crate) fn weight(&self, parts: &Assignment, cost: &ExactWeight) -> ExactWeight {
        let has_plain_rates = self.move_cost == Weight::ZERO
            && matches!(self.tiers[..], [only] if only.rate == Weight::ONE);
        match self.objective {
            Objective::Volume => self.input.weigh(parts, Objective::CutNets),
            _ if has_plain_rates => cost.clone(),
            objective => self.input.weigh(parts, objective),
        }
    }

    /// `moved` is the result of [`Self::moved`].
    pub(crate) fn cost(&self, parts: &Assignment, moved: Option<usize>) -> ExactWeight {
        let on_tier = |tier: &Tier<Weight>| {
            let groups = Assignment { of: tier.groups_of(&parts.of), count: parts.count };
            self.input.weigh(&groups, self.objective).times(tier.rate)
        };
        let of_moves = ExactWeight::from(self.move_cost).times(moved.unwrap_or(0).into());
        let paid = self.tiers.iter().filter(|tier| tier.rate > Weight::ZERO);
        paid.map(on_tier).fold(of_moves, ExactWeight::plus)
    }

    /// The number of vertices whose part has another number than at the start, if there is one. Each counts
    /// with its [size](Self::move_size).
    pub(crate) fn moved(&self, numbers: impl Iterator<Item = usize>) -> Option<usize> {
        let moves = self.start?.iter().zip(numbers).enumerate();
        let moves = moves.filter(|&(_, (&old, new))| old != new && old != Request::NO_PART);
        Some(moves.map(|(vertex, _)| self.move_size(vertex)).sum())
    }

    /// How many times the cost of a move a vertex pays.
    pub(crate) fn move_size(&self, vertex: usize) -> usize {
        self.move_sizes.map_or(1, |sizes| sizes[vertex] as usize)
    }

    /// What is [moved](Self::moved) if every vertex is.
    pub(crate) fn movable(&self) -> usize {
        (0..self.input.vertex_count()).map(|vertex| self.move_size(vertex)).sum()
    }
}
