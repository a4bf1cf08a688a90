//! One pass: minimum cuts that separate a pivot from the other members, and do not cross.
//!
//! Members take turns in falling order of a *bound* on their connectivity to the pivot, and send
//! that much to a sink. Whatever is in the sink is at least that well connected to the pivot, so
//! no lighter cut splits the sink, and a minimum cut from the sink is one from the pivot.
//!
//! A member whose surroundings show a lighter cut has its bound lowered, and waits for the sink to
//! grow. Where the flows would be long all the same, the pass makes a [`Change`] of plan.

mod candidates;
mod pivot;

use kcut_core::{Control, Error, Node, Stats, Work};

use super::clusters::Clusters;
use super::lookahead::{Flow, Foresight, Lookahead, Standstill};
use super::members::Members;
use super::partial_tree::PartialTree;
use super::pieces::Pieces;
use super::search_policy::SearchPolicy;
use super::turns::{self, Ties, Turn};
use super::waiting::{Status, Waiting};
use crate::flow::{Count, Cut, GrowingSink, LocalCutSearch, NearbyCut, Network};

/// A pass gives way to clusters if that removes one node in this many.
const CLUSTERED_SHARE: usize = 3;

/// A pivot is poor if a cut leaves it less than one node in this many.
const POOR_PIVOT_SHARE: usize = 4;

/// Progress is reported after each of a pass's first flows, which are the long ones, and then
/// after each run of this many.
const FLOWS_PER_REPORT: u64 = 256;

/// The buffers that passes reuse.
#[derive(Default)]
pub(super) struct Workspace<C> {
    sink: GrowingSink<C>,
    search: LocalCutSearch<C>,
}

pub(super) enum Outcome<C> {
    Tree(PartialTree<C>),
    /// The pass has given up, in favour of the network of these clusters.
    Clusters(Clusters),
}

/// Why the turns are broken off.
enum Change<C> {
    /// Most of the network lies on this member's side of its cut from the pivot. That would leave
    /// nearly all the work to the next pass.
    MovePivot(Node, Cut<C>),
    /// The cuts so far hold more nodes than the network has, so they overlap.
    ScatterTies,
    /// The candidates cover much of the network, which is better contracted.
    Contract(Clusters),
    /// A cut has more nodes than would be left if the pieces were contracted. A flow that ends in
    /// a cut around it would search them all again, so the pivot's supernode takes over.
    Divide,
}

/// Also returns the flows and their work. `network` must carry no flow, and is left with some.
pub(super) fn run<C: Count>(
    workspace: &mut Workspace<C>,
    network: &mut Network<C>,
    members: Members,
    ties: Ties,
    control: &Control<'_>,
) -> Result<(Outcome<C>, Stats), Error> {
    let mut pass = Pass::new(workspace, std::mem::take(network), members, ties, control);
    let mut turns = pass.turns();
    let clusters = loop {
        match pass.take_turns(&turns)? {
            None | Some(Change::Divide) => break None,
            Some(Change::Contract(clusters)) => break Some(clusters),
            Some(Change::MovePivot(node, cut)) => pass.improve_pivot(node, &cut),
            Some(Change::ScatterTies) => {
                pass.ties = Ties::Scattered;
                turns = pass.turns();
            }
        }
    };
    *network = pass.sink.unload();
    pass.stats.work += Work::in_series(pass.sink.take_work() + pass.search.take_work());
    let outcome = match clusters {
        Some(clusters) => Outcome::Clusters(clusters),
        None => Outcome::Tree(pass.pieces.into_tree()),
    };
    Ok((outcome, pass.stats))
}

