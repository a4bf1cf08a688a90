//! The whole search for one problem: its starts, its cycles, and its attempts at a proof.
//!
//! The search works in rounded weights. Whatever it finds is weighed again in the given ones, and only
//! the cheapest legal partition is kept. So more work never gives a higher cost.

use kcut_core::collections::{Assignment, threads};
use kcut_core::control::Control;
use kcut_core::{Error, ExactWeight, Input, KCut, Stats, StopReason};
use kcut_cuts::TreeBuilder;
use kcut_cuts::tree::SortedTreeEdges;
use rand::SeedableRng;

use super::evolve::Population;
use super::exact::{BranchAndBound, MAX_EXACT_NODES};
use super::tight;
use crate::effort::{Preset, Schedule};
use crate::model::level::LevelGraph;
use crate::model::state::Solution;
use crate::multilevel::initial::peel;
use crate::multilevel::search::Search;
use crate::problem::{FinestLevel, Problem};
use crate::{Random, renumbering};

/// The steps of the first attempt at a proof. Each later one has twice as many as the last.
const PROOF_STEPS: u64 = 1 << 21;

/// The cycles that improve a given start.
const CYCLES_PER_START: u64 = 3;

/// How much work is done, and how it may end.
#[derive(Clone, Copy)]
pub struct Plan {
    pub preset: Preset,
    /// Whether the search goes on after the preset's work, until it has a proof or must stop.
    pub goes_on: bool,
    pub keeps_best_if_cancelled: bool,
}

/// What the caller already knows of a problem.
#[derive(Default)]
pub struct Hints {
    /// A light partition of the nodes, which may break the limits.
    pub start: Option<Vec<u32>>,
    /// No legal partition is lighter.
    pub bound: ExactWeight,
    /// What it took to learn these.
    pub stats: Stats,
}

impl Plan {
    pub fn run(
        self,
        problem: Problem<'_>,
        hints: Hints,
        control: &Control<'_>,
    ) -> Result<KCut, Error> {
        let work = problem.weights.edges.size();
        let (finest, bound) =
            threads::join(work, || problem.finest_level(), || problem.bound_by_components());
        let bound = hints.bound.max(bound);
        control.record(problem.weights.total(), bound.truncated(), 0);
        let mut run =
            Run { problem, control, best: None, nearest: None, bound, has_seen_all: false };
        run.search(self, finest, hints.start)?;

        let stopped_by = control.stop_reason();
        let is_cancelled = stopped_by == Some(StopReason::Interrupt);
        if is_cancelled && !self.keeps_best_if_cancelled {
            return Err(Error::Cancelled);
        }
        let Run { problem, best, nearest, bound, has_seen_all, .. } = run;
        let (Best { parts, cost }, bound, broken_limits) = match best {
            Some(best) => (best, bound, Vec::new()),
            None => {
                let (attempt, broken_limits) = fall_back(&problem, nearest)?;
                (attempt, ExactWeight::default(), broken_limits)
            }
        };
        let is_complete = has_seen_all && broken_limits.is_empty();
        let stop = (!is_complete).then_some(stopped_by.unwrap_or(StopReason::Budget));

        let (parts, demands) = (numbered(&problem, parts), &problem.demands);
        let (weight, moved, loads) =
            (problem.pricing.weight(&parts, &cost), problem.moved(&parts), demands.loads(&parts));
        let vertices = problem.input.vertices();
        let mut cut = KCut::with_exact_weights(vertices, parts, [weight, bound], stop, hints.stats);
        (cut.cost, cut.moved, cut.loads) = (Some(cost), moved, loads);
        (cut.notes, cut.broken_limits) = (problem.sizes.notes, broken_limits);
        cut.partition.names = problem.request.machines.map(|it| it.names().to_vec());
        Ok(cut.with_sizes(demands.first_sizes()))
    }
}

