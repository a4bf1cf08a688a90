//! Connected parts of a few nodes each, as an exact cover.
//!
//! Where a part has few nodes and a narrow band, legal parts are rare, and no walk by small steps leads
//! from one to the next. But they can be listed. So a part that is illegal is joined with more and more
//! of its neighbours, until some legal parts cover that group exactly (Knuth's algorithm X, 2000).

use kcut_core::{Assignment, Node};
use rand::seq::{IndexedRandom, SliceRandom};

use crate::Random;
use crate::model::{Capacity, LevelGraph, Size, Solution, Split};
use crate::multilevel::search::Search;

/// A set of a group's nodes is the bits of one integer.
type Set = u128;

/// The sets that may be looked at, for one group and for all together.
const STEPS_PER_GROUP: usize = 30_000_000;
const STEPS_IN_ALL: usize = 10 * STEPS_PER_GROUP;

/// Looking at a listed set takes less time than finding one, by about this factor.
const LISTING_COST: usize = 8;

const STEPS_PER_LOOK_AT_CLOCK: usize = 1 << 20;

/// Makes parts legal group by group, and leaves all others as they are. Each later `round` allows
/// parts of more nodes, which take much longer to list.
pub(super) fn run(
    search: &Search<'_>,
    graph: &LevelGraph,
    start: Solution,
    round: u32,
    random: &mut Random,
) -> Solution {
    if start.score.strays > 0 {
        return start;
    }
    let members = Assignment { of: start.parts.clone(), count: search.part_count() }.members();
    let mut members = Vec::from_iter(members.iter().map(<[Node]>::to_vec));
    let mut split = Split::new(graph, search.limits, start.parts);
    let mut parts: Vec<u32> = split.part_numbers().collect();
    parts.shuffle(random);
    let mut steps_left = STEPS_IN_ALL;
    for part in parts {
        let (mut group, mut nodes) = (vec![part], members[part as usize].clone());
        while !split.loads.is_within_capacity(part)
            && let Some(next) = neighbouring_part(&split, &group, &nodes, random)
        {
            group.push(next);
            nodes.extend(&members[next as usize]);
            let Some(mut cover) = Cover::new(search, graph, &group, &nodes, round, steps_left)
            else {
                break;
            };
            let found = cover.solve();
            steps_left = steps_left.saturating_sub(cover.steps);
            if let Some(parts) = found {
                group.iter().for_each(|&part| members[part as usize].clear());
                for (&node, part) in nodes.iter().zip(parts) {
                    members[part as usize].push(node);
                    if split.parts[node] != part {
                        split.assign(node, part);
                    }
                }
            } else if cover.is_spent() {
                break;
            }
        }
    }
    split.into_solution()
}

/// A part joins by a random edge, so long borders are likelier.
fn neighbouring_part(
    split: &Split<'_>,
    group: &[u32],
    nodes: &[Node],
    random: &mut Random,
) -> Option<u32> {
    let heads =
        nodes.iter().flat_map(|&node| split.graph.arcs(node)).map(|arc| split.parts[arc.head]);
    Vec::from_iter(heads.filter(|part| !group.contains(part))).choose(random).copied()
}

/// The search for one group. Nodes go by their places in it.
struct Cover<'a> {
    search: &'a Search<'a>,
    parts: &'a [u32],
    /// What suits every one of the parts.
    capacity: Capacity,
    most_nodes: u32,
    sizes: Vec<Size>,
    neighbours: Vec<Set>,
    /// The nodes that are fixed to each of the parts.
    fixed: Vec<Set>,
    steps: usize,
    most_steps: usize,
}

