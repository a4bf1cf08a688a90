//! A request as the search sees it: vertices that must stay together are one node, and
//! weights and sizes are counts.

mod breaches;
mod bridges;
mod messages;
mod places;
mod rates;
pub(crate) mod scaling;
mod sizes;
mod weights;

use hashbrown::HashSet;
use kcut_core::{Assignment, Edges, Error, ExactWeight, Input, Unit, Weight};

use self::places::Places;
pub(crate) use self::places::tied_nodes;
pub(crate) use self::rates::Rates;
pub(crate) use self::sizes::ExactSizes;
use self::sizes::Sizes;
use self::weights::CountedWeights;
use crate::cost::Pricing;
use crate::model::{Affinities, Home, LevelGraph, Limits};
use crate::request::demand::Demands;
use crate::{Request, renumbering};

/// A branch and bound holds a set of nodes in one integer.
const MAX_EXACT_NODES: usize = u128::BITS as usize;

/// An input with a request that suits it.
pub struct Problem<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) request: &'a Request,
    pub(crate) k: usize,
    /// Each vertex's node.
    pub(crate) nodes: Assignment,
    pub(crate) pricing: Pricing<'a>,
    pub(crate) demands: Demands<'a>,
    pub(crate) weights: CountedWeights<'a>,
    pub(crate) sizes: Sizes,
    /// The part that each node must go to, if any. There may be no entries if all are free.
    pub(crate) fixed: Vec<Option<u32>>,
    pub(crate) affinities: Affinities,
    /// Whether a part may be empty, as an idle machine is.
    pub(crate) may_be_empty: bool,
    needs_bridges: bool,
    /// Whether no partition can meet the limits, and the request is for a best effort even so.
    pub(crate) is_hopeless: bool,
    /// Whether the parts are for work in parallel. Their shape then counts too, and not only their cut.
    pub(crate) is_balanced: bool,
    /// How much of its share each part should have, unless the caller's limits say it all.
    pub(crate) floor_share: Option<f64>,
}

/// Where the search starts and ends.
pub(crate) struct FinestLevel {
    pub(crate) graph: LevelGraph,
    pub(crate) limits: Limits,
    /// Whether its weights are rounded.
    pub(crate) is_rounded: bool,
}

/// A problem without its limits on the parts. Its minimum is a lower bound, and its cut may be a good start.
pub struct Relaxation<'a> {
    /// The edges between the nodes, and the unit of their weights.
    pub edges: (&'a Edges, Unit),
    /// Each node's fixed part, if every part has a fixed node.
    pub terminals: Option<&'a [Option<u32>]>,
    /// Whether the limits let one part keep most of the graph.
    pub is_loose: bool,
}

impl<'a> Problem<'a> {
    /// The problem of a [`Partitioner`](crate::Partitioner), whose parts are balanced unasked. The
    /// request's machines may stand for shares with an `implied_imbalance`. Real ones may stay idle.
    pub(crate) fn balanced(
        input: Input<'a>,
        k: usize,
        request: &'a Request,
        implied_imbalance: Option<f64>,
    ) -> Result<Self, Error> {
        let imbalance = request.effective_imbalance(true);
        let may_be_empty = request.machines.is_some() && implied_imbalance.is_none();
        let problem = Self::new(input, k, request, imbalance, may_be_empty)?;
        let tolerance = imbalance
            .map(|it| ExactWeight::from(it).ratio_to(&Weight::ONE.into()))
            .or(implied_imbalance);
        let floor_share = tolerance
            .filter(|_| request.min_size.is_none() && !problem.is_hopeless)
            .map(floor_share);
        Ok(Self { is_balanced: true, floor_share, ..problem })
    }

    /// The problem of a k-cut, whose parts keep only to the limits that were asked for.
    pub fn as_asked(input: Input<'a>, k: usize, request: &'a Request) -> Result<Self, Error> {
        let mut problem = Self::new(input, k, request, request.effective_imbalance(false), false)?;
        problem.sizes.notes.extend(request.note_on_idle_sizes());
        Ok(problem)
    }

