//! Recursive bisection: split the parts into two groups, split the graph between those, and go on
//! in each half.

use rand::{RngExt, SeedableRng};

use super::{Bisect, packing};
use crate::collections::Node;
use crate::partitioning::Random;
use crate::partitioning::capacity::{Capacity, Size};
use crate::partitioning::level::LevelGraph;
use crate::partitioning::search::Search;

pub(super) fn split(
    search: &Search<'_>,
    graph: &LevelGraph,
    bisect: Bisect,
    random: &mut Random,
) -> Vec<u32> {
    let search = Search { must_be_connected: false, ..*search };
    split_among(&search, graph, bisect, 0, random.random())
}

/// Splits the graph among the search's parts, whose numbers start at `first`.
fn split_among(
    search: &Search<'_>,
    graph: &LevelGraph,
    bisect: Bisect,
    first: u32,
    seed: u64,
) -> Vec<u32> {
    if search.part_count() == 1 || graph.node_count() == 0 {
        return vec![first; graph.node_count()];
    } else if search.control.is_overdue() {
        return packing::in_order(graph, search.capacities, first);
    }
    let mut random = Random::seed_from_u64(seed);
    let groups: [&[Capacity]; 2] = search.capacities.split_at(search.part_count() / 2).into();
    let firsts = [first, first + groups[0].len() as u32];
    let halves =
        Search { capacities: &capacities_of_halves(groups, graph.total_size()), ..*search };
    let sides = if graph.has_fixed_nodes() {
        let side_of = |part: u32| if part < firsts[1] { 0 } else { 1 };
        let copy = graph.induced(&Vec::from_iter(graph.nodes()));
        bisect(&halves, &copy.with_fixed_parts(side_of), random.random())
    } else {
        bisect(&halves, graph, random.random())
    };

    let seeds: [u64; 2] = random.random();
    let split_half = |side: usize| {
        let members: Vec<Node> = graph.nodes().filter(|&node| sides[node] == side as u32).collect();
        let (search, half) =
            (Search { capacities: groups[side], ..*search }, graph.induced(&members));
        let parts = split_among(&search, &half, bisect, firsts[side], seeds[side]);
        members.into_iter().zip(parts)
    };
    let (left, right) = rayon::join(|| split_half(0), || split_half(1));
    let mut parts = vec![0; graph.node_count()];
    left.chain(right).for_each(|(node, part)| parts[node] = part);
    parts
}

/// Each half may stray from its even share by only a part of what its capacity allows, so that some
/// slack is left for the bisections below.
fn capacities_of_halves(groups: [&[Capacity]; 2], total: Size) -> [Capacity; 2] {
    let part_count = groups[0].len() + groups[1].len();
    groups.map(|group| {
        let even = (i128::from(total) * group.len() as i128 / part_count as i128) as Size;
        let bisections = 1.0 + (group.len() as f64).log2();
        let toward = |limit: Size| even + ((limit - even) as f64 / bisections) as Size;
        let Capacity { least, most } = Capacity::sum(group, total);
        Capacity { least: toward(least).min(even).max(1), most: toward(most).max(even + 1) }
    })
}
