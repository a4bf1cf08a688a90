//! Seeded levels for the tests of each phase. All are large enough to be coarsened.

use kcut_core::{Adjacency, Node};
use rand::{RngExt, SeedableRng};

use crate::model::{Affinities, Capacity, Cost, Home, LevelGraph, Limits, Nets, Size, Split};
use crate::multilevel::search::Search;
use crate::request::hierarchy::Tier;
use crate::{Random, plan};

const SIDE: u32 = 36;
const NODES: usize = (SIDE * SIDE) as usize;

/// A grid with random weights and sizes, and the parts that it is to have.
pub(crate) struct Grid {
    pub(crate) graph: LevelGraph,
    pub(crate) limits: Limits,
    /// A legal partition into connected stripes, whose borders zigzag.
    pub(crate) stripes: Vec<u32>,
    pub(crate) random: Random,
}

/// Every mix of few and many parts, of nets, and of fixed nodes.
pub(crate) fn all() -> impl Iterator<Item = Grid> {
    (0..24).map(|seed| Grid::new(seed, [2, 3, 10][seed as usize % 3], seed % 2 == 1, seed % 8 >= 4))
}

/// Some of ten parts with homes, with a hierarchy, with two resources, and with affinities.
pub(crate) fn placements() -> impl Iterator<Item = Grid> {
    let changes =
        [Grid::with_homes, Grid::with_hierarchy, Grid::with_resources, Grid::with_affinities];
    let of_ten_parts = || all().filter(|sample| sample.limits.part_count() == 10).take(4);
    changes.into_iter().flat_map(move |change| of_ten_parts().map(change))
}

/// Those that have no nets, and so can be asked for connected parts.
pub(crate) fn graphs() -> impl Iterator<Item = Grid> {
    all().filter(|sample| sample.graph.nets.is_empty())
}

/// The graphs, with that limit.
pub(crate) fn connected() -> impl Iterator<Item = Grid> {
    graphs().map(|sample| Grid { limits: sample.limits.with_connected(true), ..sample })
}

impl Grid {
    fn new(seed: u64, k: u32, has_nets: bool, has_fixed_nodes: bool) -> Self {
        let mut random = Random::seed_from_u64(seed);
        let across = (0..SIDE * SIDE).filter(|v| v % SIDE > 0).map(|v| (v - 1, v));
        let down = (SIDE..SIDE * SIDE).map(|v| (v - SIDE, v));
        let weigh = |(u, v)| (Node(u), Node(v), random.random_range(1..=5));
        let edges: Vec<_> = across.chain(down).map(weigh).collect();
        let sizes: Vec<Size> = (0..NODES).map(|_| random.random_range(1..=3)).collect();

        let stripe = |v: u32| (v + v % 2 * SIDE).min(SIDE * SIDE - 1) * k / (SIDE * SIDE);
        let stripes: Vec<u32> = (0..SIDE * SIDE).map(stripe).collect();
        let mut fixed = Vec::new();
        if has_fixed_nodes {
            fixed.extend(stripes.iter().map(|&part| random.random_ratio(1, 150).then_some(part)));
        }
        let share = sizes.iter().sum::<Size>() / Size::from(k);
        let capacity = Capacity { least: share - share / 4, most: share + share / 4 };
        let nets = if has_nets { local_nets(&mut random) } else { Nets::default() };
        let graph = LevelGraph::new(Adjacency::new(NODES, edges.into_iter()), nets, sizes, fixed);
        Self { graph, limits: Limits::alike(capacity, k as usize), stripes, random }
    }

    /// A node's home is its own stripe or the next.
    fn with_homes(mut self) -> Self {
        let home = |(node, &part): (u32, &u32)| Home {
            part: (part + node / 50 % 2) % 10,
            weight: 1 + node % 3,
        };
        self.graph.homes = (0..).zip(&self.stripes).map(home).map(Some).collect();
        self
    }

    fn with_hierarchy(mut self) -> Self {
        self.graph.tiers =
            [(1, 2), (2, 9)].map(|(parts_per_group, rate)| Tier { parts_per_group, rate }).into();
        self
    }

    /// Each node's size is divided between them at random.
    fn with_resources(mut self) -> Self {
        let first =
            Vec::from_iter(self.graph.sizes.iter().map(|&it| self.random.random_range(0..=it)));
        let second = self.graph.sizes.iter().zip(&first).map(|(all, first)| all - first).collect();
        self.graph.resources = vec![first, second];
        let limits = |sizes: &Vec<Size>| {
            vec![Capacity { least: 0, most: sizes.iter().sum::<Size>() / 7 }; 10]
        };
        let resources = self.graph.resources.iter().map(limits).collect();
        Self { limits: Limits::new(self.limits.capacities().to_vec(), resources), ..self }
    }

