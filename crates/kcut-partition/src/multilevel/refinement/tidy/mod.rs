//! Sparing a parallel solver what the total cut does not count: [`strays`], a part with many
//! [`neighbours`], and the [`worst_border`].
//!
//! Each step is a *trial*. It forces a change, lets a [`Router`] restore the balance, and is taken back if
//! the cut has grown by more than the change is worth.

mod neighbours;
mod pieces;
mod strays;
mod worst_border;

use kcut_core::Control;

use self::pieces::PieceFinder;
use super::fm;
use super::routing::Router;
use crate::Random;
use crate::effort::{Fm, Tidying};
use crate::model::{Contacts, Guard, Size, Split};

pub(super) fn run(
    split: &mut Split<'_>,
    effort: Tidying,
    fm: Fm,
    control: &Control<'_>,
    random: &mut Random,
) {
    let mut router = Router::new(split, Guard::strict(split));
    if !split.limits.connected && effort.stray_price > 0.0 {
        strays::absorb(split, &mut router, effort.stray_price, control);
    }
    if effort.neighbour_price > 0.0 {
        split.contacts =
            Contacts::new(split.graph, &split.parts, split.part_count(), split.gains.boundary());
        let mut finder = PieceFinder::new(split);
        neighbours::lessen(split, &mut router, &mut finder, effort.neighbour_price, control);
    }

    // The forced changes leave rough edges.
    let arcs = router.moves.iter().flat_map(|&(node, _)| split.graph.arcs(node));
    let seeds = sorted_set(arcs.map(|arc| arc.head));
    if !seeds.is_empty() {
        fm::run_from(split, (seeds, router.guard), fm, control, random);
    }
    let steps = (effort.border_steps * split.part_count() as f64) as usize;
    if split.contacts.are_kept() && steps > 0 {
        worst_border::lighten(split, steps, control);
    }
    split.contacts = Contacts::default();
}

/// The state that a trial may go back to.
#[derive(Clone, Copy)]
struct Trial {
    earlier_moves: usize,
    violation: Size,
    most_cost: i64,
}

impl Trial {
    /// The trial may end at this cost.
    fn begin(split: &Split<'_>, router: &Router, most_cost: i64) -> Self {
        Self { earlier_moves: router.moves.len(), violation: split.score().violation, most_cost }
    }

    /// The parts that have taken or given a node since it began.
    fn changed_parts(self, split: &Split<'_>, router: &Router) -> Vec<u32> {
        sorted_set(
            router.moves[self.earlier_moves..]
                .iter()
                .flat_map(|&(node, from)| [from, split.parts[node]]),
        )
    }

    /// Restores the balance. True if that has worked, and the cost is within its limit.
    fn rebalance(self, split: &mut Split<'_>, router: &mut Router) -> bool {
        router.balance(split, self.changed_parts(split, router).into_iter());
        split.score().violation <= self.violation && split.score().cost <= self.most_cost
    }

    fn take_back(self, split: &mut Split<'_>, router: &mut Router) {
        router.undo(split, self.earlier_moves);
    }
}

fn sorted_set<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}
