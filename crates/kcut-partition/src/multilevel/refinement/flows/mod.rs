//! Moving the border between two parts to a minimum cut (Sanders and Schulz, 2011).
//!
//! A [`region`] on both sides of the border becomes a flow network, with the rest of either part as
//! source and sink. The [`cutter`] finds its lightest cut that keeps to the capacities. Pairs that share
//! no part cannot affect each other, so they run at once.

mod cutter;
mod region;

use kcut_core::{Control, Node, threads};

use self::region::Region;
use super::borders::{self, Border};
use crate::effort::Flows;
use crate::model::{Split, connectedness};

/// Each round after the first tries only the borders of the parts that have changed.
pub(super) fn run(split: &mut Split<'_>, effort: Flows, control: &Control<'_>) {
    let mut regions = Vec::new();
    let mut has_changed = vec![true; split.part_count()];
    for _ in 0..effort.rounds {
        let borders = borders::of(split, &has_changed);
        has_changed.fill(false);
        for batch in disjoint_batches(borders, split.part_count()) {
            if control.must_stop() {
                break;
            }
            let threads =
                threads::count_for(split.graph.work()).min(batch.len()).max(regions.len());
            regions.resize_with(threads, || Region::new(split.graph));
            let found = threads::map_with(&mut regions, &batch, |region, border| {
                region.best_moves(split, border, effort)
            });
            for (border, moves) in batch.iter().zip(found) {
                let has_gained = apply(split, border, &moves);
                if has_gained {
                    border.parts.iter().for_each(|&part| has_changed[part as usize] = true);
                }
            }
        }
    }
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

/// Makes the moves, unless they break up a part that must be connected, or make the split worse. They can
/// make it worse, since a flow knows only the overall size and no hierarchy. True if the split is better.
fn apply(split: &mut Split<'_>, border: &Border, moves: &[Node]) -> bool {
    let before = split.score();
    let [a, b] = border.parts;
    let flip = |split: &mut Split<'_>| {
        moves.iter().for_each(|&node| split.assign(node, a + b - split.parts[node]))
    };
    flip(split);
    if split.score() > before || !connectedness::holds_after(split, border.parts, moves) {
        flip(split);
    }
    split.score() < before
}
