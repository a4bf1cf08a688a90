//! The elements that can do more harm in a pair than apart, by sampling the cycle space (Pritchard and
//! Thurimella, 2011).
//!
//! Each link off a spanning tree gets a random *mark*, and each link on it the XOR of the marks of the
//! cycles through it. Every cycle crosses a cut an even number of times, so the marks of a cut XOR to 0.
//! Those of any other set of links do so with a chance of 2⁻⁶⁴.
//!
//! A harmful pair holds a cut that neither element holds alone. So some links of one have the same XOR as
//! some links of the other, and it is not 0. Sorting the XORs of all sets of an element's links shows that.

use kcut_core::{Buckets, scatter};

use super::plant::{Item, Plant};
use crate::cuts::Blocks;

/// An element with more links has too many sets of them, and is always a suspect.
const MOST_LINKS: usize = 7;

/// A site or a group whose links are not sampled. Its partner in a pair need not be a suspect.
pub(super) fn is_large(plant: &Plant<'_>, item: Item) -> bool {
    plant.links_of(item).len() > MOST_LINKS
}

/// In order. Of a harmful pair, both are among them, unless one is [large](is_large) or a link beside
/// something else.
pub(super) fn all(plant: &Plant<'_>, marks: &[u64]) -> Vec<Item> {
    let mut sums = Vec::from_iter((0..).zip(marks).map(|(link, &mark)| (mark, Item::Link(link))));
    let mut suspects = Vec::new();
    let groups = (0..plant.group_count() as u32).map(Item::Group);
    for item in groups.chain(plant.sites().map(Item::Site)) {
        match is_large(plant, item) {
            true => suspects.push(item),
            false => sums.extend(sums_of_several(plant, item, marks).map(|sum| (sum, item))),
        }
    }
    sums.sort_unstable();

    for equal in sums.chunk_by(|a, b| a.0 == b.0).filter(|equal| equal.len() > 1 && equal[0].0 != 0)
    {
        let links = equal.iter().filter(|(_, item)| matches!(item, Item::Link(_))).count();
        for &(_, item) in equal {
            // One link's mark stands for the sites and the groups that it belongs to as well.
            if let Item::Link(link) = item {
                suspects.extend(plant.ends(link).map(Item::Site));
                suspects.extend(
                    plant.groups_of_link.get(link as usize).iter().copied().map(Item::Group),
                );
            }
            if links > 1 || !matches!(item, Item::Link(_)) {
                suspects.push(item);
            }
        }
    }
    suspects.sort_unstable();
    suspects.dedup();
    suspects
}

/// For each link.
pub(super) fn marks(plant: &Plant<'_>) -> Vec<u64> {
    let random = |link: u32| u64::from(scatter(link)) << 32 | u64::from(scatter(scatter(!link)));
    let mut marks = Vec::from_iter((0..plant.links.len() as u32).map(random));
    // The links at a site are a cut. From the leaves up, that settles the mark of the link to its parent.
    let tree = Blocks::of_links(&plant.incidence, |_| true);
    for &site in tree.order.iter().rev() {
        if let Some((_, upward)) = tree.above(site) {
            let others = plant.incidence.get(site.index()).iter().filter(|arc| arc.1 != upward);
            marks[upward as usize] = others.fold(0, |sum, arc| sum ^ marks[arc.1 as usize]);
        }
    }
    marks
}

/// The XOR of each set of two or more of an item's links.
///
/// All links of a site XOR to 0, so a set has the same XOR as the rest of them. Only one of the two is
/// listed, and neither if one is a single link.
fn sums_of_several(
    plant: &Plant<'_>,
    item: Item,
    marks: &[u64],
) -> impl Iterator<Item = u64> + use<> {
    let mut own = Vec::from_iter(plant.links_of(item).into_iter().map(|link| marks[link as usize]));
    let mut largest_set = own.len();
    if let Item::Site(_) = item {
        own.pop();
        largest_set = own.len().saturating_sub(1);
    }
    let sets = (0_u32..1 << own.len())
        .filter(move |set| (2..=largest_set).contains(&(set.count_ones() as usize)));
    sets.map(move |set| {
        let chosen = own.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1);
        chosen.fold(0, |sum, (_, mark)| sum ^ mark)
    })
}

/// The XORs that each group's links can make, as a basis. An item's partners are found by elimination,
/// however many links either has.
pub(super) struct GroupSpans<'a> {
    plant: &'a Plant<'a>,
    marks: &'a [u64],
    bases: Buckets<u64>,
}

impl<'a> GroupSpans<'a> {
    pub(super) fn new(plant: &'a Plant<'a>, marks: &'a [u64]) -> Self {
        let mut spans = Self { plant, marks, bases: Buckets::default() };
        for group in 0..plant.group_count() as u32 {
            spans.bases.push(spans.basis(Item::Group(group)));
        }
        spans
    }

    /// The groups, in order, that can make an XOR other than 0 which `item` can make too.
    pub(super) fn meeting(&self, item: Item) -> Vec<u32> {
        let mut basis = self.basis(item);
        let rank = basis.len();
        let meets = |&group: &u32| {
            basis.truncate(rank);
            !self.bases.get(group as usize).iter().all(|&sum| extend_basis(&mut basis, sum))
        };
        (0..self.plant.group_count() as u32).filter(meets).collect()
    }

    fn basis(&self, item: Item) -> Vec<u64> {
        let mut basis = Vec::new();
        for link in self.plant.links_of(item) {
            extend_basis(&mut basis, self.marks[link as usize]);
        }
        basis
    }
}

/// One step of Gaussian elimination over bits. Returns false if the basis can make `sum` already.
fn extend_basis(basis: &mut Vec<u64>, sum: u64) -> bool {
    let rest = basis.iter().fold(sum, |rest, member| rest.min(rest ^ member));
    if rest != 0 {
        basis.push(rest);
    }
    rest != 0
}
