//! What a call to METIS means, for the C library and for `kcut.pymetis` alike.

use std::cmp::Reverse;

use kcut_core::{
    Error, ExactWeight, Graph, Machines, Objective, Resource, Weights, common_divisor,
};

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

/// A call to partition a graph. The graph has a whole size in each constraint, or no sizes and one constraint.
pub struct Call<'a> {
    pub graph: &'a Graph,
    pub nparts: usize,
    /// A row for each part, with its share of each constraint. Without it, the shares are even.
    pub tpwgts: Option<Vec<f64>>,
    /// One for each constraint.
    pub tolerances: Vec<f64>,
    pub objective: Objective,
    pub connected: bool,
    pub few_neighbours: bool,
    pub seed: u64,
}

impl Call<'_> {
    /// The cost, and each vertex's part. If the balance cannot be met, these are the nearest parts found.
    pub fn answer(
        &self,
        mut partitioner: Partitioner<'_>,
    ) -> Result<(ExactWeight, Vec<u32>), Error> {
        let mut shares = self.tpwgts.iter().flatten().enumerate();
        if let Some((place, share)) = shares.find(|(_, it)| !it.is_finite() || **it <= 0.0) {
            return Err(Error::invalid(format!("tpwgts[{place}]"), share, "positive"));
        }
        let vertices = self.graph.vertex_count();
        let mut request = Request { objective: self.objective, ..Request::default() };
        if vertices == 0 {
            return Ok(Default::default());
        } else if self.nparts > vertices {
            let cost = evaluate(self.graph, &Vec::from_iter(0..vertices), None, &request)?.cost;
            return Ok((cost, self.a_part_for_each_vertex()));
        }

        let capacities = (0..self.tolerances.len()).map(|it| self.capacities(it)).collect();
        request.machines =
            Some(Machines::new((0..self.nparts).map(|it| it.to_string()), capacities)?);
        (request.seed, request.best_effort) = (self.seed, true);
        request.few_neighbours = self.few_neighbours;
        partitioner.metis_imbalance =
            Some(self.tolerances.iter().copied().fold(1.0, f64::max) - 1.0);
        let partition = |connected: bool| {
            let request = Request { connected, ..request.clone() };
            partitioner.clone().request(request).partition(self.graph, self.nparts)
        };
        let mut cut = partition(self.connected)?;
        // METIS's commands also put the balance first, if the graph itself is not connected.
        if self.connected && !cut.broken_limits().is_empty() && self.graph.component_count() > 1 {
            cut = partition(false)?;
        }
        Ok((cut.cost().clone(), cut.partition().part_numbers().to_vec()))
    }

    /// What each part may hold. If the tolerance is less than the step between sums of sizes, the share
    /// is rounded up to a whole step.
    fn capacities(&self, constraint: usize) -> Resource {
        let (total, step) =
            self.sizes(constraint).map_or((self.graph.vertex_count() as u128, 1), |sizes| {
                let counts = || sizes.iter().map(|size| size.to_u128().unwrap_or(0));
                (counts().sum(), common_divisor(counts()))
            });
        let capacity = |share: f64| {
            let steps = (total / step) as f64 * share;
            let tolerated = steps * (self.tolerances[constraint] + ROUNDING_ALLOWANCE);
            let rounded_up = (steps * (1.0 - ROUNDING_ALLOWANCE)).ceil();
            step * tolerated.floor().max(rounded_up) as u128
        };
        Resource::new("", self.shares(constraint).into_iter().map(capacity))
    }

    /// The largest vertices get the parts with the largest shares. Any other parts stay empty.
    fn a_part_for_each_vertex(&self) -> Vec<u32> {
        let mut vertices = Vec::from_iter(0..self.graph.vertex_count());
        vertices.sort_by_key(|&vertex| Reverse(self.sizes(0).map(|sizes| sizes.get(vertex))));
        let mut parts = Vec::from_iter(0..vertices.len());
        if self.tpwgts.is_some() {
            let shares = self.shares(0);
            parts = (0..self.nparts).collect();
            parts.sort_by(|&a, &b| shares[b].total_cmp(&shares[a]));
        }
        let mut part_of = vec![0; vertices.len()];
        vertices.into_iter().zip(parts).for_each(|(vertex, part)| part_of[vertex] = part as u32);
        part_of
    }

    fn sizes(&self, constraint: usize) -> Option<&Weights> {
        self.graph.vertices.sizes.get(constraint).map(|column| &column.sizes)
    }

    /// These add up to 1, which those of `tpwgts` do only roughly.
    fn shares(&self, constraint: usize) -> Vec<f64> {
        let Some(tpwgts) = &self.tpwgts else { return vec![1.0 / self.nparts as f64; self.nparts] };
        let shares = tpwgts.chunks_exact(self.tolerances.len()).map(|row| row[constraint]);
        let sum: f64 = shares.clone().sum();
        shares.map(|share| share / sum).collect()
    }
}
