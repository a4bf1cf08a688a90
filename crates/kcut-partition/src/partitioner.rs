//! The entry point to partitioning.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::sync::Mutex;

use kcut_core::{
    Assignment, Callback, Control, Csr, Edges, Error, Graph, Input, KCut, Progress, Weight,
    WeightError,
};

use crate::effort::{Budget, Preset};
use crate::model::{Capacity, LevelGraph, Limits, Size};
use crate::multilevel::search::Search;
use crate::problem::{Problem, scaling};
use crate::search::fewest;
use crate::search::run::Hints;
use crate::stats::{Log, Phase, Recorder, SearchStats};
use crate::{Request, plan};

/// Divides a graph or a netlist into parts of about the same size, and cuts as little weight as it can.
///
/// No part is more than 3% larger than an even share, unless the [request](Self::request) has an
/// imbalance, a largest size, shares or machines of its own. With an imbalance and no least size, no part is
/// starved. The parts of a mesh are also kept in one piece and to few neighbours, where that costs little.
///
/// The search is multilevel, and takes close to linear time.
/// It runs on the current [rayon](https://docs.rs/rayon) thread pool, whose size never changes a result.
///
/// ```
/// use kcut::{Csr, Partitioner};
///
/// // The path 0 - 1 - 2 - 3, in the arrays that METIS calls xadj and adjncy.
/// let path = Csr::new(&[0, 1, 3, 5, 6], &[1, 0, 2, 1, 3, 2]);
/// let cut = Partitioner::new().partition_csr(path, 2)?;
/// assert_eq!(cut.partition().part_numbers(), [0, 0, 1, 1]);
/// assert_eq!(cut.weight(), 1_u8.into());
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Partitioner<'a> {
    preset: Preset,
    request: Request,
    callback: Callback<'a>,
    keeps_best_if_cancelled: bool,
    /// For a call to METIS: the imbalance that the capacities of the request's machines stand for.
    pub(crate) metis_imbalance: Option<f64>,
    pub(crate) is_frugal: bool,
}

impl<'a> Partitioner<'a> {
    /// A partitioner with the default preset.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses how hard it works.
    pub fn preset(self, preset: Preset) -> Self {
        Self { preset, ..self }
    }

    /// Sets the limits on the parts, the seed and the time limit. With a time limit, the search goes
    /// on from the preset's result until the time is up, or the cut is proven minimum.
    pub fn request(self, request: Request) -> Self {
        Self { request, ..self }
    }

    /// Calls `callback` often, from any thread. It can cancel the work by returning `Break`.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Callback::Caller(callback), ..self }
    }

    /// Says whether cancelled work gives the best partition so far, in place of [`Error::Cancelled`].
    pub fn keep_best_if_cancelled(self, keeps_best_if_cancelled: bool) -> Self {
        Self { keeps_best_if_cancelled, ..self }
    }

    /// Divides a [`Graph`] or a [`Hypergraph`](kcut_core::Hypergraph) into `k` parts. Only a machine may be empty.
    ///
    /// With `None` for `k`, there are as many as the request [implies](Request::implied_k), or else the fewest
    /// that are found to keep to its largest size.
    ///
    /// The cut always meets the limits. Only on a few dozen vertices is it [proven](KCut::is_optimal)
    /// minimum, and otherwise its lower bound says little.
    ///
    /// ```
    /// let netlist = kcut::Hypergraph::from_nets([(vec!["a", "b", "c", "d"], 1), (vec!["a", "c"], 1)])?;
    /// let cut = kcut::Partitioner::new().partition(&netlist, 2)?;
    /// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "c"], ["b", "d"]]"#);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `k` is 0 or, without machines, more than the number of vertices, the request does not suit the input, its limits
    /// [cannot be met](Error::Infeasible) or [were not](Error::NoCutFound), or the callback cancels.
    pub fn partition<'i>(
        &self,
        input: impl Into<Input<'i>>,
        k: impl Into<Option<usize>>,
    ) -> Result<KCut, Error> {
        Ok(self.run(input.into(), k.into(), false)?.0)
    }

    /// [`partition`](Self::partition), with the time of each phase and the cut on each level.
    ///
    /// # Errors
    /// As for [`partition`](Self::partition).
    pub fn partition_with_stats<'i>(
        &self,
        input: impl Into<Input<'i>>,
        k: impl Into<Option<usize>>,
    ) -> Result<(KCut, SearchStats), Error> {
        self.run(input.into(), k.into(), true)
    }

    /// [`partition`](Self::partition) for a graph in borrowed arrays. Indices of 32 bits are used where they
    /// lie, if each row is sorted and has no entry on the diagonal. Any others are copied once.
    ///
    /// # Errors
    /// As for [`partition`](Self::partition) and [`Graph::from_csr`].
    pub fn partition_csr<I, W>(&self, csr: Csr<'_, I, W>, k: usize) -> Result<KCut, Error>
    where
        I: Copy + Display + TryInto<usize>,
        W: Copy + TryInto<Weight, Error: Into<WeightError>>,
    {
        Graph::with_csr(csr, |_| Ok(()), |graph| self.partition(graph, k))
    }

    fn run(&self, input: Input<'_>, k: Option<usize>, is_recorded: bool) -> Result<Outcome, Error> {
        let control = Control::searching(self.callback, self.request.time_limit);
        let solve = |request: &Request, k: usize, legal: Option<Vec<u32>>| {
            let log = is_recorded.then(Mutex::<Log>::default);
            let problem = Recorder(log.as_ref()).time(Phase::Setup, || {
                Problem::balanced(input, k, request, self.metis_imbalance)
            })?;
            problem.solve_and_record(
                self.budget(request),
                Hints { legal, ..Hints::default() },
                &control,
                log,
            )
        };
        if let Some(k) = k.or_else(|| self.request.implied_k()) {
            return solve(&self.request, k, None);
        }

        // The time that is left, and a best effort, are only for the number of parts that is chosen.
        let trial = Request { time_limit: None, best_effort: false, ..self.request.clone() };
        let counts = fewest::part_counts(input, &trial)?;
        match fewest::first_success(counts.clone(), |k| solve(&trial, k, None)) {
            Ok((cut, _)) if self.request.time_limit.is_some() => {
                let parts = cut.partition();
                solve(&self.request, parts.part_count(), Some(parts.part_numbers().to_vec()))
            }
            Err(failure) if self.request.best_effort && fewest::may_need_more_parts(&failure) => {
                solve(&self.request, *counts.start(), None)
            }
            outcome => outcome,
        }
    }

    fn budget(&self, request: &Request) -> Budget {
        let Self { preset, keeps_best_if_cancelled, is_frugal, .. } = *self;
        Budget { preset, goes_on: request.time_limit.is_some(), keeps_best_if_cancelled, is_frugal }
    }
}

type Outcome = (KCut, SearchStats);

/// A light cut with at least so many nodes on either side, which must be from 1 to half of them.
pub fn bisect(edges: &Edges, least: usize) -> Assignment {
    let nodes = edges.node_count();
    let (edges, _) = scaling::scale_edges(edges, false, Default::default());
    let graph = LevelGraph::new(edges, Default::default(), vec![1; nodes], Vec::new());
    let limits = Limits::alike(Capacity { least: least as Size, most: (nodes - least) as Size }, 2);
    Assignment { of: Search::new(&limits, plan::QUICK).partition(&graph, 0).parts, count: 2 }
}
