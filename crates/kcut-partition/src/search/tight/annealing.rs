//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) by moves and swaps.
//!
//! Parts may leave their capacities, at a price for each unit of size. The price starts low, so that
//! the borders can find their shape, and rises until no part pays it. A swap shifts only the difference
//! between two sizes, which is how the last units come to fit.

use std::ops::Range;

use kcut_core::Node;
use rand::RngExt;

use crate::Random;
use crate::model::{Capacity, Guard, LevelGraph, Solution, Split};
use crate::multilevel::search::Search;

/// The price and the temperature change at the start of each stage, and the possible moves are listed
/// afresh. A stage then has so many steps for each of those.
const STAGES: f64 = 1600.0;
const STEPS_PER_OFFER: usize = 4;

/// Each further round has so many times the stages, and is hotter by this share of the first.
const LENGTHENING: f64 = 1.5;
const HEATING: f64 = 0.25;

/// The first and the last temperature. The unit is the mean weight from a node of the boundary into another
/// part. Hotter chains fray the borders of a map, and colder ones swap too rarely to meet the limits.
const TEMPERATURES_TO_MEET_LIMITS: [f64; 2] = [0.35, 0.25];
const TEMPERATURES_TO_LIGHTEN: [f64; 2] = [0.35, 0.1];

/// What it costs to break a capacity, in the unit of the temperatures. At first the price is for the size of an
/// average node. At last it is for the room that an average part has left, which may be far less.
const PRICES: [f64; 2] = [1.0, 20.0];

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Any legal partition. Each later round works harder, and cares less for the cut.
    MeetLimits {
        round: u32,
    },
    Lighten,
}

/// The best state on the way, or else the `start`. Connected parts stay so.
///
/// The goal comes with a number of steps. A large graph gets fewer stages, so that there are about that many.
pub(super) fn run(
    search: &Search<'_>,
    graph: &LevelGraph,
    start: Solution,
    goal: (Goal, usize),
    random: &mut Random,
) -> Solution {
    if start.score.strays > 0 || search.control.must_stop() {
        return start;
    }
    let split = Split::new(graph, search.limits, start.parts.clone());
    let mut chain = Chain {
        guard: Guard::new(&split),
        split,
        offers: Offers::default(),
        temperature: 0.0,
        price: 0.0,
        random,
    };
    chain.offers.list(&chain.split);
    let schedule = Schedule::new(search, &chain.split, &chain.offers.all, goal);
    let mut best = start;
    for stage in 0..schedule.stages {
        (chain.temperature, chain.price) = schedule.at(stage);
        for _ in 0..STEPS_PER_OFFER {
            if search.control.must_stop() {
                return best;
            }
            (0..chain.offers.all.len()).for_each(|_| chain.step());
        }
        if chain.split.score() < best.score {
            best = Solution { parts: chain.split.parts.clone(), score: chain.split.score() };
        }
        chain.offers.list(&chain.split);
    }
    best
}

/// The temperature and the price at the start and at the end, in units of cost.
struct Schedule {
    stages: u32,
    temperatures: [f64; 2],
    prices: [f64; 2],
}

impl Schedule {
    fn new(
        search: &Search<'_>,
        split: &Split<'_>,
        offers: &[Offer],
        (goal, most_steps): (Goal, usize),
    ) -> Self {
        let (round, temperatures) = match goal {
            Goal::MeetLimits { round } => (f64::from(round), TEMPERATURES_TO_MEET_LIMITS),
            Goal::Lighten => (0.0, TEMPERATURES_TO_LIGHTEN),
        };
        let pull =
            |it: &Offer| split.gains.gain(it.node, it.to) + split.gains.attachment(it.node, it.to);
        let usual_pull =
            offers.iter().map(pull).sum::<i64>().max(1) as f64 / offers.len().max(1) as f64;
        let unit = usual_pull * (1.0 + round * HEATING);

        let usual_size = split.graph.total_size() as f64 / split.graph.node_count() as f64;
        let measures = search.limits.measures().zip(split.graph.totals());
        let rooms = measures
            .filter(|&(_, total)| total > 0)
            .map(|(it, total)| Capacity::mean_room(it, total));
        let mean_room = rooms.min().unwrap_or(0) as f64;
        let steps_each = (STEPS_PER_OFFER * offers.len() + split.graph.node_count()) as f64;
        Self {
            stages: (STAGES.min(most_steps as f64 / steps_each) * LENGTHENING.powf(round)).ceil()
                as u32,
            temperatures: temperatures.map(|it| it * unit),
            prices: [
                PRICES[0] * unit / usual_size,
                PRICES[1] * unit / mean_room.min(usual_size).max(1.0),
            ],
        }
    }

