//! A request as the search sees it: vertices that infinite edges tie together are one node, and
//! weights and sizes are counts.

mod breaches;
mod notes;
pub(super) mod scaling;
mod sizes;
mod weights;

use hashbrown::HashSet;

pub(super) use self::sizes::ExactSizes;
use self::sizes::Sizes;
use self::weights::CountedWeights;
use super::input::Input;
use super::level::LevelGraph;
use super::request::Request;
use crate::collections::{Assignment, Node};
use crate::{Error, ExactWeight};

pub(crate) struct Problem<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) request: Request<'a>,
    pub(crate) k: usize,
    /// Each vertex's node.
    nodes: Assignment,
    pub(crate) weights: CountedWeights<'a>,
    pub(crate) sizes: Sizes,
    /// The part that each node must go to, if any. There may be no entries if all are free.
    pub(crate) fixed: Vec<Option<u32>>,
    /// Whether no partition can meet the limits, and the request is for a best effort even so.
    pub(super) is_hopeless: bool,
}

impl<'a> Problem<'a> {
    /// Fails if the request does not suit the input, or a simple count shows that no cut meets it.
    pub(crate) fn new(input: Input<'a>, k: usize, request: Request<'a>) -> Result<Self, Error> {
        let fixed = request.fixed_parts(input, k)?;
        let nodes = match input {
            Input::Netlist(_) if request.connected => {
                let cause = "only a graph's parts can be kept connected";
                return Err(Error::InvalidArgument(cause.into()));
            }
            Input::Graph(graph) if graph.infinite_edge().is_some() => {
                let ties = graph.ties();
                graph.check_enough_groups(&ties, k)?;
                graph.check_fixed_untied(&fixed)?;
                ties
            }
            _ => Assignment::singletons(input.vertices().len()),
        };
        let mut problem = Self {
            input,
            request,
            k,
            sizes: Sizes::new(input.vertices(), &nodes, k, &request)?,
            weights: CountedWeights::new(input, &nodes)?,
            fixed: fix_nodes(&fixed, &nodes),
            nodes,
            is_hopeless: false,
        };
        problem.check_free_parts()?;
        match problem.check_sizes() {
            Err(_) if request.best_effort => problem.is_hopeless = true,
            checked => checked?,
        }
        Ok(problem)
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.count
    }

    pub(super) fn fixed_part(&self, node: usize) -> Option<u32> {
        self.fixed.get(node).copied().flatten()
    }

    /// The number of parts that no node is fixed to.
    pub(crate) fn free_part_count(&self) -> usize {
        self.k - self.fixed.iter().flatten().collect::<HashSet<_>>().len()
    }

    /// The finest level of the search, and whether its weights are rounded.
    pub(super) fn finest_level(&self) -> (LevelGraph, bool) {
        let (edges, nets, is_rounded) = self.weights.for_search(&self.request);
        (LevelGraph::new(edges, nets, self.sizes.for_search(), self.fixed.clone()), is_rounded)
    }

    /// Lets no edge or net count for more than a known cut, which leaves more bits for the others.
    /// False if that is too little of a change to matter.
    pub(super) fn cap_weights(&mut self, known_cut: &ExactWeight) -> Result<bool, Error> {
        self.weights.cap(known_cut.truncated(), &self.nodes)
    }

    /// The weight of a partition of the nodes, in units.
    pub(super) fn count(&self, parts: &[u32]) -> u128 {
        let parts = Assignment { of: parts.to_vec(), count: self.k };
        match self.input {
            Input::Graph(_) => self.weights.edges.cut_weight(&parts),
            Input::Netlist(netlist) => netlist.cut_weight(&parts, self.request.objective),
        }
    }

    /// The same in the given weights.
    pub(super) fn weigh(&self, parts: &[u32]) -> ExactWeight {
        match self.input {
            Input::Graph(graph) => graph.weigh(&self.lift(parts)),
            Input::Netlist(_) => self.weights.unit.times(self.count(parts)).into(),
        }
    }

    /// A lower bound: each part beyond the number of components takes at least one more edge.
    pub(super) fn bound_by_components(&self) -> ExactWeight {
        let edges = &self.weights.edges;
        let further_parts = self.k.saturating_sub(edges.components(|weight| weight > 0).count);
        let lightest = edges.iter().map(|(_, _, weight)| weight).filter(|&it| it > 0).min();
        self.weights.unit.times(further_parts as u128 * lightest.unwrap_or(0)).into()
    }

    /// The request's start, as a partition of the nodes.
    pub(super) fn start(&self) -> Option<Vec<u32>> {
        let of_vertices: Vec<u32> = self.request.start?.iter().map(|&part| part as u32).collect();
        Some(self.fit_to_fixed_nodes(&self.nodes.shared_values(&of_vertices)))
    }

    /// Renumbers the parts to agree with the fixed nodes as far as they can, and moves the other
    /// fixed nodes.
    pub(super) fn fit_to_fixed_nodes(&self, parts: &[u32]) -> Vec<u32> {
        let (mut numbers, mut is_taken) = (vec![None; self.k], vec![false; self.k]);
        for (&fixed, &part) in self.fixed.iter().zip(parts) {
            if let Some(number) = fixed
                && numbers[part as usize].is_none()
                && !is_taken[number as usize]
            {
                numbers[part as usize] = Some(number);
                is_taken[number as usize] = true;
            }
        }
        let mut unused = (0..self.k as u32).filter(|&number| !is_taken[number as usize]);
        let numbers: Vec<u32> =
            numbers.iter().filter_map(|it| it.or_else(|| unused.next())).collect();
        let fitted = |node: usize| self.fixed_part(node).unwrap_or(numbers[parts[node] as usize]);
        (0..parts.len()).map(fitted).collect()
    }

    /// A partition of the nodes as one of the vertices.
    pub(super) fn lift(&self, parts: &[u32]) -> Assignment {
        let of = self.nodes.of.iter().map(|&node| parts[node as usize]).collect();
        Assignment { of, count: self.k }
    }

    fn check_free_parts(&self) -> Result<(), Error> {
        let free_nodes = self.node_count() - self.fixed.iter().flatten().count();
        let free_parts = self.free_part_count();
        if free_nodes < free_parts {
            return Err(Error::Infeasible(format!(
                "{free_parts} parts have no terminal, and only {free_nodes} vertices are left for them"
            )));
        }
        Ok(())
    }

    fn check_sizes(&self) -> Result<(), Error> {
        self.sizes.check_each_node(self.input.vertices(), &self.nodes)?;
        self.sizes.check_total(&self.request)?;
        self.sizes.check_fixed_nodes(&self.fixed)?;
        if self.request.connected {
            self.sizes.check_components(&self.weights.edges.components(|_| true))?;
        }
        Ok(())
    }
}

/// A node is fixed if one of its vertices is.
fn fix_nodes(of_vertices: &[Option<u32>], nodes: &Assignment) -> Vec<Option<u32>> {
    if of_vertices.is_empty() {
        return Vec::new();
    }
    let mut fixed = vec![None; nodes.count];
    for (vertex, &part) in Node::range(0..of_vertices.len()).zip(of_vertices) {
        fixed[nodes.node(vertex)] = part.or(fixed[nodes.node(vertex)]);
    }
    fixed
}
