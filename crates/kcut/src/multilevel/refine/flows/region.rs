//! The nodes near a border, and their best cut.

use super::Border;
use super::cutter::{self, Problem};
use super::max_flow::{MaxFlow, Side};
use super::network::Network;
use crate::collections::Node;
use crate::multilevel::split::Split;
use crate::multilevel::{Effort, Level, Size};

/// The buffers that one thread reuses.
pub(super) struct Workspace {
    /// The region's nodes: first those of one part and then those of the other, each breadth first.
    members: Vec<Node>,
    /// Each member's distance from the border.
    depths: Vec<u32>,
    /// Each node's place among the members.
    places: Vec<Node>,
    /// Which nets the network has been given.
    has_net: Vec<bool>,
    flow: MaxFlow,
}

impl Workspace {
    pub(super) fn new(graph: &Level) -> Self {
        let (places, has_net) =
            (vec![Node::NONE; graph.node_count()], vec![false; graph.nets.len()]);
        Self { members: Vec::new(), depths: Vec::new(), places, has_net, flow: MaxFlow::default() }
    }

    /// The nodes that change sides in the best cut of the region, if that is better than the border.
    pub(super) fn best_moves(
        &mut self,
        split: &Split<'_>,
        border: &Border,
        effort: Effort,
    ) -> Vec<Node> {
        let [a, b] = border.parts.map(|part| part as usize);
        let source_size = split.loads[a] - self.grow(split, border, border.parts[0], effort);
        let first_of_b = self.members.len();
        let sink_size = split.loads[b] - self.grow(split, border, border.parts[1], effort);
        let weight = self.build_network(split, border.parts);

        let problem = Problem {
            terminal_sizes: [source_size, sink_size],
            allowed: split.limits[a].beside(split.limits[b], split.loads[a] + split.loads[b]),
            size_now: split.loads[a],
            weight_now: weight,
            depths: &self.depths,
            first_of_sink_side: Node::new(first_of_b),
        };
        let side_now = |place: usize| if place < first_of_b { Side::Source } else { Side::Sink };
        let moves =
            cutter::best_cut(&mut self.flow, &problem).map_or_else(Vec::new, |whole_side| {
                let is_with = |place: usize| self.flow.side(Node::new(place)) == Some(whole_side);
                let moved = (0..self.members.len())
                    .filter(|&place| is_with(place) != (side_now(place) == whole_side));
                moved.map(|place| self.members[place]).collect()
            });
        self.members.drain(..).for_each(|node| self.places[node] = Node::NONE);
        self.depths.clear();
        moves
    }

    /// Returns the weight of the border within the network.
    fn build_network(&mut self, split: &Split<'_>, parts: [u32; 2]) -> i64 {
        let nets = self.members.iter().flat_map(|&node| split.graph.nets.of(node));
        let each_once =
            nets.clone().filter(|net| !std::mem::replace(&mut self.has_net[net.index], true));
        let network = Network { split, parts, places: &self.places, flow: &mut self.flow };
        let weight = network.build(&self.members, each_once);
        nets.for_each(|net| self.has_net[net.index] = false);
        weight
    }

    /// Adds the nodes of `part` near the border, and returns their size.
    fn grow(&mut self, split: &Split<'_>, border: &Border, part: u32, effort: Effort) -> Size {
        let graph = split.graph;
        let budget = (split.loads[part as usize] as f64 * effort.region_share) as Size;
        let (mut next, mut size) = (self.members.len(), 0);
        let mut add = |this: &mut Self, node: Node, depth: u32| {
            if split.parts[node] == part
                && this.places[node] == Node::NONE
                && size + graph.sizes[node] <= budget
                && graph.is_free(node)
            {
                size += graph.sizes[node];
                this.places[node] = Node::new(this.members.len());
                this.members.push(node);
                this.depths.push(depth);
            }
            size < budget
        };
        let mut has_room = border.nodes.iter().all(|&node| add(self, node, 0));
        while has_room && next < self.members.len() && self.depths[next] + 1 < effort.region_depth {
            let depth = self.depths[next] + 1;
            has_room = graph.ties(self.members[next]).all(|arc| add(self, arc.head, depth));
            next += 1;
        }
        size
    }
}
