//! The default builder: cut every vertex from a pivot by local flows, and recurse on the pieces.
//!
//! One [`pass`] over a supernode finds disjoint minimum cuts that leave its pivot alone. Each is
//! a step of Gomory and Hu's algorithm, so each piece, with its outside contracted, is a smaller
//! supernode that owes nothing to the others. So is the pivot, if some members are left with it.
//!
//! | Module | Job |
//! |---|---|
//! | [`series`] | Taking out the nodes that need no flow, and putting them back |
//! | [`jobs`] | Sharing the supernodes among threads |
//! | [`pass`] | The order in which members are cut from the pivot, and the choice of the pivot |
//! | [`descent`] | Moving a pass to a much smaller graph, whose nodes are [`clusters`] |
//! | [`dominant`] | The clusters that single heavy edges show |
//! | [`parallel_flows`] | The sink that the members' flows go to, on one thread or several |
//! | [`search_policy`] | Whether to search for a light cut near a member before its flow |
//! | [`pieces`] | Uncrossing the cuts that a pass finds |
//! | [`supernode`] | Turning those into tree edges and smaller supernodes |
//! | [`joints`] | The tree edges whose two ends are found by different passes |

mod clusters;
mod descent;
mod dominant;
mod jobs;
mod joints;
mod members;
mod parallel_flows;
mod pass;
mod pieces;
mod search_policy;
mod series;
mod supernode;

use self::descent::Descent;
use self::jobs::split_to_the_end;
use self::members::Members;
use self::pass::Workspace;
use self::series::Reduction;
use crate::Error;
use crate::collections::{Assignment, Node};
use crate::control::Control;
use crate::flow::{Count, Network, with_count_for};
use crate::graph::Edges;
use crate::stats::{Stats, timed};
use crate::tree::TreeEdge;

/// The edges of a cut tree, in an order that may vary with the threads.
pub(super) fn build<C: Count>(
    edges: &Edges,
    control: &Control<'_>,
    stats: &mut Stats,
) -> Result<Vec<TreeEdge<C>>, Error> {
    let Some((reduction, network)) = timed(&mut stats.contraction, || Reduction::of(edges)) else {
        let network = timed(&mut stats.contraction, || Network::of(edges));
        return split_to_the_end(network, control, stats);
    };
    control.advance(reduction.removed_count())?;
    let tree = split_to_the_end(network, control, stats)?;
    Ok(timed(&mut stats.relabelling, || reduction.undo(&tree)))
}

/// What the tree falls into without `pivot`, which is a part of its own. Each other part is a minimum
/// cut between the pivot and one of its nodes. This takes the tree's first pass alone.
pub(crate) fn pieces_around(
    edges: &Edges,
    pivot: Node,
    control: &Control<'_>,
) -> Result<Assignment, Error> {
    let count = edges.node_count();
    let members = Members { count, sizes: None, pivot, is_pivot_fixed: true };
    with_count_for!(edges, C => {
        let mut descent = Descent { workspace: &mut Workspace::default(), control, flows: 0 };
        let mut pieces = descent.cut_members(&mut Network::<C>::of(edges), members)?;
        control.advance(count - 1)?;
        Ok(Assignment::by_key(Node::range(0..count).map(|node| pieces.leader(node).0)))
    })
}
