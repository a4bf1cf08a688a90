//! Many local flows into one sink that grows, all in one residual network.
//!
//! No one method suits every graph, so a flow escalates. A [search tree](SearchTree) settles
//! nearly all flows within a few hops. If the outlets are far, [push-relabel](PushRelabel) brings
//! them near at a fraction of the cost. If search trees then gain little each, the flow must
//! spread over many light edges, which [waves](Wave) do best. Each only draws outlets, so they
//! mix freely, and a search tree always has the last word.

use super::ball::Ball;
use super::search_tree::SearchTree;
use super::wave::Wave;
use super::{Count, Network, PushRelabel};
use crate::collections::Node;

/// How often a flow turns to push-relabel when a short search is not enough.
const PUSH_RELABEL_ROUNDS: usize = 16;

/// A short search scans this many arcs, and this many more for each arc of the source.
const SHORT_SEARCH_ARCS: usize = 100;
const SHORT_SEARCH_PER_ARC: usize = 8;

/// Search trees have stalled when their gains shrink by less than this factor from one to the next.
const STALLED_DECAY: u128 = 4;

/// A wave covers this many times the arcs of the search that stalled.
const WAVE_REACH: usize = 2;

/// Waves between two search trees.
const WAVES: usize = 2;

/// Flows that scan more arcs are few, and their buffers would add much to the peak of memory.
pub(super) const LARGE_FLOW_ARCS: usize = 1 << 20;

/// A set of nodes, with the weight of the edges that leave it.
pub(crate) struct Cut<C> {
    pub(crate) weight: C,
    pub(crate) side: Vec<Node>,
}

#[derive(Debug, Default)]
pub(crate) struct GrowingSink<C> {
    network: Network<C>,
    outlet: Vec<C>,
    in_sink: Vec<bool>,
    /// The weight of the cut around the sink, which is the sum of all outlets.
    boundary: u128,
    tree: SearchTree<C>,
    push_relabel: PushRelabel,
    ball: Ball,
    wave: Wave,
    /// The arcs scanned by the last flow.
    work: usize,
}

impl<C: Count> GrowingSink<C> {
    /// Starts over with an empty sink in `network`, which carries no flow.
    pub(crate) fn load(&mut self, network: Network<C>) {
        self.network = network;
        self.empty();
    }

    /// Hands the network back, with whatever flows in it.
    pub(crate) fn unload(&mut self) -> Network<C> {
        std::mem::take(&mut self.network)
    }

    /// Starts over with an empty sink in the same network.
    pub(crate) fn clear(&mut self) {
        self.network.clear_flow();
        self.empty();
    }

    /// The same flow and sink, to go on with on another thread.
    pub(crate) fn fork(&self) -> Self {
        let (outlet, in_sink) = (self.outlet.clone(), self.in_sink.clone());
        Self {
            network: self.network.clone(),
            outlet,
            in_sink,
            boundary: self.boundary,
            ..Self::default()
        }
    }

    pub(crate) fn network(&self) -> &Network<C> {
        &self.network
    }

    pub(crate) fn boundary(&self) -> u128 {
        self.boundary
    }

    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// Adds `node` to the sink: the arcs into it become outlets of its neighbours.
    pub(crate) fn absorb(&mut self, node: Node) {
        if !self.in_sink[node] {
            self.in_sink[node] = true;
            let opened =
                self.network.saturate_into(node, &mut self.outlet, |other| !self.in_sink[other]);
            self.boundary = self.boundary + opened.wide() - self.outlet[node].wide();
        }
    }

    /// Sends `demand` from `source` to the sink, or returns the smallest minimum cut that stops it.
    ///
    /// The result depends on the sink and the graph alone, not on earlier flows.
    pub(crate) fn flow(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        let cut = self.escalate(source, demand);
        if self.work > LARGE_FLOW_ARCS {
            (self.tree, self.push_relabel, self.ball, self.wave) = Default::default();
        }
        cut
    }

    fn escalate(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        let short_search = SHORT_SEARCH_ARCS + SHORT_SEARCH_PER_ARC * self.network.fanout(source);
        let (mut rounds_left, mut previous_gain) = (PUSH_RELABEL_ROUNDS, u128::MAX);
        self.work = 0;
        while let Some(need) = self.need(source, demand) {
            let budget = if rounds_left > 0 { short_search } else { usize::MAX };
            let gain = self.tree.draw(&mut self.network, &mut self.outlet, source, need, budget);
            let work = self.tree.work;
            self.work += work;
            if work >= budget {
                rounds_left = self.push_relabel(source, demand, short_search, rounds_left);
            } else if gain == C::ZERO {
                let side = self.tree.visited().collect();
                return Some(Cut { weight: self.outlet[source], side });
            } else if work > short_search {
                let has_stalled =
                    gain < need.half() && STALLED_DECAY * gain.wide() >= previous_gain;
                if has_stalled {
                    self.send_waves(source, demand, WAVE_REACH * work);
                }
                previous_gain = gain.wide();
            }
        }
        None
    }

    fn empty(&mut self) {
        self.outlet.clear();
        self.outlet.resize(self.network.node_count(), C::ZERO);
        self.in_sink.clear();
        self.in_sink.resize(self.network.node_count(), false);
        self.boundary = 0;
        // The same calls then give the same flow, whatever these buffers were used for before.
        self.tree.hub_offset = 0;
    }

    #[inline]
    fn need(&self, source: Node, demand: C) -> Option<C> {
        (self.outlet[source] < demand).then(|| demand - self.outlet[source])
    }

    /// Runs at most `rounds` of push-relabel, until one takes less than `short_search` work.
    /// Returns how many more may be run.
    fn push_relabel(
        &mut self,
        source: Node,
        demand: C,
        short_search: usize,
        mut rounds: usize,
    ) -> usize {
        while rounds > 0
            && let Some(need) = self.need(source, demand)
        {
            let solver = &mut self.push_relabel;
            let has_found_outlets =
                solver.draw_nearby(&mut self.network, &mut self.outlet, source, need);
            rounds = if has_found_outlets { rounds - 1 } else { 0 };
            self.work += solver.work;
            if solver.work < short_search {
                break;
            }
        }
        rounds
    }

    /// Sweeps balls of `budget` arcs, for as long as that gains anything.
    fn send_waves(&mut self, source: Node, demand: C, budget: usize) {
        for _ in 0..WAVES {
            let Some(need) = self.need(source, demand) else { return };
            self.ball.restart(&self.network, source, need);
            self.ball.grow(&self.network, budget, |arc| arc.residual);
            self.ball
                .close(|node| self.outlet[node] > C::ZERO && self.network.fanout(node) <= budget);
            self.wave.sweep(&self.ball, &mut self.network, &mut self.outlet, need);
            self.work += self.ball.work;
            if self.need(source, demand) == Some(need) {
                return;
            }
        }
    }
}