    /// Some nodes have two rivals in later stripes, and some are confined to their own stripe and another.
    fn with_affinities(mut self) -> Self {
        let free = Vec::from_iter(self.graph.nodes().filter(|&node| self.graph.is_free(node)));
        let rivals = Vec::from_iter(
            (0..900).step_by(17).map(|it| [0, 180, 360].map(|step| free[it + step]).to_vec()),
        );
        let set = |&node: &Node| (node, [self.stripes[node] % 5, self.stripes[node] % 5 + 5]);
        let sets = Vec::from_iter(free.iter().step_by(23).map(set));
        let confined = Vec::from_iter(sets.iter().map(|(node, set)| (*node, &set[..])));
        self.graph.affinities = Affinities::new(NODES, &rivals, &confined);
        self
    }

    pub(crate) fn search(&self) -> Search<'_> {
        Search::new(&self.limits, plan::USUAL)
    }

    pub(crate) fn split(&self, parts: Vec<u32>) -> Split<'_> {
        Split::new(&self.graph, &self.limits, parts)
    }

    /// Each free node in any part.
    pub(crate) fn scattered(&mut self) -> Vec<u32> {
        let k = self.limits.part_count() as u32;
        let part = |node| self.graph.fixed_part(node).unwrap_or(self.random.random_range(0..k));
        self.graph.nodes().map(part).collect()
    }

    pub(crate) fn keeps_fixed_nodes(&self, parts: &[u32]) -> bool {
        self.graph
            .nodes()
            .all(|node| self.graph.fixed_part(node).is_none_or(|it| it == parts[node]))
    }

    /// Whether the parts keep to their capacities, their fixed nodes and the affinities, by a count of its own.
    pub(crate) fn is_legal(&self, parts: &[u32]) -> bool {
        let is_within = |sizes: &Vec<Size>, capacities: &[Capacity]| {
            let load = |part: u32| {
                self.graph.nodes().filter(|&it| parts[it] == part).map(|it| sizes[it]).sum()
            };
            (0..).zip(capacities).all(|(part, it)| (it.least..=it.most).contains(&load(part)))
        };
        let mut resources = self.graph.resources.iter().zip(self.limits.resources());
        is_within(&self.graph.sizes, self.limits.capacities())
            && resources.all(|(sizes, capacities)| is_within(sizes, capacities))
            && self.keeps_fixed_nodes(parts)
            && self.keeps_affinities(parts)
    }

    fn keeps_affinities(&self, parts: &[u32]) -> bool {
        let (affinities, mut taken) = (&self.graph.affinities, hashbrown::HashSet::new());
        self.graph.nodes().all(|node| {
            affinities.set(node).is_none_or(|set| set.contains(&parts[node]))
                && affinities.groups(node).iter().all(|&group| taken.insert((group, parts[node])))
        })
    }
}

/// Nets of up to six cells that lie near each other, with costs of both kinds.
fn local_nets(random: &mut Random) -> Nets {
    let mut nets = Nets::default();
    for _ in 0..NODES / 2 {
        let (corner, count) = (random.random_range(0..SIDE * SIDE), random.random_range(2..=6));
        let cost = Cost { cut: random.random_range(0..4), span: random.random_range(1..4) };
        let mut step = || random.random_range(0..3);
        nets.push(
            (0..count).map(|_| Node((corner + step() + step() * SIDE) % (SIDE * SIDE))),
            cost,
        );
    }
    nets
}

/// The cost of a partition, from its definition.
pub(crate) fn recount(graph: &LevelGraph, parts: &[u32]) -> i64 {
    let away = graph.homes.iter().flatten().zip(parts).filter(|&(home, &part)| home.part != part);
    let on_tier = |tier: &Tier<i64>| tier.rate * recount_cut(graph, &tier.groups_of(parts));
    let of_cuts = match graph.tiers.is_empty() {
        true => recount_cut(graph, parts),
        false => graph.tiers.iter().map(on_tier).sum(),
    };
    of_cuts + away.map(|(home, _)| i64::from(home.weight)).sum::<i64>()
}

fn recount_cut(graph: &LevelGraph, parts: &[u32]) -> i64 {
    let mut cost = 0;
    for tail in graph.nodes() {
        let cut = graph.arcs(tail).filter(|it| it.head < tail && parts[it.head] != parts[tail]);
        cost += cut.map(|arc| i64::from(arc.weight)).sum::<i64>();
    }
    for net in graph.nets.iter() {
        let spanned: hashbrown::HashSet<u32> = net.cells.iter().map(|&cell| parts[cell]).collect();
        if spanned.len() > 1 {
            cost += i64::from(net.cost.cut) + i64::from(net.cost.span) * (spanned.len() as i64 - 1);
        }
    }
    cost
}
