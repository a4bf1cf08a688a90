//! Smoothing the borders of a mesh, by sweeps of a Potts model that cools (Metropolis and others, 1953).
//!
//! Each node of the boundary in turn may join a neighbouring part, even at a small loss. Such moves let the
//! steps in a border wander until they meet and vanish. No move is refused for its size. A part beyond its
//! capacity is under *pressure* instead, which makes it give more and take less.
//!
//! A move updates no gains, and so costs a fraction of one by FM. Only edges count.

use kcut_core::{Control, Node};
use rand::RngExt;

use crate::Random;
use crate::model::{Capacity, LevelGraph, Size, Split};

/// The first and the last temperature. The unit is the mean weight from a node of the boundary into another part.
const TEMPERATURES: [f32; 2] = [0.55, 0.15];

/// A thin boundary is quick to sweep, and its steps have far to go. So the number of sweeps grows with this
/// power of the nodes for each one on the boundary, up to so many of those.
const THINNESS_POWER: f32 = 0.7;
const MOST_THINNESS: f32 = 5.0;

/// At an excess of this share of a part, one more unit of size costs what a usual one has of its part's border.
/// In small parts, that takes at least so many nodes.
const YIELD_OF_A_PART: f32 = 0.02;
const YIELD_IN_NODES: f32 = 2.0;

/// The worst border costs this much more for each unit of weight. Lighter ones pay less, and those that are
/// lighter by the second share pay nothing.
const MOST_SURCHARGE: f32 = 0.5;
const SURCHARGED_SHARE: f32 = 0.15;

/// `sweeps` is their number where all nodes lie on the boundary. The parts may end a little outside their
/// capacities.
pub(super) fn run(
    split: &mut Split<'_>,
    sweeps: usize,
    control: &Control<'_>,
    random: &mut Random,
) {
    let Some(mut model) = Model::new(split) else { return };
    let thinness = (split.graph.node_count() as f32 / model.active.len() as f32).min(MOST_THINNESS);
    let sweeps = (sweeps as f32 * thinness.powf(THINNESS_POWER)) as usize;
    for sweep in (1..=sweeps).take_while(|_| !control.must_stop()) {
        let ([first, last], progress) = (TEMPERATURES, sweep as f32 / sweeps as f32);
        model.surcharge_worst_borders();
        model.sweep(first + progress * (last - first), random);
        model.remember_excess();
    }
    split.become_like(&model.parts);
}

struct Model<'a> {
    graph: &'a LevelGraph,
    parts: Vec<u32>,
    states: Vec<PartState>,
    /// The free nodes of the boundary, and some that have left it.
    active: Vec<Node>,
    is_active: Vec<bool>,
    /// Each node's weight into its own part.
    attachments: Vec<u32>,
    /// The mean weight from a node of the boundary into other parts, which is the unit of temperature.
    usual_pull: f32,
    /// What it costs to add one unit of size to a part, for each unit of its excess.
    stiffness: f32,
}

struct PartState {
    capacity: Capacity,
    load: Size,
    /// Counts as load. It grows while the part is too large, until the pressure holds the part at its limit.
    remembered_excess: f32,
    border: i64,
    /// What each unit of this part's border costs, beyond its share of the cut.
    surcharge: f32,
}

impl PartState {
    #[inline]
    fn add(&mut self, size: Size, border: i64) {
        self.load += size;
        self.border += border;
    }

    /// How far the part would be above its capacity with this much more, or else below it, as a negative.
    #[inline]
    fn excess(&self, added: f32) -> f32 {
        let beyond = |limit: Size| (self.load - limit) as f32 + self.remembered_excess + added;
        beyond(self.capacity.most).max(0.0) + beyond(self.capacity.least).min(0.0)
    }
}

impl<'a> Model<'a> {
    /// `None` if no node can move.
    fn new(split: &Split<'a>) -> Option<Self> {
        let graph = split.graph;
        let (capacities, borders) = (split.limits.capacities(), split.borders());
        let state = |part: u32| PartState {
            capacity: capacities[part as usize],
            load: split.loads.of(part),
            remembered_excess: 0.0,
            border: borders[part as usize],
            surcharge: 0.0,
        };
        let states = Vec::from_iter(split.part_numbers().map(state));
        let (mut attachments, mut pulls) = (graph.degrees.clone(), 0);
        for node in split.gains.boundary() {
            attachments[node] = split.gains.attachment(node, split.parts[node]) as u32;
            pulls += split.gains.moves(node).count();
        }
        let active = Vec::from_iter(split.gains.boundary().filter(|&node| graph.is_free(node)));

        let (all_borders, total) = (2.0 * split.score().cost as f32, graph.total_size() as f32);
        let (part_size, node_size) =
            (total / states.len() as f32, total / graph.node_count() as f32);
        let yielding = (YIELD_OF_A_PART * part_size).max(YIELD_IN_NODES * node_size);
        (!active.is_empty()).then(|| Self {
            graph,
            parts: split.parts.clone(),
            states,
            active,
            is_active: split.boundary_flags(),
            attachments,
            usual_pull: all_borders / pulls as f32,
            stiffness: all_borders / total / yielding,
        })
    }

