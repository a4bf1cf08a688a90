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
//! | [`recursion`] | From a [`listed`] graph to a partial tree to its supernodes, on all threads |
//! | [`dominant`] | The clusters that single heavy edges show |
//! | [`pass`] | Cutting the [`members`] from the pivot, in [`turns`], while lighter cuts are [`waiting`] |
//! | [`lookahead`] | Running the coming turns on all threads |
//! | [`search_policy`] | How far to search for a light cut near a member before its flow |
//! | [`pieces`] | Uncrossing the cuts that a pass finds |
//! | [`ancestry`] | Which supernode an edge belongs to |

mod ancestry;
mod clusters;
mod dominant;
mod listed;
mod locality;
mod lookahead;
mod members;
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
#[cfg(test)]
mod work_tests;

use kcut_core::{Assignment, Control, Edges, Error, Node, Stats, timed};

use self::listed::Listed;
use self::locality::Numbering;
use self::members::Members;
use self::partial_tree::PartialTree;
use self::recursion::Recursion;
use self::series::Reduction;
use crate::flow::{Count, with_count_for};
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
            let number = || Numbering::with_graph(reduction.kept_count(), rest);
            let numbered = timed(&mut stats.contraction, number);
            let tree = tree_of(numbered, control, stats)?;
            timed(&mut stats.relabelling, || reduction.undo(&tree))
        }
        None => tree_of(timed(&mut stats.contraction, || numbered(edges)), control, stats)?,
    };
    let edge = |u: Node| Some(TreeEdge { u, v: tree.parent[u], weight: tree.weight[u]? });
    Ok(tree.nodes().filter(|&node| tree.parent[node] != Node::NONE).filter_map(edge).collect())
}

fn numbered<C: Count>(edges: &Edges) -> (Numbering, Listed<C>) {
    let mut listed = Vec::with_capacity(edges.len());
    let present = edges.iter().filter(|&(_, _, weight)| weight > 0);
    present.for_each(|(u, v, weight)| listed.push((u, v, C::narrow(weight))));
    Numbering::with_graph(edges.node_count(), listed)
}

/// The complete tree, with the nodes' numbers of before the numbering.
fn tree_of<C: Count>(
    (numbering, graph): (Numbering, Listed<C>),
    control: &Control<'_>,
    stats: &mut Stats,
) -> Result<PartialTree<C>, Error> {
    let members = Members::of(&graph.degrees);
    let mut recursion = Recursion::new(numbering.ties, control);
    let tree = recursion.tree(graph, members)?;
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
        let (Numbering { numbers, ties, .. }, graph) = numbered::<C>(edges);
        let members = Members { count, pivot: numbers[pivot], is_pivot_fixed: true };
        let pieces = Recursion::new(ties, control).pieces(graph, members)?;
        Assignment::by_key(numbers.iter().map(|&number| pieces.of[number]))
    });
    control.advance(count - 1)?;
    Ok(pieces)
}
