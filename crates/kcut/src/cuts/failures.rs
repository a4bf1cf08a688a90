//! What the failure of each single link would do.
//!
//! Every cut between a link's ends holds that link. So its failure lowers their connectivity by just
//! its weight, and one cut tree answers for all links.

use std::cmp::Reverse;
use std::fmt;

use super::blocks::Blocks;
use crate::graph::{Edges, LinkKey, Weights};
use crate::tree::PairIndex;
use crate::weight::{Rounding, Unit};
use crate::{Error, ExactWeight, Graph, Link, Stats, TreeBuilder, Weight};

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
    /// The same without this link.
    pub left: Weight,
    /// For a bridge, the number of vertices on its smaller side. For any other link, 0.
    pub stranded: usize,
}

/// The result of [`links`].
#[derive(Clone)]
pub struct LinkFailures<'a> {
    graph: &'a Graph,
    rows: Vec<Row>,
    scale: Scale,
}

#[derive(Clone, Copy)]
struct Row {
    left: u128,
    weight: u128,
    stranded: u32,
    key: LinkKey,
}

/// What the counts in the rows mean.
#[derive(Clone, Copy)]
struct Scale {
    unit: Unit,
    /// So much or more is infinite.
    infinity: u128,
    is_rounded: bool,
}

impl TreeBuilder<'_> {
    /// As [`links`], with this builder's algorithm and callback.
    ///
    /// # Errors
    /// If the graph has no vertices, or the callback cancels.
    pub fn link_failures<'g>(&self, graph: &'g Graph) -> Result<LinkFailures<'g>, Error> {
        let row = |key| Row { left: 0, weight: 0, stranded: 0, key };
        let mut rows: Vec<Row> = graph.link_keys().map(row).collect();
        let scale = count_weights(graph, &mut rows)?;
        let recounted = graph.is_wide().then(|| {
            let entries = rows.iter().map(|row| (row.key.ends[0], row.key.ends[1], row.weight));
            Edges::collect(graph.vertex_count(), entries)
        });
        let edges = recounted.as_ref().unwrap_or(&graph.edges);
        let tree = PairIndex::new(self.links(edges, u128::MAX, &mut Stats::default())?);
        for row in &mut rows {
            let [u, v] = row.key.ends;
            row.left = tree.connectivity(u, v) - row.weight;
        }
        mark_bridges(&graph.edges, &mut rows);
        rows.sort_by_key(|row| {
            (row.left.min(scale.infinity), Reverse(row.stranded), Reverse(row.weight))
        });
        Ok(LinkFailures { graph, rows, scale })
    }
}

/// Gives each row its weight as a count. An infinite link outweighs all finite ones together.
fn count_weights(graph: &Graph, rows: &mut [Row]) -> Result<Scale, Error> {
    let weight = |row: &Row| graph.link(row.key).weight;
    if !graph.is_wide() {
        rows.iter_mut().for_each(|row| row.weight = weight(row).count);
        return Ok(Scale { unit: graph.unit, infinity: u128::MAX, is_rounded: false });
    }
    let finite = rows.iter().map(weight).filter(|it| !it.is_infinite() && *it > Weight::ZERO);
    let heaviest = ExactWeight::from(finite.max().unwrap_or(Weight::ONE));
    let stand_in = heaviest.times((2 * rows.len()).into()).truncated();
    let scaled = Weights::collect(rows.iter().map(|row| weight(row).min(stand_in)))?
        .scale(Rounding::Nearest)?;
    let mut infinity = u128::MAX;
    for (row, count) in rows.iter_mut().zip(scaled.counts.iter()) {
        row.weight = count;
        if weight(row).is_infinite() {
            infinity = count;
        }
    }
    Ok(Scale { unit: scaled.unit, infinity, is_rounded: scaled.rounded > 0 })
}

/// The rows are in the order of their edges. A link is a bridge if its edge is one, and has no other.
fn mark_bridges(edges: &Edges, rows: &mut [Row]) {
    if rows.iter().all(|row| row.left > 0) {
        return;
    }
    let blocks = Blocks::of(edges);
    for parallel in rows.chunk_by_mut(|a, b| a.key.ends == b.key.ends) {
        if let [only @ Row { left: 0, .. }] = parallel {
            only.stranded = blocks.stranded_by(only.key.ends) as u32;
        }
    }
}

impl<'a> LinkFailures<'a> {
    /// The failures by rising [`left`](LinkFailure::left). Where that ties, the one that strands more
    /// comes first, and then the heavier link.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = LinkFailure<'a>> + Clone {
        let Scale { unit, infinity, .. } = self.scale;
        let weigh =
            move |count| if count < infinity { unit.times(count) } else { Weight::INFINITY };
        self.rows.iter().map(move |row| LinkFailure {
            link: self.graph.link(row.key),
            connectivity: weigh(row.left + row.weight),
            left: weigh(row.left),
            stranded: row.stranded as usize,
        })
    }

    /// The step to which the weights were rounded, [as for a tree](crate::CutTree::rounded_to), or
    /// `None` if all is exact. No link's own weight is rounded.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.scale.is_rounded.then_some(self.scale.unit.times(1))
    }
}

impl fmt::Debug for LinkFailures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
