//! The dual graph of a mesh: its cells, joined where they have enough nodes in common.
//!
//! Two such cells are found at the lowest node that they share, their *hub*. All their other shared
//! nodes are higher. So a cell is listed only at those of its nodes that enough higher ones follow.

use std::collections::BTreeSet;
use std::ops::Range;

use kcut_core::{
    Buckets, Filling, MAX_EDGES, MAX_VERTICES, Node, OutOfMemory, TryGrow, Weight, threads,
    try_filled,
};

use crate::{Draft, ReadError};

/// The work at a hub grows with the square of its cells, and so may the edges.
const MAX_CELLS_AT_HUB: usize = 10_000;

/// The cells at a hub are compared with so many others at once, as the bits of a word.
const BLOCK: usize = u64::BITS as usize;

/// The nodes of each cell, sorted and distinct.
#[derive(Default)]
pub(super) struct Cells {
    nodes: Buckets<u32>,
    node_count: usize,
    open_cell: Vec<u32>,
}

impl Cells {
    /// A table with an entry for each number up to the highest node must fit in memory.
    pub(super) fn push(&mut self, nodes: &[u32]) -> Result<(), ReadError> {
        check_room(&self.nodes, nodes.len())?;
        let sorted = &mut self.open_cell;
        nodes.clone_into(sorted);
        sorted.sort_unstable();
        sorted.dedup();
        self.node_count = self.node_count.max(sorted.last().map_or(0, |&it| it as usize + 1));
        Ok(self.nodes.try_push(sorted)?)
    }

    /// Each pair of cells that share at least `common` nodes, which is 1 or more.
    pub(super) fn pairs(&self, common: usize) -> Result<Pairs, ReadError> {
        let further = common - 1;
        if self.nodes.iter().all(|nodes| nodes.len() <= further) {
            return Ok(Pairs::default());
        }
        let at_hub = self.at_hubs(further)?;
        if at_hub.iter().any(|cells| cells.len() > MAX_CELLS_AT_HUB) {
            return Err(fault!("a node lies in over {MAX_CELLS_AT_HUB} cells"));
        }

        let mut searches = Vec::new();
        for _ in 0..threads::count_for(at_hub.item_count()) {
            searches.push(Search::new(self, further)?);
        }
        let stretches = threads::stretches_for(searches.len(), self.node_count);
        let found = threads::map_with(&mut searches, &stretches, |search, hubs| {
            search.pairs_at(&at_hub, hubs.clone())
        });
        Ok(Pairs(found.into_iter().collect::<Result<_, _>>()?))
    }

    /// The pairs of cells by the rule of METIS, which also joins two cells that share all but one node of either.
    pub(super) fn pairs_as_in_metis(&self, common: usize) -> Result<Pairs, ReadError> {
        let need = |nodes: &[u32]| common.min(nodes.len() - 1).max(1);
        let lesser_need =
            |pair: &[Node; 2]| pair.iter().map(|it| need(self.nodes.get(it.index()))).min();
        let mut lists = Vec::new();
        for shared in BTreeSet::from_iter(self.nodes.iter().map(need)) {
            for mut list in self.pairs(shared)?.0 {
                list.retain(|pair| lesser_need(pair) == Some(shared));
                lists.push(list);
            }
        }
        Ok(Pairs(lists))
    }

    /// For each node, the cells that have at least so many `further` nodes above it.
    fn at_hubs(&self, further: usize) -> Result<Buckets<Node>, OutOfMemory> {
        let hubs = self.nodes.iter().map(|nodes| &nodes[..nodes.len().saturating_sub(further)]);
        let mut filling = Filling::new(self.node_count)?;
        hubs.clone().flatten().for_each(|&hub| filling.count(hub as usize));
        filling.make_room()?;
        for (cell, hubs) in hubs.enumerate() {
            hubs.iter().for_each(|&hub| _ = filling.put(hub as usize, Node::new(cell)));
        }
        Ok(filling.finish())
    }
}

/// Fails if a list of cells cannot take another of so many nodes.
#[inline]
pub(super) fn check_room(cells: &Buckets<u32>, nodes: usize) -> Result<(), ReadError> {
    if cells.len() >= MAX_VERTICES || cells.item_count() + nodes > MAX_EDGES {
        return Err(kcut_core::Error::TooLarge.into());
    }
    Ok(())
}

/// The edges of a dual graph, in the lists that the threads made.
#[derive(Default)]
pub(super) struct Pairs(Vec<Vec<[Node; 2]>>);

