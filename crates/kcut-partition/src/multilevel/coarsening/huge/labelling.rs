//! Clusters that their members may leave again.

use std::borrow::Cow;

use kcut_core::{Assignment, Buckets, Node, threads};

use crate::model::{LevelGraph, Size};
use crate::multilevel::coarsening::clustering::Rules;

/// A *mover* is a node, or the nodes of an earlier cluster. Each starts with its own number as its label, and
/// a cluster is all that has one label.
pub(super) struct Labelling<'a> {
    pub(super) graph: &'a LevelGraph,
    rules: Rules<'a>,
    /// Each mover's nodes, unless the movers are the nodes.
    members: Option<Buckets<Node>>,
    mover_sizes: Cow<'a, [Size]>,
    /// One for each node.
    pub(super) labels: Vec<u32>,
    cluster_sizes: Vec<Size>,
    cluster_count: usize,
}

impl<'a> Labelling<'a> {
    pub(super) fn new(graph: &'a LevelGraph, rules: Rules<'a>) -> Self {
        let cluster_count = graph.node_count();
        Self {
            graph,
            rules,
            members: None,
            mover_sizes: Cow::Borrowed(&graph.sizes),
            labels: threads::collect(cluster_count, |node| node as u32),
            cluster_sizes: threads::collect(cluster_count, |node| graph.sizes[node]),
            cluster_count,
        }
    }

    pub(super) fn of_clusters(graph: &'a LevelGraph, movers: Assignment, rules: Rules<'a>) -> Self {
        let sizes = movers.sums(&graph.sizes);
        Self {
            graph,
            rules,
            members: Some(movers.members()),
            mover_sizes: Cow::Owned(sizes.clone()),
            cluster_sizes: sizes,
            cluster_count: movers.count,
            labels: movers.of,
        }
    }

    pub(super) fn mover_count(&self) -> usize {
        self.mover_sizes.len()
    }

    /// Whether the movers are earlier clusters.
    #[inline]
    pub(super) fn moves_clusters(&self) -> bool {
        self.members.is_some()
    }

    #[inline(always)]
    pub(super) fn members<'m>(&'m self, mover: &'m Node) -> &'m [Node] {
        self.members.as_ref().map_or(std::slice::from_ref(mover), |it| it.get(mover.index()))
    }

    #[inline(always)]
    pub(super) fn label(&self, mover: Node) -> Node {
        Node(self.labels[self.members(&mover)[0]])
    }

    /// Whether the rules let the mover into this cluster. All its members are like the mover that it is named for.
    #[inline(always)]
    pub(super) fn admits(&self, label: Node, mover: Node) -> bool {
        let are_alike =
            || self.rules.are_alike(self.graph, self.members(&mover)[0], self.members(&label)[0]);
        self.cluster_sizes[label] + self.mover_sizes[mover] <= self.rules.largest && are_alike()
    }

    /// Moves the mover to another cluster, if the rules allow it and that has not lost all its members.
    #[inline(always)]
    pub(super) fn relabel(&mut self, mover: Node, label: Node) {
        if self.cluster_sizes[label] == 0
            || self.cluster_count <= self.rules.fewest
            || !self.admits(label, mover)
        {
            return;
        }
        let (old, size) = (self.label(mover), self.mover_sizes[mover]);
        self.cluster_sizes[label] += size;
        self.cluster_sizes[old] -= size;
        self.cluster_count -= usize::from(self.cluster_sizes[old] == 0);
        match &self.members {
            Some(members) => {
                members.get(mover.index()).iter().for_each(|&it| self.labels[it] = label.0)
            }
            None => self.labels[mover] = label.0,
        }
    }

    /// The clusters, numbered in the order of their labels.
    pub(super) fn finish(self) -> Assignment {
        let mut count = 0;
        let number_if_used = |size: &Size| {
            count += u32::from(*size > 0);
            count.wrapping_sub(1)
        };
        let numbers = Vec::from_iter(self.cluster_sizes.iter().map(number_if_used));
        let of = self.labels.into_iter().map(|label| numbers[label as usize]).collect();
        Assignment { of, count: self.cluster_count }
    }
}
