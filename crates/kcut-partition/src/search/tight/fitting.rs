//! A few connected parts with unequal upper limits, from a spanning forest. On a forest this is exact.
//!
//! From the leaves up, each subtree has a table. For every set of parts that could lie wholly within the
//! subtree, it has the least size that is then left over, which is the *open* piece around the subtree's top.

use kcut_core::Node;

use crate::model::{Capacity, Size};

/// A set of parts is the bits of one integer.
type Set = u16;

const IMPOSSIBLE: Size = Size::MAX / 2;

/// How one node's subtree was added to its parent's table.
#[derive(Clone, Default)]
struct Choices {
    /// For each set within the parent's subtree so far, the parts that lie within this one.
    own_parts: Vec<Set>,
    /// For each set within this subtree, the part that takes its open piece, unless that stays open.
    closers: Vec<Option<u8>>,
}

/// About the most steps that [`split`] takes.
pub(super) fn steps(nodes: usize, parts: usize) -> usize {
    if parts < Set::BITS as usize {
        nodes.saturating_mul(3_usize.pow(parts as u32))
    } else {
        usize::MAX
    }
}

/// Each node's part, if the forest can be divided at all. `order` has each node after its parent, and a root is
/// its own parent.
pub(super) fn split(
    (order, parents): (&[Node], &[Node]),
    sizes: &[Size],
    capacities: &[Capacity],
) -> Option<Vec<u32>> {
    let (sets, ground) = (1 << capacities.len(), Node::new(order.len()));
    let above = |node: Node| if parents[node] == node { ground } else { parents[node] };
    let alone = |&size: &Size| {
        Vec::from_iter((0..sets).map(|set| if set == 0 { size } else { IMPOSSIBLE }))
    };
    let mut tables = Vec::from_iter(sizes.iter().chain([&0]).map(alone));
    let mut choices = vec![Choices::default(); order.len()];
    for &node in order.iter().rev() {
        let (passed_up, closers) = close(&std::mem::take(&mut tables[node]), capacities);
        let (merged, own_parts) = merge(&tables[above(node)], &passed_up);
        (tables[above(node)], choices[node]) = (merged, Choices { own_parts, closers });
    }
    // No piece may stay open above a root.
    if tables[ground][sets - 1] > 0 {
        return None;
    }

    let (mut parts, mut sets_within) =
        (vec![0; order.len()], vec![(sets - 1) as Set; order.len() + 1]);
    for &node in order {
        let own = choices[node].own_parts[usize::from(sets_within[above(node)])];
        let closer = choices[node].closers[usize::from(own)];
        sets_within[above(node)] &= !own;
        sets_within[node] = own & !closer.map_or(0, |part| 1 << part);
        parts[node] = closer.map_or(parts[parents[node]], u32::from);
    }
    Some(parts)
}

/// What a subtree passes up for each set: nothing if one of those parts can take its open piece, and that part.
fn close(table: &[Size], capacities: &[Capacity]) -> (Vec<Size>, Vec<Option<u8>>) {
    let outcome = |set: usize| {
        let can_close =
            |&part: &usize| set >> part & 1 == 1 && table[set ^ 1 << part] <= capacities[part].most;
        let closer = (0..capacities.len()).find(can_close);
        (if closer.is_some() { 0 } else { table[set] }, closer.map(|part| part as u8))
    };
    (0..table.len()).map(outcome).unzip()
}

/// The parent's table with one more child, and the child's share of each set.
fn merge(parent: &[Size], child: &[Size]) -> (Vec<Size>, Vec<Set>) {
    let best = |set: usize| {
        let subsets =
            std::iter::successors(Some(set), |&subset| subset.checked_sub(1).map(|it| it & set));
        subsets
            .map(|own| (parent[set ^ own] + child[own], own as Set))
            .fold((IMPOSSIBLE, 0), std::cmp::min)
    };
    (0..parent.len()).map(best).unzip()
}
