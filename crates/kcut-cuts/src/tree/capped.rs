//! Trees that need to be true only below some weight, the *cap*.
//!
//! No cut lighter than the cap separates nodes that are at least that well connected. Many such
//! pairs show without a flow, and are contracted before the tree is built.

use std::borrow::Cow;

use kcut_core::{Assignment, DisjointSets, Edges, Node};

use super::TreeEdge;
use crate::flow::join_well_connected;

/// A round must remove one edge in this many to pay for itself.
const ROUND_SHARE: usize = 4;

pub(super) struct Capped<'a> {
    cap: u128,
    /// The node of `edges` that each node went into, unless nothing was contracted.
    groups: Option<Assignment>,
    pub(super) edges: Cow<'a, Edges>,
}

impl<'a> Capped<'a> {
    pub(super) fn contract(edges: &'a Edges, cap: u128) -> Self {
        let (mut edges, mut groups) = (Cow::Borrowed(edges), None::<Assignment>);
        while cap < u128::MAX
            && let Some(round) = well_connected(&edges, cap)
        {
            edges = Cow::Owned(edges.contract(&round));
            groups = Some(match groups {
                Some(groups) => groups.followed_by(&round),
                None => round,
            });
        }
        Self { cap, groups, edges }
    }

    /// The tree of the whole graph, from that of the contracted one. No edge weighs over the cap.
    pub(super) fn undo(self, mut tree: Vec<TreeEdge>) -> Vec<TreeEdge> {
        tree.iter_mut().for_each(|edge| edge.weight = edge.weight.min(self.cap));
        let Some(groups) = self.groups else { return tree };
        let members = groups.members();
        let first = |group: Node| members.get(group.index())[0];
        tree.iter_mut().for_each(|edge| (edge.u, edge.v) = (first(edge.u), first(edge.v)));
        for group in members.iter() {
            tree.extend(group[1..].iter().map(|&u| TreeEdge { u, v: group[0], weight: self.cap }));
        }
        tree
    }
}

/// One round's groups, by the cheaper of two means that pays: heavy edges, or an adjacency order.
fn well_connected(edges: &Edges, cap: u128) -> Option<Assignment> {
    let pays = |removed: usize| removed > 0 && removed * ROUND_SHARE >= edges.len();
    let (degrees, mut sets) = (edges.degrees(), DisjointSets::new(edges.node_count()));
    let (mut heavy, mut possible) = (0, 0);
    edges.iter().for_each(|(u, v, weight)| {
        possible += usize::from(degrees[u].min(degrees[v]) >= cap);
        if weight >= cap {
            heavy += 1;
            sets.join(v, u);
        }
    });
    if !pays(possible) {
        return None;
    } else if !pays(heavy) {
        join_well_connected(edges, cap, &mut sets);
    }
    let groups = sets.into_assignment();
    pays(edges.iter().filter(|&(u, v, _)| groups.of[u] == groups.of[v]).count()).then_some(groups)
}
