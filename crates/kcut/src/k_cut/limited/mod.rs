//! k-cuts with more asked of them than k parts: limits on sizes, connected parts, pins, or a start.
//!
//! This module turns the request into the small integers of the [multilevel](crate::multilevel)
//! search, chooses its starts, and weighs what it finds in the given weights.

mod bounds;
mod instance;
mod netlist;
mod sizes;

use self::instance::Instance;
pub(super) use self::netlist::Netlist;
pub(super) use self::sizes::part_sizes;
use super::{KCutSolver, Method, multiway};
use crate::collections::Assignment;
use crate::control::Control;
use crate::multilevel::{
    self, BranchAndBound, Effort, Level, MAX_EXACT_NODES, Population, Search, Solution,
};
use crate::{Error, ExactWeight, Graph, KCut, Stats, StopReason, Weight};

/// A graph with up to so many nodes and edges gets the bound of the free minimum in any case.
const SMALL_GRAPH: usize = 5000;

/// The steps of branch and bound that the default method takes, and that the exact one starts with.
const PROOF_STEPS: u64 = 1 << 21;

/// The cycles that improve a given start.
const CYCLES_PER_START: u64 = 3;

/// How many more cycles try for a cut that meets the limits, if the first finds none.
const RETRIES: u64 = 12;

/// What a solver asks beyond the number of parts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Request<'a> {
    pub(super) imbalance: Option<Weight>,
    pub(super) max_size: Option<Weight>,
    pub(super) min_size: Option<Weight>,
    pub(super) sizes: Option<&'a [Weight]>,
    pub(super) is_connected: bool,
    pub(super) start: Option<&'a [usize]>,
    pub(super) fixed: Option<&'a [Option<usize>]>,
    pub(super) seed: u64,
}

impl Request<'_> {
    /// Whether the free minimum answers it.
    pub(super) fn is_free(&self) -> bool {
        !self.limits_sizes() && !self.is_connected && self.start.is_none() && self.fixed.is_none()
    }

    pub(super) fn limits_sizes(&self) -> bool {
        self.imbalance.or(self.max_size).or(self.min_size).is_some()
    }

    /// Each vertex's part if it is fixed or a terminal, or nothing if all are free.
    fn pins(
        &self,
        terminals: &[Option<u32>],
        vertices: usize,
        k: usize,
    ) -> Result<Vec<Option<u32>>, Error> {
        let Some(fixed) = self.fixed else { return Ok(terminals.to_vec()) };
        let cause = if !terminals.is_empty() {
            "fixed parts and terminals cannot both be given".into()
        } else if fixed.len() != vertices {
            format!("there are fixed parts for {} vertices, but there are {vertices}", fixed.len())
        } else if let Some(part) = fixed.iter().flatten().find(|&&part| part >= k) {
            format!("a vertex is fixed to part {part}, but {k} parts go from 0 to {}", k - 1)
        } else {
            return Ok(fixed.iter().map(|part| part.map(|part| part as u32)).collect());
        };
        Err(Error::InvalidArgument(cause))
    }
}

/// `terminals` has each vertex's part if it has one, or is empty.
pub(super) fn solve(
    solver: &KCutSolver<'_>,
    (graph, netlist): (&Graph, Option<Netlist<'_>>),
    k: usize,
    terminals: &[Option<u32>],
    clock: &Control<'_>,
) -> Result<KCut, Error> {
    clock.record(graph.total_weight(), Weight::ZERO, 0);
    let pins = solver.request.pins(terminals, graph.vertex_count(), k)?;
    let instance = Instance::new((graph, netlist), k, &pins, &solver.request)?;
    let mut run = Run {
        solver,
        clock,
        instance,
        best: None,
        bound: ExactWeight::default(),
        stats: Stats::default(),
    };
    run.search()?;
    if clock.stop_reason() == Some(StopReason::Interrupt) && solver.strategy.method != Method::Exact
    {
        return Err(Error::Cancelled);
    }
    let stop = run.stop_reason();
    let Best { parts, weight } = run.best.ok_or(Error::NoCutFound)?;
    let parts = run.instance.lift(&parts);
    let has_numbered_parts = !pins.is_empty() || solver.request.start.is_some();
    let parts = if has_numbered_parts { parts } else { Assignment::by_key(parts.of.into_iter()) };
    let mut cut = KCut::with_exact_weights(graph, parts, [weight, run.bound], stop, run.stats);
    cut.notes = run.instance.sizes.notes;
    Ok(cut)
}

/// The lightest cut so far that meets the request.
struct Best {
    parts: Vec<u32>,
    weight: ExactWeight,
}

struct Run<'a> {
    solver: &'a KCutSolver<'a>,
    clock: &'a Control<'a>,
    instance: Instance<'a>,
    best: Option<Best>,
    bound: ExactWeight,
    stats: Stats,
}

