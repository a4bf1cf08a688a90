//! What is left of a wide graph once the edges that are too heavy to cut are contracted.
//!
//! No cut of weight U or less holds an edge heavier than U. A single-linkage cut gives a U that is
//! at most m times the optimum. So what is left can be counted in a unit far below the optimum,
//! and mostly in one that needs no rounding at all.

use std::cmp::Reverse;

use super::weights::Scaled;
use super::{Edges, Graph, Weights};
use crate::{Assignment, DisjointSets, Error, ExactWeight, Node, Rounding, Unit, Weight};

pub struct Kernel {
    /// The kernel node of each vertex.
    pub groups: Assignment,
    /// The positive, finite terms between kernel nodes.
    pub ends: Vec<[Node; 2]>,
    pub weights: Weights,
}

/// A kernel's edges as counts of one unit.
pub struct Counted {
    pub edges: Edges,
    pub unit: Unit,
    /// Every cut's count is within this many units of its true weight.
    pub error: u128,
}

impl Kernel {
    /// Keeps every minimum k-cut.
    pub fn for_parts(graph: &Graph, k: usize) -> Result<Self, Error> {
        graph.check_enough_groups(&graph.ties(), k)?;
        let (mut parts, mut count) =
            (DisjointSets::new(graph.vertex_count()), graph.vertex_count());
        for (u, v, _) in heaviest_first(graph) {
            if count > k && parts.join(u, v) {
                count -= 1;
            }
        }
        let most = graph.weigh(&parts.into_assignment());
        Self::contract(graph, DisjointSets::new(graph.vertex_count()), |weight| {
            most < weight.into()
        })
    }

    /// Keeps every minimum cut that separates vertices that are fixed to different parts, and
    /// contracts those that are fixed to the same.
    pub fn for_fixed(graph: &Graph, fixed: &[Option<u32>]) -> Result<Self, Error> {
        graph.check_fixed_untied(fixed)?;
        // The first vertex of each part leads its set, so a set is fixed where its leader is.
        let mut groups = DisjointSets::new(fixed.len());
        let mut leaders = hashbrown::HashMap::new();
        for node in Node::range(0..fixed.len()) {
            if let Some(part) = fixed[node] {
                groups.join(node, *leaders.entry(part).or_insert(node));
            }
        }
        let mut parts = groups.clone();
        for (u, v, _) in heaviest_first(graph) {
            let (u, v) = (parts.find(u), parts.find(v));
            if fixed[u].is_none() {
                parts.join(u, v);
            } else if fixed[v].is_none() {
                parts.join(v, u);
            }
        }
        let most = graph.weigh(&parts.into_assignment());
        Self::contract(graph, groups, |weight| most < weight.into())
    }

    /// Contracts each of `sets`, and each edge with a term that `is_heavy`.
    pub fn contract(
        graph: &Graph,
        mut sets: DisjointSets,
        is_heavy: impl Fn(Weight) -> bool,
    ) -> Result<Self, Error> {
        for (u, v, _) in graph.terms().filter(|&(_, _, weight)| is_heavy(weight)) {
            sets.join(u, v);
        }
        let groups = sets.into_assignment();
        let (mut ends, mut weights) = (Vec::new(), Weights::default());
        for (u, v, weight) in graph.terms() {
            if groups.of[u] != groups.of[v] && weight.count > 0 {
                ends.push([groups.node(u), groups.node(v)]);
                weights.push(weight)?;
            }
        }
        Ok(Self { groups, ends, weights })
    }

    pub fn node_count(&self) -> usize {
        self.groups.count
    }

    pub fn count(&self, rounding: Rounding) -> Result<Counted, Error> {
        let scaled = self.weights.scale(rounding)?;
        Ok(Counted { edges: self.edges(&scaled), unit: scaled.unit, error: scaled.rounded as u128 })
    }

    /// The edges, if they can be counted with no rounding.
    pub fn count_exactly(&self) -> Option<Edges> {
        Some(self.edges(&self.weights.scale_exactly(Weights::GRAPH_LIMIT).ok()??))
    }

    fn edges(&self, scaled: &Scaled) -> Edges {
        let entries = self.ends.iter().zip(scaled.counts.iter());
        Edges::collect(self.node_count(), entries.map(|(&[u, v], count)| (u, v, count)))
    }

    /// The true weight of a cut of the kernel.
    pub fn weigh(&self, parts: &Assignment) -> ExactWeight {
        let terms = self.ends.iter().zip(self.weights.iter());
        terms.filter(|&(&[u, v], _)| parts.of[u] != parts.of[v]).map(|(_, weight)| weight).sum()
    }

    /// Carries a cut of the kernel back to the vertices. The parts keep their numbers.
    pub fn lift(&self, parts: &Assignment) -> Assignment {
        self.groups.clone().followed_by(parts)
    }
}

fn heaviest_first(graph: &Graph) -> Vec<(Node, Node, Weight)> {
    let mut terms: Vec<_> = graph.terms().collect();
    terms.sort_by_key(|&(_, _, weight)| Reverse(weight));
    terms
}
