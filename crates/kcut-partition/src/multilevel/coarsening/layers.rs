//! Clustering a lattice, such as a mesh of hexahedra, into a smaller lattice.
//!
//! The light cuts of a lattice are flat, and follow its axes. Ragged clusters would hide that from the small
//! levels. So two whole layers are joined node by node, then the next two, and so on.

use std::collections::VecDeque;

use kcut_core::Node;

use super::clustering::Clustering;

pub(super) fn run(clustering: &mut Clustering<'_>) {
    let graph = clustering.graph;
    let mut layers = Layers {
        is_reached: vec![false; graph.node_count()],
        front: VecDeque::new(),
        marks: vec![Node::NONE; graph.node_count()],
        clustering,
    };
    let mut corners =
        graph.nodes().min_by_key(|&node| graph.arcs(node).len()).into_iter().chain(graph.nodes());
    while let Some(node) = layers.front.pop_front().or_else(|| corners.next()) {
        if let Some(partner) = layers.partner_ahead(node) {
            layers.join_layers([node, partner]);
        }
    }
}

struct Layers<'c, 'a> {
    clustering: &'c mut Clustering<'a>,
    /// Whether each node lies in or beside the layers that are joined already.
    is_reached: Vec<bool>,
    /// The nodes beside those layers.
    front: VecDeque<Node>,
    /// The last node that has marked each of its neighbours, in the search for squares.
    marks: Vec<Node>,
}

impl Layers<'_, '_> {
    /// The neighbour by the heaviest edge that leads away from the joined layers.
    fn partner_ahead(&self, node: Node) -> Option<Node> {
        if !self.clustering.is_alone(node) {
            return None;
        }
        let ahead = self.clustering.graph.arcs(node).filter(|arc| !self.is_reached[arc.head]);
        ahead.max_by_key(|arc| (arc.weight, self.clustering.lot(arc.head.0))).map(|arc| arc.head)
    }

    /// Joins the ends of this edge, and those of all edges that are parallel to it from square to square.
    fn join_layers(&mut self, first: [Node; 2]) {
        let graph = self.clustering.graph;
        let (mut pairs, mut next) = (Vec::new(), 0);
        self.join(first, &mut pairs);
        while let Some(&[u, v]) = pairs.get(next) {
            next += 1;
            graph.arcs(v).for_each(|arc| self.marks[arc.head] = v);
            for near in graph.arcs(u).map(|arc| arc.head) {
                if self.clustering.is_alone(near)
                    && let Some(far) =
                        graph.arcs(near).find(|arc| self.marks[arc.head] == v && arc.head != u)
                {
                    self.join([near, far.head], &mut pairs);
                }
            }
        }
        for arc in pairs.into_iter().flatten().flat_map(|node| graph.arcs(node)) {
            if !std::mem::replace(&mut self.is_reached[arc.head], true)
                && self.clustering.is_alone(arc.head)
            {
                self.front.push_back(arc.head);
            }
        }
    }

    fn join(&mut self, [u, v]: [Node; 2], pairs: &mut Vec<[Node; 2]>) {
        if self.clustering.is_alone(v) && self.clustering.can_join(u, v) {
            self.clustering.join(u, v);
            pairs.push([u, v]);
        }
    }
}

#[cfg(test)]
mod tests {
    use kcut_core::Adjacency;
    use rand::SeedableRng;
    use rand::seq::SliceRandom;

    use super::super::clustering::Rules;
    use super::*;
    use crate::Random;
    use crate::model::{LevelGraph, Nets};

    #[test]
    fn a_shuffled_cube_becomes_a_cube_of_half_the_side_in_three_steps() {
        for seed in 0..5 {
            let mut names = Vec::from_iter(Node::range(0..512));
            names.shuffle(&mut Random::seed_from_u64(seed));
            let steps = [1, 8, 64].into_iter().flat_map(|step| (0..512).map(move |v| (v, step)));
            let edges = steps
                .filter(|(v, step)| v / step % 8 > 0)
                .map(|(v, step)| (names[v - step], names[v], 1));
            let mut graph = LevelGraph::new(
                Adjacency::new(512, edges),
                Nets::default(),
                vec![1; 512],
                Vec::new(),
            );
            assert!(graph.is_mesh() && graph.is_lattice());
            for _ in 0..3 {
                let rules = Rules { largest: 8, fewest: 1, blocks: None, connected: false };
                let mut clustering = Clustering::new(&graph, rules, seed as u32);
                run(&mut clustering);
                graph = graph.contract(&clustering.finish());
            }
            assert_eq!((graph.sizes.clone(), graph.edge_and_net_count()), (vec![8; 64], 144));
            assert!(graph.nodes().flat_map(|node| graph.arcs(node)).all(|arc| arc.weight == 4));
        }
    }
}
