//! The vertices that infinite edges tie together, and the requests that this leaves no answer to.

use super::Graph;
use crate::{Assignment, DisjointSets, Error, Node};

/// How many groups of tied vertices an error lists, and how many vertices of each.
const NAMED: usize = 6;

#[doc(hidden)]
impl Graph {
    /// The ends of the first infinite edge.
    pub fn infinite_edge(&self) -> Option<[Node; 2]> {
        self.infinite_edges().next()
    }

    /// Only a wide graph has any.
    pub(crate) fn infinite_edges(&self) -> impl Iterator<Item = [Node; 2]> {
        let terms = self.is_wide().then(|| self.terms()).into_iter().flatten();
        terms.filter(|(_, _, weight)| weight.is_infinite()).map(|(u, v, _)| [u, v])
    }

    /// Fails unless every pair has a finite cut, as a tree needs.
    pub fn check_finite(&self) -> Result<(), Error> {
        self.infinite_edge().map_or(Ok(()), |[u, v]| Err(self.inseparable(u, v)))
    }

    /// The groups of vertices that infinite edges tie together.
    pub fn ties(&self) -> Assignment {
        let mut ties = DisjointSets::new(self.vertex_count());
        for [u, v] in self.infinite_edges() {
            ties.join(u, v);
        }
        ties.into_assignment()
    }

    /// Fails if infinite edges join two vertices that are fixed to different parts.
    pub fn check_fixed_untied(&self, fixed: &[Option<u32>]) -> Result<(), Error> {
        let ties = self.ties();
        let mut first_fixed = vec![None; ties.count];
        for node in Node::range(0..fixed.len()).filter(|&node| fixed[node].is_some()) {
            let first = *first_fixed[ties.node(node)].get_or_insert(node);
            if fixed[first] != fixed[node] {
                return Err(self.inseparable(first, node));
            }
        }
        Ok(())
    }

    /// Fails if no finite cut has `k` parts.
    pub fn check_enough_groups(&self, ties: &Assignment, k: usize) -> Result<(), Error> {
        if k <= ties.count {
            return Ok(());
        }
        let label = |&node: &Node| format!("{:?}", self.vertices.labels.get(node));
        let labels = |group: &[Node]| format!("{{{}}}", first_few(group.iter().map(label)));
        let members = ties.members();
        let tied: Vec<_> = members.iter().filter(|group| group.len() > 1).collect();
        Err(Error::TooFewGroups {
            k,
            most: ties.count,
            tied: first_few(tied.into_iter().map(labels)),
        })
    }

    fn inseparable(&self, u: Node, v: Node) -> Error {
        let [u, v] = [u, v].map(|node| self.vertices.labels.get(node).to_owned());
        Error::Inseparable { u, v }
    }
}

fn first_few(items: impl ExactSizeIterator<Item = String>) -> String {
    let rest = (items.len() > NAMED).then(|| format!("and {} more", items.len() - NAMED));
    Vec::from_iter(items.take(NAMED).chain(rest)).join(", ")
}
