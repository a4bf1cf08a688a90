//! The nodes near a border, and their best cut.

use kcut_core::Node;
use kcut_cuts::{BoykovKolmogorov, Side};

use super::Border;
use super::cutter::{self, Setting};
use crate::effort::Flows;
use crate::model::{FlowModel, LevelGraph, Size, Split};

/// One thread reuses this for border after border.
pub(super) struct Region {
    /// The region's nodes: first those of one part and then those of the other, each breadth first.
    members: Vec<Node>,
    /// Each member's distance from the border.
    depths: Vec<u32>,
    /// Each node's place among the members.
    places: Vec<Node>,
    /// Which nets the network has been given.
    has_net: Vec<bool>,
    flow: BoykovKolmogorov,
}

impl Region {
    pub(super) fn new(graph: &LevelGraph) -> Self {
        let (places, has_net) =
            (vec![Node::NONE; graph.node_count()], vec![false; graph.nets.len()]);
        Self {
            members: Vec::new(),
            depths: Vec::new(),
            places,
            has_net,
            flow: BoykovKolmogorov::default(),
        }
    }

    /// The nodes that change sides in the best cut of the region, if that is better than the border.
    pub(super) fn best_moves(
        &mut self,
        split: &Split<'_>,
        border: &Border,
        effort: Flows,
    ) -> Vec<Node> {
        let [first, second] = border.parts;
        let source_size = split.loads.of(first) - self.grow(split, border, first, effort);
        let first_of_sink_side = Node::new(self.members.len());
        let sink_size = split.loads.of(second) - self.grow(split, border, second, effort);
        let cost_now = self.build_network(split, border.parts);

        let setting = Setting {
            terminal_sizes: [source_size, sink_size],
            allowed: split.loads.capacity_in_pair(border.parts),
            size_now: split.loads.of(first),
            cost_now,
            depths: &self.depths,
            first_of_sink_side,
        };
        let mut moves = Vec::new();
        if let Some(reached) = cutter::best_cut(&mut self.flow, &setting) {
            for (place, &member) in Node::range(0..self.members.len()).zip(&self.members) {
                let side_now = if place < first_of_sink_side { Side::Source } else { Side::Sink };
                let is_reached = self.flow.side(place) == Some(reached);
                if is_reached != (side_now == reached) {
                    moves.push(member);
                }
            }
        }
        self.members.drain(..).for_each(|node| self.places[node] = Node::NONE);
        self.depths.clear();
        moves
    }

    /// Returns the cost of the border within the network.
    fn build_network(&mut self, split: &Split<'_>, pair: [u32; 2]) -> i64 {
        self.flow.clear();
        for &member in &self.members {
            self.flow.add_node(split.loads.size_of(member));
        }
        let (graph, parts) = (split.graph, &split.parts);
        let model = FlowModel { graph, parts, pair, places: &self.places, flow: &mut self.flow };
        let cost = model.build(&self.members, &mut self.has_net);
        self.flow.start();
        cost
    }

    /// Adds the nodes of `part` near the border, and returns their size.
    fn grow(&mut self, split: &Split<'_>, border: &Border, part: u32, effort: Flows) -> Size {
        let (graph, other) = (split.graph, border.parts[0] + border.parts[1] - part);
        let budget = (split.loads.of(part) as f64 * effort.region_share) as Size;
        let (mut next, mut size) = (self.members.len(), 0);
        let mut add = |this: &mut Self, node: Node, depth: u32| {
            if split.parts[node] == part
                && this.places[node] == Node::NONE
                && size + split.loads.size_of(node) <= budget
                && graph.is_free(node)
                && split.loads.permits(node, other)
            {
                size += split.loads.size_of(node);
                this.places[node] = Node::new(this.members.len());
                this.members.push(node);
                this.depths.push(depth);
            }
            size < budget
        };
        let mut has_room = border.nodes.iter().all(|&node| add(self, node, 0));
        while has_room && next < self.members.len() && self.depths[next] + 1 < effort.region_depth {
            let depth = self.depths[next] + 1;
            has_room = graph.neighbours(self.members[next]).all(|arc| add(self, arc.head, depth));
            next += 1;
        }
        size
    }
}
