//! Listing all light cuts, with a flow to prune each dead end (after Vazirani and Yannakakis, 1992).

use std::cmp::Reverse;

use crate::collections::{ArcId, Node, scatter};
use crate::flow::Network;
use crate::graph::Edges;

/// What building the network costs, where scanning an arc costs 1.
const SETUP_STEPS_PER_ARC: usize = 4;

/// Finds each connected side that avoids the heaviest node, and has a boundary of at most `most`.
///
/// After each flow, `visit` gets the steps that it took, and the side and boundary if it found one.
pub(crate) fn for_each_light_cut<E>(
    edges: &Edges,
    most: u128,
    mut visit: impl FnMut(usize, Option<(&[Node], u128)>) -> Result<(), E>,
) -> Result<(), E> {
    let mut walk = Walk::new(Network::of(edges));
    let mut seeds: Vec<Node> = walk.network.nodes().collect();
    seeds.sort_by_cached_key(|&node| (Reverse(walk.network.outflow_limit(node)), scatter(node.0)));
    // Each side is found from its first node, while the earlier ones are outside.
    for pair in seeds.windows(2) {
        walk.role[pair[0]] = Role::Outside;
        walk.start(pair[1]);
        loop {
            let is_light = walk.saturate(most);
            let is_open = is_light && walk.exclude_next_neighbour();
            let cut = (is_light && !is_open).then_some((&walk.side[..], walk.sent));
            visit(std::mem::take(&mut walk.steps), cut)?;
            if !is_open && !walk.backtrack() {
                break;
            }
        }
        walk.undo_to(0);
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Undecided,
    Inside,
    Outside,
}

/// A depth-first walk over the choices. The flow from inside to outside bounds every cut below.
struct Walk {
    network: Network<u128>,
    role: Vec<Role>,
    side: Vec<Node>,
    cursor: Cursor,
    choices: Vec<Choice>,
    sent: u128,
    pushes: Vec<(ArcId, u128)>,
    queue: Vec<Node>,
    reached_by: Vec<Option<ArcId>>,
    steps: usize,
}

/// The arc of the side before which all heads are decided.
#[derive(Clone, Copy, Default)]
struct Cursor {
    /// A place in the side, and one among that node's arcs.
    node: usize,
    arc: usize,
}

/// A node that is put outside first and inside second, with the state to go back to.
#[derive(Clone, Copy)]
struct Choice {
    node: Node,
    cursor: Cursor,
    sent: u128,
    pushes: usize,
}

impl Walk {
    fn new(network: Network<u128>) -> Self {
        Self {
            role: vec![Role::Undecided; network.node_count()],
            reached_by: vec![None; network.node_count()],
            steps: SETUP_STEPS_PER_ARC * network.arc_count(),
            network,
            side: Vec::new(),
            cursor: Cursor::default(),
            choices: Vec::new(),
            sent: 0,
            pushes: Vec::new(),
            queue: Vec::new(),
        }
    }

    fn start(&mut self, seed: Node) {
        self.role[seed] = Role::Inside;
        self.side = vec![seed];
        self.cursor = Cursor::default();
        self.sent = 0;
    }

    /// False if the side has no undecided neighbour.
    fn exclude_next_neighbour(&mut self) -> bool {
        while let Some(&tail) = self.side.get(self.cursor.node) {
            let Some(arc) = ArcId::range(self.network.arc_range(tail)).nth(self.cursor.arc) else {
                self.cursor = Cursor { node: self.cursor.node + 1, arc: 0 };
                continue;
            };
            self.cursor.arc += 1;
            let node = self.network.head(arc);
            if self.role[node] == Role::Undecided {
                self.role[node] = Role::Outside;
                self.choices.push(Choice {
                    node,
                    cursor: self.cursor,
                    sent: self.sent,
                    pushes: self.pushes.len(),
                });
                return true;
            }
        }
        false
    }

    /// Moves the latest excluded node inside, and forgets all later choices. False if there is none.
    fn backtrack(&mut self) -> bool {
        while let Some(&Choice { node, cursor, sent, pushes }) = self.choices.last() {
            if self.role[node] == Role::Outside {
                self.undo_to(pushes);
                (self.role[node], self.cursor, self.sent) = (Role::Inside, cursor, sent);
                self.side.push(node);
                return true;
            }
            self.role[node] = Role::Undecided;
            self.side.pop();
            self.choices.pop();
        }
        false
    }

    fn undo_to(&mut self, pushes: usize) {
        for (arc, amount) in self.pushes.drain(pushes..).rev() {
            self.network.push(self.network.twin(arc), amount);
        }
    }

    /// Makes the flow maximum, unless it passes `most`. True if it does not.
    fn saturate(&mut self, most: u128) -> bool {
        while self.sent <= most
            && let Some(last) = self.shortest_path()
        {
            let before = |&arc: &ArcId| self.reached_by[self.network.head(self.network.twin(arc))];
            let path = std::iter::successors(Some(last), before);
            let amount = path.clone().map(|arc| self.network.residual(arc)).min().unwrap_or(0);
            let known = self.pushes.len();
            self.pushes.extend(path.map(|arc| (arc, amount)));
            self.pushes[known..].iter().for_each(|&(arc, _)| self.network.push(arc, amount));
            self.sent += amount;
        }
        self.sent <= most
    }

    /// The last arc of a residual path from inside to outside. `reached_by` has the others.
    fn shortest_path(&mut self) -> Option<ArcId> {
        self.queue.drain(..).for_each(|node| self.reached_by[node] = None);
        self.queue.extend(self.side.iter().rev());
        let mut next = 0;
        while let Some(&tail) = self.queue.get(next) {
            next += 1;
            self.steps += 1 + self.network.fanout(tail);
            for arc in self.network.arcs(tail).filter(|arc| arc.residual > 0) {
                match self.role[arc.head] {
                    Role::Outside => return Some(arc.id),
                    Role::Undecided if self.reached_by[arc.head].is_none() => {
                        self.reached_by[arc.head] = Some(arc.id);
                        self.queue.push(arc.head);
                    }
                    _ => {}
                }
            }
        }
        None
    }
}
