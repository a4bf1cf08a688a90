//! The nets of a level: connections among more than two nodes, which are its *cells*.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};
use kcut_core::{Adjacency, Arc, Assignment, Buckets, Node};

/// A net with more cells says too little about which of them belong together, and takes too long to
/// walk for the sake of one of them.
pub(crate) const LARGEST_CLIQUE: usize = 100;

/// What a net adds to the cut. Both objectives are cases of this.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    /// Paid once, if the net lies in several parts.
    pub(crate) cut: u32,
    /// Paid for each part after the first. It is positive.
    pub(crate) span: u32,
}

impl Cost {
    /// What the net costs in two parts.
    pub(crate) fn whole(self) -> u32 {
        self.cut + self.span
    }
}

#[derive(Clone, Copy)]
pub(crate) struct LevelNet<'a> {
    pub(crate) index: usize,
    pub(crate) cells: &'a [Node],
    pub(crate) cost: Cost,
}

impl LevelNet<'_> {
    /// What one cell saves in a part that holds so many of the others, against a part with none.
    #[inline]
    pub(crate) fn pull(self, others: usize) -> u32 {
        match others {
            0 => 0,
            _ if others + 1 < self.cells.len() => self.cost.span,
            _ => self.cost.whole(),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Nets {
    cells: Buckets<Node>,
    costs: Vec<Cost>,
    /// Each node's nets, once they have been [contracted](Self::contract). A graph has no such table.
    of_nodes: Option<Buckets<u32>>,
}

impl Nets {
    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = Node>, cost: Cost) {
        self.cells.push(cells);
        self.costs.push(cost);
    }

    pub(crate) fn len(&self) -> usize {
        self.costs.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.costs.is_empty()
    }

    /// The number of cells of all nets together.
    pub(crate) fn cell_count(&self) -> usize {
        self.cells.item_count()
    }

    /// Where a net's cells lie among those of all nets.
    #[inline]
    pub(crate) fn places(&self, index: usize) -> Range<usize> {
        self.cells.places(index)
    }

    #[inline]
    fn get(&self, index: usize) -> LevelNet<'_> {
        LevelNet { index, cells: self.cells.get(index), cost: self.costs[index] }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = LevelNet<'_>> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub(crate) fn of(&self, node: Node) -> impl Iterator<Item = LevelNet<'_>> + Clone {
        let indices = self.of_nodes.as_ref().map_or(&[][..], |nets| nets.get(node.index()));
        indices.iter().map(|&index| self.get(index as usize))
    }

    /// The node's nets of up to `largest` cells as if they were cliques, with each cost shared among the other cells.
    #[inline]
    pub(crate) fn as_cliques(
        &self,
        node: Node,
        largest: usize,
    ) -> impl Iterator<Item = Arc<u32>> + Clone {
        self.of(node).filter(move |net| net.cells.len() <= largest).flat_map(move |net| {
            let weight = (net.cost.whole() / (net.cells.len() as u32 - 1)).max(1);
            net.cells
                .iter()
                .filter(move |&&head| head != node)
                .map(move |&head| Arc { head, weight })
        })
    }

    /// The nets among the clusters, of which equal ones are merged. Those that are left with two
    /// cells come apart, as edges.
    pub(crate) fn contract(&self, clusters: &Assignment) -> (Self, Adjacency<u32>) {
        let (mut coarse, mut edges, mut cells) = (Self::default(), Vec::new(), Vec::new());
        let (mut known, hasher) =
            (HashTable::with_capacity(self.len()), DefaultHashBuilder::default());
        for net in self.iter() {
            cells.clear();
            cells.extend(net.cells.iter().map(|&cell| clusters.node(cell)));
            cells.sort_unstable();
            cells.dedup();
            match cells[..] {
                [] | [_] => {}
                [u, v] => edges.push((u, v, net.cost.whole())),
                _ => coarse.merge_in(&cells, net.cost, &mut known, &hasher),
            }
        }
        let incidences = coarse
            .iter()
            .flat_map(|net| net.cells.iter().map(move |cell| (cell.index(), net.index as u32)));
        coarse.of_nodes = Some(Buckets::new(clusters.count, incidences));
        (coarse, Adjacency::new(clusters.count, edges.iter().copied()))
    }

    /// Adds the net, or its cost to the `known` one with the same cells.
    fn merge_in(
        &mut self,
        cells: &[Node],
        cost: Cost,
        known: &mut HashTable<u32>,
        hasher: &impl BuildHasher,
    ) {
        let (hash, cells_of) =
            (hasher.hash_one(cells), |&index: &u32| self.get(index as usize).cells);
        match known.find(hash, |index| cells_of(index) == cells) {
            Some(&twin) => {
                self.costs[twin as usize].cut += cost.cut;
                self.costs[twin as usize].span += cost.span;
            }
            None => {
                known.insert_unique(hash, self.len() as u32, |index| {
                    hasher.hash_one(cells_of(index))
                });
                self.push(cells.iter().copied(), cost);
            }
        }
    }

    /// The nets among the nodes that have new `places`. One that reaches beyond them is cut already.
    pub(crate) fn induced(&self, places: &[Node]) -> Self {
        let mut nets = Self::default();
        for net in self.iter() {
            let inside =
                net.cells.iter().map(|&cell| places[cell]).filter(|&cell| cell != Node::NONE);
            match inside.clone().count() {
                0 | 1 => {}
                count if count == net.cells.len() => nets.push(inside, net.cost),
                _ => nets.push(inside, Cost { cut: 0, ..net.cost }),
            }
        }
        nets
    }
}
