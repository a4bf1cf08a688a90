//! One pass: disjoint minimum cuts that separate a pivot from every other member.
//!
//! Members take turns in falling order of a *bound* on their connectivity to the pivot, and send
//! that much to a sink. Whatever is in the sink is at least that well connected to the pivot, so
//! no lighter cut splits the sink, and a minimum cut from the sink is one from the pivot.
//!
//! Three things keep the flows short. A member whose surroundings show a lighter cut has its bound
//! lowered, and waits for the sink to grow. A pivot that turns out to lie on the small side of a
//! cut gives way to a better one. And once those lighter cuts cover much of the network, the pass
//! starts over with each of them contracted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::slice::ParallelSliceMut;

use super::clusters::{Clusters, FEWEST_NODES, Growth};
use super::members::Members;
use super::parallel_flows::{ParallelFlows, Turn};
use super::pieces::Pieces;
use super::search_policy::SearchPolicy;
use crate::Error;
use crate::collections::{Node, scatter};
use crate::control::Control;
use crate::flow::{Count, Cut, Network};

/// With so few nodes to cut, another pass costs less than a better pivot.
const FEW_MEMBERS: usize = 8;

/// A pass starts over on clusters if that removes one node in this many.
const CLUSTERED_SHARE: usize = 3;

/// Every so many moves of the pivot also try random members, in case branch points make no headway.
const MOVES_PER_RANDOM_SEARCH: u32 = 4;

/// Progress is reported after each of a pass's first flows, which are the long ones, and then
/// after each run of this many.
const FLOWS_PER_REPORT: u64 = 256;

/// Fewer turns are sorted on one thread.
const PARALLEL_TURNS: usize = 1 << 14;

/// The buffers that passes reuse.
#[derive(Default)]
pub(super) struct Workspace<C> {
    sink: ParallelFlows<C>,
    policy: SearchPolicy<C>,
}

pub(super) enum Outcome<C> {
    /// Every member but the pivot is in a piece.
    Pieces(Pieces<C>),
    /// The pass has given up, to start over on these clusters with this pivot.
    Clusters(Clusters, Node),
}

/// `network` must carry no flow, and is left with some.
pub(super) fn run<C: Count>(
    workspace: &mut Workspace<C>,
    network: &mut Network<C>,
    members: Members<'_>,
    control: &Control<'_>,
) -> Result<(Outcome<C>, u64), Error> {
    let degree: Vec<C> = network.nodes().map(|node| network.outflow_limit(node)).collect();
    let mut turns: Vec<_> =
        Node::range(0..members.count).map(|node| Turn { node, demand: degree[node] }).collect();
    let order = |turn: &Turn<C>| (Reverse(turn.demand), scatter(turn.node.0));
    if turns.len() >= PARALLEL_TURNS && rayon::current_num_threads() > 1 {
        turns.par_sort_unstable_by_key(order);
    } else {
        turns.sort_unstable_by_key(order);
    }

    let Workspace { sink, policy } = workspace;
    let (pivot, nodes) = (members.pivot, network.node_count());
    let cover_to_try = (nodes >= FEWEST_NODES).then_some(nodes / CLUSTERED_SHARE);
    sink.load(std::mem::take(network));
    sink.absorb(pivot);
    policy.start(members.sizes.is_some());
    let mut pass = Pass {
        sink,
        policy,
        pieces: Pieces::new(degree.len(), members.count, pivot),
        members,
        total_size: members.sizes.map_or(degree.len(), |sizes| sizes.iter().sum::<u32>() as usize),
        turns: &turns,
        bound: degree.clone(),
        degree,
        waiting: BinaryHeap::new(),
        covered: 0,
        cover_to_try,
        flows: 0,
        control,
    };
    let mut moves = 0;
    let clusters = loop {
        match pass.take_turns()? {
            None => break None,
            Some(Restart::OnClusters(clusters)) => break Some(clusters),
            Some(Restart::AtBetterPivot(node, cut)) => {
                moves += 1;
                pass.improve_pivot(node, &cut, moves);
            }
        }
    };
    *network = pass.sink.unload();
    let outcome = match clusters {
        Some(clusters) => Outcome::Clusters(clusters, pass.pieces.pivot),
        None => Outcome::Pieces(pass.pieces),
    };
    Ok((outcome, pass.flows))
}

