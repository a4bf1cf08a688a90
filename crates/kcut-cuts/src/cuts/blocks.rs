//! The blocks of a graph: its bridges, and its largest pieces that no one vertex holds together
//! (Hopcroft and Tarjan, 1973). A link of weight 0 counts like any other.
//!
//! They are found by a depth-first search. A block has a *top*, which is its first node in the
//! search, and every other path into the block leads through one of its own subtrees.

use std::ops::Range;

use kcut_core::{Assignment, Buckets, Edges, Node};

/// For each node, its neighbours with the number of the link to each.
pub(crate) type Incidence = Buckets<(Node, u32)>;

/// The incidence of links with these `ends`.
pub(crate) fn incidence(nodes: usize, ends: impl Iterator<Item = [Node; 2]> + Clone) -> Incidence {
    let arcs =
        (0..).zip(ends).flat_map(|(link, [u, v])| [(u.index(), (v, link)), (v.index(), (u, link))]);
    Buckets::new(nodes, arcs)
}

pub(crate) struct Blocks {
    /// The nodes in preorder, in which each subtree and each component is a stretch.
    pub(crate) order: Vec<Node>,
    visits: Vec<Visit>,
}

#[derive(Clone, Copy)]
struct Visit {
    /// The node's place in the order, and the end of its subtree there.
    place: u32,
    end: u32,
    /// A root is its own parent.
    parent: Node,
    /// The link from the parent.
    link: u32,
    root: Node,
    /// The earliest place that another link leads back to from the subtree.
    low: u32,
}

const UNVISITED: u32 = u32::MAX;
const NO_LINK: u32 = u32::MAX;

impl Blocks {
    pub(crate) fn of(edges: &Edges) -> Self {
        Self::of_links(&incidence(edges.node_count(), edges.iter().map(|(u, v, _)| [u, v])), |_| {
            true
        })
    }

    /// The blocks that the links which `work` make. Two parallel links are no bridges.
    pub(crate) fn of_links(incidence: &Incidence, works: impl Fn(u32) -> bool) -> Self {
        let nodes = incidence.len();
        let unvisited = Visit {
            place: UNVISITED,
            end: 0,
            parent: Node::NONE,
            link: NO_LINK,
            root: Node::NONE,
            low: 0,
        };
        let mut blocks = Self { order: Vec::with_capacity(nodes), visits: vec![unvisited; nodes] };
        for root in Node::range(0..nodes) {
            if blocks.visits[root].place == UNVISITED {
                blocks.search(root, incidence, &works);
            }
        }
        blocks
    }

    fn search(&mut self, root: Node, incidence: &Incidence, works: impl Fn(u32) -> bool) {
        self.enter(root, (root, NO_LINK), root);
        let mut path = vec![(root, incidence.get(root.index()).iter())];
        while let Some((node, untried)) = path.last_mut() {
            let (node, Visit { parent, link: entry, low, .. }) = (*node, self.visits[*node]);
            match untried.next() {
                Some(&(_, link)) if link == entry || !works(link) => {}
                Some(&(next, link)) if self.visits[next].place == UNVISITED => {
                    self.enter(next, (node, link), root);
                    path.push((next, incidence.get(next.index()).iter()));
                }
                Some(&(next, _)) => self.visits[node].low = low.min(self.visits[next].place),
                None => {
                    self.visits[node].end = self.order.len() as u32;
                    self.visits[parent].low = low.min(self.visits[parent].low);
                    path.pop();
                }
            }
        }
    }

    #[inline]
    fn enter(&mut self, node: Node, (parent, link): (Node, u32), root: Node) {
        let place = self.order.len() as u32;
        self.visits[node] = Visit { place, end: place, parent, link, root, low: place };
        self.order.push(node);
    }

    /// The first node of the component of `node`.
    pub(crate) fn root(&self, node: Node) -> Node {
        self.visits[node].root
    }

    /// The parent of `node` and the link to it, unless it is a root.
    pub(crate) fn above(&self, node: Node) -> Option<(Node, u32)> {
        let Visit { parent, link, .. } = self.visits[node];
        (link != NO_LINK).then_some((parent, link))
    }

    /// Whether the subtree of `node` has no way out but the link to its parent.
    pub(crate) fn hangs_by_bridge(&self, node: Node) -> bool {
        self.visits[node].low == self.visits[node].place
    }

    /// Whether the subtree of `node` has no way out but through its parent.
    pub(crate) fn hangs_by_parent(&self, node: Node) -> bool {
        self.visits[node].low >= self.visits[self.visits[node].parent].place
    }

    /// The places of a node and its descendants in the order.
    pub(crate) fn subtree(&self, node: Node) -> Range<usize> {
        self.visits[node].place as usize..self.visits[node].end as usize
    }

    /// The places of all nodes that a path joins to this one.
    pub(crate) fn component(&self, node: Node) -> Range<usize> {
        self.subtree(self.root(node))
    }

    /// The end of an edge that the search reached later. It is a descendant of the other.
    pub(crate) fn lower_end(&self, [u, v]: [Node; 2]) -> Node {
        if self.visits[u].place > self.visits[v].place { u } else { v }
    }

    /// The lower end of an edge, if the search went along it.
    pub(crate) fn child_end(&self, ends: [Node; 2]) -> Option<Node> {
        Some(self.lower_end(ends)).filter(|&lower| ends.contains(&self.visits[lower].parent))
    }

    /// The number of nodes on the smaller side of an edge, or 0 if it is no bridge.
    pub(crate) fn stranded_by(&self, ends: [Node; 2]) -> usize {
        match self.child_end(ends) {
            Some(child) if self.hangs_by_bridge(child) => {
                let below = self.subtree(child).len();
                below.min(self.component(child).len() - below)
            }
            _ => 0,
        }
    }

    /// The one block that each node is in without being its top. That is also the block of each edge
    /// whose [lower end](Self::lower_end) it is. A root gets a number that no edge has.
    pub(crate) fn numbers(&self) -> Assignment {
        let mut numbers = Assignment { of: vec![0; self.order.len()], count: 0 };
        for &node in &self.order {
            if self.hangs_by_parent(node) {
                numbers.of[node] = numbers.count as u32;
                numbers.count += 1;
            } else {
                numbers.of[node] = numbers.of[self.visits[node].parent];
            }
        }
        numbers
    }
}
