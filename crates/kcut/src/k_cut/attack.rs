//! Cunningham's optimal attack (1985): the partition `P` that minimises `weight(P) - price·|P|`.
//!
//! It is found as in a pebble game. Each node can hold `price` of its edges' weight, and a group of
//! nodes that can hold no more is contracted.

use kcut_core::{ArcId, Assignment, DisjointSets, Node};
use kcut_cuts::Network;

use super::attempt::{Attempt, Stop};
use super::line::Point;

/// Near a mesh's critical price, searches cross the whole graph, and the bound is seldom worth it.
const MAX_STEPS_PER_ARC: usize = 256;

/// A network that is ready for attacks at any price.
pub(super) struct Target {
    network: Network<u64>,
    /// Breadth first, so that tight sets grow at their rims and searches stay near. Any order would
    /// give an optimal partition.
    order: Vec<Node>,
    pub(super) components: usize,
}

impl Target {
    pub(super) fn new(network: Network<u64>) -> Self {
        let (order, components) = breadth_first(&network);
        Self { network, order, components }
    }

    pub(super) fn contract(
        &self,
        groups: &Assignment,
        attempt: &mut Attempt<'_>,
    ) -> Result<Self, Stop> {
        attempt.spend(self.network.arc_count())?;
        Ok(Self::new(self.network.contract(groups)))
    }

    /// An optimal partition, with its size and weight. `None` if finding it takes too long.
    pub(super) fn attack(
        &self,
        price: u64,
        attempt: &mut Attempt<'_>,
    ) -> Result<Option<(Assignment, Point)>, Stop> {
        let arcs = self.network.arc_count();
        attempt.spend(2 * arcs)?;
        let (mut game, mut total) = (Game::new(&self.network, price), 0);
        for &node in &self.order {
            let steps = game.insert(node);
            attempt.spend(steps)?;
            total += steps;
            if total > MAX_STEPS_PER_ARC * arcs {
                return Ok(None);
            }
        }
        let parts = game.sets.into_assignment();
        let point = Point { parts: parts.count, weight: self.cut_weight(&parts) };
        Ok(Some((parts, point)))
    }

    fn cut_weight(&self, parts: &Assignment) -> u64 {
        let crossing = self.network.edges().filter(|(u, arc)| parts.of[*u] != parts.of[arc.head]);
        crossing.map(|(_, arc)| arc.residual).sum()
    }
}

/// The nodes in order, and the number of components.
fn breadth_first(network: &Network<u64>) -> (Vec<Node>, usize) {
    let (mut order, mut components) = (Vec::new(), 0);
    let mut is_listed = vec![false; network.node_count()];
    let heaviest = network.nodes().max_by_key(|&node| network.outflow_limit(node));
    for root in heaviest.into_iter().chain(network.nodes()) {
        if is_listed[root] {
            continue;
        }
        components += 1;
        let mut next = order.len();
        is_listed[root] = true;
        order.push(root);
        while let Some(&node) = order.get(next) {
            for arc in network.arcs(node) {
                if !is_listed[arc.head] {
                    is_listed[arc.head] = true;
                    order.push(arc.head);
                }
            }
            next += 1;
        }
    }
    (order, components)
}

/// The weight of each edge between two sets is held by them, and no set holds more than the price.
/// The newest node holds nothing, which is why `s` sets never share more than `price·(s - 1)`.
struct Game<'a> {
    network: &'a Network<u64>,
    price: u64,
    sets: DisjointSets,
    is_inserted: Vec<bool>,
    /// For a set's leader: what more the set can hold, and a list of the arcs that it may hold.
    room: Vec<u64>,
    first_held: Vec<Option<ArcId>>,
    holdings: Vec<Holding>,
    /// The sets that the last search reached.
    trail: Vec<Reached>,
    is_reached: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Reached {
    set: Node,
    /// The place in the trail of the set before it, and the arc between the two.
    before: u32,
    arc: ArcId,
}