struct Pass<'a, C> {
    sink: &'a mut ParallelFlows<C>,
    policy: &'a mut SearchPolicy<C>,
    pieces: Pieces<C>,
    members: Members<'a>,
    total_size: usize,
    /// The members, by falling degree.
    turns: &'a [Turn<C>],
    degree: Vec<C>,
    /// The lightest known cut between each node and the pivot.
    bound: Vec<C>,
    waiting: BinaryHeap<WaitingCut<C>>,
    /// The nodes that follow a leader in the waiting candidates, each as often as it does, and how
    /// many make it worth trying those as clusters.
    covered: usize,
    cover_to_try: Option<usize>,
    flows: u64,
    control: &'a Control<'a>,
}

/// A cut that waits for the turns to come down to its weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct WaitingCut<C> {
    weight: C,
    status: Status,
    tie_break: u32,
    side: Vec<Node>,
}

/// At one weight the later of these comes first, so that the sink grows before it is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    /// A local search found the cut. It bounds its members, and has yet to be tried by a flow.
    Candidate,
    /// The cut is a piece, and will join the sink.
    Minimum,
}

/// Why the turns are broken off, to start again.
enum Restart<C> {
    /// Most of the graph lies on this member's side of its cut from the pivot.
    AtBetterPivot(Node, Cut<C>),
    OnClusters(Clusters),
}

