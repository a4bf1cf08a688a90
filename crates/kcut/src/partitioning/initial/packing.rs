//! A split by size alone, for capacities so tight that they are a packing problem.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::collections::Node;
use crate::partitioning::capacity::Capacity;
use crate::partitioning::level::LevelGraph;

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
