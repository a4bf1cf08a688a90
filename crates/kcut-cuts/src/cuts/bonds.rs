//! The minimal cuts, or *bonds*: those that leave two connected sides.
//!
//! All edges of a bond lie in one [block](super::blocks). So each block is walked by itself, and no time
//! goes into the many cuts that only combine a weak place in one with a weak place in another.

use std::ops::Range;
use std::sync::Arc;

use kcut_core::{Adjacency, Assignment, Buckets, Edges, Graph, Node};

use super::LightCuts;
use super::blocks::Blocks;
use super::within::Within;

/// A graph's edges by block, each with its count.
pub(super) struct BlockEdges {
    blocks: Blocks,
    edges: Buckets<(Node, Node, u128)>,
}

impl BlockEdges {
    pub(super) fn new(graph: &Graph, within: &Within) -> Self {
        let blocks = Blocks::of(&graph.edges);
        let (numbers, counts) = (blocks.numbers(), edge_counts(graph, within));
        let by_block = graph.edges.iter().zip(&counts).map(|((u, v, _), &count)| {
            (numbers.node(blocks.lower_end([u, v])).index(), (u, v, count))
        });
        Self { edges: Buckets::new(numbers.count, by_block), blocks }
    }

    fn len(&self) -> usize {
        self.edges.len()
    }

    /// The vertex of a block through which `vertex` is joined to it, if it is in the same component.
    fn gate(&self, block: usize, vertex: Node) -> Option<Node> {
        let place = self.blocks.subtree(vertex).start;
        let members = self.edges.get(block).iter().flat_map(|&(u, v, _)| [u, v]);
        let start = |member: &Node| self.blocks.subtree(*member).start;
        let top = members.clone().min_by_key(start)?;
        let above = members.filter(|&member| self.blocks.subtree(member).contains(&place));
        self.blocks.component(top).contains(&place).then(|| above.max_by_key(start).unwrap_or(top))
    }

    /// The smaller side of a bond within its component, in order. Of two equal sides, it is the one
    /// without the component's first vertex.
    ///
    /// On the way down the search tree, the side changes at each edge of the bond. So one side is made
    /// of stretches of the preorder that start and end where the subtrees below those edges do.
    pub(super) fn smaller_side(&self, bond: &[[Node; 2]]) -> Vec<Node> {
        let children = bond.iter().filter_map(|&ends| self.blocks.child_end(ends));
        let bounds = |places: Range<usize>| [places.start, places.end];
        let mut changes: Vec<usize> =
            children.flat_map(|child| bounds(self.blocks.subtree(child))).collect();
        changes.sort_unstable();
        let size: usize = changes.chunks(2).map(|stretch| stretch[1] - stretch[0]).sum();
        let component = self.blocks.component(bond[0][0]);
        if 2 * size > component.len() {
            changes.insert(0, component.start);
            changes.push(component.end);
        }
        let stretches = changes.chunks(2).map(|stretch| &self.blocks.order[stretch[0]..stretch[1]]);
        let mut side: Vec<Node> = stretches.flatten().copied().collect();
        side.sort_unstable();
        side
    }
}

/// Where several edges of a wide graph are one in its kernel, the first of them gets the whole count.
fn edge_counts(graph: &Graph, within: &Within) -> Vec<u128> {
    let mut counts: Vec<u128> = within.edges(graph).iter().map(|(_, _, count)| count).collect();
    let Some(wide) = &within.wide else { return counts };
    let node = |vertex| wide.kernel.groups.node(vertex);
    let take = |(u, v, _)| match wide.edges.position(node(u), node(v)) {
        Some(place) => std::mem::take(&mut counts[place]),
        None => 0,
    };
    graph.edges.iter().map(take).collect()
}

/// The bonds of a graph up to some count, block by block.
pub(super) struct Bonds {
    blocks: Arc<BlockEdges>,
    /// No such bond splits a class of vertices.
    classes: Assignment,
    most: u128,
    pair: Option<(Node, Node)>,
    next_block: usize,
    walk: Option<BlockBonds>,
}

impl Bonds {
    pub(super) fn new(
        blocks: Arc<BlockEdges>,
        within: &Within,
        most: u128,
        pair: Option<(Node, Node)>,
    ) -> Self {
        let classes = within.lift(&within.tree.classes(most + 1));
        Self { blocks, classes, most, pair, next_block: 0, walk: None }
    }

