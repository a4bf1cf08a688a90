//! Splits by size alone, for capacities so tight that they are a packing problem.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kcut_core::Node;

use crate::model::{Capacity, LevelGraph, Size};

/// Gives each part a run of the nodes in their order, for when there is no time for anything better.
/// The parts' numbers start at `first`.
pub(super) fn in_order(graph: &LevelGraph, capacities: &[Capacity], first: u32) -> Vec<u32> {
    let (total, all) =
        (graph.total_size(), capacities.iter().map(|it| it.most as f64).sum::<f64>());
    let shares = Vec::from_iter(capacities.iter().map(|it| it.most as f64 / all * total as f64));
    let (mut run, mut left) = (0, shares[0]);
    let part_of = |node: Node| {
        while left <= 0.0 && run + 1 < shares.len() {
            run += 1;
            left += shares[run];
        }
        left -= graph.sizes[node] as f64;
        graph.fixed_part(node).unwrap_or(first + run as u32)
    };
    graph.nodes().map(part_of).collect()
}

/// Gives each free node, from the largest down, to the part with the most room (Graham, 1969).
pub(super) fn largest_first(graph: &LevelGraph, capacities: &[Capacity]) -> Vec<u32> {
    let mut parts: Vec<u32> =
        graph.nodes().map(|node| graph.fixed_part(node).unwrap_or(0)).collect();
    let (mut free, fixed): (Vec<Node>, Vec<Node>) =
        graph.nodes().partition(|&node| graph.is_free(node));
    let mut rooms: Vec<_> = capacities.iter().map(|it| it.most).collect();
    fixed.iter().for_each(|&node| rooms[parts[node] as usize] -= graph.sizes[node]);

    free.sort_by_key(|&node| Reverse(graph.sizes[node]));
    let mut roomiest: BinaryHeap<_> = rooms.into_iter().zip(0..).collect();
    for node in free {
        if let Some(mut top) = roomiest.peek_mut() {
            let (room, part) = &mut *top;
            *room -= graph.sizes[node];
            parts[node] = *part;
        }
    }
    parts
}

/// Packs the large nodes afresh, and leaves the small ones where `guide` has them (Heuer, Maas and
/// Schlag, 2021). `None` if the large ones do not fit.
///
/// A node is *small* if some part has room for it, however the others lie. So rebalancing will find it
/// one. A large node stays in its own part if that works out for all, and otherwise goes by first fit.
pub(crate) fn around_large_nodes(
    graph: &LevelGraph,
    capacities: &[Capacity],
    guide: &[u32],
) -> Option<Vec<u32>> {
    let mean_room = Capacity::mean_room(capacities, graph.total_size());
    let is_large = |node: Node| graph.sizes[node] > mean_room;
    let mut to_pack =
        Vec::from_iter(graph.nodes().filter(|&it| is_large(it) || !graph.is_free(it)));
    to_pack.sort_by_key(|&node| (graph.is_free(node), Reverse(graph.sizes[node])));
    let pack = |tries_own_part: bool| {
        let (mut parts, mut rooms) = (guide.to_vec(), Rooms::new(capacities));
        for &node in &to_pack {
            let size = graph.sizes[node];
            let own = Some(guide[node]).filter(|&part| tries_own_part && rooms.of(part) >= size);
            parts[node] = graph.fixed_part(node).or(own).or_else(|| rooms.first_with(size))?;
            rooms.take(parts[node], size);
        }
        Some(parts)
    };
    pack(true).or_else(|| pack(false))
}

/// The room in each part, as the leaves of a tree in which each node has the most of its children.
struct Rooms {
    tree: Vec<Size>,
    first_leaf: usize,
}

impl Rooms {
    fn new(capacities: &[Capacity]) -> Self {
        let first_leaf = capacities.len().next_power_of_two();
        let mut rooms = Self { tree: vec![0; 2 * first_leaf], first_leaf };
        (0..).zip(capacities).for_each(|(part, it)| rooms.take(part, -it.most));
        rooms
    }

    fn of(&self, part: u32) -> Size {
        self.tree[self.first_leaf + part as usize]
    }

    fn take(&mut self, part: u32, size: Size) {
        let mut place = self.first_leaf + part as usize;
        self.tree[place] -= size;
        while place > 1 {
            place /= 2;
            self.tree[place] = self.tree[2 * place].max(self.tree[2 * place + 1]);
        }
    }

    fn first_with(&self, room: Size) -> Option<u32> {
        let mut place = 1;
        while place < self.first_leaf {
            place = 2 * place + usize::from(self.tree[2 * place] < room);
        }
        (self.tree[place] >= room).then(|| (place - self.first_leaf) as u32)
    }
}