impl<C: Count> Pass<'_, C> {
    fn take_turns(&mut self) -> Result<Option<Restart<C>>, Error> {
        for (index, turn) in self.turns.iter().enumerate() {
            if let Some(restart) = self.handle_cuts_down_to(turn.demand)? {
                return Ok(Some(restart));
            }
            if let Some(restart) = self.try_cut(turn.demand, &[turn.node], &self.turns[index..])? {
                return Ok(Some(restart));
            }
        }
        self.handle_cuts_down_to(C::ZERO)
    }

    fn handle_cuts_down_to(&mut self, level: C) -> Result<Option<Restart<C>>, Error> {
        while self.pieces.open_count() > 0
            && self.waiting.peek().is_some_and(|entry| entry.weight >= level)
        {
            if let Some(clusters) = self.candidates_as_clusters() {
                return Ok(Some(Restart::OnClusters(clusters)));
            }
            let Some(WaitingCut { weight, status, side, .. }) = self.waiting.pop() else { break };
            match status {
                Status::Minimum => side.into_iter().for_each(|node| self.sink.absorb(node)),
                Status::Candidate => {
                    self.covered -= side.len() - 1;
                    if let Some(restart) = self.try_cut(weight, &side, &[])? {
                        return Ok(Some(restart));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Proves a cut minimum for one of its members, or finds lighter cuts for them all.
    ///
    /// If the cut is a single member's turn, `queue` starts with that turn.
    fn try_cut(
        &mut self,
        weight: C,
        side: &[Node],
        queue: &[Turn<C>],
    ) -> Result<Option<Restart<C>>, Error> {
        for &node in side {
            if !self.pieces.is_open(node) || self.bound[node] < weight {
                continue;
            }
            self.count_flow()?;
            if let Some(lighter) = self.policy.lighter_cut(self.sink, node, weight) {
                self.lower_bounds(lighter.weight, &lighter.side);
                self.covered += lighter.side.len() - 1;
                self.schedule(node, lighter, Status::Candidate);
                continue;
            }
            let Some(cut) = self.flow_to_sink(node, weight, queue) else {
                // The whole weight arrived, so the cut is minimum.
                self.pieces.claim(node, weight, side, |moved| self.sink.absorb(moved));
                break;
            };
            self.policy.observe(&cut);
            if self.shows_poor_pivot(&cut) {
                return Ok(Some(Restart::AtBetterPivot(node, cut)));
            }
            self.claim(node, &cut);
        }
        Ok(None)
    }

    /// The waiting candidates as clusters, if contracting them would remove enough nodes.
    ///
    /// Each is a minimum cut between its first node and the outside of a ball, and so a cluster.
    fn candidates_as_clusters(&mut self) -> Option<Clusters> {
        if self.cover_to_try.is_none_or(|enough| self.covered < enough) {
            return None;
        }
        let nodes = self.degree.len();
        let mut growth = Growth::new(nodes, Members { pivot: self.pieces.pivot, ..self.members });
        for candidate in self.waiting.iter().filter(|entry| entry.status == Status::Candidate) {
            let leader = candidate.side[0];
            if growth.leader(leader) == leader {
                growth.join(leader, &candidate.side);
            }
        }
        // Candidates may overlap, or be too large. Then the next try waits for many more.
        self.cover_to_try = Some(2 * self.covered);
        (nodes - growth.count() >= nodes / CLUSTERED_SHARE).then(|| growth.finish())
    }

    /// Sends `demand` from `node`, or returns the lighter cut that stops it.
    fn flow_to_sink(&mut self, node: Node, demand: C, queue: &[Turn<C>]) -> Option<Cut<C>> {
        if queue.is_empty() || !self.policy.expects_flows() {
            return self.sink.flow(node, demand);
        }
        let is_due =
            |turn: &Turn<C>| self.pieces.is_open(turn.node) && self.bound[turn.node] == turn.demand;
        self.sink.flow_in_turn(queue, is_due)
    }

    /// Whether the cut takes over three quarters of the nodes from the pivot, and so would leave
    /// nearly all the work to the next pass.
    fn shows_poor_pivot(&self, cut: &Cut<C>) -> bool {
        let has_many = self.members.count > FEW_MEMBERS || self.members.sizes.is_some();
        let size = self.size(&cut.side);
        has_many && !self.members.is_pivot_fixed && size > 3 * (self.total_size - size)
    }

    fn size(&self, side: &[Node]) -> usize {
        side.iter().map(|&node| self.members.size(node) as usize).sum()
    }

    fn count_flow(&mut self) -> Result<(), Error> {
        self.flows += 1;
        if self.flows < FLOWS_PER_REPORT || self.flows.is_multiple_of(FLOWS_PER_REPORT) {
            self.control.report()
        } else {
            Ok(())
        }
    }

    fn lower_bounds(&mut self, weight: C, side: &[Node]) {
        side.iter().for_each(|&node| self.bound[node] = self.bound[node].min(weight));
    }

    fn claim(&mut self, leader: Node, cut: &Cut<C>) {
        let mut side = Vec::with_capacity(cut.side.len());
        self.pieces.claim(leader, cut.weight, &cut.side, |moved| side.push(moved));
        self.schedule(leader, Cut { weight: cut.weight, side }, Status::Minimum);
    }

    fn schedule(&mut self, node: Node, Cut { weight, side }: Cut<C>, status: Status) {
        self.waiting.push(WaitingCut { weight, status, tie_break: scatter(node.0), side });
    }

    /// Moves the pivot to `node`, and then further toward the middle of the tree.
    ///
    /// One step could be a short one, and each costs a flow through the whole graph. A flow's branch
    /// point finds the middle of a dense region. On a long path, random members halve the distance.
    fn improve_pivot(&mut self, node: Node, cut: &Cut<C>, moves: u32) {
        self.move_pivot(node, cut);
        let branch_point = self.policy.branch_point(self.sink.network(), node, self.degree[node]);
        if let Some(branch_point) =
            branch_point.filter(|&branch_point| self.pieces.is_open(branch_point))
        {
            self.try_as_pivot(branch_point);
        }
        if branch_point.is_none() || moves.is_multiple_of(MOVES_PER_RANDOM_SEARCH) {
            while self.random_open_member().is_some_and(|member| self.try_as_pivot(member)) {}
        }
    }

    fn random_open_member(&self) -> Option<Node> {
        let open = self.pieces.open_count();
        let draw = scatter(open as u32 ^ self.pieces.pivot.0) as usize;
        let choice = draw.checked_rem(open)?;
        self.turns
            .iter()
            .map(|turn| turn.node)
            .filter(|&node| self.pieces.is_open(node))
            .nth(choice)
    }

    /// Cuts `node` out of turn, which needs a sink of the pivot alone. True if it becomes the pivot.
    fn try_as_pivot(&mut self, node: Node) -> bool {
        self.flows += 1;
        let alone = || Cut { weight: self.degree[node], side: vec![node] };
        let cut = self.sink.flow(node, self.degree[node]).unwrap_or_else(alone);
        let wins = 2 * self.size(&cut.side) > self.total_size;
        if wins {
            self.move_pivot(node, &cut)
        } else {
            self.claim(node, &cut)
        }
        wins
    }

    /// Starts the turns again around a new pivot, keeping all that is still true of it.
    fn move_pivot(&mut self, pivot: Node, cut: &Cut<C>) {
        let old = self.pieces.pivot;
        let behind = self.pieces.move_pivot(pivot, cut);
        let mut waiting = std::mem::take(&mut self.waiting);
        self.claim(old, &behind);
        self.sink.clear();
        self.sink.absorb(pivot);
        self.policy.reset();

        waiting.retain(|entry| match entry.status {
            Status::Minimum => self.pieces.leader(entry.side[0]) != old,
            Status::Candidate => !entry.side.contains(&pivot),
        });
        self.bound.clone_from(&self.degree);
        self.covered = 0;
        for entry in waiting.iter().filter(|entry| entry.status == Status::Candidate) {
            self.lower_bounds(entry.weight, &entry.side);
            self.covered += entry.side.len() - 1;
        }
        self.waiting.append(&mut waiting);
    }
}
