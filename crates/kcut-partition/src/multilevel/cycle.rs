//! One multilevel cycle: coarsen, split, and refine on the way back.

use kcut_core::{Assignment, threads};
use rand::{RngExt, SeedableRng};

use super::initial::components;
use super::initial::recursion::{self, Scheme};
use super::search::Search;
use super::{coarsening, initial, refinement};
use crate::effort::{Attempts, Effort};
use crate::model::{Capacity, LevelGraph, Limits, Nets, Score, Size, Solution, Split};
use crate::stats::{Phase, Snapshot};
use crate::{Random, renumbering};

/// What the first split costs for each part, as [work](LevelGraph::work).
const WORK_PER_PART: usize = 200;

/// What a cycle keeps of earlier partitions.
pub(crate) struct Guide {
    /// No cluster holds nodes of two blocks.
    pub(crate) blocks: Vec<u32>,
    /// The split of the smallest level, which divides no block.
    pub(crate) start: Vec<u32>,
}

impl Guide {
    /// Contracts only what neither partition cuts, and starts from the first. On the small levels, one
    /// move then swaps a whole stretch of its border for the other's.
    fn between(graph: &LevelGraph, first: &[u32], second: &[u32]) -> Self {
        let blocks = graph.components(|u, v| first[u] == first[v] && second[u] == second[v]);
        Self { blocks: blocks.of, start: first.to_vec() }
    }

    fn contract(&self, clusters: &Assignment) -> Self {
        Self {
            blocks: clusters.shared_values(&self.blocks),
            start: clusters.shared_values(&self.start),
        }
    }
}

/// A level's solution on its way to the next finer one.
struct Refined {
    solution: Solution,
    /// What attempts are ranked by.
    rank: Score,
    is_on_boundary: Vec<bool>,
    /// This level and those below it, if the search is recorded.
    levels: Vec<Snapshot>,
}

/// Where a level stands in its cycle.
#[derive(Clone, Copy)]
struct Stage {
    is_finest: bool,
    /// A level with no more work than this is small.
    small_work: usize,
    /// Whether the attempts are still to come.
    may_repeat: bool,
}

