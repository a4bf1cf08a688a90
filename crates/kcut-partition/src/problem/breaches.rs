//! A partition that breaks the limits, as a result: what it must still have, and what is said of it.

use kcut_core::Assignment;

use super::{ExactSizes, Problem};

impl Problem<'_> {
    /// Gives each part that must not be empty, but is, a free node from a part that has others.
    pub(crate) fn fill_empty_parts(&self, parts: &mut [u32]) {
        if self.may_be_empty {
            return;
        }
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
    pub(crate) fn broken_limits(&self, parts: &[u32]) -> Vec<String> {
        let parts = Assignment { of: parts.to_vec(), count: self.k };
        let mut sentences = Vec::new();
        for sizes in &self.sizes.exact {
            let loads = parts.sums_of(sizes.of_nodes.iter());
            let broken =
                self.too_large(sizes, &loads).into_iter().chain(self.too_small(sizes, &loads));
            sentences.extend(broken.map(|sentence| sizes.say(sentence)));
        }
        if self.request.connected
            && let disconnected @ 1.. = self.count_disconnected(&parts.of)
        {
            sentences.push(format!("{} not connected", self.some(disconnected)));
        }
        let part_of = |vertex: usize| parts.of[self.nodes.of[vertex] as usize] as usize;
        sentences.extend(self.request.misplacements(self.input.vertices(), part_of));
        sentences
    }

    fn too_large(&self, sizes: &ExactSizes, loads: &[u128]) -> Option<String> {
        let over = (0..self.k).filter(|&part| loads[part] > sizes.most[part]);
        let worst = over.clone().max_by_key(|&part| loads[part] - sizes.most[part])?;
        let (which, most) = (self.some(over.count()), sizes.show(sizes.most[worst]));
        let excess = sizes.show(loads[worst] - sizes.most[worst]);
        Some(match sizes.common_most() {
            Some(_) => format!("{which} over the largest size of {most}, by up to {excess}"),
            None => {
                let worst = self.request.part_name(worst);
                format!("{which} too large, by up to {excess} over the {most} of {worst}")
            }
        })
    }

    fn too_small(&self, sizes: &ExactSizes, loads: &[u128]) -> Option<String> {
        let under = loads.iter().filter(|&&load| load < sizes.least);
        let lack = sizes.show(sizes.least - under.clone().min()?);
        let (which, least) = (self.some(under.count()), sizes.show(sizes.least));
        Some(format!("{which} under the smallest size of {least}, by up to {lack}"))
    }

    pub(super) fn count_disconnected(&self, parts: &[u32]) -> usize {
        let pieces = self.input.pieces(&self.lift(parts).of, self.k);
        pieces.into_iter().filter(|&pieces| pieces > 1).count()
    }

    /// `2 of the 8 parts are`
    fn some(&self, parts: usize) -> String {
        format!("{parts} of the {} parts {}", self.k, if parts == 1 { "is" } else { "are" })
    }
}
