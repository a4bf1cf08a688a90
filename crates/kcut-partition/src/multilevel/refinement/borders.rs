//! The borders between pairs of parts.

use std::cmp::Reverse;

use kcut_core::Node;

use crate::model::{Move, Split};

/// Two neighbouring parts, the lower first.
pub(super) struct Border {
    pub(super) parts: [u32; 2],
    /// The nodes of either part that touch the other.
    pub(super) nodes: Vec<Node>,
    pub(super) weight: i64,
}

/// The borders of the parts that are `wanted`, the heaviest first.
pub(super) fn of(split: &Split<'_>, is_wanted: &[bool]) -> Vec<Border> {
    let mut by_lower_part = Vec::from_iter(split.part_numbers().map(|_| Vec::<Border>::new()));
    for node in split.gains.boundary() {
        let own = split.parts[node];
        for Move { to, gain } in split.gains.moves(node) {
            if !is_wanted[own as usize] && !is_wanted[to as usize] {
                continue;
            }
            let parts = [own.min(to), own.max(to)];
            let known = &mut by_lower_part[parts[0] as usize];
            let place = known.binary_search_by_key(&parts, |it| it.parts).unwrap_or_else(|place| {
                known.insert(place, Border { parts, nodes: Vec::new(), weight: 0 });
                place
            });
            known[place].nodes.push(node);
            // Each edge of the border counts once, as what draws its end in the first part.
            if own == parts[0] {
                known[place].weight += gain + split.gains.attachment(node, to);
            }
        }
    }
    let mut borders = Vec::from_iter(by_lower_part.into_iter().flatten());
    borders.sort_by_key(|border| Reverse(border.weight));
    borders
}
