//! The edges of a graph without its labels: what the algorithms work on.

use std::ops::Range;

use super::{Adjacency, Arc, Counts};
use crate::collections::memory::assume_enough;
use crate::{Assignment, DisjointSets, Filling, Node};

/// The edges that a [quick pass](Edges::for_each) takes at a time.
const BATCH: usize = 512;

/// Each edge once, in the row of its lower end; each row is sorted.
///
/// This is how a graph is stored. An edge mostly takes 8 bytes here, and 64 in an exact [`Adjacency`].
#[derive(Clone, Debug)]
pub struct Edges {
    pub(super) row_starts: Vec<u32>,
    pub(super) higher_ends: Vec<Node>,
    pub(super) weights: Counts,
}

impl Edges {
    /// The graph within each group, whose members keep their order.
    pub fn subgraphs(&self, groups: &Assignment) -> Vec<Self> {
        let mut sizes = vec![0; groups.count];
        let mut place_of = |&group: &u32| {
            sizes[group as usize] += 1;
            Node(sizes[group as usize] - 1)
        };
        let places: Vec<Node> = groups.of.iter().map(&mut place_of).collect();
        let empty =
            Self { row_starts: vec![0], higher_ends: Vec::new(), weights: Counts::default() };
        let mut subgraphs = vec![empty; groups.count];
        for u in Node::range(0..self.node_count()) {
            let subgraph = &mut subgraphs[groups.node(u)];
            for edge in self.row_starts[u] as usize..self.row_starts[u.index() + 1] as usize {
                if groups.of[self.higher_ends[edge]] == groups.of[u] {
                    subgraph.higher_ends.push(places[self.higher_ends[edge]]);
                    assume_enough(subgraph.weights.push(self.weights.get(edge)));
                }
            }
            subgraph.row_starts.push(subgraph.higher_ends.len() as u32);
        }
        subgraphs
    }

    pub fn adjacency(&self) -> Adjacency<u128> {
        self.adjacency_in(|weight| weight)
    }

    /// The arcs, with what `convert` makes of each weight.
    pub fn adjacency_in<W: Copy + Default>(&self, convert: impl Fn(u128) -> W) -> Adjacency<W> {
        let mut arcs = assume_enough(Filling::new(self.node_count()));
        self.rows().enumerate().for_each(|(u, row)| arcs.count_several(u, row.len()));
        self.higher_ends.iter().for_each(|v| arcs.count(v.index()));
        assume_enough(arcs.make_room());
        self.for_each(|edge, [u, v]| {
            let weight = convert(self.weights.get(edge));
            arcs.put(u.index(), Arc { head: v, weight });
            arcs.put(v.index(), Arc { head: u, weight });
        });
        Adjacency { rows: arcs.finish() }
    }

    /// The weight of the edges between different groups.
    pub fn cut_weight(&self, groups: &Assignment) -> u128 {
        let mut weight = 0;
        self.for_each(|edge, [u, v]| {
            if groups.of[u] != groups.of[v] {
                weight += self.weights.get(edge);
            }
        });
        weight
    }

    /// The connected pieces of the graph without the edges whose weight `connects` rejects.
    pub fn components(&self, connects: impl Fn(u128) -> bool) -> Assignment {
        let mut components = DisjointSets::new(self.node_count());
        let connecting = self.iter().filter(|&(_, _, weight)| connects(weight));
        connecting.for_each(|(u, v, _)| _ = components.join(v, u));
        components.into_assignment()
    }

    /// The number of connected pieces, with all edges. This is some times quicker than numbering them.
    ///
    /// From each node, a path of last edges leads up to a *summit*, which has no higher neighbour.
    /// Most graphs have few summits, and most edges lie below a single one.
    pub fn component_count(&self) -> usize {
        let (mut summits, mut count) = (vec![Node::NONE; self.node_count()], 0);
        for (u, row) in self.rows().enumerate().rev() {
            summits[u] =
                row.last().map_or(Node::new(count), |edge| summits[self.higher_ends[edge]]);
            count += usize::from(summits[u].index() == count);
        }
        let mut sets = DisjointSets::new(count);
        self.for_each(|_, [u, v]| {
            if summits[u] != summits[v] {
                count -= usize::from(sets.join(summits[u], summits[v]));
            }
        });
        count
    }

