//! Splitting supernodes until none is left, on all threads.
//!
//! A *job* is a bundle of supernodes for one thread. It splits the small ones to the end, depth
//! first, while their edges are still in the cache. The parts of a large one become new jobs.

use std::sync::{Mutex, PoisonError};

use super::descent::Descent;
use super::joints::Joints;
use super::pass::Workspace;
use super::supernode::{Supernode, Task};
use crate::Error;
use crate::control::Control;
use crate::flow::{Count, Network};
use crate::stats::{Stats, timed};
use crate::tree::TreeEdge;

/// A supernode with fewer edges is small. A graph with fewer starts no thread pool.
const JOB_EDGES: usize = 1 << 12;

/// The edges of a cut tree, in an order that may vary with the threads.
pub(super) fn split_to_the_end<C: Count>(
    network: Network<C>,
    control: &Control<'_>,
    stats: &mut Stats,
) -> Result<Vec<TreeEdge<C>>, Error> {
    let nodes = network.node_count();
    let joints = Joints::after(nodes);
    let mut first = Job::new(Vec::new(), &joints, control);
    first.split(&Supernode::whole(nodes), network)?;
    let (found, tasks) = first.finish()?;

    let jobs = Jobs { joints: &joints, control, found: Mutex::new(Ok(found)) };
    if !tasks.is_empty() {
        rayon::scope(|scope| jobs.start(tasks, scope));
    }
    let mut found = jobs.found.into_inner().unwrap_or_else(PoisonError::into_inner)?;
    stats.add(&found.stats);
    joints.weld(&mut found.tree);
    Ok(found.tree)
}

#[derive(Default)]
struct PartialTree<C> {
    tree: Vec<TreeEdge<C>>,
    stats: Stats,
}

/// What the jobs of one tree share.
struct Jobs<'a, C> {
    joints: &'a Joints,
    control: &'a Control<'a>,
    found: Mutex<Result<PartialTree<C>, Error>>,
}

impl<C: Count> Jobs<'_, C> {
    /// A thread takes its newest job first, so the largest is started last.
    fn start<'s>(&'s self, mut tasks: Vec<Task<C>>, scope: &rayon::Scope<'s>) {
        tasks.sort_unstable_by_key(|task| task.edges.len());
        let (mut tasks, mut bundle, mut edges) = (tasks.into_iter().peekable(), Vec::new(), 0);
        while let Some(task) = tasks.next() {
            edges += task.edges.len();
            bundle.push(task);
            if edges >= JOB_EDGES || tasks.peek().is_none() {
                let job = Job::new(std::mem::take(&mut bundle), self.joints, self.control);
                scope.spawn(|scope| self.start(self.record(job.finish()), scope));
                edges = 0;
            }
        }
    }

    /// Keeps what a job has found, and returns the tasks that it leaves, unless any job has failed.
    fn record(&self, outcome: Result<(PartialTree<C>, Vec<Task<C>>), Error>) -> Vec<Task<C>> {
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        match (&mut *found, outcome) {
            (Ok(all), Ok((partial, tasks))) => {
                all.tree.extend(partial.tree);
                all.stats.add(&partial.stats);
                return tasks;
            }
            (Ok(_), Err(error)) => *found = Err(error),
            (Err(_), _) => {}
        }
        Vec::new()
    }
}

struct Job<'a, C> {
    joints: &'a Joints,
    control: &'a Control<'a>,
    workspace: Workspace<C>,
    found: PartialTree<C>,
    /// The tasks that this job will run, and those that it leaves to new jobs.
    own: Vec<Task<C>>,
    left: Vec<Task<C>>,
}

impl<'a, C: Count> Job<'a, C> {
    fn new(own: Vec<Task<C>>, joints: &'a Joints, control: &'a Control<'a>) -> Self {
        let (workspace, found, left) = Default::default();
        Self { joints, control, workspace, found, own, left }
    }

    fn finish(mut self) -> Result<(PartialTree<C>, Vec<Task<C>>), Error> {
        while let Some(Task { supernode, edges }) = self.own.pop() {
            let build = || Network::new(supernode.node_count(), edges.iter().copied());
            let network = timed(&mut self.found.stats.contraction, build);
            drop(edges);
            self.split(&supernode, network)?;
        }
        Ok((self.found, self.left))
    }

    fn split(&mut self, supernode: &Supernode<C>, mut network: Network<C>) -> Result<(), Error> {
        let Self { joints, control, workspace, found: PartialTree { tree, stats }, .. } = self;
        let mut descent = Descent { workspace, control, flows: 0 };
        let pieces =
            timed(&mut stats.min_cut, || descent.run(&mut network, supernode.members.len()))?;
        stats.flows += descent.flows;

        let is_large = network.arc_count() >= 2 * JOB_EDGES;
        if is_large {
            // Freeing the buffers before the pieces are copied keeps peak memory down.
            *workspace = Workspace::default();
        }
        let division = timed(&mut stats.relabelling, || {
            let division = supernode.divide(pieces, joints);
            tree.extend(division.settled_edges());
            division
        });
        timed(&mut stats.contraction, || {
            if is_large {
                self.left.extend(division.tasks_in_parallel(network));
            } else {
                self.own.extend(division.tasks(&network));
            }
        });
        control.advance(division.piece_count())
    }
}
