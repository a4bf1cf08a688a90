//! The order in which members are cut from the pivot: by falling degree.

use std::cmp::Reverse;

use kcut_core::{Node, scatter};
use rayon::slice::ParallelSliceMut;

use crate::flow::{Count, Network};

/// Fewer turns are sorted on one thread.
const PARALLEL_TURNS: usize = 1 << 14;

/// A flow that could fill more of the lightest edges than this may spread far. Members with such flows
/// never take turns along the graph: on a heavy path with light side exits, each would go one exit
/// further than the last, and so walk the same long stretch again.
const MOST_PATHS: u128 = 64;

/// A member that is due to send `demand` to the sink.
#[derive(Clone, Copy)]
pub(super) struct Turn<C> {
    pub(super) node: Node,
    pub(super) demand: C,
}

/// The order among members of equal degree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    /// By their [numbers](super::locality) if a flow has [few paths](MOST_PATHS), so that each ends next
    /// door. But if their cuts are nested, as along a ladder, each may search all of the one before.
    Neighbouring,
    /// At random. Of a chain of nested cuts, only a logarithmic number are then found.
    Scattered,
}

/// The turns of the members of `network`, which have these degrees.
pub(super) fn in_order<C: Count>(network: &Network<C>, degrees: &[C], ties: Ties) -> Vec<Turn<C>> {
    let turn = |(node, &demand)| Turn { node, demand };
    let mut turns: Vec<_> = Node::range(0..degrees.len()).zip(degrees).map(turn).collect();
    let most_along_graph = match ties {
        Ties::Neighbouring => network.lightest_weight().wide().saturating_mul(MOST_PATHS),
        Ties::Scattered => 0,
    };
    let rank = |&Turn { node, demand }: &Turn<C>| match demand.wide() <= most_along_graph {
        true => (Reverse(demand), node.0),
        false => (Reverse(demand), scatter(node.0)),
    };
    if turns.len() >= PARALLEL_TURNS && rayon::current_num_threads() > 1 {
        turns.par_sort_unstable_by_key(rank);
    } else {
        turns.sort_unstable_by_key(rank);
    }
    turns
}
