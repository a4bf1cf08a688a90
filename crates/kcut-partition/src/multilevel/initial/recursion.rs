//! Splitting from the top down: put the parts into groups, split the graph among those, and go on in each.

use std::ops::Range;

use kcut_core::{Assignment, Node, threads};
use rand::{RngExt, SeedableRng};

use super::packing;
use crate::Random;
use crate::model::{Affinities, Capacity, LevelGraph, Size};
use crate::multilevel::search::Search;
use crate::request::hierarchy::Tier;

/// Cuts between the groups of a hierarchy cost more than those within, and so get most of the slack.
const SLACK_OF_A_GROUP: f64 = 0.7;

/// Divides a graph among the parts of a search, by a seed.
pub(crate) type Divide = fn(&Search<'_>, &LevelGraph, u64) -> Vec<u32>;

/// How the parts are grouped.
#[derive(Clone, Copy)]
pub(crate) enum Scheme<'a> {
    /// Into two halves.
    Bisection,
    /// Along a hierarchy (Schulz and Woydt, 2025).
    Multisection(&'a [Tier<i64>]),
}

pub(crate) fn split(
    search: &Search<'_>,
    graph: &LevelGraph,
    scheme: Scheme<'_>,
    divide: Divide,
    random: &mut Random,
) -> Vec<u32> {
    Recursion { scheme, divide }.split(search, graph, 0, random.random())
}

struct Recursion<'a> {
    scheme: Scheme<'a>,
    divide: Divide,
}

impl Recursion<'_> {
    /// Splits the graph among the search's parts, whose numbers start at `first`.
    fn split(&self, search: &Search<'_>, graph: &LevelGraph, first: u32, seed: u64) -> Vec<u32> {
        if search.part_count() == 1 || graph.node_count() == 0 {
            return vec![first; graph.node_count()];
        } else if search.control.is_overdue() {
            return packing::in_order(graph, search.limits.capacities(), first);
        }
        let mut random = Random::seed_from_u64(seed);
        let groups = self.scheme.groups(search.part_count() as u32);
        let members = self.divide_among(search, graph, &groups, first, random.random()).members();

        let seeds = Vec::from_iter(groups.iter().map(|_| random.random()));
        let split_group = |place: usize| {
            let (group, members): (_, &[Node]) = (groups[place].clone(), members.get(place));
            if group.len() == 1 {
                return vec![first + group.start; members.len()];
            }
            let search = Search { limits: &search.limits.select(group.clone()), ..*search };
            self.split(&search, &graph.induced(members), first + group.start, seeds[place])
        };
        let found: Vec<Vec<u32>> =
            threads::map((0..groups.len()).collect(), graph.work(), split_group);
        let mut parts = vec![0; graph.node_count()];
        for (&node, part) in members.iter().flatten().zip(found.into_iter().flatten()) {
            parts[node] = part;
        }
        parts
    }

    /// Each node's group.
    fn divide_among(
        &self,
        search: &Search<'_>,
        graph: &LevelGraph,
        groups: &[Range<u32>],
        first: u32,
        seed: u64,
    ) -> Assignment {
        let limits = search.limits.map(graph.totals(), |parts, total| {
            groups.iter().map(|group| self.capacity_of_group(group, parts, total)).collect()
        });
        let search = Search { limits: &limits, ..*search };
        let of = if graph.has_fixed_nodes() {
            (self.divide)(&search, &fixed_to_groups(graph, groups, first), seed)
        } else {
            (self.divide)(&search, graph, seed)
        };
        Assignment { of, count: groups.len() }
    }

    /// A group may stray from its share by only a part of what its capacity allows, so that some slack
    /// is left for the splits within it.
    fn capacity_of_group(&self, group: &Range<u32>, parts: &[Capacity], total: Size) -> Capacity {
        let members = &parts[group.start as usize..group.end as usize];
        let (share, taken) =
            (Capacity::share(members, parts, total), self.scheme.slack_taken(members.len()));
        let toward = |limit: Size| share + ((limit - share) as f64 * taken) as Size;
        let Capacity { least, most } = Capacity::sum(members, total);
        Capacity {
            least: toward(least).min(share).max(members[0].least.min(1)),
            most: toward(most).max(share + 1),
        }
    }
}

/// A copy in which a node is fixed to a group, if it may go to no other. The groups count their parts from `first`.
fn fixed_to_groups(graph: &LevelGraph, groups: &[Range<u32>], first: u32) -> LevelGraph {
    let group_of = |&part: &u32| {
        let place = part.checked_sub(first)?;
        Some(groups.partition_point(|it| it.end <= place) as u32)
            .filter(|&it| it < groups.len() as u32)
    };
    let only_group = |node: Node| {
        let fixed = graph.fixed_part(node);
        let mut open =
            graph.affinities.set(node).unwrap_or(fixed.as_slice()).iter().filter_map(group_of);
        open.next().filter(|&group| open.all(|other| other == group))
    };
    let mut copy = graph.induced(&Vec::from_iter(graph.nodes()));
    copy.affinities = Affinities::default();
    copy.set_fixed_parts(graph.nodes().map(only_group).collect());
    copy
}

impl Scheme<'_> {
    fn groups(self, part_count: u32) -> Vec<Range<u32>> {
        let Self::Multisection(tiers) = self else {
            return vec![0..part_count / 2, part_count / 2..part_count];
        };
        let widths = tiers.iter().map(|tier| tier.parts_per_group);
        let width = widths.filter(|&width| width < part_count).max().unwrap_or(1);
        (0..part_count / width).map(|group| group * width..(group + 1) * width).collect()
    }

    /// The share of its slack that a group of so many parts may use up.
    fn slack_taken(self, part_count: usize) -> f64 {
        match self {
            Self::Multisection(_) if part_count > 1 => SLACK_OF_A_GROUP,
            _ => 1.0 / (1.0 + (part_count as f64).log2()),
        }
    }
}
