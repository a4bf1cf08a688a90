//! Giving the parts of a new partition the numbers that they had in an old one.

use std::cmp::Reverse;

use std::hash::Hash;

use hashbrown::HashMap;

/// `old` has each node's old part, if any, and what it is worth to keep it there. The pairs of a new part and an
/// old number are matched greedily, the largest overlap first. Only parts of one kind trade numbers.
pub(crate) fn toward(
    kinds: &[u32],
    mut parts: Vec<u32>,
    old: impl Iterator<Item = Option<(u32, u32)>>,
) -> Vec<u32> {
    let mut overlaps = HashMap::new();
    for (&part, old) in parts.iter().zip(old) {
        if let Some((number, worth)) = old
            && kinds[part as usize] == kinds[number as usize]
        {
            *overlaps.entry([part as usize, number as usize]).or_insert(0) += u64::from(worth);
        }
    }
    let mut overlaps = Vec::from_iter(overlaps);
    overlaps.sort_unstable_by_key(|&(pair, overlap)| (Reverse(overlap), pair));

    // These always form a permutation and its inverse, which each match changes by one swap.
    let mut number_of = Vec::from_iter(0..kinds.len());
    let (mut part_with, mut is_matched) = (number_of.clone(), vec![false; kinds.len()]);
    for ([part, number], _) in overlaps {
        let holder = part_with[number];
        if !is_matched[part] && !is_matched[holder] {
            part_with.swap(number, number_of[part]);
            number_of.swap(part, holder);
            is_matched[part] = true;
        }
    }
    parts.iter_mut().for_each(|part| *part = number_of[*part as usize] as u32);
    parts
}

/// Each part's *kind*, which is the first part with the same `key`. One that some node is `fixed` to is
/// of a kind of its own.
pub(crate) fn kinds<Key: Hash + Eq>(
    part_count: usize,
    fixed: impl Iterator<Item = u32>,
    key: impl Fn(u32) -> Key,
) -> Vec<u32> {
    let mut has_fixed_node = vec![false; part_count];
    fixed.for_each(|part| has_fixed_node[part as usize] = true);
    let mut first_with = HashMap::new();
    let kind = |part: u32| match has_fixed_node[part as usize] {
        true => part,
        false => *first_with.entry(key(part)).or_insert(part),
    };
    (0..part_count as u32).map(kind).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_get_their_old_numbers_back_within_their_kinds() {
        let renumber = |kinds: &[u32]| {
            toward(
                kinds,
                vec![0, 0, 1, 1, 2, 2, 3],
                [1, 1, 2, 2, 0, 0, 1].map(|it| Some((it, 1))).into_iter(),
            )
        };
        assert_eq!(renumber(&[0, 0, 0, 0]), [1, 1, 2, 2, 0, 0, 3]);
        assert_eq!(renumber(&kinds(4, [2].into_iter(), |_| ())), [1, 1, 0, 0, 2, 2, 3]);
        assert_eq!(renumber(&kinds(4, [].into_iter(), |part| part % 2)), [2, 2, 3, 3, 0, 0, 1]);
    }
}
