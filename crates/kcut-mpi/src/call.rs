//! One rank's call to ParMETIS, as its slice of a job.

use kcut_core::Weight;
use kcut_ffi::balance::{self, column, widen};
use kcut_ffi::effort::{Effort, become_the_only_worker, setting};
use kcut_ffi::failure::{Failure, refuse};
use kcut_ffi::{Idx, Real};
use kcut_partition::distributed::{self, Job, Ranks, Rows, Slice, Start};

use crate::dual::{Cells, dual_graph};

/// What ParMETIS's manual recommends, for a call that gives none.
const USUAL_TOLERANCE: f64 = 1.05;

/// The values of `options[3]`.
const COUPLED: Idx = 1;
const UNCOUPLED: Idx = 2;

/// What a function calls its arrays.
#[derive(Clone, Copy)]
pub(crate) struct Names {
    pub(crate) vtxdist: &'static str,
    pub(crate) xadj: &'static str,
    pub(crate) adjncy: &'static str,
    pub(crate) vwgt: &'static str,
}

pub(crate) const GRAPH_NAMES: Names =
    Names { vtxdist: "vtxdist", xadj: "xadj", adjncy: "adjncy", vwgt: "vwgt" };
pub(crate) const MESH_NAMES: Names =
    Names { vtxdist: "elmdist", xadj: "eptr", adjncy: "eind", vwgt: "elmwgt" };

/// The arguments by the names of `PartKway`. Each array has the length that the counts and `xadj` imply.
pub(crate) struct Call<'a> {
    pub(crate) names: Names,
    pub(crate) task: Task<'a>,
    pub(crate) base: Idx,
    pub(crate) vtxdist: &'a [Idx],
    /// It has no entries on a rank with no vertices.
    pub(crate) xadj: &'a [Idx],
    pub(crate) adjncy: &'a [Idx],
    pub(crate) vwgt: Option<&'a [Idx]>,
    pub(crate) adjwgt: Option<&'a [Idx]>,
    pub(crate) ncon: usize,
    pub(crate) nparts: usize,
    pub(crate) tpwgts: Option<&'a [Real]>,
    pub(crate) ubvec: Option<&'a [Real]>,
    pub(crate) seed: u64,
}

#[derive(Clone, Copy)]
pub(crate) enum Task<'a> {
    Graph,
    /// The rows list the nodes of cells.
    Mesh {
        ncommonnodes: usize,
    },
    /// With no `start`, each vertex starts in the part of its rank. With no `itr`, moving is free.
    Repartition {
        start: Option<&'a [Idx]>,
        vsize: Option<&'a [Idx]>,
        itr: Option<Real>,
    },
}

pub(crate) struct Options {
    pub(crate) seed: u64,
    /// Whether the parts are the ranks, if there are as many.
    pub(crate) is_coupled: bool,
}

impl Options {
    /// Takes the entries that count, which are none if the first is 0.
    pub(crate) fn new(entries: &[Idx]) -> Result<Self, Failure> {
        let is_coupled = match entries.get(3) {
            None | Some(&COUPLED) => true,
            Some(&UNCOUPLED) => false,
            Some(other) => {
                return refuse(format!(
                    "options[3] is {other}, but must be 1 for coupled or 2 for uncoupled"
                ));
            }
        };
        Ok(Self { seed: entries.get(2).map_or(0, |&seed| seed as u64), is_coupled })
    }
}

pub(crate) struct Answer {
    /// The cut's weight, or the largest `Idx` if that is less.
    pub(crate) edgecut: Idx,
    pub(crate) part: Vec<Idx>,
}

/// All ranks come here, those too whose arguments are wrong. They then all fail alike.
pub(crate) fn answer(
    ranks: Ranks<'_>,
    function: &str,
    call: Result<Call<'_>, Failure>,
) -> Result<Answer, Failure> {
    let call = agree(ranks, call)?;
    agree(ranks, call.check_against_first_rank(ranks))?;
    let effort = agree(ranks, become_the_only_worker().and_then(|()| Effort::from_environment()))?;
    let job = agree(ranks, call.job(&effort))?.of_first_rank(ranks);
    let (sizes, start) = (agree(ranks, call.sizes())?, agree(ranks, call.start(ranks))?);
    let rows = match call.task {
        Task::Mesh { ncommonnodes } => {
            let cells = agree(ranks, call.cells())?;
            dual_graph(ranks, &cells, ncommonnodes).map_err(Failure::Input)?
        }
        _ => agree(ranks, call.rows())?,
    };
    let found = distributed::partition(ranks, Slice { rows, sizes, start }, &job)
        .map_err(Failure::Input)?;
    if ranks.own() == 0 {
        let (vertices, nparts, cut) = (call.vertex_count(), call.nparts, found.cut);
        effort
            .report(function, format_args!("{vertices} vertices in {nparts} parts, edgecut {cut}"));
    }
    Ok(Answer {
        edgecut: found.cut.try_into().unwrap_or(Idx::MAX),
        part: found.parts.into_iter().map(|part| part as Idx + call.base).collect(),
    })
}

fn agree<T>(ranks: Ranks<'_>, outcome: Result<T, Failure>) -> Result<T, Failure> {
    let named = outcome.map_err(|failure| format!("on rank {}, {failure}", ranks.own()));
    ranks.agree(named).map_err(Failure::Input)
}

