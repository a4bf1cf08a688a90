//! Many local flows into one sink that grows, all in one residual network.
//!
//! No one method suits every graph, so a flow escalates. A [search tree](SearchTree) settles
//! nearly all flows within a few hops. If the outlets are far, [push-relabel](PushRelabel) brings
//! them near at a fraction of the cost. If many rounds of that are not enough, the flow must
//! spread over many light edges, which [waves](Wave) do best. Each only draws outlets, so they
//! mix freely.

use std::ops::ControlFlow::{self, Break, Continue};

use kcut_core::Node;

use super::ball::Ball;
use super::search_tree::SearchTree;
use super::wave::Wave;
use super::{Count, Network, PushRelabel};

/// How often a flow turns to push-relabel when a short search is not enough.
const PUSH_RELABEL_ROUNDS: usize = 16;

/// A short search scans this many arcs, and this many more for each arc of the source.
const SHORT_SEARCH_ARCS: usize = 100;
const SHORT_SEARCH_PER_ARC: usize = 8;

/// A wave covers this many times the arcs of the search that stalled.
const WAVE_REACH: usize = 2;

/// Flows that scan more arcs are few, and their buffers would add much to the peak of memory.
pub(super) const LARGE_FLOW_ARCS: usize = 1 << 20;

/// A set of nodes, with the weight of the edges that leave it.
pub struct Cut<C> {
    pub weight: C,
    pub side: Vec<Node>,
}

#[derive(Debug, Default)]
pub struct GrowingSink<C> {
    network: Network<C>,
    outlet: Vec<C>,
    in_sink: Vec<bool>,
    tree: SearchTree<C>,
    push_relabel: PushRelabel,
    ball: Ball,
    wave: Wave,
}

impl<C: Count> GrowingSink<C> {
    /// Starts over with an empty sink in `network`, which carries no flow.
    pub fn load(&mut self, network: Network<C>) {
        self.network = network;
        self.empty();
    }

    /// Hands the network back, with whatever flows in it.
    pub(crate) fn unload(&mut self) -> Network<C> {
        std::mem::take(&mut self.network)
    }

    /// Starts over with an empty sink in the same network.
    pub fn clear(&mut self) {
        self.network.clear_flow();
        self.empty();
    }

    /// The same flow and sink, to go on with on another thread.
    pub fn fork(&self) -> Self {
        let (outlet, in_sink) = (self.outlet.clone(), self.in_sink.clone());
        Self { network: self.network.clone(), outlet, in_sink, ..Self::default() }
    }

    pub fn network(&self) -> &Network<C> {
        &self.network
    }

    /// Adds `node` to the sink: the arcs into it become outlets of its neighbours.
    pub fn absorb(&mut self, node: Node) {
        if !self.in_sink[node] {
            self.in_sink[node] = true;
            self.network.saturate_into(node, &mut self.outlet, |other| !self.in_sink[other]);
        }
    }

    /// Sends `demand` from `source` to the sink, or returns the smallest minimum cut that stops it.
    ///
    /// The result depends on the sink and the graph alone, not on earlier flows.
    pub fn flow(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        if self.in_sink[source] {
            return None;
        }
        let cut = self.escalate(source, demand);
        if self.tree.work.max(self.push_relabel.work) > LARGE_FLOW_ARCS {
            (self.tree, self.push_relabel, self.ball, self.wave) = Default::default();
        }
        cut
    }

    fn escalate(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        let short_search = SHORT_SEARCH_ARCS + SHORT_SEARCH_PER_ARC * self.network.fanout(source);
        let mut rounds_left = PUSH_RELABEL_ROUNDS;
        while rounds_left > 0 {
            if let Break(outcome) = self.search(source, demand, short_search) {
                return outcome;
            }
            // Once a round is as cheap as a search, the outlets are near enough for one.
            loop {
                let need = self.need(source, demand)?;
                let solver = &mut self.push_relabel;
                if !solver.draw_nearby(&mut self.network, &mut self.outlet, source, need) {
                    // Only a search tree can take a few outlets behind a hub without scanning all.
                    return self.spread(source, demand);
                }
                rounds_left -= 1;
                if rounds_left == 0 || solver.work < short_search {
                    break;
                }
            }
        }
        self.spread(source, demand)
    }

    /// Runs search trees until they have scanned `budget` arcs, or settled the flow.
    #[inline]
    fn search(
        &mut self,
        source: Node,
        demand: C,
        mut budget: usize,
    ) -> ControlFlow<Option<Cut<C>>> {
        while let Some(need) = self.need(source, demand) {
            if budget == 0 {
                return Continue(());
            }
            let gain = self.tree.draw(&mut self.network, &mut self.outlet, source, need, budget);
            if gain == C::ZERO && self.tree.work < budget {
                return Break(Some(self.cut_of_tree(source)));
            }
            budget = budget.saturating_sub(self.tree.work);
        }
        Break(None)
    }

    /// Settles the flow by search trees of any size, with a wave after each that gains little.
    fn spread(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        loop {
            let need = self.need(source, demand)?;
            let gain =
                self.tree.draw(&mut self.network, &mut self.outlet, source, need, usize::MAX);
            if gain == C::ZERO {
                return Some(self.cut_of_tree(source));
            }
            if gain < need.half() {
                self.send_wave(source, need - gain, WAVE_REACH * self.tree.work);
            }
        }
    }

    /// The cut that a search tree has shown, by running out of nodes before it met any outlet.
    fn cut_of_tree(&self, source: Node) -> Cut<C> {
        Cut { weight: self.outlet[source], side: self.tree.visited().collect() }
    }

    fn empty(&mut self) {
        self.outlet.clear();
        self.outlet.resize(self.network.node_count(), C::ZERO);
        self.in_sink.clear();
        self.in_sink.resize(self.network.node_count(), false);
        // The same calls then give the same flow, whatever these buffers were used for before.
        self.tree.hub_offset = 0;
    }

    #[inline]
    fn need(&self, source: Node, demand: C) -> Option<C> {
        (self.outlet[source] < demand).then(|| demand - self.outlet[source])
    }

    /// Sweeps a ball of `budget` arcs.
    fn send_wave(&mut self, source: Node, need: C, budget: usize) {
        self.ball.restart(&self.network, source, need);
        self.ball.grow(&self.network, budget, |arc| arc.residual);
        self.ball.close(|node| self.outlet[node] > C::ZERO && self.network.fanout(node) <= budget);
        self.wave.sweep(&self.ball, &mut self.network, &mut self.outlet, need);
    }
}
