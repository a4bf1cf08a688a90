//! What each part may hold, and whether a move fits.

mod clashes;
mod loads;

use std::iter::once;

pub(crate) use self::loads::{Loads, Measure};

/// The size of a node or a part. It is signed, so that differences need no care.
pub(crate) type Size = i64;

/// The least and the most size of a part. The least overall size is positive, unless the part may be empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Capacity {
    pub(crate) least: Size,
    pub(crate) most: Size,
}

impl Capacity {
    /// How far `size` lies outside the capacity.
    #[inline]
    pub(crate) fn violation(self, size: Size) -> Size {
        (size - self.most).max(self.least - size).max(0)
    }

    /// The capacity of a part that shares `total` with one other part, which has a capacity too.
    pub(crate) fn beside(self, other: Self, total: Size) -> Self {
        Self { least: self.least.max(total - other.most), most: self.most.min(total - other.least) }
    }

    /// The room that a part has left in the mean, once the parts hold `total`.
    pub(crate) fn mean_room(parts: &[Self], total: Size) -> Size {
        let all: i128 = parts.iter().map(|part| i128::from(part.most)).sum();
        ((all - i128::from(total)) / parts.len() as i128) as Size
    }

    /// The share of some of the `parts` in the total size, if all were equally full.
    pub(crate) fn share(some: &[Self], parts: &[Self], total: Size) -> Size {
        let most = |parts: &[Self]| parts.iter().map(|part| i128::from(part.most)).sum::<i128>();
        match most(parts) {
            0 => 0,
            all => (most(some) as f64 / all as f64 * total as f64) as Size,
        }
    }

    /// The capacity of some parts together, which never passes `total`.
    pub(crate) fn sum(parts: &[Self], total: Size) -> Self {
        let sum = |size: fn(&Self) -> Size| {
            parts.iter().map(size).fold(0, Size::saturating_add).min(total)
        };
        Self { least: sum(|part| part.least), most: sum(|part| part.most) }
    }
}

/// What every part must keep to.
#[derive(Clone)]
pub(crate) struct Limits {
    /// The capacities of all parts in each *measure*. The first is the overall size. If nodes need several
    /// resources, the overall size is their sum, and each resource follows as a measure of its own.
    measures: Vec<Vec<Capacity>>,
    /// Whether each part must be in one piece.
    pub(crate) connected: bool,
    /// Whether the last node of a part may leave it.
    pub(crate) may_be_empty: bool,
}

impl Limits {
    pub(crate) fn new(overall: Vec<Capacity>, resources: Vec<Vec<Capacity>>) -> Self {
        Self {
            measures: once(overall).chain(resources).collect(),
            connected: false,
            may_be_empty: false,
        }
    }

    pub(crate) fn with_connected(self, connected: bool) -> Self {
        Self { connected, ..self }
    }

    /// Unless a part may be empty, it needs some size.
    pub(crate) fn with_emptiness(self, may_be_empty: bool) -> Self {
        let least = vec![Size::from(!may_be_empty); self.part_count()];
        Self { may_be_empty, ..self.with_least(&least) }
    }

    /// Raises each part's least overall size to its entry, where that is more.
    pub(crate) fn with_least(mut self, least: &[Size]) -> Self {
        self.measures[0]
            .iter_mut()
            .zip(least)
            .for_each(|(it, &least)| it.least = it.least.max(least));
        self
    }

    /// So many equal parts, in one measure.
    pub(crate) fn alike(capacity: Capacity, part_count: usize) -> Self {
        Self::new(vec![capacity; part_count], Vec::new())
    }

    /// Those of the overall size.
    pub(crate) fn capacities(&self) -> &[Capacity] {
        &self.measures[0]
    }

    pub(crate) fn resources(&self) -> &[Vec<Capacity>] {
        &self.measures[1..]
    }

    pub(crate) fn measures(&self) -> impl Iterator<Item = &[Capacity]> {
        self.measures.iter().map(Vec::as_slice)
    }

    pub(crate) fn part_count(&self) -> usize {
        self.capacities().len()
    }

    /// One part's capacity in each measure.
    pub(crate) fn of(&self, part: u32) -> impl Iterator<Item = Capacity> {
        self.measures.iter().map(move |parts| parts[part as usize])
    }

    /// The limits of these parts alone.
    pub(crate) fn select(&self, parts: impl Iterator<Item = u32> + Clone) -> Self {
        let select = |all: &Vec<Capacity>| parts.clone().map(|part| all[part as usize]).collect();
        Self { measures: self.measures.iter().map(select).collect(), ..*self }
    }

    /// New capacities in each measure, from the old ones and the measure's entry of `totals`.
    pub(crate) fn map(
        &self,
        totals: impl Iterator<Item = Size>,
        change: impl Fn(&[Capacity], Size) -> Vec<Capacity>,
    ) -> Self {
        let changed = self.measures.iter().zip(totals).map(|(parts, total)| change(parts, total));
        Self { measures: changed.collect(), ..*self }
    }
}
