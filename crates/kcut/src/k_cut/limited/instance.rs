//! The graph of a limited request as the search sees it: tied vertices are one node, and weights
//! are counts.

use std::borrow::Cow;

use super::sizes::Sizes;
use super::{Netlist, Request};
use crate::collections::{Assignment, DisjointSets, Node};
use crate::graph::{Edges, MergeRule, Weights};
use crate::multilevel::{FREE, Level};
use crate::weight::{Rounding, Unit};
use crate::{Error, ExactWeight, Graph, Weight};

/// Capping the weights is worth another search if it divides their total by this much.
const LEAST_SHRINKAGE: u128 = 4;

pub(super) struct Instance<'a> {
    pub(super) graph: &'a Graph,
    /// A netlist's nets. Its graph has the vertices, and no edges.
    pub(super) netlist: Option<Netlist<'a>>,
    pub(super) k: usize,
    /// Each vertex's node, if infinite edges tie some together.
    ties: Option<Assignment>,
    /// No edge counts for more than its given weight, so a bound on these holds for those.
    pub(super) edges: Cow<'a, Edges>,
    pub(super) unit: Unit,
    /// What the weights are capped at.
    cap: Weight,
    pub(super) sizes: Sizes,
    /// Each node's part or [`FREE`], or nothing if all are free.
    pub(super) pins: Vec<u32>,
    is_connected: bool,
    /// Whether the branch and bound has seen every cut.
    pub(super) is_settled: bool,
}

impl<'a> Instance<'a> {
    /// Fails if some simple reason shows that no cut meets the request.
    pub(super) fn new(
        (graph, netlist): (&'a Graph, Option<Netlist<'a>>),
        k: usize,
        pins: &[Option<u32>],
        request: &Request<'_>,
    ) -> Result<Self, Error> {
        let ties = graph.infinite_edge().map(|_| graph.ties());
        if let Some(ties) = &ties {
            graph.check_enough_groups(ties, k)?;
            graph.check_pins_untied(pins)?;
        }
        let mut instance = Self {
            graph,
            netlist,
            k,
            edges: Cow::Borrowed(&graph.edges),
            unit: netlist.map_or(graph.unit, |netlist| netlist.hypergraph.unit),
            cap: Weight::INFINITY,
            sizes: Sizes::new(graph, ties.as_ref(), k, request)?,
            ties,
            pins: Vec::new(),
            is_connected: request.is_connected,
            is_settled: false,
        };
        if graph.is_wide() {
            instance.count_weights()?;
        }
        if !pins.is_empty() {
            instance.pins = vec![FREE; instance.edges.node_count()];
            for (vertex, pin) in Node::range(0..pins.len()).zip(pins) {
                let node = instance.node(vertex);
                instance.pins[node] = pin.unwrap_or(instance.pins[node]);
            }
            instance.check_pins()?;
        }
        if request.is_connected {
            instance.sizes.check_components(&instance.components(|_| true))?;
        }
        Ok(instance)
    }

    /// Lets no edge or net count for more than `cap`. False if that is too little of a change to matter.
    pub(super) fn cap_weights(&mut self, cap: Weight) -> Result<bool, Error> {
        let is_worthwhile = cap > Weight::ZERO
            && self.total_under(cap) < self.total_under(self.cap) / LEAST_SHRINKAGE;
        if is_worthwhile {
            self.cap = cap;
            if self.netlist.is_none() {
                self.count_weights()?;
            }
        }
        Ok(is_worthwhile)
    }

    /// The finest level of the search, and whether its weights are rounded.
    pub(super) fn level(&self) -> (Level, bool) {
        let (sizes, pins) = (self.sizes.of_nodes_for_search(), self.pins.clone());
        let (level, is_rounded) = Level::of_edges(&self.edges, self.is_connected, sizes, pins);
        let Some(netlist) = self.netlist else {
            return (level, is_rounded || self.graph.is_wide());
        };
        let (nets, is_rounded) = netlist.nets(self.units_in(self.cap));
        (level.with_nets(nets), is_rounded)
    }

    /// The weight of a partition of the nodes, in units.
    pub(super) fn count(&self, parts: &[u32]) -> u128 {
        let parts = Assignment { of: parts.to_vec(), count: self.k };
        match self.netlist {
            Some(Netlist { hypergraph, objective }) => hypergraph.cut_weight(&parts, objective),
            None => self.edges.cut_weight(&parts),
        }
    }

    /// The same in the given weights.
    pub(super) fn weigh(&self, parts: &[u32]) -> ExactWeight {
        match self.graph.is_wide() {
            true => self.graph.weigh(&self.lift(parts)),
            false => self.unit.times(self.count(parts)).into(),
        }
    }

    /// Each part beyond the number of components takes at least one more edge.
    pub(super) fn bound_by_components(&self) -> ExactWeight {
        let components = self.components(|weight| weight > 0).count;
        let lightest =
            self.edges.iter().map(|(_, _, weight)| weight).filter(|&weight| weight > 0).min();
        self.unit.times(self.k.saturating_sub(components) as u128 * lightest.unwrap_or(0)).into()
    }