    /// Fails if the request does not suit the input, or a simple count shows that no cut meets it.
    fn new(
        input: Input<'a>,
        k: usize,
        request: &'a Request,
        imbalance: Option<Weight>,
        may_be_empty: bool,
    ) -> Result<Self, Error> {
        if input.graph().is_none() && request.connected {
            return Err(Error::Unsupported("only a graph's parts can be kept connected"));
        } else if input.graph().is_none() && request.few_neighbours {
            return Err(Error::Unsupported("only a graph's parts can be given few neighbours"));
        }
        let needed_parts = if may_be_empty { 1 } else { k };
        let Places { nodes, fixed, affinities } = Places::new(input, request, k, needed_parts)?;
        let demands = Demands::new(input.vertices(), request)?;
        let mut problem = Self {
            input,
            request,
            k,
            pricing: Pricing::new(input, request)?,
            sizes: Sizes::new(&demands, &nodes, k, request, imbalance)?,
            demands,
            weights: CountedWeights::new(input, &nodes, request.objective)?,
            fixed,
            affinities,
            may_be_empty,
            needs_bridges: bridges::are_needed(input, request, &nodes),
            nodes,
            is_hopeless: false,
            is_balanced: false,
            floor_share: None,
        };
        problem.sizes.notes.extend(request.note_on_parts_that_are_gone(k));
        problem.check_free_parts()?;
        match problem.check_sizes().and_then(|()| problem.check_affinities()) {
            Err(_) if request.best_effort => problem.is_hopeless = true,
            checked => checked?,
        }
        Ok(problem)
    }

