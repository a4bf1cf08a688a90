//! Random graphs for tests, so small that every cut can be weighed.

use kcut_core::Node;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::{EdgeList, Network};

/// A set of nodes, with a bit for each.
pub type Side = u32;

pub(crate) fn side_of(nodes: impl IntoIterator<Item = Node>) -> Side {
    nodes.into_iter().fold(0, |side, node| side | 1 << node.0)
}

pub(crate) fn holds(side: Side, node: Node) -> bool {
    side >> node.0 & 1 == 1
}

pub(crate) struct SmallGraph {
    pub(crate) nodes: usize,
    pub(crate) edges: EdgeList<u32>,
    /// The weight of the cut around each side.
    cuts: Vec<u32>,
}

impl SmallGraph {
    /// So many graphs, whose weights are all equal, close or far apart. Some are not connected.
    pub(crate) fn samples(count: u64, nodes: usize) -> impl Iterator<Item = (Self, Pcg64Mcg)> {
        (0..count).map(move |seed| {
            let mut rng = Pcg64Mcg::seed_from_u64(seed);
            let (density, spread) = (rng.random_range(0.1..0.5), rng.random_range(0..8));
            let mut edges = Vec::new();
            for v in Node::range(0..nodes) {
                for u in Node::range(0..v.index()) {
                    if rng.random_bool(density) {
                        let heaviest = 1 << rng.random_range(0..=spread);
                        edges.push((u, v, rng.random_range(1..=heaviest)));
                    }
                }
            }
            (Self::new(nodes, edges), rng)
        })
    }

    pub(crate) fn new(nodes: usize, edges: EdgeList<u32>) -> Self {
        let cut = |side| {
            let crossing = edges.iter().filter(|&&(u, v, _)| holds(side, u) != holds(side, v));
            crossing.map(|&(_, _, weight)| weight).sum()
        };
        Self { nodes, cuts: (0..1 << nodes).map(cut).collect(), edges }
    }

    pub(crate) fn network(&self) -> Network<u32> {
        Network::new(self.nodes, self.edges.iter().copied())
    }

    pub(crate) fn cut(&self, side: Side) -> u32 {
        self.cuts[side as usize]
    }

    /// The sides that hold all of `inside` and none of `outside`.
    pub(crate) fn sides(&self, inside: Side, outside: Side) -> impl Iterator<Item = Side> {
        (0..1 << self.nodes).filter(move |side| side & inside == inside && side & outside == 0)
    }

    /// The smallest of the lightest sides that hold `source` and none of `sink`.
    pub(crate) fn minimum_side(&self, source: Node, sink: Side) -> Side {
        let sides = self.sides(side_of([source]), sink);
        sides.min_by_key(|&side| (self.cut(side), side.count_ones())).unwrap()
    }

    pub(crate) fn connectivity(&self, s: Node, t: Node) -> u32 {
        self.cut(self.minimum_side(s, side_of([t])))
    }
}
