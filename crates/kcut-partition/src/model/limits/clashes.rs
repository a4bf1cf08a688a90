//! Counting the *clashes* with a level's affinities: a node outside its set of parts, and each member of a group of
//! rivals beyond the first in a part.

use hashbrown::HashMap;
use kcut_core::Node;

use super::Size;
use crate::model::affinities::Affinities;

/// All clashes together add no more than this to the violation, which leaves room for the sizes.
const MOST_VIOLATION: Size = 1 << 60;

pub(super) struct Clashes<'a> {
    affinities: &'a Affinities,
    /// How many members each group has in each part.
    members: HashMap<[u32; 2], u32>,
    /// What a clash adds to the violation. That is more than one node's size can.
    pub(super) penalty: Size,
    pub(super) count: Size,
}

impl<'a> Clashes<'a> {
    /// `None` if there are no affinities. `sizes` and `parts` have an entry for each node.
    pub(super) fn new(affinities: &'a Affinities, sizes: &[Size], parts: &[u32]) -> Option<Self> {
        if affinities.is_empty() {
            return None;
        }
        let nodes = Node::range(0..sizes.len());
        let most_clashes: usize = nodes.clone().map(|it| affinities.groups(it).len() + 1).sum();
        let largest = sizes.iter().copied().fold(0, Size::max);
        let penalty = (2 * largest + 1).min(MOST_VIOLATION / most_clashes as Size);
        let mut clashes = Self { affinities, members: HashMap::new(), penalty, count: 0 };
        nodes.for_each(|node| clashes.enter(node, parts[node]));
        Some(clashes)
    }

    /// The clashes that the node would add in another part than its own.
    pub(super) fn on_entering(&self, node: Node, part: u32) -> Size {
        self.beside(node, part, 0)
    }

    /// The clashes that would end if the node left its own part.
    pub(super) fn on_leaving(&self, node: Node, part: u32) -> Size {
        self.beside(node, part, 1)
    }

    /// Returns what that adds to the violation.
    pub(super) fn record_move(&mut self, node: Node, from: u32, to: u32) -> Size {
        let before = self.count;
        self.leave(node, from);
        self.enter(node, to);
        self.penalty * (self.count - before)
    }

    fn beside(&self, node: Node, part: u32, itself: u32) -> Size {
        let has_rival =
            |&&group: &&u32| self.members.get(&[group, part]).is_some_and(|&it| it > itself);
        let rivalries = self.affinities.groups(node).iter().filter(has_rival).count();
        rivalries as Size + Size::from(!self.affinities.allow(node, part))
    }

    fn enter(&mut self, node: Node, part: u32) {
        self.count += self.on_entering(node, part);
        for &group in self.affinities.groups(node) {
            *self.members.entry([group, part]).or_insert(0) += 1;
        }
    }

    fn leave(&mut self, node: Node, part: u32) {
        self.count -= self.on_leaving(node, part);
        for &group in self.affinities.groups(node) {
            self.members.entry([group, part]).and_modify(|members| *members -= 1);
        }
    }
}
