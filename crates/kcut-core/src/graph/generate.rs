//! Seeded random graphs, with vertices labelled from 1 and whole weights drawn uniformly.
//!
//! The same arguments give the same graph.

use std::ops::RangeInclusive;

use hashbrown::HashSet;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::{Error, Graph, GraphBuilder, MAX_EDGES, Node, OutOfMemory};

/// G(n, m): `m` distinct edges, chosen uniformly among `n` vertices, in O(n + m) time.
///
/// ```
/// let graph = kcut::generate::gnm(100, 400, 1..=9, 7)?;
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (100, 400));
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If there are fewer than `m` pairs, `weights` is empty, or the graph would be too large
/// for its indices or for memory.
pub fn gnm(n: usize, m: usize, weights: RangeInclusive<u64>, seed: u64) -> Result<Graph, Error> {
    let pairs = pair_count(n);
    if m as u128 > pairs {
        return Err(Error::invalid("m", m, format!("at most {pairs}, the pairs of {n} vertices")));
    }
    let mut sample = Sample::new(n, m as f64, weights, seed)?;
    // Floyd's sampling: one draw an edge, however dense the graph.
    let mut chosen = HashSet::new();
    chosen.try_reserve(m).map_err(OutOfMemory::from)?;
    for last in pairs as u64 - m as u64..pairs as u64 {
        let draw = sample.rng.random_range(0..=last);
        let pair = if chosen.contains(&draw) { last } else { draw };
        chosen.insert(pair);
        sample.add(pair)?;
    }
    drop(chosen);
    sample.builder.try_build()
}

/// Erdős and Rényi's G(n, p): each pair is an edge with probability `p`, in O(n + m) time.
///
/// ```
/// let complete = kcut::generate::gnp(5, 1.0, 1..=9, 7)?;
/// assert_eq!(complete.edge_count(), 10);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If `p` is not from 0 to 1, `weights` is empty, or the graph would be too large
/// for its indices or for memory.
pub fn gnp(n: usize, p: f64, weights: RangeInclusive<u64>, seed: u64) -> Result<Graph, Error> {
    if !(0.0..=1.0).contains(&p) {
        return Err(Error::invalid("the probability", p, "from 0 to 1"));
    }
    let mut sample = Sample::new(n, p * pair_count(n) as f64, weights, seed)?;
    // The gaps between edges are geometric (Batagelj and Brandes, 2005).
    let (mut next, pairs) = (0_u64, if p > 0.0 { pair_count(n) as u64 } else { 0 });
    loop {
        let gap = (-sample.rng.random::<f64>()).ln_1p() / (-p).ln_1p();
        next = next.saturating_add(gap as u64);
        if next >= pairs {
            return sample.builder.try_build();
        }
        sample.add(next)?;
        next += 1;
    }
}

fn pair_count(n: usize) -> u128 {
    n as u128 * n.saturating_sub(1) as u128 / 2
}

struct Sample {
    builder: GraphBuilder,
    weights: RangeInclusive<u64>,
    rng: Pcg64Mcg,
}

impl Sample {
    fn new(n: usize, edges: f64, weights: RangeInclusive<u64>, seed: u64) -> Result<Self, Error> {
        if weights.is_empty() {
            let (low, high) = weights.into_inner();
            return Err(Error::invalid(
                "the highest weight",
                high,
                format!("at least the lowest, {low}"),
            ));
        } else if edges > MAX_EDGES as f64 {
            return Err(Error::TooLarge);
        }
        let mut builder = GraphBuilder::new();
        builder.number_nodes(n)?;
        Ok(Self { builder, weights, rng: Pcg64Mcg::seed_from_u64(seed) })
    }

    /// Adds pair number `pair` in the order (0, 1), (0, 2), (1, 2), (0, 3), …
    fn add(&mut self, pair: u64) -> Result<(), Error> {
        let v = (8 * pair + 1).isqrt().div_ceil(2);
        let u = pair - v * (v - 1) / 2;
        let weight = self.rng.random_range(self.weights.clone());
        self.builder.connect(Node(u as u32), Node(v as u32), weight.into())
    }
}
