//! Contracting the groups of an [`Adjacency`], in linear time.
//!
//! A batch of groups goes through several short loops in turn. One loop that took each arc all the
//! way would have to wait for one load after another, and was about half as fast.

use std::mem::take;
use std::ops::{AddAssign, Range};

use super::rows::Rows;
use super::{Adjacency, Arc};
use crate::collections::memory::assume_enough;
use crate::threads::{self, Spares};
use crate::{Assignment, Buckets, Node};

/// The arcs of so many groups mostly fit the first cache.
const BATCH_GROUPS: usize = 64;

impl<W: Copy + Default + PartialEq + AddAssign + Send + Sync> Adjacency<W> {
    /// The graph in which each group is one node. Weights must be positive, and no group empty.
    ///
    /// `more` has further edges between the groups, to be added to those of this graph.
    pub fn contract(&self, groups: &Assignment, more: Option<&Self>) -> Self {
        let (members, batches) = (groups.members(), Spares::default());
        let contract_stretch = |stretch: Range<usize>| {
            let mut batch = batches.take_or(|| Batch::new(self, groups, &members));
            let mut coarse = Coarse::default();
            for first in stretch.clone().step_by(BATCH_GROUPS) {
                batch.gather(first..stretch.end.min(first + BATCH_GROUPS), more);
                batch.add_up();
                batch.append_to(&mut coarse);
            }
            batches.give_back(batch);
            coarse
        };
        let mut all = Coarse::default();
        let stretches = threads::jobs(groups.count, self.arc_count());
        threads::pipeline(self.arc_count(), stretches, contract_stretch, |later| all.append(later));
        all.rows.shrink_to_fit();
        all.weights.shrink_to_fit();
        Self::weighted(all.rows.into(), all.weights)
    }
}

/// Some rows of the contracted graph.
#[derive(Default)]
struct Coarse<W> {
    rows: Rows,
    weights: Vec<W>,
}

impl<W> Coarse<W> {
    fn append(&mut self, later: Self) {
        if self.rows.len() == 0 {
            *self = later;
        } else {
            assume_enough(self.rows.append(&later.rows));
            self.weights.extend(later.weights);
        }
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
    kept_before: Vec<u32>,
}

impl<'a, W: Copy + Default + PartialEq + AddAssign> Batch<'a, W> {
    fn new(graph: &'a Adjacency<W>, groups: &'a Assignment, members: &'a Buckets<Node>) -> Self {
        let sums = vec![W::default(); groups.count];
        let (current, arcs, ends, kept_before) = Default::default();
        Self { graph, groups, members, current, arcs, ends, sums, kept_before }
    }

    /// Lists the arcs of these groups, with groups as their heads.
    fn gather(&mut self, current: Range<usize>, more: Option<&Adjacency<W>>) {
        let members = self.members.span(current.clone());
        // This loop has nothing to wait for, so the rows' cache misses overlap.
        std::hint::black_box(members.iter().filter_map(|&it| self.graph.heads(it).first()).max());
        self.arcs.clear();
        self.ends.clear();
        self.ends.resize(current.len(), 0);
        for &member in members {
            self.arcs.extend(self.graph.arcs(member));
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
            self.arcs.extend(more.arcs(group));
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
    fn append_to(&mut self, coarse: &mut Coarse<W>) {
        let (arcs, mut kept) = (&mut self.arcs[..], 0);
        self.kept_before.resize(arcs.len() + 1, 0);
        for (place, kept_by_then) in (0..arcs.len()).zip(&mut self.kept_before[1..]) {
            let arc = arcs[place];
            arcs[kept] = arc;
            kept += usize::from(arc.weight != W::default());
            *kept_by_then = kept as u32;
        }
        let (Rows { starts, heads }, offset) = (&mut coarse.rows, coarse.weights.len() as u32);
        starts.extend(self.ends.iter().map(|&end| offset + self.kept_before[end as usize]));
        heads.to_mut().extend(arcs[..kept].iter().map(|arc| arc.head));
        coarse.weights.extend(arcs[..kept].iter().map(|arc| arc.weight));
    }
}
