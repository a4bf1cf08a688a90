//! The minimum k-cut with no limits on the parts: what all k share, and the cut for one of them.

use std::ops::RangeInclusive;
use std::time::Duration;

use kcut_core::{
    Assignment, Control, Edges, Error, Found, Graph, KCut, Kernel, Layered, Node, Rounding, Stats,
    StopReason, Unit,
};
use kcut_cuts::{Algorithm, SortedTreeEdges, minimum_cut};

use super::attempt::Attempt;
use super::method::{Method, Strategy};
use super::near_ties::Referee;
use super::pool::Pool;
use super::{refine, search};

impl Strategy<'_> {
    /// Builds as much of the tree as these k need: the edges up to the weight of an easy cut.
    pub(super) fn basis(&self, edges: &Edges, ks: RangeInclusive<usize>) -> Result<Basis, Error> {
        let mut stats = Stats::default();
        let known = match ks.rev().find(|&k| 1 < k && k < edges.node_count()) {
            None => Ok(Known::Nothing),
            Some(2) if self.tree.algorithm == Algorithm::Auto => {
                minimum_cut(edges, &self.tree, &mut stats).map(Known::MinimumCut)
            }
            Some(k) => {
                let cap = edges.cut_weight(&lightest_alone(edges, k)) + 1;
                let links = self.tree.links(edges, cap, &mut stats);
                links.map(|links| Known::Tree(SortedTreeEdges::new(links)))
            }
        };
        match known {
            Err(Error::Cancelled) if self.method == Method::Exact => {
                Ok(Basis { known: Known::Nothing, stats })
            }
            known => Ok(Basis { known: known?, stats }),
        }
    }

    /// The [basis](Self::basis) of a range of k, with a pool if the range is long enough for one.
    pub(super) fn shared_basis(
        &self,
        graph: &Graph,
        ks: RangeInclusive<usize>,
        time_limit: Option<Duration>,
    ) -> Result<Basis, Error> {
        let Basis { known, stats } = self.basis(&graph.edges, ks.clone())?;
        let known = match known {
            Known::Tree(tree_edges)
                if self.method == Method::Refine && Pool::pays(&graph.edges, &ks) =>
            {
                let new_control = || Control::searching(self.tree.callback, time_limit);
                let pool = Pool::new((&graph.edges, graph.unit), tree_edges, ks, new_control)?;
                Known::Range(Box::new(pool))
            }
            known => known,
        };
        Ok(Basis { known, stats })
    }

    pub(super) fn find(
        &self,
        (edges, unit): (&Edges, Unit),
        basis: &Basis,
        k: usize,
        control: &Control<'_>,
    ) -> Result<Found, Error> {
        let plain = |parts: Assignment, stop: Option<StopReason>| {
            let weight = edges.cut_weight(&parts);
            let bound = if stop.is_none() { weight } else { 0 };
            Ok(Found { parts, weight, bound, stop, stats: basis.stats })
        };
        let tree_edges = match &basis.known {
            _ if k == 1 || k == edges.node_count() => return plain(lightest_alone(edges, k), None),
            Known::Nothing => return plain(lightest_alone(edges, k), Some(StopReason::Interrupt)),
            Known::MinimumCut(sides) => return plain(sides.clone(), None),
            Known::Range(pool) => {
                return Ok(Found { stats: basis.stats, ..pool.find(k, unit, control)? });
            }
            Known::Tree(tree_edges) => tree_edges,
        };
        let (greedy, bound) = (tree_edges.split(k), tree_edges.bound(k));
        let mut attempt = Attempt::new((edges, unit), greedy, bound, control);
        let outcome = self.improve(&mut attempt, |attempt| refine::run(attempt, tree_edges));
        self.conclude(attempt.finish(outcome, basis.stats))
    }

    /// Solves the kernel with its weights rounded down. If nothing but that rounding then stands
    /// between the cut and its bound, it is solved again [in layers](Layered). Failing that, the
    /// cuts that are nearly as light are weighed exactly.
    pub(super) fn solve_wide(
        &self,
        graph: &Graph,
        k: usize,
        control: &Control<'_>,
    ) -> Result<KCut, Error> {
        let kernel = Kernel::for_parts(graph, k)?;
        let down = kernel.count(Rounding::Down)?;
        let basis = self.basis(&down.edges, k..=k)?;
        let found = self.find((&down.edges, down.unit), &basis, k, control)?;
        let cut = KCut::of_kernel(graph, &kernel, &found, down.unit);
        // Every method proves a 2-cut, of which only O(n²) can nearly tie.
        let must_prove = k == 2 || self.method == Method::Exact;
        if cut.is_optimal() || !found.is_proven() || !must_prove && self.method == Method::Greedy {
            return Ok(cut);
        }
        if let Some(parts) = self.prove_in_layers(&kernel, &cut, control)? {
            return Ok(
                KCut::of_kernel(graph, &kernel, &Found { parts, ..found }, down.unit).proven()
            );
        }

        let up = kernel.count(Rounding::Up)?;
        let referee = Referee::new(&kernel, &up, &found.parts);
        let best = found.parts.clone();
        let mut attempt =
            Attempt::new((&up.edges, up.unit), best, found.bound, control).with_referee(referee);
        if !must_prove {
            attempt.allow(refine::budget(&up.edges));
        }
        let singletons = Assignment::singletons(kernel.node_count());
        let outcome = search::by_parts_alone(&mut attempt, &up.edges, &singletons);
        let settled = self.conclude(attempt.finish(outcome, found.stats))?;
        let is_proven = settled.is_proven();
        let cut = KCut::of_kernel(
            graph,
            &kernel,
            &Found { parts: settled.parts, stop: settled.stop, ..found },
            down.unit,
        );
        Ok(if is_proven { cut.proven() } else { cut })
    }

    /// A minimum cut of the kernel, if its weights fall into layers and the method proves one.
    fn prove_in_layers(
        &self,
        kernel: &Kernel,
        best: &KCut,
        control: &Control<'_>,
    ) -> Result<Option<Assignment>, Error> {
        let Some(Layered { edges, .. }) = Layered::of(kernel) else { return Ok(None) };
        // The counts of layers would mean nothing to the caller.
        control.record(best.weight(), best.lower_bound(), 0);
        let inner = Strategy { tree: self.tree.within(control), ..*self };
        let k = best.partition().part_count();
        let basis = inner.basis(&edges, k..=k)?;
        let found = inner.find((&edges, Unit::ONE), &basis, k, &control.inner())?;
        Ok(found.is_proven().then_some(found.parts))
    }
}

/// What all k share.
pub(super) struct Basis {
    known: Known,
    stats: Stats,
}

enum Known {
    /// No k needs a search, or the caller has cancelled it.
    Nothing,
    MinimumCut(Assignment),
    Tree(SortedTreeEdges),
    Range(Box<Pool>),
}

/// The k-cut that sets the `k - 1` nodes of least degree apart.
fn lightest_alone(edges: &Edges, k: usize) -> Assignment {
    let degrees = edges.degrees();
    let mut nodes: Vec<Node> = Node::range(0..degrees.len()).collect();
    let mut keys = vec![0; nodes.len()];
    for &mut node in nodes.select_nth_unstable_by_key(k - 1, |&node| (degrees[node], node)).0 {
        keys[node] = node.0 + 1;
    }
    Assignment::by_key(keys.into_iter())
}