impl Pairs {
    pub(super) fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// The distinct pairs of the cells that these ones stand for.
    pub(super) fn between(self, original: impl Fn(Node) -> Node) -> Result<Self, OutOfMemory> {
        let mut pairs = Vec::new();
        pairs.try_reserve_exact(self.count())?;
        let originals = self.0.into_iter().flatten().map(|pair| pair.map(&original));
        pairs.extend(originals.filter(|[u, v]| u != v).map(|[u, v]| [u.min(v), u.max(v)]));
        pairs.sort_unstable();
        pairs.dedup();
        Ok(Self(vec![pairs]))
    }

    pub(super) fn add_to(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        draft.rule_out_mirrors();
        draft.missing.add(self.count());
        let weight: Weight = draft.missing.weight();
        for [u, v] in self.0.into_iter().flatten() {
            draft.builder.connect(u, v, weight)?;
        }
        Ok(())
    }
}

/// A cell at a hub, with its nodes below and above that.
#[derive(Clone, Copy)]
struct Spoke<'a> {
    cell: Node,
    lower: &'a [u32],
    higher: &'a [u32],
}

struct Search<'a> {
    cells: &'a Cells,
    /// For each node, the cells of the current block that have it above their hub.
    holders: Vec<u64>,
    /// Entry i has the cells of the block that share at least i of the nodes seen so far.
    sharing: Vec<u64>,
}

impl<'a> Search<'a> {
    fn new(cells: &'a Cells, further: usize) -> Result<Self, OutOfMemory> {
        let (holders, sharing) = (try_filled(cells.node_count, 0)?, try_filled(further + 1, !0)?);
        Ok(Self { cells, holders, sharing })
    }

    fn pairs_at(
        &mut self,
        at_hub: &Buckets<Node>,
        hubs: Range<usize>,
    ) -> Result<Vec<[Node; 2]>, OutOfMemory> {
        let (cells, mut pairs, mut spokes) = (self.cells, Vec::new(), Vec::new());
        for hub in hubs {
            let spoke = |&cell: &Node| {
                let nodes = cells.nodes.get(cell.index());
                let place = nodes.iter().filter(|&&node| (node as usize) < hub).count();
                Spoke { cell, lower: &nodes[..place], higher: &nodes[place + 1..] }
            };
            spokes.clear();
            spokes.extend(at_hub.get(hub).iter().map(spoke));
            for first in (0..spokes.len()).step_by(BLOCK) {
                self.pair_with_first_block(&spokes[first..], &mut pairs)?;
            }
        }
        Ok(pairs)
    }

    /// Compares each spoke with the earlier ones among the first [`BLOCK`].
    fn pair_with_first_block(
        &mut self,
        spokes: &[Spoke<'_>],
        pairs: &mut Vec<[Node; 2]>,
    ) -> Result<(), OutOfMemory> {
        let mut earlier = 0;
        for (place, spoke) in spokes.iter().enumerate() {
            let mut partners = self.sharing_enough(spoke.higher) & earlier;
            while partners != 0 {
                let other = spokes[partners.trailing_zeros() as usize];
                let has_lower_hub = spoke.lower.iter().any(|node| other.lower.contains(node));
                if !has_lower_hub {
                    pairs.try_push([other.cell, spoke.cell])?;
                }
                partners &= partners - 1;
            }
            if place < BLOCK {
                earlier |= 1 << place;
                spoke.higher.iter().for_each(|&node| self.holders[node as usize] |= 1 << place);
            }
        }
        for spoke in spokes.iter().take(BLOCK) {
            spoke.higher.iter().for_each(|&node| self.holders[node as usize] = 0);
        }
        Ok(())
    }

    #[inline]
    fn sharing_enough(&mut self, nodes: &[u32]) -> u64 {
        let further = self.sharing.len() - 1;
        self.sharing[1..].fill(0);
        for &node in nodes {
            let holders = self.holders[node as usize];
            for count in (1..=further).rev() {
                self.sharing[count] |= self.sharing[count - 1] & holders;
            }
        }
        self.sharing[further]
    }
}

/// The pairs of cells that METIS joins if they must have so many nodes in `common`. Each cell must have a node,
/// and a table with an entry for each number up to the highest node must fit in memory.
pub fn joined_as_in_metis(
    cells: &Buckets<u32>,
    common: usize,
) -> Result<Vec<[Node; 2]>, ReadError> {
    let mut sorted = Cells::default();
    cells.iter().try_for_each(|nodes| sorted.push(nodes))?;
    Ok(sorted.pairs_as_in_metis(common)?.0.concat())
}
