//! A list of weights as they were given, and their conversion to counts of one unit.

use super::Counts;
use crate::{Assignment, ExactWeight, OutOfMemory, Rounding, TryGrow, Unit, Weight};

/// A rounded total has at most this many digits: 10³⁷ < 2¹²⁵.
const ROUNDED_DIGITS: f64 = 37.0;

#[derive(Clone, Debug, Default)]
pub struct Weights {
    counts: Counts,
    /// One for each weight up to the last that has a unit other than 1.
    units: Vec<Unit>,
}

/// Weights as counts of one unit. An infinite weight counts 0.
pub struct Scaled {
    pub counts: Counts,
    pub unit: Unit,
    /// How many weights were rounded. Each is off by less than one unit.
    pub rounded: usize,
}

impl Weights {
    /// The largest total of a graph. It leaves room for sums of up to eight times as much.
    pub const GRAPH_LIMIT: u128 = 1 << 125;
    /// A cut tree weighs at most twice as much as its graph.
    pub const TREE_LIMIT: u128 = 2 * Self::GRAPH_LIMIT;

    pub fn collect(weights: impl Iterator<Item = Weight>) -> Result<Self, OutOfMemory> {
        let mut all = Self::default();
        for weight in weights {
            all.push(weight)?;
        }
        Ok(all)
    }

    #[inline]
    pub fn push(&mut self, weight: Weight) -> Result<(), OutOfMemory> {
        if weight.unit != Unit::ONE {
            self.units.try_resize(self.counts.len(), Unit::ONE)?;
            self.units.try_push(weight.unit)?;
        }
        self.counts.push(weight.count)
    }

    /// Adds all of `later` at the end.
    pub fn append(&mut self, later: &Self) -> Result<(), OutOfMemory> {
        if !later.units.is_empty() {
            self.units.try_resize(self.counts.len(), Unit::ONE)?;
            self.units.try_extend(&later.units)?;
        }
        self.counts.append(&later.counts)
    }

    /// The counts, if the unit of each is 1.
    pub(super) fn whole_counts(&self) -> Option<&Counts> {
        self.units.is_empty().then_some(&self.counts)
    }

    pub fn len(&self) -> usize {
        self.counts.len()
    }

    pub fn get(&self, index: usize) -> Weight {
        self.units.get(index).unwrap_or(&Unit::ONE).times(self.counts.get(index))
    }

    pub fn iter(&self) -> impl Iterator<Item = Weight> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Each group's sum, from a weight for each node, or else from 1 for each.
    pub fn sums(weights: Option<&Self>, groups: &Assignment) -> Vec<ExactWeight> {
        let mut sums = vec![ExactWeight::default(); groups.count];
        for (node, &group) in groups.of.iter().enumerate() {
            sums[group as usize].add(weights.map_or(Weight::ONE, |weights| weights.get(node)));
        }
        sums
    }

    /// Counts the weights exactly, if all are finite and their total count is at most `limit`.
    /// Otherwise they come back as they were.
    pub fn into_exact(self, limit: u128) -> Result<Result<Scaled, Self>, OutOfMemory> {
        if self.units.is_empty() && total_fits(&self.counts, limit) {
            return Ok(Ok(Scaled { counts: self.counts, unit: Unit::ONE, rounded: 0 }));
        } else if self.units.contains(&Unit::INFINITE) {
            return Ok(Err(self));
        }
        Ok(self.scale_exactly(limit)?.ok_or(self))
    }

    /// Counts the weights for a graph: exactly if they fit, and otherwise in the finest unit that does.
    pub fn scale(&self, rounding: Rounding) -> Result<Scaled, OutOfMemory> {
        if let Some(exact) = self.scale_exactly(Self::GRAPH_LIMIT)? {
            return Ok(exact);
        }
        let unit = self.finest_unit_that_fits(rounding);
        let mut scaled = Scaled { counts: Counts::default(), unit, rounded: 0 };
        for weight in self.finite() {
            let counted = ExactWeight::from(weight).count_in(unit, rounding);
            let (count, is_rounded) = counted.unwrap_or((Self::GRAPH_LIMIT, true));
            scaled.counts.push(count)?;
            scaled.rounded += usize::from(is_rounded);
        }
        Ok(scaled)
    }

    /// A unit that divides every finite weight.
    pub fn common_unit(&self) -> Unit {
        common_unit(self.finite())
    }

    /// The weights, with 0 in place of each infinite one.
    fn finite(&self) -> impl Iterator<Item = Weight> + Clone {
        self.iter().map(|weight| if weight.is_infinite() { Weight::ZERO } else { weight })
    }

    /// Zeros at the ends of weights may allow a larger unit than the one that they were written in.
    pub(super) fn scale_exactly(&self, limit: u128) -> Result<Option<Scaled>, OutOfMemory> {
        match count_exactly(self.finite(), limit)? {
            None => count_exactly(self.finite().map(Weight::reduced), limit),
            as_written => Ok(as_written),
        }
    }

    /// Weights rounded to the nearest are shown to users, so their unit is a power of ten. Bounds
    /// on floats get a power of two, which leaves the heavy ones exact.
    fn finest_unit_that_fits(&self, rounding: Rounding) -> Unit {
        let log_largest = self.finite().map(Weight::log10).fold(f64::MIN, f64::max);
        let share = |weight: Weight| 10_f64.powf(weight.log10() - log_largest);
        let log_total = log_largest + self.finite().map(share).sum::<f64>().log10();
        let log_unit = log_total - ROUNDED_DIGITS;
        if rounding != Rounding::Nearest && self.common_unit().is_power_of_two() {
            Unit::power_of_two((log_unit / std::f64::consts::LOG10_2).ceil() as i16)
        } else {
            Unit::power_of_ten(log_unit.ceil() as i16)
        }
    }
}

fn common_unit(weights: impl Iterator<Item = Weight>) -> Unit {
    let units = weights.filter(|weight| weight.count > 0).map(|weight| weight.unit);
    units.reduce(Unit::common).unwrap_or(Unit::ONE)
}

fn count_exactly(
    weights: impl Iterator<Item = Weight> + Clone,
    limit: u128,
) -> Result<Option<Scaled>, OutOfMemory> {
    let (unit, mut counts) = (common_unit(weights.clone()), Counts::default());
    for weight in weights {
        let Some(count) = weight.count_in(unit) else { return Ok(None) };
        counts.push(count)?;
    }
    Ok(total_fits(&counts, limit).then_some(Scaled { counts, unit, rounded: 0 }))
}

fn total_fits(counts: &Counts, limit: u128) -> bool {
    !matches!(counts, Counts::Wide(_)) || counts.iter().fold(0, u128::saturating_add) <= limit
}
