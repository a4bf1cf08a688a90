//! Listing all light cuts, with a flow to prune each dead end (after Vazirani and Yannakakis, 1992).

use std::cmp::Reverse;

use kcut_core::{ArcId, Edges, Node, scatter};

use super::trial_flow::{Mark, Role, TrialFlow};

/// Lists each side that avoids one node, the *root*, and has a boundary of at most some weight.
///
/// This is a depth-first walk that puts nodes inside or outside. The flow from inside to outside
/// bounds every cut below, and what the inside still reaches is a cut that meets that bound. So each
/// node first goes where that cut has it, which takes no flow and leads to no dead end. Only its other
/// place has to be tried by a flow.
///
/// A side grows by its neighbours until all of those are outside. Then it is listed, and any other node
/// may *seed* one more connected piece of it.
pub struct LightCuts {
    most: u128,
    /// No piece after the first adds less than this. `None` if a side must be connected.
    least_piece: Option<u128>,
    /// By falling degree, so that heavy nodes are outside while most seeds are tried.
    seeds: Vec<Node>,
    flow: TrialFlow,
    side: Vec<Node>,
    cursor: Cursor,
    choices: Vec<Choice>,
    /// While the flow may not be maximum: the place in the side from which on nodes can send more.
    first_sender: Option<usize>,
}

/// The arc of the side before which all heads are decided.
#[derive(Clone, Copy, Default)]
struct Cursor {
    /// A place in the side, and one among that node's arcs.
    node: usize,
    arc: usize,
}

/// A node that has been given a place, with the state to go back to for its other place.
#[derive(Clone, Copy)]
struct Choice {
    node: Node,
    has_other_place: bool,
    cursor: Cursor,
    flow: Mark,
}

impl LightCuts {
    /// The connected sides. The root is a node of greatest degree.
    pub fn connected(edges: &Edges, most: u128) -> Self {
        Self::new(edges, most, None, None)
    }

    /// The connected sides that hold the first node of a pair, and not the second.
    pub(super) fn connected_between(edges: &Edges, most: u128, pair: (Node, Node)) -> Self {
        Self::new(edges, most, None, Some(pair))
    }

    /// All sides, given a weight that no cut is under. With a `pair`, only those that hold its first
    /// node and not its second.
    pub fn all(edges: &Edges, most: u128, least: u128, pair: Option<(Node, Node)>) -> Self {
        Self::new(edges, most, Some(least), pair)
    }

    fn new(
        edges: &Edges,
        most: u128,
        least_piece: Option<u128>,
        pair: Option<(Node, Node)>,
    ) -> Self {
        let flow = TrialFlow::new(edges);
        let mut seeds: Vec<Node> = flow.network().nodes().collect();
        seeds.sort_by_cached_key(|&node| {
            (Reverse(flow.network().outflow_limit(node)), scatter(node.0))
        });
        let (side, cursor, choices) = Default::default();
        let mut walk =
            Self { most, least_piece, seeds, flow, side, cursor, choices, first_sender: None };
        match pair {
            Some((inside, root)) => {
                walk.place(inside, Role::Inside);
                walk.place(root, Role::Outside);
                walk.first_sender = Some(0);
            }
            None => {
                walk.place(walk.seeds[0], Role::Outside);
                walk.exclude_all_seeds();
            }
        }
        walk
    }

    /// Searches once for more flow, and says whether that completed a side. `None` after the last.
    pub fn advance(&mut self) -> Option<bool> {
        let first_sender = self.first_sender.take().or_else(|| self.backtrack())?;
        let (saturated, senders) = self.side.split_at(first_sender);
        if self.flow.augment(senders, self.most) {
            self.first_sender = (self.flow.sent() <= self.most).then_some(first_sender);
            return Some(false);
        } else if self.flow.sent() > self.most {
            return Some(false);
        }
        self.flow.extend_reach(saturated);
        self.complete_side();
        if self.least_piece.is_some_and(|least| self.flow.sent() + least <= self.most) {
            self.exclude_all_seeds();
        }
        Some(true)
    }

    /// The side that was just completed, and its boundary.
    pub fn side(&self) -> (&[Node], u128) {
        (&self.side, self.flow.sent())
    }

    pub(super) fn is_inside(&self, node: Node) -> bool {
        self.flow.role(node) == Role::Inside
    }

    /// From now on, passes over the sides with a boundary above `most`.
    pub(super) fn lower_limit(&mut self, most: u128) {
        self.most = self.most.min(most);
    }

    /// The arcs scanned since the last call.
    pub fn take_steps(&mut self) -> usize {
        self.flow.take_steps()
    }

    /// Gives each neighbour of the growing side its place in the cut that the maximum flow shows.
    fn complete_side(&mut self) {
        let slack = self.most - self.flow.sent();
        while let Some(arc) = self.next_arc() {
            let network = self.flow.network();
            let (node, residual) = (network.head(arc), network.residual(arc));
            if self.flow.role(node) != Role::Undecided {
                continue;
            } else if self.flow.is_reached(node) {
                // Outside, it would take more flow: all that this arc has room for, and at least 1.
                self.choose(node, Role::Inside, residual.max(1) <= slack);
            } else {
                self.choose(node, Role::Outside, true);
            }
        }
    }

    fn next_arc(&mut self) -> Option<ArcId> {
        loop {
            let arcs = self.flow.network().arc_range(*self.side.get(self.cursor.node)?);
            if self.cursor.arc < arcs.len() {
                self.cursor.arc += 1;
                return Some(ArcId((arcs.start + self.cursor.arc - 1) as u32));
            }
            self.cursor = Cursor { node: self.cursor.node + 1, arc: 0 };
        }
    }

    fn exclude_all_seeds(&mut self) {
        for place in 0..self.seeds.len() {
            if self.flow.role(self.seeds[place]) == Role::Undecided {
                self.choose(self.seeds[place], Role::Outside, true);
            }
        }
    }

    fn choose(&mut self, node: Node, role: Role, has_other_place: bool) {
        let (cursor, flow) = (self.cursor, self.flow.mark());
        self.choices.push(Choice { node, has_other_place, cursor, flow });
        self.place(node, role);
    }

    fn place(&mut self, node: Node, role: Role) {
        self.flow.set_role(node, role);
        if role == Role::Inside {
            self.side.push(node);
        }
    }

    /// Moves the latest node that has another place there, and forgets all later choices. Returns the
    /// first sender, or `None` if there is no such node.
    fn backtrack(&mut self) -> Option<usize> {
        loop {
            let Choice { node, has_other_place, cursor, flow } = self.choices.pop()?;
            let was_inside = self.flow.role(node) == Role::Inside;
            if was_inside {
                self.side.pop();
            }
            self.flow.set_role(node, Role::Undecided);
            if has_other_place {
                self.flow.undo_to(flow);
                self.cursor = cursor;
                self.choose(node, if was_inside { Role::Outside } else { Role::Inside }, false);
                // The flow was maximum, so of all the inside, a new node alone can send more.
                return Some(if was_inside { 0 } else { self.side.len() - 1 });
            }
        }
    }
}
