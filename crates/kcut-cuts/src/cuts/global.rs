//! The global minimum cut, mostly with no flow at all.
//!
//! Each node's own boundary is a cut. Once the lightest of those is known, many edges can be
//! contracted without losing any lighter cut, which makes new nodes. These are the rules of Padberg and
//! Rinaldi (1990) and of Nagamochi and Ibaraki (1992), combined as by Henzinger, Noe and Schulz (2019).

use std::borrow::Cow;

use kcut_core::{Assignment, Control, DisjointSets, Edges, Error, Node, Stats, timed};

use crate::TreeBuilder;
use crate::flow::join_well_connected;
use crate::tree::SortedTreeEdges;

/// Unless single edges remove one node in this many, a round also scans an adjacency order.
const SINGLE_EDGE_SHARE: usize = 2;

/// Once a round removes less than one node in this many, a capped tree finishes the work.
const ROUND_SHARE: usize = 4;

/// The two sides of a minimum cut. There must be two nodes.
pub fn minimum_cut(
    edges: &Edges,
    tree: &TreeBuilder<'_>,
    stats: &mut Stats,
) -> Result<Assignment, Error> {
    let control = Control::counting(tree.callback, edges.node_count() - 1);
    let (mut graph, mut groups) =
        (Cow::Borrowed(edges), Assignment::singletons(edges.node_count()));
    let (mut best, mut weight) = (Assignment::whole(0), u128::MAX);
    while groups.count > 1 {
        control.report()?;
        let degrees = graph.degrees();
        let lightest = Node::range(0..groups.count).min_by_key(|&node| degrees[node]);
        if let Some(node) = lightest.filter(|&node| degrees[node] < weight) {
            best = Assignment::by_key(groups.of.iter().map(|&group| u32::from(group == node.0)));
            weight = degrees[node];
        }
        if weight == 0 {
            break;
        }
        let round = timed(&mut stats.min_cut, || contractible(&graph, &degrees, weight));
        if (groups.count - round.count) * ROUND_SHARE < groups.count {
            let mut tree_stats = Stats::default();
            let tree_edges = SortedTreeEdges::new(tree.links(&graph, weight, &mut tree_stats)?);
            stats.add(&tree_stats);
            let has_lighter = tree_edges.below(weight) > 0;
            return Ok(if has_lighter { groups.then(&tree_edges.split(2)) } else { best });
        }
        if round.count == 1 {
            break;
        }
        graph = Cow::Owned(timed(&mut stats.contraction, || graph.contract(&round)));
        groups = groups.followed_by(&round);
    }
    Ok(best)
}

/// Groups that some minimum cut keeps whole, if it is lighter than `weight`, which no degree is.
fn contractible(edges: &Edges, degrees: &[u128], weight: u128) -> Assignment {
    let (mut sets, mut joins) = (DisjointSets::new(degrees.len()), 0);
    // Moving a node across an edge with half its weight makes no cut heavier. But if it has two
    // such edges, it can follow only one.
    let mut has_moved = vec![false; degrees.len()];
    edges.iter().for_each(|(u, v, edge)| {
        if edge < weight {
            let can_move = |&end: &Node| 2 * edge >= degrees[end] && !has_moved[end];
            let Some(mover) = [u, v].into_iter().find(can_move) else { return };
            has_moved[mover] = true;
        }
        if sets.join(v, u) {
            joins += 1;
        }
    });
    if joins * SINGLE_EDGE_SHARE < degrees.len() {
        join_well_connected(edges, weight, &mut sets);
    }
    sets.into_assignment()
}
