//! What each part may hold, and whether a move fits.

use crate::collections::Node;

/// The size of a node or a part. It is signed, so that differences need no care.
pub(crate) type Size = i64;

/// The least and the most size of a part. The least is positive, so that no part is empty.
#[derive(Clone, Copy, Debug)]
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
    pub(super) fn beside(self, other: Self, total: Size) -> Self {
        Self { least: self.least.max(total - other.most), most: self.most.min(total - other.least) }
    }

    /// The room that a part has left in the mean, once the parts hold `total`.
    pub(super) fn usual_room(parts: &[Self], total: Size) -> Size {
        let all: i128 = parts.iter().map(|part| i128::from(part.most)).sum();
        ((all - i128::from(total)) / parts.len() as i128) as Size
    }

    /// The capacity of some parts together, which never passes `total`.
    pub(super) fn sum(parts: &[Self], total: Size) -> Self {
        let sum = |size: fn(&Self) -> Size| {
            parts.iter().map(size).fold(0, Size::saturating_add).min(total)
        };
        Self { least: sum(|part| part.least), most: sum(|part| part.most) }
    }
}

/// How full each part is. Refiners learn of sizes through this alone.
pub(super) struct Loads<'a> {
    sizes: &'a [Size],
    capacities: &'a [Capacity],
    loads: Vec<Size>,
    violation: Size,
}

impl<'a> Loads<'a> {
    /// `sizes` and `parts` have an entry for each node.
    pub(super) fn new(sizes: &'a [Size], capacities: &'a [Capacity], parts: &[u32]) -> Self {
        let mut loads = vec![0; capacities.len()];
        for (&part, size) in parts.iter().zip(sizes) {
            loads[part as usize] += size;
        }
        let violation = capacities.iter().zip(&loads).map(|(it, &load)| it.violation(load)).sum();
        Self { sizes, capacities, loads, violation }
    }

    pub(super) fn part_count(&self) -> usize {
        self.loads.len()
    }

    /// How far all parts together lie outside their capacities.
    #[inline]
    pub(super) fn violation(&self) -> Size {
        self.violation
    }

    /// The size of a part.
    #[inline]
    pub(super) fn of(&self, part: u32) -> Size {
        self.loads[part as usize]
    }

    #[inline]
    pub(super) fn size_of(&self, node: Node) -> Size {
        self.sizes[node]
    }

    /// How much more the part can take. This is negative if it is too large.
    #[inline]
    pub(super) fn room(&self, part: u32) -> Size {
        self.capacities[part as usize].most - self.of(part)
    }

    /// How much more the part needs. This is positive if it is too small.
    #[inline]
    pub(super) fn lack(&self, part: u32) -> Size {
        self.capacities[part as usize].least - self.of(part)
    }

    #[inline]
    pub(super) fn is_within_capacity(&self, part: u32) -> bool {
        self.room(part) >= 0 && self.lack(part) <= 0
    }

    #[inline]
    pub(super) fn fits(&self, node: Node, part: u32) -> bool {
        self.size_of(node) <= self.room(part)
    }

    /// Whether the node's part is large enough without it.
    #[inline]
    pub(super) fn can_spare(&self, node: Node, part: u32) -> bool {
        self.lack(part) + self.size_of(node) <= 0
    }

    /// What the violation would grow by, if so much size went from one part to another.
    #[inline]
    pub(super) fn violation_added(&self, [from, to]: [u32; 2], size: Size) -> Size {
        let added = |part: u32, size: Size| {
            let (capacity, load) = (self.capacities[part as usize], self.of(part));
            capacity.violation(load + size) - capacity.violation(load)
        };
        added(from, -size) + added(to, size)
    }

    /// The sizes that the first part may have, if the two trade nodes with each other alone.
    pub(super) fn capacity_in_pair(&self, [first, second]: [u32; 2]) -> Capacity {
        let total = self.of(first) + self.of(second);
        self.capacities[first as usize].beside(self.capacities[second as usize], total)
    }

    #[inline]
    pub(super) fn record_move(&mut self, node: Node, from: u32, to: u32) {
        self.add(from, -self.size_of(node));
        self.add(to, self.size_of(node));
    }

    #[inline]
    fn add(&mut self, part: u32, size: Size) {
        let (capacity, load) = (self.capacities[part as usize], &mut self.loads[part as usize]);
        self.violation += capacity.violation(*load + size) - capacity.violation(*load);
        *load += size;
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::partitioning::samples;

    #[test]
    fn a_move_keeps_a_legal_partition_legal_just_if_it_fits_and_can_be_spared() {
        let mut refusals = 0;
        for sample in samples::graphs().filter(|sample| !sample.graph.has_fixed_nodes()) {
            let (mut parts, mut random) = (sample.stripes.clone(), sample.random.clone());
            let mut loads = Loads::new(&sample.graph.sizes, &sample.capacities, &parts);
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
