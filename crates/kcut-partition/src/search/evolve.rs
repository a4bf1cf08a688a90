//! Improving for as long as there is time, by breeding partitions (Sanders and Schulz, 2012).
//!
//! A child is a [combination](Search::combine) of a member with another partition.

use std::ops::RangeInclusive;

use kcut_core::{Assignment, Node, threads};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use crate::Random;
use crate::model::{Capacity, LevelGraph, Solution};
use crate::multilevel::cycle::Guide;
use crate::multilevel::refinement;
use crate::multilevel::search::Search;

/// The offspring of one generation, which threads can share.
const BROOD: usize = 2;

/// A population starts small, so that it converges soon, and has room for one more member after
/// each so many generations.
const FIRST_SIZE: usize = 3;
const LARGEST_SIZE: usize = 16;
const GENERATIONS_PER_MEMBER: usize = 30;

/// How many neighbouring parts are split anew together.
const GROUP_SIZES: RangeInclusive<usize> = 3..=6;

/// A new split that is heavier than the old by more than this factor has nothing to offer it.
const WORTH_COMBINING: f64 = 1.1;

/// A mutation lets parts grow by one part in this many beyond their capacity, for one cycle.
const OVERFILL: i64 = 10;

#[derive(Clone, Copy)]
enum Operator {
    /// Combine two members.
    Cross,
    /// Combine a member with a partition from nothing.
    Refresh,
    /// Combine a member with what becomes of it under larger capacities.
    Loosen,
    /// Split groups of neighbouring parts anew.
    Regroup,
}

/// Each is as likely as it is frequent here.
const OPERATORS: [Operator; 10] = {
    use Operator::{Cross, Loosen, Refresh, Regroup};
    [Cross, Cross, Cross, Refresh, Refresh, Loosen, Regroup, Regroup, Regroup, Regroup]
};

pub(crate) struct Population<'a> {
    search: Search<'a>,
    graph: &'a LevelGraph,
    /// The best first.
    members: Vec<Solution>,
    generation: usize,
    random: Random,
}

impl<'a> Population<'a> {
    pub(crate) fn new(
        search: Search<'a>,
        graph: &'a LevelGraph,
        first: Solution,
        seed: u64,
    ) -> Self {
        Self {
            search,
            graph,
            members: vec![first],
            generation: 0,
            random: Random::seed_from_u64(seed),
        }
    }

    pub(crate) fn best(&self) -> &Solution {
        &self.members[0]
    }

    /// Runs one generation.
    pub(crate) fn breed(&mut self) {
        let seeds: [u64; BROOD] = self.random.random();
        let child = |seed: u64| self.offspring(&mut Random::seed_from_u64(seed));
        let brood = threads::map_shared(seeds.into(), child);
        brood.into_iter().for_each(|child| self.admit(child));
        self.generation += 1;
    }

    fn has_room(&self) -> bool {
        self.members.len() < LARGEST_SIZE.min(FIRST_SIZE + self.generation / GENERATIONS_PER_MEMBER)
    }

    fn offspring(&self, random: &mut Random) -> Solution {
        let (search, graph) = (&self.search, self.graph);
        if self.has_room() {
            return search.partition(graph, random.random());
        }
        let parent = self.tournament(random);
        let can_regroup = search.part_count() > *GROUP_SIZES.start()
            && !graph.has_fixed_nodes()
            && !graph.tells_parts_apart();
        let mate = match OPERATORS[random.random_range(0..OPERATORS.len())] {
            Operator::Regroup if can_regroup => return regroup(search, graph, parent, random),
            Operator::Cross | Operator::Regroup => self.tournament(random).clone(),
            Operator::Refresh => search.partition(graph, random.random()),
            Operator::Loosen => loosen(search, graph, parent, random),
        };
        search.combine(graph, [parent, &mate], random.random())
    }

    /// The better of two random members.
    fn tournament(&self, random: &mut Random) -> &Solution {
        let [first, second] = [(); 2].map(|()| random.random_range(0..self.members.len()));
        &self.members[first.min(second)]
    }

    /// In a full population the child replaces the most similar member that is no better, which
    /// keeps the members different.
    fn admit(&mut self, child: Solution) {
        if !self.has_room() {
            let no_better =
                (0..self.members.len()).filter(|&place| self.members[place].score >= child.score);
            let nearest =
                no_better.min_by_key(|&place| self.difference(&child, &self.members[place]));
            let Some(place) = nearest else { return };
            self.members.remove(place);
        }
        let place = self.members.partition_point(|member| member.score < child.score);
        self.members.insert(place, child);
    }

