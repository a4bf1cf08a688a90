//! The edges of a graph without its labels: what the algorithms work on.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::rows::Rows;
use super::{Adjacency, Counts};
use crate::collections::memory::assume_enough;
use crate::{Assignment, DisjointSets, Node, OutOfMemory, TryGrow, threads};

/// Each edge once, in the order of its lower end and then of its higher end.
///
/// This is how a graph is stored. An edge mostly takes 4 to 12 bytes here, and 40 in an exact [`Adjacency`].
#[derive(Debug)]
pub struct Edges {
    /// Each row is sorted, and ends with the higher ends of the node's edges. A graph that came as rows
    /// keeps the lower ends too, so that its adjacency needs no copy.
    rows: Arc<Rows>,
    /// If it does: the place of each row's first edge, and the number of all.
    edge_starts: Option<Vec<u32>>,
    pub(super) weights: Counts,
}

impl Clone for Edges {
    /// Rows that are [lent](super::Graph::with_csr) are copied, since the clone may outlive them.
    fn clone(&self) -> Self {
        let rows = match &*self.rows {
            Rows { starts, heads: Cow::Borrowed(heads) } => {
                Arc::new(Rows { starts: starts.clone(), heads: heads.to_vec().into() })
            }
            _ => Arc::clone(&self.rows),
        };
        Self { rows, edge_starts: self.edge_starts.clone(), weights: self.weights.clone() }
    }
}

/// Edges that are listed in their order, one row after another.
#[derive(Default)]
pub(super) struct EdgeRows {
    higher_ends: Rows,
    weights: Counts,
}

impl EdgeRows {
    #[inline]
    pub(super) fn push(&mut self, higher_end: Node, weight: u128) -> Result<(), OutOfMemory> {
        self.weights.push(weight)?;
        self.higher_ends.heads.to_mut().try_push(higher_end)
    }

    #[inline]
    pub(super) fn end_row(&mut self) -> Result<(), OutOfMemory> {
        self.higher_ends.starts.try_push(self.higher_ends.heads.len() as u32)
    }

    pub(super) fn append(&mut self, later: &Self) -> Result<(), OutOfMemory> {
        self.weights.append(&later.weights)?;
        self.higher_ends.append(&later.higher_ends)
    }

    pub(super) fn finish(self) -> Edges {
        Edges { rows: self.higher_ends.into(), edge_starts: None, weights: self.weights }
    }
}

impl Edges {
    /// The `rows` list each edge at both its ends.
    pub(super) fn two_way(rows: Rows, edge_starts: Vec<u32>, weights: Counts) -> Self {
        Self { rows: rows.into(), edge_starts: Some(edge_starts), weights }
    }

    /// Whether the rows are lent, and anything else holds them too.
    pub(super) fn shares_lent_rows(&self) -> bool {
        matches!(self.rows.heads, Cow::Borrowed(_)) && Arc::strong_count(&self.rows) > 1
    }

    /// The graph within each group, whose members keep their order.
    pub fn subgraphs(&self, groups: &Assignment) -> Vec<Self> {
        let mut sizes = vec![0; groups.count];
        let mut place_of = |&group: &u32| {
            sizes[group as usize] += 1;
            Node(sizes[group as usize] - 1)
        };
        let places: Vec<Node> = groups.of.iter().map(&mut place_of).collect();
        let mut subgraphs = Vec::from_iter((0..groups.count).map(|_| EdgeRows::default()));
        for u in Node::range(0..self.node_count()) {
            let subgraph = &mut subgraphs[groups.node(u)];
            for (edge, &v) in self.row(u).filter(|&(_, &v)| groups.of[v] == groups.of[u]) {
                assume_enough(subgraph.push(places[v], self.weights.get(edge)));
            }
            assume_enough(subgraph.end_row());
        }
        subgraphs.into_iter().map(EdgeRows::finish).collect()
    }

    pub fn adjacency(&self) -> Adjacency<u128> {
        self.adjacency_in(|weight| weight)
    }

