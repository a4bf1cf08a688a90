//! What is left of a multiway cut once some nodes are contracted.

use kcut_core::{Assignment, DisjointSets, Edges, Node};

use crate::k_cut::attempt::{Attempt, Stop};

/// The first k nodes are the terminals, and the others are *free*.
pub(super) struct Subproblem {
    pub(super) k: usize,
    pub(super) edges: Edges,
    /// The weight of the edges between terminals, which are cut in any case, and left out.
    pub(super) cost: u128,
    /// The node that each vertex is in.
    pub(super) groups: Assignment,
}

impl Subproblem {
    pub(super) fn new(edges: &Edges, fixed: &[Option<u32>], k: usize) -> Self {
        let mut free = k as u32..;
        let of = fixed.iter().filter_map(|part| part.or_else(|| free.next())).collect();
        let groups = Assignment { of, count: free.start as usize };
        let (edges, cost) = contract(edges, &groups, k);
        Self { k, edges, cost, groups }
    }

    /// No set may hold two terminals.
    pub(super) fn contract(&self, sets: DisjointSets) -> Self {
        let groups = sets.into_assignment();
        let (edges, cost) = contract(&self.edges, &groups, self.k);
        Self {
            k: self.k,
            edges,
            cost: self.cost + cost,
            groups: self.groups.clone().followed_by(&groups),
        }
    }

    /// Each free node with half its weight on one edge goes to that edge's other end, since that
    /// makes no cut heavier. `None` if there is no such node.
    pub(super) fn without_dominated(&self) -> Option<Self> {
        let (degrees, mut sets) =
            (self.edges.degrees(), DisjointSets::new(self.edges.node_count()));
        let mut has_joined = false;
        for (u, v, weight) in self.edges.iter() {
            for (node, host) in [(v, u), (u, v)] {
                // A node that leads its set has followed no other edge, and so has no terminal behind it.
                if node.index() >= self.k && 2 * weight >= degrees[node] && sets.is_leader(node) {
                    has_joined |= sets.join(node, host);
                }
            }
        }
        has_joined.then(|| self.contract(sets))
    }

    /// A lower bound: each free node keeps at most one of its edges to terminals.
    pub(super) fn bound_by_neighbours(&self) -> u128 {
        let (mut total, mut kept) = (0, vec![0; self.edges.node_count()]);
        for (_, v, weight) in self.edges.iter().take_while(|&(u, _, _)| u.index() < self.k) {
            total += weight;
            kept[v] = weight.max(kept[v]);
        }
        self.cost + total - kept.iter().sum::<u128>()
    }

    /// Offers the cut that puts each node in the part that `part_of` gives. A terminal has its own.
    pub(super) fn offer(
        &self,
        part_of: impl Fn(Node) -> u32,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        let part = |node: Node| if node.index() < self.k { node.0 } else { part_of(node) };
        let parts =
            Assignment { of: Node::range(0..self.groups.count).map(part).collect(), count: self.k };
        attempt.offer(self.cost + self.edges.cut_weight(&parts), || {
            self.groups.clone().followed_by(&parts)
        })
    }

    /// Each node's part in the best cut so far, or that of one of its vertices.
    pub(super) fn best_parts(&self, attempt: &Attempt<'_>) -> Vec<u32> {
        let free = self.groups.project(attempt.best()).of.into_iter().skip(self.k);
        (0..self.k as u32).chain(free).collect()
    }

    /// What it holds in memory, in nodes and edges.
    pub(super) fn size(&self) -> usize {
        self.edges.size() + self.groups.of.len()
    }
}

/// The edges between the groups that have a free end, and the weight of the others.
fn contract(edges: &Edges, groups: &Assignment, k: usize) -> (Edges, u128) {
    let between = edges.iter().map(|(u, v, weight)| (groups.node(u), groups.node(v), weight));
    let has_free_end = |&(u, v, _): &(Node, Node, u128)| u.max(v).index() >= k;
    let cut = between.clone().filter(|edge| edge.0 != edge.1 && !has_free_end(edge));
    (Edges::collect(groups.count, between.filter(has_free_end)), cut.map(|edge| edge.2).sum())
}
