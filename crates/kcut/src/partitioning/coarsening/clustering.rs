//! Clustering nodes, so that they can be contracted.
//!
//! Each node that is still alone joins the neighbouring cluster that draws it most for its volume.
//! Nodes take turns in a few random groups. All nodes of a group choose at once, on any number of
//! threads, and then join in order.

use rand::RngExt;

use crate::collections::{Assignment, Buckets, Node, Tallies, Tally, scatter};
use crate::partitioning::Random;
use crate::partitioning::capacity::Size;
use crate::partitioning::level::LevelGraph;

/// More groups see more of each other's choices, and fewer use the cache better.
const GROUPS: usize = 8;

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
    pub(super) must_be_connected: bool,
}

pub(super) fn cluster(graph: &LevelGraph, rules: Rules<'_>, random: &mut Random) -> Assignment {
    let salt: u32 = random.random();
    let group_of = |node: Node| scatter(node.0 ^ salt) as usize % GROUPS;
    let groups = Buckets::new(GROUPS, graph.nodes().map(|node| (group_of(node), node)));
    let mut tallies = Tallies::new(graph.node_count(), graph.work() / GROUPS);
    let mut clustering = Clustering::new(graph, rules, salt);
    for group in groups.iter() {
        if clustering.count <= rules.fewest {
            break;
        }
        let choices = tallies.share_out(group.len(), |tally, stretch| {
            let alone = group[stretch].iter().filter(|&&node| clustering.is_alone(node));
            Vec::from_iter(
                alone.filter_map(|&node| Some([node, clustering.best_cluster(node, tally)?])),
            )
        });
        for [node, host] in choices.into_iter().flatten() {
            clustering.try_join(node, host);
        }
    }
    let has_lost_a_third = 3 * clustering.count <= 2 * graph.node_count();
    if !has_lost_a_third && !rules.must_be_connected {
        clustering.join_siblings();
    }
    Assignment::by_key(clustering.leaders.iter().map(|leader| leader.0))
}

struct Clustering<'a> {
    graph: &'a LevelGraph,
    rules: Rules<'a>,
    salt: u32,
    /// A cluster goes by its first node, which never leaves it.
    leaders: Vec<Node>,
    clusters: Vec<Cluster>,
    count: usize,
}

#[derive(Clone, Copy)]
struct Cluster {
    size: Size,
    /// The sum of the members' degrees.
    volume: f32,
    /// False once the node has joined a cluster, or been joined.
    is_alone: bool,
}

impl<'a> Clustering<'a> {
    fn new(graph: &'a LevelGraph, rules: Rules<'a>, salt: u32) -> Self {
        let alone = |node: Node| Cluster {
            size: graph.sizes[node],
            volume: graph.degrees[node] as f32,
            is_alone: true,
        };
        let (leaders, clusters) = (graph.nodes().collect(), graph.nodes().map(alone).collect());
        Self { graph, rules, salt, leaders, clusters, count: graph.node_count() }
    }

    fn is_alone(&self, node: Node) -> bool {
        self.clusters[node].is_alone
    }

    #[inline(always)]
    fn may_join(&self, node: Node, leader: Node) -> bool {
        self.graph.sizes[node] + self.clusters[leader].size <= self.rules.largest
            && self.rules.blocks.is_none_or(|blocks| blocks[node] == blocks[leader])
            && self.graph.fixed_part(node) == self.graph.fixed_part(leader)
            && (self.graph.has_only_edges() || self.suits_homes_and_nets(node, leader))
    }

    /// A cluster has one home. And a net does not make it connected.
    #[inline(never)]
    fn suits_homes_and_nets(&self, node: Node, leader: Node) -> bool {
        let home = |node: Node| self.graph.home(node).map(|home| home.part);
        let has_edge = || self.graph.arcs(node).iter().any(|arc| self.leaders[arc.head] == leader);
        home(node) == home(leader) && (!self.rules.must_be_connected || has_edge())
    }

    #[inline]
    fn best_cluster(&self, node: Node, tally: &mut Tally<u32>) -> Option<Node> {
        self.graph.neighbours(node).for_each(|arc| tally.add(self.leaders[arc.head].0, arc.weight));
        let (mut best, mut best_key, mut best_weight, mut heaviest) = (None, 0, 0, 0);
        for (leader, weight) in tally.drain() {
            // Weight counts most, but a hub's volume keeps it from drawing in all its neighbours.
            let rating = (weight as f32).powi(3) / self.clusters[leader as usize].volume;
            let tie_break = scatter(leader ^ node.0 ^ self.salt);
            // Positive floats are ordered as their bits are, so one integer compares both.
            let key = u64::from(rating.to_bits()) << 32 | u64::from(tie_break);
            heaviest = heaviest.max(weight);
            if key > best_key && self.may_join(node, Node(leader)) {
                (best, best_key, best_weight) = (Some(Node(leader)), key, weight);
            }
        }
        best.filter(|_| best_weight as f32 >= WEAKEST_PULL * heaviest as f32)
    }

    fn try_join(&mut self, node: Node, host: Node) -> bool {
        let leader = self.leaders[host];
        let is_allowed =
            self.is_alone(node) && self.count > self.rules.fewest && self.may_join(node, leader);
        if is_allowed {
            let Cluster { size, volume, .. } = self.clusters[node];
            self.clusters[leader].size += size;
            self.clusters[leader].volume += volume;
            (self.clusters[node].is_alone, self.clusters[leader].is_alone) = (false, false);
            self.leaders[node] = leader;
            self.count -= 1;
        }
        is_allowed
    }

    /// Pairs the lone nodes whose heaviest edges lead to the same full cluster, as the leaves of a
    /// hub do, and those with no edges at all.
    fn join_siblings(&mut self) {
        let no_neighbour = self.graph.node_count();
        let mut waiting = vec![Node::NONE; no_neighbour + 1];
        for node in self.graph.nodes() {
            if !self.is_alone(node) {
                continue;
            }
            let heaviest = self.graph.neighbours(node).max_by_key(|arc| arc.weight);
            let slot =
                &mut waiting[heaviest.map_or(no_neighbour, |arc| self.leaders[arc.head].index())];
            let is_paired = *slot != Node::NONE && self.try_join(node, *slot);
            *slot = if is_paired { Node::NONE } else { node };
        }
    }
}
