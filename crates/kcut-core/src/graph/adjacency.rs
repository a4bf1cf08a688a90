//! Each node's arcs, in compressed sparse rows: the form of every graph that is walked from node
//! to node, in whatever type of weight the walk needs.
//!
//! Only [`Edges`](super::Edges) and the flows' networks have other forms. Each says why.

use crate::collections::memory::assume_enough;
use crate::{Buckets, Filling, Node};

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Arc<W> {
    pub head: Node,
    pub weight: W,
}

/// Each edge is an arc at both its ends.
#[derive(Clone, Debug, Default)]
pub struct Adjacency<W> {
    pub(super) rows: Buckets<Arc<W>>,
}

impl<W: Copy + Default> Adjacency<W> {
    /// A node's arcs are in the order of their edges.
    pub fn new(nodes: usize, edges: impl Iterator<Item = (Node, Node, W)> + Clone) -> Self {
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

    pub fn node_count(&self) -> usize {
        self.rows.len()
    }

    pub fn arc_count(&self) -> usize {
        self.rows.item_count()
    }

    #[inline]
    pub fn arcs(&self, tail: Node) -> &[Arc<W>] {
        self.rows.get(tail.index())
    }

    /// The arcs of each node in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Arc<W>]> {
        self.rows.iter()
    }

    /// The graph on `members` alone. `places` has each node's place among them, or [`Node::NONE`].
    pub fn induced(&self, members: &[Node], places: &[Node]) -> Self {
        let mut rows = Buckets::default();
        for &member in members {
            let arcs = self.arcs(member).iter().map(|arc| Arc { head: places[arc.head], ..*arc });
            rows.push(arcs.filter(|arc| arc.head != Node::NONE));
        }
        Self { rows }
    }
}

impl Adjacency<u32> {
    /// The weight of each node's arcs, which must fit.
    ///
    /// These are differences of running sums, since a loop for each short row would mispredict its end.
    pub fn degrees(&self) -> Vec<u32> {
        const BATCH: usize = 128;
        let (mut degrees, mut sums) = (Vec::with_capacity(self.node_count()), vec![0_u32]);
        for first in (0..self.node_count()).step_by(BATCH) {
            let nodes = first..self.node_count().min(first + BATCH);
            let mut sum = 0_u32;
            sums.truncate(1);
            sums.extend(self.rows.span(nodes.clone()).iter().map(|arc| {
                sum = sum.wrapping_add(arc.weight);
                sum
            }));
            let offset = self.rows.places(first).start;
            let rows = nodes.map(|node| self.rows.places(node));
            degrees.extend(
                rows.map(|row| sums[row.end - offset].wrapping_sub(sums[row.start - offset])),
            );
        }
        degrees
    }
}