    /// The same kind of problem, for a request that differs only in the places of single vertices.
    pub(crate) fn with_request<'r>(&self, request: &'r Request) -> Result<Problem<'r>, Error>
    where
        'a: 'r,
    {
        let imbalance = request.effective_imbalance(self.is_balanced);
        let problem = Problem::new(self.input, self.k, request, imbalance, self.may_be_empty)?;
        Ok(Problem { is_balanced: self.is_balanced, floor_share: self.floor_share, ..problem })
    }

    /// `None` for a netlist. The cost must be the weight of the cut.
    pub fn relaxation(&self) -> Option<Relaxation<'_>> {
        self.input.graph().is_some().then(|| Relaxation {
            edges: (&self.weights.edges, self.weights.unit),
            terminals: (self.free_part_count() == 0).then_some(&self.fixed),
            is_loose: self.sizes.is_loose(),
        })
    }

    /// Whether it is small enough for a branch and bound.
    pub(crate) fn can_be_proven(&self) -> bool {
        self.node_count() <= MAX_EXACT_NODES
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.count
    }

    pub(crate) fn fixed_part(&self, node: usize) -> Option<u32> {
        self.fixed.get(node).copied().flatten()
    }

    /// The number of parts that no node is fixed to.
    pub(crate) fn free_part_count(&self) -> usize {
        self.k - self.fixed.iter().flatten().collect::<HashSet<_>>().len()
    }

    pub(crate) fn finest_level(&self) -> FinestLevel {
        let weights = self.weights.for_search(self.request, &self.pricing);
        let sizes = self.sizes.for_search(self.may_be_empty);
        let mut graph =
            LevelGraph::new(weights.edges, weights.nets, sizes.overall, self.fixed.clone());
        (graph.resources, graph.has_outline) = (sizes.resources, weights.has_outline);
        graph.affinities = self.affinities.clone();
        if self.request.hierarchy.is_some() {
            graph.tiers = scaling::scale_tiers(&self.pricing.tiers);
        }
        if weights.per_move > 0.0 {
            graph.homes = self.homes(weights.per_move);
        }
        FinestLevel {
            graph,
            limits: sizes.limits.with_connected(self.request.connected),
            is_rounded: weights.are_rounded,
        }
    }

    /// Each node's old part, and what it costs to move those of its vertices that start there.
    fn homes(&self, per_move: f64) -> Vec<Option<Home>> {
        let (Some(start), Some(old_parts)) = (&self.request.start, self.old_parts()) else {
            return Vec::new();
        };
        let of_vertex = |(vertex, &node): (usize, &u32)| {
            let is_at_home =
                old_parts[node as usize].is_some_and(|it| it as usize == start[vertex]);
            if is_at_home {
                (per_move * self.pricing.move_size(vertex) as f64).ceil() as u32
            } else {
                0
            }
        };
        let of_nodes = self.nodes.sums_of(self.nodes.of.iter().enumerate().map(of_vertex));
        old_parts.iter().zip(of_nodes).map(|(&part, weight)| Home::new(part, weight)).collect()
    }

    /// Lets no edge or net count for more than makes it dearer than a known partition, which leaves more
    /// bits for the others. False if that is too little of a change to matter.
    pub(crate) fn cap_weights(&mut self, known_cost: &ExactWeight) -> Result<bool, Error> {
        let costs_its_weight = self.pricing.tiers[0].rate >= Weight::ONE;
        Ok(costs_its_weight && self.weights.cap(known_cost.truncated(), &self.nodes)?)
    }

    pub(crate) fn rates(&self) -> Option<Rates> {
        Rates::new(&self.pricing, &self.weights)
    }

    /// The cost of a partition of the nodes, in the given weights.
    pub(crate) fn cost(&self, parts: &[u32]) -> ExactWeight {
        let parts = self.lift(parts);
        self.pricing.cost(&parts, self.moved(&parts))
    }

    /// How many vertices a partition of them has moved, if there is a start.
    pub(crate) fn moved(&self, parts: &Assignment) -> Option<usize> {
        self.pricing.moved(parts.of.iter().map(|&part| part as usize))
    }

    /// A lower bound: each part beyond the number of components takes at least one more edge.
    pub(crate) fn bound_by_components(&self) -> ExactWeight {
        let edges = &self.weights.edges;
        let (components, lightest) = match edges.lightest() {
            Some(0) => {
                (edges.components(|it| it > 0).count, edges.weights().filter(|&it| it > 0).min())
            }
            lightest => (edges.component_count(), lightest),
        };
        let further_parts = if self.may_be_empty { 0 } else { self.k.saturating_sub(components) };
        let weight = self.weights.unit.times(further_parts as u128 * lightest.unwrap_or(0));
        ExactWeight::from(weight).times(self.pricing.tiers[0].rate)
    }

    /// Whether the request tells the parts apart by their shares, machines or places in a hierarchy, or
    /// by the vertices that start in them or may go there.
    pub(crate) fn has_distinct_parts(&self) -> bool {
        self.request.part_counts().next().is_some()
            || self.affinities.has_sets()
            || self.pricing.move_cost > Weight::ZERO
    }

    /// Parts of one kind can trade their numbers, and neither the cost nor the limits would notice.
    pub(crate) fn kinds_of_parts(&self) -> Vec<u32> {
        let kind = |part: u32| {
            let limits = Vec::from_iter(self.sizes.exact.iter().map(|it| it.most[part as usize]));
            let group = self.pricing.tiers.get(1).map(|tier| tier.group_of(part));
            (limits, group, (self.pricing.move_cost > Weight::ZERO).then_some(part))
        };
        let named = self.fixed.iter().flatten().copied().chain(self.affinities.parts_in_sets());
        renumbering::kinds(self.k, named, kind)
    }

    /// The request's start, as a partition of the nodes that has the fixed ones in their parts. New nodes,
    /// and those of parts that are gone, lie in the first.
    pub(crate) fn start(&self) -> Option<Vec<u32>> {
        let parts = Vec::from_iter(self.old_parts()?.into_iter().map(|part| part.unwrap_or(0)));
        Some(self.fit_to_fixed_nodes(&parts))
    }

    /// Each node's part in the request's start: the first that any of its vertices has, and that is not gone.
    pub(crate) fn old_parts(&self) -> Option<Vec<Option<u32>>> {
        let (start, mut parts) = (self.request.start.as_ref()?, vec![None; self.node_count()]);
        for (&node, &part) in self.nodes.of.iter().zip(start).filter(|&(_, &part)| part < self.k) {
            parts[node as usize].get_or_insert(part as u32);
        }
        Some(parts)
    }

    /// Moves the fixed nodes to their parts. Parts that are all alike first get the numbers that agree
    /// with them.
    pub(crate) fn fit_to_fixed_nodes(&self, parts: &[u32]) -> Vec<u32> {
        let numbers = match self.has_distinct_parts() {
            true => (0..self.k as u32).collect(),
            false => self.numbers_by_fixed_nodes(parts),
        };
        let fitted = |node: usize| self.fixed_part(node).unwrap_or(numbers[parts[node] as usize]);
        (0..parts.len()).map(fitted).collect()
    }

    fn numbers_by_fixed_nodes(&self, parts: &[u32]) -> Vec<u32> {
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
        numbers.iter().filter_map(|it| it.or_else(|| unused.next())).collect()
    }

    /// A partition of the nodes as one of the vertices.
    pub(crate) fn lift(&self, parts: &[u32]) -> Assignment {
        let of = self.nodes.of.iter().map(|&node| parts[node as usize]).collect();
        Assignment { of, count: self.k }
    }

    fn check_free_parts(&self) -> Result<(), Error> {
        let free_nodes = self.node_count() - self.fixed.iter().flatten().count();
        let free_parts = self.free_part_count();
        if free_nodes < free_parts && !self.may_be_empty {
            return Err(Error::Infeasible(format!(
                "{free_parts} parts have no terminal, and only {free_nodes} vertices are left for them"
            )));
        }
        Ok(())
    }

    fn check_sizes(&self) -> Result<(), Error> {
        let components = self.request.connected.then(|| self.weights.edges.components(|_| true));
        for sizes in &self.sizes.exact {
            sizes.check_each_node(self.input.vertices(), &self.nodes)?;
            sizes.check_total(self.request)?;
            sizes.check_each_part(&self.fixed, self.request, self.may_be_empty)?;
            if let Some(components) = &components {
                sizes.check_components(components)?;
                sizes.check_branches(&self.weights.edges)?;
            }
        }
        Ok(())
    }
}

/// A part may lack three times as much of its share as it may have too much, but from a tenth to a half.
pub(crate) fn floor_share(imbalance: f64) -> f64 {
    (1.0 - 3.0 * imbalance).clamp(0.5, 0.9)
}
