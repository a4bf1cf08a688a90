//! The default builder: cut every vertex from a pivot by local flows, and recurse on the pieces.
//!
//! One [`pass`] over a supernode finds disjoint minimum cuts that leave its pivot alone. Each is
//! a step of Gomory and Hu's algorithm, so each piece, with its outside contracted, is a smaller
//! supernode that owes nothing to the others.
//!
//! | Module | Job |
//! |---|---|
//! | [`series`] | Taking out the nodes that need no flow, and putting them back |
//! | [`pass`] | The order in which members are cut from the pivot, and the choice of the pivot |
//! | [`dominant`] | Running a pass on a much smaller graph, where single edges outweigh their neighbours |
//! | [`parallel_flows`] | The sink that the members' flows go to, on one thread or several |
//! | [`search_policy`] | Whether to search for a light cut near a member before its flow |
//! | [`pieces`] | Uncrossing the cuts that a pass finds |
//! | [`supernode`] | Turning those into tree edges and smaller supernodes |

mod dominant;
mod parallel_flows;
mod pass;
mod pieces;
mod search_policy;
mod series;
mod supernode;

use rayon::prelude::*;

use self::pass::{Members, Pivot, Workspace};
use self::series::Reduction;
use self::supernode::{Supernode, Task};
use crate::Error;
use crate::flow::{Capacity, Network};
use crate::graph::Edges;
use crate::progress::TreeProgress;
use crate::stats::{Stats, timed};
use crate::tree::TreeEdge;

/// The buffers of a larger pass are freed before its pieces are copied, to keep peak memory down.
const REUSED_NODES: usize = 1 << 15;

/// The edges of a cut tree, in an order that may vary with the threads.
///
/// No flow goes past `cap`: an edge of that weight stands for any cut at least so heavy.
pub(super) fn build<C: Capacity>(
    edges: &Edges,
    cap: u128,
    progress: &TreeProgress<'_>,
    stats: &mut Stats,
) -> Result<Vec<TreeEdge<C>>, Error> {
    *stats = Stats::default();
    // A capped tree may hang a light edge from any node of a class, where undoing would not find it.
    let reduce = || if cap == u128::MAX { Reduction::of(edges) } else { None };
    let Some((reduction, network)) = timed(&mut stats.contraction, reduce) else {
        let network = timed(&mut stats.contraction, || Network::of(edges));
        return split_to_the_end(network, cap, progress, stats);
    };
    progress.advance(reduction.removed_count())?;
    let tree = split_to_the_end(network, cap, progress, stats)?;
    Ok(timed(&mut stats.relabelling, || reduction.undo(&tree)))
}

fn split_to_the_end<C: Capacity>(
    network: Network<C>,
    cap: u128,
    progress: &TreeProgress<'_>,
    stats: &mut Stats,
) -> Result<Vec<TreeEdge<C>>, Error> {
    let (mut all, whole) = (PartialTree::default(), Supernode::whole(network.node_count()));
    all.split(&whole, network, cap, &mut Workspace::default(), progress)?;

    while !all.tasks.is_empty() {
        let generation = std::mem::take(&mut all.tasks).into_par_iter();
        let start = || (PartialTree::default(), Workspace::default());
        let workers = generation.try_fold(start, |(mut partial, mut workspace), task| {
            let Task { supernode, edges } = task;
            let build = || Network::new(supernode.node_count(), edges.iter().copied());
            let network = timed(&mut partial.stats.contraction, build);
            drop(edges);
            partial.split(&supernode, network, cap, &mut workspace, progress)?;
            Ok((partial, workspace))
        });
        let partial_trees: Result<Vec<_>, Error> =
            workers.map(|worker: Result<_, Error>| Ok(worker?.0)).collect();
        for partial in partial_trees? {
            all.tree.extend(partial.tree);
            all.tasks.extend(partial.tasks);
            all.stats.add(&partial.stats);
        }
    }
    stats.add(&all.stats);
    Ok(all.tree)
}

/// The tree edges that some passes have found, and the supernodes that they have left to split.
#[derive(Default)]
struct PartialTree<C> {
    tree: Vec<TreeEdge<C>>,
    tasks: Vec<Task<C>>,
    stats: Stats,
}

impl<C: Capacity> PartialTree<C> {
    fn split(
        &mut self,
        supernode: &Supernode<C>,
        network: Network<C>,
        cap: u128,
        workspace: &mut Workspace<C>,
        progress: &TreeProgress<'_>,
    ) -> Result<(), Error> {
        let Self { tree, tasks, stats } = self;
        let members = supernode.members.len();
        let (mut pieces, flows, network) = timed(&mut stats.min_cut, || {
            // A cluster that only reached the cap would be no true piece.
            if cap == u128::MAX
                && let Some((pieces, flows)) =
                    dominant::run_pass(workspace, &network, members, progress)?
            {
                return Ok((pieces, flows, network));
            }
            let members = Members { count: members, sizes: None, pivot: Pivot::Heaviest };
            let (pieces, flows) = pass::run(workspace, network, members, cap, progress)?;
            Ok::<_, Error>((pieces, flows, workspace.sink.unload()))
        })?;
        stats.flows += flows;
        if network.node_count() > REUSED_NODES {
            *workspace = Workspace::default();
        }

        let known = tree.len();
        let unsettled = timed(&mut stats.relabelling, || supernode.settle(&mut pieces, tree));

        timed(&mut stats.contraction, || {
            tasks.extend(supernode.contract(&network, &pieces, &unsettled))
        });
        progress.advance(tree.len() - known)
    }
}
