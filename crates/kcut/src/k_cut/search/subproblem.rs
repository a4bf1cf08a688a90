//! What is left of a k-cut problem once some parts are chosen and some nodes contracted.

use kcut_core::{Assignment, Edges, Node};

pub(super) struct Subproblem {
    pub(super) edges: Edges,
    /// The number of parts chosen, and the weight that they cut.
    pub(super) chosen: usize,
    pub(super) cost: u128,
    /// Where each node of the first problem went: the chosen parts come first, then the nodes.
    place: Vec<u32>,
}

impl Subproblem {
    pub(super) fn first(edges: &Edges) -> Self {
        Self {
            edges: edges.clone(),
            chosen: 0,
            cost: 0,
            place: Assignment::singletons(edges.node_count()).of,
        }
    }

    /// What it holds in memory, in nodes and edges.
    pub(super) fn size(&self) -> usize {
        self.edges.size() + self.place.len()
    }

    pub(super) fn contract(&self, groups: &Assignment) -> Self {
        self.regroup(groups, 0, 0)
    }

    /// Makes a part of each of `sides`, which are disjoint and cut `cost` together.
    pub(super) fn choose<'s>(&self, sides: impl Iterator<Item = &'s [Node]>, cost: u128) -> Self {
        let (mut of, mut parts) = (vec![u32::MAX; self.edges.node_count()], 0);
        for side in sides {
            side.iter().for_each(|&node| of[node] = parts);
            parts += 1;
        }
        let mut count = parts;
        for group in of.iter_mut().filter(|group| **group == u32::MAX) {
            (*group, count) = (count, count + 1);
        }
        self.regroup(&Assignment { of, count: count as usize }, parts, cost)
    }

    /// Pays for the edges that are `cut`, and drops them.
    pub(super) fn without(&self, is_cut: impl Fn(Node, Node) -> bool) -> Self {
        let kept = self.edges.iter().filter(|&(u, v, _)| !is_cut(u, v));
        let edges = Edges::collect(self.edges.node_count(), kept);
        let cost = self.cost + self.edges.total() - edges.total();
        Self { edges, chosen: self.chosen, cost, place: self.place.clone() }
    }

    /// The partition of the first problem that `rest`, a partition of this one, completes.
    pub(super) fn complete(&self, rest: &Assignment) -> Assignment {
        Assignment::by_key(self.places_after(rest))
    }

    /// Each node of the first problem that is in no part yet, after the node that it is in here.
    pub(super) fn origins(&self) -> impl Iterator<Item = (usize, Node)> + Clone {
        let nodes = Node::range(0..self.place.len());
        nodes.filter_map(|node| Some(((self.place[node] as usize).checked_sub(self.chosen)?, node)))
    }

    /// The first `parts` groups become parts, and the others nodes.
    fn regroup(&self, groups: &Assignment, parts: u32, cost: u128) -> Self {
        let node = |node: Node| groups.of[node].checked_sub(parts).map(Node);
        let kept =
            self.edges.iter().filter_map(|(u, v, weight)| Some((node(u)?, node(v)?, weight)));
        Self {
            edges: Edges::collect(groups.count - parts as usize, kept),
            chosen: self.chosen + parts as usize,
            cost: self.cost + cost,
            place: self.places_after(groups).collect(),
        }
    }

    fn places_after(&self, groups: &Assignment) -> impl Iterator<Item = u32> {
        let chosen = self.chosen as u32;
        self.place.iter().map(move |&place| {
            place.checked_sub(chosen).map_or(place, |node| chosen + groups.of[node as usize])
        })
    }
}