    /// The number of arcs that only one of the two cuts.
    fn difference(&self, first: &Solution, second: &Solution) -> usize {
        let differing_at = |tail: Node| {
            let is_cut = |parts: &[u32], head: Node| parts[head] != parts[tail];
            let heads = self.graph.neighbours(tail).map(|arc| arc.head);
            heads.filter(|&head| is_cut(&first.parts, head) != is_cut(&second.parts, head)).count()
        };
        self.graph.nodes().map(differing_at).sum()
    }
}

fn loosen(
    search: &Search<'_>,
    graph: &LevelGraph,
    parent: &Solution,
    random: &mut Random,
) -> Solution {
    let overfill = |it: &Capacity| Capacity { most: it.most + it.most / OVERFILL, ..*it };
    let looser = search.limits.map(graph.totals(), |parts, _| parts.iter().map(overfill).collect());
    let parts = Search { limits: &looser, ..*search }
        .improve(graph, parent.parts.clone(), random.random())
        .parts;
    search.cycle(graph, Some(Guide { blocks: parts.clone(), start: parts }), random.random())
}

/// With many parts, a whole new partition is better than the old in some places and worse in
/// others. Group by group, only the gains are kept.
fn regroup(
    search: &Search<'_>,
    graph: &LevelGraph,
    parent: &Solution,
    random: &mut Random,
) -> Solution {
    let old = Assignment { of: parent.parts.clone(), count: search.part_count() };
    let (members_of, mut parts) = (old.members(), parent.parts.clone());
    for group in random_groups(graph, &old, random) {
        let (mut members, mut start) = (Vec::new(), Vec::new());
        for (place, &part) in (0..).zip(&group) {
            members.extend(members_of.get(part as usize));
            start.resize(members.len(), place);
        }
        let (piece, search) = (
            graph.induced(&members),
            Search { limits: &search.limits.select(group.iter().copied()), ..*search },
        );
        let (old, new) = (search.weigh(&piece, start), search.partition(&piece, random.random()));
        let is_nearly_as_light = (new.score.cost as f64) < WORTH_COMBINING * old.score.cost as f64;
        if is_nearly_as_light || new.score < old.score {
            let best = search.combine(&piece, [&old, &new], random.random());
            for (&node, place) in members.iter().zip(best.parts) {
                parts[node] = group[place as usize];
            }
        }
        if search.control.must_stop() {
            break;
        }
    }
    refinement::tidied(search, graph, parts, random)
}

/// Disjoint groups of neighbouring parts. A part joins by a random edge, so long borders are likelier.
fn random_groups(graph: &LevelGraph, parts: &Assignment, random: &mut Random) -> Vec<Vec<u32>> {
    let mut across = vec![Vec::new(); parts.count];
    for tail in graph.nodes() {
        let others = graph.neighbours(tail).map(|arc| parts.of[arc.head]);
        across[parts.node(tail)].extend(others.filter(|&other| other != parts.of[tail]));
    }
    let mut firsts: Vec<u32> = (0..parts.count as u32).collect();
    firsts.shuffle(random);
    let (mut groups, mut is_taken) = (Vec::new(), vec![false; parts.count]);
    for first in firsts {
        let (mut group, mut rim) = (Vec::new(), vec![first]);
        let size = random.random_range(GROUP_SIZES).min(parts.count - 1);
        rim.retain(|&part| !is_taken[part as usize]);
        while group.len() < size
            && let Some(&part) = rim.choose(random)
        {
            is_taken[part as usize] = true;
            group.push(part);
            rim.extend(&across[part as usize]);
            rim.retain(|&part| !is_taken[part as usize]);
        }
        if group.len() > 1 {
            groups.push(group);
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{self, recount};

    #[test]
    fn the_best_member_is_legal_and_never_gets_worse() {
        for sample in samples::all().step_by(5) {
            let (search, graph) = (sample.search(), &sample.graph);
            let first = search.weigh(graph, sample.stripes.clone());
            let mut population = Population::new(search, graph, first.clone(), 1);
            for _ in 0..10 {
                let before = population.best().score;
                population.breed();
                let best = population.best();
                assert!(best.score <= before && sample.is_legal(&best.parts));
                assert_eq!(best.score.cost, recount(graph, &best.parts));
            }
            assert!(population.best().score < first.score);
        }
    }
}
