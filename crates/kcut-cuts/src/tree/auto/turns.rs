//! The order in which members are cut from the pivot: by falling degree.

use std::cmp::Reverse;

use kcut_core::{Node, scatter};
use rayon::slice::ParallelSliceMut;

use crate::flow::Count;

/// Fewer turns are sorted on one thread.
const PARALLEL_TURNS: usize = 1 << 14;

/// A member that is due to send `demand` to the sink.
#[derive(Clone, Copy)]
pub(super) struct Turn<C> {
    pub(super) node: Node,
    pub(super) demand: C,
}

/// The order among members of equal degree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    /// By their [numbers](super::locality), so that each flow ends next door.
    /// But if their cuts are nested, as along a ladder, each may search all of the one before.
    Neighbouring,
    /// At random. Of a chain of nested cuts, only a logarithmic number are then found.
    Scattered,
}

/// The turns of the members, which have these degrees.
pub(super) fn in_order<C: Count>(degrees: &[C], ties: Ties) -> Vec<Turn<C>> {
    let turn = |(node, &demand)| Turn { node, demand };
    let mut turns: Vec<_> = Node::range(0..degrees.len()).zip(degrees).map(turn).collect();
    let rank = |&Turn { node, demand }: &Turn<C>| match ties {
        Ties::Neighbouring => (Reverse(demand), node.0),
        Ties::Scattered => (Reverse(demand), scatter(node.0)),
    };
    if turns.len() >= PARALLEL_TURNS && rayon::current_num_threads() > 1 {
        turns.par_sort_unstable_by_key(rank);
    } else {
        turns.sort_unstable_by_key(rank);
    }
    turns
}
