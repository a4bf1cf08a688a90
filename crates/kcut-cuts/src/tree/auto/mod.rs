//! The default builder: cut every vertex from a pivot by local flows, and recurse on the pieces.
//!
//! One [`pass`] over a network finds minimum cuts that leave its pivot alone. Each is a step of
//! Gomory and Hu's algorithm, so together they make a [`partial_tree`]. So does the tree of the
//! network's [`clusters`]. Either way, each [`supernode`] is then a smaller network that owes
//! nothing to the others.
//!
//! | Module | Job |
//! |---|---|
//! | [`series`] | Taking out the nodes that need no flow, and putting them back |
//! | [`locality`] | Numbering the rest so that neighbours are close |
//! | [`recursion`] | From a network to a partial tree to its supernodes, on all threads |
//! | [`dominant`] | The clusters that single heavy edges show |
//! | [`pass`] | Cutting the [`members`] from the pivot, in [`turns`], while lighter cuts are [`waiting`] |
//! | [`parallel_flows`] | The sink that the members' flows go to, on one thread or several |
//! | [`search_policy`] | Whether to search for a light cut near a member before its flow |
//! | [`pieces`] | Uncrossing the cuts that a pass finds |
//! | [`ancestry`] | Which supernode an edge belongs to |

mod ancestry;
mod clusters;
mod dominant;
mod locality;
mod members;
mod parallel_flows;
mod partial_tree;
mod pass;
mod pieces;
mod recursion;
mod search_policy;
mod series;
mod supernode;
#[cfg(test)]
mod tests;
mod turns;
mod waiting;

use kcut_core::{Assignment, Control, Edges, Error, Node, Stats, timed};

use self::locality::Numbering;
use self::members::Members;
use self::partial_tree::PartialTree;
use self::recursion::Recursion;
use self::series::Reduction;
use crate::flow::{Count, Network, with_count_for};
use crate::tree::TreeEdge;

/// The edges of a cut tree.
pub(super) fn build<C: Count>(
    edges: &Edges,
    control: &Control<'_>,
    stats: &mut Stats,
) -> Result<Vec<TreeEdge<C>>, Error> {
    let tree = match timed(&mut stats.contraction, || Reduction::of(edges)) {
        Some((reduction, rest)) => {
            control.advance(reduction.removed_count())?;
            let number = || {
                Numbering::with_network(reduction.kept_count(), rest.len(), rest.iter().copied())
            };
            let numbered = timed(&mut stats.contraction, number);
            drop(rest);
            let tree = tree_of(numbered, control, stats)?;
            timed(&mut stats.relabelling, || reduction.undo(&tree))
        }
        None => tree_of(timed(&mut stats.contraction, || numbered(edges)), control, stats)?,
    };
    let edge = |u: Node| Some(TreeEdge { u, v: tree.parent[u], weight: tree.weight[u]? });
    Ok(tree.nodes().filter(|&node| tree.parent[node] != Node::NONE).filter_map(edge).collect())
}

fn numbered<C: Count>(edges: &Edges) -> (Numbering, Network<C>) {
    let narrowed = edges.iter().map(|(u, v, weight)| (u, v, C::narrow(weight)));
    Numbering::with_network(edges.node_count(), edges.len(), narrowed)
}

/// The complete tree, with the nodes' numbers of before the numbering.
fn tree_of<C: Count>(
    (numbering, network): (Numbering, Network<C>),
    control: &Control<'_>,
    stats: &mut Stats,
) -> Result<PartialTree<C>, Error> {
    let members = Members::of(&network, network.node_count());
    let mut recursion = Recursion::new(numbering.ties, control);
    let tree = recursion.tree(network, members)?;
    stats.add(&recursion.stats);
    Ok(tree.lift(numbering.numbers.iter().copied(), &numbering.nodes))
}

/// What the tree falls into without `pivot`, which is a part of its own. Each other part is a minimum
/// cut between the pivot and one of its nodes. This takes the tree's first pass alone.
pub fn pieces_around(
    edges: &Edges,
    pivot: Node,
    control: &Control<'_>,
) -> Result<Assignment, Error> {
    let count = edges.node_count();
    let pieces = with_count_for!(edges, C => {
        let (Numbering { numbers, ties, .. }, network) = numbered::<C>(edges);
        let members = Members { count, pivot: numbers[pivot], is_pivot_fixed: true };
        let pieces = Recursion::new(ties, control).pieces(network, members)?;
        Assignment::by_key(numbers.iter().map(|&number| pieces.of[number]))
    });
    control.advance(count - 1)?;
    Ok(pieces)
}
