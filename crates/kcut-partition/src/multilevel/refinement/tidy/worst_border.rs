//! Lightening the heaviest border of any one part.

use std::cmp::Reverse;

use kcut_core::{Control, Heap, Node};

use super::Trial;
use crate::model::{Guard, Split};
use crate::multilevel::refinement::routing::Router;

/// So many of the worst part's best moves are tried.
const TRIES: usize = 6;

/// A step may add this many times as much to the cut as it takes off the worst border.
const PRICE: i64 = 2;

/// Takes up to so many steps, each of which scans one part's border. The split must keep its contacts.
pub(super) fn lighten(split: &mut Split<'_>, steps: usize, control: &Control<'_>) {
    let mut router = Router::new(split, Guard::strict(split));
    let mut heaviest = Heap::new(split.part_count());
    split.part_numbers().for_each(|part| heaviest.set(Node(part), split.contacts.border(part)));
    for _ in (0..steps).take_while(|_| !control.must_stop()) {
        let Some(Node(worst)) = heaviest.top() else { return };
        let Some(changed) = improve(split, &mut router, worst) else { return };
        changed.into_iter().for_each(|part| heaviest.set(Node(part), split.contacts.border(part)));
    }
}

/// Returns the parts that have changed, all of which now have a lighter border than the worst had.
fn improve(split: &mut Split<'_>, router: &mut Router, worst: u32) -> Option<Vec<u32>> {
    let (border, cost) = (split.contacts.border(worst), split.score().cost);
    for (node, to) in best_moves(split, router, worst) {
        let trial = Trial::begin(split, router, i64::MAX);
        let has_moved = router.try_to_assign(split, node, to);
        let is_balanced = has_moved && trial.rebalance(split, router);
        let changed = trial.changed_parts(split, router);
        let relief =
            border - changed.iter().map(|&part| split.contacts.border(part)).fold(0, i64::max);
        if is_balanced && relief > 0 && split.score().cost - cost <= PRICE * relief {
            return Some(changed);
        }
        trial.take_back(split, router);
    }
    None
}

/// The moves out of the part and into it that lighten its border most.
fn best_moves(split: &Split<'_>, router: &mut Router, part: u32) -> Vec<(Node, u32)> {
    let mut moves = Vec::new();
    for pair @ [from, to] in
        split.contacts.of(part).iter().flat_map(|it| [[part, it.part], [it.part, part]])
    {
        for node in router.side_of_border(split, pair) {
            let signed = |head: Node| if split.parts[head] == part { 1 } else { -1 };
            let inward: i64 =
                split.graph.arcs(node).map(|arc| signed(arc.head) * i64::from(arc.weight)).sum();
            let relief = if from == part { -inward } else { inward };
            if relief >= 0 {
                moves.push((Reverse((relief, split.gains.gain(node, to))), node, to));
            }
        }
    }
    moves.sort_unstable();
    moves.into_iter().take(TRIES).map(|(_, node, to)| (node, to)).collect()
}
