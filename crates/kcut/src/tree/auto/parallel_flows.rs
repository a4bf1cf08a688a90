//! The sink of a pass, and threads that run its coming flows ahead of their turn.
//!
//! A flow's outcome is the same for any part of the sink that holds the pivot: the demand is met,
//! or there is one smallest minimum cut. So each thread has a worker with a flow of its own and
//! a sink that lags a little, and the pass cannot tell.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::collections::Node;
use crate::flow::{Count, Cut, GrowingSink, Network};

/// Smaller networks keep to one worker.
const PARALLEL_ARCS: usize = 1 << 16;

/// Each worker has its own residuals and absorbs every node itself, so more would gain little.
const MAX_WORKERS: usize = 4;

/// A cut that took more work ends its batch: the members inside would each find it again.
const COSTLY_CUT_WORK: usize = 1 << 14;
const COSTLY_CUT_NODES: usize = 8;

/// The sink stands still during a batch, so a batch is this many times smaller.
const SINK_PER_BATCH: usize = 8;

/// Workers take a batch's flows in about this many runs, which keeps them off the shared counter.
const RUNS_PER_BATCH: usize = 256;

/// A member that is due to send `demand` to the sink.
#[derive(Clone, Copy)]
pub(super) struct Turn<C> {
    pub(super) node: Node,
    pub(super) demand: C,
}

#[derive(Default)]
pub(super) struct ParallelFlows<C> {
    first: Worker<C>,
    others: Vec<Worker<C>>,
    /// The nodes in the sink, in the order that they joined.
    sink: Vec<Node>,
    in_sink: Vec<bool>,
    /// The outcomes of coming turns, in order.
    ahead: VecDeque<(Node, Option<Box<Cut<C>>>)>,
}

#[derive(Default)]
struct Worker<C> {
    flows: GrowingSink<C>,
    absorbed: usize,
}

impl<C: Count> Worker<C> {
    fn catch_up(&mut self, sink: &[Node]) -> &mut GrowingSink<C> {
        sink[self.absorbed..].iter().for_each(|&node| self.flows.absorb(node));
        self.absorbed = sink.len();
        &mut self.flows
    }
}

impl<C: Count> ParallelFlows<C> {
    pub(super) fn load(&mut self, network: Network<C>) {
        self.first.flows.load(network);
        self.forget_sink();
    }

    pub(super) fn clear(&mut self) {
        self.first.flows.clear();
        self.forget_sink();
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

    pub(super) fn sink_size(&self) -> usize {
        self.sink.len()
    }

    #[inline]
    pub(super) fn absorb(&mut self, node: Node) {
        if !self.in_sink[node] {
            self.in_sink[node] = true;
            self.sink.push(node);
        }
    }

    /// The weight of the cut around the sink.
    pub(super) fn boundary(&mut self) -> u128 {
        if !self.others.is_empty() {
            let workers = self.others.par_iter_mut().chain([&mut self.first]);
            workers.for_each(|worker| _ = worker.catch_up(&self.sink));
        }
        self.first.catch_up(&self.sink).boundary()
    }

    /// See [`GrowingSink::flow`].
    pub(super) fn flow(&mut self, source: Node, demand: C) -> Option<Cut<C>> {
        self.first.catch_up(&self.sink).flow(source, demand)
    }

    /// The flow of `queue[0]`. Those of later turns that are still due may be run along with it.
    pub(super) fn flow_in_turn(
        &mut self,
        queue: &[Turn<C>],
        is_due: impl Fn(&Turn<C>) -> bool,
    ) -> Option<Cut<C>> {
        let Turn { node, demand } = queue[0];
        loop {
            // A turn that is due now was due before, so it is here unless the batch has run out.
            while let Some((source, outcome)) = self.ahead.pop_front() {
                if source == node {
                    return outcome.map(|cut| *cut);
                }
            }
            if self.network().arc_count() < PARALLEL_ARCS || rayon::current_num_threads() == 1 {
                return self.flow(node, demand);
            }
            let size = (self.sink.len() / SINK_PER_BATCH).max(self.others.len() + 2) - 1;
            self.run_ahead(&queue.iter().copied().filter(&is_due).take(size).collect::<Vec<_>>());
        }
    }

    /// Runs the first of `batch`, and usually all.
    fn run_ahead(&mut self, batch: &[Turn<C>]) {
        let Self { first, others, sink, ahead, .. } = self;
        let fork = || Worker { flows: first.flows.fork(), absorbed: first.absorbed };
        others.resize_with(rayon::current_num_threads().min(MAX_WORKERS) - 1, fork);

        let (next, end) = (AtomicUsize::new(0), AtomicUsize::new(batch.len()));
        let stride = batch.len().div_ceil(RUNS_PER_BATCH);
        let run_worker = |worker: &mut Worker<C>| {
            let (flows, mut cuts) = (worker.catch_up(sink), Vec::new());
            let strides = std::iter::repeat_with(|| next.fetch_add(stride, Relaxed));
            let indices = strides.flat_map(|start| start..start + stride);
            for index in indices.take_while(|&index| index < end.load(Relaxed)) {
                if let Some(cut) = flows.flow(batch[index].node, batch[index].demand) {
                    if flows.work() > COSTLY_CUT_WORK && cut.side.len() > COSTLY_CUT_NODES {
                        end.fetch_min(index + 1, Relaxed);
                    }
                    cuts.push((index, Box::new(cut)));
                }
            }
            cuts
        };
        let cuts: Vec<_> = others.par_iter_mut().chain([first]).flat_map_iter(run_worker).collect();
        ahead.extend(batch[..end.into_inner()].iter().map(|turn| (turn.node, None)));
        for (index, cut) in cuts {
            if let Some((_, outcome)) = ahead.get_mut(index) {
                *outcome = Some(cut);
            }
        }
    }

    fn forget_sink(&mut self) {
        self.others.clear();
        self.ahead.clear();
        self.first.absorbed = 0;
        self.sink.clear();
        self.in_sink.clear();
        self.in_sink.resize(self.network().node_count(), false);
    }
}
