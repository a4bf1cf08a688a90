//! The whole search for one problem: its starts, its cycles, and its attempts at a proof.
//!
//! The search works in rounded weights. Whatever it finds is weighed again in the given ones, and only
//! the cheapest legal partition is kept. So more work never gives a higher cost.

use kcut_core::{Control, Error, ExactWeight, Stats};
use kcut_cuts::{SortedTreeEdges, TreeBuilder};
use rand::SeedableRng;

use super::evolve::Population;
use super::exact::BranchAndBound;
use super::floors::Floors;
use super::{spare, tight};
use crate::Random;
use crate::effort::Budget;
use crate::model::{LevelGraph, Limits, Solution};
use crate::multilevel::initial::peel;
use crate::multilevel::refinement;
use crate::multilevel::search::Search;
use crate::plan::{Plan, Start};
use crate::problem::{FinestLevel, Problem};
use crate::stats::{Phase, Recorder};

/// The cycles that improve a given start.
const CYCLES_PER_START: u64 = 3;

/// What the caller already knows of a problem.
#[derive(Default)]
pub struct Hints {
    /// A light partition of the nodes, which may break the limits.
    pub start: Option<Vec<u32>>,
    /// A partition of the vertices that meets the limits.
    pub legal: Option<Vec<u32>>,
    /// No legal partition is lighter.
    pub bound: ExactWeight,
    /// What it took to learn these.
    pub stats: Stats,
}

/// The cheapest legal partition so far.
pub(super) struct Best {
    pub(super) parts: Vec<u32>,
    pub(super) cost: ExactWeight,
}

pub(super) struct Run<'p, 'a> {
    pub(super) problem: Problem<'p>,
    control: &'a Control<'a>,
    recorder: Recorder<'a>,
    pub(super) best: Option<Best>,
    /// Until there is one: the attempt that has come nearest to the limits.
    pub(super) nearest: Option<Solution>,
    pub(super) bound: ExactWeight,
    floors: Floors,
    /// Whether a branch and bound has been complete.
    has_seen_all: bool,
    /// Whether it has found a cheaper partition than the best, which starves a part.
    has_passed_over: bool,
}

impl<'p, 'a> Run<'p, 'a> {
    /// No legal partition costs less than `bound`.
    pub(super) fn new(
        problem: Problem<'p>,
        graph: &LevelGraph,
        bound: ExactWeight,
        control: &'a Control<'a>,
        recorder: Recorder<'a>,
    ) -> Self {
        let mut floors = Floors {
            least: problem.sizes.floors(&problem.demands, problem.floor_share.unwrap_or(0.0)),
        };
        // The result must cost no more than a start that meets the caller's limits.
        if let Some(start) = problem.start() {
            floors.lower_to(graph, &start);
        }
        Self {
            problem,
            control,
            recorder,
            best: None,
            nearest: None,
            bound,
            floors,
            has_seen_all: false,
            has_passed_over: false,
        }
    }

    /// Whether a complete search has found nothing cheaper.
    pub(super) fn has_proven_its_best(&self) -> bool {
        self.has_seen_all && !self.has_passed_over
    }

    pub(super) fn search(
        &mut self,
        budget: Budget,
        finest: FinestLevel,
        Hints { start: hint, legal, .. }: Hints,
    ) -> Result<(), Error> {
        let FinestLevel { mut graph, limits: stated, mut is_rounded } = finest;
        let plan = Plan::new(budget, &self.problem, &graph, &stated, hint.is_some());
        let (seed, recorder) = (self.problem.request.seed, self.recorder);
        let wished = self.floors.added_to(&stated);
        let search =
            Search { limits: &wished, effort: plan.first, control: self.control, recorder };
        let mut starts = self.natural_starts(&plan.starts, &search, &graph, hint);
        starts.extend(legal.map(|parts| self.problem.nodes.shared_values(&parts)));
        let mut solution = self.first_solution(&search, &graph, starts);
        if !solution.is_legal() || self.best.is_none() {
            solution =
                self.meet_limits(&plan, (&search.unrecorded(), &stated), &graph, solution)?;
        }

        let limits = self.floors.added_to(&stated);
        let search = Search { limits: &limits, ..search.unrecorded() };

        // No lighter cut holds an edge or a net that is as heavy as the best cut.
        while let Some(best) = self.best.as_ref().filter(|_| is_rounded) {
            let has_capped = self.problem.cap_weights(&best.cost)?;
            if !has_capped {
                break;
            }
            solution = recorder.time(Phase::CappedWeights, || {
                FinestLevel { graph, is_rounded, .. } = self.problem.finest_level();
                search.improve(&graph, solution.parts, seed).better(search.partition(&graph, seed))
            });
            self.offer(&solution);
        }

        if plan.seeks_proof {
            self.prove(&graph, plan.proof_steps)?;
        }
        if plan.anneals && solution.is_legal() && !self.is_over() {
            solution = recorder.time(Phase::TightLimits, || {
                tight::lighten(
                    &search,
                    &graph,
                    solution,
                    plan.tight,
                    &mut Random::seed_from_u64(seed),
                )
            });
            self.offer(&solution);
        }
        let search = Search { effort: plan.breeding, ..search };
        let mut population = Population::new(search, &graph, solution, seed);
        match plan.generations {
            Some(generations) => (0..generations).for_each(|_| self.breed(&mut population)),
            None => self.go_on(&graph, &mut population, plan.proof_steps)?,
        }
        Ok(())
    }

