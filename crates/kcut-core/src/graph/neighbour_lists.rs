//! A graph that comes as each vertex's neighbours, as a METIS file or a CSR does.
//!
//! Such lists are *plain* if each edge is listed just once at either end, with one weight. Nearly all
//! are, and they then become the graph as they lie. Others are for their maker to merge, or to explain.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::hint::select_unpredictable;
use std::ops::Range;

use hashbrown::DefaultHashBuilder;

use super::rows::Rows;
use super::{Counts, Edges, Graph, VertexTable, Weights};
use crate::{Node, OutOfMemory, TryGrow, Unit, Weight, threads, try_filled};

/// A row for each vertex so far.
#[derive(Default)]
pub struct NeighbourLists {
    rows: Rows,
    /// One for each head, or none if all weigh 1.
    weights: Weights,
}

impl NeighbourLists {
    /// Nothing is assumed of the heads. The `starts` must rise from 0 to their number.
    pub(super) fn new(starts: Vec<u32>, heads: Cow<'static, [Node]>, weights: Weights) -> Self {
        Self { rows: Rows { starts, heads }, weights }
    }

    /// The number of rows.
    #[inline]
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The number of neighbours in all rows.
    pub fn arc_count(&self) -> usize {
        self.rows.heads.len()
    }

    /// Where a row's arcs lie among all.
    #[inline]
    pub fn places(&self, tail: Node) -> Range<usize> {
        self.rows.places(tail)
    }

    /// The head and the weight at this place.
    #[inline]
    pub fn arc(&self, place: usize) -> (Node, Weight) {
        let is_weighted = self.weights.len() > 0;
        (self.rows.heads[place], if is_weighted { self.weights.get(place) } else { Weight::ONE })
    }

    /// Adds the next row, sorted and without loops. There is a weight for each head, or none in any row.
    /// Both lists are left empty. Returns the number of loops.
    #[inline]
    pub fn push_row(
        &mut self,
        tail: Node,
        heads: &mut Vec<Node>,
        weights: &mut Vec<Weight>,
    ) -> Result<usize, OutOfMemory> {
        let listed = heads.len();
        if !is_tidy(tail, heads) {
            tidy(tail, heads, weights);
        }
        let loops = listed - heads.len();
        self.rows.heads.to_mut().try_extend(heads)?;
        self.rows.starts.try_push(self.rows.heads.len() as u32)?;
        heads.clear();
        weights.drain(..).try_for_each(|weight| self.weights.push(weight))?;
        Ok(loops)
    }

    /// Moves the rows of `later` to the end of these. It keeps its memory, for further rows.
    pub fn append(&mut self, later: &mut Self) -> Result<(), OutOfMemory> {
        self.rows.append(&later.rows)?;
        later.rows.starts.truncate(1);
        later.rows.heads.to_mut().clear();
        self.weights.append(&std::mem::take(&mut later.weights))
    }

    /// The graph, if the lists are plain and sorted, and one unit counts their weights. Otherwise they come back.
    pub fn into_graph(mut self, vertices: VertexTable) -> Result<Result<Graph, Self>, OutOfMemory> {
        let Some((counts, unit)) = self.counts()? else { return Ok(Err(self)) };
        let Some(edge_starts) = check(&self.rows, &counts)? else { return Ok(Err(self)) };
        let weights = of_edges(&self.rows, &counts, &edge_starts)?;
        self.rows.shrink_to_fit();
        let edges = Edges::two_way(self.rows, edge_starts, weights);
        Ok(Ok(Graph {
            vertices,
            edges,
            links: Box::default(),
            unit,
            is_rounded: false,
            wide: None,
        }))
    }

    /// The weights as counts of one unit, if they can be.
    fn counts(&self) -> Result<Option<(Cow<'_, Counts>, Unit)>, OutOfMemory> {
        Ok(match self.weights.whole_counts() {
            Some(Counts::Wide(_)) | None if self.weights.iter().any(Weight::is_infinite) => None,
            Some(Counts::Wide(_)) | None => {
                let exact = self.weights.scale_exactly(Weights::GRAPH_LIMIT)?;
                exact.map(|it| (Cow::Owned(it.counts), it.unit))
            }
            Some(counts) => Some((Cow::Borrowed(counts), Unit::ONE)),
        })
    }
}

