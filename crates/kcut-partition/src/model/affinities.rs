//! Where nodes may lie, whatever their sizes: apart from their *rivals*, and within a *set* of parts.

use std::sync::Arc;

use hashbrown::HashMap;
use kcut_core::{Assignment, Buckets, Node};

/// Either list of nodes has no entries if no node is concerned.
#[derive(Clone, Default)]
pub(crate) struct Affinities {
    /// The groups of rivals that each node is in, in rising order.
    groups: Buckets<u32>,
    /// Each node's place among the `sets`, if it is confined to one.
    set_of: Vec<Option<u32>>,
    /// Each has its parts in rising order.
    sets: Arc<Buckets<u32>>,
}

impl Affinities {
    /// Takes the members of each group of rivals, and the sorted set of each node that has one.
    pub(crate) fn new(nodes: usize, rivals: &[Vec<Node>], confined: &[(Node, &[u32])]) -> Self {
        let mut affinities = Self::default();
        if !rivals.is_empty() {
            let groups = (0..).zip(rivals);
            let memberships = groups
                .flat_map(|(group, members)| members.iter().map(move |it| (it.index(), group)));
            affinities.groups = Buckets::new(nodes, memberships);
        }
        let (mut sets, mut places) = (Buckets::default(), HashMap::new());
        for &(node, set) in confined {
            let place = *places.entry(set).or_insert_with(|| {
                sets.push(set.iter().copied());
                sets.len() as u32 - 1
            });
            affinities.set_of.resize(nodes, None);
            affinities.set_of[node] = Some(place);
        }
        Self { sets: Arc::new(sets), ..affinities }
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.has_rivals() && !self.has_sets()
    }

    pub(crate) fn has_rivals(&self) -> bool {
        self.groups.item_count() > 0
    }

    pub(crate) fn has_sets(&self) -> bool {
        !self.set_of.is_empty()
    }

    /// Whether the node has a rival or a set.
    pub(crate) fn concern(&self, node: Node) -> bool {
        !self.groups(node).is_empty() || self.set(node).is_some()
    }

    pub(crate) fn groups(&self, node: Node) -> &[u32] {
        if self.has_rivals() { self.groups.get(node.index()) } else { &[] }
    }

    pub(crate) fn are_rivals(&self, u: Node, v: Node) -> bool {
        u != v && self.groups(u).iter().any(|group| self.groups(v).binary_search(group).is_ok())
    }

    pub(crate) fn set(&self, node: Node) -> Option<&[u32]> {
        Some(self.sets.get((*self.set_of.get(node.index())?)? as usize))
    }

    pub(crate) fn allow(&self, node: Node, part: u32) -> bool {
        self.set(node).is_none_or(|set| set.binary_search(&part).is_ok())
    }

    #[inline]
    pub(crate) fn have_same_set(&self, u: Node, v: Node) -> bool {
        self.set_of.is_empty() || self.set_of[u] == self.set_of[v]
    }

    /// A part may come several times.
    pub(crate) fn parts_in_sets(&self) -> impl Iterator<Item = u32> {
        self.sets.iter().flatten().copied()
    }

    pub(super) fn without_rivals(&self) -> Self {
        Self { groups: Buckets::default(), set_of: self.set_of.clone(), sets: self.sets.clone() }
    }

    /// A cluster's members must have the same set. If they are rivals, that shows only on a finer level.
    pub(super) fn contract(&self, clusters: &Assignment) -> Self {
        let mut coarse = Self { sets: self.sets.clone(), ..Self::default() };
        if self.has_sets() {
            coarse.set_of = clusters.shared_values(&self.set_of);
        }
        if self.has_rivals() {
            for members in clusters.members().iter() {
                let mut groups = Vec::from_iter(members.iter().flat_map(|&it| self.groups(it)));
                groups.sort_unstable();
                groups.dedup();
                coarse.groups.push(groups.into_iter().copied());
            }
        }
        coarse
    }

    pub(super) fn induced(&self, members: &[Node]) -> Self {
        let mut groups = Buckets::default();
        if self.has_rivals() {
            members.iter().for_each(|&member| groups.push(self.groups(member).iter().copied()));
        }
        let set_of = members.iter().filter_map(|it| self.set_of.get(it.index())).copied().collect();
        Self { groups, set_of, sets: self.sets.clone() }
    }
}
