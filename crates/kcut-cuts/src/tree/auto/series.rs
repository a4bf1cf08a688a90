//! Series reduction: nodes with one or two neighbours leave the graph before any flow, and come
//! back into the tree in constant time each.
//!
//! A node v between a and b, with w(v,a) ≥ w(v,b), can always stay on the side of a. So it is
//! contracted into a, which adds w(v,b) to the edge ab. That may leave a or b with two neighbours in turn.

use hashbrown::HashMap;
use kcut_core::{Buckets, Edges, Node};

use super::partial_tree::PartialTree;
use crate::flow::{Count, EdgeList};

/// The reduction copies the graph, which pays only if a node can go at once for each so many edges.
const EDGES_PER_REMOVAL: usize = 64;

/// The nodes that were removed, and those that are left.
pub(super) struct Reduction<C> {
    removals: Vec<Removal<C>>,
    /// The node of the graph that each node of the reduced network is.
    kept: Vec<Node>,
}

/// A node with its neighbours at the time, and the weights to them. A leaf has no `light` one.
struct Removal<C> {
    node: Node,
    heavy: (Node, C),
    light: Option<(Node, C)>,
}

impl<C: Count> Reduction<C> {
    /// The reduction and what it leaves, unless too few nodes would go.
    pub(super) fn of(edges: &Edges) -> Option<(Self, EdgeList<C>)> {
        let mut degrees = vec![0_u32; edges.node_count()];
        for (u, v, _) in edges.iter().filter(|&(_, _, weight)| weight > 0) {
            degrees[u] += 1;
            degrees[v] += 1;
        }
        let ready: Vec<Node> =
            Node::range(0..degrees.len()).filter(|&node| matches!(degrees[node], 1 | 2)).collect();
        if ready.len() * EDGES_PER_REMOVAL < edges.len() {
            return None;
        }
        let mut graph = ShrinkingGraph::new(edges, degrees, ready);
        let removals: Vec<_> = std::iter::from_fn(|| graph.remove_next()).collect();

        let mut places = vec![Node(0); edges.node_count()];
        removals.iter().for_each(|removal| places[removal.node] = Node::NONE);
        let kept: Vec<Node> =
            Node::range(0..places.len()).filter(|&node| places[node] != Node::NONE).collect();
        kept.iter().enumerate().for_each(|(place, &node)| places[node] = Node::new(place));
        let left = graph.links.iter().filter(|link| link.weight > C::ZERO);
        let rest = left.map(|&Link { ends: [u, v], weight, .. }| (places[u], places[v], weight));
        Some((Self { removals, kept }, rest.collect()))
    }

    pub(super) fn kept_count(&self) -> usize {
        self.kept.len()
    }

    pub(super) fn removed_count(&self) -> usize {
        self.removals.len()
    }

    /// The tree of the whole graph, from that of the reduced network.
    pub(super) fn undo(self, tree: &PartialTree<C>) -> PartialTree<C> {
        let mut above = self.links_of_kept(tree);
        for Removal { node, heavy: (a, to_a), light } in self.removals.into_iter().rev() {
            let Some((b, to_b)) = light else {
                above[node] = (a, to_a);
                continue;
            };
            // The lightest cut from a takes the node alone, or the node with the side of b.
            above[node] = match (above[a], above[b]) {
                ((parent, weight), _) if parent == b && weight < to_b + to_b => {
                    above[a] = (node, weight + to_a - to_b);
                    (b, weight)
                }
                (_, (parent, weight)) if parent == a && weight < to_b + to_b => {
                    above[b] = (node, weight);
                    (a, weight + to_a - to_b)
                }
                _ => (a, to_a + to_b),
            };
        }
        let links = above.into_iter().map(|(parent, weight)| (parent, Some(weight)));
        let (parent, weight) = links.unzip();
        PartialTree { parent, weight }
    }

    /// Each kept node's parent, with the weight to it. The root and the removed nodes have none.
    fn links_of_kept(&self, tree: &PartialTree<C>) -> Vec<(Node, C)> {
        let mut above = vec![(Node::NONE, C::ZERO); self.kept.len() + self.removals.len()];
        for node in tree.nodes().filter(|&node| tree.parent[node] != Node::NONE) {
            let weight = tree.weight[node].unwrap_or_default();
            above[self.kept[node]] = (self.kept[tree.parent[node]], weight);
        }
        above
    }
}

