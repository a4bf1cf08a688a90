//! What the failure of each group of links would strand, for all groups at once.
//!
//! The groups are halved again and again. On the way down, the links that work in all of a half are joined
//! in a union-find, and on the way back they are parted again. Each link is looked at O(log g) times
//! for each of its groups, where a search for each of the g groups would look at it g times.

use kcut_core::Node;

use super::plant::{Item, Plant};

/// Calls `visit` with each of the `groups`, which are in order, and with all that is stranded if it fails
/// beside those that have `failed`.
pub(super) fn for_each(
    plant: &Plant<'_>,
    groups: &[u32],
    failed: &[Item],
    mut visit: impl FnMut(Item, u128),
) {
    if groups.is_empty() {
        return;
    }
    let mut is_asked = vec![false; plant.group_count()];
    groups.iter().for_each(|&group| is_asked[group as usize] = true);
    let is_down = plant.down_with(failed);
    let (down, working): (Vec<u32>, Vec<u32>) =
        (0..is_down.len() as u32).partition(|&link| is_down[link as usize]);
    let sizes = plant.sites().map(|site| plant.size_left(site, failed)).collect();
    Halving { plant, is_asked, down, pieces: Pieces::new(sizes) }
        .descend(groups, &working, &mut visit);
}

struct Halving<'a> {
    plant: &'a Plant<'a>,
    is_asked: Vec<bool>,
    /// The links that have failed already.
    down: Vec<u32>,
    pieces: Pieces,
}

impl Halving<'_> {
    /// Visits the `groups`. Of the links that work, just the `open` ones have yet to be joined.
    fn descend(&mut self, groups: &[u32], open: &[u32], visit: &mut impl FnMut(Item, u128)) {
        let (joins_before, mut at_risk) = (self.pieces.joined.len(), Vec::new());
        let range = groups[0]..=groups[groups.len() - 1];
        let is_among = |group: &u32| range.contains(group) && self.is_asked[*group as usize];
        for &link in open {
            match self.plant.groups_of_link.get(link as usize).iter().any(is_among) {
                true => at_risk.push(link),
                false => self.pieces.join(self.plant.ends(link)),
            }
        }
        if let [group] = *groups {
            visit(Item::Group(group), self.stranded(&at_risk));
        } else {
            let (earlier, later) = groups.split_at(groups.len() / 2);
            self.descend(earlier, &at_risk, visit);
            self.descend(later, &at_risk, visit);
        }
        self.pieces.undo_to(joins_before);
    }

    /// Every piece of a component that has fallen apart holds an end of a link that is down.
    fn stranded(&self, of_group: &[u32]) -> u128 {
        let ends = of_group.iter().chain(&self.down).flat_map(|&link| self.plant.ends(link));
        let mut roots = Vec::from_iter(
            ends.map(|end| (self.plant.components.node(end), self.pieces.root(end))),
        );
        roots.sort_unstable();
        roots.dedup();
        let in_component = |roots: &[(Node, Node)]| {
            let sizes = roots.iter().map(|&(_, root)| self.pieces.sizes[root]);
            sizes.clone().sum::<u128>() - sizes.max().unwrap_or(0)
        };
        roots.chunk_by(|a, b| a.0 == b.0).map(in_component).sum()
    }
}

/// A union-find whose joins can be undone, since it never shortens a path.
struct Pieces {
    parent: Vec<Node>,
    /// At each root, the number of sites in its piece, and their total size.
    counts: Vec<u32>,
    sizes: Vec<u128>,
    /// The former roots, in the order that they were joined to others.
    joined: Vec<Node>,
}

impl Pieces {
    fn new(sizes: Vec<u128>) -> Self {
        Self {
            parent: Node::range(0..sizes.len()).collect(),
            counts: vec![1; sizes.len()],
            sizes,
            joined: Vec::new(),
        }
    }

    fn root(&self, mut site: Node) -> Node {
        while self.parent[site] != site {
            site = self.parent[site];
        }
        site
    }

    fn join(&mut self, ends: [Node; 2]) {
        let [u, v] = ends.map(|end| self.root(end));
        if u != v {
            let (smaller, larger) = if self.counts[u] < self.counts[v] { (u, v) } else { (v, u) };
            self.parent[smaller] = larger;
            self.counts[larger] += self.counts[smaller];
            self.sizes[larger] += self.sizes[smaller];
            self.joined.push(smaller);
        }
    }

    fn undo_to(&mut self, joins: usize) {
        for smaller in self.joined.drain(joins..).rev() {
            let larger = std::mem::replace(&mut self.parent[smaller], smaller);
            self.counts[larger] -= self.counts[smaller];
            self.sizes[larger] -= self.sizes[smaller];
        }
    }
}
