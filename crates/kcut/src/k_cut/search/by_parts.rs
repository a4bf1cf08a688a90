//! Branch and bound: some part of a light k-cut has a light boundary, and there are few of those.

use std::cmp::Reverse;

use hashbrown::HashSet;
use kcut_core::{Assignment, Buckets, Edges, Node, Stats, StopReason};
use kcut_cuts::{LightCuts, SortedTreeEdges, TreeBuilder, TreeEdge};

use super::MAX_HELD;
use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};
use crate::k_cut::relaxation::Relaxation;

/// A tree costs about this many steps for each node and edge, and this many to set up.
const TREE_STEPS: usize = 16;
const TREE_SETUP_STEPS: usize = 1000;

/// The limits on memory: the depth, the nodes in one level's waiting sides, and the nodes in all
/// remembered ones.
const MAX_DEPTH: usize = 200;
const MAX_WAITING: usize = 1 << 14;
const MAX_REMEMBERED: usize = 1 << 22;

/// Other work, which gets its turn after every flow.
type Interlude<'a> = &'a mut dyn FnMut(&mut Attempt<'_>) -> Result<(), Stop>;

pub(super) fn run(
    attempt: &mut Attempt<'_>,
    kernel: &Edges,
    groups: &Assignment,
    interlude: Interlude<'_>,
) -> Result<(), Stop> {
    let mut search =
        PartSearch { groups, interlude, tried: HashSet::new(), remembered: 0, depth: 0, held: 0 };
    attempt.spend(kernel.size())?;
    search.visit(Subproblem::first(kernel), attempt)?;
    attempt.raise(u128::MAX)
}

struct PartSearch<'a> {
    groups: &'a Assignment,
    interlude: Interlude<'a>,
    /// Sets of kernel nodes that an earlier branch has ruled out as a part, in all open subproblems.
    tried: HashSet<Vec<Node>>,
    remembered: usize,
    depth: usize,
    held: usize,
}

/// A candidate for the next part.
struct Candidate {
    boundary: u128,
    nodes: Vec<Node>,
    /// The side's nodes in the kernel, sorted.
    key: Vec<Node>,
}

