//! Whether moves keep the parts connected. A guard that is not asked for that lets every move pass.

use hashbrown::HashSet;
use kcut_core::Node;

use super::limits::Size;
use super::state::Split;

/// A search gives up after scanning this many arcs.
const MOST_ARCS: usize = 400;

/// Tells by a short search whether a node can change parts and leave both connected. It also stops a
/// move that would add a clash.
pub(crate) struct Guard {
    is_on: bool,
    /// The last search that wanted each node, and the last that reached it.
    wanted_in: Vec<u32>,
    reached_in: Vec<u32>,
    search: u32,
    queue: Vec<Node>,
}

impl Guard {
    /// A guard that stops moves only if the limits ask for connected parts.
    pub(crate) fn new(split: &Split<'_>) -> Self {
        Self::switched(split, split.limits.connected)
    }

    /// A guard that lets no move add a piece, or a neighbour beyond the limit of the split's contacts.
    pub(crate) fn strict(split: &Split<'_>) -> Self {
        Self::switched(split, true)
    }

    fn switched(split: &Split<'_>, is_on: bool) -> Self {
        let marks = || vec![0; if is_on { split.graph.node_count() } else { 0 }];
        Self { is_on, wanted_in: marks(), reached_in: marks(), search: 0, queue: Vec::new() }
    }

    #[inline]
    pub(crate) fn allows(&mut self, split: &Split<'_>, node: Node, to: u32) -> bool {
        !self.is_on || self.keeps_shape(split, node, to)
    }

    fn keeps_shape(&mut self, split: &Split<'_>, node: Node, to: u32) -> bool {
        let Split { graph, parts, contacts, .. } = split;
        split.loads.permits(node, to)
            && (!contacts.are_kept() || contacts.allow(graph, parts, node, to))
            && self.keeps_both_connected(split, node, to)
    }

    fn keeps_both_connected(&mut self, split: &Split<'_>, node: Node, to: u32) -> bool {
        let joins = split.loads.of(to) == 0 || split.moves_along_edges(node).any(|it| it.to == to);
        joins && self.stays_connected_without(split, node)
    }

    /// True if the node's neighbours in its part reach each other nearby. A long way round is missed.
    fn stays_connected_without(&mut self, split: &Split<'_>, node: Node) -> bool {
        let part = split.parts[node];
        let inside = |tail: Node| {
            split
                .graph
                .arcs(tail)
                .map(|arc| arc.head)
                .filter(move |&head| split.parts[head] == part)
        };
        self.search += 1;
        self.queue.clear();
        self.queue.extend(inside(node).take(1));
        inside(node).for_each(|neighbour| self.wanted_in[neighbour] = self.search);
        self.queue.iter().chain([&node]).for_each(|&start| self.reached_in[start] = self.search);

        let (mut missing, mut place, mut scanned) = (inside(node).count().saturating_sub(1), 0, 0);
        while missing > 0
            && scanned < MOST_ARCS
            && let Some(&tail) = self.queue.get(place)
        {
            for head in inside(tail) {
                if self.reached_in[head] == self.search {
                    continue;
                }
                self.reached_in[head] = self.search;
                self.queue.push(head);
                if self.wanted_in[head] == self.search {
                    missing -= 1;
                }
            }
            place += 1;
            scanned += split.graph.arcs(tail).len();
        }
        missing == 0
    }
}

/// Whether two parts are still connected, after the `moved` nodes have gone from one to the other.
pub(crate) fn holds_after(split: &Split<'_>, parts: [u32; 2], moved: &[Node]) -> bool {
    !split.limits.connected
        || moved.is_empty()
        || parts.iter().all(|&part| is_connected(split, part, moved))
}

fn is_connected(split: &Split<'_>, part: u32, moved: &[Node]) -> bool {
    let heads = |node: Node| split.graph.arcs(node).map(|arc| arc.head);
    let mut nearby = moved.iter().flat_map(|&node| heads(node).chain([node]));
    let start = Vec::from_iter(nearby.find(|&node| split.parts[node] == part));
    let piece = split.piece_around(&start, &mut HashSet::new());
    piece.iter().map(|&node| split.loads.size_of(node)).sum::<Size>() == split.loads.of(part)
}