    /// The best of the given start, the natural ones, and a cycle from nothing.
    fn first_solution(
        &mut self,
        search: &Search<'_>,
        graph: &LevelGraph,
        natural_starts: Vec<Vec<u32>>,
    ) -> Solution {
        let (request, seed) = (self.problem.request, self.problem.request.seed);
        let mut solutions = Vec::new();
        if let Some(parts) = self.problem.start() {
            let mut solution = search.weigh(graph, parts);
            for cycle in 0..CYCLES_PER_START {
                self.offer(&solution);
                solution = search.improve(graph, solution.parts, seed.wrapping_add(cycle));
            }
            self.offer(&solution);
            solutions.push(solution);
        }
        // If moves have a cost, the caller asks for the best trade, which may lie far from the start.
        let stays_near_start = self.best.is_some() && request.move_cost.is_none();
        for parts in natural_starts {
            let parts = self.problem.fit_to_fixed_nodes(&parts);
            self.offer(&search.weigh(graph, parts.clone()));
            solutions.push(search.improve(graph, parts, seed));
        }
        let solution = match solutions.into_iter().reduce(Solution::better) {
            Some(known) if stays_near_start || self.is_proven() => known,
            Some(known) => known.better(search.partition(graph, seed)),
            None => search.partition(graph, seed),
        };
        self.offer(&solution);
        solution
    }