    /// The pins, if every part has one.
    pub(super) fn pins_of_all_parts(&self) -> Option<Vec<Option<u32>>> {
        let pins = self.pins.iter().map(|&pin| Some(pin).filter(|&pin| pin != FREE));
        (self.unpinned_parts() == 0).then(|| pins.collect())
    }

    /// A caller's partition of the vertices as one of the nodes.
    pub(super) fn start(&self, given: Option<&[usize]>) -> Result<Option<Vec<u32>>, Error> {
        let Some(given) = given else { return Ok(None) };
        let (vertices, k) = (self.graph.vertex_count(), self.k);
        if given.len() != vertices {
            let cause = format!(
                "the start has parts for {} vertices, but there are {vertices}",
                given.len()
            );
            return Err(Error::InvalidArgument(cause));
        } else if let Some(part) = given.iter().find(|&&part| part >= k) {
            let cause =
                format!("the start has a part {part}, but {k} parts go from 0 to {}", k - 1);
            return Err(Error::InvalidArgument(cause));
        }
        let mut parts = vec![0; self.edges.node_count()];
        Node::range(0..vertices)
            .zip(given)
            .for_each(|(vertex, &part)| parts[self.node(vertex)] = part as u32);
        Ok(Some(self.fit_to_pins(parts)))
    }

    /// Renumbers the parts to agree with the pins as far as they can, and moves the other pinned nodes.
    pub(super) fn fit_to_pins(&self, parts: Vec<u32>) -> Vec<u32> {
        let (mut numbers, mut is_taken) = (vec![FREE; self.k], vec![false; self.k]);
        for (&pin, &part) in self.pins.iter().zip(&parts).filter(|&(&pin, _)| pin != FREE) {
            if numbers[part as usize] == FREE
                && !std::mem::replace(&mut is_taken[pin as usize], true)
            {
                numbers[part as usize] = pin;
            }
        }
        let unused = (0..self.k as u32).filter(|&number| !is_taken[number as usize]);
        numbers
            .iter_mut()
            .filter(|number| **number == FREE)
            .zip(unused)
            .for_each(|(number, new)| *number = new);
        let pin = |node: usize| self.pins.get(node).copied().filter(|&pin| pin != FREE);
        parts
            .iter()
            .enumerate()
            .map(|(node, &part)| pin(node).unwrap_or(numbers[part as usize]))
            .collect()
    }

    /// A partition of the nodes as one of the vertices.
    pub(super) fn lift(&self, parts: &[u32]) -> Assignment {
        let vertices = Node::range(0..self.graph.vertex_count());
        Assignment { of: vertices.map(|vertex| parts[self.node(vertex)]).collect(), count: self.k }
    }

    fn node(&self, vertex: Node) -> Node {
        self.ties.as_ref().map_or(vertex, |ties| ties.node(vertex))
    }

    /// The total of all edges and nets in units, if none counts for more than `cap`.
    fn total_under(&self, cap: Weight) -> u128 {
        let of_nets = self.netlist.into_iter().flat_map(Netlist::cuttable_nets).map(|net| net.1);
        let (weights, cap) =
            (self.edges.iter().map(|edge| edge.2).chain(of_nets), self.units_in(cap));
        weights.map(|weight| weight.min(cap)).sum()
    }

    fn units_in(&self, cap: Weight) -> u128 {
        ExactWeight::from(cap).saturating_count_in(self.unit, Rounding::Up)
    }

    fn count_weights(&mut self) -> Result<(), Error> {
        let terms = self.graph.terms().map(|(u, v, weight)| ([self.node(u), self.node(v)], weight));
        let terms = terms.filter(|([u, v], _)| u != v);
        let scaled = Weights::collect(terms.clone().map(|(_, weight)| weight.min(self.cap)))?
            .scale(Rounding::Down)?;
        let nodes = self.ties.as_ref().map_or(self.graph.vertex_count(), |ties| ties.count);
        let (edges, _) = Edges::merge(
            nodes,
            terms.map(|(ends, _)| ends).collect(),
            scaled.counts,
            MergeRule::Sum,
        )?;
        (self.edges, self.unit) = (Cow::Owned(edges), scaled.unit);
        Ok(())
    }

    fn components(&self, connects: impl Fn(u128) -> bool) -> Assignment {
        let mut components = DisjointSets::new(self.edges.node_count());
        self.edges
            .iter()
            .filter(|&(_, _, weight)| connects(weight))
            .for_each(|(u, v, _)| _ = components.join(v, u));
        components.into_assignment()
    }

    fn unpinned_parts(&self) -> usize {
        let pinned: hashbrown::HashSet<&u32> =
            self.pins.iter().filter(|&&pin| pin != FREE).collect();
        self.k - pinned.len()
    }

    fn check_pins(&self) -> Result<(), Error> {
        let free = self.pins.iter().filter(|&&pin| pin == FREE).count();
        let unpinned = self.unpinned_parts();
        if free < unpinned {
            let cause = format!(
                "{unpinned} parts have no terminal, and only {free} vertices are left for them"
            );
            return Err(Error::Infeasible(cause));
        }
        self.sizes.check_pins(&self.pins)
    }
}
