//! The Leiden algorithm (Traag, Waltman and van Eck, 2019), for clusters of high modularity.
//!
//! Nodes move to the neighbouring cluster that gains most. Each cluster is then grown anew from
//! single nodes, as connected *subclusters*. Those are the nodes of the next level, where a whole
//! subcluster can move. A node joins its best subcluster, where the paper draws one by lot.

use std::collections::VecDeque;

use kcut_core::{Adjacency, Arcs, Assignment, Control, Edges, Error, Node, Tally, threads};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

/// The first iteration settles the shape of the result, so the best of so many goes on. In a graph
/// with more edges than this, luck averages out and one is enough.
const ATTEMPTS: usize = 3;
const MANY_EDGES: usize = 500_000;

/// Each iteration starts from the clusters of the last. They end with one that gains less modularity than this.
const MOST_ITERATIONS: usize = 4;
const LEAST_GAIN: f64 = 0.001;

/// Nodes are visited in runs of this many, in random order. A run lies together in memory.
const RUN: usize = 16;

/// A level's nodes are visited at most so many times each, on average. Along a path whose weights
/// rise, borders would go on creeping for quadratic time, and gain next to nothing.
const MOST_VISITS: usize = 32;

const VISITS_PER_REPORT: usize = 1 << 16;

/// A move must gain this share of the node's volume, so that rounding cannot send it to and fro.
const LEAST_MOVE: f64 = 1e-9;

pub(super) fn cluster(
    edges: &Edges,
    resolution: f64,
    seed: u64,
    control: &Control<'_>,
) -> Result<Assignment, Error> {
    let (graph, total) = (Aggregate::of(edges), edges.total() as f64);
    let first_iteration = |attempt: usize| {
        let mut leiden = Leiden {
            price: resolution / (2.0 * total).max(1.0),
            random: Pcg64Mcg::seed_from_u64(seed ^ (attempt as u64) << 56),
            pulls: Tally::new(graph.len()),
            gain: 0.0,
            control,
        };
        leiden.iterate(&graph, Assignment::singletons(graph.len())).map(|found| (found, leiden))
    };
    let count = if edges.len() > MANY_EDGES { 1 } else { ATTEMPTS };
    let mut attempts = threads::try_map((0..count).collect(), first_iteration)?;
    attempts.sort_by(|a, b| b.1.gain.total_cmp(&a.1.gain));
    let (mut clusters, mut leiden) = attempts.swap_remove(0);
    for _ in 1..MOST_ITERATIONS {
        if leiden.gain <= LEAST_GAIN * total {
            break;
        }
        leiden.gain = 0.0;
        clusters = leiden.iterate(&graph, clusters)?;
    }
    Ok(clusters)
}

struct Leiden<'a> {
    /// Joining two sets gains the weight between them, less this times both their volumes.
    price: f64,
    random: Pcg64Mcg,
    /// The weight from one node to each neighbouring cluster.
    pulls: Tally<f64>,
    /// What the moves of this iteration have gained, as a weight.
    gain: f64,
    control: &'a Control<'a>,
}

