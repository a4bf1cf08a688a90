//! How full each part is. Refiners learn of sizes through this alone.

use std::iter::once;

use kcut_core::Node;

use super::{Capacity, Limits, Size};

/// The loads in all measures. Methods that name no measure give the overall size.
pub(crate) struct Loads<'a> {
    overall: Gauge<'a>,
    resources: Vec<Gauge<'a>>,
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
        limits: &'a Limits,
        parts: &[u32],
    ) -> Self {
        let resources = resources.iter().zip(limits.resources());
        let mut loads = Self {
            overall: Gauge::new(sizes, limits.capacities(), parts),
            resources: resources.map(|(sizes, limits)| Gauge::new(sizes, limits, parts)).collect(),
            violation: 0,
        };
        loads.violation = loads.gauges().map(Gauge::violation).sum();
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

    /// How far all parts together lie outside their capacities.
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

    /// Whether the part has room for the node in every measure.
    #[inline(always)]
    pub(crate) fn fits(&self, node: Node, part: u32) -> bool {
        self.overall.fits(node, part)
            && (self.resources.is_empty() || self.fits_in_each_resource(node, part))
    }

    /// This stays out of the loops for one size.
    #[cold]
    fn fits_in_each_resource(&self, node: Node, part: u32) -> bool {
        self.resources.iter().all(|gauge| gauge.fits(node, part))
    }

    /// Whether the node's part is large enough without it.
    #[inline]
    pub(crate) fn can_spare(&self, node: Node, part: u32) -> bool {
        self.overall.lack(part) + self.size_of(node) <= 0
    }

    /// What the violation would grow by, if the node went from one part to another, and its
    /// `partner` the other way.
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
        added(&self.overall) + self.resources.iter().map(added).sum::<Size>()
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
            .filter(|sample| !sample.graph.has_fixed_nodes())
        {
            let (mut parts, mut random) = (sample.stripes.clone(), sample.random.clone());
            let mut loads =
                Loads::new((&sample.graph.sizes, &sample.graph.resources), &sample.limits, &parts);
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
