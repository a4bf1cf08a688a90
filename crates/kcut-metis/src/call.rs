//! One call to partition a graph, as a request to kcut's partitioner.

use std::borrow::Cow;
use std::cmp::Reverse;

use kcut::{Csr, ExactWeight, Graph, Partitioner, Preset, Request, Resource, Weight};

use crate::balance::{Balance, column, widen};
use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::{Idx, Real};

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
    pub(crate) part: Vec<Idx>,
}

impl Call<'_> {
    pub(crate) fn vertex_count(&self) -> usize {
        self.xadj.len() - 1
    }

    pub(crate) fn answer(&self, preset: Preset) -> Result<Answer, Failure> {
        let tolerances = match self.ubvec {
            Some(ubvec) => ubvec.iter().copied().map(widen).collect(),
            None => vec![self.options.tolerance; self.ncon],
        };
        let (balance, graph) = (Balance::new(self.tpwgts, tolerances)?, self.graph()?);

        let mut request = Request::default();
        request.objective = self.options.objective;
        if self.vertex_count() == 0 {
            return Ok(self.numbered(&ExactWeight::default(), []));
        } else if self.nparts > self.vertex_count() {
            let singletons = Vec::from_iter(0..self.vertex_count());
            let cost = kcut::evaluate(&graph, &singletons, None, &request)?.cost;
            return Ok(self.numbered(&cost, self.a_part_for_each_vertex(&balance)));
        }

        let machines = balance.machines(self.nparts, self.vertex_count(), self.vwgt)?;
        request.machines = Some(&machines);
        request.seed = self.options.seed;
        request.best_effort = true;
        let mut partition = |connected: bool| {
            request.connected = connected;
            Partitioner::new().preset(preset).request(request).partition(&graph, self.nparts)
        };
        let mut cut = partition(self.options.connected)?;
        // METIS's commands also put the balance first, if the graph itself is not connected.
        if self.options.connected && !cut.broken_limits().is_empty() && graph.component_count() > 1
        {
            cut = partition(false)?;
        }
        let parts = cut.partition().part_numbers().iter().map(|&part| part as usize);
        Ok(self.numbered(cut.cost(), parts))
    }

    fn graph(&self) -> Result<Graph, Failure> {
        let (xadj, adjncy) =
            (self.counted_from_zero(self.xadj), self.counted_from_zero(self.adjncy));
        let csr = Csr::new(&xadj, &adjncy);
        let mut graph = match self.adjwgt {
            Some(weights) => Graph::from_csr(csr.weights(weights))?,
            None => Graph::from_csr(csr)?,
        };
        if let Some(vwgt) = self.vwgt {
            let sizes = amounts("vwgt", vwgt)?;
            let resource = |constraint| Resource::new("", column(&sizes, constraint, self.ncon));
            graph = graph.with_resources(&Vec::from_iter((0..self.ncon).map(resource)))?;
        } else if self.ncon > 1 {
            let ones = Resource::new("", vec![Weight::ONE; self.vertex_count()]);
            graph = graph.with_resources(&vec![ones; self.ncon])?;
        }
        if let Some(vsize) = self.vsize {
            graph = graph.with_message_sizes(&amounts("vsize", vsize)?)?;
        }
        Ok(graph)
    }

    fn counted_from_zero<'a>(&self, numbers: &'a [Idx]) -> Cow<'a, [Idx]> {
        match self.options.base {
            0 => numbers.into(),
            base => numbers.iter().map(|number| number.saturating_sub(base)).collect(),
        }
    }

    /// The heaviest vertices get the parts with the largest shares. Any other parts stay empty.
    fn a_part_for_each_vertex(&self, balance: &Balance<'_>) -> Vec<usize> {
        let mut vertices = Vec::from_iter(0..self.vertex_count());
        vertices.sort_by_key(|vertex| Reverse(self.vwgt.map(|vwgt| vwgt[vertex * self.ncon])));
        let mut parts = vec![0; vertices.len()];
        for (&vertex, part) in vertices.iter().zip(balance.largest_parts(vertices.len())) {
            parts[vertex] = part;
        }
        parts
    }

    fn numbered(&self, cost: &ExactWeight, parts: impl IntoIterator<Item = usize>) -> Answer {
        let objval = cost.truncated().to_u128().and_then(|cost| cost.try_into().ok());
        Answer {
            objval: objval.unwrap_or(Idx::MAX),
            part: parts.into_iter().map(|part| part as Idx + self.options.base).collect(),
        }
    }
}

fn amounts(name: &str, values: &[Idx]) -> Result<Vec<Weight>, Failure> {
    let amount = |(place, &value): (usize, &Idx)| {
        Weight::try_from(value).or_else(|_| refuse(format!("{name}[{place}] is {value}, below 0")))
    };
    values.iter().enumerate().map(amount).collect()
}
