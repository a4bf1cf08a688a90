//! One rank's share of a level.

use bytemuck::Pod;
use kcut_core::{Buckets, Node};

use super::lookup::Lookup;
use super::ownership::{Numbering, Ownership};
use super::rows::Rows;
use super::slice::{Slice, Start};
use crate::distributed::ranks::Ranks;
use crate::model::Size;
use crate::plan::ShardPlan;

pub(crate) struct Shard<'a> {
    pub(crate) ranks: Ranks<'a>,
    pub(crate) ownership: Ownership,
    /// The own nodes, and then the ghosts.
    pub(crate) numbering: Numbering,
    /// The heads are places in that numbering. Weights are positive, and no arc is a loop or comes twice.
    pub(crate) rows: Rows,
    /// Asks about the ghosts.
    pub(crate) halo: Lookup<'a>,
    /// These two are for the own nodes alone.
    pub(crate) sizes: Vec<Vec<Size>>,
    pub(crate) start: Option<Start>,
    /// The number of edges on all ranks, and of those that join two ranks.
    pub(crate) edge_count: usize,
    pub(crate) crossing_count: usize,
}

impl<'a> Shard<'a> {
    /// The shard of a slice, and what its weights have been multiplied by. If the two directions of any edge
    /// differ, each edge gets their sum, which counts as twice its weight.
    pub(crate) fn new(ranks: Ranks<'a>, mut slice: Slice) -> (Self, u64) {
        let ownership = Ownership::of_counts(ranks, slice.rows.len());
        let is_symmetric = slice.rows.are_symmetric(ranks, &ownership);
        if !is_symmetric {
            slice.rows = slice.rows.with_reverses(ranks, &ownership);
        }
        let nodes = Node::range(0..slice.rows.len());
        let own_rows = Buckets::new(nodes.len(), nodes.map(|node| (node.index(), node)));
        (Self::assemble(ranks, ownership, slice, &own_rows), if is_symmetric { 1 } else { 2 })
    }

    /// Here a node may have several of the slice's rows, which `pieces` lists.
    pub(super) fn assemble(
        ranks: Ranks<'a>,
        ownership: Ownership,
        Slice { mut rows, sizes, start }: Slice,
        pieces: &Buckets<Node>,
    ) -> Self {
        let numbering = Numbering::apply(ownership.of(ranks.own()), &mut rows.heads);
        let rows = rows.added_up((0..).zip(pieces.iter()), numbering.len(), |head| head);
        let crossing = rows.heads.iter().filter(|&&head| head as usize >= rows.len()).count();
        Self {
            halo: Lookup::new(ranks, &ownership, &numbering.foreign),
            edge_count: ranks.total(rows.heads.len()) / 2,
            crossing_count: ranks.total(crossing) / 2,
            ranks,
            ownership,
            numbering,
            rows,
            sizes,
            start,
        }
    }

    /// The number of nodes on all ranks.
    pub(crate) fn node_count(&self) -> usize {
        self.ownership.id_count()
    }

    pub(crate) fn own_count(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn is_scattered(&self) -> bool {
        ShardPlan::is_scattered(self.crossing_count, self.edge_count)
    }

    /// The values of the own nodes, and then those of the ghosts.
    pub(crate) fn with_ghosts<T: Pod>(&self, own: &[T]) -> Vec<T> {
        [own, &self.halo.fetch(own)].concat()
    }

    /// Asks about some nodes of any rank. Their ids must be sorted.
    pub(crate) fn lookup(&self, ids: &[u32]) -> Lookup<'a> {
        Lookup::new(self.ranks, &self.ownership, ids)
    }

    /// The size of all nodes, in each constraint.
    pub(crate) fn totals(&self) -> Vec<Size> {
        self.ranks.sums(&Vec::from_iter(self.sizes.iter().map(|sizes| sizes.iter().sum())))
    }
}
