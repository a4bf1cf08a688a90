//! Many local flows into one sink that grows, all in one residual network.
//!
//! No one method suits every graph, so a flow escalates. A [search tree](SearchTree) settles
//! nearly all flows within a few hops. If the outlets are far, [push-relabel](PushRelabel) brings
//! them near at a fraction of the cost. If many rounds of that are not enough, the flow must
//! spread over many light edges, which [waves](Wave) do best. Each only draws outlets, so they
//! mix freely.
//!
//! While the sink stands still, any number of threads can run flows into it, each in a [`Draft`].

mod draft;

use std::ops::ControlFlow::{self, Break, Continue};

use kcut_core::Node;

pub(crate) use self::draft::{Draft, DraftBuffers};
use super::ball::Ball;
use super::search_tree::SearchTree;
use super::wave::Wave;
use super::{Amounts, Count, Network, PushRelabel};

/// How often a flow turns to push-relabel when a short search is not enough.
const PUSH_RELABEL_ROUNDS: usize = 16;

/// A short search scans this many arcs, and this many more for each arc of the source.
const SHORT_SEARCH_ARCS: usize = 100;
const SHORT_SEARCH_PER_ARC: usize = 8;

/// A *remnant* is a need that is this many times smaller than the demand. Along a path whose weights
/// fall, each flow lacks one, and would walk the same long way to fetch it. So after one such walk, a
/// wave draws a stock of outlets close for the flows to come.
const REMNANT_SHARE: u128 = 16;

/// A wave covers this many times the arcs of the search that stalled.
const WAVE_REACH: usize = 2;

/// Once waves have scanned the network this often, push-relabel has a turn in the whole network, for
/// so many times as long. Then the two alternate, and each turn is longer than the last by that factor.
const SPREAD_SCANS: usize = 2;
const PATIENCE_GROWTH: usize = 4;

/// A node with so many arcs into the sink would bring the sink no nearer to its neighbours.
const SURROUNDING_ARCS: u128 = 4;

/// Flows that scan more arcs are few, and their buffers would add much to the peak of memory.
pub(super) const LARGE_FLOW_ARCS: usize = 1 << 20;

/// A set of nodes, with the weight of the edges that leave it.
pub struct Cut<C> {
    pub weight: C,
    pub side: Vec<Node>,
}

#[derive(Debug, Default)]
pub struct GrowingSink<C, A = Vec<C>> {
    network: Network<C, A>,
    /// A node in the sink has [`Count::MAX`], which no flow sees, since the arcs into it are full.
    outlet: A,
    methods: Methods<C>,
    is_draft: bool,
    /// The arcs that the last flow scanned, if it had to go far for a [remnant](REMNANT_SHARE).
    remnant_reach: usize,
    /// The arcs that have been scanned since [`take_work`](Self::take_work).
    work: usize,
}

#[derive(Debug, Default)]
struct Methods<C> {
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

    fn empty(&mut self) {
        self.outlet.clear();
        self.outlet.resize(self.network.node_count(), C::ZERO);
        // The same calls then give the same flow, whatever these buffers were used for before.
        (self.methods.tree.hub_offset, self.remnant_reach) = (0, 0);
    }
}

impl<C: Count, A: Amounts<C>> GrowingSink<C, A> {
    pub fn network(&self) -> &Network<C, A> {
        &self.network
    }

    /// Whether the outlet of `node` is worth [several](SURROUNDING_ARCS) of its arcs.
    #[inline]
    pub(crate) fn surrounds(&self, node: Node, degree: C) -> bool {
        let fanout = self.network.fanout(node) as u128;
        self.outlet.at(node).wide().saturating_mul(fanout) / SURROUNDING_ARCS >= degree.wide()
    }

    /// The number of arcs scanned since the last call.
    pub(crate) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Adds `node` to the sink: the arcs into it become outlets of its neighbours.
    pub fn absorb(&mut self, node: Node) {
        if self.outlet.at(node) < C::MAX {
            self.outlet.raise(node, C::MAX - self.outlet.at(node));
            self.network.saturate_into(node, &mut self.outlet);
            self.work += self.network.fanout(node);
        }
    }

