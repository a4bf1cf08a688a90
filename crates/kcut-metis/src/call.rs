//! One call to partition a graph, as a request to kcut's partitioner.

use std::borrow::Cow;
use std::fmt;

use kcut_core::{Csr, Graph, Resource, VertexTable, Weight};
use kcut_ffi::balance::{self, column, widen};
use kcut_ffi::failure::{Failure, refuse};
use kcut_ffi::{Idx, Real};
use kcut_partition::{Partitioner, Preset, Request, metis};

use crate::memory;
use crate::options::Options;

/// The arguments by METIS's names. Each array has the length that the counts and `xadj` imply.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call<'a> {
    pub(crate) ncon: usize,
    pub(crate) xadj: &'a [Idx],
    pub(crate) adjncy: &'a [Idx],
    pub(crate) vwgt: Option<&'a [Idx]>,
    pub(crate) vsize: Option<&'a [Idx]>,
    pub(crate) adjwgt: Option<&'a [Idx]>,
    pub(crate) nparts: usize,
    pub(crate) tpwgts: Option<&'a [Real]>,
    pub(crate) ubvec: Option<&'a [Real]>,
    pub(crate) options: Options,
}

pub(crate) struct Answer {
    /// The cut's weight or the volume, or the largest `Idx` if that is less.
    pub(crate) objval: Idx,
    pub(crate) nparts: usize,
    pub(crate) part: Vec<Idx>,
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { objval, nparts, part } = self;
        write!(f, "{} vertices in {nparts} parts, objval {objval}", part.len())
    }
}

impl Call<'_> {
    pub(crate) fn vertex_count(&self) -> usize {
        self.xadj.len() - 1
    }

    pub(crate) fn answer(&self, preset: Preset) -> Result<Answer, Failure> {
        let vertex_weights = self.vertex_count().max(1).saturating_mul(self.ncon);
        let are_plain = self.adjwgt.is_none() && !self.options.connected;
        memory::check(vertex_weights, self.adjncy.len(), are_plain, self.options.objective)?;
        let tolerances = self.ubvec.map_or_else(|| vec![self.options.tolerance; self.ncon], widen);
        let balance = balance::checked(self.nparts, self.tpwgts, tolerances)?;
        let (cost, parts) = self.with_graph(|graph| {
            let call = metis::Call { graph, balance, request: self.request(), is_frugal: true };
            Ok(call.answer(Partitioner::new().preset(preset))?)
        })?;
        let objval = cost.truncated().to_u128().and_then(|cost| cost.try_into().ok());
        Ok(Answer {
            objval: objval.unwrap_or(Idx::MAX),
            nparts: self.nparts,
            part: parts.into_iter().map(|part| part as Idx + self.options.base).collect(),
        })
    }

    fn request(&self) -> Request {
        let mut request = Request::default();
        Options {
            objective: request.objective,
            connected: request.connected,
            few_neighbours: request.few_neighbours,
            seed: request.seed,
            ..
        } = self.options;
        request
    }

    fn with_graph<T>(&self, work: impl FnOnce(&Graph) -> Result<T, Failure>) -> Result<T, Failure> {
        let (xadj, adjncy) =
            (self.counted_from_zero(self.xadj), self.counted_from_zero(self.adjncy));
        let csr = Csr::new(&xadj, &adjncy).in_either_direction();
        let add_sizes = |vertices: &mut VertexTable| self.add_sizes(vertices);
        match self.adjwgt {
            Some(weights) => Graph::with_csr(csr.weights(weights), add_sizes, work),
            None => Graph::with_csr(csr, add_sizes, work),
        }
    }

    fn add_sizes(&self, vertices: &mut VertexTable) -> Result<(), Failure> {
        if let Some(vwgt) = self.vwgt {
            let sizes = amounts("vwgt", vwgt)?;
            let resource = |constraint| Resource::new("", column(&sizes, constraint, self.ncon));
            vertices.sizes =
                vertices.checked_resources(&Vec::from_iter((0..self.ncon).map(resource)))?;
        } else if self.ncon > 1 {
            let ones = Resource::new("", vec![Weight::ONE; self.vertex_count()]);
            vertices.sizes = vertices.checked_resources(&vec![ones; self.ncon])?;
        }
        if let Some(vsize) = self.vsize {
            vertices.message_sizes = Some(vertices.checked_sizes(&amounts("vsize", vsize)?)?);
        }
        Ok(())
    }

    fn counted_from_zero<'a>(&self, numbers: &'a [Idx]) -> Cow<'a, [Idx]> {
        match self.options.base {
            0 => numbers.into(),
            base => numbers.iter().map(|number| number.saturating_sub(base)).collect(),
        }
    }
}

fn amounts(name: &str, values: &[Idx]) -> Result<Vec<Weight>, Failure> {
    let amount = |(place, &value): (usize, &Idx)| {
        Weight::try_from(value).or_else(|_| refuse(format!("{name}[{place}] is {value}, below 0")))
    };
    values.iter().enumerate().map(amount).collect()
}