/// A graph that loses and gains single edges in constant time, which no compressed rows can.
struct ShrinkingGraph<'a, C> {
    edges: &'a Edges,
    /// The edges in their given order. One that is gone weighs 0.
    links: Vec<Link<C>>,
    /// The places among `links` of each node's edges, some of which may be gone.
    slots: Buckets<u32>,
    /// Where to find the edges that were not given, by their lower and higher end.
    new_links: HashMap<[Node; 2], u32>,
    /// The number of each node's neighbours, and the nodes that have had one or two.
    degrees: Vec<u32>,
    ready: Vec<Node>,
}

struct Link<C> {
    ends: [Node; 2],
    /// The link's place among the slots of each end.
    slots: [u32; 2],
    weight: C,
}

impl<'a, C: Count> ShrinkingGraph<'a, C> {
    fn new(edges: &'a Edges, degrees: Vec<u32>, ready: Vec<Node>) -> Self {
        let mut used = vec![0; edges.node_count()];
        let mut next_slot = |node: Node| {
            used[node] += 1;
            used[node] - 1
        };
        let mut links = Vec::with_capacity(edges.len());
        edges.iter().for_each(|(u, v, weight)| {
            links.push(Link {
                ends: [u, v],
                slots: [u, v].map(&mut next_slot),
                weight: C::narrow(weight),
            });
        });
        let by_end =
            (0..).zip(&links).flat_map(|(place, link)| link.ends.map(|end| (end.index(), place)));
        let slots = Buckets::new(edges.node_count(), by_end);
        Self { edges, links, slots, new_links: HashMap::new(), degrees, ready }
    }

    fn remove_next(&mut self) -> Option<Removal<C>> {
        let node = std::iter::from_fn(|| self.ready.pop()).find(|&node| self.degrees[node] > 0)?;
        self.degrees[node] = 0;
        let places = self.slots.get(node.index()).iter().map(|&place| place as usize);
        let mut places = places.filter(|&place| self.links[place].weight > C::ZERO);
        let (first, second) = (places.next()?, places.next());
        let Some(second) = second else {
            return Some(Removal { node, heavy: self.take(first, node), light: None });
        };
        let is_first_heavier = self.links[first].weight >= self.links[second].weight;
        let (heavy, light) = if is_first_heavier { (first, second) } else { (second, first) };
        let ((a, slot_of_a), (b, slot_of_b)) =
            (self.far_end(heavy, node), self.far_end(light, node));
        let (to_a, to_b) = (self.links[heavy].weight, self.links[light].weight);
        match self.link_between(a, b) {
            Some(direct) => {
                self.links[direct].weight += to_b;
                self.take(heavy, node);
                self.take(light, node);
            }
            None => {
                self.links[heavy].weight = C::ZERO;
                self.links[light] =
                    Link { ends: [a, b], slots: [slot_of_a, slot_of_b], weight: to_b };
                self.slots.get_mut(a.index())[slot_of_a as usize] = light as u32;
                self.new_links.insert([a.min(b), a.max(b)], light as u32);
            }
        }
        Some(Removal { node, heavy: (a, to_a), light: Some((b, to_b)) })
    }

    /// Removes a link of `node`, and returns its other end and its weight.
    fn take(&mut self, place: usize, node: Node) -> (Node, C) {
        let (other, _) = self.far_end(place, node);
        self.degrees[other] -= 1;
        if self.degrees[other] == 2 {
            self.ready.push(other);
        }
        (other, std::mem::take(&mut self.links[place].weight))
    }

    /// The end that is not `node`, and the link's slot there.
    fn far_end(&self, place: usize, node: Node) -> (Node, u32) {
        let Link { ends, slots, .. } = self.links[place];
        let side = usize::from(ends[0] == node);
        (ends[side], slots[side])
    }

    /// A link changes only when one of its ends is removed, so what is found between two live nodes holds.
    fn link_between(&self, a: Node, b: Node) -> Option<usize> {
        let given = self.edges.position(a, b).filter(|&place| self.links[place].weight > C::ZERO);
        given.or_else(|| Some(*self.new_links.get(&[a.min(b), a.max(b)])? as usize))
    }
}