    /// Sends `demand` from `source` to the sink, or returns the smallest minimum cut that stops it.
    ///
    /// The result depends on the sink and the graph alone, not on earlier flows.
    pub fn flow(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        let short_search = SHORT_SEARCH_ARCS + SHORT_SEARCH_PER_ARC * self.network.fanout(source);
        if let Break(outcome) = self.search(source, demand, short_search) {
            return outcome;
        }
        let is_remnant = self.need(source, demand)?.wide() < demand.wide() / REMNANT_SHARE;
        let (last_reach, work_before) = (std::mem::take(&mut self.remnant_reach), self.work);
        if is_remnant && last_reach > 0 {
            self.send_wave(source, demand, WAVE_REACH * last_reach);
        }
        let cut = self.escalate(source, demand, short_search);
        if is_remnant && last_reach == 0 && cut.is_none() {
            self.remnant_reach = self.work - work_before;
        }
        if self.methods.tree.work.max(self.methods.push_relabel.work) > LARGE_FLOW_ARCS {
            self.methods = Methods::default();
        }
        cut
    }

    /// Settles a flow for which a short search was not enough.
    fn escalate(&mut self, source: Node, demand: C, short_search: usize) -> Option<Cut<C>> {
        let mut rounds_left = PUSH_RELABEL_ROUNDS;
        while rounds_left > 0 {
            // Once a round is as cheap as a search, the outlets are near enough for one.
            loop {
                let need = self.need(source, demand)?;
                let solver = &mut self.methods.push_relabel;
                let has_drawn =
                    solver.draw_nearby(&mut self.network, &mut self.outlet, source, need);
                self.work += solver.work;
                if !has_drawn {
                    // Only a search tree can take a few outlets behind a hub without scanning all.
                    return self.spread(source, demand);
                }
                rounds_left -= 1;
                if rounds_left == 0 || solver.work < short_search {
                    break;
                }
            }
            if let Break(outcome) = self.search(source, demand, short_search) {
                return outcome;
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
            let gain = self.draw_by_tree(source, need, budget);
            if gain == need {
                return Break(None);
            }
            if gain == C::ZERO && self.methods.tree.work < budget {
                return Break(Some(self.cut_of_tree(source)));
            }
            budget = budget.saturating_sub(self.methods.tree.work);
        }
        Break(None)
    }

    /// Settles the flow by search trees of any size, with a wave after each that gains little, and
    /// push-relabel in the whole network if that [takes long](SPREAD_SCANS).
    fn spread(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        let (work_before, mut patience) = (self.work, SPREAD_SCANS * self.network.arc_count());
        loop {
            let need = self.need(source, demand)?;
            let gain = self.draw_by_tree(source, need, usize::MAX);
            if gain == C::ZERO {
                return Some(self.cut_of_tree(source));
            }
            if gain < need.half() {
                self.send_wave(source, need - gain, WAVE_REACH * self.methods.tree.work);
            }
            if gain < need && self.work - work_before > patience {
                patience *= PATIENCE_GROWTH;
                let Self { network, outlet, methods, work, .. } = self;
                *work += methods.push_relabel.draw_all(network, outlet, source, patience, |_| ());
            }
        }
    }

    #[inline]
    fn draw_by_tree(&mut self, source: Node, need: C, budget: usize) -> C {
        let tree = &mut self.methods.tree;
        let gain = tree.find_paths(&self.network, &mut self.outlet, source, need, budget);
        self.work += tree.work;
        if gain == need && budget < usize::MAX && self.is_draft {
            // To know that the demand can be met is enough, and the pushes would be costly to record.
            tree.drop_paths(&self.network, &mut self.outlet);
        } else {
            tree.settle(&mut self.network, &mut self.outlet);
        }
        gain
    }

    /// The cut that a search tree has shown, by running out of nodes before it met any outlet.
    fn cut_of_tree(&self, source: Node) -> Cut<C> {
        Cut { weight: self.outlet.at(source), side: self.methods.tree.visited().collect() }
    }

    #[inline]
    fn need(&self, source: Node, demand: C) -> Option<C> {
        (self.outlet.at(source) < demand).then(|| demand - self.outlet.at(source))
    }

    /// Sweeps a ball of `budget` arcs.
    fn send_wave(&mut self, source: Node, need: C, budget: usize) {
        let Self { network, outlet, methods: Methods { ball, wave, .. }, work, .. } = self;
        ball.restart(network, source, need);
        ball.grow(network, budget, |arc| arc.residual);
        ball.close(|node| outlet.at(node) > C::ZERO && network.fanout(node) <= budget);
        wave.sweep(ball, network, outlet, need);
        *work += ball.work;
    }
}
