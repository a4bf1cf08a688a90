//! What the vertices need of each resource, beside what the parts have of it.

use std::borrow::Cow;

use kcut_core::{
    Assignment, Error, ExactWeight, Message, Resource, SizeColumn, VertexTable, Weight, Weights,
};

use super::Request;

/// A request's resources, of which there is at least one.
pub(crate) struct Demands<'a> {
    pub(crate) each: Vec<Demand<'a>>,
    /// A sentence for each guess in matching them to the machines.
    pub(crate) notes: Vec<Message>,
}

pub(crate) struct Demand<'a> {
    pub(crate) name: String,
    /// Unless every vertex has size 1.
    pub(crate) sizes: Option<Cow<'a, Weights>>,
    /// Each machine's, if there are any.
    pub(crate) capacities: Option<&'a [Weight]>,
    /// The parts' shares of the total, unless they are even.
    pub(crate) shares: Option<&'a [Weight]>,
}

impl<'a> Demands<'a> {
    pub(crate) fn new(vertices: &'a VertexTable, request: &'a Request) -> Result<Self, Error> {
        let is_invalid = |share: &&Weight| **share == Weight::ZERO || share.is_infinite();
        if let Some(share) = request.shares.iter().flatten().find(is_invalid) {
            return Err(Error::invalid("a share", share, "positive and finite"));
        }
        let (mut each, mut notes) = (sizes(vertices, request)?, Vec::new());
        if let Some(machines) = &request.machines {
            let matched;
            (matched, notes) =
                machines.matched_to(&Vec::from_iter(each.iter().map(|it| &*it.name)))?;
            for (demand, capacity) in each.iter_mut().zip(matched) {
                demand.capacities = Some(&capacity.amounts);
                if demand.name.is_empty() {
                    demand.name.clone_from(&capacity.name);
                }
            }
        }
        let are_several = each.len() > 1;
        for (number, demand) in (1..).zip(&mut each) {
            demand.shares = request.shares.as_deref().or(demand.capacities);
            if demand.name.is_empty() {
                demand.name = if are_several { format!("size {number}") } else { "size".into() };
            }
        }
        Ok(Self { each, notes })
    }

    /// What the parts hold of the first resource, unless every vertex has size 1.
    pub(crate) fn first_loads(&self, parts: &Assignment) -> Option<Vec<ExactWeight>> {
        self.each[0].sizes.is_some().then(|| self.each[0].loads(parts))
    }

    /// What the parts hold of each resource, if the plain sizes of the parts do not say it all.
    pub(crate) fn loads(&self, parts: &Assignment) -> Vec<Resource> {
        let is_plain = self.each.len() == 1 && self.each[0].capacities.is_none();
        let load = |it: &Demand<'_>| {
            Resource::new(&it.name, it.loads(parts).iter().map(ExactWeight::truncated))
        };
        if is_plain { Vec::new() } else { self.each.iter().map(load).collect() }
    }
}

impl<'a> Demand<'a> {
    fn new(name: String, sizes: Option<Cow<'a, Weights>>) -> Self {
        Self { name, sizes, capacities: None, shares: None }
    }

    /// Each part's share, as a fraction of the total.
    pub(crate) fn fractions(&self, part_count: usize) -> Vec<f64> {
        let Some(shares) = self.shares else { return vec![1.0 / part_count as f64; part_count] };
        let all: ExactWeight = shares.iter().copied().sum();
        let fraction = |&share: &Weight| {
            if share == Weight::ZERO || all.truncated().is_infinite() {
                0.0
            } else {
                ExactWeight::from(share).ratio_to(&all)
            }
        };
        shares.iter().map(fraction).collect()
    }

    pub(crate) fn loads(&self, parts: &Assignment) -> Vec<ExactWeight> {
        Weights::sums(self.sizes.as_deref(), parts)
    }
}

/// The sizes of the request, or else of the input, or else 1 for each vertex.
fn sizes<'a>(vertices: &'a VertexTable, request: &Request) -> Result<Vec<Demand<'a>>, Error> {
    let owned = |it: SizeColumn| Demand::new(it.name, Some(Cow::Owned(it.sizes)));
    let borrowed =
        |it: &'a SizeColumn| Demand::new(it.name.clone(), Some(Cow::Borrowed(&it.sizes)));
    let mut demands: Vec<_> = match &request.sizes {
        None => vertices.sizes.iter().map(borrowed).collect(),
        Some(sizes) => vertices.checked_resources(sizes)?.into_iter().map(owned).collect(),
    };
    if demands.is_empty() {
        demands.push(Demand::new(String::new(), None));
    }
    Ok(demands)
}
