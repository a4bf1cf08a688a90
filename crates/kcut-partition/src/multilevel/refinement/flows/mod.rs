//! Moving the border between two parts to a minimum cut (Sanders and Schulz, 2011).
//!
//! A [`region`] on both sides of the border becomes a flow network, with the rest of either part as
//! source and sink. The [`cutter`] finds its lightest cut that keeps to the capacities. Pairs that share
//! no part cannot affect each other, so they run at once.

mod cutter;
mod region;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use hashbrown::HashSet;
use kcut_core::collections::{Node, threads};

use self::region::Region;
use crate::model::objective::Move;
use crate::model::state::Split;
use crate::multilevel::search::Search;

/// Two neighbouring parts.
struct Border {
    parts: [u32; 2],
    /// The nodes of either part that touch the other.
    nodes: Vec<Node>,
    weight: i64,
}

/// Each round after the first tries only the borders of the parts that have changed.
pub(super) fn run(search: &Search<'_>, split: &mut Split<'_>) {
    let mut regions = Vec::new();
    let mut has_changed = vec![true; split.part_count()];
    for _ in 0..search.effort.refinement.flow_rounds {
        let mut borders = borders(split);
        borders.retain(|border| border.parts.iter().any(|&part| has_changed[part as usize]));
        has_changed.fill(false);
        for batch in disjoint_batches(borders, split.part_count()) {
            if search.control.must_stop() {
                break;
            }
            let threads =
                threads::count_for(split.graph.work()).min(batch.len()).max(regions.len());
            regions.resize_with(threads, || Region::new(split.graph));
            let found = threads::map_with(&mut regions, &batch, |region, border| {
                region.best_moves(split, border, search.effort.refinement)
            });
            for (border, moves) in batch.iter().zip(found) {
                if apply(search, split, border, &moves) {
                    border.parts.iter().for_each(|&part| has_changed[part as usize] = true);
                }
            }
        }
    }
}

/// The heaviest first.
fn borders(split: &Split<'_>) -> Vec<Border> {
    let mut borders: BTreeMap<[u32; 2], Border> = BTreeMap::new();
    for node in split.gains.boundary() {
        let own = split.parts[node];
        for Move { to, gain } in split.gains.moves(node) {
            let parts = [own.min(to), own.max(to)];
            let border =
                borders.entry(parts).or_insert(Border { parts, nodes: Vec::new(), weight: 0 });
            border.nodes.push(node);
            // Each edge of the border counts once, as what draws its end in the first part.
            if own == parts[0] {
                border.weight += gain + split.gains.attachment(node, to);
            }
        }
    }
    let mut borders: Vec<Border> = borders.into_values().collect();
    borders.sort_by_key(|border| Reverse(border.weight));
    borders
}

/// Puts each border into the first batch after those of the earlier borders of its parts.
fn disjoint_batches(borders: Vec<Border>, parts: usize) -> Vec<Vec<Border>> {
    let (mut batches, mut first_free) = (Vec::new(), vec![0; parts]);
    for border in borders {
        let [a, b] = border.parts.map(|part| part as usize);
        let place = first_free[a].max(first_free[b]);
        (first_free[a], first_free[b]) = (place + 1, place + 1);
        batches.resize_with(batches.len().max(place + 1), Vec::new);
        batches[place].push(border);
    }
    batches
}

/// Makes the moves, unless they break up a part that must be connected, or make the split worse. The
/// latter can happen, since a flow knows only the overall size and no hierarchy. True if it is better.
fn apply(search: &Search<'_>, split: &mut Split<'_>, border: &Border, moves: &[Node]) -> bool {
    let before = split.score();
    let [a, b] = border.parts;
    let flip = |split: &mut Split<'_>| {
        moves.iter().for_each(|&node| split.assign(node, a + b - split.parts[node]))
    };
    flip(split);
    let breaks_a_part = |split: &Split<'_>| {
        !moves.is_empty() && !border.parts.iter().all(|&part| is_connected(split, part, moves))
    };
    if split.score() > before || search.must_be_connected && breaks_a_part(split) {
        flip(split);
    }
    split.score() < before
}

/// Whether a part is in one piece, after the `moved` nodes have joined it or left it.
fn is_connected(split: &Split<'_>, part: u32, moved: &[Node]) -> bool {
    let heads = |node: Node| split.graph.arcs(node).iter().map(|arc| arc.head);
    let is_inside = |node: &Node| split.parts[*node] == part;
    let mut nearby = moved.iter().flat_map(|&node| heads(node).chain([node]));
    let mut unscanned = Vec::from_iter(nearby.find(is_inside));
    let (mut reached, mut size) = (HashSet::<Node>::from_iter(unscanned.iter().copied()), 0);
    while let Some(node) = unscanned.pop() {
        size += split.loads.size_of(node);
        unscanned.extend(heads(node).filter(is_inside).filter(|&head| reached.insert(head)));
    }
    size == split.loads.of(part)
}
