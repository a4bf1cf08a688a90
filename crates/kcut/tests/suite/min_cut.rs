use kcut::{End, Error, cut_tree, min_cut, min_cut_nearest};
use proptest::prelude::*;

use crate::brute_force;
use crate::graphs::{self, seeded, whole};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn value_and_sides_match_brute_force(plain in graphs::small(9)) {
        let (graph, least) = (plain.graph(), brute_force::connectivity(&plain));
        for (s, t) in (0..plain.n).flat_map(|s| (0..plain.n).map(move |t| (s, t))).filter(|(s, t)| s != t) {
            let cut = min_cut(&graph, s, t).unwrap();
            let part = |v: usize| cut.partition().part_of(v).unwrap();
            prop_assert_eq!(whole(cut.weight()), least[s][t]);
            prop_assert_eq!(plain.cut_weight(part), least[s][t]);
            prop_assert!(cut.s_side().any(|v| v.index() == s) && cut.t_side().any(|v| v.index() == t));
        }
    }

    #[test]
    fn the_smallest_side_lies_within_every_other(plain in graphs::small(9), s in 0..9_usize, step in 0..8_usize) {
        prop_assume!(plain.n > 1);
        let (graph, s, t) = (plain.graph(), s % plain.n, (s + 1 + step % (plain.n - 1)) % plain.n);
        let least = brute_force::connectivity(&plain)[s][t];
        let is_minimum = |&side: &u32| side >> s & 1 > side >> t & 1 && plain.cut_weight(|v| side >> v & 1) == least;
        let s_sides = (0..1 << plain.n).filter(is_minimum);
        let bits = |cut: kcut::MinCut| cut.s_side().map(|vertex| 1 << vertex.index()).sum::<u32>();
        let (within_all, around_all) = (s_sides.clone().fold(!0, |a, b| a & b), s_sides.fold(0, |a, b| a | b));
        prop_assert_eq!(bits(min_cut_nearest(&graph, s, t, End::S).unwrap()), within_all);
        prop_assert_eq!(bits(min_cut_nearest(&graph, s, t, End::T).unwrap()), around_all);
        prop_assert_eq!(bits(min_cut(&graph, s, t).unwrap()), around_all);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// These flows are long enough to need global relabellings, which those of the tree never make.
    #[test]
    fn long_flows_agree_with_the_tree(plain in graphs::patchy_grid(60), s in 0..450_usize, t in 450..900_usize) {
        let graph = plain.graph();
        let least = whole(cut_tree(&graph).unwrap().connectivity(s, t).unwrap());
        for end in [End::S, End::T] {
            let cut = min_cut_nearest(&graph, s, t, end).unwrap();
            prop_assert_eq!(whole(cut.weight()), least);
            prop_assert_eq!(plain.cut_weight(|v| cut.partition().part_of(v).unwrap()), least);
        }
    }
}

#[test]
fn bad_vertices_are_errors() {
    let graph = graphs::clique(3).graph();
    assert!(matches!(min_cut(&graph, "0", 0), Err(Error::SameVertex { .. })));
    assert!(matches!(min_cut(&graph, "0", "x"), Err(Error::UnknownLabel { .. })));
    assert!(matches!(min_cut(&graph, 0, 3), Err(Error::UnknownIndex { .. })));
}
