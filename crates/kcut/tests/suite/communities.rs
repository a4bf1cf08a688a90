use kcut::{CommunityFinder, communities};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded};

proptest! {
    #![proptest_config(seeded(400))]

    /// Each community is a minimum cut between the hub and one of its members, and so meets both
    /// of the paper's bounds.
    #[test]
    fn communities_match_brute_force(plain in graphs::small(9), alpha in 1..8_u128) {
        let found = CommunityFinder::new().alpha(alpha.into()).find(&plain.graph()).unwrap();
        let (all, size) = (0..1_u32 << plain.n, |set: u32| u128::from(set.count_ones()));
        let boundary = |set: u32| plain.cut_weight(|v| set >> v & 1);
        let cost = |set: u32| boundary(set) + alpha * size(set);
        for part in found.partition().parts() {
            let set: u32 = part.clone().map(|vertex| 1 << vertex.index()).sum();
            let least = |v: usize| all.clone().filter(|other| other >> v & 1 == 1).map(cost).min();
            prop_assert!(part.clone().any(|vertex| least(vertex.index()) == Some(cost(set))));
            prop_assert!(boundary(set) <= alpha * (plain.n as u128 - size(set)));
            for half in all.clone().filter(|half| half & !set == 0) {
                let between = (boundary(half) + boundary(set ^ half) - boundary(set)) / 2;
                prop_assert!(between >= alpha * size(half).min(size(set ^ half)));
            }
        }
    }
}

#[test]
fn the_search_finds_a_ring_of_cliques() {
    let cliques = (0..60).flat_map(|u| (u / 6 * 6..u).map(move |v| (u, v, 1)));
    let graph =
        Plain::new(60, cliques.chain((0..10).map(|c| (6 * c, (6 * c + 7) % 60, 1)))).graph();
    let found = communities(&graph).unwrap();
    assert!(found.partition().assignments().all(|(vertex, part)| part == vertex.index() / 6));
    assert!((found.modularity() - (15.0 / 16.0 - 0.1)).abs() < 1e-12);
    assert_eq!(communities(&Plain::new(3, []).graph()).unwrap().partition().part_count(), 3);
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Large enough for the pass to contract clusters, and to want another pivot than the hub.
    #[test]
    fn each_community_is_a_minimum_cut_from_the_hub(plain in graphs::contractible(200), alpha in 1..40_u128) {
        let plain = Plain::new(plain.n, plain.edges.into_iter().map(|(u, v, weight)| (u, v, 8 * weight)));
        let found = CommunityFinder::new().alpha(alpha.into()).find(&plain.graph()).unwrap();
        let spokes = (0..plain.n).map(|v| (v, plain.n, alpha));
        let with_hub = Plain::new(plain.n + 1, plain.edges.iter().copied().chain(spokes));
        let tree = kcut::cut_tree(&with_hub.graph()).unwrap();
        for (number, part) in found.partition().parts().enumerate() {
            let boundary = with_hub.cut_weight(|v| found.partition().part_of(v) == Ok(number));
            let strongest = part.map(|vertex| tree.connectivity(vertex.index(), plain.n).unwrap()).max();
            prop_assert_eq!(strongest, Some(boundary.into()));
        }
    }
}
