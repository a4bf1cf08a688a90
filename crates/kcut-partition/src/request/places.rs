//! What a request says about single vertices: which stay together, which lie apart, and where each may go.

use hashbrown::HashMap;
use kcut_core::{Error, Node, VertexTable};

use super::Request;

impl Request {
    /// Fails unless these settings suit the vertices.
    pub(crate) fn check_places(&self, vertices: &VertexTable) -> Result<(), Error> {
        let counts = [
            (self.fixed.as_ref().map(Vec::len), "fixed parts"),
            (self.allowed.as_ref().map(Vec::len), "sets of allowed parts"),
        ];
        for (count, entries) in counts {
            let count = count.unwrap_or(vertices.len());
            Error::check_length((count, entries), (vertices.len(), "vertices"))?;
        }
        for &vertex in self.together.iter().chain(&self.apart).flatten() {
            vertices.labels.resolve(vertex)?;
        }
        match self.apart.iter().find_map(|group| first_pair_with_same(group, |vertex| vertex)) {
            Some([twice, _]) => {
                Err(Error::SameVertex { label: vertices.labels.get(Node::new(twice)).into() })
            }
            None => Ok(()),
        }
    }

    /// A sentence for each of these settings that a partition breaks. They must be [sound](Self::check_places).
    pub(crate) fn misplacements(
        &self,
        vertices: &VertexTable,
        part_of: impl Fn(usize) -> usize + Copy,
    ) -> Vec<String> {
        let label = |vertex: usize| vertices.labels.vertex(Node::new(vertex));
        let split = self.together.iter().filter_map(|group| {
            let other = group.iter().find(|&&it| part_of(it) != part_of(group[0]))?;
            Some(format!("{:?} and {:?} lie in different parts", label(group[0]), label(*other)))
        });
        let crowded = self.apart.iter().filter_map(|group| {
            let [u, v] = first_pair_with_same(group, part_of)?.map(label);
            Some(format!("{u:?} and {v:?} share a part"))
        });
        let astray = (0..vertices.len()).filter(|&vertex| !self.allows(vertex, part_of(vertex)));
        let astray = astray.map(|vertex| format!("{:?} lies elsewhere", label(vertex)));
        let sentences = [
            summed_up(split, ["group is not together", "groups are not together"]),
            summed_up(crowded, ["group is not apart", "groups are not apart"]),
            summed_up(
                astray,
                ["vertex is not where it is fixed", "vertices are not where they are fixed"],
            ),
        ];
        sentences.into_iter().flatten().collect()
    }

    fn allows(&self, vertex: usize, part: usize) -> bool {
        let fixed = self.fixed.as_ref().and_then(|all| all[vertex]);
        let allowed = self.allowed.as_ref().map_or(&[][..], |all| &all[vertex]);
        fixed.is_none_or(|it| it == part) && (allowed.is_empty() || allowed.contains(&part))
    }
}

/// The first two vertices of a group that have the same `key`.
pub(crate) fn first_pair_with_same(
    group: &[usize],
    key: impl Fn(usize) -> usize,
) -> Option<[usize; 2]> {
    let mut first_with = HashMap::new();
    group.iter().find_map(|&vertex| Some([first_with.insert(key(vertex), vertex)?, vertex]))
}

/// The number of the `cases`, with the first as an example.
fn summed_up(mut cases: impl Iterator<Item = String>, [one, several]: [&str; 2]) -> Option<String> {
    let first = cases.next()?;
    Some(match 1 + cases.count() {
        1 => format!("1 {one}: {first}"),
        count => format!("{count} {several}: for one, {first}"),
    })
}
