//! Minimal cuts, against trying every side.

use std::collections::BTreeMap;

use kcut::{Cut, CutEnumerator, Weight};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded, whole};

/// The weight of each cut that splits a component into two connected sides, by the smaller side's bits.
/// Of two equal sides, that is the one without the first vertex.
pub fn bonds(plain: &Plain) -> BTreeMap<u32, u128> {
    let first = |set: u32| set.trailing_zeros() as usize;
    let is_connected = |set: u32| set != 0 && plain.reach(first(set), set) == set;
    let is_bond = |&side: &u32| {
        let other = plain.reach(first(side), u32::MAX) & !side;
        is_connected(side)
            && is_connected(other)
            && (side.count_ones(), first(other)) < (other.count_ones(), first(side))
    };
    let sides = (1..1 << plain.n).filter(is_bond);
    sides.map(|side| (side, plain.cut_weight(|v| side >> v & 1))).collect()
}

fn bits(cut: &Cut) -> u32 {
    cut.side().map(|vertex| 1 << vertex.index()).sum()
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn each_comes_once_in_order_with_its_links(plain in graphs::small_or_sparse(9), pair in (0..9_usize, 0..18_usize), rank in 0..256_usize) {
        let (graph, s) = (plain.graph(), pair.0 % plain.n);
        let t = Some(pair.1).filter(|&t| t < plain.n && t != s);
        let mut wanted = bonds(&plain);
        if let Some(t) = t {
            let are_joined = plain.reach(s, u32::MAX) >> t & 1 == 1;
            wanted.retain(|side, _| are_joined && side >> s & 1 != side >> t & 1);
        }
        let least = wanted.values().copied().min().unwrap_or(0);
        let some = wanted.values().copied().nth(rank % wanted.len().max(1)).unwrap_or(1);
        let enumerator = CutEnumerator::new().minimal(true);
        for (enumerator, most) in [(enumerator, least), (enumerator.max_weight(some.into()), some), (enumerator.max_weight(Weight::INFINITY), u128::MAX)] {
            let cuts = t.map_or_else(|| enumerator.cuts(&graph), |t| enumerator.cuts_between(&graph, s, t));
            let cuts = Vec::from_iter(cuts.unwrap());
            prop_assert!(cuts.is_sorted_by_key(Cut::weight));
            let mut found = Vec::from_iter(cuts.iter().map(|cut| (bits(cut), whole(cut.weight()))));
            found.sort_unstable();
            prop_assert_eq!(found, Vec::from_iter(wanted.clone().into_iter().filter(|cut| cut.1 <= most)));
            for cut in &cuts {
                let crossing = graph.links().filter(|link| bits(cut) >> link.u.index() & 1 != bits(cut) >> link.v.index() & 1);
                prop_assert!(cut.links().unwrap().eq(crossing));
            }
        }
    }
}

#[test]
fn pairs_of_bridges_take_no_time() {
    let star = Plain::new(100_000, (1..100_000).map(|v| (0, v, 1))).graph();
    let enumerator = CutEnumerator::new().minimal(true).max_weight(3_u8.into());
    assert_eq!(enumerator.cuts(&star).unwrap().count(), 99_999);
}

#[test]
fn the_lightest_of_exponentially_many_come_first() {
    // Each of the paths from 0 to 1 is cut at one of its two edges.
    for other in [1000, 1001] {
        let paths = Plain::new(62, (2..62).flat_map(|v| [(0, v, 1000), (v, 1, other)])).graph();
        let enumerator = CutEnumerator::new().minimal(true).max_weight(Weight::INFINITY);
        let cuts = enumerator.cuts_between(&paths, 0, 1).unwrap().take(100);
        let extra = |count, times| std::iter::repeat_n(60_000 + count * (other - 1000), times);
        let expected = extra(0, 1).chain(extra(1, 60)).chain(extra(2, 39));
        assert!(cuts.map(|cut| whole(cut.weight())).eq(expected));
    }
}
