//! Boykov and Kolmogorov's maximum flow (2004), which can go on after nodes are anchored to a side.
//!
//! A search tree grows from the source and another from the sink, and where they touch, flow is
//! sent. Nodes that this cuts off look for new parents, so the trees are never built anew. At the
//! end they are what the source reaches and what reaches the sink, which is just what piercing needs.
//!
//! It keeps its own arcs, because a net's have different capacities in their two directions. Those of
//! a [`Network`](super::Network) are an undirected edge's.

use std::collections::VecDeque;

use kcut_core::{ArcId, Node};

/// What a node counts for in the size of a side.
type Size = i64;

/// More than any flow can use up.
const UNLIMITED: i64 = 1 << 40;

/// The parent of a node that hangs from its terminal, and of one that has lost its parent.
const TERMINAL: ArcId = ArcId(u32::MAX);
const ORPHAN: ArcId = ArcId(u32::MAX - 1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Source,
    Sink,
}

#[derive(Clone, Copy)]
struct TwinnedArc {
    head: Node,
    twin: ArcId,
    residual: u32,
}

#[derive(Clone, Copy)]
struct State {
    /// What the node can still take from the source, or if negative, give to the sink.
    supply: i64,
    side: Option<Side>,
    is_active: bool,
    /// Whether [`anchor_reached`](BoykovKolmogorov::anchor_reached) has returned it.
    is_reported: bool,
    /// The arc to the node's parent.
    parent: ArcId,
    /// The distance to the terminal, as it was at this time.
    distance: u32,
    time: u32,
}

/// An edge of the network, with its capacity from the first end to the second, and back.
struct Link {
    ends: [Node; 2],
    capacities: [u32; 2],
}

#[derive(Default)]
pub struct BoykovKolmogorov {
    links: Vec<Link>,
    starts: Vec<u32>,
    arcs: Vec<TwinnedArc>,
    nodes: Vec<State>,
    sizes: Vec<Size>,
    /// The total size of each tree, and the nodes that have joined it since it was last anchored.
    tree_sizes: [Size; 2],
    newcomers: [Vec<Node>; 2],
    active: VecDeque<Node>,
    orphans: VecDeque<Node>,
    /// The number of augmentations so far.
    time: u32,
    value: i64,
}

impl BoykovKolmogorov {
    pub fn clear(&mut self) {
        self.links.clear();
        self.nodes.clear();
        self.sizes.clear();
        self.newcomers.iter_mut().for_each(Vec::clear);
        self.active.clear();
        self.orphans.clear();
        (self.tree_sizes, self.time, self.value) = ([0, 0], 0, 0);
    }

    pub fn add_node(&mut self, size: Size) -> Node {
        self.sizes.push(size);
        self.nodes.push(State {
            supply: 0,
            side: None,
            is_active: false,
            is_reported: false,
            parent: TERMINAL,
            distance: 1,
            time: 0,
        });
        Node::new(self.nodes.len() - 1)
    }

    /// Adds an edge, with its capacity from the first end to the second, and back.
    #[inline]
    pub fn link(&mut self, ends: [Node; 2], capacities: [u32; 2]) {
        self.links.push(Link { ends, capacities });
    }

    /// Adds an edge between a node and a terminal. What can go straight on to the other one flows.
    #[inline]
    pub fn link_to_terminal(&mut self, node: Node, side: Side, weight: u32) {
        let supply = &mut self.nodes[node].supply;
        let change = if side == Side::Source { i64::from(weight) } else { -i64::from(weight) };
        if supply.signum() == -change.signum() {
            self.value += supply.abs().min(change.abs());
        }
        *supply += change;
    }

