//! The third phase: improving the split of one level.

mod connect;
mod flows;
mod fm;
mod jet;
mod rebalance;

use super::Random;
use super::search::Search;
use super::state::Split;

/// Meets the limits first, and then lightens the cut, by the broadest moves first.
pub(super) fn improve(search: &Search<'_>, split: &mut Split<'_>, random: &mut Random) {
    if search.must_be_connected {
        connect::repair(split, random);
    } else {
        rebalance::run(split);
    }
    if search.control.must_stop() {
        return;
    }
    // Where most nodes lie on the boundary, a border has no surroundings for a flow to choose from.
    let has_borders = 2 * split.gains.boundary().count() < split.graph.node_count();
    if search.effort.jet_patience > 0 && !search.must_be_connected {
        jet::run(split, search.effort);
    }
    fm::run(search, split, random);
    if has_borders {
        flows::run(search, split);
    }
}
