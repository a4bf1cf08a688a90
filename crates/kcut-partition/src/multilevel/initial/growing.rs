//! Greedy graph growing: a part takes the node next that adds least to its boundary.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use hashbrown::HashSet;
use kcut_core::{Heap, Node};
use rand::seq::SliceRandom;

use crate::Random;
use crate::model::{Capacity, LevelGraph, Score, Size, Solution};

/// A set of nodes that grows along the edges.
pub(super) struct GrowingPart<'a> {
    graph: &'a LevelGraph,
    pub(super) members: Vec<Node>,
    is_member: Vec<bool>,
    /// The neighbours, each by how much it would lighten the boundary.
    rim: Heap,
    pub(super) size: Size,
    pub(super) boundary: i64,
}

impl<'a> GrowingPart<'a> {
    pub(super) fn new(graph: &'a LevelGraph) -> Self {
        let (is_member, rim) = (vec![false; graph.node_count()], Heap::new(graph.node_count()));
        Self { graph, members: Vec::new(), is_member, rim, size: 0, boundary: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.members.drain(..).for_each(|node| self.is_member[node] = false);
        self.rim.clear();
        (self.size, self.boundary) = (0, 0);
    }

    pub(super) fn add(&mut self, node: Node) {
        self.is_member[node] = true;
        self.members.push(node);
        self.size += self.graph.sizes[node];
        self.graph.for_each_neighbour(node, |arc| {
            let weight = i64::from(arc.weight);
            if self.is_member[arc.head] {
                self.boundary -= weight;
            } else {
                self.boundary += weight;
                let alone = -i64::from(self.graph.degrees[arc.head]);
                self.rim.set(arc.head, self.rim.priority(arc.head).unwrap_or(alone) + 2 * weight);
            }
        });
    }

    /// Takes the best neighbour that `is_open` off the rim.
    pub(super) fn next(&mut self, is_open: impl Fn(Node) -> bool) -> Option<Node> {
        let mut best_first = std::iter::from_fn(|| self.rim.pop()).map(|(_, node)| node);
        best_first.find(|&node| !self.is_member[node] && is_open(node))
    }
}

/// Grows part 0 from its fixed nodes or a random node, and stops where its boundary was lightest within
/// the capacities. Part 1 is the rest. The score counts nets as cliques, and only the overall size.
pub(super) fn one_side(
    graph: &LevelGraph,
    capacities: &[Capacity],
    random: &mut Random,
) -> Solution {
    let allowed = capacities[0].beside(capacities[1], graph.total_size());
    let mut growing = GrowingPart::new(graph);
    graph
        .nodes()
        .filter(|&node| graph.fixed_part(node) == Some(0))
        .for_each(|node| growing.add(node));
    let mut seeds: Vec<Node> = graph.nodes().filter(|&node| graph.is_free(node)).collect();
    seeds.shuffle(random);

    let score = |growing: &GrowingPart<'_>| Score {
        strays: 0,
        violation: allowed.violation(growing.size),
        cost: growing.boundary,
    };
    let (mut best, mut best_count) = (score(&growing), growing.members.len());
    while growing.size < allowed.most {
        let neighbour = growing.next(|node| graph.is_free(node));
        let unused_seed =
            || std::iter::from_fn(|| seeds.pop()).find(|&node| !growing.is_member[node]);
        let Some(node) = neighbour.or_else(unused_seed) else { break };
        growing.add(node);
        if score(&growing) < best {
            (best, best_count) = (score(&growing), growing.members.len());
        }
    }
    let mut parts = vec![1; graph.node_count()];
    growing.members[..best_count].iter().for_each(|&node| parts[node] = 0);
    Solution { parts, score: best }
}

/// Grows all parts at once, breadth first and the emptiest next. A part starts at its fixed nodes, or
/// else in the component that most needs one more part.
pub(super) fn all_parts(
    graph: &LevelGraph,
    capacities: &[Capacity],
    random: &mut Random,
) -> Vec<u32> {
    let part_count = capacities.len();
    let mut rims = vec![VecDeque::new(); part_count];
    for node in graph.nodes() {
        if let Some(part) = graph.fixed_part(node) {
            rims[part as usize].push_back(node);
        }
    }
    let seeds = seeds(graph, rims.iter().filter(|rim| rim.is_empty()).count(), random);
    for (rim, seed) in rims.iter_mut().filter(|rim| rim.is_empty()).zip(seeds) {
        rim.push_back(seed);
    }

    let mut parts: Vec<Option<u32>> = vec![None; graph.node_count()];
    let mut emptiest: BinaryHeap<_> =
        (0..part_count as u32).map(|part| Reverse((0, part, 0))).collect();
    while let Some(Reverse((_, part, size))) = emptiest.pop() {
        let rim = &mut rims[part as usize];
        let is_open = |&node: &Node| {
            parts[node].is_none() && graph.fixed_part(node).is_none_or(|it| it == part)
        };
        if let Some(node) = std::iter::from_fn(|| rim.pop_front()).find(is_open) {
            parts[node] = Some(part);
            rim.extend(graph.neighbours(node).map(|arc| arc.head));
            let size = size + graph.sizes[node];
            // Positive floats are ordered as their bits are.
            let fullness = (size as f64 / capacities[part as usize].most as f64).to_bits();
            emptiest.push(Reverse((fullness, part, size)));
        }
    }
    // A component that no part has reached is left to the rebalancing.
    parts.iter().map(|part| part.unwrap_or(0)).collect()
}

/// Random free nodes, one at a time from the component with the most size for each of its parts.
fn seeds(graph: &LevelGraph, count: usize, random: &mut Random) -> Vec<Node> {
    struct Component {
        free: Vec<Node>,
        size: Size,
        parts: usize,
    }
    let component = |members: &[Node]| {
        let mut free: Vec<Node> = members.iter().copied().filter(|&it| graph.is_free(it)).collect();
        free.shuffle(random);
        let fixed_parts: HashSet<u32> =
            members.iter().filter_map(|&it| graph.fixed_part(it)).collect();
        Component {
            free,
            size: members.iter().map(|&node| graph.sizes[node]).sum(),
            parts: fixed_parts.len(),
        }
    };
    let mut components: Vec<Component> =
        graph.components(|_, _| true).members().iter().map(component).collect();
    let need = |it: &Component| (it.parts == 0, it.size / it.parts.max(1) as Size);
    let mut neediest: BinaryHeap<_> = components.iter().map(need).zip(0..).collect();
    let mut seeds = Vec::new();
    while seeds.len() < count
        && let Some((_, place)) = neediest.pop()
    {
        let component: &mut Component = &mut components[place];
        if let Some(seed) = component.free.pop() {
            seeds.push(seed);
            component.parts += 1;
            neediest.push((need(component), place));
        }
    }
    seeds
}
