//! Where the paths from two nodes to a tree's root meet, by heavy paths (Sleator and Tarjan, 1983).
//!
//! A node's *heavy* child is the one with the largest subtree. A path to the root enters O(log n)
//! chains of heavy children, and crosses each in one step.

use std::cmp::Ordering;

use kcut_core::Node;

pub(super) struct Ancestry<'a> {
    parent: &'a [Node],
    places: Vec<Place>,
}

/// A node's place on its chain.
#[derive(Clone, Copy)]
struct Place {
    /// The chain's highest node, and the size of that node's subtree.
    top: Node,
    top_size: u32,
    /// The size of the node's own subtree.
    size: u32,
    heavy_child: Node,
}

/// The lowest common ancestor of two nodes.
#[derive(Debug, PartialEq)]
pub(super) struct Fork {
    pub(super) ancestor: Node,
    /// For each of the two, the ancestor's child that leads to it, or else the ancestor itself.
    pub(super) toward: [Node; 2],
}

impl<'a> Ancestry<'a> {
    /// The root's parent is [`Node::NONE`].
    pub(super) fn new(parent: &'a [Node]) -> Self {
        let alone = |node| Place { top: node, top_size: 1, size: 1, heavy_child: Node::NONE };
        let mut places: Vec<Place> = Node::range(0..parent.len()).map(alone).collect();
        let upward = children_first(parent);
        for &node in &upward {
            let (above, size) = (parent[node], places[node].size);
            let rival = places[above].heavy_child;
            if rival == Node::NONE || size > places[rival].size {
                places[above].heavy_child = node;
            }
            places[above].size += size;
            places[above].top_size += size;
        }
        for &node in upward.iter().rev() {
            let above = places[parent[node]];
            if above.heavy_child == node {
                (places[node].top, places[node].top_size) = (above.top, above.top_size);
            }
        }
        Self { parent, places }
    }

    /// `u` and `v` must differ.
    #[inline]
    pub(super) fn fork(&self, u: Node, v: Node) -> Fork {
        // Most cut trees are nearly stars.
        if self.parent[u] == self.parent[v] {
            return Fork { ancestor: self.parent[u], toward: [u, v] };
        }
        let (mut a, mut b) = (self.climber(u), self.climber(v));
        while a.place.top != b.place.top {
            // The smaller of two subtrees does not hold the other.
            if a.place.top_size < b.place.top_size {
                a = self.leave_chain(a);
            } else {
                b = self.leave_chain(b);
            }
        }
        match a.place.size.cmp(&b.place.size) {
            Ordering::Equal => Fork { ancestor: a.node, toward: [a.came_from, b.came_from] },
            Ordering::Greater => {
                Fork { ancestor: a.node, toward: [a.came_from, a.place.heavy_child] }
            }
            Ordering::Less => Fork { ancestor: b.node, toward: [b.place.heavy_child, b.came_from] },
        }
    }

    #[inline]
    fn climber(&self, node: Node) -> Climber {
        Climber { node, place: self.places[node], came_from: node }
    }

    #[inline]
    fn leave_chain(&self, Climber { place, .. }: Climber) -> Climber {
        Climber { came_from: place.top, ..self.climber(self.parent[place.top]) }
    }
}

/// One of the two ends, on its way up.
struct Climber {
    node: Node,
    place: Place,
    came_from: Node,
}

/// All nodes but the root, each after its children.
fn children_first(parent: &[Node]) -> Vec<Node> {
    let below_root = || Node::range(0..parent.len()).filter(|&node| parent[node] != Node::NONE);
    let mut children_left = vec![0_u32; parent.len()];
    below_root().for_each(|node| children_left[parent[node]] += 1);
    let mut order = Vec::with_capacity(parent.len());
    order.extend(below_root().filter(|&node| children_left[node] == 0));
    let mut next = 0;
    while let Some(&node) = order.get(next) {
        let above = parent[node];
        children_left[above] -= 1;
        if children_left[above] == 0 && parent[above] != Node::NONE {
            order.push(above);
        }
        next += 1;
    }
    order
}
