//! What kind of graph a level is, for the [plan](crate::plan).

use hashbrown::HashSet;
use kcut_core::{Arc, Node};

use super::{LevelGraph, Nets};

/// A hub has more than this many times the mean number of arcs.
const HUB_DEGREE: usize = 10;

/// Roads, flat meshes and the cells of a mesh in space have fewer arcs than this at a node, on average.
const SPARSE_DEGREE: usize = 9;

/// A graph with more hubs than this is shaped by them.
const FEW_HUBS: usize = 8;

/// Balls of so many nodes are grown, from so many centres, to tell a mesh.
const BALL_NODES: usize = 1500;
const BALLS: usize = 3;

/// The last layer multiplies such a ball by at most this, in up to three dimensions.
const MOST_GROWTH: f64 = 2.5;

/// A graph is *crowded* if its average node has more than so many arcs, and touches more than this share of all nodes.
const CROWDED_DEGREE: f64 = 32.0;
const CROWDED_SHARE: f64 = 0.08;

/// About so many nodes are looked at, to tell a lattice.
const LATTICE_SAMPLE: usize = 61;

/// About so many are looked at, to tell whether they are in order.
const ORDER_SAMPLE: usize = 1009;

impl LevelGraph {
    /// Whether a node of this `degree` is a hub, in a graph with so many nodes and arcs.
    pub(crate) fn is_hub(degree: usize, nodes: usize, arcs: usize) -> bool {
        degree * nodes > HUB_DEGREE * arcs
    }

    pub(crate) fn has_hubs(&self) -> bool {
        Self::is_hub(self.edges.most_arcs(), self.node_count(), self.edges.arc_count())
    }

    pub(crate) fn is_dense(&self) -> bool {
        self.edges.arc_count() > SPARSE_DEGREE * self.node_count()
    }

    pub(crate) fn is_unweighted(&self) -> bool {
        self.edges.is_uniform()
    }

    /// The graph without the edges of its hubs, if it has a few, and their neighbours have more weight elsewhere.
    /// It must have no nets.
    pub(crate) fn without_hubs(&self) -> Option<Self> {
        let is_hub = |node: Node| {
            Self::is_hub(self.arcs(node).len(), self.node_count(), self.edges.arc_count())
        };
        let hubs = Vec::from_iter(self.nodes().filter(|&node| is_hub(node)).take(FEW_HUBS + 1));
        let is_outweighed = |hub: &Node| {
            let arcs = self.arcs(*hub);
            2 * arcs.clone().filter(|arc| 2 * arc.weight < self.degrees[arc.head]).count()
                > arcs.len()
        };
        if !(1..=FEW_HUBS).contains(&hubs.len()) || !hubs.iter().all(is_outweighed) {
            return None;
        }
        let edges = self.edges_where(|u, v| !is_hub(u) && !is_hub(v));
        let rest = Self::new(edges, Nets::default(), self.sizes.clone(), self.fixed.clone());
        Some(Self { resources: self.resources.clone(), ..rest })
    }

    /// Whether it has no hubs and lies in space, as meshes and roads do. There, a ball grows with a power of its
    /// radius. In a social or a random graph, each layer multiplies it.
    pub(crate) fn is_mesh(&self) -> bool {
        let centres =
            (0..BALLS).map(|it| Node::new((2 * it + 1) * self.node_count() / (2 * BALLS)));
        !self.has_hubs()
            && !self.is_crowded()
            && 2 * centres.filter(|&it| self.last_growth(it) <= MOST_GROWTH).count() > BALLS
    }

    /// A ball fills such a graph at once, and then grows slowly only because no nodes are left.
    fn is_crowded(&self) -> bool {
        let nodes = self.node_count() as f64;
        self.edges.arc_count() as f64 > nodes * CROWDED_DEGREE.max(CROWDED_SHARE * nodes)
    }

    /// What the last layer multiplies a ball around `centre` by. That is 1 if its component ends first.
    fn last_growth(&self, centre: Node) -> f64 {
        let enough = BALL_NODES.min(self.node_count() / 2);
        let (mut ball, mut layer, mut before) = (HashSet::<Node>::from([centre]), vec![centre], 1);
        while ball.len() < enough && !layer.is_empty() {
            before = ball.len();
            let heads = layer.iter().flat_map(|&node| self.arcs(node)).map(|arc| arc.head);
            layer = heads.filter(|&head| ball.insert(head)).collect();
        }
        ball.len() as f64 / before as f64
    }

    /// Whether most nodes look like those of a grid of squares or cubes, with equal weights. The graph must
    /// be a mesh.
    pub(crate) fn is_lattice(&self) -> bool {
        let sample = self.nodes().step_by(self.node_count() / LATTICE_SAMPLE + 1);
        2 * sample.clone().filter(|&node| self.is_like_lattice_at(node)).count() > sample.len()
    }

    /// Whether nearly all nodes come after just half of their neighbours, as where a lattice is numbered row by row.
    pub(crate) fn is_in_order(&self) -> bool {
        let sample = self.nodes().step_by(self.node_count() / ORDER_SAMPLE + 1);
        let comes_midway = |&node: &Node| {
            let earlier = self.arcs(node).filter(|arc| arc.head < node).count();
            (2 * earlier).abs_diff(self.arcs(node).len()) <= 1
        };
        10 * sample.clone().filter(comes_midway).count() >= 9 * sample.len()
    }

    /// In a lattice, any two edges of a node lie in a square, unless they are in line. None lie in a triangle.
    fn is_like_lattice_at(&self, node: Node) -> bool {
        let heads = |node: Node| self.arcs(node).map(|arc| arc.head);
        let are_joined = |u: Node, v: Node| heads(u).any(|head| head == v);
        let lie_in_square =
            |u: Node, v: Node| u != v && heads(u).any(|far| far != node && are_joined(v, far));
        let arcs = self.arcs(node);
        let is_regular = |arc: Arc<u32>| {
            let squares = heads(node).filter(|&other| lie_in_square(arc.head, other)).count();
            self.arcs(node).all(|other| other.weight == arc.weight)
                && squares + 2 >= arcs.len()
                && !heads(node).any(|other| are_joined(arc.head, other))
        };
        (4..=6).contains(&arcs.len()) && arcs.clone().all(is_regular)
    }
}

#[cfg(test)]
mod tests {
    use kcut_core::Adjacency;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Random;

    #[test]
    fn a_dense_random_graph_is_no_mesh() {
        let mut random = Random::seed_from_u64(1);
        for density in [0.2, 0.35, 0.45, 0.9] {
            let pairs =
                Node::range(0..500).flat_map(|u| Node::range(0..u.index()).map(move |v| [u, v]));
            let edges = Vec::from_iter(pairs.filter(|_| random.random_bool(density)));
            let edges = Adjacency::alike(500, edges.into_iter(), 1);
            assert!(!LevelGraph::new(edges, Nets::default(), vec![1; 500], Vec::new()).is_mesh());
        }
    }
}
