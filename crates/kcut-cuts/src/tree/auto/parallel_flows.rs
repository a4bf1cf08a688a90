//! The sink of a pass, and threads that run its coming flows ahead of their turn.
//!
//! A flow's outcome is the same for any sink that holds the pivot and is well enough connected to
//! it: the demand is met, or there is one smallest minimum cut. So each thread has a worker with a
//! flow and a sink of its own, and the pass cannot tell.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use kcut_core::{Node, threads};

use super::turns::Turn;
use crate::flow::{Count, Cut, GrowingSink, Network};

/// Smaller networks keep to one worker.
const PARALLEL_ARCS: usize = 1 << 16;

/// Each worker has its own residuals and absorbs every node itself, so more would gain little.
const MAX_WORKERS: usize = 4;

/// A cut with more nodes ends its batch: the members inside would each find it again.
const LARGE_CUT_NODES: usize = 64;

/// The sink stands still during a batch, so a batch is this many times smaller.
const SINK_PER_BATCH: usize = 8;

/// Workers take a batch's flows in about this many runs, which keeps them off the shared counter.
const RUNS_PER_BATCH: usize = 256;

#[derive(Default)]
pub(super) struct ParallelFlows<C> {
    first: Worker<C>,
    others: Vec<Worker<C>>,
    /// The nodes in the sink, in the order that they joined.
    sink: Vec<Node>,
    in_sink: Vec<bool>,
    pieces: usize,
    ahead: Batch<C>,
}

#[derive(Default)]
struct Worker<C> {
    flows: GrowingSink<C>,
    absorbed: usize,
}

/// The outcomes of the turns that were run ahead.
#[derive(Default)]
struct Batch<C> {
    /// The position of the first turn that was not.
    end: usize,
    /// The flows that fell short, by the positions of their turns, the last first.
    cuts: Vec<(usize, Cut<C>)>,
}

impl<C: Count> Worker<C> {
    fn catch_up(&mut self, sink: &[Node]) -> &mut GrowingSink<C> {
        sink[self.absorbed..].iter().for_each(|&node| self.flows.absorb(node));
        self.absorbed = sink.len();
        &mut self.flows
    }
}

impl<C: Count> ParallelFlows<C> {
    /// Begins with a sink of the pivot alone, in a network that carries no flow.
    pub(super) fn load(&mut self, network: Network<C>, pivot: Node) {
        self.first.flows.load(network);
        self.begin_sink(pivot);
    }

    /// Begins again in the same network.
    pub(super) fn restart(&mut self, pivot: Node) {
        self.first.flows.clear();
        self.begin_sink(pivot);
    }

    pub(super) fn unload(&mut self) -> Network<C> {
        self.others.clear();
        self.first.flows.unload()
    }

    pub(super) fn network(&self) -> &Network<C> {
        self.first.flows.network()
    }

    pub(super) fn in_sink(&self) -> &[bool] {
        &self.in_sink
    }

    /// How many pieces have joined the sink, the pivot among them.
    pub(super) fn piece_count(&self) -> usize {
        self.pieces
    }

    #[inline]
    pub(super) fn absorb(&mut self, piece: &[Node]) {
        self.pieces += 1;
        for &node in piece {
            if !self.in_sink[node] {
                self.in_sink[node] = true;
                self.sink.push(node);
            }
        }
    }

    /// See [`GrowingSink::flow`].
    pub(super) fn flow(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        self.first.catch_up(&self.sink).flow(source, demand)
    }

    /// The flow of the turn at `position`. Those of later turns that are due may be run along with it.
    ///
    /// A turn that is due now must have been due at every earlier position.
    #[inline]
    pub(super) fn flow_in_turn(
        &mut self,
        turns: &[Turn<C>],
        position: usize,
        is_due: impl Fn(&Turn<C>) -> bool + Sync,
    ) -> Option<Cut<C>> {
        if position >= self.ahead.end {
            if self.network().arc_count() < PARALLEL_ARCS || rayon::current_num_threads() == 1 {
                return self.flow(turns[position].node, turns[position].demand);
            }
            self.ahead = self.run_ahead(turns, position, is_due);
        }
        while let Some((found_at, cut)) = self.ahead.cuts.pop_if(|it| it.0 <= position) {
            if found_at == position {
                return Some(cut);
            }
        }
        None
    }

    /// Drops what was run ahead, as the turns are to be in another order.
    pub(super) fn forget_turns(&mut self) {
        self.ahead = Batch::default();
    }

    fn run_ahead(
        &mut self,
        turns: &[Turn<C>],
        start: usize,
        is_due: impl Fn(&Turn<C>) -> bool + Sync,
    ) -> Batch<C> {
        let Self { first, others, sink, .. } = self;
        let workers = rayon::current_num_threads().min(MAX_WORKERS);
        let fork = || Worker { flows: first.flows.fork(), absorbed: first.absorbed };
        others.resize_with(workers - 1, fork);

        let size = (sink.len() / SINK_PER_BATCH).max(workers).min(turns.len() - start);
        let (next, end) = (AtomicUsize::new(start), AtomicUsize::new(start + size));
        let stride = size.div_ceil(RUNS_PER_BATCH);
        let run_worker = |worker: &mut Worker<C>| {
            let (flows, mut cuts) = (worker.catch_up(sink), Vec::new());
            let runs = std::iter::repeat_with(|| next.fetch_add(stride, Relaxed));
            let positions = runs.flat_map(|run| run..run + stride);
            let positions = positions.take_while(|&position| position < end.load(Relaxed));
            for position in positions.filter(|&position| is_due(&turns[position])) {
                let Turn { node, demand } = turns[position];
                match flows.flow(node, demand) {
                    Some(cut) => {
                        if cut.side.len() > LARGE_CUT_NODES {
                            end.fetch_min(position + 1, Relaxed);
                        }
                        cuts.push((position, cut));
                    }
                    // No demand to come is greater, so the node is well enough connected for all.
                    None if demand == turns[start].demand => flows.absorb(node),
                    None => {}
                }
            }
            cuts
        };
        let workers = others.iter_mut().chain([first]).collect();
        let mut cuts =
            Vec::from_iter(threads::map_shared(workers, run_worker).into_iter().flatten());
        cuts.sort_by_key(|&(position, _)| std::cmp::Reverse(position));
        Batch { end: end.into_inner(), cuts }
    }

    fn begin_sink(&mut self, pivot: Node) {
        self.others.clear();
        self.forget_turns();
        (self.first.absorbed, self.pieces) = (0, 0);
        self.sink.clear();
        self.in_sink.clear();
        self.in_sink.resize(self.network().node_count(), false);
        self.absorb(&[pivot]);
    }
}
