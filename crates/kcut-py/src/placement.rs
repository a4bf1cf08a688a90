//! What only a partition is asked for, in a form that can go to another thread.

use kcut::{Machines, Request, Resource, Weight};
use pyo3::prelude::*;

use crate::arrays::{self, Columns};
use crate::convert::{library_error, value_error};

/// The attributes of the Python class `Placement`.
#[derive(FromPyObject)]
pub struct PlacementOptions<'py> {
    resources: Option<Columns<'py>>,
    machines: Option<(Vec<String>, Columns<'py>)>,
    shares: Option<Vec<String>>,
    hierarchy: Option<Vec<usize>>,
    distances: Option<Vec<String>>,
    move_cost: Option<String>,
}

#[derive(Default)]
pub struct Placement {
    resources: Option<Vec<Resource>>,
    machines: Option<Machines>,
    shares: Option<Vec<Weight>>,
    hierarchy: Option<Vec<usize>>,
    distances: Option<Vec<Weight>>,
    move_cost: Option<Weight>,
}

impl Placement {
    pub fn of(options: PlacementOptions<'_>) -> PyResult<Self> {
        let machines = |(names, capacities): (Vec<String>, _)| {
            Machines::new(names, arrays::resources(capacities)?).map_err(library_error)
        };
        Ok(Self {
            resources: options.resources.map(arrays::resources).transpose()?,
            machines: options.machines.map(machines).transpose()?,
            shares: options.shares.map(|it| numbers("the share", &it)).transpose()?,
            hierarchy: options.hierarchy,
            distances: options.distances.map(|it| numbers("the distance", &it)).transpose()?,
            move_cost: options.move_cost.map(|it| number("move_cost", &it)).transpose()?,
        })
    }

    pub fn add_to<'a>(&'a self, mut request: Request<'a>) -> Request<'a> {
        request.resources = self.resources.as_deref();
        request.machines = self.machines.as_ref();
        request.shares = self.shares.as_deref();
        request.hierarchy = self.hierarchy.as_deref();
        request.distances = self.distances.as_deref();
        request.move_cost = self.move_cost;
        request
    }
}

fn numbers(name: &str, texts: &[String]) -> PyResult<Vec<Weight>> {
    texts.iter().map(|text| number(name, text)).collect()
}

fn number(name: &str, text: &str) -> PyResult<Weight> {
    text.parse().map_err(|cause| value_error(format!("{name} {text} is {cause}")))
}