/// How much of an arc's edge its tail holds.
#[derive(Clone, Copy, Default)]
struct Holding {
    load: u64,
    next: Option<ArcId>,
    is_listed: bool,
}

impl<'a> Game<'a> {
    fn new(network: &'a Network<u64>, price: u64) -> Self {
        let nodes = network.node_count();
        Self {
            network,
            price,
            sets: DisjointSets::new(nodes),
            is_inserted: vec![false; nodes],
            room: vec![0; nodes],
            first_held: vec![None; nodes],
            holdings: vec![Holding::default(); network.arc_count()],
            trail: Vec::new(),
            is_reached: vec![false; nodes],
        }
    }

    /// Loads the edges at `node` on their other ends, and absorbs the sets that find no room.
    /// Returns the steps that it took.
    fn insert(&mut self, node: Node) -> usize {
        let mut total = 0;
        for arc in self.network.arcs(node) {
            let mut weight = if self.is_inserted[arc.head] { arc.residual } else { 0 };
            while weight > 0
                && let holder = self.sets.find(arc.head)
                && holder != node
            {
                let (found, steps) = self.find_room(holder, node);
                total += steps;
                if found {
                    let amount = self.shift_loads(weight);
                    self.load(holder, self.network.twin(arc.id), amount);
                    weight -= amount;
                } else {
                    for &Reached { set, .. } in &self.trail {
                        self.sets.join(set, node);
                    }
                }
            }
        }
        (self.is_inserted[node], self.room[node]) = (true, self.price);
        total
    }

    /// Searches along held edges, short of `newest`. On success the trail ends in a set with room.
    fn find_room(&mut self, start: Node, newest: Node) -> (bool, usize) {
        self.trail.drain(..).for_each(|Reached { set, .. }| self.is_reached[set] = false);
        self.trail.push(Reached { set: start, before: 0, arc: ArcId::default() });
        self.is_reached[start] = true;
        let (mut place, mut steps) = (0, 1);
        if self.room[start] > 0 {
            return (true, steps);
        }
        while let Some(&Reached { set, .. }) = self.trail.get(place) {
            let mut previous: Option<ArcId> = None;
            let mut cursor = self.first_held[set];
            while let Some(arc) = cursor {
                let Holding { load, next, .. } = self.holdings[arc];
                (cursor, steps) = (next, steps + 2);
                if load == 0 {
                    self.holdings[arc].is_listed = false;
                    match previous {
                        Some(previous) => self.holdings[previous].next = next,
                        None => self.first_held[set] = next,
                    }
                    continue;
                }
                previous = Some(arc);
                let other = self.sets.find(self.network.head(arc));
                if other != newest && !self.is_reached[other] {
                    self.is_reached[other] = true;
                    self.trail.push(Reached { set: other, before: place as u32, arc });
                    if self.room[other] > 0 {
                        return (true, steps);
                    }
                }
            }
            place += 1;
        }
        (false, steps)
    }

    /// Moves up to `most` of load along the trail, and returns the room that this makes at its start.
    fn shift_loads(&mut self, most: u64) -> u64 {
        let last = self.trail.len() - 1;
        let end = self.trail[last].set;
        let (mut amount, mut place) = (most.min(self.room[end]), last);
        while place > 0 {
            let Reached { before, arc, .. } = self.trail[place];
            (amount, place) = (amount.min(self.holdings[arc].load), before as usize);
        }
        place = last;
        while place > 0 {
            let Reached { set, before, arc } = self.trail[place];
            self.holdings[arc].load -= amount;
            self.load(set, self.network.twin(arc), amount);
            place = before as usize;
        }
        self.room[end] -= amount;
        amount
    }

    fn load(&mut self, set: Node, arc: ArcId, amount: u64) {
        let holding = &mut self.holdings[arc];
        holding.load += amount;
        if !holding.is_listed {
            holding.is_listed = true;
            holding.next = self.first_held[set].replace(arc);
        }
    }
}