struct Pass<'a, C> {
    sink: &'a mut GrowingSink<C>,
    /// How many pieces have joined the sink, the pivot among them.
    pieces_in_sink: usize,
    search: &'a mut LocalCutSearch<C>,
    policy: SearchPolicy,
    pieces: Pieces<C>,
    members: Members,
    degree: Vec<C>,
    /// The lightest known cut between each node and the pivot.
    bound: Vec<C>,
    waiting: Waiting<C>,
    /// The [cover](Waiting::cover) at which the candidates are next tried as clusters.
    cover_to_try: usize,
    ties: Ties,
    /// The sizes of all the cuts that flows and searches have found, added up.
    nodes_in_cuts: usize,
    /// The value of that sum at which the pass next [gallops](Self::gallop).
    nodes_at_next_gallop: usize,
    stats: Stats,
    control: &'a Control<'a>,
}

impl<'a, C: Count> Pass<'a, C> {
    fn new(
        Workspace { sink, search }: &'a mut Workspace<C>,
        network: Network<C>,
        members: Members,
        ties: Ties,
        control: &'a Control<'a>,
    ) -> Self {
        let degree: Vec<C> = network.nodes().map(|node| network.outflow_limit(node)).collect();
        sink.load(network);
        sink.absorb(members.pivot);
        Self {
            sink,
            pieces_in_sink: 1,
            search,
            policy: SearchPolicy::default(),
            pieces: Pieces::new(degree.len(), members),
            members,
            bound: degree.clone(),
            waiting: Waiting::default(),
            cover_to_try: degree.len() / CLUSTERED_SHARE,
            nodes_at_next_gallop: 2 * degree.len(),
            degree,
            ties,
            nodes_in_cuts: 0,
            stats: Stats::default(),
            control,
        }
    }

    fn node_count(&self) -> usize {
        self.degree.len()
    }

    fn turns(&self) -> Vec<Turn<C>> {
        turns::in_order(&self.degree[..self.members.count], self.ties)
    }

    fn take_turns(&mut self, turns: &[Turn<C>]) -> Result<Option<Change<C>>, Error> {
        let mut lookahead = Lookahead::new(self.sink.network().arc_count(), turns, self.ties);
        for (position, &turn) in turns.iter().enumerate() {
            if self.ties == Ties::Neighbouring && self.nodes_in_cuts > self.node_count() {
                return Ok(Some(Change::ScatterTies));
            }
            if let Some(change) = self.handle_cuts_down_to(turn.demand)? {
                return Ok(Some(change));
            }
            if self.nodes_in_cuts > self.nodes_at_next_gallop {
                let change = self.gallop(&turns[position..]);
                self.nodes_at_next_gallop = self.nodes_in_cuts + self.node_count();
                if change.is_some() {
                    return Ok(change);
                }
            }
            if !self.is_due(turn) {
                continue;
            }
            if lookahead.wants_batch(position) {
                self.run_ahead(&mut lookahead, turns, position);
            }
            if let Some(change) = self.take_turn(turn, lookahead.foresight(position))? {
                return Ok(Some(change));
            }
        }
        self.handle_cuts_down_to(C::ZERO)
    }

    /// Whether the member is open, and has no lighter cut than its demand, as far as is known.
    #[inline]
    fn is_due(&self, Turn { node, demand }: Turn<C>) -> bool {
        self.pieces.is_open(node) && self.bound[node] >= demand
    }

    fn run_ahead(&mut self, lookahead: &mut Lookahead<C>, turns: &[Turn<C>], position: usize) {
        let standstill = Standstill {
            sink: self.sink,
            pieces: self.pieces_in_sink,
            pivot: self.pieces.pivot,
            policy: self.policy,
            turns,
            is_due: &|turn| self.is_due(turn),
        };
        let work = lookahead.run_batch(&standstill, position);
        self.stats.work += work;
    }

