//! The weights of the edges and nets between nodes, as counts of one unit.

use std::borrow::Cow;

use super::scaling::{scale_edges, scale_nets};
use crate::collections::{Assignment, Node};
use crate::graph::{Adjacency, Edges, Weights};
use crate::partitioning::input::Input;
use crate::partitioning::level::Nets;
use crate::partitioning::request::Request;
use crate::weight::{Rounding, Unit};
use crate::{Error, ExactWeight, Graph, Weight};

/// Capping the weights is worth another search if it divides their total by this much.
const LEAST_SHRINKAGE: u128 = 4;

/// The search leaves out a net of so many cells or more, if they have this many times its weight in
/// smaller nets.
const LARGE_NET: usize = 1000;
const OUTWEIGHING: u128 = 100;

pub(crate) struct CountedWeights<'a> {
    input: Input<'a>,
    /// No edge counts for more than its given weight, so a bound on these holds for those.
    pub(crate) edges: Cow<'a, Edges>,
    pub(crate) unit: Unit,
    /// No edge or net counts for more than this.
    cap: Weight,
}

impl<'a> CountedWeights<'a> {
    pub(super) fn new(input: Input<'a>, nodes: &Assignment) -> Result<Self, Error> {
        let cap = Weight::INFINITY;
        let (edges, unit) = match input {
            Input::Graph(graph) if graph.is_wide() => count_edges(graph, nodes, cap)?,
            Input::Graph(graph) => (Cow::Borrowed(&graph.edges), graph.unit),
            Input::Netlist(netlist) => {
                (Cow::Owned(Edges::collect(nodes.count, std::iter::empty())), netlist.unit)
            }
        };
        Ok(Self { input, edges, unit, cap })
    }

    /// Each net's cells and its whole weight. A graph has none.
    pub(crate) fn nets(&self) -> impl Iterator<Item = (&'a [Node], u128)> + Clone + use<'a> {
        let netlist = match self.input {
            Input::Graph(_) => None,
            Input::Netlist(netlist) => Some(netlist),
        };
        netlist.into_iter().flat_map(|netlist| netlist.counted_nets())
    }

    pub(crate) fn total(&self) -> Weight {
        self.unit.times(self.total_under(self.cap))
    }

    /// False if the cap is too little of a change to matter.
    pub(super) fn cap(&mut self, cap: Weight, nodes: &Assignment) -> Result<bool, Error> {
        let is_worthwhile = cap > Weight::ZERO
            && self.total_under(cap) < self.total_under(self.cap) / LEAST_SHRINKAGE;
        if !is_worthwhile {
            return Ok(false);
        }
        self.cap = cap;
        if let Input::Graph(graph) = self.input {
            (self.edges, self.unit) = count_edges(graph, nodes, cap)?;
        }
        Ok(true)
    }

    /// The edges and nets in the search's 31 bits, and whether that has rounded them.
    pub(super) fn for_search(&self, request: &Request<'_>) -> (Adjacency<u32>, Nets, bool) {
        let (edges, are_edges_rounded) = scale_edges(&self.edges, request.connected);
        if let Input::Graph(graph) = self.input {
            return (edges, Nets::default(), are_edges_rounded || graph.is_wide());
        }
        let nets = without_outweighed(self.nets_under(self.cap), self.edges.node_count());
        let (nets, are_nets_rounded) = scale_nets(nets, request.objective);
        (edges, nets, are_nets_rounded)
    }

    /// The nets that a cut can pay for, if none counts for more than `cap`.
    fn nets_under(&self, cap: Weight) -> impl Iterator<Item = (&'a [Node], u128)> + Clone {
        let cap = self.units_in(cap);
        let cuttable = self.nets().filter(|&(cells, weight)| cells.len() > 1 && weight > 0);
        cuttable.map(move |(cells, weight)| (cells, weight.min(cap)))
    }

    /// The total of all edges and nets in units, if none counts for more than `cap`.
    fn total_under(&self, cap: Weight) -> u128 {
        let most = self.units_in(cap);
        let of_edges: u128 = self.edges.iter().map(|(_, _, weight)| weight.min(most)).sum();
        of_edges + self.nets_under(cap).map(|(_, weight)| weight).sum::<u128>()
    }

    fn units_in(&self, weight: Weight) -> u128 {
        ExactWeight::from(weight).saturating_count_in(self.unit, Rounding::Up)
    }
}

/// The nets without the large ones, such as a clock, whose cells go where their other nets put them.
fn without_outweighed<'a>(
    nets: impl Iterator<Item = (&'a [Node], u128)> + Clone,
    nodes: usize,
) -> impl Iterator<Item = (&'a [Node], u128)> + Clone {
    let mut held_by = vec![0_u128; nodes];
    for (cells, weight) in nets.clone().filter(|(cells, _)| cells.len() < LARGE_NET) {
        cells.iter().for_each(|&cell| held_by[cell] += weight);
    }
    nets.filter(move |&(cells, weight)| {
        let held = || cells.iter().map(|&cell| held_by[cell]).fold(0, u128::saturating_add);
        cells.len() < LARGE_NET || held() / OUTWEIGHING < weight
    })
}

/// The edges between the nodes, with their given weights capped and then rounded down to a unit.
fn count_edges(
    graph: &Graph,
    nodes: &Assignment,
    cap: Weight,
) -> Result<(Cow<'static, Edges>, Unit), Error> {
    let terms = graph.terms().map(|(u, v, weight)| ([nodes.node(u), nodes.node(v)], weight));
    let terms = terms.filter(|([u, v], _)| u != v);
    let capped = Weights::collect(terms.clone().map(|(_, weight)| weight.min(cap)))?;
    let scaled = capped.scale(Rounding::Down)?;
    let ends = terms.map(|(ends, _)| ends).collect();
    let edges = Edges::add_up(nodes.count, ends, scaled.counts)?;
    Ok((Cow::Owned(edges), scaled.unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_large_net_that_is_outweighed_is_left_out() {
        let cells = Vec::from_iter(Node::range(0..1000));
        let is_kept = |cell_count: usize, weight: u128| {
            let small = cells.chunks(2).map(|pair| (pair, 1));
            without_outweighed(small.chain([(&cells[..cell_count], weight)]), 1000).count() == 501
        };
        assert!(!is_kept(1000, 10) && is_kept(1000, 11) && is_kept(999, 1));
    }
}
