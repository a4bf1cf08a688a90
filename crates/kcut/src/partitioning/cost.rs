//! What a partition weighs and costs, exactly and in the given weights.

use super::hierarchy::{self, Tier};
use super::input::Input;
use super::request::Request;
use crate::collections::{Assignment, Node};
use crate::{Error, ExactWeight, Graph, Objective, Weight};

/// The cost is the objective's value on each tier, at that tier's rate, and a price for each vertex moved.
pub(super) struct Pricing<'a> {
    input: Input<'a>,
    objective: Objective,
    pub(super) tiers: Vec<Tier<Weight>>,
    start: Option<&'a [usize]>,
    pub(super) move_cost: Weight,
}

impl<'a> Pricing<'a> {
    /// The request must suit its number of parts.
    pub(super) fn new(input: Input<'a>, request: &Request<'a>) -> Result<Self, Error> {
        let refusal = match request.move_cost {
            Some(_) if request.start.is_none() => Some("a cost for moving needs a start"),
            Some(_) if request.hierarchy.is_some() => {
                Some("a cost for moving and a hierarchy cannot be combined")
            }
            Some(cost) if cost.is_infinite() => Some("the cost for moving must be finite"),
            _ => None,
        };
        if let Some(cause) = refusal {
            return Err(Error::InvalidArgument(cause.into()));
        }
        Ok(Self {
            input,
            objective: request.objective,
            tiers: hierarchy::tiers(request.hierarchy, request.distances)?,
            start: request.start,
            move_cost: request.move_cost.unwrap_or(Weight::ZERO),
        })
    }

    /// The weight of a partition with this `cost`. For a plain cut, that takes no pass over the input.
    pub(super) fn weight(&self, parts: &Assignment, cost: &ExactWeight) -> ExactWeight {
        let has_plain_rates = self.move_cost == Weight::ZERO
            && matches!(self.tiers[..], [only] if only.rate == Weight::ONE);
        match self.objective {
            Objective::Volume => value(self.input, parts, Objective::CutNets),
            _ if has_plain_rates => cost.clone(),
            objective => value(self.input, parts, objective),
        }
    }

    /// `moved` is the result of [`Self::moved`].
    pub(super) fn cost(&self, parts: &Assignment, moved: Option<usize>) -> ExactWeight {
        let on_tier = |tier: &Tier<Weight>| {
            let groups = Assignment { of: tier.groups_of(&parts.of), count: parts.count };
            value(self.input, &groups, self.objective).times(tier.rate)
        };
        let of_moves = ExactWeight::from(self.move_cost).times(moved.unwrap_or(0).into());
        let paid = self.tiers.iter().filter(|tier| tier.rate > Weight::ZERO);
        paid.map(on_tier).fold(of_moves, ExactWeight::plus)
    }

    /// The number of vertices whose part has another number than at the start, if there is one.
    pub(super) fn moved(&self, numbers: impl Iterator<Item = usize>) -> Option<usize> {
        Some(self.start?.iter().zip(numbers).filter(|&(&old, new)| old != new).count())
    }
}

pub(super) fn value(input: Input<'_>, parts: &Assignment, objective: Objective) -> ExactWeight {
    match (input, objective) {
        (Input::Graph(graph), Objective::Volume) => volume(graph, parts),
        (Input::Graph(graph), _) => graph.weigh(parts),
        (Input::Netlist(netlist), _) => {
            netlist.unit.times(netlist.cut_weight(parts, objective)).into()
        }
    }
}

fn volume(graph: &Graph, parts: &Assignment) -> ExactWeight {
    let cut_edges = graph.edges.iter().filter(|&(u, v, _)| parts.of[u] != parts.of[v]);
    let mut messages: Vec<(Node, u32)> =
        cut_edges.flat_map(|(u, v, _)| [(u, parts.of[v]), (v, parts.of[u])]).collect();
    messages.sort_unstable();
    messages.dedup();
    let sizes = graph.vertices.message_sizes.as_ref();
    let size = |sender: Node| sizes.map_or(Weight::ONE, |sizes| sizes.get(sender.index()));
    messages.iter().map(|&(sender, _)| size(sender)).sum()
}
