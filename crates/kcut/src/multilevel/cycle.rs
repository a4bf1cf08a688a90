//! One multilevel cycle: coarsen, split, and refine on the way back.

use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::coarsen::{self, Rules};
use super::split::{Score, Split};
use super::{Effort, Level, Limits, Random, Size, Solution, initial, refine};
use crate::collections::Assignment;

/// The smallest level has this many nodes for each part. A bisection needs fewer.
const NODES_PER_PART: usize = 30;
const NODES_PER_HALF: usize = 15;

/// No cluster is larger than this many average nodes of the smallest level.
const LARGEST_CLUSTER: f64 = 2.0;

/// If a level would lose less than one part in this many of its nodes, coarsening ends.
const LEAST_SHRINKING: usize = 10;

/// A level is small at this many times less work than the finest, or at this little work.
const SMALL_SHARE: usize = 8;
const SMALL_WORK: usize = 2000;

/// A level with more work than this is refined only if it has at most this share of the last one's.
const LARGE_WORK: usize = 1_000_000;
const MOST_KEPT_WORK: f64 = 0.6;

/// What the first split costs for each part, in the same measure.
const WORK_PER_PART: usize = 200;

/// What all levels of a cycle share.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) limits: &'a [Limits],
    pub(crate) must_be_connected: bool,
    pub(crate) effort: Effort,
    /// Once this is true, a cycle does only what the limits need.
    pub(crate) is_out_of_time: &'a (dyn Fn() -> bool + Sync),
}

/// What a cycle keeps of earlier partitions.
pub(super) struct Guide {
    /// No cluster holds nodes of two blocks.
    pub(super) blocks: Vec<u32>,
    /// The split of the smallest level, which divides no block. Without it, that is split anew.
    pub(super) start: Option<Vec<u32>>,
}

/// A level's solution on its way to the next finer one.
struct Refined {
    solution: Solution,
    is_on_boundary: Vec<bool>,
}

/// Where a level stands in its cycle.
#[derive(Clone, Copy)]
struct Descent {
    is_finest: bool,
    finest_work: usize,
    attempts_left: usize,
}