/// A partition of the nodes as one of the vertices. Where the numbers are free to choose, they follow the
/// start, or else the order of the vertices.
fn numbered(problem: &Problem<'_>, parts: Vec<u32>) -> Assignment {
    if let Some(start) = problem.old_parts() {
        let old = start.into_iter().map(|part| Some((part?, 1)));
        return problem.lift(&renumbering::toward(&problem.kinds_of_parts(), parts, old));
    }
    let parts = problem.lift(&parts);
    let has_given_numbers = !problem.fixed.is_empty() || problem.has_distinct_parts();
    if has_given_numbers { parts } else { Assignment::by_key(parts.of.into_iter()) }
}

/// What a search gives that has found nothing legal: its nearest attempt with the limits that it breaks,
/// or else an error.
fn fall_back(
    problem: &Problem<'_>,
    nearest: Option<Solution>,
) -> Result<(Best, Vec<String>), Error> {
    let mut parts = nearest.ok_or(Error::NoCutFound)?.parts;
    problem.fill_empty_parts(&mut parts);
    let broken_limits = problem.broken_limits(&parts);
    if problem.request.best_effort || broken_limits.is_empty() {
        Ok((Best { cost: problem.cost(&parts), parts }, broken_limits))
    } else if problem.request.explain_failure {
        Err(Error::LimitsMissed(broken_limits.join(", and ")))
    } else {
        Err(Error::NoCutFound)
    }
}

/// The cheapest legal partition so far.
struct Best {
    parts: Vec<u32>,
    cost: ExactWeight,
}

struct Run<'a> {
    problem: Problem<'a>,
    control: &'a Control<'a>,
    best: Option<Best>,
    /// Until there is one: the attempt that has come nearest to the limits.
    nearest: Option<Solution>,
    bound: ExactWeight,
    /// Whether a branch and bound has been complete.
    has_seen_all: bool,
}

