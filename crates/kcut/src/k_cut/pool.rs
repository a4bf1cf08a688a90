//! Refining a long range of k for little more than the cost of one.
//!
//! Only a few *anchors* among the k are refined in the whole graph. The *pool* is the graph with all
//! contracted that none of their partitions splits, nor the tree's lightest edges. It is small, and
//! holds every mixture of those partitions, so each k is refined there.

use std::ops::RangeInclusive;

use kcut_core::{Assignment, Control, Edges, Error, Found, Stats, StopReason, Unit};
use kcut_cuts::{SortedTreeEdges, TreeBuilder};

use super::attempt::{Attempt, Findings};
use super::line::Line;
use super::refine;

/// In a shorter range, each k is refined in the whole graph.
const FEWEST_KS: usize = 8;

/// Each anchor has this many times fewer parts than the last.
const ANCHOR_RATIO: usize = 3;

/// A pool has this many of the tree's lightest pieces for each part of its anchor, and some more.
const TREE_PIECES_PER_PART: usize = 4;
const EXTRA_TREE_PIECES: usize = 100;

/// The budget of one k, for each node and edge of its pool.
const POOL_STEPS: u64 = 100;

pub(super) struct Pool {
    tree_edges: SortedTreeEdges,
    /// What one k would get by itself.
    budget: u64,
    /// By rising k.
    anchors: Vec<Anchor>,
}

/// What serves the k from one anchor down to the next.
struct Anchor {
    best: Found,
    lines: Vec<Line>,
    groups: Assignment,
    edges: Edges,
    tree_edges: SortedTreeEdges,
    /// The pool holds every cut that is lighter than this.
    complete_below: u128,
}

impl Anchor {
    fn k(&self) -> usize {
        self.best.parts.count
    }
}

impl Pool {
    pub(super) fn pays(edges: &Edges, ks: &RangeInclusive<usize>) -> bool {
        ks.clone().count() >= FEWEST_KS && edges.size() > refine::SMALL_GRAPH
    }

    /// Each anchor gets a control of its own, and so the whole time limit.
    pub(super) fn new<'a>(
        (edges, unit): (&Edges, Unit),
        tree_edges: SortedTreeEdges,
        ks: RangeInclusive<usize>,
        new_control: impl Fn() -> Control<'a>,
    ) -> Result<Self, Error> {
        let highest = (*ks.end()).min(edges.node_count() - 1);
        let anchor_ks = std::iter::successors(Some(highest), |k| Some(k / ANCHOR_RATIO))
            .take_while(|&k| k >= (*ks.start()).max(2));
        let mut attempts = Vec::new();
        for k in anchor_ks {
            let (greedy, bound) = (tree_edges.split(k), tree_edges.bound(k));
            let control = new_control();
            let mut attempt = Attempt::new((edges, unit), greedy, bound, &control);
            attempt.allow(refine::budget(edges));
            attempt.findings = Some(Findings::default());
            let outcome = refine::run(&mut attempt, &tree_edges);
            let findings = attempt.findings.take().unwrap_or_default();
            attempts
                .push((attempt.finish(outcome, Stats::default()).unless_interrupted()?, findings));
        }

        let (mut anchors, mut groups) = (Vec::new(), Assignment::whole(edges.node_count()));
        for (best, Findings { partitions, lines }) in attempts.into_iter().rev() {
            let k = best.parts.count;
            let pieces = (TREE_PIECES_PER_PART * k + EXTRA_TREE_PIECES).min(edges.node_count());
            for parts in partitions.iter().chain([&best.parts, &tree_edges.split(pieces)]) {
                groups = groups.split_by(parts);
            }
            let pool = edges.contract(&groups);
            let links = TreeBuilder::new().links(&pool, best.weight + 1, &mut Stats::default())?;
            anchors.push(Anchor {
                best,
                lines,
                groups: groups.clone(),
                edges: pool,
                tree_edges: SortedTreeEdges::new(links),
                complete_below: tree_edges
                    .links()
                    .get(pieces - 1)
                    .map_or(u128::MAX, |it| it.weight),
            });
        }
        Ok(Self { tree_edges, budget: refine::budget(edges), anchors })
    }

    pub(super) fn find(&self, k: usize, unit: Unit, control: &Control<'_>) -> Result<Found, Error> {
        let above = &self.anchors[self.anchors.partition_point(|anchor| anchor.k() < k)..];
        let anchor = &above[0];
        let lines = above.iter().flat_map(|anchor| &anchor.lines);
        let mut bound = lines.map(|line| line.at(k)).fold(self.tree_edges.bound(k), u128::max);
        let start = if k == anchor.k() {
            bound = bound.max(anchor.best.bound);
            anchor.groups.project(&anchor.best.parts)
        } else {
            anchor.groups.project(&self.tree_edges.split(k))
        };
        let mut attempt = Attempt::new((&anchor.edges, unit), start, bound, control);
        // A small k has a tiny pool, but a search that often pays. So it gets a larger share.
        let least = self.budget / k as u64;
        attempt.allow((POOL_STEPS * anchor.edges.size() as u64).clamp(least, self.budget));
        let outcome = refine::run(&mut attempt, &anchor.tree_edges);
        let found = attempt.finish(outcome, Stats::default()).unless_interrupted()?;
        let bound = bound.max(found.bound.min(anchor.complete_below));
        let stop = found.stop.or((bound < found.weight).then_some(StopReason::Budget));
        Ok(Found { parts: anchor.groups.then(&found.parts), bound, stop, ..found })
    }
}
