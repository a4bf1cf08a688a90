//! Each node's arcs, in compressed sparse rows: the form of every graph that is walked from node
//! to node, in whatever type of weight the walk needs.
//!
//! Only [`Edges`](super::Edges) and the flows' networks have other forms. Each says why.

use std::sync;

use super::rows::Rows;
use crate::collections::memory::assume_enough;
use crate::{Buckets, Filling, Node, threads};

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Arc<W> {
    pub head: Node,
    pub weight: W,
}

/// The arcs of one node.
pub trait Arcs<W>: ExactSizeIterator<Item = Arc<W>> + DoubleEndedIterator + Clone {}

impl<W, I: ExactSizeIterator<Item = Arc<W>> + DoubleEndedIterator + Clone> Arcs<W> for I {}

/// Each edge is an arc at both its ends.
#[derive(Clone, Debug)]
pub struct Adjacency<W> {
    rows: sync::Arc<Rows>,
    /// One for each arc. If all weigh the same, there are only as many as the longest row needs, and
    /// every row reads them from the first. So no loop has to tell the two cases apart.
    weights: Vec<W>,
    is_uniform: bool,
}

impl<W: Copy + Default> Adjacency<W> {
    /// A node's arcs are in the order of their edges.
    pub fn new(nodes: usize, edges: impl Iterator<Item = (Node, Node, W)> + Clone) -> Self {
        let mut heads = assume_enough(Filling::new(nodes));
        edges.clone().for_each(|(u, v, _)| {
            heads.count(u.index());
            heads.count(v.index());
        });
        let mut weights = vec![W::default(); assume_enough(heads.make_room())];
        edges.for_each(|(u, v, weight)| {
            weights[heads.put(u.index(), v)] = weight;
            weights[heads.put(v.index(), u)] = weight;
        });
        Self::weighted(Rows::from(heads.finish()).into(), weights)
    }

    /// [`new`](Self::new) for edges that all have one weight.
    pub fn alike(nodes: usize, ends: impl Iterator<Item = [Node; 2]> + Clone, weight: W) -> Self {
        let arcs = ends.flat_map(|[u, v]| [(u.index(), v), (v.index(), u)]);
        Self::uniform(Rows::from(Buckets::new(nodes, arcs)).into(), weight)
    }

    /// There is a weight for each of the heads.
    pub(super) fn weighted(rows: sync::Arc<Rows>, weights: Vec<W>) -> Self {
        Self { rows, weights, is_uniform: false }
    }

    pub(super) fn uniform(rows: sync::Arc<Rows>, weight: W) -> Self {
        let graph = Self { rows, weights: Vec::new(), is_uniform: true };
        Self { weights: vec![weight; graph.most_arcs()], ..graph }
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn arc_count(&self) -> usize {
        self.rows.heads.len()
    }

    /// Whether it was made with one weight for all edges.
    pub fn is_uniform(&self) -> bool {
        self.is_uniform
    }

    /// The most arcs that any node has.
    pub fn most_arcs(&self) -> usize {
        self.rows.starts.array_windows().map(|[start, end]| end - start).max().unwrap_or(0) as usize
    }

    #[inline]
    pub fn heads(&self, tail: Node) -> &[Node] {
        self.rows.get(tail)
    }

    /// The heads of all nodes from `first` to `last`, in turn.
    #[inline]
    pub fn heads_from_to(&self, first: Node, last: Node) -> &[Node] {
        &self.rows.heads[self.rows.places(first).start..self.rows.places(last).end]
    }

    #[inline(always)]
    pub fn arcs(&self, tail: Node) -> impl Arcs<W> {
        let places = self.rows.places(tail);
        let first_weight = if self.is_uniform { 0 } else { places.start };
        let arcs = self.rows.heads[places].iter().zip(&self.weights[first_weight..]);
        arcs.map(|(&head, &weight)| Arc { head, weight })
    }

    /// The arcs of each node in turn.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = impl Arcs<W>> {
        Node::range(0..self.node_count()).map(|tail| self.arcs(tail))
    }

    /// The graph on `members` alone. `places` has each node's place among them, or [`Node::NONE`].
    pub fn induced(&self, members: &[Node], places: &[Node]) -> Self {
        let (mut starts, mut heads, mut weights) = (vec![0], Vec::new(), Vec::new());
        for &member in members {
            for arc in self.arcs(member).filter(|arc| places[arc.head] != Node::NONE) {
                heads.push(places[arc.head]);
                weights.push(arc.weight);
            }
            starts.push(heads.len() as u32);
        }
        Self::weighted(Rows { starts, heads: heads.into() }.into(), weights)
    }
}

impl Adjacency<u32> {
    /// The weight of each node's arcs, which must fit.
    ///
    /// These are differences of running sums, since a loop for each short row would mispredict its end.
    pub fn degrees(&self) -> Vec<u32> {
        const BATCH: usize = 128;
        let starts = &self.rows.starts;
        if self.is_uniform {
            let weight = self.weights.first().copied().unwrap_or(0);
            return threads::collect(self.node_count(), |it| {
                weight * (starts[it + 1] - starts[it])
            });
        }
        let (mut degrees, mut sums) = (Vec::with_capacity(self.node_count()), vec![0_u32]);
        for first in (0..self.node_count()).step_by(BATCH) {
            let starts = &starts[first..=self.node_count().min(first + BATCH)];
            let (offset, end, mut sum) = (starts[0], starts[starts.len() - 1], 0_u32);
            sums.truncate(1);
            sums.extend(self.weights[offset as usize..end as usize].iter().map(|&weight| {
                sum = sum.wrapping_add(weight);
                sum
            }));
            let sum_before = |place: u32| sums[(place - offset) as usize];
            degrees.extend(
                starts
                    .array_windows()
                    .map(|&[start, end]| sum_before(end).wrapping_sub(sum_before(start))),
            );
        }
        degrees
    }
}
