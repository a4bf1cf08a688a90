//! Setting aside the machines that the work does not need.
//!
//! A first split gives every part its share, and refinement seldom empties one again. So with far more room than work,
//! it would cut the graph into needlessly many pieces.

use std::cmp::Reverse;

use crate::model::{Capacity, LevelGraph, Limits, Size};

/// Many open parts have this much more room than the nodes take. A single one needs none.
const SLACK: f64 = 0.1;

/// The same limits with no room in the spare parts, if there are any. Those with fixed nodes stay open, and then
/// the largest.
pub(super) fn closed(limits: &Limits, graph: &LevelGraph) -> Option<Limits> {
    let mut is_open = vec![false; limits.part_count()];
    graph
        .nodes()
        .filter_map(|it| graph.fixed_part(it))
        .for_each(|part| is_open[part as usize] = true);
    let mut order = Vec::from_iter(0..limits.part_count());
    order.sort_by_key(|&part| Reverse((is_open[part], limits.capacities()[part].most)));

    let needed = limits.measures().zip(graph.totals()).map(|(parts, total)| {
        let mut room = 0.0;
        let is_enough = |(earlier, &part): (usize, &usize)| {
            room += parts[part].most as f64;
            room >= total as f64 * (1.0 + SLACK * earlier as f64 / (earlier + 1) as f64)
        };
        order.iter().enumerate().position(is_enough).map_or(order.len(), |last| last + 1)
    });
    order[..needed.max()?].iter().for_each(|&part| is_open[part] = true);

    let close_spare = |parts: &[Capacity], _: Size| {
        let kept =
            |(&capacity, &is_open)| if is_open { capacity } else { Capacity { least: 0, most: 0 } };
        parts.iter().zip(&is_open).map(kept).collect()
    };
    is_open.contains(&false).then(|| limits.map(graph.totals(), close_spare))
}
