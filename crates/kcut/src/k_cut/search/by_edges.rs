//! Branch and bound on single edges: either its two ends share a part, or it is cut.
//!
//! The [relaxation](Relaxation) is wrong only in one layer of the graph, where it would like a
//! fraction of a step from too few parts to too many. Its bound settles the edges that are far from
//! that layer, and the search branches on those within it.

use kcut_core::{Assignment, DisjointSets, Edges, Node, StopReason};

use super::MAX_HELD;
use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};
use crate::k_cut::relaxation::Relaxation;

/// Setting a subproblem up costs about this many steps for each node and edge, and this many more.
const STEPS_PER_ITEM: usize = 24;
const SETUP_STEPS: usize = 1000;

pub(super) struct ByEdges<'a> {
    kernel: &'a Edges,
    groups: &'a Assignment,
    stack: Vec<Branch>,
    held: usize,
}

struct Branch {
    problem: Subproblem,
    /// The pairs of nodes that lie in different parts. No edge joins such a pair.
    apart: Vec<[Node; 2]>,
}

impl<'a> ByEdges<'a> {
    pub(super) fn new(kernel: &'a Edges, groups: &'a Assignment) -> Self {
        let root = Branch { problem: Subproblem::first(kernel), apart: Vec::new() };
        Self { kernel, groups, held: root.problem.size(), stack: vec![root] }
    }

    /// Visits one subproblem. If none is left, the best cut is proven.
    pub(super) fn visit_next(&mut self, attempt: &mut Attempt<'_>) -> Result<(), Stop> {
        let Some(branch) = self.stack.pop() else { return attempt.raise(u128::MAX) };
        self.held -= branch.problem.size();
        attempt.branches += 1;
        attempt.spend(STEPS_PER_ITEM * branch.problem.size() + SETUP_STEPS)?;
        for child in self.visit(&branch, attempt)? {
            self.held += child.problem.size();
            self.stack.push(child);
        }
        if self.held > MAX_HELD { Err(Stop::Early(StopReason::Memory)) } else { Ok(()) }
    }

    /// The branches that may still hold a lighter cut, with the most promising last.
    fn visit(&self, branch: &Branch, attempt: &mut Attempt<'_>) -> Result<Vec<Branch>, Stop> {
        let (problem, edges) = (&branch.problem, &branch.problem.edges);
        let (k, components) = (attempt.k(), components(edges));
        // Some minimum cut has only connected parts, so it leaves at most k components on its way.
        if components.count >= k || edges.node_count() < k || problem.cost >= attempt.weight() {
            self.offer(problem, &components, attempt)?;
            return Ok(Vec::new());
        }
        let (mut coarse, mut fine) = (components, Assignment::singletons(edges.node_count()));
        if fine.count == k {
            self.offer(problem, &fine, attempt)?;
            return Ok(Vec::new());
        }
        let mut relaxation = Relaxation::new(edges, k, attempt.weight() - problem.cost);
        while let Some((line, parts)) = relaxation.next(attempt)? {
            self.offer(problem, &parts, attempt)?;
            if problem.cost + line.at(k) >= attempt.weight() {
                return Ok(Vec::new());
            } else if parts.count < k {
                coarse = parts;
            } else {
                fine = parts;
            }
        }

        let is_in_layer =
            |u: Node, v: Node| coarse.of[u] == coarse.of[v] && fine.of[u] != fine.of[v];
        let heaviest = edges.iter().max_by_key(|&(u, v, weight)| (is_in_layer(u, v), weight));
        let Some((u, v, _)) = heaviest else { return Ok(Vec::new()) };

        let limit = attempt.weight() - problem.cost;
        let together = relaxation
            .kept_together(limit, attempt)?
            .unwrap_or_else(|| Assignment::singletons(edges.node_count()));
        let apart = relaxation
            .kept_apart(limit, attempt)?
            .unwrap_or_else(|| Assignment::whole(edges.node_count()));
        let rest = problem.without(|u, v| apart.of[u] != apart.of[v]);

        let mut merged = DisjointSets::new(together.count);
        merged.join(together.node(u), together.node(v));
        let merged = together.then(&merged.into_assignment());
        let cut = branch.apart.iter().copied().chain([[u, v]]);
        let children = [
            Branch::new(&rest, &together, cut),
            Branch::new(&rest, &merged, branch.apart.iter().copied()),
        ];
        Ok(children.into_iter().flatten().collect())
    }

    /// Offers `parts` if there are k. It may weigh less than the subproblem has paid for.
    fn offer(
        &self,
        problem: &Subproblem,
        parts: &Assignment,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        if parts.count != attempt.k() {
            return Ok(());
        }
        let parts = problem.complete(parts);
        attempt.offer(self.kernel.cut_weight(&parts), || self.groups.then(&parts))
    }
}

impl Branch {
    /// Contracts `groups`, and cuts the edges between the pairs that lie `apart`, unless one is in a group.
    fn new(
        problem: &Subproblem,
        groups: &Assignment,
        apart: impl Iterator<Item = [Node; 2]>,
    ) -> Option<Self> {
        let contracted = apart.map(|pair| pair.map(|node| groups.node(node)));
        let mut apart: Vec<_> = contracted.map(|[u, v]| [u.min(v), u.max(v)]).collect();
        if apart.iter().any(|[u, v]| u == v) {
            return None;
        }
        apart.sort_unstable();
        apart.dedup();
        let problem = problem.contract(groups).without(|u, v| apart.binary_search(&[u, v]).is_ok());
        Some(Self { problem, apart })
    }
}

/// By edges of positive weight.
fn components(edges: &Edges) -> Assignment {
    let mut sets = DisjointSets::new(edges.node_count());
    edges.iter().filter(|edge| edge.2 > 0).for_each(|(u, v, _)| _ = sets.join(v, u));
    sets.into_assignment()
}
