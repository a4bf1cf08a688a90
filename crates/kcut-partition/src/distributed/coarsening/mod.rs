//! Choosing the clusters of a distributed level.
//!
//! Where most edges lie inside one rank, each rank coarsens its own nodes as one machine would. Otherwise the clusters
//! must span ranks, and come from label [`propagation`].

mod propagation;

use kcut_core::Assignment;

use super::graph::{Shard, Targets};
use super::window::Window;
use crate::Random;
use crate::model::{Capacity, Limits};
use crate::multilevel::coarsening::{coarsen, has_shrunk};
use crate::multilevel::search::Search;
use crate::plan::ShardPlan;

/// The targets of the next level, unless this one hardly shrinks. No cluster holds nodes that start in two parts.
pub(super) fn cluster(shard: &Shard<'_>, plan: &ShardPlan, random: &mut Random) -> Option<Targets> {
    let is_useful = |targets: &Targets| {
        let clusters = targets.ownership.id_count();
        has_shrunk(shard.node_count(), clusters) && clusters >= plan.fewest_nodes()
    };
    let own_clusters = (!shard.is_scattered()).then(|| within_ranks(shard, plan, random));
    own_clusters.filter(is_useful).or_else(|| {
        Some(Targets::of_labels(shard, propagation::labels(shard, plan, random))).filter(is_useful)
    })
}

fn within_ranks(shard: &Shard<'_>, plan: &ShardPlan, random: &mut Random) -> Targets {
    let graph = Window::of_own_nodes(shard).graph;
    // Coarsening looks only at the number of parts, for how far it may go.
    let part_count = plan.parts_to_coarsen_for(shard.own_count(), shard.node_count());
    let limits = Limits::alike(Capacity { least: 1, most: graph.total_size() }, part_count);
    let blocks = shard.start.as_ref().map(|start| &start.parts[..]);
    let clusters = match coarsen(&Search::new(&limits, plan.effort), &graph, blocks, random) {
        Some((clusters, _)) => clusters,
        None => Assignment::singletons(graph.node_count()),
    };
    Targets::of_clusters(shard.ranks, clusters)
}
