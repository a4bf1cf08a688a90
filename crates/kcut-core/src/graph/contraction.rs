//! Contracting the groups of an [`Adjacency`], in linear time.
//!
//! A batch of groups goes through several short loops in turn. One loop that took each arc all the
//! way would have to wait for one load after another, and was about half as fast.

use std::mem::take;
use std::ops::{AddAssign, Range};

use super::{Adjacency, Arc};
use crate::{Assignment, Buckets, Node, threads};

/// The arcs of so many groups mostly fit the first cache.
const BATCH_GROUPS: usize = 64;

impl<W: Copy + Default + PartialEq + AddAssign + Send + Sync> Adjacency<W> {
    /// The graph in which each group is one node. Weights must be positive, and no group empty.
    ///
    /// `more` has further edges between the groups, to be added to those of this graph.
    pub fn contract(&self, groups: &Assignment, more: Option<&Self>) -> Self {
        let members = groups.members();
        let new_batch = |_| Batch::new(self, groups, &members);
        let mut batches = Vec::from_iter((0..threads::count_for(self.arc_count())).map(new_batch));
        let stretches = threads::stretches_for(batches.len(), groups.count);
        let lists = threads::map_with(&mut batches, &stretches, |batch, stretch| {
            let mut rows = Buckets::with_capacity(self.arc_count() / stretches.len());
            for first in stretch.clone().step_by(BATCH_GROUPS) {
                batch.gather(first..stretch.end.min(first + BATCH_GROUPS), more);
                batch.add_up();
                batch.append_to(&mut rows);
            }
            rows
        });
        Self { rows: Buckets::concat(lists) }
    }
}

/// Some groups on their way to becoming nodes, with the buffers for that.
struct Batch<'a, W> {
    graph: &'a Adjacency<W>,
    groups: &'a Assignment,
    members: &'a Buckets<Node>,
    current: Range<usize>,
    /// The arcs of the current groups' members, and where those of each group end.
    arcs: Vec<Arc<W>>,
    ends: Vec<u32>,
    /// The weight from one group to each other. All are 0 between groups.
    sums: Vec<W>,
    member_rows: Vec<&'a [Arc<W>]>,
    kept_before: Vec<u32>,
}

impl<'a, W: Copy + Default + PartialEq + AddAssign> Batch<'a, W> {
    fn new(graph: &'a Adjacency<W>, groups: &'a Assignment, members: &'a Buckets<Node>) -> Self {
        let sums = vec![W::default(); groups.count];
        let (current, arcs, ends, member_rows, kept_before) = Default::default();
        Self { graph, groups, members, current, arcs, ends, sums, member_rows, kept_before }
    }

    /// Lists the arcs of these groups, with groups as their heads.
    fn gather(&mut self, current: Range<usize>, more: Option<&Adjacency<W>>) {
        let members = self.members.span(current.clone());
        self.member_rows.clear();
        self.member_rows.extend(members.iter().map(|&member| self.graph.arcs(member)));
        self.arcs.clear();
        self.ends.clear();
        self.ends.resize(current.len(), 0);
        for (&member, row) in members.iter().zip(&self.member_rows) {
            self.arcs.extend_from_slice(row);
            self.ends[self.groups.node(member).index() - current.start] = self.arcs.len() as u32;
        }
        self.arcs.iter_mut().for_each(|arc| arc.head = self.groups.node(arc.head));
        self.current = current;
        if let Some(more) = more {
            self.mix_in(more);
        }
    }

    fn mix_in(&mut self, more: &Adjacency<W>) {
        let (own, mut start) = (take(&mut self.arcs), 0);
        for (group, end) in Node::range(self.current.clone()).zip(&mut self.ends) {
            self.arcs.extend_from_slice(&own[start..*end as usize]);
            self.arcs.extend_from_slice(more.arcs(group));
            (start, *end) = (*end as usize, self.arcs.len() as u32);
        }
    }

    /// Gives a group's first arc to each other group the weight of all. The rest, and loops, get 0.
    fn add_up(&mut self) {
        let mut start = 0;
        for (group, &end) in self.current.clone().zip(&self.ends) {
            let row = &mut self.arcs[start..end as usize];
            row.iter().for_each(|arc| self.sums[arc.head] += arc.weight);
            self.sums[group] = W::default();
            row.iter_mut().for_each(|arc| arc.weight = take(&mut self.sums[arc.head]));
            start = end as usize;
        }
    }

    /// Drops the arcs of weight 0. Which those are is a coin toss, so this does without a branch.
    fn append_to(&mut self, rows: &mut Buckets<Arc<W>>) {
        let (arcs, mut kept) = (&mut self.arcs[..], 0);
        self.kept_before.resize(arcs.len() + 1, 0);
        for (place, kept_by_then) in (0..arcs.len()).zip(&mut self.kept_before[1..]) {
            let arc = arcs[place];
            arcs[kept] = arc;
            kept += usize::from(arc.weight != W::default());
            *kept_by_then = kept as u32;
        }
        rows.push_several(
            &arcs[..kept],
            self.ends.iter().map(|&end| self.kept_before[end as usize]),
        );
    }
}
