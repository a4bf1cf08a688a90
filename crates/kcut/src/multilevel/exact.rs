//! Branch and bound for small graphs: the nodes get their parts one at a time.
//!
//! The bound counts the edges cut so far, and for each open node what it must cut to placed nodes
//! even in its best part. Where more nodes want a part than fit into it, those with the least to
//! lose pay the difference to their second best. Nets count only what the placed nodes make them cost.

use super::FREE;
use crate::collections::Node;
use crate::graph::Edges;
use crate::hypergraph::{Hypergraph, Objective};

/// A set of nodes is the bits of one integer.
type Set = u128;
pub(crate) const MAX_EXACT_NODES: usize = Set::BITS as usize;

/// The sizes and their limits with no rounding. A node's size may be 0.
pub(crate) struct ExactSizes {
    pub(crate) of_nodes: Vec<u128>,
    pub(crate) least: u128,
    pub(crate) most: u128,
    pub(crate) k: usize,
}

pub(crate) struct BranchAndBound<'a> {
    neighbours: Vec<Vec<(usize, u128)>>,
    /// Each node's nets, as their cells and their weight.
    nets: Vec<Vec<(Set, u128)>>,
    objective: Objective,
    sizes: &'a ExactSizes,
    pins: &'a [u32],
    must_be_connected: bool,
    /// The nodes in the order that they are placed.
    order: Vec<usize>,
    members: Vec<Set>,
    loads: Vec<u128>,
    /// For each node, its weight to the placed nodes of each part.
    pulls: Vec<Vec<u128>>,
    /// The lightest cut so far, if this search found it, and the weight to beat.
    pub(crate) best: Option<Vec<u32>>,
    weight_to_beat: u128,
    steps_left: u64,
}

impl<'a> BranchAndBound<'a> {
    /// `pins` may be empty, if all nodes are free.
    pub(crate) fn new(
        edges: &Edges,
        sizes: &'a ExactSizes,
        pins: &'a [u32],
        must_be_connected: bool,
    ) -> Self {
        let mut neighbours = vec![Vec::new(); sizes.of_nodes.len()];
        for (u, v, weight) in edges.iter() {
            neighbours[u].push((v.index(), weight));
            neighbours[v].push((u.index(), weight));
        }
        let mut search = Self {
            neighbours,
            nets: vec![Vec::new(); sizes.of_nodes.len()],
            objective: Objective::default(),
            sizes,
            pins,
            must_be_connected,
            order: Vec::new(),
            members: vec![0; sizes.k],
            loads: vec![0; sizes.k],
            pulls: vec![vec![0; sizes.k]; sizes.of_nodes.len()],
            best: None,
            weight_to_beat: u128::MAX,
            steps_left: 0,
        };
        search.order = search.placing_order();
        search
    }

    pub(crate) fn with_nets(mut self, netlist: &Hypergraph, objective: Objective) -> Self {
        for (cells, weight) in netlist.counted_nets() {
            let set = cells.iter().map(|cell| 1 << cell.0).sum();
            cells.iter().for_each(|&cell| self.nets[cell].push((set, weight)));
        }
        Self { objective, ..self }
    }

    /// Looks for a cut lighter than `weight`, for about so many steps. True if it has seen all.
    pub(crate) fn run(
        &mut self,
        weight: Option<u128>,
        steps: u64,
        is_out_of_time: &dyn Fn() -> bool,
    ) -> bool {
        self.weight_to_beat = self.weight_to_beat.min(weight.unwrap_or(u128::MAX));
        self.steps_left = steps;
        self.branch(0, 0, is_out_of_time)
    }

    fn pin(&self, node: usize) -> u32 {
        self.pins.get(node).copied().unwrap_or(FREE)
    }

    /// Pinned nodes first, and then always the one with the most weight, counted twice to placed nodes.
    fn placing_order(&self) -> Vec<usize> {
        let mut scores: Vec<u128> = self
            .neighbours
            .iter()
            .map(|arcs| arcs.iter().map(|&(_, weight)| weight).sum())
            .collect();
        let (mut open, mut order) = (Vec::from_iter(0..self.sizes.of_nodes.len()), Vec::new());
        while let Some(place) = (0..open.len()).max_by_key(|&it| {
            (self.pin(open[it]) != FREE, scores[open[it]], self.sizes.of_nodes[open[it]])
        }) {
            let node = open.swap_remove(place);
            self.neighbours[node].iter().for_each(|&(other, weight)| scores[other] += weight);
            order.push(node);
        }
        order
    }

