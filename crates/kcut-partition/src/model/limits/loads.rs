//! How full each part is, and which nodes clash there. Refiners learn of sizes and affinities through this alone.

use std::iter::once;

use kcut_core::Node;

use super::clashes::Clashes;
use super::{Capacity, Limits, Size};
use crate::model::affinities::Affinities;

/// The loads in all measures. Methods that name no measure give the overall size.
pub(crate) struct Loads<'a> {
    overall: Gauge<'a>,
    resources: Vec<Gauge<'a>>,
    clashes: Option<Clashes<'a>>,
    /// Whether the overall size is all that counts.
    is_plain: bool,
    violation: Size,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Overall,
    Resource(usize),
}

impl<'a> Loads<'a> {
    /// The overall sizes, those in each resource and `parts` have an entry for each node.
    pub(crate) fn new(
        (sizes, resources): (&'a [Size], &'a [Vec<Size>]),
        affinities: &'a Affinities,
        limits: &'a Limits,
        parts: &[u32],
    ) -> Self {
        let is_plain = resources.is_empty() && affinities.is_empty();
        let resources = resources.iter().zip(limits.resources());
        let mut loads = Self {
            overall: Gauge::new(sizes, limits.capacities(), parts),
            resources: resources.map(|(sizes, limits)| Gauge::new(sizes, limits, parts)).collect(),
            clashes: Clashes::new(affinities, sizes, parts),
            is_plain,
            violation: 0,
        };
        let of_clashes = loads.clashes.as_ref().map_or(0, |it| it.penalty * it.count);
        loads.violation = of_clashes + loads.gauges().map(Gauge::violation).sum::<Size>();
        loads
    }

    pub(crate) fn part_count(&self) -> usize {
        self.overall.loads.len()
    }

    #[inline]
    pub(crate) fn has_several_resources(&self) -> bool {
        !self.resources.is_empty()
    }

    /// The measures to mend: each resource that some part has too much of, or else the overall size.
    pub(crate) fn violated_measures(&self) -> Vec<Measure> {
        let violated = (0..self.resources.len()).filter(|&it| self.resources[it].violation() > 0);
        match Vec::from_iter(violated.map(Measure::Resource)) {
            none if none.is_empty() => vec![Measure::Overall],
            resources => resources,
        }
    }

    #[inline]
    pub(crate) fn gauge(&self, measure: Measure) -> &Gauge<'a> {
        match measure {
            Measure::Overall => &self.overall,
            Measure::Resource(place) => &self.resources[place],
        }
    }

    /// How far all parts together lie outside their capacities, and a penalty for each clash.
    #[inline]
    pub(crate) fn violation(&self) -> Size {
        self.violation
    }

    /// The size of a part.
    #[inline]
    pub(crate) fn of(&self, part: u32) -> Size {
        self.overall.loads[part as usize]
    }

    #[inline]
    pub(crate) fn size_of(&self, node: Node) -> Size {
        self.overall.size_of(node)
    }

    #[inline]
    pub(crate) fn room(&self, part: u32) -> Size {
        self.overall.room(part)
    }

    pub(crate) fn is_within_capacity(&self, part: u32) -> bool {
        self.gauges().all(|gauge| gauge.is_within_capacity(part))
    }

    pub(crate) fn is_overfull(&self, part: u32) -> bool {
        self.gauges().any(|gauge| gauge.room(part) < 0)
    }

    /// Whether another part has room for the node in every measure, and [permits](Self::permits) it.
    #[inline(always)]
    pub(crate) fn fits(&self, node: Node, part: u32) -> bool {
        self.overall.fits(node, part) && (self.is_plain || self.fits_in_all_else(node, part))
    }

    /// This stays out of the loops for one size.
    #[cold]
    fn fits_in_all_else(&self, node: Node, part: u32) -> bool {
        self.resources.iter().all(|gauge| gauge.fits(node, part)) && self.permits(node, part)
    }

    #[inline]
    pub(crate) fn has_affinities(&self) -> bool {
        self.clashes.is_some()
    }

    /// Whether another part is in the node's set, and holds none of its rivals.
    #[inline]
    pub(crate) fn permits(&self, node: Node, part: u32) -> bool {
        self.clashes.as_ref().is_none_or(|it| it.on_entering(node, part) == 0)
    }

    /// Whether the node's own part is outside its set, or holds one of its rivals.
    pub(crate) fn clashes(&self, node: Node, part: u32) -> bool {
        self.clashes.as_ref().is_some_and(|it| it.on_leaving(node, part) > 0)
    }

    /// Whether the node's part is large enough without it.
    #[inline]
    pub(crate) fn can_spare(&self, node: Node, part: u32) -> bool {
        self.overall.lack(part) + self.size_of(node) <= 0
    }

    /// What the violation would grow by, if the node went from one part to another, and its
    /// `partner` the other way. If the two are rivals, this is too much.
    #[inline]
    pub(crate) fn violation_added(
        &self,
        node: Node,
        [from, to]: [u32; 2],
        partner: Option<Node>,
    ) -> Size {
        let added = |gauge: &Gauge<'_>| {
            let shifted = gauge.size_of(node) - partner.map_or(0, |it| gauge.size_of(it));
            gauge.violation_added(from, -shifted) + gauge.violation_added(to, shifted)
        };
        let of_clashes = self.clashes.as_ref().map_or(0, |clashes| {
            let rise =
                |node, from, to| clashes.on_entering(node, to) - clashes.on_leaving(node, from);
            clashes.penalty * (rise(node, from, to) + partner.map_or(0, |it| rise(it, to, from)))
        });
        added(&self.overall) + self.resources.iter().map(added).sum::<Size>() + of_clashes
    }

    /// The sizes that the first part may have, if the two trade nodes with each other alone.
    pub(crate) fn capacity_in_pair(&self, [first, second]: [u32; 2]) -> Capacity {
        let (capacities, total) = (self.overall.capacities, self.of(first) + self.of(second));
        capacities[first as usize].beside(capacities[second as usize], total)
    }

    #[inline]
    pub(crate) fn record_move(&mut self, node: Node, from: u32, to: u32) {
        self.violation += self.overall.record_move(node, from, to);
        for gauge in &mut self.resources {
            self.violation += gauge.record_move(node, from, to);
        }
        if let Some(clashes) = &mut self.clashes {
            self.violation += clashes.record_move(node, from, to);
        }
    }

    fn gauges(&self) -> impl Iterator<Item = &Gauge<'a>> {
        once(&self.overall).chain(&self.resources)
    }
}

