//! One call to partition a graph, as a request to kcut's partitioner.

use std::borrow::Cow;

use kcut_core::{Csr, Graph, Resource, VertexTable, Weight};
use kcut_partition::metis::{self, ROUNDING_ALLOWANCE};
use kcut_partition::{Partitioner, Preset};

use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::{Idx, Real, memory};

/// Half of the double 1.03 reads as the float 89,129. So a tolerance beyond this is taken for a caller
/// with another `real_t`.
const LARGEST_TOLERANCE: f64 = 10_000.0;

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

impl Call<'_> {
    pub(crate) fn vertex_count(&self) -> usize {
        self.xadj.len() - 1
    }

    pub(crate) fn answer(&self, preset: Preset) -> Result<Answer, Failure> {
        let vertex_weights = self.vertex_count().max(1).saturating_mul(self.ncon);
        let are_plain = self.adjwgt.is_none() && !self.options.connected;
        memory::check(vertex_weights, self.adjncy.len(), are_plain, self.options.objective)?;
        let (tolerances, tpwgts) = (self.tolerances()?, self.shares()?);
        let Options { objective, connected, few_neighbours, seed, .. } = self.options;
        let (cost, parts) = self.with_graph(|graph| {
            let nparts = self.nparts;
            let call = metis::Call {
                graph,
                nparts,
                tpwgts,
                tolerances,
                objective,
                connected,
                few_neighbours,
                seed,
            };
            Ok(call.answer(Partitioner::new().preset(preset))?)
        })?;
        let objval = cost.truncated().to_u128().and_then(|cost| cost.try_into().ok());
        Ok(Answer {
            objval: objval.unwrap_or(Idx::MAX),
            nparts: self.nparts,
            part: parts.into_iter().map(|part| part as Idx + self.options.base).collect(),
        })
    }

    fn tolerances(&self) -> Result<Vec<f64>, Failure> {
        let tolerances = self.ubvec.map_or_else(|| vec![self.options.tolerance; self.ncon], widen);
        let allowed = 1.0 - ROUNDING_ALLOWANCE..=LARGEST_TOLERANCE;
        match tolerances.iter().position(|it| !allowed.contains(it)) {
            Some(place) => refuse(format!(
                "the tolerance of constraint {place} is {}, but must be from 1 to {LARGEST_TOLERANCE}",
                tolerances[place] as Real
            )),
            None => Ok(tolerances),
        }
    }

    /// Shares that do not add up to 1 may also be of another `real_t`.
    fn shares(&self) -> Result<Option<Vec<f64>>, Failure> {
        let Some(shares) = self.tpwgts.map(widen) else { return Ok(None) };
        for constraint in 0..self.ncon {
            let sum: f64 = column(&shares, constraint, self.ncon).sum();
            if (sum - 1.0).abs() > 0.01 + ROUNDING_ALLOWANCE {
                let sum = sum as Real;
                return refuse(format!(
                    "tpwgts adds up to {sum} for constraint {constraint}, and not to 1"
                ));
            }
        }
        Ok(Some(shares))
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

fn column<T: Copy>(table: &[T], place: usize, columns: usize) -> impl Iterator<Item = T> {
    table.chunks_exact(columns).map(move |row| row[place])
}

fn widen(reals: &[impl Into<f64> + Copy]) -> Vec<f64> {
    reals.iter().map(|&real| real.into()).collect()
}

fn amounts(name: &str, values: &[Idx]) -> Result<Vec<Weight>, Failure> {
    let amount = |(place, &value): (usize, &Idx)| {
        Weight::try_from(value).or_else(|_| refuse(format!("{name}[{place}] is {value}, below 0")))
    };
    values.iter().enumerate().map(amount).collect()
}