    /// Places the nodes from `depth` on, after cuts of `weight`. False if it ran out of steps.
    fn branch(&mut self, depth: usize, weight: u128, is_out_of_time: &dyn Fn() -> bool) -> bool {
        const STEPS_PER_LOOK_AT_CLOCK: u64 = 1 << 18;
        let nets =
            self.order.get(depth).map_or(0, |&node| self.nets[node].len() * self.loads.len());
        let cost = ((self.order.len() - depth + 1 + nets) * self.loads.len()) as u64;
        let is_time_to_look = self.steps_left % STEPS_PER_LOOK_AT_CLOCK < cost;
        if self.steps_left < cost || is_time_to_look && is_out_of_time() {
            return false;
        }
        self.steps_left -= cost;
        let open = &self.order[depth..];
        let is_promising = self.can_meet_limits(open)
            && self.bound(open).is_some_and(|bound| weight + bound < self.weight_to_beat)
            && (!self.must_be_connected || self.can_be_connected(open));
        if !is_promising {
            return true;
        }
        let Some(&node) = open.first() else {
            let part_of = |node: usize| {
                self.members.iter().position(|set| set >> node & 1 == 1).unwrap_or(0) as u32
            };
            (self.best, self.weight_to_beat) =
                (Some((0..self.sizes.of_nodes.len()).map(part_of).collect()), weight);
            return true;
        };
        let placed_weight: u128 = self.pulls[node].iter().sum();
        self.parts_to_try(node).into_iter().all(|part| {
            let cut = placed_weight - self.pulls[node][part] + self.net_cost(node, part);
            self.toggle(node, part);
            let is_complete = self.branch(depth + 1, weight + cut, is_out_of_time);
            self.toggle(node, part);
            is_complete
        })
    }

    /// What the node's nets cost more once it lies in this part.
    fn net_cost(&self, node: usize, part: usize) -> u128 {
        let new_there =
            self.nets[node].iter().filter(|&&(cells, _)| cells & self.members[part] == 0);
        let rise = |&(cells, weight): &(Set, u128)| {
            let spanned = self.members.iter().filter(|&&members| members & cells != 0).count();
            weight * (self.objective.charges(spanned + 1) - self.objective.charges(spanned))
        };
        new_there.map(rise).sum()
    }

    /// The strongest pull first. Empty parts are all alike, so only one is tried.
    fn parts_to_try(&self, node: usize) -> Vec<usize> {
        let first_empty = self.members.iter().position(|&set| set == 0);
        let is_allowed = |&part: &usize| match self.pin(node) {
            FREE => self.members[part] != 0 || Some(part) == first_empty,
            pin => part == pin as usize,
        };
        let mut parts: Vec<usize> = (0..self.loads.len())
            .filter(is_allowed)
            .filter(|&part| self.fits(node, part))
            .collect();
        parts.sort_by_key(|&part| std::cmp::Reverse(self.pulls[node][part]));
        parts
    }

    fn fits(&self, node: usize, part: usize) -> bool {
        self.loads[part] + self.sizes.of_nodes[node] <= self.sizes.most
    }

    /// Puts the node into the part, or takes it out again.
    fn toggle(&mut self, node: usize, part: usize) {
        self.members[part] ^= 1 << node;
        let is_inside = self.members[part] >> node & 1 == 1;
        let step = |sum: u128, term: u128| if is_inside { sum + term } else { sum - term };
        self.loads[part] = step(self.loads[part], self.sizes.of_nodes[node]);
        for &(other, weight) in &self.neighbours[node] {
            self.pulls[other][part] = step(self.pulls[other][part], weight);
        }
    }

    fn can_meet_limits(&self, open: &[usize]) -> bool {
        let lack: u128 = self.loads.iter().map(|&load| self.sizes.least.saturating_sub(load)).sum();
        let empty_parts = self.members.iter().filter(|&&set| set == 0).count();
        empty_parts <= open.len()
            && lack <= open.iter().map(|&node| self.sizes.of_nodes[node]).sum()
    }

    /// Whether each part's nodes still reach each other, through each other and open nodes.
    fn can_be_connected(&self, open: &[usize]) -> bool {
        let open: Set = open.iter().map(|node| 1 << node).sum();
        self.members.iter().all(|&members| {
            let mut reached = members & members.wrapping_neg();
            let mut unscanned = reached;
            while unscanned != 0 {
                let node = Node(unscanned.trailing_zeros());
                let neighbours: Set =
                    self.neighbours[node].iter().map(|(other, _)| 1 << other).sum();
                let new = neighbours & (members | open) & !reached;
                reached |= new;
                unscanned ^= new | 1 << node.0;
            }
            members & !reached == 0
        })
    }

    /// The least that the open nodes cut to the placed ones, or `None` if one fits no part.
    fn bound(&self, open: &[usize]) -> Option<u128> {
        struct Wish {
            part: usize,
            size: u128,
            /// What the node loses in its second best part.
            regret: u128,
        }
        let (mut bound, mut wishes) = (0, Vec::with_capacity(open.len()));
        for &node in open {
            let pulls = &self.pulls[node];
            let fitting = || (0..pulls.len()).filter(|&part| self.fits(node, part));
            let part = fitting().max_by_key(|&part| pulls[part])?;
            let second = fitting().filter(|&other| other != part).map(|other| pulls[other]).max();
            bound += pulls.iter().sum::<u128>() - pulls[part];
            wishes.push(Wish {
                part,
                size: self.sizes.of_nodes[node],
                regret: pulls[part] - second.unwrap_or(0),
            });
        }
        wishes.retain(|wish| wish.regret > 0);
        wishes.sort_unstable_by_key(|wish| (wish.part, wish.regret));
        for rivals in wishes.chunk_by(|a, b| a.part == b.part) {
            let room = self.sizes.most - self.loads[rivals[0].part];
            let excess = rivals.iter().map(|wish| wish.size).sum::<u128>().saturating_sub(room);
            let largest = rivals.iter().map(|wish| wish.size).fold(1, u128::max);
            let fewest_losers = excess.div_ceil(largest);
            bound += rivals[..fewest_losers as usize].iter().map(|wish| wish.regret).sum::<u128>();
        }
        Some(bound)
    }
}
