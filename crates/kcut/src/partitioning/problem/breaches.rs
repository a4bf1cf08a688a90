//! A partition that breaks the limits, as a result: what it must still have, and what is said of it.

use super::{ExactSizes, Problem};
use crate::collections::{Assignment, DisjointSets};

impl Problem<'_> {
    /// Gives each empty part a free node from a part that has others.
    pub(in crate::partitioning) fn fill_empty_parts(&self, parts: &mut [u32]) {
        let mut counts = vec![0_usize; self.k];
        parts.iter().for_each(|&part| counts[part as usize] += 1);
        let mut empty = Vec::from_iter((0..self.k).filter(|&part| counts[part] == 0));
        for (node, part) in parts.iter_mut().enumerate() {
            if self.fixed_part(node).is_none()
                && counts[*part as usize] > 1
                && let Some(filled) = empty.pop()
            {
                counts[*part as usize] -= 1;
                *part = filled as u32;
            }
        }
    }

    /// A sentence for each limit that a partition of the nodes breaks.
    pub(in crate::partitioning) fn broken_limits(&self, parts: &[u32]) -> Vec<String> {
        let parts = Assignment { of: parts.to_vec(), count: self.k };
        let ExactSizes { ref of_nodes, least, most, .. } = self.sizes.exact;
        let (loads, show) = (parts.sums(of_nodes), |count| self.sizes.show(count));
        let mut sentences = Vec::new();

        let too_large = Vec::from_iter(loads.iter().copied().filter(|&load| load > most));
        if let Some(&largest) = too_large.iter().max() {
            let (which, most, excess) =
                (self.some(too_large.len()), show(most), show(largest - most));
            sentences.push(format!("{which} over the largest size of {most}, by up to {excess}"));
        }
        let too_small = Vec::from_iter(loads.iter().copied().filter(|&load| load < least));
        if let Some(&smallest) = too_small.iter().min() {
            let (which, least, lack) =
                (self.some(too_small.len()), show(least), show(least - smallest));
            sentences.push(format!("{which} under the smallest size of {least}, by up to {lack}"));
        }
        if self.request.connected
            && let disconnected @ 1.. = self.count_disconnected(&parts)
        {
            sentences.push(format!("{} not connected", self.some(disconnected)));
        }
        sentences
    }

    fn count_disconnected(&self, parts: &Assignment) -> usize {
        let mut pieces = DisjointSets::new(self.node_count());
        for (u, v, _) in self.weights.edges.iter().filter(|&(u, v, _)| parts.of[u] == parts.of[v]) {
            pieces.join(u, v);
        }
        let members = parts.members();
        members
            .iter()
            .filter(|part| part.iter().filter(|&&it| pieces.is_leader(it)).count() > 1)
            .count()
    }

    /// `2 of the 8 parts are`
    fn some(&self, parts: usize) -> String {
        format!("{parts} of the {} parts {}", self.k, if parts == 1 { "is" } else { "are" })
    }
}
