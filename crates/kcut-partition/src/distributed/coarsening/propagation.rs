//! Label propagation across ranks, with a limit on the clusters' sizes (Meyerhenke, Sanders and Schulz, 2017).
//!
//! A label is the id of the node that first had it, and that node's owner keeps the cluster's size. In each turn, some
//! nodes ask for the label that most of their weight leads to. The owners grant as much as fits, and the ghosts
//! then learn of the changes.

use hashbrown::{HashMap, HashSet};
use kcut_core::{Node, scatter};
use rand::RngExt;

use crate::Random;
use crate::distributed::graph::Shard;
use crate::distributed::window::Window;
use crate::model::{LevelGraph, Size};
use crate::multilevel::coarsening::{Vote, Votes};
use crate::plan::ShardPlan;

/// A pass has so many turns. With more, fewer neighbours choose at once and miss each other.
const TURNS: u32 = 8;

/// Stands for the favourite of a node that has no neighbour to join.
const NO_LABEL: u32 = u32::MAX;

/// Each own node's label.
pub(super) fn labels(shard: &Shard<'_>, plan: &ShardPlan, random: &mut Random) -> Vec<u32> {
    let graph = Window::with_ghosts(shard, 0.0).graph;
    let own_sizes = graph.sizes[..shard.own_count()].to_vec();
    let total = shard.ranks.sums(&[own_sizes.iter().sum()])[0];
    let (passes, largest) = plan.propagation(total, shard.node_count());
    let mut propagation = Propagation {
        shard,
        graph: &graph,
        blocks: shard.start.as_ref().map(|start| shard.with_ghosts(&start.parts)),
        labels: graph.nodes().map(|node| shard.numbering.id(node.0)).collect(),
        cluster_sizes: own_sizes,
        largest,
        full: HashSet::new(),
        votes: Votes::default(),
    };
    for _ in 0..passes {
        let salt: u32 = random.random();
        for turn in 0..TURNS {
            let nodes = Node::range(0..shard.own_count());
            propagation.take_turn(nodes.filter(|it| scatter(it.0 ^ salt) % TURNS == turn), salt);
        }
    }
    propagation.join_siblings();
    propagation.labels.truncate(shard.own_count());
    propagation.labels
}

struct Propagation<'a> {
    shard: &'a Shard<'a>,
    graph: &'a LevelGraph,
    /// A node takes labels only from the neighbours in its block.
    blocks: Option<Vec<u32>>,
    labels: Vec<u32>,
    /// For the labels that this rank owns.
    cluster_sizes: Vec<Size>,
    largest: Size,
    /// The labels that have been refused to a node of this rank.
    full: HashSet<u32>,
    votes: Votes,
}

impl Propagation<'_> {
    fn take_turn(&mut self, nodes: impl Iterator<Item = Node>, salt: u32) {
        let mut wishes = Vec::new();
        for node in nodes {
            self.count_votes(node);
            wishes.extend(self.better_label(node, salt).map(|label| (label, node)));
        }
        wishes.sort_unstable();

        let (mut departures, mut has_moved) = (Vec::new(), vec![false; self.shard.own_count()]);
        for (&(label, node), is_granted) in wishes.iter().zip(self.grant(&wishes)) {
            if is_granted == 1 {
                departures.push((std::mem::replace(&mut self.labels[node], label), node));
                has_moved[node] = true;
            } else {
                self.full.insert(label);
            }
        }
        self.release(&departures);

        let changed = |node: u32| has_moved[node as usize].then(|| self.labels[node as usize]);
        for [ghost, label] in self.shard.halo.fetch_changes(changed) {
            self.labels[self.shard.own_count() + ghost as usize] = label;
        }
    }

    #[inline]
    fn count_votes(&mut self, node: Node) {
        let arcs = self.graph.arcs(node);
        self.votes.begin(arcs.len());
        let is_alike = |head: Node| self.blocks.as_ref().is_none_or(|it| it[head] == it[node]);
        let votes = arcs.filter(|arc| is_alike(arc.head));
        self.votes
            .add(votes.map(|arc| Vote { label: Node(self.labels[arc.head]), weight: arc.weight }));
    }

    /// The label with the most votes among those that are not known to be full, unless the node has that already.
    /// Ties go by lot.
    #[inline]
    fn better_label(&self, node: Node, salt: u32) -> Option<u32> {
        let (own, lot, mut best) = (self.labels[node], scatter(salt ^ node.0), None);
        for Vote { label: Node(label), weight } in self.votes.iter() {
            let rank = Some((weight, scatter(label ^ lot), label));
            if rank > best && (label == own || !self.full.contains(&label)) {
                best = rank;
            }
        }
        best.map(|(_, _, label)| label).filter(|&label| label != own)
    }

    /// Asks the owners of the labels, which must be sorted. Gives 1 for each node that may join, and else 0.
    fn grant(&mut self, wishes: &[(u32, Node)]) -> Vec<u32> {
        let labels = Vec::from_iter(wishes.iter().map(|&(label, _)| label));
        let sizes = Vec::from_iter(wishes.iter().map(|&(_, node)| self.graph.sizes[node]));
        let lookup = self.shard.lookup(&labels);
        let decide = |(label, size): (usize, Size)| {
            let fits = self.cluster_sizes[label] + size <= self.largest;
            self.cluster_sizes[label] += if fits { size } else { 0 };
            u32::from(fits)
        };
        lookup.route.back(&Vec::from_iter(lookup.deliver(&sizes).map(decide)))
    }

    /// Tells the owners of the labels that these nodes have left them.
    fn release(&mut self, departures: &[(u32, Node)]) {
        let Shard { ranks, ownership, numbering, .. } = self.shard;
        let notice = |&(label, node): &(u32, Node)| {
            (ownership.owner(label), [Size::from(label), self.graph.sizes[node]])
        };
        for [label, size] in ranks.send(departures.iter().map(notice)) {
            self.cluster_sizes[label as usize - numbering.own.start as usize] -= size;
        }
    }

    /// Groups the lone nodes that are drawn to the same full cluster, as the leaves of a hub are, or to none.
    fn join_siblings(&mut self) {
        let mut open_clusters = HashMap::new();
        for node in Node::range(0..self.shard.own_count()) {
            let (label, size) = (self.labels[node], self.graph.sizes[node]);
            if label != self.shard.numbering.id(node.0) || self.cluster_sizes[node] != size {
                continue;
            }
            self.count_votes(node);
            let favourite = self.votes.iter().max_by_key(|vote| vote.weight);
            let block = self.blocks.as_ref().map(|blocks| blocks[node]);
            let kind = (favourite.map_or(NO_LABEL, |vote| vote.label.0), block);
            let (host, held) = open_clusters.entry(kind).or_insert((label, 0));
            if *held + size > self.largest {
                (*host, *held) = (label, 0);
            }
            *held += size;
            self.labels[node] = *host;
        }
    }
}
