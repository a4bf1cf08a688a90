//! Clusters of nodes as they grow, and the rules that they keep to.
//!
//! Each node that is still alone joins the neighbouring cluster that draws it most for its volume.

use kcut_core::{Assignment, Node, Tally, scatter, threads};

use crate::model::{LevelGraph, Size};

/// A node joins no cluster that draws it with less than this share of its strongest pull. It rather
/// waits for the next level, where it may fit.
const WEAKEST_PULL: f32 = 0.7;

/// What limits the clusters.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub(super) largest: Size,
    /// Clustering stops at this many clusters.
    pub(super) fewest: usize,
    /// Nodes of different blocks stay apart.
    pub(super) blocks: Option<&'a [u32]>,
    /// Whether edges must connect each cluster.
    pub(super) connected: bool,
}

impl Rules<'_> {
    /// All members of a cluster lie in one block, are fixed alike, and have the same home.
    #[inline(always)]
    pub(super) fn are_alike(&self, graph: &LevelGraph, u: Node, v: Node) -> bool {
        let home = |node: Node| graph.home(node).map(|home| home.part);
        self.blocks.is_none_or(|blocks| blocks[u] == blocks[v])
            && graph.fixed_part(u) == graph.fixed_part(v)
            && graph.affinities.have_same_set(u, v)
            && (graph.homes.is_empty() || home(u) == home(v))
    }
}

pub(super) struct Clustering<'a> {
    pub(super) graph: &'a LevelGraph,
    rules: Rules<'a>,
    salt: u32,
    /// A cluster goes by its first node, which never leaves it.
    leaders: Vec<Node>,
    clusters: Vec<Cluster>,
    pub(super) count: usize,
}

#[derive(Clone, Copy)]
struct Cluster {
    size: Size,
    /// The sum of the members' degrees.
    volume: f32,
    /// False once the node has joined a cluster, or been joined.
    is_alone: bool,
}

/// How much a cluster draws a node, before that is divided by the cluster's volume. So weight counts
/// most, but a hub's volume keeps it from drawing in all its neighbours.
#[inline]
pub(super) fn attraction(weight: u32) -> f32 {
    (weight as f32).powi(3)
}

impl<'a> Clustering<'a> {
    pub(super) fn new(graph: &'a LevelGraph, rules: Rules<'a>, salt: u32) -> Self {
        let clusters = threads::collect(graph.node_count(), |node| Cluster {
            size: graph.sizes[node],
            volume: graph.degrees[node] as f32,
            is_alone: true,
        });
        let leaders = threads::collect(graph.node_count(), Node::new);
        Self { graph, rules, salt, leaders, clusters, count: graph.node_count() }
    }

    #[inline]
    pub(super) fn is_alone(&self, node: Node) -> bool {
        self.clusters[node].is_alone
    }

    #[inline]
    pub(super) fn joins_wanted(&self) -> usize {
        self.count.saturating_sub(self.rules.fewest)
    }

    #[inline]
    pub(super) fn leader(&self, node: Node) -> Node {
        self.leaders[node]
    }

    #[inline]
    pub(super) fn volume(&self, leader: Node) -> f32 {
        self.clusters[leader].volume
    }

    /// A random number for each key, which stays the same throughout this clustering.
    #[inline]
    pub(super) fn lot(&self, key: u32) -> u32 {
        scatter(key ^ self.salt)
    }

    #[inline(always)]
    fn rules_allow(&self, node: Node, leader: Node) -> bool {
        self.graph.sizes[node] + self.clusters[leader].size <= self.rules.largest
            && self.rules.are_alike(self.graph, node, leader)
            && (!self.rules.connected
                || self.graph.nets.is_empty()
                || self.has_edge_to(node, leader))
    }

    /// Where clusters must be connected, sharing a net is not enough.
    #[inline(never)]
    fn has_edge_to(&self, node: Node, leader: Node) -> bool {
        self.graph.arcs(node).any(|arc| self.leaders[arc.head] == leader)
    }

    #[inline]
    pub(super) fn best_cluster(&self, node: Node, tally: &mut Tally<u32>) -> Option<Node> {
        self.graph.for_each_neighbour(node, |arc| tally.add(self.leaders[arc.head].0, arc.weight));
        let (mut best, mut best_key, mut best_weight, mut heaviest) = (None, 0, 0, 0);
        for (leader, weight) in tally.drain() {
            let rating = attraction(weight) / self.volume(Node(leader));
            let tie_break = self.lot(leader ^ node.0);
            // Positive floats are ordered as their bits are, so one integer compares both.
            let key = u64::from(rating.to_bits()) << 32 | u64::from(tie_break);
            heaviest = heaviest.max(weight);
            if key > best_key && self.rules_allow(node, Node(leader)) {
                (best, best_key, best_weight) = (Some(Node(leader)), key, weight);
            }
        }
        best.filter(|_| best_weight as f32 >= WEAKEST_PULL * heaviest as f32)
    }

    #[inline(always)]
    pub(super) fn can_join(&self, node: Node, host: Node) -> bool {
        self.is_alone(node) && self.joins_wanted() > 0 && self.rules_allow(node, self.leaders[host])
    }

    #[inline(always)]
    pub(super) fn join(&mut self, node: Node, host: Node) {
        let (leader, Cluster { size, volume, .. }) = (self.leaders[host], self.clusters[node]);
        self.clusters[leader].size += size;
        self.clusters[leader].volume += volume;
        (self.clusters[node].is_alone, self.clusters[leader].is_alone) = (false, false);
        self.leaders[node] = leader;
        self.count -= 1;
    }

    /// Pairs the lone nodes whose heaviest edges lead to the same full cluster, as the leaves of a
    /// hub do, and those with no edges at all.
    pub(super) fn join_siblings(&mut self) {
        let no_neighbour = self.graph.node_count();
        let mut waiting = vec![Node::NONE; no_neighbour + 1];
        for node in self.graph.nodes() {
            if !self.is_alone(node) {
                continue;
            }
            let heaviest = self.graph.neighbours(node).max_by_key(|arc| arc.weight);
            let slot =
                &mut waiting[heaviest.map_or(no_neighbour, |arc| self.leaders[arc.head].index())];
            if *slot != Node::NONE && self.can_join(node, *slot) {
                self.join(node, std::mem::replace(slot, Node::NONE));
            } else {
                *slot = node;
            }
        }
    }

    /// The clusters, numbered in the order of their leaders.
    pub(super) fn finish(self) -> Assignment {
        drop(self.clusters);
        let mut count = 0;
        let number_if_leader = |(node, &leader): (Node, &Node)| {
            let number = count;
            count += u32::from(leader == node);
            number
        };
        let numbers = Vec::from_iter(self.graph.nodes().zip(&self.leaders).map(number_if_leader));
        let of = self.leaders.into_iter().map(|leader| numbers[leader]).collect();
        Assignment { of, count: self.count }
    }
}