impl Leiden<'_> {
    fn iterate(
        &mut self,
        finest: &Aggregate,
        mut clusters: Assignment,
    ) -> Result<Assignment, Error> {
        let (mut nodes, mut coarse) = (Assignment::singletons(finest.len()), None);
        loop {
            let graph = coarse.as_ref().unwrap_or(finest);
            clusters = self.move_nodes(graph, clusters)?;
            let subclusters = self.refine(graph, &clusters);
            if subclusters.count == graph.len() {
                return Ok(nodes.then(&clusters));
            }
            clusters = subclusters.project(&clusters);
            nodes = nodes.followed_by(&subclusters);
            coarse = Some(graph.contract(&subclusters));
        }
    }

    /// Moves nodes until none gains. After the first visit, only a neighbour's move brings another.
    fn move_nodes(
        &mut self,
        graph: &Aggregate,
        Assignment { mut of, count }: Assignment,
    ) -> Result<Assignment, Error> {
        let (mut volumes, mut sizes) = (vec![0.0; graph.len()], vec![0_u32; graph.len()]);
        for (&cluster, volume) in of.iter().zip(&graph.volumes) {
            volumes[cluster as usize] += volume;
            sizes[cluster as usize] += 1;
        }
        let mut empty: Vec<u32> = (count as u32..graph.len() as u32).collect();
        let (mut queue, mut is_queued) =
            (VecDeque::from(self.order(graph)), vec![true; graph.len()]);
        for visit in 0..MOST_VISITS * graph.len() {
            let Some(node) = queue.pop_front() else { break };
            if visit % VISITS_PER_REPORT == 0 {
                self.control.report()?;
            }
            let (own, volume) = (of[node], graph.volumes[node]);
            is_queued[node] = false;
            volumes[own as usize] -= volume;
            sizes[own as usize] -= 1;
            graph.arcs(node).for_each(|arc| self.pulls.add(of[arc.head], arc.weight.into()));

            let gain_in =
                |cluster: u32, pull: f64| pull - self.price * volume * volumes[cluster as usize];
            let staying = gain_in(own, self.pulls.sum(own));
            let alone = empty.last().map(|&cluster| (cluster, 0.0));
            let options =
                self.pulls.drain().map(|(cluster, pull)| (cluster, gain_in(cluster, pull)));
            let best = options.chain(alone).max_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((cluster, gain)) =
                best.filter(|best| best.1 > staying + LEAST_MOVE * volume)
            {
                of[node] = cluster;
                self.gain += gain - staying;
                empty.pop_if(|last| *last == cluster);
                if sizes[own as usize] == 0 {
                    empty.push(own);
                }
                for arc in graph.arcs(node) {
                    if of[arc.head] != cluster && !is_queued[arc.head] {
                        is_queued[arc.head] = true;
                        queue.push_back(arc.head);
                    }
                }
            }
            volumes[of[node] as usize] += volume;
            sizes[of[node] as usize] += 1;
        }
        Ok(Assignment::by_key(of.into_iter()))
    }

    /// Each node that is still alone joins the subcluster of its cluster that gains most.
    fn refine(&mut self, graph: &Aggregate, clusters: &Assignment) -> Assignment {
        let mut leaders: Vec<u32> = (0..graph.len() as u32).collect();
        let (mut volumes, mut is_joined) = (graph.volumes.clone(), vec![false; graph.len()]);
        for node in self.order(graph) {
            if is_joined[node] {
                continue;
            }
            let inside = graph.arcs(node).filter(|arc| clusters.of[arc.head] == clusters.of[node]);
            inside.for_each(|arc| self.pulls.add(leaders[arc.head], arc.weight.into()));
            let price = self.price * graph.volumes[node];
            let options = self
                .pulls
                .drain()
                .map(|(leader, pull)| (leader, pull - price * volumes[leader as usize]));
            if let Some((leader, 0.0..)) = options.max_by(|a, b| a.1.total_cmp(&b.1)) {
                leaders[node] = leader;
                volumes[leader as usize] += graph.volumes[node];
                is_joined[leader as usize] = true;
            }
        }
        Assignment::by_key(leaders.into_iter())
    }

    fn order(&mut self, graph: &Aggregate) -> Vec<Node> {
        let run = RUN.min(graph.len() / (RUN * RUN) + 1);
        let mut firsts: Vec<usize> = (0..graph.len()).step_by(run).collect();
        firsts.shuffle(&mut self.random);
        firsts
            .into_iter()
            .flat_map(|first| Node::range(first..graph.len().min(first + run)))
            .collect()
    }
}

/// A graph whose nodes are sets of vertices.
struct Aggregate {
    edges: Adjacency<f32>,
    /// The sum of the degrees of the vertices that each node stands for.
    volumes: Vec<f64>,
}

impl Aggregate {
    fn of(edges: &Edges) -> Self {
        let positive = edges.iter().filter(|&(_, _, weight)| weight > 0);
        let floats = positive.map(|(u, v, weight)| (u, v, weight as f32));
        let edges = Adjacency::new(edges.node_count(), floats);
        let volumes = edges.rows().map(|arcs| arcs.map(|arc| f64::from(arc.weight)).sum());
        Self { volumes: volumes.collect(), edges }
    }

    fn len(&self) -> usize {
        self.edges.node_count()
    }

    #[inline]
    fn arcs(&self, tail: Node) -> impl Arcs<f32> {
        self.edges.arcs(tail)
    }

    fn contract(&self, groups: &Assignment) -> Self {
        Self { edges: self.edges.contract(groups, None), volumes: groups.sums(&self.volumes) }
    }
}