    fn at(&self, stage: u32) -> (f64, f64) {
        let progress = f64::from(stage + 1) / f64::from(self.stages);
        let between = |[first, last]: [f64; 2]| first * (last / first).powf(progress);
        (between(self.temperatures), between(self.prices))
    }
}

/// A node on the boundary, with its part and another that it touches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    from: u32,
    to: u32,
    node: Node,
}

/// The moves that were possible when they were last listed, in order.
#[derive(Default)]
struct Offers {
    all: Vec<Offer>,
    /// For each, the places of those that lead back.
    returns: Vec<Range<u32>>,
}

impl Offers {
    fn list(&mut self, split: &Split<'_>) {
        self.all.clear();
        for node in split.gains.boundary().filter(|&node| split.graph.is_free(node)) {
            let from = split.parts[node];
            self.all.extend(split.gains.moves(node).map(|it| Offer { from, to: it.to, node }));
        }
        self.all.sort_unstable();
        self.returns.clear();
        for border in self.all.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to)) {
            let back = (border[0].to, border[0].from);
            let start = self.all.partition_point(|it| (it.from, it.to) < back) as u32;
            let end = self.all.partition_point(|it| (it.from, it.to) <= back) as u32;
            self.returns.extend(border.iter().map(|_| start..end));
        }
    }
}

struct Chain<'a, 'r> {
    split: Split<'a>,
    guard: Guard,
    offers: Offers,
    temperature: f64,
    price: f64,
    random: &'r mut Random,
}

impl Chain<'_, '_> {
    /// Proposes one move or swap, and makes it if it costs less than a random allowance.
    fn step(&mut self) {
        let Some((node, to, partner)) = self.propose() else { return };
        let (split, from) = (&self.split, self.split.parts[node]);
        let shifted = split.loads.size_of(node) - partner.map_or(0, |it| split.loads.size_of(it));
        let would_empty_its_part = shifted == split.loads.of(from);
        if would_empty_its_part && !split.limits.may_be_empty {
            return;
        }
        let fine = self.price * split.loads.violation_added(node, [from, to], partner) as f64;
        let most_gain =
            split.gains.most_gain(node) + partner.map_or(0, |it| split.gains.most_gain(it));
        let allowance = -self.temperature * self.random.random::<f64>().ln() - fine;
        if allowance + (most_gain as f64) < 0.0 {
            return;
        }
        let part_then = |other: Node| if other == node { to } else { split.parts[other] };
        let gain = split.gains.gain(node, to)
            + partner.map_or(0, |partner| split.gains.gain_if(partner, [to, from], part_then));
        if allowance + gain as f64 >= 0.0 {
            self.exchange(node, to, partner);
        }
    }

    /// Moves the node, and its partner the other way. Does neither if that would break up a connected part.
    fn exchange(&mut self, node: Node, to: u32, partner: Option<Node>) {
        let Self { split, guard, .. } = self;
        let from = split.parts[node];
        if !guard.allows(split, node, to) {
            return;
        }
        split.assign(node, to);
        match partner {
            Some(partner) if guard.allows(split, partner, from) => split.assign(partner, from),
            Some(_) => split.assign(node, from),
            None => {}
        }
    }

    /// A node, the part that it would go to, and maybe a node of that part that would take its place.
    fn propose(&mut self) -> Option<(Node, u32, Option<Node>)> {
        let (split, Offers { all, returns }) = (&self.split, &self.offers);
        let place = self.random.random_range(0..all.len() as u32) as usize;
        let Offer { from, mut to, node } = all[place];
        let mut partner = None;
        match self.random.random_range(0..4_u32) {
            0 => {}
            // A swap with a distant node would break up connected parts.
            1 if !split.limits.connected => {
                let anywhere = Node(self.random.random_range(0..split.parts.len() as u32));
                (to, partner) = (split.parts[anywhere], Some(anywhere));
            }
            _ if returns[place].is_empty() => {}
            _ => {
                partner = Some(all[self.random.random_range(returns[place].clone()) as usize].node)
            }
        }
        let is_partner_ready =
            partner.is_none_or(|it| split.parts[it] == to && split.graph.is_free(it));
        (split.parts[node] == from && from != to && is_partner_ready).then_some((node, to, partner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{self, recount};

    #[test]
    fn annealing_lightens_a_legal_split_and_keeps_every_limit() {
        for mut sample in samples::all().skip(3).take(4) {
            sample.limits.connected = sample.graph.nets.is_empty();
            let (search, graph) = (sample.search(), &sample.graph);
            let start = search.weigh(graph, sample.stripes.clone());
            let found = run(
                &search,
                graph,
                start.clone(),
                (Goal::Lighten, 20_000_000),
                &mut sample.random.clone(),
            );
            assert!(found.score < start.score && sample.is_legal(&found.parts));
            assert_eq!(found.score.cost, recount(graph, &found.parts));
            assert!(search.weigh(graph, found.parts).is_legal());
        }
    }
}
