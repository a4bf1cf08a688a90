//! Moving the border between two parts to a minimum cut (Sanders and Schulz, 2011).
//!
//! A [`region`] on both sides of the border becomes a flow [`network`], with the rest of either part as
//! source and sink. The [`cutter`] finds its lightest cut that keeps to the limits. Pairs that share
//! no part cannot affect each other, so they run at once.

mod cutter;
mod max_flow;
mod network;
mod region;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;

use self::region::Workspace;
use super::connect::count_strays;
use crate::collections::Node;
use crate::multilevel::Search;
use crate::multilevel::split::Split;

/// Two neighbouring parts.
struct Border {
    parts: [u32; 2],
    /// The nodes of either part that touch the other.
    nodes: Vec<Node>,
    weight: i64,
}

/// Each round after the first tries only the borders of the parts that have changed.
pub(super) fn run(search: &Search<'_>, split: &mut Split<'_>) {
    let mut workspaces = Vec::new();
    let mut has_changed = vec![true; split.part_count()];
    for _ in 0..search.effort.flow_rounds {
        let mut borders = borders(split);
        borders.retain(|border| border.parts.iter().any(|&part| has_changed[part as usize]));
        has_changed.fill(false);
        for batch in disjoint_batches(borders, split.part_count()) {
            if (search.is_out_of_time)() {
                break;
            }
            let threads = rayon::current_num_threads().min(batch.len()).max(workspaces.len());
            workspaces.resize_with(threads, || Workspace::new(split.graph));
            for (border, moves) in
                batch.iter().zip(best_moves(search, split, &batch, &mut workspaces))
            {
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
    for node in split.boundary() {
        let own = split.parts[node];
        for connection in split.connections(node) {
            let parts = [own.min(connection.part), own.max(connection.part)];
            let border =
                borders.entry(parts).or_insert(Border { parts, nodes: Vec::new(), weight: 0 });
            border.nodes.push(node);
            border.weight += if own == parts[0] { connection.weight.into() } else { 0 };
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

/// For each border, the nodes that should change sides.
fn best_moves(
    search: &Search<'_>,
    split: &Split<'_>,
    batch: &[Border],
    workspaces: &mut [Workspace],
) -> Vec<Vec<Node>> {
    let next = std::sync::atomic::AtomicUsize::new(0);
    let work = |workspace: &mut Workspace| {
        let places =
            std::iter::repeat_with(|| next.fetch_add(1, std::sync::atomic::Ordering::Relaxed));
        let borders = places.map_while(|place| Some((place, batch.get(place)?)));
        Vec::from_iter(
            borders
                .map(|(place, border)| (place, workspace.best_moves(split, border, search.effort))),
        )
    };
    let mut found: Vec<_> = match workspaces {
        [only] => work(only),
        _ => workspaces.par_iter_mut().flat_map_iter(work).collect(),
    };
    found.sort_unstable_by_key(|&(place, _)| place);
    found.into_iter().map(|(_, moves)| moves).collect()
}

/// Makes the moves, unless they break up a part that must be connected. True if the cut is lighter.
fn apply(search: &Search<'_>, split: &mut Split<'_>, border: &Border, moves: &[Node]) -> bool {
    let before = split.score();
    let [a, b] = border.parts;
    let flip = |split: &mut Split<'_>| {
        moves.iter().for_each(|&node| split.assign(node, a + b - split.parts[node]))
    };
    flip(split);
    if search.must_be_connected && !moves.is_empty() && count_strays(split) > 0 {
        flip(split);
    }
    debug_assert!(
        split.score().weight <= before.weight && split.score().violation <= before.violation
    );
    split.score() < before
}
