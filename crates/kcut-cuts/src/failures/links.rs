//! What the failure of each single link would do.
//!
//! Every cut between a link's ends holds that link. So its failure lowers their connectivity by just
//! its weight, and one cut tree answers for all links.

use std::cmp::Reverse;
use std::fmt;

use kcut_core::{
    Counts, Edges, Error, ExactWeight, Graph, Link, LinkKey, Rounding, Stats, Unit, Weight, Weights,
};

use crate::TreeBuilder;
use crate::cuts::{Blocks, incidence};
use crate::flow::{Count, with_count_for};
use crate::tree::PairIndex;

/// What each [link](Graph::links) of a graph takes with it if it alone fails, the most critical first.
///
/// It takes little more than the time of a [cut tree](crate::cut_tree). Weights may be infinite.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 4), ("b", "c", 4), ("c", "a", 1), ("c", "d", 9)])?;
/// let failures = kcut::links(&graph)?;
/// let worst = failures.iter().next().unwrap();
/// assert_eq!((worst.link.v.label(), worst.left, worst.stranded), ("d", 0_u8.into(), 1));
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices.
pub fn links(graph: &Graph) -> Result<LinkFailures<'_>, Error> {
    TreeBuilder::new().link_failures(graph)
}

/// The failure of one link, while all others work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkFailure<'a> {
    /// The link.
    pub link: Link<'a>,
    /// The weight of a minimum cut between its ends.
    pub connectivity: Weight,
    /// The weight of a minimum cut between its ends once this link has failed.
    pub left: Weight,
    /// For a bridge, the number of vertices on its smaller side. For any other link, 0.
    pub stranded: usize,
}

/// The result of [`links`].
#[derive(Clone)]
pub struct LinkFailures<'a> {
    graph: &'a Graph,
    scale: Scale,
    ranking: Ranking,
}

impl TreeBuilder<'_> {
    /// As [`links`], with this builder's algorithm and callback.
    ///
    /// # Errors
    /// If the graph has no vertices, or the callback cancels.
    pub fn link_failures<'g>(&self, graph: &'g Graph) -> Result<LinkFailures<'g>, Error> {
        let (scale, counts) = Scale::of(graph)?;
        let links = || graph.link_keys().enumerate().map(|(link, key)| (key, counts.get(link)));
        let recounted = graph.is_wide().then(|| {
            let entries = links().map(|(LinkKey { ends: [u, v], .. }, count)| (u, v, count));
            Edges::collect(graph.vertex_count(), entries)
        });
        let edges = recounted.as_ref().unwrap_or(&graph.edges);
        let tree = PairIndex::new(self.links(edges, u128::MAX, &mut Stats::default())?);
        let ranking = with_count_for!(edges, C => {
            let mut rows = Vec::with_capacity(counts.len());
            links().for_each(|(key, weight)| rows.push(Row::<C>::new(key, weight, &tree, scale)));
            Ranking::new(graph, rows)
        });
        Ok(LinkFailures { graph, scale, ranking })
    }
}

impl<'a> LinkFailures<'a> {
    /// The failures by rising [`left`](LinkFailure::left). Where that ties, the one that strands more
    /// comes first, and then the heavier link.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = LinkFailure<'a>> + Clone {
        let Ranking { keys, left, weights, stranded } = &self.ranking;
        keys.iter().enumerate().map(move |(rank, &key)| LinkFailure {
            link: self.graph.link(key),
            connectivity: self.scale.weigh(left.get(rank) + weights.get(rank)),
            left: self.scale.weigh(left.get(rank)),
            stranded: stranded.get(rank).copied().unwrap_or(0),
        })
    }

    /// The step to which the weights were rounded, [as for a tree](crate::CutTree::rounded_to), or
    /// `None` if all is exact. No link's own weight is rounded.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.scale.is_rounded.then_some(self.scale.unit.times(1))
    }
}

/// What counts mean as weights.
#[derive(Clone, Copy)]
struct Scale {
    unit: Unit,
    /// So much or more is infinite.
    infinity: u128,
    is_rounded: bool,
}

impl Scale {
    /// Also returns each link's count. That of an infinite link outweighs all finite ones together.
    fn of(graph: &Graph) -> Result<(Self, Counts), Error> {
        let weights = || graph.links().map(|link| link.weight);
        if !graph.is_wide() {
            let scale = Self { unit: graph.unit, infinity: u128::MAX, is_rounded: false };
            return Ok((scale, weights().map(|weight| weight.count).collect()));
        }
        let finite = weights().filter(|weight| !weight.is_infinite() && *weight > Weight::ZERO);
        let heaviest = ExactWeight::from(finite.max().unwrap_or(Weight::ONE));
        let stand_in = heaviest.times((2 * weights().count()).into()).truncated();
        let capped = Weights::collect(weights().map(|weight| weight.min(stand_in)))?;
        let scaled = capped.scale(Rounding::Nearest)?;
        let infinite_link = weights().position(Weight::is_infinite);
        let infinity = infinite_link.map_or(u128::MAX, |link| scaled.counts.get(link));
        Ok((Self { unit: scaled.unit, infinity, is_rounded: scaled.rounded > 0 }, scaled.counts))
    }

    #[inline]
    fn weigh(self, count: u128) -> Weight {
        if count < self.infinity { self.unit.times(count) } else { Weight::INFINITY }
    }
}

/// One failure, in counts that are no wider than they must be, since sorting takes most of the time.
struct Row<C> {
    key: LinkKey,
    left: C,
    weight: C,
}

impl<C: Count> Row<C> {
    #[inline]
    fn new(key: LinkKey, weight: u128, tree: &PairIndex, scale: Scale) -> Self {
        let left = tree.connectivity(key.ends[0], key.ends[1]) - weight;
        Self { key, left: C::narrow(left.min(scale.infinity)), weight: C::narrow(weight) }
    }
}

/// The rows by columns, the most critical first.
#[derive(Clone)]
struct Ranking {
    keys: Vec<LinkKey>,
    left: Counts,
    weights: Counts,
    /// Only for the links that leave nothing. No other is a bridge.
    stranded: Vec<usize>,
}

impl Ranking {
    fn new<C: Count>(graph: &Graph, mut rows: Vec<Row<C>>) -> Self {
        rows.sort_by_key(|row| (row.left, Reverse(row.weight)));
        let leaving_nothing = rows.partition_point(|row| row.left == C::ZERO);
        Self {
            stranded: put_bridges_first(graph, &mut rows[..leaving_nothing]),
            keys: rows.iter().map(|row| row.key).collect(),
            left: rows.iter().map(|row| row.left.wide()).collect(),
            weights: rows.iter().map(|row| row.weight.wide()).collect(),
        }
    }
}

/// Sorts the rows by the vertices that they strand, and returns those numbers.
fn put_bridges_first<C>(graph: &Graph, rows: &mut [Row<C>]) -> Vec<usize> {
    if rows.is_empty() {
        return Vec::new();
    }
    let ends = graph.link_keys().map(|key| key.ends);
    let blocks = Blocks::of_links(&incidence(graph.vertex_count(), ends), |_| true);
    let stranded = |row: &Row<C>| blocks.stranded_by(row.key.ends);
    rows.sort_by_cached_key(|row| Reverse(stranded(row)));
    rows.iter().map(stranded).collect()
}

impl fmt::Debug for LinkFailures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