impl Search<'_> {
    /// A partition from nothing.
    pub(crate) fn partition(&self, graph: &Level, seed: u64) -> Solution {
        if self.effort.cycles == 1 {
            return self.cycle(graph, None, seed);
        }
        let mut random = Random::seed_from_u64(seed);
        let seeds: Vec<u64> = (0..self.effort.cycles).map(|_| random.random()).collect();
        let mut found: Vec<Solution> =
            seeds.par_iter().map(|&seed| self.cycle(graph, None, seed)).collect();
        found.sort_by_key(|solution| solution.score);
        let best = found.remove(0);
        found.iter().fold(best, |best, other| self.combine(graph, [&best, other], random.random()))
    }

    /// A partition that is at least as good as both parents.
    ///
    /// The cycle contracts only what neither cuts, and starts from the better one. On its small levels,
    /// one move then swaps a whole stretch of border for the other's.
    pub(super) fn combine(&self, graph: &Level, parents: [&Solution; 2], seed: u64) -> Solution {
        let blocks = graph.components(|u, v| parents.iter().all(|it| it.parts[u] == it.parts[v]));
        let better = if parents[1].score < parents[0].score { parents[1] } else { parents[0] };
        self.improve_within(graph, better.clone(), blocks.of, seed)
    }

    /// A partition that is at least as good as `parts`.
    pub(crate) fn improve(&self, graph: &Level, parts: Vec<u32>, seed: u64) -> Solution {
        let blocks = parts.clone();
        self.improve_within(graph, self.weigh(graph, parts), blocks, seed)
    }

    fn improve_within(
        &self,
        graph: &Level,
        start: Solution,
        blocks: Vec<u32>,
        seed: u64,
    ) -> Solution {
        let guide = Guide { blocks, start: Some(start.parts.clone()) };
        self.cycle(graph, Some(guide), seed).better(start)
    }

    /// `parts` as a solution, unchanged.
    pub(crate) fn weigh(&self, graph: &Level, parts: Vec<u32>) -> Solution {
        self.solution(Split::new(graph, self.limits, parts))
    }

    pub(super) fn solution(&self, split: Split<'_>) -> Solution {
        let strays = if self.must_be_connected { refine::count_strays(&split) } else { 0 };
        Solution { score: Score { strays, ..split.score() }, parts: split.parts }
    }

    pub(super) fn cycle(&self, graph: &Level, guide: Option<Guide>, seed: u64) -> Solution {
        let attempts_left = if guide.is_some() { 1 } else { self.effort.attempts };
        let descent = Descent { is_finest: true, finest_work: graph.work(), attempts_left };
        self.solve_level(graph, guide.as_ref(), descent, seed).solution
    }

    /// The shape of a cut is settled on the small levels, where more attempts cost little.
    fn solve_level(
        &self,
        graph: &Level,
        guide: Option<&Guide>,
        descent: Descent,
        seed: u64,
    ) -> Refined {
        let small = (descent.finest_work / SMALL_SHARE).max(SMALL_WORK);
        let is_small = graph.work() <= small || graph.node_count() <= self.coarsest_nodes();
        if descent.attempts_left == 1 || !is_small {
            return self.attempt_level(graph, guide, descent, seed);
        }
        let cost = graph.work() + WORK_PER_PART * self.limits.len();
        let attempts =
            ((descent.attempts_left * small + cost / 2) / cost).clamp(1, 2 * descent.attempts_left);
        let mut random = Random::seed_from_u64(seed);
        let seeds: Vec<u64> = (0..attempts).map(|_| random.random()).collect();
        let once = Descent { attempts_left: 1, ..descent };
        let attempts = seeds.par_iter().map(|&seed| self.attempt_level(graph, guide, once, seed));
        let best = attempts.min_by_key(|refined| refined.solution.score);
        best.unwrap_or_else(|| self.attempt_level(graph, guide, once, seed))
    }

    fn attempt_level(
        &self,
        graph: &Level,
        guide: Option<&Guide>,
        descent: Descent,
        seed: u64,
    ) -> Refined {
        let mut random = Random::seed_from_u64(seed);
        let limits = if descent.is_finest { self.limits.to_vec() } else { self.loosened(graph) };
        let mut split = match self.coarsen(graph, guide, &mut random) {
            Some((clusters, coarse_graph)) => {
                let coarse_guide = guide.map(|guide| guide.contract(&clusters));
                let below = Descent { is_finest: false, ..descent };
                let coarse =
                    self.solve_level(&coarse_graph, coarse_guide.as_ref(), below, random.random());
                drop(coarse_graph);
                Split::project(
                    graph,
                    &limits,
                    &clusters,
                    (&coarse.solution.parts, &coarse.is_on_boundary),
                )
            }
            None => {
                let given = guide.and_then(|guide| guide.start.clone());
                let search = Search { limits: &limits, ..*self };
                let parts = given.unwrap_or_else(|| initial::split(&search, graph, &mut random));
                Split::new(graph, &limits, parts)
            }
        };
        refine::improve(self, &mut split, &mut random);
        let mut is_on_boundary = vec![false; graph.node_count()];
        split.boundary().for_each(|node| is_on_boundary[node] = true);
        Refined { solution: self.solution(split), is_on_boundary }
    }

    fn coarsest_nodes(&self) -> usize {
        self.limits.len() * if self.limits.len() == 2 { NODES_PER_HALF } else { NODES_PER_PART }
    }

    /// The next level, and the clusters that are its nodes.
    ///
    /// A graph with little structure keeps most of its edges on each level. If it is large, such
    /// levels are passed over, so that all levels together take linear time to refine, and linear memory.
    fn coarsen(
        &self,
        graph: &Level,
        guide: Option<&Guide>,
        random: &mut Random,
    ) -> Option<(Assignment, Level)> {
        let mut clusters = self.cluster(graph, guide, random)?;
        let mut coarse = graph.contract(&clusters);
        while coarse.work() > LARGE_WORK.max((graph.work() as f64 * MOST_KEPT_WORK) as usize)
            && let coarse_guide = guide.map(|guide| guide.contract(&clusters))
            && let Some(larger) = self.cluster(&coarse, coarse_guide.as_ref(), random)
        {
            coarse = coarse.contract(&larger);
            clusters = clusters.followed_by(&larger);
        }
        Some((clusters, coarse))
    }

    /// The clusters of the next level, unless this one is small enough or hardly shrinks.
    fn cluster(
        &self,
        graph: &Level,
        guide: Option<&Guide>,
        random: &mut Random,
    ) -> Option<Assignment> {
        let (nodes, coarsest) = (graph.node_count(), self.coarsest_nodes());
        if nodes <= coarsest {
            return None;
        }
        let rules = Rules {
            largest: (graph.total_size() as f64 * LARGEST_CLUSTER / coarsest as f64) as Size,
            fewest: ((nodes as f64 / self.effort.most_shrinking) as usize).max(coarsest),
            blocks: guide.map(|guide| &guide.blocks[..]),
            must_be_connected: self.must_be_connected,
        };
        Some(coarsen::cluster(graph, rules, random))
            .filter(|clusters| clusters.count < nodes - nodes / LEAST_SHRINKING)
    }

    /// Large nodes cannot meet tight limits. So a coarse level has at least the room of an average
    /// node on either side of an even share, and the finer levels make up for it.
    fn loosened(&self, graph: &Level) -> Vec<Limits> {
        let total = graph.total_size();
        let [least, most] = [|it: &Limits| it.least, |it: &Limits| it.most]
            .map(|size| self.limits.iter().map(|it| size(it) as f64).sum::<f64>());
        let room = total as f64 / graph.node_count() as f64;
        let missing = |slack: f64| (room - slack / self.limits.len() as f64).max(0.0) as Size;
        let (below, above) = (missing(total as f64 - least), missing(most - total as f64));
        let loosen =
            |it: &Limits| Limits { least: (it.least - below).max(1), most: it.most + above };
        self.limits.iter().map(loosen).collect()
    }
}

impl Guide {
    fn contract(&self, clusters: &Assignment) -> Self {
        let contract = |values: &Vec<u32>| {
            let mut coarse = vec![0; clusters.count];
            clusters
                .of
                .iter()
                .zip(values)
                .for_each(|(&cluster, &value)| coarse[cluster as usize] = value);
            coarse
        };
        Self { blocks: contract(&self.blocks), start: self.start.as_ref().map(contract) }
    }
}
