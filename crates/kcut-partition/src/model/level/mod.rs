//! The graph on one level of the hierarchy.

mod nets;
mod traits;

pub(crate) use nets::{Cost, LARGEST_CLIQUE, LevelNet, Nets};

use std::collections::VecDeque;

use kcut_core::{Adjacency, Arc, Arcs, Assignment, Node};

use super::affinities::Affinities;
use super::limits::Size;
use crate::request::hierarchy::Tier;

/// Nodes that are joined by edges, and by nets of three cells or more.
///
/// Weights and overall sizes are positive. The weights of all edges, nets and homes add up to at most
/// [`MAX_TOTAL_WEIGHT`](Self::MAX_TOTAL_WEIGHT).
pub(crate) struct LevelGraph {
    edges: Adjacency<u32>,
    pub(crate) nets: Nets,
    /// The weight of each node's edges and nets.
    pub(crate) degrees: Vec<u32>,
    pub(crate) sizes: Vec<Size>,
    /// If nodes need several resources: their sizes in each, of which `sizes` has the sums.
    pub(crate) resources: Vec<Vec<Size>>,
    /// The part that each node must go to, if any. There may be no entries if all are free.
    fixed: Vec<Option<u32>>,
    pub(crate) affinities: Affinities,
    /// Each node's home, if it has one. There are no entries if moving is free.
    pub(crate) homes: Vec<Option<Home>>,
    /// The tiers of a hierarchy, from the single parts up, or no entries if there is none.
    pub(crate) tiers: Vec<Tier<i64>>,
    /// Whether the edges only outline a cost that lies in the nets.
    pub(crate) has_outline: bool,
}

/// The part that a node comes from, and what it costs to lie in any other.
#[derive(Clone, Copy)]
pub(crate) struct Home {
    pub(crate) part: u32,
    pub(crate) weight: u32,
}

impl Home {
    /// `None` if there is no such part, or leaving it is free.
    pub(crate) fn new(part: Option<u32>, weight: u32) -> Option<Self> {
        part.filter(|_| weight > 0).map(|part| Self { part, weight })
    }
}

impl LevelGraph {
    /// Twice as much still fits 32 bits.
    pub(crate) const MAX_TOTAL_WEIGHT: u32 = u32::MAX / 2;

    /// With more [work](Self::work) than this, nearly every step from a node to a neighbour misses the cache.
    pub(crate) const HUGE_WORK: usize = 4_000_000;

    /// With more work than this, it is slow to follow each move of a hub at once.
    const LARGE_WORK: usize = 1_000_000;

    /// What is [gathered](Self::gather) for so many nodes stays in the first cache.
    pub(crate) const BATCH_NODES: usize = 64;

    /// The nets may be of any size. Those of two cells become edges.
    pub(crate) fn new(
        edges: Adjacency<u32>,
        nets: Nets,
        sizes: Vec<Size>,
        fixed: Vec<Option<u32>>,
    ) -> Self {
        let graph = Self {
            edges,
            nets,
            degrees: Vec::new(),
            sizes,
            resources: Vec::new(),
            fixed,
            affinities: Affinities::default(),
            homes: Vec::new(),
            tiers: Vec::new(),
            has_outline: false,
        };
        if graph.nets.is_empty() {
            return graph.with_degrees();
        }
        graph.contract(&Assignment::singletons(graph.node_count()))
    }

    fn with_degrees(self) -> Self {
        let mut degrees = self.edges.degrees();
        for net in self.nets.iter() {
            net.cells.iter().for_each(|&cell| degrees[cell] += net.cost.whole());
        }
        Self { degrees, ..self }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.sizes.len()
    }

    pub(crate) fn edge_and_net_count(&self) -> usize {
        self.edges.arc_count() / 2 + self.nets.iter().count()
    }

    /// Nodes, arcs and cells together: the measure of a linear pass.
    pub(crate) fn work(&self) -> usize {
        self.node_count() + self.edges.arc_count() + self.nets.cell_count()
    }

    pub(crate) fn is_large(&self) -> bool {
        self.work() > Self::LARGE_WORK
    }

    pub(crate) fn is_huge(&self) -> bool {
        self.work() > Self::HUGE_WORK
    }