    fn surcharge_worst_borders(&mut self) {
        let worst = self.states.iter().map(|it| it.border).fold(1, i64::max) as f32;
        for state in &mut self.states {
            let nearness = 1.0 - (1.0 - state.border as f32 / worst) / SURCHARGED_SHARE;
            state.surcharge = state.surcharge.midpoint(MOST_SURCHARGE * nearness.max(0.0));
        }
    }

    fn remember_excess(&mut self) {
        for state in &mut self.states {
            state.remembered_excess = state.remembered_excess.midpoint(state.excess(0.0));
        }
    }

    /// Offers one move to each active node. All sweeps go the same way, so that a step keeps moving on.
    fn sweep(&mut self, temperature: f32, random: &mut Random) {
        let mut nodes = std::mem::take(&mut self.active);
        let scale = temperature * self.usual_pull;
        nodes.retain(|&node| {
            let is_on_boundary = self.attachments[node] < self.graph.degrees[node];
            if is_on_boundary {
                let lot: u32 = random.random();
                self.offer_move(node, scale * exponential(lot), lot);
            } else {
                self.is_active[node] = false;
            }
            is_on_boundary
        });
        nodes.append(&mut self.active);
        self.active = nodes;
    }

    /// Moves the node to a random neighbouring part, if that costs less than `allowance`.
    #[inline]
    fn offer_move(&mut self, node: Node, allowance: f32, lot: u32) {
        let (graph, from, size) = (self.graph, self.parts[node], self.graph.sizes[node]);
        let (old, degree) = (&self.states[from as usize], i64::from(graph.degrees[node]));
        let pressure = |state: &PartState, sign: f32| {
            self.stiffness * size as f32 * state.excess(sign * size as f32 / 2.0)
        };
        let added_to_old = 2 * i64::from(self.attachments[node]) - degree;
        let of_leaving = (0.5 + old.surcharge) * added_to_old as f32 - pressure(old, -1.0);
        // At best, all its other edges lead to the new part. Most nodes are settled by that alone.
        if of_leaving + 0.5 * added_to_old as f32 >= allowance || size >= old.load {
            return;
        }

        let to = self.neighbouring_part(node, lot);
        let pull: u32 =
            graph.arcs(node).map(|arc| arc.weight * u32::from(self.parts[arc.head] == to)).sum();
        let (new, added_to_new) = (&self.states[to as usize], degree - 2 * i64::from(pull));
        let of_joining = (0.5 + new.surcharge) * added_to_new as f32 + pressure(new, 1.0);
        if of_leaving + of_joining < allowance {
            self.states[from as usize].add(-size, added_to_old);
            self.states[to as usize].add(size, added_to_new);
            (self.parts[node], self.attachments[node]) = (to, pull);
            self.tell_neighbours(node, [from, to]);
        }
    }

    /// The part at the other end of a random cut edge, of which the node must have one.
    #[inline]
    fn neighbouring_part(&self, node: Node, lot: u32) -> u32 {
        let keys = self.graph.arcs(node).map(|arc| {
            let (part, rank) =
                (self.parts[arc.head], (lot ^ arc.head.0).wrapping_mul(0x9E37_79B9) | 1);
            std::hint::select_unpredictable(
                part == self.parts[node],
                0,
                u64::from(rank) << 32 | u64::from(part),
            )
        });
        keys.fold(0, u64::max) as u32
    }

    #[inline]
    fn tell_neighbours(&mut self, moved: Node, [from, to]: [u32; 2]) {
        for arc in self.graph.arcs(moved) {
            let part = self.parts[arc.head];
            self.attachments[arc.head] += arc.weight * u32::from(part == to);
            self.attachments[arc.head] -= arc.weight * u32::from(part == from);
            if !self.is_active[arc.head] && self.graph.is_free(arc.head) {
                self.is_active[arc.head] = true;
                self.active.push(arc.head);
            }
        }
    }
}

/// About `-ln(lot / 2³²)`, which has an exponential distribution. A float's bits are nearly its logarithm.
#[inline]
fn exponential(lot: u32) -> f32 {
    let bits = |number: u32| (number as f32).to_bits();
    (bits(u32::MAX) - bits(lot | 1)) as f32 * (std::f32::consts::LN_2 / (1 << 23) as f32)
}
