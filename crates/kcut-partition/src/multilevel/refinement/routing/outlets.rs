//! The nodes that each part could give to each of its neighbours, best first.

use std::collections::BinaryHeap;

use kcut_core::{Buckets, Node};

use crate::model::{Move, Split};

/// After a move, the node and its neighbours must be [offered](Self::offer) again.
pub(super) struct Outlets {
    of_parts: Vec<Vec<Outlet>>,
    /// A part's share of the first boundary is offered when the part is first asked about.
    first_boundary: Buckets<Node>,
    is_filled: Vec<bool>,
    /// The number of each node's latest offer, which replaces its earlier ones. It is 0 if there is none.
    latest: Vec<u32>,
    offer_count: u32,
}

/// The way from one part to another.
struct Outlet {
    to: u32,
    /// Each offer's gain and its number. Of equal gains the latest comes first, so that moves on a flat
    /// border finish one row before they start the next.
    offers: BinaryHeap<(i64, u32, Node)>,
}

impl Outlets {
    pub(super) fn new(split: &Split<'_>) -> Self {
        let boundary = split.gains.boundary().map(|node| (split.parts[node] as usize, node));
        Self {
            of_parts: split.part_numbers().map(|_| Vec::new()).collect(),
            first_boundary: Buckets::new(split.part_count(), boundary),
            is_filled: vec![false; split.part_count()],
            latest: vec![0; split.graph.node_count()],
            offer_count: 0,
        }
    }

    /// Offers a free node to all parts that it has an edge to.
    pub(super) fn offer(&mut self, split: &Split<'_>, node: Node) {
        if !split.graph.is_free(node) {
            return;
        }
        self.offer_count = self.offer_count.wrapping_add(1);
        self.latest[node] = self.offer_count;
        let outlets = &mut self.of_parts[split.parts[node] as usize];
        for Move { to, gain } in split.moves_along_edges(node) {
            let place = outlets.iter().position(|it| it.to == to).unwrap_or_else(|| {
                outlets.push(Outlet { to, offers: BinaryHeap::new() });
                outlets.len() - 1
            });
            outlets[place].offers.push((gain, self.offer_count, node));
        }
    }

    /// All of a part's neighbours, and some that it has lost.
    pub(super) fn neighbours(&mut self, split: &Split<'_>, part: u32) -> impl Iterator<Item = u32> {
        self.fill(split, part);
        self.of_parts[part as usize].iter().map(|it| it.to)
    }

    /// All nodes that are on offer from one part to the other.
    pub(super) fn nodes(&mut self, split: &Split<'_>, [from, to]: [u32; 2]) -> Vec<Node> {
        self.fill(split, from);
        let outlet = self.of_parts[from as usize].iter().filter(|it| it.to == to);
        let offers = outlet
            .flat_map(|it| &it.offers)
            .filter(|&&(_, number, node)| self.latest[node] == number);
        offers.map(|&(_, _, node)| node).collect()
    }

    /// The node of highest gain from one part to the other, with that gain.
    #[inline]
    pub(super) fn best(&mut self, split: &Split<'_>, [from, to]: [u32; 2]) -> Option<(Node, i64)> {
        self.fill(split, from);
        let offers = &mut self.of_parts[from as usize].iter_mut().find(|it| it.to == to)?.offers;
        loop {
            let (gain, number, node) = *offers.peek()?;
            if self.latest[node] == number {
                return Some((node, gain));
            }
            offers.pop();
        }
    }

    /// Takes back all offers of a node.
    pub(super) fn withdraw(&mut self, node: Node) {
        self.latest[node] = 0;
    }

    #[inline]
    fn fill(&mut self, split: &Split<'_>, part: u32) {
        if !std::mem::replace(&mut self.is_filled[part as usize], true) {
            for place in 0..self.first_boundary.get(part as usize).len() {
                self.offer(split, self.first_boundary.get(part as usize)[place]);
            }
        }
    }
}