/// Whether a row rises strictly, and has no loop.
#[inline]
fn is_tidy(tail: Node, heads: &[Node]) -> bool {
    let mut least = 0;
    heads.iter().fold(true, |is_tidy, &head| {
        let has_risen = std::mem::replace(&mut least, u64::from(head.0) + 1) <= head.0.into();
        is_tidy & has_risen & (head != tail)
    })
}

fn tidy(tail: Node, heads: &mut Vec<Node>, weights: &mut Vec<Weight>) {
    if weights.is_empty() {
        heads.retain(|&head| head != tail);
        heads.sort_unstable();
    } else {
        let mut arcs = Vec::from_iter(heads.drain(..).zip(weights.drain(..)));
        arcs.sort_unstable();
        for (head, weight) in arcs.into_iter().filter(|&(head, _)| head != tail) {
            heads.push(head);
            weights.push(weight);
        }
    }
}

/// If the rows are plain and sorted: the place of each row's first edge, and the number of all.
///
/// To look for each arc's twin would miss the cache every time. So each arc adds a hash of its edge to a
/// sum if it leads up, and takes it away if it leads down. The hash is keyed at random, and rows with a
/// fault come to 0 by a chance of about one in 2⁶⁴ (Blum and Kannan, 1995).
fn check(rows: &Rows, counts: &Counts) -> Result<Option<Vec<u32>>, OutOfMemory> {
    let key = DefaultHashBuilder::default().hash_one(rows.len());
    let mut edge_starts = try_filled(rows.len() + 1, 0)?;
    let sums =
        threads::map_chunks(&mut edge_starts[1..], rows.heads.len(), |first, edge_counts| {
            let mut sum = 0_u64;
            for (tail, edge_count) in Node::range(first..rows.len()).zip(edge_counts) {
                let (of_row, upward) = match counts.are_ones() {
                    true => check_row(rows, tail, |_, ends| mix(key ^ ends))?,
                    false => check_row(rows, tail, |place, ends| {
                        let count = counts.get(place);
                        mix(mix(mix(key ^ ends) ^ count as u64) ^ (count >> 64) as u64)
                    })?,
                };
                (sum, *edge_count) = (sum.wrapping_add(of_row), upward);
            }
            Some(sum)
        });
    let total = sums.into_iter().try_fold(0_u64, |total, sum| Some(total.wrapping_add(sum?)));
    let mut edges = 0;
    for start in &mut edge_starts {
        edges += *start;
        *start = edges;
    }
    Ok((total == Some(0) && 2 * edges as usize == rows.heads.len()).then_some(edge_starts))
}

/// The row's share of the sum and its number of upward arcs, if it is tidy and its heads exist. `hash` gets an arc's
/// place, and its two ends in one number. A call to [`is_tidy`] would be a second loop over each row.
#[inline(always)]
fn check_row(rows: &Rows, tail: Node, hash: impl Fn(usize, u64) -> u64) -> Option<(u64, u32)> {
    let (mut sum, mut upward, mut least, mut is_tidy) = (0_u64, 0, 0, true);
    for (place, &head) in rows.places(tail).zip(rows.get(tail)) {
        is_tidy &= (least <= u64::from(head.0)) & (head != tail);
        least = u64::from(head.0) + 1;
        let hash = hash(place, u64::from(tail.0.min(head.0)) << 32 | u64::from(tail.0.max(head.0)));
        sum = sum.wrapping_add(select_unpredictable(head > tail, hash, hash.wrapping_neg()));
        upward += u32::from(head > tail);
    }
    (is_tidy && least <= rows.len() as u64).then_some((sum, upward))
}

/// A permutation in which each bit of the result depends on all others, as in SplitMix64.
#[inline]
fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// The counts of the arcs that lead up.
fn of_edges(rows: &Rows, of_arcs: &Counts, edge_starts: &[u32]) -> Result<Counts, OutOfMemory> {
    if of_arcs.are_ones() {
        return Ok(Counts::Ones(rows.heads.len() / 2));
    }
    let mut counts = Counts::default();
    for (&end, [first, after]) in rows.starts[1..].iter().zip(edge_starts.array_windows()) {
        (end - (after - first)..end).try_for_each(|arc| counts.push(of_arcs.get(arc as usize)))?;
    }
    Ok(counts)
}
