//! Every light cut, and odd cuts, against trying every side.

use std::collections::BTreeMap;

use kcut::{CutEnumerator, Cuts, Error, Graph, min_odd_cut};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded, whole};

/// Each division into two sides, as the bits of the side without vertex 0, with its weight.
fn divisions(plain: &Plain) -> impl Iterator<Item = (u32, u128)> + Clone {
    (2..1_u32 << plain.n).step_by(2).map(|side| (side, plain.cut_weight(|v| side >> v & 1)))
}

fn listed(plain: &Plain, cuts: Cuts) -> BTreeMap<u32, u128> {
    let mut found = BTreeMap::new();
    for cut in cuts {
        let side: u32 = cut.side().map(|vertex| 1 << vertex.index()).sum();
        let other = side ^ ((1 << plain.n) - 1);
        assert!((side.count_ones(), side & 1) < (other.count_ones(), other & 1));
        let key = if side & 1 == 0 { side } else { other };
        assert_eq!(found.insert(key, whole(cut.weight())), None, "a cut comes twice");
    }
    found
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_light_cut_is_listed_once(plain in graphs::small(9), pair in (0..9_usize, 0..9_usize), rank in 0..256_usize) {
        let (graph, (s, t)) = (plain.graph(), (pair.0 % plain.n, pair.1 % plain.n));
        let wanted: Vec<_> = divisions(&plain).filter(|(side, _)| s == t || side >> s & 1 != side >> t & 1).collect();
        let list = |enumerator: CutEnumerator<'_>| {
            let cuts = if s == t { enumerator.cuts(&graph) } else { enumerator.cuts_between(&graph, s, t) };
            listed(&plain, cuts.unwrap())
        };
        let up_to = |most: u128| wanted.iter().copied().filter(|cut| cut.1 <= most).collect::<BTreeMap<_, _>>();
        let least = wanted.iter().map(|cut| cut.1).min().unwrap_or(0);
        prop_assert_eq!(list(CutEnumerator::new()), up_to(least));
        for most in [least.saturating_sub(1), wanted.get(rank % wanted.len().max(1)).map_or(0, |cut| cut.1)] {
            prop_assert_eq!(list(CutEnumerator::new().max_weight(most.into())), up_to(most));
        }
    }

    #[test]
    fn the_odd_cut_is_the_lightest(plain in graphs::small(10), bits in 0..1024_u32) {
        let odd: Vec<usize> = (0..plain.n).filter(|v| bits >> v & 1 == 1).collect();
        let result = min_odd_cut(&plain.graph(), odd.iter().copied());
        if odd.is_empty() || odd.len() % 2 == 1 {
            let is_refused = matches!(result, Err(Error::InvalidValue { .. } | Error::Unsupported(_)));
            prop_assert!(is_refused);
            return Ok(());
        }
        let (cut, odd_cuts) = (result.unwrap(), divisions(&plain).filter(|(side, _)| (side & bits).count_ones() % 2 == 1));
        let part = |v: usize| cut.partition().part_of(v).unwrap();
        prop_assert_eq!(Some(whole(cut.weight())), odd_cuts.map(|cut| cut.1).min());
        prop_assert_eq!(plain.cut_weight(part), whole(cut.weight()));
        prop_assert_eq!((part(odd[0]), odd.iter().map(|&v| part(v)).sum::<usize>() % 2), (0, 1));
    }
}

#[test]
fn a_ring_has_a_minimum_cut_for_each_pair_of_edges() {
    let ring = Plain::new(80, (0..80).map(|v| (v, (v + 1) % 80, 1)));
    assert_eq!(CutEnumerator::new().cuts(&ring.graph()).unwrap().count(), 80 * 79 / 2);
}

#[test]
fn exponentially_many_cuts_are_listed_one_at_a_time() {
    let paths = Plain::new(1002, (2..1002).flat_map(|v| [(0, v, 1), (v, 1, 1)])).graph();
    let cuts = CutEnumerator::new().cuts_between(&paths, 0, 1).unwrap();
    assert_eq!(cuts.take(50).map(|cut| whole(cut.weight())).sum::<u128>(), 50 * 1000);
}

#[test]
fn bad_vertices_are_errors() {
    let graph = Graph::from_edges([("a", "b", f64::INFINITY), ("b", "c", 1.0)]).unwrap();
    let between = |s, t| CutEnumerator::new().cuts_between(&graph, s, t).unwrap_err();
    assert!(matches!(between("a", "a"), Error::SameVertex { .. }));
    assert!(matches!(between("a", "b"), Error::Inseparable { .. }));
    assert!(matches!(min_odd_cut(&graph, ["a", "x"]), Err(Error::UnknownLabel { .. })));
    for (odd, cause) in [(["a", "a"], "two of the odd vertices"), (["a", "b"], "infinite")] {
        assert!(min_odd_cut(&graph, odd).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn the_first_cut_across_many_paths_takes_a_few_steps() {
    let paths = (2..5000).flat_map(|v| [(0, v, 1 + v as u128 % 3), (v, 1, 2)]);
    let mut cuts =
        CutEnumerator::new().cuts_between(&Plain::new(5000, paths).graph(), 0, 1).unwrap();
    assert!(cuts.try_next(&graphs::cancel_after(3)).unwrap().is_some());
}

#[test]
fn a_looser_bound_takes_no_more_steps_to_the_lightest_cuts() {
    use std::ops::ControlFlow;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    let graph = graphs::grid(12, 12).graph();
    let steps = |minimal: bool, most: u8| {
        let enumerator = CutEnumerator::new().lightest_first(true).minimal(minimal);
        let mut cuts = enumerator.max_weight(most.into()).cuts_between(&graph, 0, 143).unwrap();
        let steps = AtomicUsize::new(0);
        let count = |_| ControlFlow::Continue(_ = steps.fetch_add(1, Relaxed));
        let weights = [(); 11].map(|()| cuts.try_next(&count).unwrap().unwrap().weight());
        assert!(weights.is_sorted());
        steps.into_inner()
    };
    for minimal in [false, true] {
        assert!(steps(minimal, 40) <= 2 * steps(minimal, 6));
    }
}