    /// Takes a solution that breaks the search's limits as near to the `stated` ones as it can. The floors are
    /// then lowered to what has been reached.
    fn meet_limits(
        &mut self,
        plan: &Plan,
        (search, stated): (&Search<'_>, &Limits),
        graph: &LevelGraph,
        broken: Solution,
    ) -> Result<Solution, Error> {
        // On a tiny graph this settles it at once, also where no partition is legal.
        self.prove(graph, plan.proof_steps)?;
        let (bare, mut random) = (
            Search { limits: stated, ..*search },
            Random::seed_from_u64(self.problem.request.seed),
        );
        let mut solution = bare.weigh(graph, broken.parts);
        if !solution.is_legal() && !self.has_seen_all {
            solution = self.recorder.time(Phase::TightLimits, || {
                let found = tight::meet_limits(&bare, graph, solution, plan.tight, &mut random);
                if !found.is_legal() || self.floors.are_met_by(graph, &found.parts) {
                    return found;
                }
                let fed = bare.weigh(
                    graph,
                    refinement::polish(search, graph, found.parts.clone(), &mut random).parts,
                );
                if fed.is_legal() { fed } else { found }
            });
        }
        let is_best_fed =
            self.best.as_ref().is_some_and(|best| self.floors.are_met_by(graph, &best.parts));
        if !is_best_fed || self.floors.are_met_by(graph, &solution.parts) {
            self.offer(&solution);
        }
        match &self.best {
            Some(best) => self.floors.lower_to(graph, &best.parts),
            None => self.floors.least.fill(0),
        }
        Ok(Search { limits: &self.floors.added_to(stated), ..*search }.weigh(graph, solution.parts))
    }

    /// The plan's starts, without those that need a cut tree if there is no time for one.
    fn natural_starts(
        &self,
        starts: &[Start],
        search: &Search<'_>,
        graph: &LevelGraph,
        mut hint: Option<Vec<u32>>,
    ) -> Vec<Vec<u32>> {
        let build_tree = || {
            let builder = TreeBuilder::new().while_there_is_time(self.control);
            builder.links(&self.problem.weights.edges, u128::MAX, &mut Stats::default()).ok()
        };
        let needs_tree = starts.iter().any(|it| matches!(it, Start::SplitTree | Start::PeeledTree));
        let tree = if needs_tree { self.recorder.time(Phase::Starts, build_tree) } else { None };
        let make = |start: &Start| match start {
            Start::Hint => hint.take(),
            Start::SplitTree => Some(SortedTreeEdges::new(tree.clone()?).split(self.problem.k).of),
            Start::PeeledTree => peel(graph, tree.as_ref()?, search.limits.capacities()),
            Start::FewMachines => self.recorder.time(Phase::Starts, || {
                let search =
                    Search { limits: &spare::closed(search.limits, graph)?, ..search.unrecorded() };
                Some(search.partition(graph, self.problem.request.seed).parts)
            }),
        };
        starts.iter().filter_map(make).collect()
    }

    /// Breeds until the end. On a small graph, ever longer attempts at a proof come in between.
    fn go_on(
        &mut self,
        graph: &LevelGraph,
        population: &mut Population<'_>,
        mut steps: u64,
    ) -> Result<(), Error> {
        while !self.is_over() {
            self.breed(population);
            steps = steps.saturating_mul(2);
            self.prove(graph, steps)?;
        }
        Ok(())
    }

    fn breed(&mut self, population: &mut Population<'_>) {
        if !self.is_over() {
            self.recorder.time(Phase::Breeding, || population.breed());
            self.offer(population.best());
        }
    }

    fn is_over(&self) -> bool {
        self.has_seen_all || self.is_proven() || self.control.must_stop()
    }

    /// Runs the branch and bound, if the graph is small enough for it.
    fn prove(&mut self, graph: &LevelGraph, steps: u64) -> Result<(), Error> {
        if !self.problem.can_be_proven() || self.has_seen_all || self.is_proven() {
            return Ok(());
        }
        let Some(rates) = self.problem.rates() else { return Ok(()) };
        let known = self.best.as_ref().map(|best| &best.parts[..]);
        let mut search = BranchAndBound::new(&self.problem, &rates, self.control);
        self.has_seen_all = self.recorder.time(Phase::Proof, || search.run(known, steps));
        let (mut found, least) = (search.best, search.cost_to_beat);

        // The bound must hold for the caller's limits. Only the result keeps to the floors, if it can.
        if let Some(starved) = found.take_if(|parts| !self.floors.are_met_by(graph, parts)) {
            let mut search = BranchAndBound::new(&self.problem, &rates, self.control)
                .with_floors(&graph.sizes, &self.floors.least);
            self.has_seen_all &= self.recorder.time(Phase::Proof, || search.run(known, steps));
            self.has_passed_over = search.cost_to_beat > least;
            found = search.best.or(known.is_none().then_some(starved));
        }
        if let Some(parts) = found {
            self.keep_if_cheaper(parts);
        }
        // Rounded sizes rule out some legal partitions, so a search among them proves nothing.
        if !self.has_seen_all || self.problem.sizes.are_rounded() {
            return Ok(());
        }
        let Some(least) = least else {
            if self.problem.request.best_effort {
                return Ok(());
            }
            let cause = "every way to divide the vertices breaks one of them";
            return Err(Error::Infeasible(cause.into()));
        };
        self.bound = self.bound.clone().max(rates.unit.times(least).into());
        Ok(())
    }

    fn offer(&mut self, solution: &Solution) {
        let is_new = self.best.as_ref().is_none_or(|best| best.parts != solution.parts);
        if solution.is_legal() && is_new && self.problem.has_its_bridges(&solution.parts) {
            self.keep_if_cheaper(solution.parts.clone());
        } else if self.best.is_none()
            && self.nearest.as_ref().is_none_or(|it| solution.score < it.score)
        {
            self.nearest = Some(solution.clone());
        }
    }

    fn keep_if_cheaper(&mut self, parts: Vec<u32>) {
        let cost = self.problem.cost(&parts);
        if self.best.as_ref().is_none_or(|best| cost < best.cost) {
            self.control.record(cost.truncated(), self.bound.truncated(), 0);
            self.best = Some(Best { parts, cost });
        }
    }

    fn is_proven(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.cost == self.bound)
    }
}