impl<'a> Cover<'a> {
    /// `None` if the group has too many nodes.
    fn new(
        search: &'a Search<'a>,
        graph: &LevelGraph,
        parts: &'a [u32],
        nodes: &[Node],
        round: u32,
        steps_left: usize,
    ) -> Option<Self> {
        if nodes.len() > Set::BITS as usize || search.control.must_stop() {
            return None;
        }
        let those = |test: &dyn Fn(Node) -> bool| -> Set {
            (0..nodes.len()).filter(|&place| test(nodes[place])).map(|place| 1 << place).sum()
        };
        let beside = |&node: &Node| those(&|other| graph.arcs(node).any(|arc| arc.head == other));
        let capacities = parts.iter().map(|&part| search.limits.capacities()[part as usize]);
        let tighter = |a: Capacity, b: Capacity| Capacity {
            least: a.least.max(b.least),
            most: a.most.min(b.most),
        };
        Some(Self {
            search,
            parts,
            capacity: capacities.reduce(tighter)?,
            most_nodes: nodes.len().div_ceil(parts.len()) as u32 + 1 + round,
            sizes: nodes.iter().map(|&node| graph.sizes[node]).collect(),
            neighbours: nodes.iter().map(beside).collect(),
            fixed: parts
                .iter()
                .map(|&part| those(&|node| graph.fixed_part(node) == Some(part)))
                .collect(),
            steps: 0,
            most_steps: steps_left.min(STEPS_PER_GROUP),
        })
    }

    /// Each node's part, if all parts can be made legal.
    fn solve(&mut self) -> Option<Vec<u32>> {
        let all = Set::MAX >> (Set::BITS as usize - self.sizes.len());
        if !self.can_hold(all, self.parts.len()) {
            return None;
        }
        let mut legal = Vec::new();
        for first in 0..self.sizes.len() {
            let earlier = (1 << first) - 1;
            self.list_supersets(
                1 << first,
                self.sizes[first],
                self.neighbours[first],
                earlier,
                &mut legal,
            );
        }
        // Parts with short borders are tried first, and make a light cut.
        legal.sort_by_cached_key(|&set| {
            places(set).map(|it| (self.neighbours[it] & !set).count_ones()).sum::<u32>()
        });
        let sets = self.cover(all, self.parts.len(), &legal)?;
        Some(self.number(&sets))
    }

    /// Lists the legal parts that hold `set` and none of the `barred` nodes. `rim` has its neighbours.
    fn list_supersets(
        &mut self,
        set: Set,
        load: Size,
        rim: Set,
        mut barred: Set,
        legal: &mut Vec<Set>,
    ) {
        if load > self.capacity.most || !self.spend(LISTING_COST) {
            return;
        }
        if load >= self.capacity.least && self.respects_fixed_nodes(set) {
            legal.push(set);
        }
        if set.count_ones() == self.most_nodes {
            return;
        }
        for next in places(rim & !set & !barred) {
            let (load, rim) = (load + self.sizes[next], rim | self.neighbours[next]);
            self.list_supersets(set | 1 << next, load, rim, barred, legal);
            barred |= 1 << next;
        }
    }

    /// So many of the `legal` parts as cover the `open` nodes. It branches on the node that is in fewest.
    fn cover(&mut self, open: Set, count: usize, legal: &[Set]) -> Option<Vec<Set>> {
        if open == 0 || count == 0 {
            return (open == 0 && count == 0).then(Vec::new);
        }
        let mut uses = [0_u32; Set::BITS as usize];
        legal.iter().flat_map(|&set| places(set)).for_each(|place| uses[place] += 1);
        let rarest = places(open).min_by_key(|&place| uses[place])?;
        for &set in legal.iter().filter(|&&set| set >> rarest & 1 == 1) {
            if !self.spend(self.sizes.len()) {
                return None;
            } else if !self.can_hold(open & !set, count - 1) {
                continue;
            }
            self.spend(legal.len());
            let disjoint = Vec::from_iter(legal.iter().copied().filter(|&other| other & set == 0));
            if let Some(mut sets) = self.cover(open & !set, count - 1, &disjoint) {
                sets.push(set);
                return Some(sets);
            }
        }
        None
    }

