//! Which parts touch each other, and how heavily.

use kcut_core::Node;

use super::level::LevelGraph;

/// The graph of the parts, kept up to date move by move. Only edges make contact.
///
/// The default is not kept, and knows no parts.
#[derive(Default)]
pub(crate) struct Contacts {
    of_parts: Vec<Vec<Contact>>,
    /// A part with this many neighbours may get no further one.
    pub(crate) limit: usize,
}

/// A neighbouring part, and the weight of the edges to it.
#[derive(Clone, Copy)]
pub(crate) struct Contact {
    pub(crate) part: u32,
    pub(crate) weight: i64,
}

impl Contacts {
    /// At first, no part may get more neighbours than any has.
    pub(crate) fn new(
        graph: &LevelGraph,
        parts: &[u32],
        part_count: usize,
        boundary: impl Iterator<Item = Node>,
    ) -> Self {
        let mut contacts = Self { of_parts: vec![Vec::new(); part_count], limit: 0 };
        for node in boundary {
            for arc in graph.arcs(node).filter(|arc| parts[arc.head] != parts[node]) {
                contacts.add_one_way(parts[node], parts[arc.head], arc.weight.into());
            }
        }
        Self { limit: contacts.most_neighbours(), ..contacts }
    }

    #[inline]
    pub(crate) fn are_kept(&self) -> bool {
        !self.of_parts.is_empty()
    }

    pub(crate) fn of(&self, part: u32) -> &[Contact] {
        &self.of_parts[part as usize]
    }

    pub(crate) fn touch(&self, part: u32, other: u32) -> bool {
        self.of(part).iter().any(|it| it.part == other)
    }

    pub(crate) fn most_neighbours(&self) -> usize {
        self.of_parts.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The weight of all the part's cut edges.
    pub(crate) fn border(&self, part: u32) -> i64 {
        self.of(part).iter().map(|it| it.weight).sum()
    }

    /// Whether the move gives no part too many neighbours.
    pub(crate) fn allow(&self, graph: &LevelGraph, parts: &[u32], node: Node, to: u32) -> bool {
        let mut new = Vec::new();
        for other in graph.arcs(node).map(|arc| parts[arc.head]) {
            if other != to && !self.touch(to, other) && !new.contains(&other) {
                new.push(other);
            }
        }
        let can_get = |part: u32, more: usize| self.of(part).len() + more <= self.limit;
        new.is_empty() || can_get(to, new.len()) && new.iter().all(|&other| can_get(other, 1))
    }

    /// Catches up with `parts`, in which the node has just left the part `from`.
    #[inline(never)]
    pub(super) fn record_move(&mut self, graph: &LevelGraph, parts: &[u32], node: Node, from: u32) {
        for arc in graph.arcs(node) {
            self.add(from, parts[arc.head], -i64::from(arc.weight));
            self.add(parts[node], parts[arc.head], arc.weight.into());
        }
    }

    fn add(&mut self, part: u32, other: u32, weight: i64) {
        if part != other {
            self.add_one_way(part, other, weight);
            self.add_one_way(other, part, weight);
        }
    }

    fn add_one_way(&mut self, part: u32, other: u32, weight: i64) {
        let contacts = &mut self.of_parts[part as usize];
        match contacts.iter().position(|it| it.part == other) {
            None => contacts.push(Contact { part: other, weight }),
            Some(place) if contacts[place].weight + weight == 0 => _ = contacts.swap_remove(place),
            Some(place) => contacts[place].weight += weight,
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::samples;

    #[test]
    fn contacts_follow_the_moves_and_allowed_ones_keep_their_limit() {
        for mut sample in samples::graphs() {
            let (graph, k) = (&sample.graph, sample.limits.part_count());
            let mut parts = sample.stripes.clone();
            let mut contacts = Contacts::new(graph, &parts, k, graph.nodes());
            contacts.limit = 4;
            for _ in 0..500 {
                let (node, to) = (
                    Node::new(sample.random.random_range(0..parts.len())),
                    sample.random.random_range(0..k as u32),
                );
                if to != parts[node] && contacts.allow(graph, &parts, node, to) {
                    let from = std::mem::replace(&mut parts[node], to);
                    contacts.record_move(graph, &parts, node, from);
                }
            }
            let recounted = Contacts::new(graph, &parts, k, graph.nodes());
            let figures = |it: &Contacts| {
                Vec::from_iter((0..k as u32).map(|part| (it.of(part).len(), it.border(part))))
            };
            assert_eq!(figures(&contacts), figures(&recounted));
            assert_eq!(contacts.most_neighbours(), (k - 1).min(4));
        }
    }
}
