//! Asking the owners of some ids about them, again and again.

use bytemuck::Pod;

use super::ownership::Ownership;
use crate::distributed::ranks::{Ranks, Route};

pub(crate) struct Lookup<'a> {
    pub(crate) route: Route<'a>,
    /// The own nodes that the ranks ask about, in the order of the route.
    pub(crate) asked: Vec<u32>,
}

impl<'a> Lookup<'a> {
    /// The ids must be sorted.
    pub(crate) fn new(ranks: Ranks<'a>, ownership: &Ownership, ids: &[u32]) -> Self {
        let (route, first) =
            (ranks.route(ownership.counts_among(ids)), ownership.of(ranks.own()).start);
        Self { asked: route.forth(ids).into_iter().map(|id| id - first).collect(), route }
    }

    /// The value of each id, from a value for each own node.
    pub(crate) fn fetch<T: Pod>(&self, values: &[T]) -> Vec<T> {
        self.route.back(&Vec::from_iter(self.asked.iter().map(|&node| values[node as usize])))
    }

    /// Like [`fetch`](Self::fetch), for the values that have changed alone. Each comes after the place of its id.
    pub(crate) fn fetch_changes(&self, changed: impl Fn(u32) -> Option<u32>) -> Vec<[u32; 2]> {
        let (mut changes, mut counts, mut asked) = (Vec::new(), Vec::new(), self.asked.iter());
        for &count in &self.route.received {
            let (earlier, of_rank) = (changes.len(), (0..).zip(asked.by_ref().take(count)));
            changes.extend(of_rank.filter_map(|(place, &node)| Some([place, changed(node)?])));
            counts.push(changes.len() - earlier);
        }
        let route = self.route.ranks.route(counts);

        // Each owner has counted the places from its own first id.
        let mut changes = route.forth(&changes);
        let (mut later, mut first) = (changes.iter_mut(), 0);
        for (&count, &ids) in route.received.iter().zip(&self.route.sent) {
            later.by_ref().take(count).for_each(|[place, _]| *place += first);
            first += ids as u32;
        }
        changes
    }

    /// Takes a value for each id to its owner. Gives those that arrive, each after its own node.
    pub(crate) fn deliver<T: Pod>(&self, values: &[T]) -> impl Iterator<Item = (usize, T)> {
        self.asked.iter().map(|&node| node as usize).zip(self.route.forth(values))
    }
}
