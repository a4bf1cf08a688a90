//! Graphs to test on: seeded random ones, and a few by name.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use kcut::{Graph, GraphBuilder, Progress};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// A graph as plain data, which the brute-force searches share no code with the library to read.
#[derive(Clone, Debug)]
pub struct Plain {
    pub n: usize,
    pub edges: Vec<(usize, usize, u128)>,
}

impl Plain {
    pub fn new(n: usize, edges: impl IntoIterator<Item = (usize, usize, u128)>) -> Self {
        Self { n, edges: edges.into_iter().collect() }
    }

    /// Each vertex is labelled with its index.
    pub fn graph(&self) -> Graph {
        let mut builder = GraphBuilder::new();
        for v in 0..self.n {
            builder.add_vertex(&v.to_string()).unwrap();
        }
        for &(u, v, weight) in &self.edges {
            builder.add_edge(u, v, weight).unwrap();
        }
        builder.build()
    }

    /// The vertices that `start` reaches through those that are `allowed`, as bits.
    pub fn reach(&self, start: usize, allowed: u32) -> u32 {
        let mut reached = 1 << start;
        for &(u, v, _) in self.edges.iter().cycle().take(self.n * self.edges.len()) {
            let ends = 1 << u | 1 << v;
            if ends & reached != 0 && ends & allowed == ends {
                reached |= ends;
            }
        }
        reached
    }

    /// The weight of the edges whose ends `part` tells apart.
    pub fn cut_weight<T: PartialEq>(&self, part: impl Fn(usize) -> T) -> u128 {
        self.edges.iter().filter(|&&(u, v, _)| part(u) != part(v)).map(|edge| edge.2).sum()
    }
}

/// A fixed seed, unless `PROPTEST_RNG_SEED` gives another. `PROPTEST_CASES` overrides `cases`.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1961), failure_persistence: None, ..Config::default() }
}

/// Up to `most` vertices, from empty to dense, with loops, repeats, ties, zeros, and weights that
/// need each width of integer.
pub fn small(most: usize) -> impl Strategy<Value = Plain> {
    let heaviest = prop::sample::select(vec![1, 1, 3, 3, 10, 100, 1 << 29, 1 << 61, 1 << 100]);
    (1..=most, heaviest).prop_flat_map(|(n, heaviest): (usize, u128)| {
        let weight = prop_oneof![8 => 1..=heaviest, 2 => 1..=3_u128, 1 => Just(0)];
        prop::collection::vec((0..n, 0..n, weight), 0..=4 * n)
            .prop_map(move |edges| Plain { n, edges })
    })
}

/// The same, or with only its first few edges, so that there are bridges, blocks and components.
pub fn small_or_sparse(most: usize) -> impl Strategy<Value = Plain> {
    (small(most), 0..8_usize).prop_map(|(mut plain, extra)| {
        if extra < 6 {
            plain.edges.truncate(plain.n + extra);
        }
        plain
    })
}

/// Up to `most` vertices in rings, bands and clusters under a few random edges: large enough, and
/// with enough nested cuts, for flows to give up and pivots to fail.
pub fn structured(most: usize) -> impl Strategy<Value = Plain> {
    let spread = prop::sample::select(vec![1_u128, 2, 5, 1000]);
    let base = prop::sample::select(vec![0_u128, 0, 3, 1000]);
    (20..=most, 2..60_usize, 1..5_usize, spread, base).prop_flat_map(
        |(n, block, reach, spread, base)| {
            let near = prop::collection::vec((0..=reach, 1..=spread), 3 * n);
            let far = prop::collection::vec((0..n, 0..n, 1..=2_u128), 0..n / reach.pow(2));
            (near, far, any::<bool>()).prop_map(move |(near, far, in_blocks)| {
                let near = near.into_iter().enumerate().map(|(index, (step, weight))| {
                    let (u, is_backbone) = (index / 3, index % 3 == 0);
                    let v = u + if is_backbone { 1 } else { step };
                    let v = if in_blocks { u / block * block + v % block } else { v };
                    (u, v % n, weight + if is_backbone { base } else { 0 })
                });
                Plain::new(n, near.chain(far))
            })
        },
    )
}