impl Run<'_> {
    fn search(&mut self) -> Result<(), Error> {
        let (clock, request) = (self.clock, self.solver.request);
        let limits = self.instance.sizes.for_search();
        let is_quick = self.solver.strategy.method == Method::Greedy;
        let search = Search {
            limits: &limits,
            must_be_connected: request.is_connected,
            effort: self.adapt(if is_quick { Effort::QUICK } else { Effort::USUAL }),
            is_out_of_time: &|| clock.must_stop(),
        };
        let (mut level, mut is_rounded) = self.instance.level();
        self.bound = self.instance.bound_by_components();
        let mut solution = self.first_solution(&search, &level)?;

        // No lighter cut holds an edge or net as heavy as the best cut, and capping those leaves
        // more bits for the rest.
        while let Some(best) = &self.best
            && is_rounded
            && self.instance.cap_weights(best.weight.truncated())?
        {
            (level, is_rounded) = self.instance.level();
            let start = search.improve(&level, solution.parts, request.seed);
            solution = start.better(search.partition(&level, request.seed));
            self.offer(&solution);
        }

        match self.solver.strategy.method {
            Method::Greedy => self.prove(PROOF_STEPS * u64::from(self.best.is_none())),
            Method::Refine => self.prove(PROOF_STEPS),
            Method::Exact => {
                let search = Search { effort: self.adapt(Effort::THOROUGH), ..search };
                self.go_on(Population::new(search, &level, solution, request.seed))
            }
        }
    }

    fn adapt(&self, effort: Effort) -> Effort {
        if self.instance.netlist.is_some() { effort.for_nets() } else { effort }
    }

    /// The best of the given start, the free minimum where that may fit, and a cycle from nothing.
    fn first_solution(&mut self, search: &Search<'_>, level: &Level) -> Result<Solution, Error> {
        let seed = self.solver.request.seed;
        let mut solutions = Vec::new();
        if let Some(parts) = self.instance.start(self.solver.request.start)? {
            let mut solution = search.weigh(level, parts);
            for cycle in 0..CYCLES_PER_START {
                self.offer(&solution);
                solution = search.improve(level, solution.parts, seed.wrapping_add(cycle));
            }
            self.offer(&solution);
            solutions.push(solution);
        }
        let has_start = self.best.is_some();
        for parts in self.natural_starts(search, level)? {
            self.offer(&search.weigh(level, parts.clone()));
            solutions.push(search.improve(level, parts, seed));
        }
        let known = solutions.into_iter().reduce(Solution::better);
        let mut solution = match known {
            Some(known) if has_start || self.is_proven() => known,
            Some(known) => known.better(search.partition(level, seed)),
            None => search.partition(level, seed),
        };
        for retry in (1..=RETRIES).map(|retry| seed.wrapping_add(retry << 32)) {
            if solution.is_feasible() || self.clock.must_stop() {
                break;
            }
            solution =
                search.improve(level, solution.parts, retry).better(search.partition(level, retry));
        }
        self.offer(&solution);
        Ok(solution)
    }

    /// Where one part may keep most of the graph: the free minimum, and light pieces that are large
    /// enough. The free minimum's bound holds under any limits.
    fn natural_starts(
        &mut self,
        search: &Search<'_>,
        level: &Level,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let Instance { edges, unit, k, .. } = &self.instance;
        let is_loose = self.instance.sizes.is_loose();
        if !is_loose && edges.size() > SMALL_GRAPH || self.instance.netlist.is_some() {
            return Ok(Vec::new());
        }
        let is_only_free = !self.solver.request.limits_sizes() && self.instance.pins.is_empty();
        let method = if is_only_free { self.solver.strategy.method } else { Method::Refine };
        let free = self.solver.method(method).strategy;
        let found = match self.instance.pins_of_all_parts() {
            Some(pins) => multiway::find(&free, (edges, *unit), &pins, *k, self.clock)?,
            None => free.find((edges, *unit), &free.basis(edges, *k..=*k)?, *k, self.clock)?,
        };
        self.bound = self.bound.clone().max(unit.times(found.bound).into());
        self.stats = found.stats;

        let mut starts = vec![found.parts.of];
        if is_loose && self.solver.request.min_size.is_some() && self.instance.pins.is_empty() {
            let tree = free.tree.links(edges, u128::MAX, &mut Stats::default());
            starts.extend(tree.ok().and_then(|tree| multilevel::peel(level, &tree, search.limits)));
        }
        let fits_pins = |parts| self.instance.fit_to_pins(parts);
        Ok(if is_loose { starts.into_iter().map(fits_pins).collect() } else { Vec::new() })
    }

    /// Breeds partitions until the time is up. On a small graph, ever longer attempts at a proof
    /// come in between.
    fn go_on(&mut self, mut population: Population<'_>) -> Result<(), Error> {
        let mut steps = PROOF_STEPS;
        loop {
            self.prove(steps)?;
            if self.instance.is_settled || self.is_proven() || self.clock.must_stop() {
                return Ok(());
            }
            population.breed();
            self.offer(population.best());
            steps = steps.saturating_mul(2);
        }
    }

    /// Runs the branch and bound, if the graph is small enough for it.
    fn prove(&mut self, steps: u64) -> Result<(), Error> {
        let instance = &self.instance;
        if instance.edges.node_count() > MAX_EXACT_NODES || self.is_proven() {
            return Ok(());
        }
        let weigh = |parts: &[u32]| instance.count(parts);
        let known = self.best.as_ref().map(|best| weigh(&best.parts));
        let is_connected = self.solver.request.is_connected;
        let mut search = BranchAndBound::new(
            &instance.edges,
            &instance.sizes.exact,
            &instance.pins,
            is_connected,
        );
        if let Some(Netlist { hypergraph, objective }) = instance.netlist {
            search = search.with_nets(hypergraph, objective);
        }
        let is_complete = search.run(known, steps, &|| self.clock.must_stop());
        let least = search.best.as_deref().map(weigh).or(known);
        if let Some(parts) = search.best {
            self.keep_if_lighter(parts);
        }
        self.instance.is_settled = is_complete;
        match least {
            _ if !is_complete || self.instance.sizes.are_rounded => {}
            Some(least) => {
                self.bound = self.bound.clone().max(self.instance.unit.times(least).into())
            }
            None => {
                return Err(Error::Infeasible(
                    "every way to divide the vertices breaks one of them".into(),
                ));
            }
        }
        Ok(())
    }

    fn offer(&mut self, solution: &Solution) {
        if solution.is_feasible()
            && self.best.as_ref().is_none_or(|best| best.parts != solution.parts)
        {
            self.keep_if_lighter(solution.parts.clone());
        }
    }

    fn keep_if_lighter(&mut self, parts: Vec<u32>) {
        let weight = self.instance.weigh(&parts);
        if self.best.as_ref().is_some_and(|best| best.weight <= weight) {
            return;
        }
        self.clock.record(weight.truncated(), self.bound.truncated(), 0);
        self.best = Some(Best { parts, weight });
    }

    /// Why the search has ended, unless it was complete.
    fn stop_reason(&self) -> Option<StopReason> {
        if self.instance.is_settled {
            None
        } else {
            self.clock.stop_reason().or(Some(StopReason::Budget))
        }
    }

    fn is_proven(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.weight == self.bound)
    }
}
