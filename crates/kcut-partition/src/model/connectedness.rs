//! Whether moves keep the parts connected. Where the limits do not ask for that, every move passes.

use hashbrown::HashSet;
use kcut_core::Node;

use super::state::Split;

/// A search gives up after scanning this many arcs.
const MOST_ARCS: usize = 400;

/// Tells by a short search whether a node can change parts and leave both connected.
pub(crate) struct Guard {
    /// The last search that wanted each node, and the last that reached it.
    wanted_in: Vec<u32>,
    reached_in: Vec<u32>,
    search: u32,
    queue: Vec<Node>,
}

impl Guard {
    pub(crate) fn new(split: &Split<'_>) -> Self {
        let nodes = if split.limits.connected { split.graph.node_count() } else { 0 };
        Self { wanted_in: vec![0; nodes], reached_in: vec![0; nodes], search: 0, queue: Vec::new() }
    }

    #[inline]
    pub(crate) fn allows(&mut self, split: &Split<'_>, node: Node, to: u32) -> bool {
        !split.limits.connected || self.keeps_both_connected(split, node, to)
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
                .iter()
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
    let heads = |node: Node| split.graph.arcs(node).iter().map(|arc| arc.head);
    let is_inside = |node: &Node| split.parts[*node] == part;
    let mut nearby = moved.iter().flat_map(|&node| heads(node).chain([node]));
    let mut unscanned = Vec::from_iter(nearby.find(is_inside));
    let (mut reached, mut size) = (HashSet::<Node>::from_iter(unscanned.iter().copied()), 0);
    while let Some(node) = unscanned.pop() {
        size += split.loads.size_of(node);
        unscanned.extend(heads(node).filter(is_inside).filter(|&head| reached.insert(head)));
    }
    size == split.loads.of(part)
}
