//! The search over alpha.
//!
//! Clusterings nest as alpha grows. So between two of them, none has more weight within parts than
//! the coarser, or expects less than the finer. The range that allows the most is halved first.

use kcut_core::{Error, Graph, Unit, Weight};

use super::Clustering;
use crate::communities::modularity::Modularity;

/// The most values of alpha that one search tries.
const MAX_TRIALS: usize = 40;

/// The range of alpha is widened by more than rounding to three digits can narrow it.
const LOG_MARGIN: f64 = 0.01;

pub(super) fn best(
    graph: &Graph,
    cluster: impl Fn(Weight) -> Result<Clustering, Error>,
) -> Result<Clustering, Error> {
    let weights = graph.edges.iter().map(|(_, _, weight)| weight).filter(|&weight| weight > 0);
    let (Some(lightest), Some(heaviest)) = (weights.clone().min(), weights.max()) else {
        return cluster(Weight::ONE);
    };
    // Below this range the communities are the components, and above it single vertices.
    let log = |count| graph.unit.times(count).log10();
    let lowest = short_decimal(log(lightest) - (graph.vertex_count() as f64).log10() - LOG_MARGIN);
    let highest = short_decimal(log(heaviest) + LOG_MARGIN);

    let mut best = cluster(lowest)?;
    let mut trials = vec![Trial { alpha: best.alpha, modularity: best.modularity }];
    let mut next = Some(Gap { place: 1, alpha: highest, promise: 1.0 });
    while let Some(Gap { place, alpha, .. }) = next.filter(|_| trials.len() < MAX_TRIALS) {
        let clustering = cluster(alpha)?;
        trials.insert(place, Trial { alpha, modularity: clustering.modularity });
        if clustering.modularity.value() > best.modularity.value() {
            best = clustering;
        }
        next = (1..trials.len())
            .filter_map(|place| Gap::before(place, &trials))
            .filter(|gap| gap.promise > best.modularity.value())
            .max_by(|a, b| a.promise.total_cmp(&b.promise));
    }
    Ok(best)
}

#[derive(Clone, Copy)]
struct Trial {
    alpha: Weight,
    modularity: Modularity,
}

/// An untried alpha between two trials.
struct Gap {
    /// Where its trial will stand among the others.
    place: usize,
    alpha: Weight,
    /// The most modularity that it can give.
    promise: f64,
}

impl Gap {
    fn before(place: usize, trials: &[Trial]) -> Option<Self> {
        let (coarse, fine) = (trials[place - 1], trials[place]);
        let alpha = short_decimal((coarse.alpha.log10() + fine.alpha.log10()) / 2.0);
        let promise = coarse.modularity.within - fine.modularity.expected;
        (coarse.alpha < alpha && alpha < fine.alpha).then_some(Self { place, alpha, promise })
    }
}

/// The number with this logarithm, to three digits, so that a user can type it again.
fn short_decimal(log: f64) -> Weight {
    let exponent = log.floor() - 2.0;
    Unit::power_of_ten(exponent as i16).times(10_f64.powf(log - exponent).round() as u128)
}
