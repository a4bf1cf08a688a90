//! Smoothing the borders of a mesh, by sweeps of a Potts model that cools (Metropolis and others, 1953).
//!
//! Each node of the boundary in turn may join a neighbouring part, even at a small loss. Such moves let the
//! steps in a border wander until they meet and vanish. No move is refused for its size. A part beyond its
//! capacity is under *pressure* instead, which makes it give more and take less.
//!
//! A move updates no gains, and so costs a fraction of one by FM. Only edges count.
//!
//! A node whose neighbours all lie in one *region*, which is a range of parts, moves the same whatever happens in
//! the others. So threads sweep the two halves of a region at once, and the seam between them comes after.
//! Recursive bisection has numbered the parts so that such seams are short.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use kcut_core::{Arc, Control, Node, threads};
use rand::{RngExt, SeedableRng};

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

/// A region is halved if it has at least so many active nodes, and so many parts.
const HALVED_NODES: usize = 1 << 15;
const HALVED_PARTS: usize = 4;

/// Returns the smoothed parts, which may lie a little outside their capacities. `sweeps` is their number where all
/// nodes lie on the boundary.
pub(super) fn run(
    split: &Split<'_>,
    sweeps: usize,
    control: &Control<'_>,
    random: &mut Random,
) -> Vec<u32> {
    let mut active =
        Vec::from_iter(split.gains.boundary().filter(|&node| split.graph.is_free(node)));
    if active.is_empty() {
        return split.parts.clone();
    }
    let (mut model, mut states) = (Model::new(split), PartState::of_all(split));
    let thinness = (split.graph.node_count() as f32 / active.len() as f32).min(MOST_THINNESS);
    let sweeps = (sweeps as f32 * thinness.powf(THINNESS_POWER)) as usize;
    for sweep in (1..=sweeps).take_while(|_| !control.must_stop()) {
        let ([first, last], progress) = (TEMPERATURES, sweep as f32 / sweeps as f32);
        model.temperature = first + progress * (last - first);
        surcharge_worst_borders(&mut states);
        active = Region::new(&model, 0, &mut states).sweep(active, random).active;
        states.iter_mut().for_each(PartState::remember_excess);
    }
    model.parts.into_iter().map(AtomicU32::into_inner).collect()
}

/// What all regions share. Each changes only the entries of its own nodes.
struct Model<'a> {
    graph: &'a LevelGraph,
    parts: Vec<AtomicU32>,
    /// The *active* nodes are the free ones of the boundary, and some that have left it.
    is_active: Vec<AtomicBool>,
    /// Each node's weight into its own part.
    attachments: Vec<AtomicU32>,
    temperature: f32,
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
    fn of_all(split: &Split<'_>) -> Vec<Self> {
        let (capacities, borders) = (split.limits.capacities(), split.borders());
        let state = |part: u32| Self {
            capacity: capacities[part as usize],
            load: split.loads.of(part),
            remembered_excess: 0.0,
            border: borders[part as usize],
            surcharge: 0.0,
        };
        split.part_numbers().map(state).collect()
    }

    fn remember_excess(&mut self) {
        self.remembered_excess = self.remembered_excess.midpoint(self.excess(0.0));
    }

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

fn surcharge_worst_borders(states: &mut [PartState]) {
    let worst = states.iter().map(|it| it.border).fold(1, i64::max) as f32;
    for state in states {
        let nearness = 1.0 - (1.0 - state.border as f32 / worst) / SURCHARGED_SHARE;
        state.surcharge = state.surcharge.midpoint(MOST_SURCHARGE * nearness.max(0.0));
    }
}

impl<'a> Model<'a> {
    fn new(split: &Split<'a>) -> Self {
        let graph = split.graph;
        let (mut attachments, mut pulls) = (graph.degrees.clone(), 0);
        for node in split.gains.boundary() {
            attachments[node] = split.gains.attachment(node, split.parts[node]) as u32;
            pulls += split.gains.moves(node).count();
        }
        let (all_borders, total) = (2.0 * split.score().cost as f32, graph.total_size() as f32);
        let (part_size, node_size) =
            (total / split.part_count() as f32, total / graph.node_count() as f32);
        let yielding = (YIELD_OF_A_PART * part_size).max(YIELD_IN_NODES * node_size);
        Self {
            graph,
            parts: split.parts.iter().map(|&part| part.into()).collect(),
            is_active: split.boundary_flags().into_iter().map(Into::into).collect(),
            attachments: attachments.into_iter().map(Into::into).collect(),
            temperature: 0.0,
            usual_pull: all_borders / pulls as f32,
            stiffness: all_borders / total / yielding,
        }
    }

    #[inline]
    fn part(&self, node: Node) -> u32 {
        self.parts[node].load(Relaxed)
    }

    #[inline]
    fn attachment(&self, node: Node) -> u32 {
        self.attachments[node].load(Relaxed)
    }
}

/// One sweep through the nodes of some parts.
struct Region<'a> {
    model: &'a Model<'a>,
    first_part: u32,
    states: &'a mut [PartState],
    found: Found,
}

#[derive(Default)]
struct Found {
    /// The nodes for the next sweep.
    active: Vec<Node>,
    /// The nodes that touch a part beyond the region, each with its lot. They still await their turn.
    seam: Vec<(Node, u32)>,
}

