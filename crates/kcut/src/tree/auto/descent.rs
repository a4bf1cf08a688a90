//! A pass that moves to a network of [`Clusters`] whenever that is much smaller.

use super::clusters::{Clusters, FEWEST_NODES};
use super::dominant;
use super::members::Members;
use super::pass::{self, Outcome, Workspace};
use super::pieces::Pieces;
use crate::Error;
use crate::collections::{Node, scatter};
use crate::control::Control;
use crate::flow::{Count, Network};

/// A larger network waits for the descent as a list of edges, which takes half the memory.
const PARKED_ARCS: usize = 1 << 21;

/// What comes of one network: its pieces, or a smaller network to go on with.
enum Step<C> {
    Done(Pieces<C>),
    Down { clusters: Clusters, coarse: Network<C>, pivot: Node },
}

pub(super) struct Descent<'a, C> {
    pub(super) workspace: &'a mut Workspace<C>,
    pub(super) control: &'a Control<'a>,
    pub(super) flows: u64,
}

impl<C: Count> Descent<'_, C> {
    /// Cuts the first `count` nodes from a pivot, but for any that share a cluster with it.
    pub(super) fn run(
        &mut self,
        network: &mut Network<C>,
        count: usize,
    ) -> Result<Pieces<C>, Error> {
        let rank = |&node: &Node| (network.outflow_limit(node), !scatter(node.0));
        let pivot = Node::range(0..count).max_by_key(rank).unwrap_or_default();
        self.cut_members(network, Members { count, sizes: None, pivot, is_pivot_fixed: false })
    }

    pub(super) fn cut_members(
        &mut self,
        network: &mut Network<C>,
        members: Members<'_>,
    ) -> Result<Pieces<C>, Error> {
        let step = self.step(network, members)?;
        if matches!(step, Step::Done(_)) || network.arc_count() < PARKED_ARCS {
            return self.finish(step, members);
        }
        let (nodes, edges) = (network.node_count(), std::mem::take(network).into_edges());
        let pieces = self.finish(step, members)?;
        *self.workspace = Workspace::default();
        *network = Network::new(nodes, edges.iter().copied());
        Ok(pieces)
    }

    fn step(&mut self, network: &mut Network<C>, members: Members<'_>) -> Result<Step<C>, Error> {
        if network.node_count() >= FEWEST_NODES
            && let Some((clusters, coarse)) = dominant::contract(network, members)
        {
            return Ok(Step::Down { clusters, coarse, pivot: members.pivot });
        }
        let (outcome, flows) = pass::run(self.workspace, network, members, self.control)?;
        self.flows += flows;
        Ok(match outcome {
            Outcome::Pieces(pieces) => Step::Done(pieces),
            Outcome::Clusters(clusters, pivot) => {
                Step::Down { coarse: network.contract(&clusters.of), clusters, pivot }
            }
        })
    }

    /// Each step down removes a fixed share of the nodes, so the recursion's depth is logarithmic.
    fn finish(&mut self, step: Step<C>, members: Members<'_>) -> Result<Pieces<C>, Error> {
        match step {
            Step::Done(pieces) => Ok(pieces),
            Step::Down { clusters, mut coarse, pivot } => {
                let members = Members { pivot, ..members };
                let next = self.step(&mut coarse, clusters.members(members))?;
                drop(coarse);
                Ok(clusters.lift(self.finish(next, clusters.members(members))?, members))
            }
        }
    }
}