impl Call<'_> {
    /// The number on all ranks.
    fn vertex_count(&self) -> usize {
        (self.vtxdist[self.vtxdist.len() - 1] - self.base) as usize
    }

    fn own_count(&self) -> usize {
        self.xadj.len().saturating_sub(1)
    }

    /// Ranks that differed in these would not stay in step.
    fn check_against_first_rank(&self, ranks: Ranks<'_>) -> Result<(), Failure> {
        let (task, ncommonnodes) = match self.task {
            Task::Graph => (0, 0),
            Task::Mesh { ncommonnodes } => (1, ncommonnodes),
            Task::Repartition { itr, .. } => (2 + usize::from(itr.is_some()), 0),
        };
        let counts =
            [("numflag", self.base as usize), ("ncon", self.ncon), ("nparts", self.nparts)];
        let bounds = self.vtxdist.iter().map(|&bound| (self.names.vtxdist, bound as usize));
        let shared = [("the function", task), ("ncommonnodes", ncommonnodes)].into_iter();
        let (names, values): (Vec<_>, Vec<_>) = shared.chain(counts).chain(bounds).unzip();
        match ranks.broadcast(0, &values).iter().zip(&values).position(|(first, own)| first != own)
        {
            Some(place) => refuse(format!("{} differs from that of rank 0", names[place])),
            None => Ok(()),
        }
    }

    fn job(&self, effort: &Effort) -> Result<Job, Failure> {
        Job::check_extent(self.vertex_count(), self.nparts, self.ncon).or_else(refuse)?;
        Slice::check_extent(self.own_count(), self.adjncy.len()).or_else(refuse)?;
        let tolerances = self.ubvec.map_or_else(|| vec![USUAL_TOLERANCE; self.ncon], widen);
        let move_cost = match self.task {
            Task::Repartition { itr: Some(itr), .. } => match Weight::try_from(itr.recip()) {
                Ok(cost) if !cost.is_infinite() && itr.is_finite() => Some(cost),
                _ => return refuse(format!("itr is {itr}, but must be positive and finite")),
            },
            _ => None,
        };
        Ok(Job {
            balance: balance::checked(self.nparts, self.tpwgts, tolerances)?,
            preset: effort.preset,
            is_frugal: true,
            seed: self.seed,
            move_cost,
            gathered_edges: setting("KCUT_GATHER", "a number of edges")?
                .unwrap_or(Job::GATHERED_EDGES),
        })
    }

    fn rows(&self) -> Result<Rows, Failure> {
        let ids = self.base..self.base + self.vertex_count() as Idx;
        if let Some(place) = self.adjncy.iter().position(|head| !ids.contains(head)) {
            let (head, first, last) = (self.adjncy[place], ids.start, ids.end - 1);
            return refuse(format!(
                "adjncy[{place}] is {head}, but the vertices go from {first} to {last}"
            ));
        }
        check_least("adjwgt", self.adjwgt, 0)?;
        let mut rows = Rows::default();
        for places in self.places() {
            let weight = |place: usize| self.adjwgt.map_or(1, |weights| weights[place] as u64);
            rows.push(places.map(|place| ((self.adjncy[place] - self.base) as u32, weight(place))));
        }
        Ok(rows)
    }

    fn cells(&self) -> Result<Cells, Failure> {
        check_least("eind", Some(self.adjncy), self.base)?;
        let mut cells = Cells::default();
        for (cell, places) in self.places().enumerate() {
            let node =
                |&node: &Idx| u32::try_from(node - self.base).ok().filter(|&it| it < u32::MAX);
            match self.adjncy[places].iter().map(node).collect::<Option<Vec<_>>>() {
                Some(nodes) if !nodes.is_empty() => cells.push(nodes),
                Some(_) => {
                    return refuse(format!(
                        "eptr[{cell}] equals the next entry, so that cell has no nodes"
                    ));
                }
                None => {
                    return refuse(format!(
                        "cell {cell} has a node whose number needs over 32 bits"
                    ));
                }
            }
        }
        Ok(cells)
    }

    /// Where each row lies in `adjncy`.
    fn places(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        let place = |start: Idx| (start - self.base) as usize;
        self.xadj.array_windows().map(move |&[start, end]| place(start)..place(end))
    }

    fn sizes(&self) -> Result<Vec<Vec<i64>>, Failure> {
        check_least(self.names.vwgt, self.vwgt, 0)?;
        let of_constraint = |constraint: usize| match self.vwgt {
            Some(table) => widen_integers(column(table, constraint, self.ncon)),
            None => vec![1; self.own_count()],
        };
        Ok((0..self.ncon).map(of_constraint).collect())
    }

    fn start(&self, ranks: Ranks<'_>) -> Result<Option<Start>, Failure> {
        let Task::Repartition { start, vsize, .. } = self.task else { return Ok(None) };
        check_least("part", start, self.base)?;
        check_least("vsize", vsize, 0)?;
        let part = |&part: &Idx| (part - self.base).min(self.nparts as Idx) as u32;
        Ok(Some(Start {
            parts: match start {
                Some(parts) => parts.iter().map(part).collect(),
                None => vec![ranks.own() as u32; self.own_count()],
            },
            move_sizes: match vsize {
                Some(sizes) => widen_integers(sizes.iter().copied()),
                None => vec![1; self.own_count()],
            },
        }))
    }
}

fn check_least(name: &str, values: Option<&[Idx]>, least: Idx) -> Result<(), Failure> {
    match values.into_iter().flatten().enumerate().find(|&(_, &value)| value < least) {
        Some((place, value)) => refuse(format!("{name}[{place}] is {value}, below {least}")),
        None => Ok(()),
    }
}

/// In some builds an `Idx` is this wide already.
fn widen_integers(integers: impl Iterator<Item = impl Into<i64>>) -> Vec<i64> {
    integers.map(Into::into).collect()
}