impl Run<'_> {
    fn search(
        &mut self,
        plan: Plan,
        finest: FinestLevel,
        hint: Option<Vec<u32>>,
    ) -> Result<(), Error> {
        let (request, is_fast) = (self.problem.request, plan.preset == Preset::Fast);
        let FinestLevel { mut graph, capacities, mut is_rounded } = finest;
        let schedule = self.schedule(plan.preset, &graph);
        let search = Search {
            capacities: &capacities,
            must_be_connected: request.connected,
            effort: schedule.first,
            control: self.control,
        };
        let mut solution = self.first_solution(&search, &graph, hint);
        if !solution.is_legal() {
            // On a tiny graph this settles it at once, also where no partition is legal.
            self.prove(PROOF_STEPS)?;
            if !self.has_seen_all {
                solution = self.meet_limits(&search, &graph, solution, plan);
            }
        }

        // No lighter cut holds an edge or net as heavy as the best cut.
        while let Some(best) = &self.best
            && is_rounded
            && self.problem.cap_weights(&best.cost)?
        {
            FinestLevel { graph, is_rounded, .. } = self.problem.finest_level();
            let improved = search.improve(&graph, solution.parts, request.seed);
            solution = improved.better(search.partition(&graph, request.seed));
            self.offer(&solution);
        }

        if !is_fast {
            self.prove(PROOF_STEPS)?;
        }
        if !is_fast
            && solution.is_legal()
            && !self.is_over()
            && tight::needs_swaps(&graph, search.capacities)
        {
            solution =
                tight::lighten(&search, &graph, solution, &mut Random::seed_from_u64(request.seed));
            self.offer(&solution);
        }
        let search = Search { effort: schedule.breeding, ..search };
        let mut population = Population::new(search, &graph, solution, request.seed);
        if plan.goes_on {
            self.go_on(&mut population)?;
        } else {
            (0..schedule.generations).for_each(|_| self.breed(&mut population));
        }
        Ok(())
    }

    fn schedule(&self, preset: Preset, graph: &LevelGraph) -> Schedule {
        if matches!(self.problem.input, Input::Netlist(_)) {
            return preset.for_netlist();
        }
        let mut schedule = preset.for_graph();
        if preset == Preset::Fast {
            return schedule;
        }
        let (work, is_connected) = (graph.work(), self.problem.request.connected);
        if self.problem.k == 2 {
            schedule.first = schedule.first.for_bisection(work, !is_connected && graph.has_hubs());
        }
        if is_connected {
            schedule.first = schedule.first.for_few_legal_moves(work);
        }
        if !graph.resources.is_empty() {
            schedule.first = schedule.first.for_several_resources(work);
        }
        schedule
    }

    /// The best of the given start, the natural ones, and a cycle from nothing.
    fn first_solution(
        &mut self,
        search: &Search<'_>,
        graph: &LevelGraph,
        hint: Option<Vec<u32>>,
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
        for parts in self.natural_starts(search, graph, hint) {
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

    /// Tries ever harder for a legal partition. `nearest` is the attempt that has come closest.
    fn meet_limits(
        &mut self,
        search: &Search<'_>,
        graph: &LevelGraph,
        nearest: Solution,
        plan: Plan,
    ) -> Solution {
        let mut random = Random::seed_from_u64(self.problem.request.seed);
        // On a small graph, further time is better spent on a proof.
        let rounds = if self.problem.is_hopeless {
            1
        } else if plan.goes_on && self.problem.node_count() > MAX_EXACT_NODES {
            u32::MAX
        } else {
            tight::ROUNDS
        };
        let best = tight::meet_limits(search, graph, nearest, rounds, &mut random);
        self.offer(&best);
        best
    }

    /// Where one part may keep most of a graph, the best other parts are its natural light pieces, and
    /// not equal shares. The hint has such pieces, and so does the cut tree.
    fn natural_starts(
        &self,
        search: &Search<'_>,
        graph: &LevelGraph,
        hint: Option<Vec<u32>>,
    ) -> Vec<Vec<u32>> {
        let Problem { input, request, k, weights, sizes, fixed, .. } = &self.problem;
        let is_plain_cut =
            matches!(input, Input::Graph(_)) && !graph.has_outline && !graph.tells_parts_apart();
        if *k == 1 || !sizes.is_loose() || !is_plain_cut {
            return Vec::new();
        }
        let wants_larger_pieces = request.min_size.is_some() && fixed.is_empty();
        if hint.is_some() && !wants_larger_pieces {
            return Vec::from_iter(hint);
        }
        let builder = TreeBuilder::new().while_there_is_time(self.control);
        let Ok(tree) = builder.links(&weights.edges, u128::MAX, &mut Stats::default()) else {
            return Vec::from_iter(hint);
        };
        let peeled = if wants_larger_pieces {
            peel(graph, &tree, search.capacities.overall())
        } else {
            None
        };
        let lightest = hint.unwrap_or_else(|| SortedTreeEdges::new(tree).split(*k).of);
        [lightest].into_iter().chain(peeled).collect()
    }

    /// Breeds until the end. On a small graph, ever longer attempts at a proof come in between.
    fn go_on(&mut self, population: &mut Population<'_>) -> Result<(), Error> {
        let mut steps = PROOF_STEPS;
        while !self.is_over() {
            self.breed(population);
            steps = steps.saturating_mul(2);
            self.prove(steps)?;
        }
        Ok(())
    }

    fn breed(&mut self, population: &mut Population<'_>) {
        if !self.is_over() {
            population.breed();
            self.offer(population.best());
        }
    }

    fn is_over(&self) -> bool {
        self.has_seen_all || self.is_proven() || self.control.must_stop()
    }

    /// Runs the branch and bound, if the graph is small enough for it.
    fn prove(&mut self, steps: u64) -> Result<(), Error> {
        if self.problem.node_count() > MAX_EXACT_NODES || self.has_seen_all || self.is_proven() {
            return Ok(());
        }
        let Some(rates) = self.problem.rates() else { return Ok(()) };
        let mut search = BranchAndBound::new(&self.problem, &rates, self.control);
        self.has_seen_all = search.run(self.best.as_ref().map(|best| &best.parts[..]), steps);
        let (found, least) = (search.best, search.cost_to_beat);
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
        if solution.is_legal() && is_new {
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
