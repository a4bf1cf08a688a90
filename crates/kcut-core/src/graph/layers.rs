//! Small counts for weights that lie far apart, which put all cuts in their true order.
//!
//! A *layer* is a run of the weights whose greatest common divisor, its *step*, outweighs all lighter
//! weights together. So of two cuts, the heavier is the one with more steps in the first layer in
//! which they differ. That stays true if the gaps between the layers are closed: a ring of unit edges
//! with a chord of 10⁻⁶⁰ has the same light cuts as a ring of edges of 2 with a chord of 1.

use std::cmp::Reverse;
use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{Edges, Kernel, Weights};
use crate::{ExactWeight, Unit};

/// A kernel's edges, in counts by which cuts compare and tie just as by their weights.
pub struct Layered {
    pub edges: Edges,
    /// The steps are multiples of this.
    unit: Unit,
    /// Heaviest first.
    layers: Vec<Layer>,
}

struct Layer {
    /// The places of its weights among all, heaviest first.
    places: Range<usize>,
    step: BigUint,
    /// The total of its weights, in steps.
    total: u128,
    /// What one step counts for.
    worth: u128,
}

impl Layered {
    /// `None` if the counts do not fit even so.
    pub fn of(kernel: &Kernel) -> Option<Self> {
        let unit = kernel.weights.common_unit();
        let mut terms: Vec<_> = kernel.ends.iter().zip(kernel.weights.iter()).collect();
        terms.sort_by_key(|&(_, weight)| Reverse(weight));
        let big = |place: usize| ExactWeight::from(terms[place].1).big_count_in(unit);
        let mut layers = find_layers((0..terms.len()).map(big))?;

        let (mut entries, mut lighter) = (Vec::new(), 0_u128);
        for layer in layers.iter_mut().rev() {
            layer.worth = lighter + 1;
            lighter = layer.total.checked_mul(layer.worth)?.checked_add(lighter)?;
            if lighter > Weights::GRAPH_LIMIT {
                return None;
            }
            for place in layer.places.clone() {
                let (&[u, v], steps) = (terms[place].0, big(place) / &layer.step);
                entries.push((u, v, steps.to_u128()? * layer.worth));
            }
        }
        Some(Self { edges: Edges::collect(kernel.node_count(), entries.into_iter()), unit, layers })
    }

    /// A cut has at most this count exactly if it has at most this finite `weight`.
    pub fn count_up_to(&self, weight: &ExactWeight) -> u128 {
        let (mut left, mut count) = (weight.big_floor_in(self.unit), 0);
        for Layer { step, total, worth, .. } in &self.layers {
            let steps = (&left / step).to_u128().unwrap_or(u128::MAX).min(*total);
            left -= step * steps;
            count += steps * worth;
        }
        count
    }
}

/// Ends each layer as early as it can. `None` if one has too many steps.
fn find_layers(heaviest_first: impl Iterator<Item = BigUint> + Clone) -> Option<Vec<Layer>> {
    let mut lighter: BigUint = heaviest_first.clone().sum();
    let (mut layers, mut start) = (Vec::new(), 0);
    let (mut step, mut total) = (BigUint::ZERO, BigUint::ZERO);
    for (place, weight) in heaviest_first.enumerate() {
        if step.is_zero() || !weight.is_multiple_of(&step) {
            step = step.gcd(&weight);
        }
        lighter -= &weight;
        total += weight;
        let steps = (&total / &step).to_u128()?;
        if step > lighter {
            let step = std::mem::take(&mut step);
            layers.push(Layer { places: start..place + 1, step, total: steps, worth: 0 });
            (start, total) = (place + 1, BigUint::ZERO);
        }
    }
    Some(layers)
}