    /// Lays the arcs out and plants the two trees, once the network is whole.
    pub fn start(&mut self) {
        // Counted two places up, `starts[node + 1]` is the node's write cursor, and ends as its end.
        self.starts.clear();
        self.starts.resize(self.nodes.len() + 2, 0);
        self.links
            .iter()
            .flat_map(|link| link.ends)
            .for_each(|end| self.starts[end.index() + 2] += 1);
        for node in 1..self.starts.len() {
            self.starts[node] += self.starts[node - 1];
        }
        self.arcs.resize(
            2 * self.links.len(),
            TwinnedArc { head: Node::NONE, twin: TERMINAL, residual: 0 },
        );
        for &Link { ends: [u, v], capacities } in &self.links {
            let [forward, back] = [u, v].map(|end| {
                self.starts[end.index() + 1] += 1;
                ArcId(self.starts[end.index() + 1] - 1)
            });
            self.arcs[forward] = TwinnedArc { head: v, twin: back, residual: capacities[0] };
            self.arcs[back] = TwinnedArc { head: u, twin: forward, residual: capacities[1] };
        }
        for node in Node::range(0..self.nodes.len()) {
            match self.nodes[node].supply {
                0 => {}
                1.. => self.join(node, Side::Source),
                _ => self.join(node, Side::Sink),
            }
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn value(&self) -> i64 {
        self.value
    }

    pub fn total_size(&self) -> Size {
        self.sizes.iter().sum()
    }

    pub fn node_size(&self, node: Node) -> Size {
        self.sizes[node]
    }

    /// The size of what one side reaches.
    pub fn size(&self, side: Side) -> Size {
        self.tree_sizes[side as usize]
    }

    pub fn side(&self, node: Node) -> Option<Side> {
        self.nodes[node].side
    }

    pub fn is_anchored(&self, node: Node) -> bool {
        self.nodes[node].supply.abs() > UNLIMITED / 2
    }

    pub fn neighbours(&self, node: Node) -> impl Iterator<Item = Node> {
        self.arcs_of(node).map(|arc| self.arcs[arc].head)
    }

    /// Before any flow is sent: the nodes that hang from the terminal.
    pub fn beside_terminal(&self, side: Side) -> impl Iterator<Item = Node> {
        self.newcomers[side as usize].iter().copied()
    }

    /// Anchors all that one side reaches to it, and returns those of them that no earlier call did.
    pub fn anchor_reached(&mut self, side: Side) -> Vec<Node> {
        let mut nodes = std::mem::take(&mut self.newcomers[side as usize]);
        nodes.retain(|&node| {
            let state = &mut self.nodes[node];
            let is_new = state.side == Some(side) && !state.is_reported;
            state.is_reported |= is_new;
            is_new
        });
        nodes.iter().for_each(|&node| self.anchor(node, side));
        nodes
    }

    /// Joins a node to a terminal for good. It must not be anchored to the other.
    pub fn anchor(&mut self, node: Node, side: Side) {
        let State { side: old_side, supply, .. } = self.nodes[node];
        if let Some(other) = old_side.filter(|&old| old != side) {
            // Whatever it could still exchange with the other terminal now flows.
            self.value += supply.abs();
            self.leave(node, other);
        }
        if old_side != Some(side) {
            self.join(node, side);
        }
        let state = &mut self.nodes[node];
        state.supply = if side == Side::Source { UNLIMITED } else { -UNLIMITED };
        (state.parent, state.distance, state.time) = (TERMINAL, 1, self.time);
    }

    /// Makes the flow maximum, unless its value passes `most`. True if it does not.
    pub fn maximise(&mut self, most: i64) -> bool {
        self.adopt_orphans();
        while self.value <= most
            && let Some(&node) = self.active.front()
        {
            match self.grow_from(node) {
                Some(bridge) => {
                    self.augment(bridge);
                    self.adopt_orphans();
                }
                None => {
                    self.active.pop_front();
                    self.nodes[node].is_active = false;
                }
            }
        }
        self.value <= most
    }

    #[inline]
    fn arcs_of(&self, node: Node) -> impl Iterator<Item = ArcId> + use<> {
        ArcId::range(self.starts[node] as usize..self.starts[node.index() + 1] as usize)
    }

    /// The direction of `arc`, from a parent to a child, in which that tree's flow runs.
    #[inline]
    fn along_flow(&self, arc: ArcId, side: Side) -> ArcId {
        if side == Side::Source { arc } else { self.arcs[arc].twin }
    }

    #[inline(always)]
    fn join(&mut self, node: Node, side: Side) {
        self.nodes[node].side = Some(side);
        self.tree_sizes[side as usize] += self.sizes[node];
        self.newcomers[side as usize].push(node);
        self.activate(node);
    }

    #[inline]
    fn activate(&mut self, node: Node) {
        if !self.nodes[node].is_active {
            self.nodes[node].is_active = true;
            self.active.push_back(node);
        }
    }

    /// Takes in the free neighbours. Stops at an arc with room from the source's tree to the sink's.
    #[inline]
    fn grow_from(&mut self, node: Node) -> Option<ArcId> {
        let State { side, distance, time, .. } = self.nodes[node];
        let side = side?;
        for arc in self.arcs_of(node) {
            let (TwinnedArc { head, twin, .. }, forward) =
                (self.arcs[arc], self.along_flow(arc, side));
            if self.arcs[forward].residual == 0 {
                continue;
            }
            let other = &mut self.nodes[head];
            match other.side {
                Some(its) if its != side => return Some(forward),
                Some(_) if other.time > time || other.distance <= distance => {}
                // A free node joins the tree, and one of the tree takes the shorter way.
                its => {
                    (other.parent, other.distance, other.time) = (twin, distance + 1, time);
                    if its.is_none() {
                        self.join(head, side);
                    }
                }
            }
        }
        None
    }

    fn augment(&mut self, bridge: ArcId) {
        let ends = [
            (self.arcs[self.arcs[bridge].twin].head, Side::Source),
            (self.arcs[bridge].head, Side::Sink),
        ];
        let mut amount = self.arcs[bridge].residual;
        for (mut node, side) in ends {
            while let up = self.nodes[node].parent
                && up != TERMINAL
            {
                amount = amount.min(self.arcs[self.along_flow(self.arcs[up].twin, side)].residual);
                node = self.arcs[up].head;
            }
            amount = self.nodes[node].supply.abs().min(amount.into()) as u32;
        }
        self.push(bridge, amount);
        for (mut node, side) in ends {
            while let up = self.nodes[node].parent
                && up != TERMINAL
            {
                if self.push(self.along_flow(self.arcs[up].twin, side), amount) == 0 {
                    self.orphan(node);
                }
                node = self.arcs[up].head;
            }
            let supply = &mut self.nodes[node].supply;
            *supply -= supply.signum() * i64::from(amount);
            if *supply == 0 {
                self.orphan(node);
            }
        }
        self.value += i64::from(amount);
    }

    /// Returns the room that is left.
    #[inline]
    fn push(&mut self, arc: ArcId, amount: u32) -> u32 {
        let twin = self.arcs[arc].twin;
        self.arcs[twin].residual += amount;
        self.arcs[arc].residual -= amount;
        self.arcs[arc].residual
    }

    #[inline]
    fn orphan(&mut self, node: Node) {
        self.nodes[node].parent = ORPHAN;
        self.orphans.push_back(node);
    }

    fn adopt_orphans(&mut self) {
        self.time += 1;
        while let Some(node) = self.orphans.pop_front() {
            let State { side: Some(side), parent: ORPHAN, .. } = self.nodes[node] else { continue };
            let mut nearest = (u32::MAX, ORPHAN);
            for arc in self.arcs_of(node) {
                if self.may_be_parent(arc, side)
                    && let Some(distance) = self.distance_to_terminal(self.arcs[arc].head)
                {
                    nearest = nearest.min((distance, arc));
                }
            }
            match nearest {
                (_, ORPHAN) => self.leave(node, side),
                (distance, arc) => {
                    let state = &mut self.nodes[node];
                    (state.parent, state.distance, state.time) = (arc, distance + 1, self.time);
                }
            }
        }
    }

    /// Whether the arc's head is in this tree, and could pass flow on to its tail.
    #[inline]
    fn may_be_parent(&self, arc: ArcId, side: Side) -> bool {
        let TwinnedArc { head, twin, .. } = self.arcs[arc];
        self.nodes[head].side == Some(side) && self.arcs[self.along_flow(twin, side)].residual > 0
    }

    /// `None` if the way there leads to an orphan. Otherwise the nodes on it remember theirs.
    #[inline]
    fn distance_to_terminal(&mut self, start: Node) -> Option<u32> {
        let (mut node, mut steps) = (start, 0);
        let distance = loop {
            match self.nodes[node] {
                State { parent: ORPHAN, .. } => return None,
                State { parent: TERMINAL, .. } => break steps + 1,
                State { time, distance, .. } if time == self.time => break steps + distance,
                State { parent, .. } => (node, steps) = (self.arcs[parent].head, steps + 1),
            }
        };
        node = start;
        for step in 0..=steps {
            let state = &mut self.nodes[node];
            (state.distance, state.time) = (distance - step, self.time);
            if step < steps {
                node = self.arcs[state.parent].head;
            }
        }
        Some(distance)
    }

    /// Takes a node out of its tree. Its children become orphans, and its possible parents active.
    fn leave(&mut self, node: Node, side: Side) {
        self.nodes[node].side = None;
        self.tree_sizes[side as usize] -= self.sizes[node];
        for arc in self.arcs_of(node) {
            let TwinnedArc { head, twin, .. } = self.arcs[arc];
            if self.may_be_parent(arc, side) {
                self.activate(head);
            }
            if self.nodes[head].side == Some(side) && self.nodes[head].parent == twin {
                self.orphan(head);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    const NODES: u32 = 9;
    const SOURCE: u32 = NODES;
    const SINK: u32 = NODES + 1;

    /// The weight of the arcs that leave a side, which has a bit for each node.
    fn leaving(arcs: &[(u32, u32, u32)], side: u32) -> i64 {
        let holds = |node: u32| (side | 1 << SOURCE) >> node & 1 == 1;
        arcs.iter().filter(|arc| holds(arc.0) && !holds(arc.1)).map(|arc| i64::from(arc.2)).sum()
    }

    #[test]
    fn the_flow_is_maximum_again_after_each_node_is_anchored() {
        let (mut flow, mut random) =
            (BoykovKolmogorov::default(), rand_pcg::Pcg64Mcg::seed_from_u64(2004));
        for _ in 0..300 {
            flow.clear();
            let mut arcs = Vec::new();
            for node in 0..NODES {
                flow.add_node(1);
                let [from_source, to_sink] = [(); 2].map(|()| random.random_range(0..4));
                flow.link_to_terminal(Node(node), Side::Source, from_source);
                flow.link_to_terminal(Node(node), Side::Sink, to_sink);
                arcs.extend([(SOURCE, node, from_source), (node, SINK, to_sink)]);
                for earlier in 0..node {
                    let [there, back] =
                        [(); 2].map(|()| random.random_range(0..6_u32).saturating_sub(3));
                    flow.link([Node(node), Node(earlier)], [there, back]);
                    arcs.extend([(node, earlier, there), (earlier, node, back)]);
                }
            }
            flow.start();

            // The nodes below `anchored` are on the sides that their bits in `chosen` say.
            let chosen: u32 = random.random();
            for anchored in 0..NODES {
                assert!(flow.maximise(i64::MAX));
                let sides =
                    (0..1 << NODES).filter(|side| (side ^ chosen).is_multiple_of(1 << anchored));
                let least = sides.map(|side| leaving(&arcs, side)).min().unwrap();
                let reached = (0..NODES).filter(|&it| flow.side(Node(it)) == Some(Side::Source));
                assert_eq!(
                    [flow.value(), leaving(&arcs, reached.map(|it| 1 << it).sum())],
                    [least; 2]
                );
                let side = if chosen >> anchored & 1 == 1 { Side::Source } else { Side::Sink };
                flow.anchor(Node(anchored), side);
            }
        }
    }
}