    /// The arcs, with what `convert` makes of each weight.
    pub fn adjacency_in<W: Copy + Default>(&self, convert: impl Fn(u128) -> W) -> Adjacency<W> {
        let rows = self.two_way_rows();
        if self.weights.are_ones() {
            return Adjacency::uniform(rows, convert(1));
        }
        let (mut weights, mut next) = (vec![W::default(); rows.heads.len()], rows.starts.clone());
        self.iter().for_each(|(u, v, weight)| {
            let weight = convert(weight);
            for end in [u, v] {
                weights[next[end] as usize] = weight;
                next[end] += 1;
            }
        });
        Adjacency::weighted(rows, weights)
    }

    fn two_way_rows(&self) -> Arc<Rows> {
        if self.edge_starts.is_some() {
            return Arc::clone(&self.rows);
        }
        let mut starts = vec![0; self.node_count() + 1];
        self.rows.heads.iter().for_each(|v| starts[v.index() + 1] += 1);
        for u in Node::range(0..self.node_count()) {
            starts[u.index() + 1] += starts[u] + self.places(u).len() as u32;
        }
        let mut heads = threads::collect(2 * self.len(), |_| Node(0));
        let (mut bands, mut rest) = (Vec::new(), &mut heads[..]);
        for nodes in threads::divide(self.node_count(), threads::count_for(self.size())) {
            let band;
            (band, rest) = rest.split_at_mut((starts[nodes.end] - starts[nodes.start]) as usize);
            bands.push((nodes, band));
        }
        threads::map_shared(bands, |(nodes, band)| self.fill_band(&starts, nodes, band));
        Arc::new(Rows { starts, heads: heads.into() })
    }

    /// Writes the two-way rows of these `nodes`, which have these `starts` among all.
    fn fill_band(&self, starts: &[u32], nodes: Range<usize>, band: &mut [Node]) {
        let mut next =
            Vec::from_iter(starts[nodes.clone()].iter().map(|it| it - starts[nodes.start]));
        for u in Node::range(0..nodes.end) {
            let higher_ends = self.higher_ends(u);
            if let Some(row) = u.index().checked_sub(nodes.start) {
                band[next[row] as usize..][..higher_ends.len()].copy_from_slice(higher_ends);
            }
            for v in higher_ends {
                if let Some(next) = next.get_mut(v.index().wrapping_sub(nodes.start)) {
                    band[*next as usize] = u;
                    *next += 1;
                }
            }
        }
    }

    /// The weight of the edges between different groups.
    pub fn cut_weight(&self, groups: &Assignment) -> u128 {
        let of_row = |u: Node| -> u128 {
            let cut = self.row(u).filter(|&(_, &v)| groups.of[u] != groups.of[v]);
            match self.weights.are_ones() {
                true => cut.count() as u128,
                false => cut.map(|(edge, _)| self.weights.get(edge)).sum(),
            }
        };
        let of_rows = |rows: Range<usize>| Node::range(rows).map(of_row).sum::<u128>();
        let stretches = threads::stretches(self.node_count(), self.size());
        threads::map(stretches, self.size(), of_rows).into_iter().sum()
    }

    /// The connected pieces of the graph without the edges whose weight `connects` rejects.
    pub fn components(&self, connects: impl Fn(u128) -> bool) -> Assignment {
        let mut components = DisjointSets::new(self.node_count());
        let connecting = self.iter().filter(|&(_, _, weight)| connects(weight));
        connecting.for_each(|(u, v, _)| _ = components.join(v, u));
        components.into_assignment()
    }

    /// The number of connected pieces, with all edges.
    pub fn component_count(&self) -> usize {
        self.pieces(|_, _| true).count
    }