/// The loads in one measure.
pub(crate) struct Gauge<'a> {
    sizes: &'a [Size],
    capacities: &'a [Capacity],
    loads: Vec<Size>,
}

impl<'a> Gauge<'a> {
    fn new(sizes: &'a [Size], capacities: &'a [Capacity], parts: &[u32]) -> Self {
        let mut loads = vec![0; capacities.len()];
        for (&part, size) in parts.iter().zip(sizes) {
            loads[part as usize] += size;
        }
        Self { sizes, capacities, loads }
    }

    #[inline]
    pub(crate) fn size_of(&self, node: Node) -> Size {
        self.sizes[node]
    }

    /// How much more the part can take. This is negative if it is too large.
    #[inline]
    pub(crate) fn room(&self, part: u32) -> Size {
        self.capacities[part as usize].most - self.loads[part as usize]
    }

    /// How much more the part needs. This is positive if it is too small.
    #[inline]
    pub(crate) fn lack(&self, part: u32) -> Size {
        self.capacities[part as usize].least - self.loads[part as usize]
    }

    #[inline]
    pub(crate) fn is_within_capacity(&self, part: u32) -> bool {
        self.room(part) >= 0 && self.lack(part) <= 0
    }

    #[inline]
    fn fits(&self, node: Node, part: u32) -> bool {
        self.size_of(node) <= self.room(part)
    }

    fn violation(&self) -> Size {
        self.capacities.iter().zip(&self.loads).map(|(it, &load)| it.violation(load)).sum()
    }

    #[inline]
    fn violation_added(&self, part: u32, size: Size) -> Size {
        let (capacity, load) = (self.capacities[part as usize], self.loads[part as usize]);
        capacity.violation(load + size) - capacity.violation(load)
    }

    /// Returns what that adds to the violation.
    #[inline]
    fn record_move(&mut self, node: Node, from: u32, to: u32) -> Size {
        let size = self.size_of(node);
        let added = self.violation_added(from, -size) + self.violation_added(to, size);
        self.loads[from as usize] -= size;
        self.loads[to as usize] += size;
        added
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::samples;

    #[test]
    fn a_move_keeps_a_legal_partition_legal_just_if_it_fits_and_can_be_spared() {
        let mut refusals = 0;
        for sample in samples::graphs()
            .chain(samples::placements())
            .filter(|sample| sample.graph.nodes().all(|node| sample.graph.is_free(node)))
        {
            let (mut parts, mut random) = (sample.stripes.clone(), sample.random.clone());
            let mut loads = sample.split(parts.clone()).loads;
            for _ in 0..600 {
                let node = Node::new(random.random_range(0..parts.len()));
                let (from, to) = (parts[node], random.random_range(0..parts[node].max(1)));
                let is_allowed = loads.fits(node, to) && loads.can_spare(node, from);
                if from == to {
                    continue;
                }
                parts[node] = to;
                loads.record_move(node, from, to);
                assert_eq!([sample.is_legal(&parts), loads.violation() == 0], [is_allowed; 2]);
                if !is_allowed {
                    parts[node] = from;
                    loads.record_move(node, to, from);
                    refusals += 1;
                }
            }
        }
        assert!(refusals > 0);
    }
}
