//! One pass: minimum cuts that separate a pivot from the other members, and do not cross.
//!
//! Members take turns in falling order of a *bound* on their connectivity to the pivot, and send
//! that much to a sink. Whatever is in the sink is at least that well connected to the pivot, so
//! no lighter cut splits the sink, and a minimum cut from the sink is one from the pivot.
//!
//! A member whose surroundings show a lighter cut has its bound lowered, and waits for the sink to
//! grow. Where the flows would be long all the same, the pass makes a [`Change`] of plan.

use kcut_core::{Control, Error, Node, scatter};

use super::clusters::{Clusters, Growth};
use super::members::Members;
use super::parallel_flows::ParallelFlows;
use super::partial_tree::PartialTree;
use super::pieces::Pieces;
use super::search_policy::SearchPolicy;
use super::turns::{self, Ties, Turn};
use super::waiting::{Status, Waiting, WaitingCut};
use crate::flow::{Count, Cut, Network};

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
    sink: ParallelFlows<C>,
    policy: SearchPolicy<C>,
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

/// Also returns the number of flows. `network` must carry no flow, and is left with some.
pub(super) fn run<C: Count>(
    workspace: &mut Workspace<C>,
    network: &mut Network<C>,
    members: Members,
    ties: Ties,
    control: &Control<'_>,
) -> Result<(Outcome<C>, u64), Error> {
    let mut pass = Pass::new(workspace, std::mem::take(network), members, ties, control);
    let mut turns = pass.turns();
    let clusters = loop {
        match pass.take_turns(&turns)? {
            None | Some(Change::Divide) => break None,
            Some(Change::Contract(clusters)) => break Some(clusters),
            Some(Change::MovePivot(node, cut)) => pass.improve_pivot(node, &cut),
            Some(Change::ScatterTies) => {
                pass.ties = Ties::Scattered;
                pass.sink.forget_turns();
                turns = pass.turns();
            }
        }
    };
    *network = pass.sink.unload();
    let outcome = match clusters {
        Some(clusters) => Outcome::Clusters(clusters),
        None => Outcome::Tree(pass.pieces.into_tree()),
    };
    Ok((outcome, pass.flows))
}

struct Pass<'a, C> {
    sink: &'a mut ParallelFlows<C>,
    policy: &'a mut SearchPolicy<C>,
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
    flows: u64,
    control: &'a Control<'a>,
}

impl<'a, C: Count> Pass<'a, C> {
    fn new(
        Workspace { sink, policy }: &'a mut Workspace<C>,
        network: Network<C>,
        members: Members,
        ties: Ties,
        control: &'a Control<'a>,
    ) -> Self {
        let degree: Vec<C> = network.nodes().map(|node| network.outflow_limit(node)).collect();
        sink.load(network, members.pivot);
        policy.reset();
        Self {
            sink,
            policy,
            pieces: Pieces::new(degree.len(), members),
            members,
            bound: degree.clone(),
            waiting: Waiting::default(),
            cover_to_try: degree.len() / CLUSTERED_SHARE,
            degree,
            ties,
            nodes_in_cuts: 0,
            flows: 0,
            control,
        }
    }

    fn node_count(&self) -> usize {
        self.degree.len()
    }

    fn turns(&self) -> Vec<Turn<C>> {
        turns::in_order(self.sink.network(), &self.degree[..self.members.count], self.ties)
    }

    fn take_turns(&mut self, turns: &[Turn<C>]) -> Result<Option<Change<C>>, Error> {
        for (position, turn) in turns.iter().enumerate() {
            if self.ties == Ties::Neighbouring && self.nodes_in_cuts > self.node_count() {
                return Ok(Some(Change::ScatterTies));
            }
            if let Some(change) = self.handle_cuts_down_to(turn.demand)? {
                return Ok(Some(change));
            }
            if let Some(change) = self.take_turn(turns, position)? {
                return Ok(Some(change));
            }
        }
        self.handle_cuts_down_to(C::ZERO)
    }

    /// Proves that a member alone is a minimum cut, or finds a lighter one.
    #[inline]
    fn take_turn(
        &mut self,
        turns: &[Turn<C>],
        position: usize,
    ) -> Result<Option<Change<C>>, Error> {
        let Turn { node, demand } = turns[position];
        if !self.needs_flow(node, demand)? {
            return Ok(None);
        }
        let lighter = if self.policy.expects_flows() {
            let is_due = |&Turn { node, demand }: &Turn<C>| {
                self.pieces.is_open(node) && self.bound[node] == demand
            };
            self.sink.flow_in_turn(turns, position, is_due)
        } else {
            self.sink.flow(node, demand)
        };
        if let Some(cut) = lighter {
            return Ok(self.accept(node, cut));
        }
        self.pieces.claim_alone(node, demand);
        self.sink.absorb(&[node]);
        Ok(None)
    }

