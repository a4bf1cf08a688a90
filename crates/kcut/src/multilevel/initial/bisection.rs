//! Recursive bisection: split the parts into two groups, split the graph between those, and go on
//! in each half.

use rand::{RngExt, SeedableRng};

use crate::collections::Node;
use crate::multilevel::{Level, Limits, Random, Search, Size};

pub(super) fn split(search: &Search<'_>, graph: &Level, random: &mut Random) -> Vec<u32> {
    let search =
        Search { effort: search.effort.for_first_split(), must_be_connected: false, ..*search };
    split_among(&search, graph, 0, random.random())
}

/// Splits the graph among the search's parts, whose numbers start at `first`.
fn split_among(search: &Search<'_>, graph: &Level, first: u32, seed: u64) -> Vec<u32> {
    if search.limits.len() == 1 || graph.node_count() == 0 {
        return vec![first; graph.node_count()];
    }
    let mut random = Random::seed_from_u64(seed);
    let groups: [&[Limits]; 2] = search.limits.split_at(search.limits.len() / 2).into();
    let firsts = [first, first + groups[0].len() as u32];
    let limits = limits_of_halves(groups, graph.total_size());
    let bisect =
        |graph: &Level, seed| Search { limits: &limits, ..*search }.partition(graph, seed).parts;
    let sides = if graph.has_pins() {
        let copy = graph.induced(&Vec::from_iter(graph.nodes()));
        bisect(&copy.with_pins(|pin| u32::from(pin >= firsts[1])), random.random())
    } else {
        bisect(graph, random.random())
    };

    let seeds: [u64; 2] = random.random();
    let split_half = |side: usize| {
        let members: Vec<Node> = graph.nodes().filter(|&node| sides[node] == side as u32).collect();
        let search = Search { limits: groups[side], ..*search };
        let parts = split_among(&search, &graph.induced(&members), firsts[side], seeds[side]);
        members.into_iter().zip(parts)
    };
    let (left, right) = rayon::join(|| split_half(0), || split_half(1));
    let mut parts = vec![0; graph.node_count()];
    left.chain(right).for_each(|(node, part)| parts[node] = part);
    parts
}

/// Each half may stray from its even share by only a part of what the limits allow, so that some
/// slack is left for the bisections below.
fn limits_of_halves(groups: [&[Limits]; 2], total: Size) -> [Limits; 2] {
    let part_count = groups[0].len() + groups[1].len();
    groups.map(|group| {
        let even = (i128::from(total) * group.len() as i128 / part_count as i128) as Size;
        let bisections = 1.0 + (group.len() as f64).log2();
        let toward = |limit: Size| even + ((limit - even) as f64 / bisections) as Size;
        let Limits { least, most } = Limits::sum(group, total);
        Limits { least: toward(least).min(even).max(1), most: toward(most).max(even + 1) }
    })
}