    /// Visits each edge's place and ends, in the order of [`iter`](Self::iter).
    ///
    /// A loop for each short row would mispredict nearly every end. So the lower ends of a batch of
    /// edges are written out first: each row marks its first edge, and the mark holds until the next.
    #[inline]
    fn for_each(&self, mut visit: impl FnMut(usize, [Node; 2])) {
        let (mut u, mut next_row) = (Node(0), 0);
        for (first, higher_ends) in (0..).step_by(BATCH).zip(self.higher_ends.chunks(BATCH)) {
            let mut marks = [Node(0); BATCH];
            while (self.row_starts[next_row] as usize) < first + higher_ends.len() {
                marks[self.row_starts[next_row] as usize - first] = Node::new(next_row);
                next_row += 1;
            }
            for (edge, (&v, &mark)) in (first..).zip(higher_ends.iter().zip(&marks)) {
                u = u.max(mark);
                visit(edge, [u, v]);
            }
        }
    }

    /// The places of each node's edges to higher ones.
    fn rows(&self) -> impl DoubleEndedIterator<Item = Range<usize>> + ExactSizeIterator {
        self.row_starts.windows(2).map(|row| row[0] as usize..row[1] as usize)
    }

    /// Nodes and edges together: the measure of a linear pass.
    pub fn size(&self) -> usize {
        self.node_count() + self.len()
    }

    pub fn node_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    pub fn len(&self) -> usize {
        self.higher_ends.len()
    }

    pub fn total(&self) -> u128 {
        self.weights.sum()
    }

    pub fn lightest(&self) -> Option<u128> {
        self.weights.least()
    }

    /// The weights alone, in the order of [`iter`](Self::iter).
    pub fn weights(&self) -> impl Iterator<Item = u128> + Clone {
        self.weights.iter()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Node, Node, u128)> + Clone + Sync {
        EdgeIter { edges: self, row: Node(0), place: 0 }
    }

    /// The place of the edge between two nodes, in the order of [`iter`](Self::iter).
    pub fn position(&self, u: Node, v: Node) -> Option<usize> {
        let row = u.min(v).index();
        let (start, end) =
            (*self.row_starts.get(row)? as usize, *self.row_starts.get(row + 1)? as usize);
        Some(start + self.higher_ends[start..end].binary_search(&u.max(v)).ok()?)
    }

    /// Each node's weighted degree.
    pub fn degrees(&self) -> Vec<u128> {
        let mut degrees = vec![0; self.node_count()];
        self.iter().for_each(|(u, v, weight)| {
            degrees[u] += weight;
            degrees[v] += weight;
        });
        degrees
    }
}

/// A `flat_map` over the rows would do, but takes far longer to compile at each of its many uses.
#[derive(Clone)]
struct EdgeIter<'a> {
    edges: &'a Edges,
    /// No edge from `place` on lies in an earlier row.
    row: Node,
    place: usize,
}

impl Iterator for EdgeIter<'_> {
    type Item = (Node, Node, u128);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Edges { row_starts, higher_ends, weights, .. } = self.edges;
        let higher_end = *higher_ends.get(self.place)?;
        while row_starts[self.row.index() + 1] as usize <= self.place {
            self.row.0 += 1;
        }
        self.place += 1;
        Some((self.row, higher_end, weights.get(self.place - 1)))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// From no edges to several batches of them, with many empty rows.
    fn samples() -> impl Iterator<Item = Edges> {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        (0..60).map(move |round| {
            let nodes = random.random_range(1..1500);
            let mut end = || Node(random.random_range(0..nodes));
            let entries = (0..round * round / 2).map(|weight| (end(), end(), weight % 7));
            Edges::collect_with_zeros(nodes as usize, entries)
        })
    }

    #[test]
    fn the_quick_passes_agree_with_the_plain_ones() {
        for edges in samples() {
            let mut visited = Vec::new();
            edges.for_each(|edge, [u, v]| visited.push((u, v, edges.weights.get(edge))));
            assert_eq!(visited, Vec::from_iter(edges.iter()));
            assert_eq!(edges.component_count(), edges.components(|_| true).count);

            let (quick, plain) =
                (edges.adjacency(), Adjacency::new(edges.node_count(), edges.iter()));
            assert!(quick.rows().eq(plain.rows()));
            let degrees = edges.adjacency_in(|weight| weight as u32).degrees();
            assert!(degrees.into_iter().map(u128::from).eq(edges.degrees()));
        }
    }

    #[test]
    fn both_forms_of_a_graph_contract_alike() {
        for edges in samples().map(|it| Edges::collect(it.node_count(), it.iter())) {
            let groups = Assignment::by_key((0..edges.node_count() as u32).map(|it| it * it % 401));
            let (coarse, expected) =
                (edges.adjacency().contract(&groups, None), edges.contract(&groups));
            for (row, expected) in coarse.rows().zip(expected.adjacency().rows()) {
                let mut row = row.to_vec();
                row.sort_by_key(|arc| arc.head);
                assert_eq!(row, expected);
            }
            assert_eq!(coarse.node_count(), groups.count);
        }
    }
}