impl PartSearch<'_> {
    /// Offers the best cut that completes `problem`, if any beats the best so far.
    fn visit(&mut self, problem: Subproblem, attempt: &mut Attempt<'_>) -> Result<(), Stop> {
        (self.interlude)(attempt)?;
        let k = attempt.k() - problem.chosen;
        let Some(limit) = limit(&problem, attempt).filter(|_| k <= problem.edges.node_count())
        else {
            return Ok(());
        };
        attempt.branches += 1;
        attempt.spend(TREE_STEPS * problem.size() + TREE_SETUP_STEPS)?;
        let links = TreeBuilder::new().links(&problem.edges, limit, &mut Stats::default());
        let tree_edges = SortedTreeEdges::new(links?);
        let bound = problem.cost + tree_edges.bound(k);
        if bound < attempt.weight() {
            let greedy = tree_edges.split(k);
            let weight = problem.cost + problem.edges.cut_weight(&greedy);
            attempt.offer(weight, || self.groups.then(&problem.complete(&greedy)))?;
            if weight == problem.cost {
                return Ok(());
            }
        }
        if bound >= attempt.weight() {
            return Ok(());
        }

        let classes = tree_edges.classes(attempt.weight() - problem.cost);
        let problem = problem.contract(&classes);
        // A node with no edges is a part of its own, unless the cut is free, which greedy would be.
        let degrees = problem.edges.degrees();
        let isolated: Vec<Node> =
            Node::range(0..degrees.len()).filter(|&node| degrees[node] == 0).collect();
        if !isolated.is_empty() {
            return self.visit(problem.choose(isolated.chunks(1), 0), attempt);
        } else if k > classes.count
            || self.depth > 0 && self.is_settled_by_relaxation(&problem, k, attempt)?
        {
            return Ok(());
        }

        let size = if self.depth > 0 { problem.size() } else { 0 };
        if self.depth == MAX_DEPTH {
            return Err(Stop::Early(StopReason::Depth));
        } else if self.held + size > MAX_HELD {
            return Err(Stop::Early(StopReason::Memory));
        }
        (self.depth, self.held) = (self.depth + 1, self.held + size);
        let links = tree_edges.links().iter().map(|&TreeEdge { u, v, weight }| TreeEdge {
            u: classes.node(u),
            v: classes.node(v),
            weight,
        });
        self.branch(
            &problem,
            &SortedTreeEdges::new(links.filter(|link| link.u != link.v)),
            k,
            attempt,
        )?;
        (self.depth, self.held) = (self.depth - 1, self.held - size);
        Ok(())
    }

    fn is_settled_by_relaxation(
        &self,
        problem: &Subproblem,
        k: usize,
        attempt: &mut Attempt<'_>,
    ) -> Result<bool, Stop> {
        let mut relaxation = Relaxation::new(&problem.edges, k, attempt.weight() - problem.cost);
        while let Some((line, parts)) = relaxation.next(attempt)? {
            if parts.count == k {
                let weight = problem.cost + problem.edges.cut_weight(&parts);
                attempt.offer(weight, || self.groups.then(&problem.complete(&parts)))?;
            }
            if problem.cost + line.at(k) >= attempt.weight() {
                return Ok(true);
            } else if problem.cost + relaxation.ceiling() < attempt.weight() {
                break;
            }
        }
        Ok(false)
    }

    /// Tries as the next part each side that is light enough to be the lightest.
    fn branch(
        &mut self,
        problem: &Subproblem,
        tree_edges: &SortedTreeEdges,
        k: usize,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        let most =
            |attempt: &Attempt<'_>| lightest_part(tree_edges, k, limit(problem, attempt)? - 1);
        let Some(threshold) = most(attempt) else { return Ok(()) };
        let classes = tree_edges.classes(threshold + 1);
        let members = classes.members();
        let origins = Buckets::new(problem.edges.node_count(), problem.origins());

        let mut ruled_out = Vec::new();
        let mut try_all = |search: &mut Self,
                           sides: &mut Vec<Candidate>,
                           attempt: &mut Attempt<'_>| {
            // Heavy sides fail soon, and no later branch has to try them again.
            sides.sort_by_key(|side| Reverse(side.boundary));
            for Candidate { boundary, nodes, key } in sides.drain(..) {
                if most(attempt).is_some_and(|most| boundary <= most) {
                    search.visit(problem.choose([&nodes[..]].into_iter(), boundary), attempt)?;
                    if search.remembered + key.len() <= MAX_REMEMBERED {
                        search.remembered += key.len();
                        search.tried.insert(key.clone());
                        ruled_out.push(key);
                    }
                }
            }
            Ok::<_, Stop>(())
        };
        let (mut sides, mut waiting) = (Vec::new(), 0);
        let mut cuts = LightCuts::connected(&problem.edges.contract(&classes), threshold);
        while let Some(has_side) = cuts.advance() {
            attempt.spend(cuts.take_steps())?;
            (self.interlude)(attempt)?;
            if !has_side {
                continue;
            }
            let (side, boundary) = cuts.side();
            let nodes = expand(side, &members);
            let mut key = expand(&nodes, &origins);
            key.sort_unstable();
            attempt.spend(key.len())?;
            if !self.tried.contains(&key) {
                waiting += key.len();
                sides.push(Candidate { boundary, nodes, key });
            }
            if waiting > MAX_WAITING {
                waiting = 0;
                try_all(self, &mut sides, attempt)?;
            }
        }
        try_all(self, &mut sides, attempt)?;

        for key in ruled_out {
            self.remembered -= key.len();
            self.tried.remove(&key);
        }
        Ok(())
    }
}

/// A cut of `problem` must weigh less than this to be of use.
fn limit(problem: &Subproblem, attempt: &Attempt<'_>) -> Option<u128> {
    attempt.weight().checked_sub(problem.cost).filter(|&limit| limit > 0)
}

/// In a k-cut of at most `weight`, the most that the second lightest boundary can be.
///
/// Of the two lightest parts, one avoids any given node. All boundaries add up to twice the weight.
fn lightest_part(tree_edges: &SortedTreeEdges, k: usize, weight: u128) -> Option<u128> {
    let mut least = tree_edges.least_boundaries(k);
    let mut left = (2 * weight).checked_sub(least.next()?)?;
    for (boundary, sharing) in least.rev().zip((1..k as u128).rev()) {
        if boundary <= left / sharing {
            return Some(left / sharing);
        }
        left = left.checked_sub(boundary)?;
    }
    None
}

fn expand(groups: &[Node], members: &Buckets<Node>) -> Vec<Node> {
    groups.iter().flat_map(|group| members.get(group.index())).copied().collect()
}
