//! Connected parts of a graph in several components. Once the parts are shared out, each component is a
//! problem of its own.

use std::collections::BinaryHeap;

use kcut_core::{Assignment, threads};

use super::recursion::Divide;
use crate::model::{Capacity, LevelGraph, Limits, Size};
use crate::multilevel::search::Search;

/// `None` unless the parts must be connected and are all alike, no node is fixed, and there are several
/// components that so many parts can hold.
pub(crate) fn split(
    search: &Search<'_>,
    graph: &LevelGraph,
    divide: Divide,
    seed: u64,
) -> Option<Vec<u32>> {
    let limits = search.limits;
    let are_alike = || limits.measures().all(|parts| parts.iter().all(|it| *it == parts[0]));
    if !limits.connected || graph.has_fixed_nodes() || !are_alike() {
        return None;
    }
    let components = Some(graph.components(|_, _| true)).filter(|it| it.count > 1)?;
    let (counts, members) = (share_out(graph, limits, &components)?, components.members());
    let split_component = |place: usize| {
        let (count, members) = (counts[place], members.get(place));
        if count == 1 {
            return vec![0; members.len()];
        }
        let component = graph.induced(members);
        let limits = limits.select(0..count as u32).map(component.totals(), |parts, total| {
            let least = parts[0].least.min(total / count as Size);
            vec![Capacity { least, ..parts[0] }; count]
        });
        divide(
            &Search { limits: &limits, ..search.unrecorded() },
            &component,
            seed.wrapping_add(place as u64),
        )
    };
    let found: Vec<Vec<u32>> =
        threads::map((0..components.count).collect(), graph.work(), split_component);

    let (mut parts, mut first) = (vec![0; graph.node_count()], 0);
    for ((members, own), count) in members.iter().zip(found).zip(counts) {
        members.iter().zip(own).for_each(|(&node, part)| parts[node] = first + part);
        first += count as u32;
    }
    Some(parts)
}

/// Each component gets the fewest parts that can hold it. The others go one at a time to the component whose
/// parts are then largest.
fn share_out(graph: &LevelGraph, limits: &Limits, components: &Assignment) -> Option<Vec<usize>> {
    let mut counts = vec![1; components.count];
    for (sizes, parts) in graph.measures().zip(limits.measures()) {
        let fewest = components
            .sums(sizes)
            .into_iter()
            .map(|size| (size as u64).div_ceil(parts[0].most.max(1) as u64));
        counts
            .iter_mut()
            .zip(fewest)
            .for_each(|(count, fewest)| *count = (fewest as usize).max(*count));
    }
    let (sizes, nodes) =
        (components.sums(&graph.sizes), components.sums(&vec![1_usize; graph.node_count()]));
    // Positive floats are ordered as their bits are.
    let claim = |place: usize, count: usize| {
        (count < nodes[place])
            .then(|| ((sizes[place] as f64 / (count as f64 + 0.5)).to_bits(), place))
    };
    let mut claims = BinaryHeap::from_iter(
        (0..components.count).filter_map(|place| claim(place, counts[place])),
    );
    for _ in 0..limits.part_count().checked_sub(counts.iter().sum())? {
        let (_, place) = claims.pop()?;
        counts[place] += 1;
        claims.extend(claim(place, counts[place]));
    }
    counts.iter().zip(&nodes).all(|(count, nodes)| count <= nodes).then_some(counts)
}
