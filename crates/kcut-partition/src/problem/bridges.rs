//! Connected parts, where vertices must stay together that no edges of their own connect.
//!
//! To the search such a group is one node, and so in one piece. A partition is therefore checked again on the
//! vertices. One that passes comes from a narrower request, in which each group also holds *bridges* between its members.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use kcut_core::{Adjacency, Assignment, Input, Node};

use super::Problem;
use crate::request::Request;

/// Whether the parts must be connected, and some node is not.
pub(super) fn are_needed(input: Input<'_>, request: &Request, nodes: &Assignment) -> bool {
    let is_asked = request.connected && !request.together.is_empty();
    is_asked && input.pieces(&nodes.of, nodes.count).iter().any(|&pieces| pieces > 1)
}

impl Problem<'_> {
    /// Whether a partition that the search takes to be connected really is.
    pub(crate) fn has_its_bridges(&self, parts: &[u32]) -> bool {
        !self.needs_bridges || self.count_disconnected(parts) == 0
    }

    /// `None` if no bridges are needed, or none are found. They lead over vertices that no rule is about.
    pub(crate) fn request_with_bridges(&self) -> Option<Request> {
        let graph = self.input.graph().filter(|_| self.needs_bridges)?;
        let (edges, members) = (graph.edges.adjacency_in(|_| ()), self.nodes.members());
        let is_plain = |&node: &u32| {
            members.get(node as usize).len() == 1
                && self.fixed_part(node as usize).is_none()
                && !self.affinities.concern(Node(node))
        };
        let mut is_open = Vec::from_iter(self.nodes.of.iter().map(is_plain));
        let mut together = Vec::new();
        for group in members.iter().filter(|group| group.len() > 1) {
            let bridged = with_bridges(&edges, group, &is_open)?;
            bridged.iter().for_each(|&vertex| is_open[vertex] = false);
            together.push(bridged.into_iter().map(Node::index).collect());
        }
        Some(Request { together, best_effort: false, ..self.request.clone() })
    }
}

/// The group, and the open vertices on short paths from its first member to the others.
fn with_bridges(edges: &Adjacency<()>, group: &[Node], is_open: &[bool]) -> Option<Vec<Node>> {
    let mut unreached = HashSet::<Node>::from_iter(group[1..].iter().copied());
    let (mut parents, mut queue) =
        (HashMap::<Node, Node>::from([(group[0], group[0])]), VecDeque::from([group[0]]));
    while !unreached.is_empty() {
        let tail = queue.pop_front()?;
        for &head in edges.heads(tail) {
            if unreached.remove(&head) {
                parents.insert(head, tail);
                // A step within the group adds nothing to it.
                queue.push_front(head);
            } else if is_open[head] && !parents.contains_key(&head) {
                parents.insert(head, tail);
                queue.push_back(head);
            }
        }
    }
    let mut bridged = Vec::new();
    for mut vertex in group.iter().copied() {
        while let Some(parent) = parents.remove(&vertex) {
            bridged.push(vertex);
            vertex = parent;
        }
    }
    Some(bridged)
}
