//! Improving the greedy cut and its bound, by the cheapest means first.

use std::borrow::Cow;

use kcut_core::{Assignment, Edges};
use kcut_cuts::SortedTreeEdges;

use super::attempt::{Attempt, Stop};
use super::relaxation::Relaxation;
use super::{local_search, search};

/// The budget, which keeps refining about as cheap as the tree.
const STEPS_PER_NODE: u64 = 40;
const STEPS_PER_EDGE: u64 = 16;
const EXTRA_STEPS: u64 = 1 << 18;

/// A graph up to this size gets a few milliseconds instead, which mostly suffice for a proof.
pub(super) const SMALL_GRAPH: usize = 5000;
const SMALL_GRAPH_STEPS: u64 = 1 << 22;

/// Contracting costs this many steps for each node and edge.
const CONTRACTION_STEPS: usize = 4;

/// Peeling chooses among this many of the tree's lightest pieces for each part.
const PIECES_PER_PART: usize = 2;

/// A partition with up to this many pieces for each part is fine enough to peel from. The kernel
/// itself is one, unless it has more nodes.
const MAX_PIECES_PER_PART: usize = 4;

pub(super) fn budget(edges: &Edges) -> u64 {
    match edges.size() {
        ..=SMALL_GRAPH => SMALL_GRAPH_STEPS,
        _ => {
            STEPS_PER_NODE * edges.node_count() as u64
                + STEPS_PER_EDGE * edges.len() as u64
                + EXTRA_STEPS
        }
    }
}

/// Goes on until the cut is proven, or the attempt stops it.
pub(super) fn run(attempt: &mut Attempt<'_>, tree_edges: &SortedTreeEdges) -> Result<(), Stop> {
    attempt.raise(0)?;
    search::few_merges(attempt)?;
    let k = attempt.k();
    // No cut lighter than the best separates nodes that are at least as well connected. The best
    // itself must survive too, to be a start.
    let kernel = Quotient::new(attempt, tree_edges.classes(attempt.weight() + 1))?;
    let greedy = kernel.groups.project(attempt.best());
    kernel.try_start(attempt, Assignment::whole(kernel.edges.node_count()))?;
    kernel.try_start(attempt, greedy)?;

    // The tree's lightest cuts, taken as single nodes, can be peeled off whole.
    if MAX_PIECES_PER_PART * k < kernel.edges.node_count() {
        try_pieces(attempt, tree_edges.split(PIECES_PER_PART * k))?;
    }
    // A price above the weights of k - 1 tree edges splits the graph along them all.
    let high_price = tree_edges.links()[k - 2].weight;
    let mut relaxation = Relaxation::new(&kernel.edges, k, attempt.weight()).cautious(high_price);
    let extra_steps = if relaxation.will_leap() { budget(attempt.edges()) } else { 0 };
    attempt.overdraw(extra_steps, |attempt| relax(attempt, &mut relaxation, &kernel))?;
    match relaxation.kept_together(attempt.weight(), attempt)? {
        Some(groups) => {
            search::run(attempt, &kernel.edges.contract(&groups), &kernel.groups.then(&groups))
        }
        None => search::run(attempt, &kernel.edges, &kernel.groups),
    }
}

/// Raises the bound at each price in turn, and tries the partitions that come with it as starts.
fn relax(
    attempt: &mut Attempt<'_>,
    relaxation: &mut Relaxation,
    kernel: &Quotient<'_>,
) -> Result<(), Stop> {
    let k = attempt.k();
    while let Some((line, parts)) = relaxation.next(attempt)? {
        if let Some(findings) = &mut attempt.findings {
            findings.lines.push(line);
            if parts.count <= MAX_PIECES_PER_PART * k {
                findings.partitions.push(kernel.groups.then(&parts));
            }
        }
        attempt.raise(line.at(k))?;
        let has_most_parts = k / 2 < parts.count && parts.count <= k;
        if has_most_parts {
            kernel.try_start(attempt, parts)?;
        } else if (k..=MAX_PIECES_PER_PART * k).contains(&parts.count) {
            try_pieces(attempt, kernel.groups.then(&parts))?;
        }
    }
    Ok(())
}

/// Tries a cut that keeps each of `pieces` whole.
fn try_pieces(attempt: &mut Attempt<'_>, pieces: Assignment) -> Result<(), Stop> {
    let start = Assignment::whole(pieces.count);
    Quotient::exactly(attempt, pieces)?.try_start(attempt, start)
}

/// The graph with some groups of vertices contracted.
struct Quotient<'a> {
    groups: Assignment,
    edges: Cow<'a, Edges>,
}

impl<'a> Quotient<'a> {
    /// Contracts nothing, unless that shrinks the graph enough to pay for the copy.
    fn new(attempt: &mut Attempt<'a>, groups: Assignment) -> Result<Self, Stop> {
        let nodes = groups.of.len();
        let removes_over_a_quarter = nodes - groups.count > nodes / 4;
        if removes_over_a_quarter {
            return Self::exactly(attempt, groups);
        }
        Ok(Self { groups: Assignment::singletons(nodes), edges: Cow::Borrowed(attempt.edges()) })
    }

    fn exactly(attempt: &mut Attempt<'a>, groups: Assignment) -> Result<Self, Stop> {
        attempt.spend(attempt.edges().size())?;
        let edges = attempt.edges().contract(&groups);
        attempt.spend(CONTRACTION_STEPS * edges.size())?;
        Ok(Self { groups, edges: Cow::Owned(edges) })
    }

    /// Completes at most k parts to k, improves them, and offers the result.
    fn try_start(&self, attempt: &mut Attempt<'_>, start: Assignment) -> Result<(), Stop> {
        let parts = local_search::improve(&self.edges, start, attempt, |it| self.groups.then(it))?;
        if let Some(findings) = &mut attempt.findings {
            findings.partitions.push(self.groups.then(&parts));
        }
        Ok(())
    }
}
