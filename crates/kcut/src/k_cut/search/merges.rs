//! The case of k = n - r for a small r: keep the most weight uncut by r merges of two parts.
//!
//! The search takes each edge in turn as the heaviest one that is kept, and grows a part around it.
//! So few nodes hold only a few edges, none of them heavier, which soon ends the search. It solves
//! for 1, 2 and more merges in turn, and each optimum bounds what the next can keep in its other parts.

use std::cmp::Reverse;

use kcut_core::{Adjacency, DisjointSets, Node};

use crate::k_cut::attempt::{Attempt, Stop};

const MOST_MERGES: usize = 3;

/// Around hubs the search could take cubic time, so it has this many steps for each node and edge.
/// It also leaves half of any budget to the other methods.
const STEPS_PER_ITEM: u64 = 1000;

/// Finds and proves the minimum cut, if k is so close to the number of nodes.
pub(in crate::k_cut) fn few_merges(attempt: &mut Attempt<'_>) -> Result<(), Stop> {
    let edges = attempt.edges();
    let merges = edges.node_count() - attempt.k();
    if merges > MOST_MERGES {
        return Ok(());
    }
    let steps = (STEPS_PER_ITEM * edges.size() as u64).min(attempt.steps_left() / 2);
    attempt.try_for(steps, |attempt| {
        let mut heaviest_first: Vec<_> = edges.iter().filter(|edge| edge.2 > 0).collect();
        heaviest_first.sort_by_key(|edge| Reverse(edge.2));
        let mut search = MergeSearch {
            neighbours: edges.adjacency(),
            is_used: vec![false; edges.node_count()],
            attachment: vec![0; edges.node_count()],
            merges: Vec::new(),
            best: Vec::new(),
            optima: vec![0],
        };
        for merges in 1..=merges {
            search.optima.push(search.optima[merges - 1]);
            search.start_part(&heaviest_first, Budget { kept: 0, merges }, attempt)?;
        }
        // With too few edges to use up the merges, the cut is free, and so was proven before.
        let mut parts = DisjointSets::new(edges.node_count());
        search.best.iter().for_each(|&[node, host]| _ = parts.join(node, host));
        let parts = parts.into_assignment();
        if parts.count == attempt.k() {
            attempt.offer(edges.cut_weight(&parts), || parts)?;
        }
        attempt.raise(edges.total() - search.optima[merges])
    })
}

struct MergeSearch {
    neighbours: Adjacency<u128>,
    is_used: Vec<bool>,
    /// Scratch: each node's weight to one part.
    attachment: Vec<u128>,
    merges: Vec<[Node; 2]>,
    best: Vec<[Node; 2]>,
    /// The most that each number of merges can keep. The last is the best so far.
    optima: Vec<u128>,
}

/// The weight kept so far, and the merges that are left.
#[derive(Clone, Copy)]
struct Budget {
    kept: u128,
    merges: usize,
}

impl Budget {
    fn after_merge(self, gain: u128) -> Self {
        Self { kept: self.kept + gain, merges: self.merges - 1 }
    }
}

impl MergeSearch {
    /// Tries each of `edges` as the heaviest that the remaining merges keep.
    fn start_part(
        &mut self,
        edges: &[(Node, Node, u128)],
        budget: Budget,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        for (place, &(u, v, weight)) in edges.iter().enumerate() {
            attempt.spend(1)?;
            if !self.may_improve(budget.after_merge(weight), 2, weight) {
                break;
            } else if !self.is_used[u] && !self.is_used[v] {
                self.is_used[u] = true;
                self.add(v, &mut vec![u], &edges[place..], budget.after_merge(weight), attempt)?;
                self.is_used[u] = false;
            }
        }
        Ok(())
    }

    /// Adds `node` to `part`, and tries every way to go on. The first of `edges` is the part's heaviest.
    fn add(
        &mut self,
        node: Node,
        part: &mut Vec<Node>,
        edges: &[(Node, Node, u128)],
        budget: Budget,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        self.is_used[node] = true;
        self.merges.push([node, part[0]]);
        part.push(node);
        let goal = self.optima.len() - 1;
        if budget.kept > self.optima[goal] {
            (self.optima[goal], self.best) = (budget.kept, self.merges.clone());
        }
        if budget.merges > 0 {
            for (gain, next) in self.attached_to(part, attempt)? {
                if !self.may_improve(budget.after_merge(gain), part.len() + 1, edges[0].2) {
                    break;
                }
                self.add(next, part, edges, budget.after_merge(gain), attempt)?;
            }
            if budget.kept + self.optima[budget.merges] > self.optima[goal] {
                self.start_part(&edges[1..], budget, attempt)?;
            }
        }
        part.pop();
        self.merges.pop();
        self.is_used[node] = false;
        Ok(())
    }

    /// The unused neighbours of `part`, each after its weight to it, heaviest first.
    fn attached_to(
        &mut self,
        part: &[Node],
        attempt: &mut Attempt<'_>,
    ) -> Result<Vec<(u128, Node)>, Stop> {
        let arcs = part.iter().flat_map(|&node| self.neighbours.arcs(node));
        attempt.spend(arcs.clone().count())?;
        let unused = arcs.filter(|arc| !self.is_used[arc.head]);
        unused.clone().for_each(|arc| self.attachment[arc.head] += arc.weight);
        let mut attached: Vec<_> = unused
            .map(|arc| (std::mem::take(&mut self.attachment[arc.head]), arc.head))
            .filter(|&(weight, _)| weight > 0)
            .collect();
        attached.sort_by_key(|&(weight, _)| Reverse(weight));
        Ok(attached)
    }

    /// Whether the best could be beaten, if the open part has `size` nodes and no edge is over `heaviest`.
    fn may_improve(&self, Budget { kept, merges }: Budget, size: usize, heaviest: u128) -> bool {
        let edges_among = |nodes: usize| (nodes * (nodes - 1) / 2) as u128;
        (0..=merges).any(|more| {
            let inside = (edges_among(size + more) - edges_among(size)).saturating_mul(heaviest);
            let elsewhere = self.optima[merges - more]
                .min(edges_among(merges - more + 1).saturating_mul(heaviest));
            (kept + elsewhere).saturating_add(inside) > self.optima[self.optima.len() - 1]
        })
    }
}
