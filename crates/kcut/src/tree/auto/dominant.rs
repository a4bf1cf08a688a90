//! Passes that run on a graph whose dominant edges are contracted.
//!
//! An edge va is *dominant* if it has at least half of v's weight. Moving v to the side of a then
//! makes no cut heavier, so contracting v into a keeps a minimum cut for every pair without v. A pass
//! over what is left therefore finds true pieces. Each v lands in the piece of its a, and is cut from it
//! in a later, smaller pass. Only the pivot has no piece, so nothing may be contracted into it.

use super::pass::{self, Members, Pivot, Workspace};
use super::pieces::Pieces;
use crate::Error;
use crate::collections::{Assignment, DisjointSets, Node};
use crate::flow::{Capacity, Network};
use crate::progress::TreeProgress;

/// A smaller network has short flows as it is.
const FEWEST_NODES: usize = 40;

/// A round must remove one node in this many to pay for itself.
const ROUND_SHARE: usize = 8;

/// A cluster holds at most one node in this many, so that the pieces can be of similar size.
const CLUSTER_SHARE: usize = 8;

/// The pieces of a pass and its number of flows, unless too few edges are dominant.
pub(super) fn run_pass<C: Capacity>(
    workspace: &mut Workspace<C>,
    network: &Network<C>,
    members: usize,
    progress: &TreeProgress<'_>,
) -> Result<Option<(Pieces<C>, u64)>, Error> {
    let heaviest = Node::range(0..members).max_by_key(|&node| network.outflow_limit(node));
    let Some(mut pivot) = heaviest.filter(|_| network.node_count() >= FEWEST_NODES) else {
        return Ok(None);
    };
    let mut flows = 0;
    // If the first pass moves the pivot to a cluster, the second keeps it there, and alone.
    for rule in [Pivot::Starting, Pivot::Fixed] {
        let Some((clusters, coarse)) = Clusters::contract(network, members, pivot) else { break };
        let coarse_members = Members {
            count: clusters.leaders.partition_point(|leader| leader.index() < members),
            sizes: Some(&clusters.sizes),
            pivot: rule(clusters.of.node(pivot)),
        };
        let (mut pieces, more_flows) =
            pass::run(workspace, coarse, coarse_members, u128::MAX, progress)?;
        flows += more_flows;
        if clusters.sizes[pieces.pivot] == 1 {
            return Ok(Some((clusters.lift(&mut pieces, members), flows)));
        }
        pivot = clusters.leaders[pieces.pivot];
    }
    Ok(None)
}

/// The nodes that have been contracted into each node that is left, which is their *leader*.
struct Clusters {
    of: Assignment,
    /// In order, so that members still come first.
    leaders: Vec<Node>,
    sizes: Vec<u32>,
}

impl Clusters {
    /// Contracts in rounds, since each contraction may make more edges dominant.
    fn contract<C: Capacity>(
        network: &Network<C>,
        members: usize,
        pivot: Node,
    ) -> Option<(Self, Network<C>)> {
        let nodes = network.node_count();
        let mut clusters = Self {
            of: Assignment::singletons(nodes),
            leaders: network.nodes().collect(),
            sizes: vec![1; nodes],
        };
        let mut coarse: Option<Network<C>> = None;
        loop {
            let finer = coarse.as_ref().unwrap_or(network);
            let round = clusters.join_dominant(finer, members, pivot);
            let removed = finer.node_count() - round.leaders.len();
            if removed * ROUND_SHARE < finer.node_count() {
                return Some((clusters, coarse?));
            }
            coarse = Some(finer.contract(&round.of));
            clusters = Self { of: clusters.of.followed_by(&round.of), ..round };
        }
    }

    /// One round on the network of these clusters. An edge stays dominant while others are contracted.
    fn join_dominant<C: Capacity>(
        &self,
        network: &Network<C>,
        members: usize,
        pivot: Node,
    ) -> Self {
        let (mut sets, mut sizes) = (DisjointSets::new(network.node_count()), self.sizes.clone());
        let (pivot, largest) = (self.of.node(pivot), (self.of.of.len() / CLUSTER_SHARE) as u32);
        let is_member = |cluster: Node| self.leaders[cluster].index() < members;
        for node in network.nodes().filter(|&node| node != pivot) {
            let degree = network.outflow_limit(node);
            let Some(dominant) =
                network.arcs(node).find(|arc| arc.residual + arc.residual >= degree)
            else {
                continue;
            };
            let host = sets.find(dominant.head);
            // A member that went into a branch would never be cut from the pivot.
            let is_allowed = host != pivot && (is_member(host) || !is_member(node));
            if is_allowed && sizes[host] + sizes[node] <= largest && sets.join(node, host) {
                sizes[host] += sizes[node];
            }
        }
        let left: Vec<Node> = network.nodes().filter(|&node| sets.is_leader(node)).collect();
        let mut places = vec![0; network.node_count()];
        (0..).zip(&left).for_each(|(place, &node)| places[node] = place);
        Self {
            of: Assignment {
                of: network.nodes().map(|node| places[sets.find(node)]).collect(),
                count: left.len(),
            },
            leaders: left.iter().map(|&node| self.leaders[node]).collect(),
            sizes: left.iter().map(|&node| sizes[node]).collect(),
        }
    }

    /// The pieces of the clusters as pieces of the nodes.
    fn lift<C: Capacity>(&self, coarse: &mut Pieces<C>, members: usize) -> Pieces<C> {
        let mut pieces = Pieces::new(self.of.of.len(), members, self.leaders[coarse.pivot]);
        for node in Node::range(0..self.of.of.len()) {
            let leader = coarse.leader(self.of.node(node));
            if leader != coarse.pivot {
                pieces.claim(self.leaders[leader], coarse.weight(leader), &[node], drop);
            }
        }
        pieces
    }
}
