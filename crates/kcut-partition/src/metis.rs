//! What a call to METIS means, for the C library and for `kcut.pymetis` alike.

use std::cmp::Reverse;

use kcut_core::{Error, ExactWeight, Graph, Machines, Resource, Weights, common_divisor};

use crate::evaluation::evaluate;
use crate::partitioner::Partitioner;
use crate::request::Request;

/// METIS adds this to every tolerance, which makes up for the rounding of a float.
pub const ROUNDING_ALLOWANCE: f64 = 0.000_049_9;

/// Which of METIS's two functions was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Kway,
    Recursive,
}

impl Scheme {
    /// How many times its share a part may hold, by the option `ufactor` or else by default.
    pub fn tolerance(self, ufactor: Option<u64>, constraints: usize) -> f64 {
        let usual = match self {
            Self::Kway => 30,
            Self::Recursive if constraints == 1 => 1,
            Self::Recursive => 10,
        };
        1.0 + ufactor.unwrap_or(usual) as f64 / 1000.0
    }
}

/// The parts that a call asks for.
#[derive(Clone, Debug)]
pub struct Balance {
    pub nparts: usize,
    /// A row for each part, with its share of each constraint. Without it, the shares are even.
    pub tpwgts: Option<Vec<f64>>,
    /// One for each constraint.
    pub tolerances: Vec<f64>,
}

impl Balance {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let mut shares = self.tpwgts.iter().flatten().enumerate();
        match shares.find(|(_, it)| !it.is_finite() || **it <= 0.0) {
            Some((place, share)) => {
                Err(Error::invalid(format!("tpwgts[{place}]"), share, "positive"))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn largest_imbalance(&self) -> f64 {
        self.tolerances.iter().copied().fold(1.0, f64::max) - 1.0
    }

    /// What each part may hold, if the sizes are multiples of `step`. Where the tolerance is less than a
    /// step, the share is rounded up to a whole one.
    pub(crate) fn capacities(&self, constraint: usize, total: u128, step: u128) -> Vec<u128> {
        let capacity = |share: f64| {
            let steps = (total / step) as f64 * share;
            let tolerated = steps * (self.tolerances[constraint] + ROUNDING_ALLOWANCE);
            let rounded_up = (steps * (1.0 - ROUNDING_ALLOWANCE)).ceil();
            step * tolerated.floor().max(rounded_up) as u128
        };
        self.shares(constraint).into_iter().map(capacity).collect()
    }

    /// These add up to 1, which those of `tpwgts` do only roughly.
    pub(crate) fn shares(&self, constraint: usize) -> Vec<f64> {
        let Some(tpwgts) = &self.tpwgts else { return vec![1.0 / self.nparts as f64; self.nparts] };
        let shares = tpwgts.chunks_exact(self.tolerances.len()).map(|row| row[constraint]);
        let sum: f64 = shares.clone().sum();
        shares.map(|share| share / sum).collect()
    }
}

/// A call to partition a graph. The graph has a whole size in each constraint, or no sizes and one constraint.
pub struct Call<'a> {
    pub graph: &'a Graph,
    pub balance: Balance,
    /// All that is asked for beside the balance.
    pub request: Request,
    /// Whether it keeps to a few times the work of METIS.
    pub is_frugal: bool,
}

impl Call<'_> {
    /// The cost, and each vertex's part. If the balance cannot be met, these are the nearest parts found.
    pub fn answer(
        &self,
        mut partitioner: Partitioner<'_>,
    ) -> Result<(ExactWeight, Vec<u32>), Error> {
        let Self { graph, ref balance, .. } = *self;
        balance.check()?;
        let (vertices, mut request) = (graph.vertex_count(), self.request.clone());
        if vertices == 0 {
            return Ok(Default::default());
        } else if balance.nparts > vertices {
            let cost = evaluate(graph, &Vec::from_iter(0..vertices), None, &request)?.cost;
            return Ok((cost, self.a_part_for_each_vertex()));
        }

        let capacities = (0..balance.tolerances.len()).map(|it| self.capacities(it)).collect();
        let names = (0..balance.nparts).map(|it| it.to_string());
        (request.machines, request.best_effort) = (Some(Machines::new(names, capacities)?), true);
        partitioner.metis_imbalance = Some(balance.largest_imbalance());
        partitioner.is_frugal = self.is_frugal;
        let partition = |connected: bool| {
            let request = Request { connected, ..request.clone() };
            partitioner.clone().request(request).partition(graph, balance.nparts)
        };
        let mut cut = partition(request.connected)?;
        // METIS's commands also put the balance first, if the graph itself is not connected.
        if request.connected && !cut.broken_limits().is_empty() && graph.component_count() > 1 {
            cut = partition(false)?;
        }
        Ok((cut.cost().clone(), cut.partition().part_numbers().to_vec()))
    }

    fn capacities(&self, constraint: usize) -> Resource {
        let (total, step) =
            self.sizes(constraint).map_or((self.graph.vertex_count() as u128, 1), |sizes| {
                let counts = || sizes.iter().map(|size| size.to_u128().unwrap_or(0));
                (counts().sum(), common_divisor(counts()))
            });
        Resource::new("", self.balance.capacities(constraint, total, step))
    }

    /// The largest vertices get the parts with the largest shares. Any other parts stay empty.
    fn a_part_for_each_vertex(&self) -> Vec<u32> {
        let mut vertices = Vec::from_iter(0..self.graph.vertex_count());
        vertices.sort_by_key(|&vertex| Reverse(self.sizes(0).map(|sizes| sizes.get(vertex))));
        let mut parts = Vec::from_iter(0..vertices.len());
        if self.balance.tpwgts.is_some() {
            let shares = self.balance.shares(0);
            parts = (0..self.balance.nparts).collect();
            parts.sort_by(|&a, &b| shares[b].total_cmp(&shares[a]));
        }
        let mut part_of = vec![0; vertices.len()];
        vertices.into_iter().zip(parts).for_each(|(vertex, part)| part_of[vertex] = part as u32);
        part_of
    }

    fn sizes(&self, constraint: usize) -> Option<&Weights> {
        self.graph.vertices.sizes.get(constraint).map(|column| &column.sizes)
    }
}
