//! A cut tree's edges in order of weight, which is all that k-cuts and components need of it.

use kcut_core::{Assignment, DisjointSets};

use super::TreeEdge;

pub struct SortedTreeEdges {
    links: Vec<TreeEdge>,
}

impl SortedTreeEdges {
    /// The order depends on the tree alone, however its edges are listed.
    pub fn new(links: impl IntoIterator<Item = TreeEdge>) -> Self {
        let higher_end_first =
            |TreeEdge { u, v, weight }| TreeEdge { u: u.max(v), v: u.min(v), weight };
        let mut links: Vec<_> = links.into_iter().map(higher_end_first).collect();
        links.sort_unstable_by_key(|link| (link.weight, link.u, link.v));
        Self { links }
    }

    /// The edges, lightest first.
    pub fn links(&self) -> &[TreeEdge] {
        &self.links
    }

    /// The number of edges lighter than `level`.
    pub fn below(&self, level: u128) -> usize {
        self.links.partition_point(|link| link.weight < level)
    }

    /// The `k` parts that the tree falls into without its `k - 1` lightest edges.
    pub fn split(&self, k: usize) -> Assignment {
        let mut parts = DisjointSets::new(self.links.len() + 1);
        for &TreeEdge { u, v, .. } in &self.links[k - 1..] {
            parts.join(u, v);
        }
        parts.into_assignment()
    }

    /// The classes of nodes that no cut lighter than `level` separates.
    pub fn classes(&self, level: u128) -> Assignment {
        self.split(self.below(level) + 1)
    }

    /// Lower bounds on the boundaries of any `k` parts, in rising order of boundary.
    ///
    /// The `i` lightest boundaries separate `i + 1` nodes, so `i` tree edges weigh no more.
    pub fn least_boundaries(&self, k: usize) -> impl DoubleEndedIterator<Item = u128> {
        let lightest = &self.links[..k - 1];
        lightest.iter().chain(lightest.last()).map(|link| link.weight)
    }

    /// A lower bound on every k-cut, whose parts' boundaries count each cut edge twice.
    pub fn bound(&self, k: usize) -> u128 {
        self.least_boundaries(k).sum::<u128>().div_ceil(2)
    }
}
