//! The quick way for a *plain* CSR, which lists each edge just once at either end, and has no fault.
//!
//! Nearly every CSR is plain, and its entries above the diagonal are already the graph's edges. Any
//! other takes the general way, which merges entries and explains faults.

use std::fmt::Display;

use super::Csr;
use crate::graph::{Counts, Edges, Graph, Labels, VertexTable, Weights};
use crate::{Node, OutOfMemory, Unit, Weight, WeightError, try_filled};

impl<I, W> Csr<'_, I, W>
where
    I: Copy + Display + TryInto<usize>,
    W: Copy + TryInto<Weight, Error: Into<WeightError>>,
{
    /// `None` unless the CSR is plain, and one unit counts its weights. Its shape must be checked.
    pub(super) fn plain_graph(&self) -> Result<Option<Graph>, OutOfMemory> {
        let mut upper = UpperHalf::with_room_for(self.vertex_count(), self.indices.len() / 2)?;
        if self.read_into(&mut upper).is_none() {
            return Ok(None);
        }
        let UpperHalf { row_starts, higher_ends, weights, .. } = upper;
        let (weights, unit) = match self.weights {
            None => (Counts::Narrow(try_filled(higher_ends.len(), 1)?), Unit::ONE),
            Some(_) => match weights.into_exact(Weights::GRAPH_LIMIT / 2)? {
                Ok(exact) => (exact.counts, exact.unit),
                Err(_) => return Ok(None),
            },
        };
        Ok(Some(Graph {
            vertices: VertexTable::new(Labels::indices(self.vertex_count())),
            edges: Edges { row_starts, higher_ends, weights },
            links: Box::default(),
            unit,
            is_rounded: false,
            wide: None,
        }))
    }

    fn read_into(&self, upper: &mut UpperHalf) -> Option<()> {
        let (mut above, mut mirrored) = (Vec::new(), 0);
        for tail in Node::range(0..self.vertex_count()) {
            above.clear();
            for entry in self.row(tail) {
                let head =
                    self.indices[entry].try_into().ok().filter(|&it| it < self.vertex_count());
                let head = Node::new(head?);
                if head > tail {
                    above.push((head, entry as u32));
                } else if head < tail {
                    let edge = upper.match_next(head, tail)?;
                    if self.weights.is_some()
                        && upper.weights.get(edge) != self.valid_weight(entry)?
                    {
                        return None;
                    }
                    mirrored += 1;
                }
            }
            if !above.is_sorted() {
                above.sort_unstable();
            }
            upper.push_row(above.iter().map(|&(head, _)| head))?;
            if self.weights.is_some() {
                for &(_, entry) in &above {
                    upper.weights.push(self.valid_weight(entry as usize)?).ok()?;
                }
            }
        }
        (mirrored == upper.higher_ends.len()).then_some(())
    }

    #[inline]
    fn valid_weight(&self, entry: usize) -> Option<Weight> {
        Weight::of_edge(self.weights?[entry].try_into().map_err(Into::into)).ok()
    }
}

/// The entries above the diagonal in the rows so far, each row sorted.
struct UpperHalf {
    row_starts: Vec<u32>,
    higher_ends: Vec<Node>,
    weights: Weights,
    /// In each row, the first edge whose mirror image is still to come. Those come in rising order.
    unmatched: Vec<u32>,
}

impl UpperHalf {
    fn with_room_for(nodes: usize, edges: usize) -> Result<Self, OutOfMemory> {
        let (mut row_starts, mut higher_ends, mut unmatched) = (vec![0], Vec::new(), Vec::new());
        row_starts.try_reserve_exact(nodes)?;
        unmatched.try_reserve_exact(nodes)?;
        higher_ends.try_reserve_exact(edges)?;
        Ok(Self { row_starts, higher_ends, weights: Weights::default(), unmatched })
    }

    /// `None` if a head is repeated, or there is no room.
    #[inline]
    fn push_row(&mut self, heads: impl ExactSizeIterator<Item = Node> + Clone) -> Option<()> {
        let has_room = self.higher_ends.len() + heads.len() <= self.higher_ends.capacity();
        (has_room && heads.clone().is_sorted_by(|a, b| a < b)).then(|| {
            self.unmatched.push(self.higher_ends.len() as u32);
            self.higher_ends.extend(heads);
            self.row_starts.push(self.higher_ends.len() as u32);
        })
    }

    /// The place of the lower end's first unmatched edge, if that leads to the higher end.
    #[inline]
    fn match_next(&mut self, lower: Node, higher: Node) -> Option<usize> {
        let edge = self.unmatched[lower];
        self.unmatched[lower] += 1;
        let is_in_row = edge < self.row_starts[lower.index() + 1];
        (is_in_row && self.higher_ends[edge as usize] == higher).then_some(edge as usize)
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::graph::MergeRule;

    fn edges(graph: &Graph) -> Vec<(usize, usize, Weight)> {
        graph.edges().map(|edge| (edge.u.index(), edge.v.index(), edge.weight)).collect()
    }

    #[test]
    fn the_quick_way_takes_every_plain_csr_and_agrees_with_the_general_one() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for round in 0..3000 {
            let mut rows = vec![Vec::new(); 6];
            for (u, v) in (0..6).flat_map(|u| (0..=u).map(move |v| (u, v))) {
                if random.random_bool(0.4) {
                    let weight = f64::from(random.random_range(0..4)) / 2.0;
                    rows[u].push((v, weight));
                    rows[v].push((u, weight));
                }
            }
            let faults = round % 3;
            for _ in 0..faults {
                let row = &mut rows[random.random_range(0..6)];
                if random.random() {
                    row.pop();
                }
                row.push((random.random_range(0..7), f64::from(random.random_range(-1..2))));
            }
            rows.iter_mut().for_each(|row| row.shuffle(&mut random));
            let indptr = Vec::from_iter((0..=6).map(|row| rows[..row].iter().map(Vec::len).sum()));
            let (indices, weights): (Vec<usize>, Vec<f64>) = rows.concat().into_iter().unzip();

            let unweighted = Csr {
                indptr: &indptr,
                indices: &indices,
                weights: None,
                rule: MergeRule::Symmetric,
            };
            for csr in [unweighted, Csr { weights: Some(&weights), ..unweighted }] {
                match csr.plain_graph().unwrap() {
                    Some(graph) => assert_eq!(edges(&graph), edges(&csr.merged_graph().unwrap())),
                    None => assert!(faults > 0),
                }
            }
        }
    }
}
