//! The flow network whose cuts weigh what the cuts of a region do.
//!
//! Whatever leads only to third parts is cut in any case, and is left out. A net becomes an arc
//! between two nodes of its own, into which and out of which its cells can pass any flow (Lawler, 1973).

use super::max_flow::{MaxFlow, Side};
use crate::collections::Node;
use crate::multilevel::nets::Net;
use crate::multilevel::split::Split;

pub(super) struct Network<'a> {
    pub(super) split: &'a Split<'a>,
    /// What the region leaves of these two parts is the source and the sink.
    pub(super) parts: [u32; 2],
    /// Each node's place among the region's members.
    pub(super) places: &'a [Node],
    pub(super) flow: &'a mut MaxFlow,
}

impl Network<'_> {
    /// Returns the weight of the present border within the network.
    pub(super) fn build<'n>(
        mut self,
        members: &[Node],
        nets: impl Iterator<Item = Net<'n>>,
    ) -> i64 {
        self.flow.clear();
        members.iter().for_each(|&node| _ = self.flow.add_node(self.split.graph.sizes[node]));
        let of_edges: i64 = members.iter().map(|&node| self.add_edges(node)).sum();
        let mut inside = Vec::new();
        let of_nets: i64 = nets.map(|net| self.add_net(net, &mut inside)).sum();
        self.flow.start();
        of_edges + of_nets
    }

    #[inline]
    fn side_now(&self, node: Node) -> Option<Side> {
        match self.split.parts[node] {
            part if part == self.parts[0] => Some(Side::Source),
            part if part == self.parts[1] => Some(Side::Sink),
            _ => None,
        }
    }

    /// Adds a member's edges to the terminals and to earlier members. Returns the weight now cut.
    fn add_edges(&mut self, member: Node) -> i64 {
        let (place, own_side, mut cut) = (self.places[member], self.side_now(member), 0);
        for arc in self.split.graph.arcs(member) {
            let Some(side) = self.side_now(arc.head) else { continue };
            match self.places[arc.head] {
                Node::NONE => self.flow.link_to_terminal(place, side, arc.weight),
                other if other < place => self.flow.link([place, other], [arc.weight; 2]),
                _ => continue,
            }
            cut += if Some(side) == own_side { 0 } else { i64::from(arc.weight) };
        }
        cut
    }

    /// Returns what the present border makes the net cost. `inside` is a buffer.
    fn add_net(&mut self, net: Net<'_>, inside: &mut Vec<Node>) -> i64 {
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