    /// Whether the sizes of the connected pieces of `open` allow for so many parts.
    fn can_hold(&self, mut open: Set, count: usize) -> bool {
        let Capacity { least, most } = self.capacity;
        let (mut fewest_parts, mut most_parts) = (0, 0);
        while open != 0 {
            let (mut unscanned, mut load) = (1 << open.trailing_zeros(), 0);
            while let Some(place) = places(unscanned).next() {
                load += self.sizes[place];
                open &= !(1 << place);
                unscanned = (unscanned | self.neighbours[place]) & open;
            }
            let (fewest, most) = ((load - 1) / most.max(1) + 1, load / least);
            if fewest > most {
                return false;
            }
            (fewest_parts, most_parts) = (fewest_parts + fewest, most_parts + most);
        }
        (fewest_parts..=most_parts).contains(&(count as Size))
    }

    fn respects_fixed_nodes(&self, set: Set) -> bool {
        let mut touched = self.fixed.iter().filter(|&&fixed| fixed & set != 0);
        touched.next().is_none_or(|&fixed| fixed & !set == 0 && touched.next().is_none())
    }

    /// Gives each set the part that its nodes are fixed to, or else one that has no fixed node.
    fn number(&self, sets: &[Set]) -> Vec<u32> {
        let with_fixed = || self.parts.iter().zip(&self.fixed);
        let mut free = with_fixed().filter(|&(_, &fixed)| fixed == 0);
        let mut parts = vec![0; self.sizes.len()];
        for &set in sets {
            let own = with_fixed().find(|&(_, &fixed)| fixed & set != 0).or_else(|| free.next());
            places(set).for_each(|place| parts[place] = own.map_or(0, |(&part, _)| part));
        }
        parts
    }

    /// False once the steps or the time have run out.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps += steps;
        if self.steps % STEPS_PER_LOOK_AT_CLOCK < steps && self.search.control.must_stop() {
            self.most_steps = 0;
        }
        !self.is_spent()
    }

    fn is_spent(&self) -> bool {
        self.steps >= self.most_steps
    }
}

/// The places of a set's nodes.
fn places(set: Set) -> impl Iterator<Item = usize> {
    let without_lowest = |&rest: &Set| Some(rest & (rest - 1)).filter(|&rest| rest != 0);
    let rests = std::iter::successors(Some(set).filter(|&set| set != 0), without_lowest);
    rests.map(|rest| rest.trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use kcut_core::Adjacency;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::{Limits, Nets};
    use crate::plan;

    #[test]
    fn a_small_grid_is_covered_whenever_brute_force_covers_it() {
        let across = (0..9).filter(|v| v % 3 > 0).map(|v| (Node(v - 1), Node(v), 1));
        let edges = across.chain((3..9).map(|v| (Node(v - 3), Node(v), 1)));
        let mut covered = 0;
        for seed in 0..40 {
            let mut random = Random::seed_from_u64(seed);
            let sizes = Vec::from_iter((0..9).map(|_| random.random_range(1..=20)));
            let share = sizes.iter().sum::<Size>() / 3;
            let arcs = Adjacency::new(9, edges.clone());
            let graph = LevelGraph::new(arcs, Nets::default(), sizes, Vec::new());
            let capacity = Capacity { least: share - 1, most: share + 2 };
            let limits = Limits::alike(capacity, 3).with_connected(true);
            let search = Search::new(&limits, plan::USUAL);
            let is_legal = |parts: Vec<u32>| search.weigh(&graph, parts).is_legal();
            let digits = |number: u32| Vec::from_iter((0..9).map(|it| number / 3_u32.pow(it) % 3));

            let nodes = Vec::from_iter(graph.nodes());
            let cover = Cover::new(&search, &graph, &[0, 1, 2], &nodes, 3, STEPS_IN_ALL);
            let found = cover.unwrap().solve();
            assert_eq!(found.is_some(), (0..3_u32.pow(8)).map(digits).any(is_legal));
            covered += usize::from(found.is_some());
            assert!(found.is_none_or(is_legal));
        }
        assert!((5..35).contains(&covered));
    }
}
