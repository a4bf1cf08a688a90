//! The flow network whose cuts cost what the cuts of a region do.
//!
//! Whatever leads only to third parts is cut in any case, and is left out. A net becomes an arc
//! between two nodes of its own, into which and out of which its cells can pass any flow (Lawler, 1973).

use kcut_core::Node;
use kcut_cuts::{BoykovKolmogorov, Side};

use crate::model::level::{LevelGraph, LevelNet};

pub(crate) struct FlowModel<'a> {
    pub(crate) graph: &'a LevelGraph,
    pub(crate) parts: &'a [u32],
    /// What the region leaves of these two parts is the source and the sink.
    pub(crate) pair: [u32; 2],
    /// Each node's place among the region's members, which are the first nodes of `flow`.
    pub(crate) places: &'a [Node],
    pub(crate) flow: &'a mut BoykovKolmogorov,
}

impl FlowModel<'_> {
    /// Links the members, and returns the cost of the present border within the network.
    ///
    /// `is_added` has a flag for each net. All are false, before and after.
    pub(crate) fn build(mut self, members: &[Node], is_added: &mut [bool]) -> i64 {
        let mut cost: i64 =
            members.iter().map(|&node| self.add_edges(node) + self.add_home(node)).sum();
        let graph = self.graph;
        let nets = members.iter().flat_map(|&node| graph.nets.of(node));
        let mut inside = Vec::new();
        for net in nets.clone() {
            if !is_added[net.index] {
                is_added[net.index] = true;
                cost += self.add_net(net, &mut inside);
            }
        }
        nets.for_each(|net| is_added[net.index] = false);
        cost
    }

    #[inline]
    fn side_now(&self, node: Node) -> Option<Side> {
        self.side_of(self.parts[node])
    }

    #[inline]
    fn side_of(&self, part: u32) -> Option<Side> {
        match part {
            part if part == self.pair[0] => Some(Side::Source),
            part if part == self.pair[1] => Some(Side::Sink),
            _ => None,
        }
    }

    /// Adds a member's edges to the terminals and to earlier members. Returns the weight now cut.
    fn add_edges(&mut self, member: Node) -> i64 {
        let (place, own_side, mut cut) = (self.places[member], self.side_now(member), 0);
        for arc in self.graph.arcs(member) {
            let Some(side) = self.side_now(arc.head) else { continue };
            match self.places[arc.head] {
                Node::NONE => self.flow.link_to_terminal(place, side, arc.weight),
                other if other < place => self.flow.link([place, other], [arc.weight; 2]),
                _ => continue,
            }
            if Some(side) != own_side {
                cut += i64::from(arc.weight);
            }
        }
        cut
    }

    /// Ties a member to its home, if that is one of the two parts. Returns what it now pays.
    fn add_home(&mut self, member: Node) -> i64 {
        let Some(home) = self.graph.home(member) else { return 0 };
        let Some(side) = self.side_of(home.part) else { return 0 };
        self.flow.link_to_terminal(self.places[member], side, home.weight);
        if home.part == self.parts[member] { 0 } else { home.weight.into() }
    }

    /// Returns what the present border makes the net cost. `inside` is a buffer.
    fn add_net(&mut self, net: LevelNet<'_>, inside: &mut Vec<Node>) -> i64 {
        let (mut terminal, mut has_side, mut weight) = (None, [false; 2], net.cost.whole());
        inside.clear();
        for &cell in net.cells {
            let Some(side) = self.side_now(cell) else {
                weight = net.cost.span;
                continue;
            };
            has_side[side as usize] = true;
            if self.places[cell] != Node::NONE {
                inside.push(self.places[cell]);
            } else if *terminal.get_or_insert(side) != side {
                // It joins the source to the sink, whatever becomes of the region.
                return 0;
            }
        }
        // No more than the net's weight passes through it, so twice that never runs out.
        let unlimited = [2 * weight, 0];
        match (&inside[..], terminal) {
            ([_], None) => {}
            (&[only], Some(side)) => self.flow.link_to_terminal(only, side, weight),
            (&[u, v], None) => self.flow.link([u, v], [weight; 2]),
            (cells, Some(side)) => {
                let hub = self.flow.add_node(0);
                self.flow.link_to_terminal(hub, side, weight);
                for &cell in cells {
                    self.flow.link(
                        if side == Side::Source { [hub, cell] } else { [cell, hub] },
                        unlimited,
                    );
                }
            }
            (cells, None) => {
                let (entry, exit) = (self.flow.add_node(0), self.flow.add_node(0));
                self.flow.link([entry, exit], [weight, 0]);
                for &cell in cells {
                    self.flow.link([cell, entry], unlimited);
                    self.flow.link([exit, cell], unlimited);
                }
            }
        }
        if has_side == [true; 2] { weight.into() } else { 0 }
    }
}
