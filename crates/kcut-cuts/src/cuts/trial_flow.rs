//! A flow between two changing sets of nodes, which can be taken back to any earlier state.

use kcut_core::{ArcId, Edges, Node};

use crate::flow::Network;

/// What building the network costs, where scanning an arc costs 1.
const SETUP_STEPS_PER_ARC: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Undecided,
    Inside,
    Outside,
}

/// A state to [go back to](TrialFlow::undo_to).
#[derive(Clone, Copy)]
pub(super) struct Mark {
    sent: u128,
    pushes: usize,
}

/// A flow from inside to outside, by shortest augmenting paths.
pub(super) struct TrialFlow {
    network: Network<u128>,
    role: Vec<Role>,
    sent: u128,
    pushes: Vec<(ArcId, u128)>,
    /// The undecided nodes that the last search reached, in order, and the arc that led to each.
    reached: Vec<Node>,
    reached_by: Vec<Option<ArcId>>,
    /// The arcs to the outside that it found.
    exits: Vec<ArcId>,
    steps: usize,
}

impl TrialFlow {
    pub(super) fn new(edges: &Edges) -> Self {
        let network = Network::with_zeros(edges.node_count(), edges.iter());
        Self {
            role: vec![Role::Undecided; network.node_count()],
            sent: 0,
            pushes: Vec::new(),
            reached: Vec::new(),
            reached_by: vec![None; network.node_count()],
            exits: Vec::new(),
            steps: SETUP_STEPS_PER_ARC * network.arc_count(),
            network,
        }
    }

    pub(super) fn network(&self) -> &Network<u128> {
        &self.network
    }

    pub(super) fn role(&self, node: Node) -> Role {
        self.role[node]
    }

    pub(super) fn set_role(&mut self, node: Node, role: Role) {
        self.role[node] = role;
    }

    pub(super) fn sent(&self) -> u128 {
        self.sent
    }

    pub(super) fn is_reached(&self, node: Node) -> bool {
        self.reached_by[node].is_some()
    }

    /// The arcs scanned since the last call.
    pub(super) fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.steps)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { sent: self.sent, pushes: self.pushes.len() }
    }

    pub(super) fn undo_to(&mut self, mark: Mark) {
        for (arc, amount) in self.pushes.drain(mark.pushes..).rev() {
            self.network.push(self.network.twin(arc), amount);
        }
        self.sent = mark.sent;
    }

    /// Fills the shortest paths that one search from `senders` finds, until more than `most` is sent.
    /// False if there is none.
    pub(super) fn augment(&mut self, senders: &[Node], most: u128) -> bool {
        self.reached.drain(..).for_each(|node| self.reached_by[node] = None);
        self.exits.clear();
        self.extend_reach(senders);
        // Paths may share a long start, so filling them gets no more steps than a whole search.
        let last_step = self.steps + self.network.arc_count();
        for place in 0..self.exits.len() {
            self.fill_path(self.exits[place]);
            if self.sent > most || self.steps > last_step {
                break;
            }
        }
        !self.exits.is_empty()
    }

    /// Goes on with the last search from more nodes, up to the first distance at which it finds exits.
    pub(super) fn extend_reach(&mut self, sources: &[Node]) {
        let mut next = self.reached.len();
        sources.iter().rev().for_each(|&source| self.scan(source));
        while self.exits.is_empty() && next < self.reached.len() {
            let level = next..self.reached.len();
            next = level.end;
            level.for_each(|place| self.scan(self.reached[place]));
        }
    }

    fn scan(&mut self, tail: Node) {
        self.steps += 1 + self.network.fanout(tail);
        for arc in self.network.arcs(tail).filter(|arc| arc.residual > 0) {
            match self.role[arc.head] {
                Role::Outside => self.exits.push(arc.id),
                Role::Undecided if self.reached_by[arc.head].is_none() => {
                    self.reached_by[arc.head] = Some(arc.id);
                    self.reached.push(arc.head);
                }
                _ => {}
            }
        }
    }

    /// Sends what still fits along the path that the search took to `exit`.
    fn fill_path(&mut self, exit: ArcId) {
        let before = |&arc: &ArcId| self.reached_by[self.network.head(self.network.twin(arc))];
        let path = std::iter::successors(Some(exit), before);
        let amount = path.clone().map(|arc| self.network.residual(arc)).min().unwrap_or(0);
        self.steps += path.clone().count();
        if amount > 0 {
            let known = self.pushes.len();
            self.pushes.extend(path.map(|arc| (arc, amount)));
            self.pushes[known..].iter().for_each(|&(arc, _)| self.network.push(arc, amount));
            self.sent += amount;
        }
    }
}
