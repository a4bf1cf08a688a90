//! Meeting the capacities without breaking a part in two.

use std::collections::VecDeque;

use kcut_core::{Heap, Node};
use rand::seq::SliceRandom;

use super::forest::SpanningForest;
use crate::Random;
use crate::model::{Measure, Move, Size, Split};

/// Moves size one part further from where there is too much toward where there is room.
///
/// A subtree of a part's spanning tree can go to any part that it touches, and both stay connected.
pub(super) fn diffuse(split: &mut Split<'_>, measure: Measure, random: &mut Random) {
    let (graph, mut wish) = (split.graph, Wish::new(split, measure));
    let mut roots = vec![Node::NONE; split.part_count()];
    let mut shuffled: Vec<Node> = graph.nodes().collect();
    shuffled.shuffle(random);
    // A root never moves, so it had better lie deep inside its part.
    shuffled.sort_by_key(|&node| (!graph.is_free(node), split.gains.moves(node).next().is_none()));
    shuffled.into_iter().for_each(|node| roots[split.parts[node] as usize] = node);
    let mut forest =
        SpanningForest::new(split, measure, roots.into_iter().filter(|&root| root != Node::NONE));

    let mut heap = Heap::new(graph.node_count());
    let offer =
        |heap: &mut Heap, split: &Split<'_>, wish: &Wish, forest: &SpanningForest, node: Node| {
            if let Some(Move { gain, .. }) = wish.best_move(split, node, forest.movable_size(node))
            {
                heap.set(node, gain);
            }
        };
    split.gains.boundary().for_each(|node| offer(&mut heap, split, &wish, &forest, node));
    while let Some((_, top)) = heap.pop() {
        let size = forest.movable_size(top);
        let Some(Move { to, .. }) = wish.best_move(split, top, size) else { continue };
        wish.record(split.parts[top], to, size.unwrap_or(0));
        let subtree = forest.detach(split, top);
        subtree.iter().for_each(|&node| split.assign(node, to));
        for arc in subtree.iter().flat_map(|&node| graph.arcs(node)) {
            offer(&mut heap, split, &wish, &forest, arc.head);
        }
    }
}

/// Which parts should give to which. Size runs downhill, toward the parts that can take it.
struct Wish {
    /// Each part's distance from one that can take more, in the graph of neighbouring parts.
    heights: Vec<usize>,
    /// How much each part should still give away.
    excess: Vec<Size>,
    /// Whether some part is too large. If none is, the goal is to fill those that are too small.
    is_draining: bool,
}

impl Wish {
    fn new(split: &Split<'_>, measure: Measure) -> Self {
        let gauge = split.loads.gauge(measure);
        let is_draining = split.part_numbers().any(|part| gauge.room(part) < 0);
        // With each load counted from its other limit, filling is draining with the slope reversed.
        let excess_of = |part: u32| if is_draining { -gauge.room(part) } else { gauge.lack(part) };
        let excess: Vec<Size> = split.part_numbers().map(excess_of).collect();
        let parts = 0..split.part_count();
        let mut neighbours = vec![Vec::new(); parts.len()];
        for node in split.gains.boundary() {
            neighbours[split.parts[node] as usize]
                .extend(split.moves_along_edges(node).map(|it| it.to as usize));
        }
        let roomiest = excess.iter().copied().min().unwrap_or(0);
        let mut queue: VecDeque<usize> = parts
            .clone()
            .filter(|&part| excess[part] <= roomiest / 2 && excess[part] < 0)
            .collect();
        let mut heights = vec![usize::MAX; parts.len()];
        queue.iter().for_each(|&part| heights[part] = 0);
        while let Some(part) = queue.pop_front() {
            for &next in &neighbours[part] {
                if heights[next] == usize::MAX {
                    heights[next] = heights[part] + 1;
                    queue.push_back(next);
                }
            }
        }
        Self { heights, excess, is_draining }
    }

    /// The best wished-for move of a subtree with this top and size.
    fn best_move(&self, split: &Split<'_>, top: Node, size: Option<Size>) -> Option<Move> {
        let (from, size) = (split.parts[top], size.filter(|&size| size > 0)?);
        let is_wished = |to: u32| {
            let [high, low] = self.high_and_low(from, to);
            let fits = self.excess[low] + size <= 0;
            // A part on the way may overflow by as much as the other has, and pass that on.
            let passes_on = self.heights[low] < self.heights[high]
                && self.excess[low] + size <= 2 * self.excess[high];
            self.excess[high] > 0 && (fits || passes_on)
        };
        split.moves_along_edges(top).filter(|it| is_wished(it.to)).max_by_key(|it| it.gain)
    }

    fn record(&mut self, from: u32, to: u32, size: Size) {
        let [high, low] = self.high_and_low(from, to);
        self.excess[high] -= size;
        self.excess[low] += size;
    }

    /// The part that a move relieves, and the one that it burdens.
    fn high_and_low(&self, from: u32, to: u32) -> [usize; 2] {
        if self.is_draining { [from, to] } else { [to, from] }.map(|part| part as usize)
    }
}
