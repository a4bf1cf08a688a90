//! Spanning trees of the parts, whose subtrees can move without breaking them.

use kcut_core::Node;

use crate::model::{Measure, Size, Split};

/// A breadth-first tree in each part.
pub(super) struct SpanningForest {
    /// The nodes, each after its parent.
    pub(super) order: Vec<Node>,
    parents: Vec<Node>,
    subtree_sizes: Vec<Size>,
    /// Whether the subtree must stay: it is a whole tree, holds a node that is fixed or has affinities, or has just been built on.
    is_anchored: Vec<bool>,
}

impl SpanningForest {
    pub(super) fn new(
        split: &Split<'_>,
        measure: Measure,
        roots: impl IntoIterator<Item = Node>,
    ) -> Self {
        let graph = split.graph;
        let (mut order, mut parents) =
            (Vec::from_iter(roots), vec![Node::NONE; graph.node_count()]);
        order.iter().for_each(|&root| parents[root] = root);
        let mut place = 0;
        while let Some(&tail) = order.get(place) {
            for arc in graph.arcs(tail) {
                if parents[arc.head] == Node::NONE && split.parts[arc.head] == split.parts[tail] {
                    parents[arc.head] = tail;
                    order.push(arc.head);
                }
            }
            place += 1;
        }
        let is_top = |node: Node| [node, Node::NONE].contains(&parents[node]);
        let mut is_anchored: Vec<bool> = graph
            .nodes()
            .map(|node| is_top(node) || !graph.is_free(node) || graph.affinities.concern(node))
            .collect();
        let gauge = split.loads.gauge(measure);
        let mut subtree_sizes = Vec::from_iter(graph.nodes().map(|node| gauge.size_of(node)));
        for &node in order.iter().rev().filter(|&&node| !is_top(node)) {
            let (size, is_held) = (subtree_sizes[node], is_anchored[node]);
            subtree_sizes[parents[node]] += size;
            is_anchored[parents[node]] |= is_held;
        }
        Self { order, parents, subtree_sizes, is_anchored }
    }

    pub(super) fn movable_size(&self, top: Node) -> Option<Size> {
        (!self.is_anchored[top]).then(|| self.subtree_sizes[top])
    }

    /// Takes a subtree out of its tree, and returns its nodes. They are about to change parts, so
    /// they and whatever they will hang from are anchored.
    pub(super) fn detach(&mut self, split: &Split<'_>, top: Node) -> Vec<Node> {
        let (size, mut above) = (self.subtree_sizes[top], top);
        while self.parents[above] != above {
            above = self.parents[above];
            self.subtree_sizes[above] -= size;
        }
        let (mut subtree, mut place) = (vec![top], 0);
        self.parents[top] = top;
        while let Some(&node) = subtree.get(place) {
            self.is_anchored[node] = true;
            let heads = split.graph.arcs(node).map(|arc| arc.head);
            subtree.extend(heads.filter(|&head| self.parents[head] == node));
            place += 1;
        }
        for arc in split.graph.arcs(top).filter(|arc| split.parts[arc.head] != split.parts[top]) {
            let mut node = arc.head;
            while !self.is_anchored[node] {
                self.is_anchored[node] = true;
                node = self.parents[node];
            }
        }
        subtree
    }
}
