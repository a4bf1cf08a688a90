//! The blocks of a graph: its bridges, and its largest pieces that no one vertex holds together
//! (Hopcroft and Tarjan, 1973). An edge of weight 0 counts like any other.
//!
//! They are found by a depth-first search. A block has a *top*, which is its first node in the
//! search, and every other path into the block leads through one of its own subtrees.

use std::ops::Range;

use kcut_core::{Assignment, Buckets, Edges, Node};

pub(super) struct Blocks {
    /// The nodes in preorder, in which each subtree and each component is a stretch.
    pub(super) order: Vec<Node>,
    visits: Vec<Visit>,
}

#[derive(Clone, Copy)]
struct Visit {
    /// The node's place in the order, and the end of its subtree there.
    place: u32,
    end: u32,
    /// A root is its own parent.
    parent: Node,
    root: Node,
    /// The earliest place that an edge leads back to from the subtree, other than that to the parent.
    low: u32,
}

const UNVISITED: u32 = u32::MAX;

impl Blocks {
    pub(super) fn of(edges: &Edges) -> Self {
        let nodes = edges.node_count();
        let arcs = edges.iter().flat_map(|(u, v, _)| [(u.index(), v), (v.index(), u)]);
        let neighbours = Buckets::new(nodes, arcs);
        let unvisited =
            Visit { place: UNVISITED, end: 0, parent: Node::NONE, root: Node::NONE, low: 0 };
        let mut blocks = Self { order: Vec::with_capacity(nodes), visits: vec![unvisited; nodes] };
        for root in Node::range(0..nodes) {
            if blocks.visits[root].place == UNVISITED {
                blocks.search(root, &neighbours);
            }
        }
        blocks
    }

    fn search(&mut self, root: Node, neighbours: &Buckets<Node>) {
        self.enter(root, root, root);
        let mut path = vec![(root, neighbours.get(root.index()).iter())];
        while let Some((node, untried)) = path.last_mut() {
            let (node, Visit { parent, low, .. }) = (*node, self.visits[*node]);
            match untried.next() {
                Some(&next) if self.visits[next].place == UNVISITED => {
                    self.enter(next, node, root);
                    path.push((next, neighbours.get(next.index()).iter()));
                }
                Some(&next) if next == parent => {}
                Some(&next) => self.visits[node].low = low.min(self.visits[next].place),
                None => {
                    self.visits[node].end = self.order.len() as u32;
                    self.visits[parent].low = low.min(self.visits[parent].low);
                    path.pop();
                }
            }
        }
    }

    fn enter(&mut self, node: Node, parent: Node, root: Node) {
        let place = self.order.len() as u32;
        self.visits[node] = Visit { place, end: place, parent, root, low: place };
        self.order.push(node);
    }

    /// The places of a node and its descendants in the order.
    pub(super) fn subtree(&self, node: Node) -> Range<usize> {
        self.visits[node].place as usize..self.visits[node].end as usize
    }

    /// The places of all nodes that a path joins to this one.
    pub(super) fn component(&self, node: Node) -> Range<usize> {
        self.subtree(self.visits[node].root)
    }

    /// The end of an edge that the search reached later. It is a descendant of the other.
    pub(super) fn lower_end(&self, [u, v]: [Node; 2]) -> Node {
        if self.visits[u].place > self.visits[v].place { u } else { v }
    }

    /// The lower end of an edge, if the search went along it.
    pub(super) fn child_end(&self, ends: [Node; 2]) -> Option<Node> {
        Some(self.lower_end(ends)).filter(|&lower| ends.contains(&self.visits[lower].parent))
    }

    /// The number of nodes on the smaller side of an edge, or 0 if it is no bridge.
    pub(super) fn stranded_by(&self, ends: [Node; 2]) -> usize {
        match self.child_end(ends) {
            Some(child) if self.visits[child].low == self.visits[child].place => {
                let below = self.subtree(child).len();
                below.min(self.component(child).len() - below)
            }
            _ => 0,
        }
    }

    /// The one block that each node is in without being its top. That is also the block of each edge
    /// whose [lower end](Self::lower_end) it is. A root gets a number that no edge has.
    pub(super) fn numbers(&self) -> Assignment {
        let mut numbers = Assignment { of: vec![0; self.order.len()], count: 0 };
        for &node in &self.order {
            let Visit { parent, low, .. } = self.visits[node];
            if low >= self.visits[parent].place {
                numbers.of[node] = numbers.count as u32;
                numbers.count += 1;
            } else {
                numbers.of[node] = numbers.of[parent];
            }
        }
        numbers
    }
}