impl<'a> Region<'a> {
    fn new(model: &'a Model<'a>, first_part: u32, states: &'a mut [PartState]) -> Self {
        Self { model, first_part, states, found: Found::default() }
    }

    /// Offers one move to each of the nodes. All sweeps go the same way, so that a step keeps moving on.
    fn sweep(mut self, mut nodes: Vec<Node>, random: &mut Random) -> Found {
        if nodes.len() >= HALVED_NODES && self.states.len() >= HALVED_PARTS {
            let [low, high] = self.sweep_halves(nodes, random);
            for (node, lot) in low.seam.into_iter().chain(high.seam) {
                self.offer_move(node, lot);
            }
            let active = [low.active, high.active, self.found.active].concat();
            return Found { active, ..self.found };
        }
        let model = self.model;
        nodes.retain(|&node| {
            let is_on_boundary = model.attachment(node) < model.graph.degrees[node];
            if is_on_boundary {
                self.offer_move(node, random.random());
            } else {
                model.is_active[node].store(false, Relaxed);
            }
            is_on_boundary
        });
        nodes.append(&mut self.found.active);
        Found { active: nodes, ..self.found }
    }

    fn sweep_halves(&mut self, nodes: Vec<Node>, random: &mut Random) -> [Found; 2] {
        let (model, work) = (self.model, self.model.graph.work_of(nodes.len()));
        let (low_states, high_states) = self.states.split_at_mut(self.states.len() / 2);
        let middle = self.first_part + low_states.len() as u32;
        let (low_nodes, high_nodes) =
            nodes.into_iter().partition(|&node| model.part(node) < middle);
        let (low, high) = (
            Region::new(model, self.first_part, low_states),
            Region::new(model, middle, high_states),
        );
        let mut second_random = Random::seed_from_u64(random.random());
        threads::join(
            work,
            || low.sweep(low_nodes, random),
            || high.sweep(high_nodes, &mut second_random),
        )
        .into()
    }

    /// Moves the node to a random neighbouring part, if that costs less than its lot allows.
    #[inline(always)]
    fn offer_move(&mut self, node: Node, lot: u32) {
        let (model, graph, from) = (self.model, self.model.graph, self.model.part(node));
        let allowance = model.temperature * model.usual_pull * exponential(lot);
        let (size, degree) = (graph.sizes[node], i64::from(graph.degrees[node]));
        let pressure = |state: &PartState, sign: f32| {
            model.stiffness * size as f32 * state.excess(sign * size as f32 / 2.0)
        };
        let (old, added_to_old) =
            (&self.states[self.place(from)], 2 * i64::from(model.attachment(node)) - degree);
        let of_leaving = (0.5 + old.surcharge) * added_to_old as f32 - pressure(old, -1.0);
        // At best, all its other edges lead to the new part. Most nodes are settled by that alone.
        if of_leaving + 0.5 * added_to_old as f32 >= allowance
            || size >= old.load
            || added_to_old == degree
        {
            return;
        }
        let Some(to) = self.neighbouring_part(node, lot) else {
            return self.found.seam.push((node, lot));
        };
        let pull: u32 =
            graph.arcs(node).map(|arc| arc.weight * u32::from(model.part(arc.head) == to)).sum();
        let (new, added_to_new) = (&self.states[self.place(to)], degree - 2 * i64::from(pull));
        let of_joining = (0.5 + new.surcharge) * added_to_new as f32 + pressure(new, 1.0);
        if of_leaving + of_joining < allowance {
            self.states[self.place(from)].add(-size, added_to_old);
            self.states[self.place(to)].add(size, added_to_new);
            model.parts[node].store(to, Relaxed);
            model.attachments[node].store(pull, Relaxed);
            self.tell_neighbours(node, [from, to]);
        }
    }

    /// A part's place among the states. It lies past them if the part is beyond the region.
    #[inline]
    fn place(&self, part: u32) -> usize {
        part.wrapping_sub(self.first_part) as usize
    }

    /// The part at the other end of a random cut edge, of which the node must have one. `None` on a seam.
    #[inline(always)]
    fn neighbouring_part(&self, node: Node, lot: u32) -> Option<u32> {
        let (own, mut highest_key, mut highest_place) = (self.model.part(node), 0, 0);
        for arc in self.model.graph.arcs(node) {
            let (part, rank) =
                (self.model.part(arc.head), (lot ^ arc.head.0).wrapping_mul(0x9E37_79B9) | 1);
            let key = u64::from(rank) << 32 | u64::from(part);
            highest_key = highest_key.max(std::hint::select_unpredictable(part == own, 0, key));
            highest_place = highest_place.max(self.place(part));
        }
        (highest_place < self.states.len()).then_some(highest_key as u32)
    }

    #[inline(always)]
    fn tell_neighbours(&mut self, moved: Node, [from, to]: [u32; 2]) {
        let model = self.model;
        for Arc { head, weight } in model.graph.arcs(moved) {
            let part = model.part(head);
            let (won, lost) = (weight * u32::from(part == to), weight * u32::from(part == from));
            model.attachments[head].store(model.attachment(head) + won - lost, Relaxed);
            if !model.is_active[head].load(Relaxed) && model.graph.is_free(head) {
                model.is_active[head].store(true, Relaxed);
                self.found.active.push(head);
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
