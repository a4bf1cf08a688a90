//! Greedy graph growing: a part takes the node next that adds least to its boundary.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::seq::SliceRandom;

use crate::collections::Node;
use crate::multilevel::heap::Heap;
use crate::multilevel::{FREE, Level, Limits, Random, Size};

/// A set of nodes that grows along the edges.
pub(super) struct Region<'a> {
    graph: &'a Level,
    pub(super) members: Vec<Node>,
    is_member: Vec<bool>,
    /// The neighbours, each by how much it would lighten the boundary.
    rim: Heap,
    pub(super) size: Size,
    pub(super) boundary: i64,
}

impl<'a> Region<'a> {
    pub(super) fn new(graph: &'a Level) -> Self {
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
        self.graph.ties(node).for_each(|arc| {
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

/// Grows part 0 from its pins or a random node, and stops where its boundary was lightest within
/// the limits. Part 1 is the rest.
pub(super) fn one_side(graph: &Level, limits: &[Limits], random: &mut Random) -> Vec<u32> {
    let allowed = limits[0].beside(limits[1], graph.total_size());
    let mut region = Region::new(graph);
    graph.nodes().filter(|&node| graph.pin(node) == 0).for_each(|node| region.add(node));
    let mut seeds: Vec<Node> = graph.nodes().filter(|&node| graph.is_free(node)).collect();
    seeds.shuffle(random);

    let score = |region: &Region<'_>| (allowed.violation(region.size), region.boundary);
    let (mut best, mut best_count) = (score(&region), region.members.len());
    while region.size < allowed.most {
        let neighbour = region.next(|node| graph.is_free(node));
        let unused_seed =
            || std::iter::from_fn(|| seeds.pop()).find(|&node| !region.is_member[node]);
        let Some(node) = neighbour.or_else(unused_seed) else { break };
        region.add(node);
        if score(&region) < best {
            (best, best_count) = (score(&region), region.members.len());
        }
    }
    let mut parts = vec![1; graph.node_count()];
    region.members[..best_count].iter().for_each(|&node| parts[node] = 0);
    parts
}

/// Grows all parts at once, breadth first and the smallest next. A part starts at its pins, or else
/// in the component that most needs one more part.
pub(super) fn all_parts(graph: &Level, limits: &[Limits], random: &mut Random) -> Vec<u32> {
    let mut rims = vec![std::collections::VecDeque::new(); limits.len()];
    for node in graph.nodes().filter(|&node| !graph.is_free(node)) {
        rims[graph.pin(node) as usize].push_back(node);
    }
    let unpinned = rims.iter().filter(|rim| rim.is_empty()).count();
    for (rim, seed) in
        rims.iter_mut().filter(|rim| rim.is_empty()).zip(seeds(graph, unpinned, random))
    {
        rim.push_back(seed);
    }

    let mut parts = vec![FREE; graph.node_count()];
    let mut smallest: BinaryHeap<_> =
        (0..limits.len() as u32).map(|part| Reverse((0, part))).collect();
    while let Some(Reverse((size, part))) = smallest.pop() {
        let rim = &mut rims[part as usize];
        let is_open = |&node: &Node| parts[node] == FREE && [FREE, part].contains(&graph.pin(node));
        if let Some(node) = std::iter::from_fn(|| rim.pop_front()).find(is_open) {
            parts[node] = part;
            rim.extend(graph.ties(node).map(|arc| arc.head));
            smallest.push(Reverse((size + graph.sizes[node], part)));
        }
    }
    // A component that no part has reached is left to the rebalancing.
    parts.iter().map(|&part| if part == FREE { 0 } else { part }).collect()
}

/// Random free nodes, one at a time from the component with the most size for each of its parts.
fn seeds(graph: &Level, count: usize, random: &mut Random) -> Vec<Node> {
    struct Component {
        free: Vec<Node>,
        size: Size,
        parts: usize,
    }
    let component = |members: &[Node]| {
        let (mut free, pinned): (Vec<Node>, Vec<Node>) =
            members.iter().partition(|&&node| graph.is_free(node));
        free.shuffle(random);
        let pins: hashbrown::HashSet<u32> = pinned.iter().map(|&node| graph.pin(node)).collect();
        Component {
            free,
            size: members.iter().map(|&node| graph.sizes[node]).sum(),
            parts: pins.len(),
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