impl Search<'_> {
    /// A partition from nothing.
    pub(crate) fn partition(&self, graph: &LevelGraph, seed: u64) -> Solution {
        if self.part_count() == 1 {
            self.weigh(graph, vec![0; graph.node_count()])
        } else if graph.affinities.has_rivals() {
            // Clusters of a partition that keeps the rivals apart can keep them so on every level.
            let separated = self.recorder.time(Phase::Starts, || {
                let (search, mut random) = (self.unrecorded(), Random::seed_from_u64(seed));
                refinement::polish(&search, graph, search.sketch(graph, seed), &mut random)
            });
            self.improve(graph, separated.parts, seed)
        } else if graph.has_outline || graph.tells_parts_apart() {
            let sketch =
                self.recorder.time(Phase::Starts, || self.unrecorded().sketch(graph, seed));
            self.improve(graph, sketch, seed)
        } else if let Some(parts) = components::split(self, graph, divide, seed) {
            self.weigh(graph, parts)
        } else if self.effort.sets_hubs_aside
            && let Some(rest) = graph.without_hubs()
        {
            // The parts of the hubs then take what they have room for.
            let parts = self.partition_by_cycles(&rest, seed).parts;
            let fm_alone = Search { effort: self.effort.for_first_split(), ..*self };
            refinement::polish(&fm_alone, graph, parts, &mut Random::seed_from_u64(seed))
        } else {
            self.partition_by_cycles(graph, seed)
        }
    }

    /// A first split aims at a plain cut. If the cost is another, or there are rivals, this solves a plainer problem whose
    /// answer is a good start.
    fn sketch(&self, graph: &LevelGraph, seed: u64) -> Vec<u32> {
        let plain =
            graph.plain(if graph.has_outline { Nets::default() } else { graph.nets.clone() });
        if !graph.tiers.is_empty() {
            let scheme = Scheme::Multisection(&graph.tiers);
            let mut random = Random::seed_from_u64(seed);
            return recursion::split(self, &plain, scheme, divide, &mut random);
        }
        let parts = self.partition(&plain, seed).parts;
        let homes = graph.homes.iter().map(|home| home.map(|it| (it.part, it.weight)));
        let fixed = graph.nodes().filter_map(|node| graph.fixed_part(node));
        let fixed = fixed.chain(graph.affinities.parts_in_sets());
        let kinds =
            renumbering::kinds(self.part_count(), fixed, |it| Vec::from_iter(self.limits.of(it)));
        renumbering::toward(&kinds, parts, homes)
    }

    fn partition_by_cycles(&self, graph: &LevelGraph, seed: u64) -> Solution {
        let Effort { cycles, core_cycles, .. } = self.effort;
        if cycles + core_cycles == 1 {
            return self.cycle(graph, None, seed);
        }
        let mut random = Random::seed_from_u64(seed);
        let seeds: Vec<u64> = (0..cycles + core_cycles).map(|_| random.random()).collect();
        let run = |(place, seed): (usize, u64)| {
            let is_too_late = place > 0 && self.control.must_stop();
            (!is_too_late).then(|| match place < cycles {
                true => self.cycle(graph, None, seed),
                false => self.cycle_from_core(graph, seed),
            })
        };
        let work = seeds.len() * graph.work();
        let found = threads::map(seeds.into_iter().enumerate().collect(), work, run);
        let mut found: Vec<Solution> = found.into_iter().flatten().collect();
        found.sort_by_key(|solution| solution.score);
        let best = found.remove(0);
        found.truncate(self.effort.combined_cycles);
        found.iter().fold(best, |best, other| self.combine(graph, [&best, other], random.random()))
    }

    /// The core is refined before it is coarsened, so that the clusters lie on the right sides.
    fn cycle_from_core(&self, graph: &LevelGraph, seed: u64) -> Solution {
        let mut random = Random::seed_from_u64(seed);
        let parts = initial::core::split(graph, self.limits.capacities(), &mut random);
        let refined = refinement::polish(self, graph, parts, &mut random);
        self.improve(graph, refined.parts, random.random())
    }

    /// A partition that is at least as good as both parents.
    pub(crate) fn combine(
        &self,
        graph: &LevelGraph,
        parents: [&Solution; 2],
        seed: u64,
    ) -> Solution {
        let [better, other] =
            if parents[1].score < parents[0].score { [parents[1], parents[0]] } else { parents };
        if better.is_legal() && self.control.must_stop() {
            return better.clone();
        }
        let guide = Guide::between(graph, &better.parts, &other.parts);
        self.cycle(graph, Some(guide), seed).better(better.clone())
    }

    /// A partition that is at least as good as `parts`.
    pub(crate) fn improve(&self, graph: &LevelGraph, parts: Vec<u32>, seed: u64) -> Solution {
        let start = self.weigh(graph, parts);
        if start.is_legal() && self.control.must_stop() {
            return start;
        }
        let guide = Guide { blocks: start.parts.clone(), start: start.parts.clone() };
        self.cycle(graph, Some(guide), seed).better(start)
    }

    pub(crate) fn cycle(&self, graph: &LevelGraph, guide: Option<Guide>, seed: u64) -> Solution {
        let stage = Stage {
            is_finest: true,
            small_work: self.effort.small_work(graph, self.limits),
            may_repeat: guide.is_none() && self.effort.attempts.count > 1,
        };
        let Refined { solution, levels, .. } = self.solve_level(graph, guide.as_ref(), stage, seed);
        self.recorder.offer_cycle(solution.score, seed, levels);
        solution
    }

    /// Makes one attempt on this level, or several if it is the first small one.
    fn solve_level(
        &self,
        graph: &LevelGraph,
        guide: Option<&Guide>,
        stage: Stage,
        seed: u64,
    ) -> Refined {
        let is_small = graph.work() <= stage.small_work
            || graph.node_count() <= self.effort.coarsest_nodes(self.limits);
        let effort =
            if is_small && !stage.is_finest { self.effort.for_small_levels() } else { self.effort };
        let search = Search { effort, ..*self };
        match is_small && stage.may_repeat {
            true => search.repeat_level(graph, Stage { may_repeat: false, ..stage }, seed),
            false => search.attempt_level(graph, guide, stage, seed),
        }
    }

    /// The best of several attempts, combined with the next best.
    fn repeat_level(&self, graph: &LevelGraph, stage: Stage, seed: u64) -> Refined {
        let Attempts { count, combinations, .. } = self.effort.attempts;
        let work_each = graph.work() + WORK_PER_PART * self.part_count();
        let affordable = (count * stage.small_work + work_each / 2) / work_each;

        let mut random = Random::seed_from_u64(seed);
        let seeds: Vec<u64> =
            (0..affordable.clamp(1, 2 * count)).map(|_| random.random()).collect();
        let work = seeds.len() * graph.work();
        let mut found =
            threads::map(seeds, work, |seed| self.attempt_level(graph, None, stage, seed));
        found.sort_by_key(|refined| refined.rank);
        let mut best = found.remove(0);
        for other in found.iter().take(combinations).take_while(|_| !self.control.must_stop()) {
            let guide = Guide::between(graph, &best.solution.parts, &other.solution.parts);
            let child = self.attempt_level(graph, Some(&guide), stage, random.random());
            if child.rank < best.rank {
                best = child;
            }
        }
        best
    }

    /// Runs the three phases, from this level down and back.
    fn attempt_level(
        &self,
        graph: &LevelGraph,
        guide: Option<&Guide>,
        stage: Stage,
        seed: u64,
    ) -> Refined {
        let mut random = Random::seed_from_u64(seed);
        let limits = if stage.is_finest { self.limits.clone() } else { self.loosened(graph) };
        let blocks = guide.map(|guide| &guide.blocks[..]);
        let coarser = self
            .recorder
            .time(Phase::Coarsening, || coarsening::coarsen(self, graph, blocks, &mut random));
        let (mut split, mut levels) = match coarser {
            Some((clusters, coarse_graph)) => {
                let coarse_guide = guide.map(|guide| guide.contract(&clusters));
                let below = Stage { is_finest: false, ..stage };
                let Refined { solution, is_on_boundary, mut levels, .. } =
                    self.solve_level(&coarse_graph, coarse_guide.as_ref(), below, random.random());
                drop(coarse_graph);
                for level in &mut levels {
                    level.parts = clusters.of.iter().map(|&it| level.parts[it as usize]).collect();
                }
                let project = || {
                    Split::project(graph, &limits, &clusters, (&solution.parts, &is_on_boundary))
                };
                (self.recorder.time(Phase::Projection, project), levels)
            }
            None => {
                let search = Search { limits: &limits, ..self.unrecorded() };
                let parts = match guide {
                    Some(guide) => guide.start.clone(),
                    None => self.recorder.time(Phase::FirstSplit, || {
                        initial::split(&search, graph, divide, &mut random)
                    }),
                };
                (Split::new(graph, &limits, parts), Vec::new())
            }
        };
        let effort = if stage.is_finest { self.effort.for_finest_level() } else { self.effort };
        refinement::improve(&Search { effort, ..*self }, &mut split, &mut random);
        if self.recorder.is_on() {
            levels.push(Snapshot::new(graph, split.parts.clone()));
        }
        let (is_on_boundary, burden) = (split.boundary_flags(), effort.burden(&split));
        let solution = split.into_solution();
        let rank = Score { cost: solution.score.cost + burden, ..solution.score };
        Refined { solution, rank, is_on_boundary, levels }
    }

    /// Large nodes cannot meet tight capacities. So a coarse level has at least the room of an average
    /// node on either side of an even share, and the finer levels make up for it.
    fn loosened(&self, graph: &LevelGraph) -> Limits {
        self.limits.map(graph.totals(), |parts, total| {
            let total = total as f64;
            let least: f64 = parts.iter().map(|it| it.least as f64).sum();
            let most: f64 = parts.iter().map(|it| it.most as f64).sum();
            let average_node = total / graph.node_count() as f64;
            let missing = |slack: f64| (average_node - slack / parts.len() as f64).max(0.0) as Size;
            let (below, above) = (missing(total - least), missing(most - total));
            let loosen = |it: &Capacity| Capacity {
                least: (it.least - below).max(it.least.min(1)),
                most: it.most + above,
            };
            parts.iter().map(loosen).collect()
        })
    }
}

/// Each step of a split from the top down is a whole search of its own.
fn divide(search: &Search<'_>, graph: &LevelGraph, seed: u64) -> Vec<u32> {
    search.partition(graph, seed).parts
}

#[cfg(test)]
mod tests {
    use crate::samples::{self, recount};

    #[test]
    fn a_cycle_gives_a_legal_partition_and_its_true_cost() {
        for sample in samples::all().chain(samples::placements()) {
            let found = sample.search().partition(&sample.graph, 1);
            assert!(found.is_legal() && sample.is_legal(&found.parts));
            assert_eq!(found.score.cost, recount(&sample.graph, &found.parts));
            assert!(found.score.cost < recount(&sample.graph, &sample.stripes));
        }
    }

    #[test]
    fn a_combination_is_as_good_as_both_parents_and_often_better() {
        let mut gains = 0;
        for sample in samples::all() {
            let (search, graph) = (sample.search(), &sample.graph);
            let [first, second] = [1, 2].map(|seed| search.partition(graph, seed));
            let child = search.combine(graph, [&first, &second], 3);
            assert!(sample.is_legal(&child.parts) && child.score <= first.score.min(second.score));
            gains += usize::from(child.score < first.score.min(second.score));
        }
        assert!(gains > 0);
    }
}