    /// Tries members ever further ahead, as long as their cuts hold that of the next turn.
    ///
    /// Where the weights rise along a path, each cut holds the one before. In turn, each would be
    /// searched in full. A flow may come before its turn, since the sink is good for any lower demand.
    fn gallop(&mut self, coming: &[Turn<C>]) -> Option<Change<C>> {
        let strides = (0..).map_while(|power| coming.get(1 << power));
        for &turn in strides {
            if !self.is_due(turn) {
                continue;
            }
            self.stats.flows += 1;
            let Some(cut) = self.sink.flow(turn.node, turn.demand) else { break };
            let is_nested = cut.side.contains(&coming[0].node);
            if let Some(change) = self.accept(turn.node, cut) {
                return Some(change);
            } else if !is_nested {
                break;
            }
        }
        None
    }

    /// Proves that a member alone is a minimum cut, or finds a lighter one.
    #[inline]
    fn take_turn(
        &mut self,
        turn: Turn<C>,
        foresight: Foresight<C>,
    ) -> Result<Option<Change<C>>, Error> {
        // Any part of the sink will do for later flows. Adding a node whose flow another thread has
        // run takes a cache miss for each of its arcs.
        let is_needless = foresight.flow.is_some() && self.sink.surrounds(turn.node, turn.demand);
        match self.flow_unless_deferred(turn, foresight)? {
            Some(Flow::StoppedBy(cut)) => return Ok(self.accept(turn.node, cut)),
            Some(Flow::Met) => {
                self.pieces.claim_alone(turn.node, turn.demand);
                self.pieces_in_sink += 1;
                if !is_needless {
                    self.sink.absorb(turn.node);
                }
            }
            None => {}
        }
        Ok(None)
    }

    /// The member's flow, unless a search finds a lighter cut nearby, which becomes a candidate.
    #[inline]
    fn flow_unless_deferred(
        &mut self,
        Turn { node, demand }: Turn<C>,
        Foresight { searched, nearby, flow }: Foresight<C>,
    ) -> Result<Option<Flow<C>>, Error> {
        self.stats.flows += 1;
        if self.stats.flows < FLOWS_PER_REPORT || self.stats.flows.is_multiple_of(FLOWS_PER_REPORT)
        {
            self.control.report()?;
        }
        let budget = self.policy.budget(self.sink.network().arc_count(), self.pieces_in_sink);
        let nearby = if nearby.is_some() || budget <= searched {
            nearby.filter(|nearby| nearby.least_budget <= budget)
        } else {
            self.search.lighter_cut(self.sink.network(), self.pieces.pivot, node, demand, budget)
        };
        if let Some(NearbyCut { cut, .. }) = nearby {
            self.policy = SearchPolicy::default();
            self.nodes_in_cuts += cut.side.len();
            lower(&mut self.bound, cut.weight, &cut.side);
            self.waiting.push(node, cut, Status::Candidate);
            return Ok(None);
        }
        self.policy = self.policy.after_misses(1);
        let run_now = || self.sink.flow(node, demand).map_or(Flow::Met, Flow::StoppedBy);
        Ok(Some(flow.unwrap_or_else(run_now)))
    }

    /// Makes a piece of the minimum cut that has stopped a flow, unless it calls for a new pivot.
    fn accept(&mut self, leader: Node, cut: Cut<C>) -> Option<Change<C>> {
        let nodes = self.node_count();
        let may_change = !self.members.is_pivot_fixed && !self.members.are_few();
        self.nodes_in_cuts += cut.side.len();
        if may_change && (nodes - cut.side.len()) * POOR_PIVOT_SHARE < nodes {
            return Some(Change::MovePivot(leader, cut));
        }
        let size = cut.side.len();
        self.claim(leader, cut);
        (may_change && size > self.pieces.outermost_count()).then_some(Change::Divide)
    }

    fn claim(&mut self, leader: Node, mut cut: Cut<C>) {
        self.pieces.claim(leader, &mut cut);
        self.waiting.push(leader, cut, Status::Minimum);
    }
}

/// Lowers the bounds on one side of a cut to its weight.
fn lower<C: Count>(bound: &mut [C], weight: C, side: &[Node]) {
    side.iter().for_each(|&node| bound[node] = bound[node].min(weight));
}