    #[inline]
    fn handle_cuts_down_to(&mut self, level: C) -> Result<Option<Change<C>>, Error> {
        while self.waiting.has_any_from(level) && self.pieces.open_count() > 0 {
            if let Some(clusters) = self.candidates_as_clusters() {
                return Ok(Some(Change::Contract(clusters)));
            }
            let Some(WaitingCut { weight, status, side, .. }) = self.waiting.pop() else { break };
            match status {
                Status::Minimum => self.sink.absorb(&side),
                Status::Candidate => {
                    if let Some(change) = self.try_candidate(Cut { weight, side })? {
                        return Ok(Some(change));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Proves that a cut is minimum for one of its members, or finds lighter cuts for them all.
    fn try_candidate(&mut self, mut candidate: Cut<C>) -> Result<Option<Change<C>>, Error> {
        for place in 0..candidate.side.len() {
            let node = candidate.side[place];
            if !self.needs_flow(node, candidate.weight)? {
                continue;
            }
            let Some(cut) = self.sink.flow(node, candidate.weight) else {
                self.pieces.claim(node, &mut candidate);
                self.sink.absorb(&candidate.side);
                break;
            };
            if let Some(change) = self.accept(node, cut) {
                return Ok(Some(change));
            }
        }
        Ok(None)
    }

    /// Whether `node` is an open member with no lighter cut than `demand`, known or nearby.
    /// One that turns up nearby becomes a candidate.
    #[inline]
    fn needs_flow(&mut self, node: Node, demand: C) -> Result<bool, Error> {
        if !self.pieces.is_open(node) || self.bound[node] < demand {
            return Ok(false);
        }
        self.flows += 1;
        if self.flows < FLOWS_PER_REPORT || self.flows.is_multiple_of(FLOWS_PER_REPORT) {
            self.control.report()?;
        }
        let Some(lighter) = self.policy.lighter_cut(self.sink, node, demand) else {
            return Ok(true);
        };
        self.nodes_in_cuts += lighter.side.len();
        lower(&mut self.bound, lighter.weight, &lighter.side);
        self.waiting.push(node, lighter, Status::Candidate);
        Ok(false)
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

    /// The waiting candidates as clusters, if contracting them would remove enough nodes.
    ///
    /// Each is a minimum cut between its leader and the outside of a ball, and so a cluster.
    fn candidates_as_clusters(&mut self) -> Option<Clusters> {
        if self.members.are_few() || self.waiting.cover() < self.cover_to_try {
            return None;
        }
        let nodes = self.node_count();
        let mut growth = Growth::new(nodes, Members { pivot: self.pieces.pivot, ..self.members });
        for &WaitingCut { leader, ref side, .. } in self.waiting.candidates() {
            if growth.leader(leader) == leader {
                growth.join(leader, side);
            }
        }
        // Candidates may overlap, or be too large. Then the next try waits for many more.
        self.cover_to_try = 2 * self.waiting.cover();
        (nodes - growth.count() >= nodes / CLUSTERED_SHARE).then(|| growth.finish())
    }

    /// Moves the pivot to `node`, and then further toward the middle of the tree.
    ///
    /// One step could be a short one, and each costs a flow through the whole network. On a long
    /// path, each random member that wins halves the distance.
    fn improve_pivot(&mut self, node: Node, cut: &Cut<C>) {
        self.move_pivot(node, cut);
        while let Some(member) = self.random_open_member() {
            // This flow is out of turn, which a sink of the pivot alone allows.
            self.flows += 1;
            let alone = || Cut { weight: self.degree[member], side: vec![member] };
            let cut = self.sink.flow(member, self.degree[member]).unwrap_or_else(alone);
            if 2 * cut.side.len() <= self.node_count() {
                return self.claim(member, cut);
            }
            self.move_pivot(member, &cut);
        }
    }

    fn random_open_member(&self) -> Option<Node> {
        let open = self.pieces.open_count();
        let draw = scatter(open as u32 ^ self.pieces.pivot.0) as usize;
        let members = Node::range(0..self.members.count);
        members.filter(|&node| self.pieces.is_open(node)).nth(draw.checked_rem(open)?)
    }

    /// Starts again around a new pivot, keeping all that is still true of it.
    fn move_pivot(&mut self, pivot: Node, cut: &Cut<C>) {
        let old = self.pieces.pivot;
        let behind = self.pieces.move_pivot(pivot, cut);
        self.claim(old, behind);
        self.sink.restart(pivot);
        self.policy.reset();

        self.waiting.retain(|waiting| match waiting.status {
            Status::Minimum => self.pieces.is_outermost(waiting.leader),
            Status::Candidate => !waiting.side.contains(&pivot),
        });
        self.bound.clone_from(&self.degree);
        for candidate in self.waiting.candidates() {
            lower(&mut self.bound, candidate.weight, &candidate.side);
        }
    }
}

/// Lowers the bounds on one side of a cut to its weight.
fn lower<C: Count>(bound: &mut [C], weight: C, side: &[Node]) {
    side.iter().for_each(|&node| bound[node] = bound[node].min(weight));
}