    /// The connected pieces of the graph without the edges whose ends `joins` rejects.
    ///
    /// Two edges of each node already join most of every piece (Sutton, Ben-Nun and Barak, 2018). Threads
    /// then share the search for the few edges that join more.
    pub fn pieces(&self, joins: impl Fn(Node, Node) -> bool + Sync) -> Assignment {
        let mut sets = DisjointSets::new(self.node_count());
        for u in Node::range(0..self.node_count()).rev() {
            let mut joined = self.higher_ends(u).iter().filter(|&&v| joins(u, v));
            [joined.next_back(), joined.next()]
                .into_iter()
                .flatten()
                .for_each(|&v| _ = sets.join(u, v));
        }
        let rough = sets.into_assignment();
        let mut sets = DisjointSets::new(rough.count);
        let bridges = |rows: Range<usize>| {
            let mut bridges = Vec::new();
            for u in Node::range(rows) {
                let apart = self.higher_ends(u).iter().filter(|&&v| rough.of[u] != rough.of[v]);
                bridges.extend(
                    apart.filter(|&&v| joins(u, v)).map(|&v| [rough.node(u), rough.node(v)]),
                );
            }
            bridges.dedup();
            bridges
        };
        let join_all =
            |bridges: Vec<[Node; 2]>| bridges.into_iter().for_each(|[a, b]| _ = sets.join(a, b));
        if rough.count > 1 {
            threads::pipeline(
                self.size(),
                threads::jobs(self.node_count(), self.size()),
                bridges,
                join_all,
            );
        }
        rough.followed_by(&sets.into_assignment())
    }

    /// The places of a node's edges to higher ones.
    #[inline]
    fn places(&self, u: Node) -> Range<usize> {
        let starts = self.edge_starts.as_ref().unwrap_or(&self.rows.starts);
        starts[u] as usize..starts[u.index() + 1] as usize
    }

    #[inline]
    pub fn higher_ends(&self, u: Node) -> &[Node] {
        let end = self.rows.starts[u.index() + 1] as usize;
        &self.rows.heads[end - self.places(u).len()..end]
    }

    /// The place and the other end of each edge to a higher node.
    #[inline]
    fn row(&self, u: Node) -> impl Iterator<Item = (usize, &Node)> {
        self.places(u).zip(self.higher_ends(u))
    }

    /// Nodes and edges together: the measure of a linear pass.
    pub fn size(&self) -> usize {
        self.node_count() + self.len()
    }

    pub fn node_count(&self) -> usize {
        self.rows.len()
    }

    pub fn len(&self) -> usize {
        self.weights.len()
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
        EdgeIter { edges: self, next_row: Node(0), higher_ends: [].iter(), place: 0 }
    }

    /// The place of the edge between two nodes, in the order of [`iter`](Self::iter).
    pub fn position(&self, u: Node, v: Node) -> Option<usize> {
        let lower = Some(u.min(v)).filter(|lower| lower.index() < self.node_count())?;
        Some(self.places(lower).start + self.higher_ends(lower).binary_search(&u.max(v)).ok()?)
    }

    /// The largest weighted degree, or the total weight if even that is small, since it is quicker to find.
    pub fn degree_bound(&self) -> u128 {
        match self.total() {
            total if total <= i32::MAX as u128 => total,
            _ => self.degrees().into_iter().max().unwrap_or(0),
        }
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
    next_row: Node,
    /// What is left of the row before that.
    higher_ends: std::slice::Iter<'a, Node>,
    place: usize,
}

impl Iterator for EdgeIter<'_> {
    type Item = (Node, Node, u128);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(&v) = self.higher_ends.next() {
                self.place += 1;
                return Some((
                    Node(self.next_row.0 - 1),
                    v,
                    self.edges.weights.get(self.place - 1),
                ));
            } else if self.place == self.edges.len() {
                return None;
            }
            self.higher_ends = self.edges.higher_ends(self.next_row).iter();
            self.next_row.0 += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// From no edges to some thousands, with many empty rows.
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
            assert_eq!(edges.component_count(), edges.components(|_| true).count);
            let is_light = |u: Node, v: Node| edges.weights.get(edges.position(u, v).unwrap()) < 4;
            assert_eq!(edges.pieces(is_light).of, edges.components(|weight| weight < 4).of);

            let (quick, plain) =
                (edges.adjacency(), Adjacency::new(edges.node_count(), edges.iter()));
            assert!(quick.rows().map(Vec::from_iter).eq(plain.rows().map(Vec::from_iter)));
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
                let mut row = Vec::from_iter(row);
                row.sort_by_key(|arc| arc.head);
                assert_eq!(row, Vec::from_iter(expected));
            }
            assert_eq!(coarse.node_count(), groups.count);
        }
    }
}