    /// Takes one step, and gives the edges and the count of the bond that this completed, if any.
    /// `None` after the last.
    pub(super) fn advance(&mut self) -> Option<Option<(Vec<[Node; 2]>, u128)>> {
        if let Some(walk) = &mut self.walk
            && let Some(has_bond) = walk.advance()
        {
            return Some(has_bond.then(|| walk.bond()));
        } else if self.next_block == self.blocks.len() {
            return None;
        }
        self.walk =
            BlockBonds::new(&self.blocks, self.next_block, &self.classes, self.most, self.pair);
        self.next_block += 1;
        Some(None)
    }

    pub(super) fn lower_limit(&mut self, most: u128) {
        self.most = most;
        self.walk.iter_mut().for_each(|block| block.walk.lower_limit(most));
    }
}

/// The bonds of one block up to some count, in no order.
struct BlockBonds {
    walk: LightCuts,
    /// The block with its classes contracted. Each arc has the ends of its edge in the graph.
    arcs: Adjacency<[Node; 2]>,
    /// The last search that reached each node, and the last that was looking for it.
    reached_by: Vec<u64>,
    sought_by: Vec<u64>,
    searches: u64,
}

impl BlockBonds {
    /// No cut of at most `most` may split one of the `classes`. With a `pair`, only the bonds that
    /// separate it count. `None` if there can be none.
    fn new(
        all: &BlockEdges,
        block: usize,
        classes: &Assignment,
        most: u128,
        pair: Option<(Node, Node)>,
    ) -> Option<Self> {
        let edges =
            all.edges.get(block).iter().filter(|&&(u, v, _)| classes.of[u] != classes.of[v]);
        let mut present: Vec<u32> =
            edges.clone().flat_map(|&(u, v, _)| [classes.of[u], classes.of[v]]).collect();
        present.sort_unstable();
        present.dedup();
        if present.is_empty() {
            return None;
        }
        let node = |vertex: Node| Node::new(present.partition_point(|&it| it < classes.of[vertex]));
        let counted = edges.clone().map(|&(u, v, count)| (node(u), node(v), count));
        let counted = Edges::collect_with_zeros(present.len(), counted);
        let walk = match pair {
            None => LightCuts::connected(&counted, most),
            Some((s, t)) => {
                let (s, t) = (node(all.gate(block, s)?), node(all.gate(block, t)?));
                (s != t).then(|| LightCuts::connected_between(&counted, most, (s, t)))?
            }
        };
        Some(Self {
            walk,
            arcs: Adjacency::new(present.len(), edges.map(|&(u, v, _)| (node(u), node(v), [u, v]))),
            reached_by: vec![0; present.len()],
            sought_by: vec![0; present.len()],
            searches: 0,
        })
    }

    /// Takes one step, and says whether that completed a bond. `None` after the last.
    fn advance(&mut self) -> Option<bool> {
        Some(self.walk.advance()? && self.is_outside_connected())
    }

    /// The edges of the bond that was just completed, in the graph's order, and its count.
    fn bond(&self) -> (Vec<[Node; 2]>, u128) {
        let mut edges: Vec<_> = self.leaving_arcs().map(|(_, ends)| ends).collect();
        edges.sort_unstable();
        (edges, self.walk.side().1)
    }

    fn leaving_arcs(&self) -> impl Iterator<Item = (Node, [Node; 2])> {
        let arcs = self.walk.side().0.iter().flat_map(|&node| self.arcs.arcs(node));
        arcs.filter(|arc| !self.walk.is_inside(arc.head)).map(|arc| (arc.head, arc.weight))
    }

    /// Every piece of the outside has a neighbour of the side. So the search can end once it has met
    /// them all, which is soon in most graphs.
    fn is_outside_connected(&mut self) -> bool {
        let mut neighbours: Vec<Node> = self.leaving_arcs().map(|(head, _)| head).collect();
        neighbours.sort_unstable();
        neighbours.dedup();
        self.searches += 1;
        neighbours.iter().for_each(|&node| self.sought_by[node] = self.searches);

        let (mut queue, mut next, mut unmet) = (vec![neighbours[0]], 0, neighbours.len() - 1);
        self.reached_by[neighbours[0]] = self.searches;
        while unmet > 0 && next < queue.len() {
            for arc in self.arcs.arcs(queue[next]) {
                if self.reached_by[arc.head] != self.searches && !self.walk.is_inside(arc.head) {
                    self.reached_by[arc.head] = self.searches;
                    unmet -= usize::from(self.sought_by[arc.head] == self.searches);
                    queue.push(arc.head);
                }
            }
            next += 1;
        }
        unmet == 0
    }
}