/// Up to `most` vertices in a tree under a few more edges, with weights that are powers of a small
/// base or 0: full of leaves, paths, dominant edges, and edges that have exactly half a degree.
pub fn reducible(most: usize) -> impl Strategy<Value = Plain> {
    let bases = prop::sample::select(vec![(1_u128, 1_u32), (2, 3), (2, 9), (10, 7), (1000, 11)]);
    (40..=most, bases, 0..9_usize, prop::sample::select(vec![1_usize, 4, 1000])).prop_flat_map(
        |(n, (base, powers), extra, reach)| {
            let weight =
                prop_oneof![30 => (0..powers).prop_map(move |it| base.pow(it)), 1 => Just(0)];
            prop::collection::vec((0..reach, weight), n + n * extra / 4).prop_map(move |draws| {
                let edge = |(index, (step, weight)): (usize, (usize, u128))| {
                    let v = index % (n - 1) + 1;
                    (v, v - 1 - step % v, weight)
                };
                Plain::new(n, draws.into_iter().enumerate().map(edge))
            })
        },
    )
}

/// Up to `most` vertices in groups within groups, with lighter edges at each level, or none: full
/// of clusters that no single edge shows.
pub fn nested(most: usize) -> impl Strategy<Value = Plain> {
    (40..=most, 3..8_usize, 1..30_u128, 1..4_usize).prop_flat_map(|(n, group, ratio, per_level)| {
        let levels = n.ilog(group) + 1;
        let draws = prop::collection::vec((0..n, 0..=2_u128), n * per_level * levels as usize);
        draws.prop_map(move |draws| {
            let edge = |(index, (step, weight)): (usize, (usize, u128))| {
                let (u, level) = (index % n, (index / n) as u32 % levels + 1);
                let size = group.pow(level);
                (u, (u - u % size + step % size) % n, weight * ratio.pow(levels - level))
            };
            Plain::new(n, draws.into_iter().enumerate().map(edge))
        })
    })
}

/// Numbered row by row, with edges of weight 1.
pub fn grid(rows: usize, columns: usize) -> Plain {
    let n = rows * columns;
    let across = (0..n).filter(|v| v % columns > 0).map(|v| (v - 1, v, 1));
    Plain::new(n, across.chain((columns..n).map(|v| (v - columns, v, 1))))
}

/// A square grid of up to `most` vertices a side, with heavy regions between light borders. Much
/// of a flow gets stuck there, and has to turn back.
pub fn patchy_grid(most: usize) -> impl Strategy<Value = Plain> {
    (most / 2..=most, 1..8_usize).prop_flat_map(|(side, patch)| {
        let n = side * side;
        let draws = (prop::collection::vec(0..3, n), prop::collection::vec(1..=9_u128, 2 * n));
        draws.prop_map(move |(shades, weights)| {
            let shade = |v: usize| shades[v / side / patch * side + v % side / patch];
            let pairs = grid(side, side).edges.into_iter().map(|(u, v, _)| (u, v));
            let edge =
                |((u, v), weight)| (u, v, if shade(u) == shade(v) { 100 * weight } else { weight });
            Plain::new(n, pairs.zip(weights).map(edge))
        })
    })
}

/// Any of the three kinds that are large enough for the builder to contract.
pub fn contractible(most: usize) -> impl Strategy<Value = Plain> {
    prop_oneof![structured(most), reducible(most), nested(most)]
}

pub fn clique(n: usize) -> Plain {
    Plain::new(n, (0..n).flat_map(|u| (0..u).map(move |v| (u, v, 1))))
}

/// The example in Gomory and Hu's paper.
pub fn textbook() -> Plain {
    let from_first = [(0, 1, 10), (0, 5, 8), (1, 2, 4), (1, 4, 2), (1, 5, 3)];
    let rest = [(2, 3, 5), (2, 4, 4), (2, 5, 2), (3, 4, 7), (3, 5, 2), (4, 5, 3)];
    Plain::new(6, from_first.into_iter().chain(rest))
}

pub fn whole(weight: kcut::Weight) -> u128 {
    weight.to_u128().unwrap()
}

/// A callback that lets the work go on so many times.
pub fn cancel_after(calls: usize) -> impl Fn(Progress) -> ControlFlow<()> + Sync {
    let made = AtomicUsize::new(0);
    move |_| match made.fetch_add(1, Relaxed) < calls {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    }
}
