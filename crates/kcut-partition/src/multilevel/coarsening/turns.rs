//! Clustering in random turns.
//!
//! The nodes of a window form a few random groups. All nodes of a group choose at once, on any number
//! of threads, and then join in order.

use std::ops::Range;

use kcut_core::{Buckets, Node, Tallies};

use super::clustering::Clustering;

/// More groups see more of each other's choices, and fewer use the cache better.
const GROUPS: usize = 8;

/// So many nodes stay in the cache from the first group's turn to the last.
const WINDOW_NODES: usize = 1 << 16;

/// Each window may make its share of the joins that are still wanted.
pub(super) fn run(clustering: &mut Clustering<'_>) {
    let (graph, nodes) = (clustering.graph, clustering.graph.node_count());

    let mut tallies = Tallies::new(nodes, graph.work_of(nodes.min(WINDOW_NODES)) / GROUPS);
    for first in (0..nodes).step_by(WINDOW_NODES) {
        let window = first..nodes.min(first + WINDOW_NODES);
        let share = clustering.joins_wanted() * window.len() / (nodes - first);
        let wanted_later = clustering.joins_wanted() - share;
        for group in groups(clustering, window).iter() {
            if clustering.joins_wanted() > wanted_later {
                take_turn(clustering, group, &mut tallies);
            }
        }
    }
}

fn groups(clustering: &Clustering<'_>, window: Range<usize>) -> Buckets<Node> {
    let group_of = |node: Node| clustering.lot(node.0) as usize % GROUPS;
    Buckets::new(GROUPS, Node::range(window).map(|node| (group_of(node), node)))
}

fn take_turn(clustering: &mut Clustering<'_>, group: &[Node], tallies: &mut Tallies<u32>) {
    let choices = tallies.share_out(group.len(), |tally, stretch| {
        let alone = group[stretch].iter().filter(|&&node| clustering.is_alone(node));
        Vec::from_iter(
            alone.filter_map(|&node| Some([node, clustering.best_cluster(node, tally)?])),
        )
    });
    for [node, host] in choices.into_iter().flatten() {
        if clustering.can_join(node, host) {
            clustering.join(node, host);
        }
    }
}
