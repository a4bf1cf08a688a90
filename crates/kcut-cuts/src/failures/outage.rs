//! The pieces that some failures leave, and what the failure of one more link or site would strand.
//!
//! One depth-first search finds the [`Blocks`] of what still works. A bridge or a cut vertex cuts off
//! whole subtrees of that search, and sums of the sizes in its order weigh each in constant time.

use kcut_core::Node;

use super::plant::{Item, Plant};
use crate::cuts::Blocks;

pub(super) struct Outage<'a> {
    plant: &'a Plant<'a>,
    failed: &'a [Item],
    blocks: Blocks,
    /// For each place in the blocks' order, the size of all before it. A failed site has none.
    size_before: Vec<u128>,
    /// For each component of the whole network.
    largest: Vec<Largest>,
    stranded: u128,
}

/// The largest piece that is left of a component, by its root, and the size of the next.
#[derive(Clone, Copy, Default)]
struct Largest {
    root: Option<Node>,
    size: u128,
    runner_up: u128,
}

/// The subtrees that a site's failure cuts off.
#[derive(Clone, Copy, Default)]
struct CutOff {
    total: u128,
    largest: u128,
}

impl<'a> Outage<'a> {
    pub(super) fn new(plant: &'a Plant<'a>, failed: &'a [Item]) -> Self {
        let is_down = plant.down_with(failed);
        let blocks = Blocks::of_links(&plant.incidence, |link| !is_down[link as usize]);
        let (mut size_before, mut total) = (Vec::with_capacity(blocks.order.len() + 1), 0);
        size_before.push(0);
        for &site in &blocks.order {
            total += plant.size_left(site, failed);
            size_before.push(total);
        }
        let largest = vec![Largest::default(); plant.components.count];
        let mut outage = Self { plant, failed, blocks, size_before, largest, stranded: 0 };
        let mut place = 0;
        while let Some(&root) = outage.blocks.order.get(place) {
            if !failed.contains(&Item::Site(root)) {
                outage.add_piece(root);
            }
            place = outage.blocks.subtree(root).end;
        }
        outage.stranded = total - outage.largest.iter().map(|piece| piece.size).sum::<u128>();
        outage
    }

    pub(super) fn stranded_nodes(&self) -> impl Iterator<Item = Node> {
        let is_cut_off =
            |&site: &Node| self.largest_near(site).root != Some(self.blocks.root(site));
        self.plant
            .sites()
            .filter(is_cut_off)
            .filter(|&site| !self.failed.contains(&Item::Site(site)))
    }

    /// Calls `visit` with each bridge and each cut vertex, and with all that is stranded if it fails too.
    pub(super) fn for_each_link_and_site(&self, mut visit: impl FnMut(Item, u128)) {
        // Backwards, a site comes after its children.
        let mut cut_off = vec![CutOff::default(); self.blocks.order.len()];
        for &site in self.blocks.order.iter().rev() {
            let (piece, below) = (self.size_below(self.blocks.root(site)), self.size_below(site));
            let CutOff { total, largest } = cut_off[site];
            if total > 0 {
                let lost = self.plant.sizes[site];
                let largest_left = largest.max(piece - lost - total);
                visit(Item::Site(site), self.stranded_after(site, largest_left) - lost);
            }
            let Some((parent, link)) = self.blocks.above(site) else { continue };
            if self.blocks.hangs_by_bridge(site) {
                visit(Item::Link(link), self.stranded_after(site, below.max(piece - below)));
            }
            if self.blocks.hangs_by_parent(site) {
                cut_off[parent].total += below;
                cut_off[parent].largest = below.max(cut_off[parent].largest);
            }
        }
    }

    /// All that is outside the largest pieces, if the piece of `site` falls apart and its largest part has
    /// the size `largest_left`.
    #[inline]
    fn stranded_after(&self, site: Node, largest_left: u128) -> u128 {
        let Largest { root, size, runner_up } = self.largest_near(site);
        let largest_other = if root == Some(self.blocks.root(site)) { runner_up } else { size };
        self.stranded + size - largest_other.max(largest_left)
    }

    fn add_piece(&mut self, root: Node) {
        let size = self.size_below(root);
        let largest = &mut self.largest[self.plant.components.node(root)];
        if largest.root.is_none() || size > largest.size {
            *largest = Largest { root: Some(root), size, runner_up: largest.size };
        } else {
            largest.runner_up = size.max(largest.runner_up);
        }
    }

    #[inline]
    fn largest_near(&self, site: Node) -> Largest {
        self.largest[self.plant.components.node(site)]
    }

    #[inline]
    fn size_below(&self, site: Node) -> u128 {
        let places = self.blocks.subtree(site);
        self.size_before[places.end] - self.size_before[places.start]
    }
}
