//! Each node's arcs, in compressed sparse rows: the form of every graph that is walked from node
//! to node, in whatever type of weight the walk needs.
//!
//! Only [`Edges`](super::Edges) and the flows' networks have other forms. Each says why.

use std::ops::AddAssign;

use crate::collections::memory::assume_enough;
use crate::collections::{Assignment, Buckets, Filling, Node, Tallies};

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Arc<W> {
    pub(crate) head: Node,
    pub(crate) weight: W,
}

/// Each edge is an arc at both its ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency<W> {
    rows: Buckets<Arc<W>>,
}

impl<W: Copy + Default> Adjacency<W> {
    /// A node's arcs are in the order of their edges.
    pub(crate) fn new(nodes: usize, edges: impl Iterator<Item = (Node, Node, W)> + Clone) -> Self {
        let mut rows = assume_enough(Filling::new(nodes));
        edges.clone().for_each(|(u, v, _)| {
            rows.count(u.index());
            rows.count(v.index());
        });
        assume_enough(rows.make_room());
        edges.for_each(|(u, v, weight)| {
            rows.put(u.index(), Arc { head: v, weight });
            rows.put(v.index(), Arc { head: u, weight });
        });
        Self { rows: rows.finish() }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.rows.item_count()
    }

    #[inline]
    pub(crate) fn arcs(&self, tail: Node) -> &[Arc<W>] {
        self.rows.get(tail.index())
    }

    /// The arcs of each node in turn.
    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[Arc<W>]> {
        self.rows.iter()
    }

    /// The graph on `members` alone. `places` has each node's place among them, or [`Node::NONE`].
    pub(crate) fn induced(&self, members: &[Node], places: &[Node]) -> Self {
        let mut rows = Buckets::default();
        for &member in members {
            let arcs = self.arcs(member).iter().map(|arc| Arc { head: places[arc.head], ..*arc });
            rows.push(arcs.filter(|arc| arc.head != Node::NONE));
        }
        Self { rows }
    }
}

impl<W: Copy + Default + PartialEq + AddAssign + Send + Sync> Adjacency<W> {
    /// The graph in which each group is one node, in linear time. Weights must be positive.
    ///
    /// `more` has further edges between the groups, to be added to those of this graph.
    pub(crate) fn contract(&self, groups: &Assignment, more: Option<&Self>) -> Self {
        let members = groups.members();
        let mut tallies = Tallies::new(groups.count, self.arc_count());
        let expected_arcs = self.arc_count() / tallies.threads();
        let stretches = tallies.share_out(groups.count, |tally, stretch| {
            let mut rows = Buckets::with_capacity(expected_arcs);
            for group in Node::range(stretch) {
                for &member in members.get(group.index()) {
                    for arc in self.arcs(member) {
                        tally.add(groups.of[arc.head], arc.weight);
                    }
                }
                for arc in more.map_or(&[][..], |more| more.arcs(group)) {
                    tally.add(arc.head.0, arc.weight);
                }
                let arcs = tally.drain().map(|(head, weight)| Arc { head: Node(head), weight });
                rows.push(arcs.filter(|arc| arc.head != group));
            }
            rows
        });
        Self { rows: Buckets::concat(stretches) }
    }
}
