//! The weights of the edges and nets between nodes, as counts of one unit.

use std::borrow::Cow;
use std::collections::BTreeSet;

use kcut_core::{
    Adjacency, Assignment, Buckets, Edges, Error, ExactWeight, Graph, Hypergraph, Input, Node,
    Objective, Rounding, Unit, Weight, Weights,
};

use super::messages::Messages;
use super::scaling::{Reserved, scale_edges, scale_nets};
use crate::cost::Pricing;
use crate::model::Nets;
use crate::request::Request;

/// Capping the weights is worth another search if it divides their total by this much.
const LEAST_SHRINKAGE: u128 = 4;

/// The search leaves out a net of so many cells or more, if they have this many times its weight in
/// smaller nets.
const LARGE_NET: usize = 1000;
const OUTWEIGHING: u128 = 100;

pub(crate) struct CountedWeights<'a> {
    input: Input<'a>,
    /// No edge counts for more than its given weight, so a bound on these holds for those. If the cost
    /// is a graph's volume, all count 0, and the `messages` count in their place.
    pub(crate) edges: Cow<'a, Edges>,
    messages: Option<Messages>,
    /// The nodes in each net of a netlist, if some nodes have several vertices.
    tied_nets: Option<Buckets<Node>>,
    pub(crate) unit: Unit,
    /// No edge or net counts for more than this.
    cap: Weight,
}

/// The weights in the search's 31 bits.
pub(super) struct SearchWeights {
    pub(super) edges: Adjacency<u32>,
    pub(super) nets: Nets,
    /// What it costs to move one vertex.
    pub(super) per_move: f64,
    pub(super) has_outline: bool,
    pub(super) are_rounded: bool,
}

impl<'a> CountedWeights<'a> {
    pub(super) fn new(
        input: Input<'a>,
        nodes: &Assignment,
        objective: Objective,
    ) -> Result<Self, Error> {
        let (cap, mut messages, mut tied_nets) = (Weight::INFINITY, None, None);
        let has_ties = nodes.count < nodes.of.len();
        let (edges, unit) = match input {
            Input::Graph(graph) if objective == Objective::Volume => {
                let weightless =
                    graph.edges.iter().map(|(u, v, _)| (nodes.node(u), nodes.node(v), 0));
                let unit = messages.insert(Messages::new(graph, nodes)?).unit;
                (Cow::Owned(Edges::collect_with_zeros(nodes.count, weightless)), unit)
            }
            Input::Graph(graph) if graph.is_wide() || has_ties => count_edges(graph, nodes, cap)?,
            Input::Graph(graph) => (Cow::Borrowed(&graph.edges), graph.unit),
            Input::Netlist(netlist) => {
                tied_nets = has_ties.then(|| nets_of_nodes(netlist, nodes));
                (Cow::Owned(Edges::collect(nodes.count, std::iter::empty())), netlist.unit)
            }
        };
        Ok(Self { input, edges, messages, tied_nets, unit, cap })
    }

    /// Each net's cells and its whole weight: those of a netlist, or of a graph's messages.
    pub(crate) fn nets(&self) -> impl Iterator<Item = (&[Node], u128)> + Clone {
        let netlist = match self.input {
            Input::Graph(_) => None,
            Input::Netlist(netlist) => Some(netlist),
        };
        let own = netlist.into_iter().flat_map(|netlist| netlist.counted_nets()).enumerate();
        let own = own.map(|(net, (cells, weight))| {
            (self.tied_nets.as_ref().map_or(cells, |it| it.get(net)), weight)
        });
        own.chain(self.messages.iter().flat_map(Messages::nets))
    }

    /// The graph, if the cost lies in its edges.
    fn cut_graph(&self) -> Option<&'a Graph> {
        match self.input {
            Input::Graph(graph) if self.messages.is_none() => Some(graph),
            _ => None,
        }
    }

    /// No partition has a higher value than this, unless that is too large to count.
    pub(super) fn largest_value(&self) -> Option<u128> {
        self.nets().try_fold(self.edges.total(), |sum, (cells, weight)| {
            sum.checked_add(weight.checked_mul(cells.len().saturating_sub(1) as u128)?)
        })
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
        if let Some(graph) = self.cut_graph() {
            (self.edges, self.unit) = count_edges(graph, nodes, cap)?;
        }
        Ok(true)
    }

    pub(super) fn for_search(&self, request: &Request, pricing: &Pricing<'_>) -> SearchWeights {
        let vertices = self.input.vertices().len();
        let per_move = request.move_cost.map_or(0.0, |cost| self.counts_per_move(cost));
        let mut reserved = Reserved::default();
        if per_move > 0.0 {
            reserved =
                Reserved { counts: per_move * pricing.movable() as f64, weight: vertices as u128 };
        }
        let (edges, nets, scale) = match self.cut_graph() {
            Some(_) => {
                let (edges, scale) = scale_edges(&self.edges, request.connected, reserved);
                (edges, Nets::default(), scale)
            }
            None => {
                let (edges, outline_weight) = match &self.messages {
                    Some(messages) => messages.outline(&self.edges),
                    None => (Adjacency::new(self.edges.node_count(), std::iter::empty()), 0),
                };
                reserved.weight += outline_weight;
                let nets = without_outweighed(self.nets_under(self.cap), self.edges.node_count());
                let (nets, scale) = scale_nets(nets, request.objective, reserved);
                (edges, nets, scale)
            }
        };
        SearchWeights {
            edges,
            nets,
            per_move: per_move * scale.per_count,
            has_outline: self.messages.is_some(),
            are_rounded: scale.has_rounded || self.cut_graph().is_some_and(Graph::is_wide),
        }
    }

    /// A move that costs more than any cut could just as well cost only that much.
    fn counts_per_move(&self, cost: Weight) -> f64 {
        let counts = ExactWeight::from(cost).ratio_to(&self.unit.times(1).into());
        counts.min(self.largest_value().unwrap_or(u128::MAX) as f64 + 1.0)
    }

    /// The nets that a cut can pay for, if none counts for more than `cap`.
    fn nets_under(&self, cap: Weight) -> impl Iterator<Item = (&[Node], u128)> + Clone {
        let cap = self.units_in(cap);
        let cuttable = self.nets().filter(|&(cells, weight)| cells.len() > 1 && weight > 0);
        cuttable.map(move |(cells, weight)| (cells, weight.min(cap)))
    }

    /// The total of all edges and nets in units, if none counts for more than `cap`.
    fn total_under(&self, cap: Weight) -> u128 {
        let most = self.units_in(cap);
        let of_edges: u128 = match cap.is_infinite() {
            true => self.edges.total(),
            false => self.edges.weights().map(|weight| weight.min(most)).sum(),
        };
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

/// The distinct nodes of each net, in rising order.
fn nets_of_nodes(netlist: &Hypergraph, nodes: &Assignment) -> Buckets<Node> {
    let mut nets = Buckets::default();
    for (cells, _) in netlist.counted_nets() {
        nets.push(BTreeSet::from_iter(cells.iter().map(|&cell| nodes.node(cell))));
    }
    nets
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
