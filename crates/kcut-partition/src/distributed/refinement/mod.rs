//! Improving the partition of a distributed level, in rounds.
//!
//! In a round, each rank runs one machine's refiners on its own nodes, while its ghosts stay where they were.
//! It keeps to an [`allowance`] in each part, so that all ranks together keep to the capacities. A round that leaves
//! the whole partition worse is taken back.

mod allowance;
mod transfers;

use kcut_core::Node;

use self::allowance::Allowances;
use super::graph::{Shard, distinct};
use super::standing::{Judge, Standing};
use super::window::Window;
use crate::Random;
use crate::model::{Capacity, Limits, Size};
use crate::multilevel::refinement::polish;
use crate::multilevel::search::Search;
use crate::plan::{Movers, Round, ShardPlan};

/// Takes the own nodes' parts, and gives better ones.
pub(super) fn improve(
    judge: &Judge<'_>,
    parts: &[u32],
    (plan, is_finest): (&ShardPlan, bool),
    random: &mut Random,
) -> Vec<u32> {
    let shard = judge.shard;
    let move_sizes = shard.start.iter().flat_map(|start| &start.move_sizes);
    let home_weight = judge.job.price_of_a_move() * move_sizes.sum::<Size>() as f64;
    let parts = shard.with_ghosts(parts);
    let mut refinement = Refinement {
        judge,
        window: Window::with_ghosts(shard, home_weight),
        standing: judge.weigh(&parts),
        parts,
        has_homes: home_weight > 0.0,
    };

    for round in plan.rounds(shard.is_scattered(), is_finest) {
        let before = refinement.standing.score;
        refinement.run(&round, true, random);
        let after = refinement.standing.score;
        let has_stalled =
            round.least_gain.is_some_and(|it| before.cost - after.cost <= it * before.cost);
        if has_stalled && before.excess == 0 {
            break;
        }
    }
    // An allowance may be too small for any node, until one rank alone gets all the room.
    for (turn, round) in plan.rounds_for_balance(is_finest).iter().enumerate() {
        if refinement.standing.score.excess == 0 {
            break;
        }
        let is_for_all = turn % 2 == 0;
        let takes_part = is_for_all || turn / 2 % shard.ranks.count() == shard.ranks.own();
        refinement.run(round, takes_part, random);
    }
    refinement.parts.truncate(shard.own_count());
    refinement.parts
}

struct Refinement<'a> {
    judge: &'a Judge<'a>,
    window: Window,
    /// Those of the own nodes, and then those of the ghosts.
    parts: Vec<u32>,
    standing: Standing,
    has_homes: bool,
}

impl Refinement<'_> {
    fn run(&mut self, round: &Round, takes_part: bool, random: &mut Random) {
        let shard = self.judge.shard;
        let allowances = Allowances::new(self.judge, &self.parts, &self.standing, takes_part);
        let mut parts = match takes_part && shard.own_count() > 0 {
            true => self.refine_own_nodes(round, &allowances, random),
            false => self.parts.clone(),
        };
        let changed =
            |node: u32| Some(parts[node as usize]).filter(|&it| it != self.parts[node as usize]);
        for [ghost, part] in shard.halo.fetch_changes(changed) {
            parts[shard.own_count() + ghost as usize] = part;
        }
        let standing = self.judge.weigh(&parts);
        if standing.score <= self.standing.score {
            (self.parts, self.standing) = (parts, standing);
        }
    }

    /// The search sees only the parts that this rank has to do with, under numbers of their own.
    fn refine_own_nodes(
        &mut self,
        round: &Round,
        allowances: &Allowances,
        random: &mut Random,
    ) -> Vec<u32> {
        let shard = self.judge.shard;
        let mut parts = [&self.parts[..], &allowances.takers].concat();
        let numbers = distinct(&mut parts);
        parts.truncate(self.parts.len());

        let fixed = |node: Node| is_held(shard, node, round.movers).then(|| parts[node]);
        let fixed = self.window.graph.nodes().map(fixed).collect();
        self.window.graph.set_fixed_parts(fixed);
        if let Some(start) = shard.start.as_ref().filter(|_| self.has_homes) {
            let home = |(part, &size): (&u32, &Size)| {
                let place = numbers.binary_search(part).ok().map(|place| place as u32);
                (place, self.judge.job.price_of_a_move() * size as f64)
            };
            self.window.give_homes(start.parts.iter().zip(&start.move_sizes).map(home));
        }

        let limits = self.limits(&parts, &numbers, allowances);
        let refined =
            polish(&Search::new(&limits, round.effort), &self.window.graph, parts, random);
        refined.parts.into_iter().map(|place| numbers[place as usize]).collect()
    }

    /// Each part may hold what it does in the window, and so much more or less as this rank is allowed.
    fn limits(&self, parts: &[u32], numbers: &[u32], allowances: &Allowances) -> Limits {
        let (window, mut measures) = (&self.window, Vec::new());
        let constraints = window.sizes().iter().zip(&window.size_factors);
        for ((sizes, factor), changes) in constraints.zip(&allowances.changes) {
            let mut loads = vec![0; numbers.len()];
            parts.iter().zip(sizes).for_each(|(&part, size)| loads[part as usize] += size);
            let capacity = |(load, &number): (Size, &u32)| {
                let Capacity { least, most } = changes[number as usize];
                Capacity {
                    least: (load + least * factor).max(0),
                    most: (load + most * factor).max(0),
                }
            };
            measures.push(Vec::from_iter(loads.into_iter().zip(numbers).map(capacity)));
        }
        if window.graph.resources.is_empty() {
            return Limits::new(measures.remove(0), Vec::new());
        }
        let any_size = Capacity { least: 0, most: window.graph.total_size() };
        Limits::new(vec![any_size; numbers.len()], measures)
    }
}

/// Whether the node must stay in its part: a ghost, or one that gives way to a ghost beside it.
fn is_held(shard: &Shard<'_>, node: Node, movers: Movers) -> bool {
    let own = &shard.numbering.own;
    let neighbours = || shard.rows.arcs(node.index()).map(|(head, _)| shard.numbering.id(head));
    match movers {
        _ if node.index() >= own.len() => true,
        Movers::OfLowerRank => neighbours().any(|id| id < own.start),
        Movers::OfHigherRank => neighbours().any(|id| id >= own.end),
        Movers::Both => false,
    }
}
