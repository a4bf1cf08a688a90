//! A shard as a level of one machine's search, on which its phases run as they are.

use kcut_core::{Adjacency, Node};

use super::graph::Shard;
use crate::model::{Home, LevelGraph, Nets, Size};

/// Several constraints are scaled to about the same total, to within one part in this many.
const EVENNESS: Size = 16;

/// The first nodes of a shard: its own, or its ghosts too.
pub(super) struct Window {
    pub(super) graph: LevelGraph,
    /// What each constraint's sizes have been multiplied by. The graph has them as resources, unless there
    /// is just one, and none of its sizes is 0.
    pub(super) size_factors: Vec<Size>,
    /// What the weights have been multiplied by.
    weight_factor: f64,
}

impl Window {
    pub(super) fn of_own_nodes(shard: &Shard<'_>) -> Self {
        Self::new(shard, shard.sizes.clone(), 0.0)
    }

    /// The weights leave room for [homes](Self::give_homes) that are worth so much in all.
    pub(super) fn with_ghosts(shard: &Shard<'_>, home_weight: f64) -> Self {
        Self::new(shard, shard.sizes.iter().map(|it| shard.with_ghosts(it)).collect(), home_weight)
    }

    fn new(shard: &Shard<'_>, mut sizes: Vec<Vec<Size>>, home_weight: f64) -> Self {
        let (nodes, totals) = (sizes[0].len(), shard.totals());
        let (edges, weight_factor) = scaled_edges(shard, nodes, home_weight);
        let level = |overall| LevelGraph::new(edges, Nets::default(), overall, Vec::new());
        if sizes.len() == 1 && !sizes[0].contains(&0) {
            return Self { graph: level(sizes.remove(0)), size_factors: vec![1], weight_factor };
        }

        let even_total = EVENNESS * totals.iter().copied().fold(1, Size::max);
        let size_factors = Vec::from_iter(totals.iter().map(|&total| even_total / total.max(1)));
        for (sizes, factor) in sizes.iter_mut().zip(&size_factors) {
            sizes.iter_mut().for_each(|size| *size *= factor);
        }
        let overall = |node: usize| sizes.iter().map(|it| it[node]).sum::<Size>().max(1);
        let mut graph = level((0..nodes).map(overall).collect());
        graph.resources = sizes;
        Self { graph, size_factors, weight_factor }
    }

    /// The nodes' scaled sizes in each constraint.
    pub(super) fn sizes(&self) -> &[Vec<Size>] {
        match self.graph.resources.is_empty() {
            true => std::slice::from_ref(&self.graph.sizes),
            false => &self.graph.resources,
        }
    }

    /// Takes a part and its worth for each own node.
    pub(super) fn give_homes(&mut self, homes: impl Iterator<Item = (Option<u32>, f64)>) {
        let scaled = |(part, worth)| Home::new(part, f64::ceil(worth * self.weight_factor) as u32);
        self.graph.homes = homes.map(scaled).collect();
        self.graph.homes.resize(self.graph.node_count(), None);
    }
}

/// The edges among so many `nodes`, and the factor that makes their weights fit a level. Homes may be far lighter than
/// any edge, so with those the weights use all the room that there is.
fn scaled_edges(shard: &Shard<'_>, nodes: usize, home_weight: f64) -> (Adjacency<u32>, f64) {
    let rows = &shard.rows;
    let edges = rows.all_arcs().filter(|&(tail, head, _)| tail < head && (head as usize) < nodes);
    let room = f64::from(LevelGraph::MAX_TOTAL_WEIGHT) - (rows.heads.len() + nodes) as f64;
    let largest_factor = room / (rows.total_weight() + home_weight);
    let factor = if home_weight > 0.0 { largest_factor } else { largest_factor.min(1.0) };
    let scaled = |weight: u64| ((weight as f64 * factor) as u32).max(1);
    let adjacency = match rows.weights.is_empty() {
        true => Adjacency::alike(nodes, edges.map(|(u, v, _)| [Node(u), Node(v)]), scaled(1)),
        false => Adjacency::new(nodes, edges.map(|(u, v, it)| (Node(u), Node(v), scaled(it)))),
    };
    (adjacency, factor)
}