    /// The work of a pass over so many average nodes.
    pub(crate) fn work_of(&self, nodes: usize) -> usize {
        nodes * (self.work() / self.node_count().max(1))
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<> {
        Node::range(0..self.node_count())
    }

    #[inline]
    pub(crate) fn arcs(&self, tail: Node) -> impl Arcs<u32> {
        self.edges.arcs(tail)
    }

    /// Makes `found` the entries of `values` at the heads of these nodes' arcs, in order. The one loop that reads
    /// them has no branch, so its cache misses overlap.
    #[inline]
    pub(crate) fn gather(&self, nodes: &[Node], values: &[u32], found: &mut Vec<u32>) {
        found.clear();
        for run in nodes.chunk_by(|node, next| node.0 + 1 == next.0) {
            found.extend(
                self.edges.heads_from_to(run[0], run[run.len() - 1]).iter().map(|head| head.0),
            );
        }
        found.iter_mut().for_each(|head| *head = values[*head as usize]);
    }

    /// The node's arcs, and its nets [as cliques](Nets::as_cliques). A head may come several times.
    /// The nets of an outline are left out, since its edges say the same for far less work.
    #[inline]
    pub(crate) fn neighbours(&self, node: Node) -> impl Iterator<Item = Arc<u32>> + Clone {
        let largest = if self.has_outline { 0 } else { LARGEST_CLIQUE };
        self.arcs(node).chain(self.nets.as_cliques(node, largest))
    }

    /// Visits the node's [neighbours](Self::neighbours). A graph's arcs get a loop that knows nothing of nets.
    #[inline(always)]
    pub(crate) fn for_each_neighbour(&self, node: Node, visit: impl FnMut(Arc<u32>)) {
        match self.nets.is_empty() {
            true => self.arcs(node).for_each(visit),
            false => self.neighbours(node).for_each(visit),
        }
    }

    /// The most parts that a node can be drawn to: one for each neighbour, and one for its home.
    pub(crate) fn most_neighbours(&self, node: Node) -> usize {
        let in_nets: usize = self.nets.of(node).map(|net| net.cells.len() - 1).sum();
        self.arcs(node).len() + in_nets + usize::from(!self.homes.is_empty())
    }

    /// The nodes' sizes in each measure, the overall ones first.
    pub(crate) fn measures(&self) -> impl Iterator<Item = &[Size]> {
        std::iter::once(&self.sizes).chain(&self.resources).map(Vec::as_slice)
    }

    pub(crate) fn totals(&self) -> impl Iterator<Item = Size> {
        self.measures().map(|sizes| sizes.iter().sum())
    }

    pub(crate) fn total_size(&self) -> Size {
        self.sizes.iter().sum()
    }

    #[inline]
    pub(crate) fn fixed_part(&self, node: Node) -> Option<u32> {
        self.fixed.get(node.index()).copied().flatten()
    }

    #[inline]
    pub(crate) fn is_free(&self, node: Node) -> bool {
        self.fixed_part(node).is_none()
    }

    #[inline]
    pub(crate) fn home(&self, node: Node) -> Option<Home> {
        self.homes.get(node.index()).copied().flatten()
    }

    /// Whether only an edge can draw a node to a part.
    #[inline]
    pub(crate) fn has_only_edges(&self) -> bool {
        self.nets.is_empty() && self.homes.is_empty()
    }

    /// Whether the cost is just the weight of the cut edges.
    pub(crate) fn costs_its_edges(&self) -> bool {
        self.has_only_edges() && self.tiers.is_empty()
    }

    /// Whether the cost depends on which part has which number.
    pub(crate) fn tells_parts_apart(&self) -> bool {
        !self.homes.is_empty() || !self.tiers.is_empty()
    }

    /// Whether any are fixed to a part, or to a set of parts.
    pub(crate) fn has_fixed_nodes(&self) -> bool {
        !self.fixed.is_empty() || self.affinities.has_sets()
    }

    /// The graph in which each cluster is one node. A cluster's members must be fixed alike, and
    /// have the same home.
    pub(crate) fn contract(&self, clusters: &Assignment) -> Self {
        let (nets, former_nets) =
            (!self.nets.is_empty()).then(|| self.nets.contract(clusters)).unzip();
        let fixed = self.has_fixed_nodes().then(|| clusters.shared_values(&self.fixed));
        let coarse = Self {
            edges: self.edges.contract(clusters, former_nets.as_ref()),
            nets: nets.unwrap_or_default(),
            degrees: Vec::new(),
            sizes: clusters.sums(&self.sizes),
            resources: self.resources.iter().map(|sizes| clusters.sums(sizes)).collect(),
            fixed: fixed.unwrap_or_default(),
            affinities: self.affinities.contract(clusters),
            homes: contract_homes(&self.homes, clusters),
            tiers: self.tiers.clone(),
            has_outline: self.has_outline,
        };
        coarse.with_degrees()
    }

    /// The same nodes, with the edges and these nets as their whole cost. Rivals may share a part here, but their
    /// edges are gone, since those are cut in any case.
    pub(crate) fn plain(&self, nets: Nets) -> Self {
        let edges = match self.affinities.has_rivals() {
            true => self.edges_where(|u, v| !self.affinities.are_rivals(u, v)),
            false => self.edges.clone(),
        };
        let graph = Self::new(edges, nets, self.sizes.clone(), self.fixed.clone());
        Self {
            resources: self.resources.clone(),
            affinities: self.affinities.without_rivals(),
            ..graph
        }
    }

    fn edges_where(&self, is_kept: impl Fn(Node, Node) -> bool + Copy) -> Adjacency<u32> {
        let edges_at = |tail: Node| {
            let kept =
                self.arcs(tail).filter(move |arc| arc.head < tail && is_kept(tail, arc.head));
            kept.map(move |arc| (tail, arc.head, arc.weight))
        };
        Adjacency::new(self.node_count(), self.nodes().flat_map(edges_at))
    }

    /// The graph on `members` alone, in their order, with no homes and no hierarchy.
    pub(crate) fn induced(&self, members: &[Node]) -> Self {
        let mut places = vec![Node::NONE; self.node_count()];
        for (place, &member) in members.iter().enumerate() {
            places[member] = Node::new(place);
        }
        let select = |sizes: &Vec<Size>| members.iter().map(|&member| sizes[member]).collect();
        let graph = Self::new(
            self.edges.induced(members, &places),
            self.nets.induced(&places),
            select(&self.sizes),
            members.iter().filter_map(|member| self.fixed.get(member.index())).copied().collect(),
        );
        let resources = self.resources.iter().map(select).collect();
        let affinities = self.affinities.induced(members);
        Self { resources, affinities, has_outline: self.has_outline, ..graph }
    }

    /// Takes an entry for each node.
    pub(crate) fn set_fixed_parts(&mut self, fixed: Vec<Option<u32>>) {
        self.fixed = fixed;
    }

    /// The connected pieces of the graph without the [arcs](Self::neighbours) that `is_joined` rejects.
    pub(crate) fn components(&self, is_joined: impl Fn(Node, Node) -> bool) -> Assignment {
        self.components_along(|tail| self.neighbours(tail), is_joined)
    }

    /// The connected pieces of all parts. Only edges connect.
    pub(crate) fn pieces(&self, parts: &[u32]) -> Assignment {
        self.components_along(|tail| self.arcs(tail), |u, v| parts[u] == parts[v])
    }

    /// They are numbered in the order of their first nodes. Breadth first, the cache misses overlap.
    fn components_along<I: Iterator<Item = Arc<u32>>>(
        &self,
        arcs: impl Fn(Node) -> I,
        is_joined: impl Fn(Node, Node) -> bool,
    ) -> Assignment {
        const UNREACHED: u32 = u32::MAX;
        let (mut of, mut count, mut unscanned) =
            (vec![UNREACHED; self.node_count()], 0, VecDeque::new());
        for first in self.nodes() {
            if of[first] != UNREACHED {
                continue;
            }
            of[first] = count;
            unscanned.push_back(first);
            while let Some(tail) = unscanned.pop_front() {
                for Arc { head, .. } in arcs(tail) {
                    if of[head] == UNREACHED && is_joined(tail, head) {
                        of[head] = count;
                        unscanned.push_back(head);
                    }
                }
            }
            count += 1;
        }
        Assignment { of, count: count as usize }
    }
}

fn contract_homes(homes: &[Option<Home>], clusters: &Assignment) -> Vec<Option<Home>> {
    let mut coarse = vec![None; if homes.is_empty() { 0 } else { clusters.count }];
    for (&home, &cluster) in homes.iter().zip(&clusters.of) {
        if let Some(Home { part, weight }) = home {
            coarse[cluster as usize].get_or_insert(Home { part, weight: 0 }).weight += weight;
        }
    }
    coarse
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::samples::{self, recount};

    #[test]
    fn contraction_keeps_the_cost_of_a_cut_and_the_sizes_of_its_parts() {
        for mut sample in samples::all().filter(|sample| !sample.graph.has_fixed_nodes()) {
            let (graph, random) = (&sample.graph, &mut sample.random);
            let runs = graph.nodes().map(|node| node.0 / 4 + random.random_range(0..2));
            let clusters = Assignment::by_key(runs);
            let coarse = graph.contract(&clusters);
            let of = (0..clusters.count).map(|_| random.random_range(0..5)).collect();
            let coarse_parts = Assignment { of, count: 5 };
            let parts = clusters.clone().followed_by(&coarse_parts);

            assert_eq!(recount(&coarse, &coarse_parts.of), recount(graph, &parts.of));
            assert_eq!(coarse_parts.sums(&coarse.sizes), parts.sums(&graph.sizes));
            for node in coarse.nodes() {
                let alone: Vec<u32> = coarse.nodes().map(|it| u32::from(it == node)).collect();
                assert_eq!(i64::from(coarse.degrees[node]), recount(&coarse, &alone));
            }
        }
    }

    #[test]
    fn splitting_one_part_adds_the_cost_of_that_split_in_its_induced_graph() {
        for mut sample in samples::all() {
            let (graph, before) = (&sample.graph, &sample.stripes);
            let members: Vec<Node> = graph.nodes().filter(|&node| before[node] == 0).collect();
            let halves: Vec<u32> =
                members.iter().map(|_| sample.random.random_range(0..2)).collect();
            let mut after = before.clone();
            members.iter().zip(&halves).for_each(|(&node, half)| after[node] = 100 + half);

            let added = recount(graph, &after) - recount(graph, before);
            assert_eq!(recount(&graph.induced(&members), &halves), added);
        }
    }
}
