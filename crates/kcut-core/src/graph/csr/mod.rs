//! A caller's graph in compressed sparse rows.

mod lent;

use std::fmt::Display;
use std::ops::Range;

use super::{Entries, Graph, Labels, MergeRule, NeighbourLists, VertexTable, Weights};
use crate::{Error, ExactWeight, MAX_EDGES, MAX_VERTICES, Node, OutOfMemory, Weight, WeightError};

/// A graph in compressed sparse rows, borrowed from arrays such as METIS and SciPy use.
///
/// The vertices are numbered from 0. The neighbours of vertex `v` are `indices[indptr[v]..indptr[v + 1]]`,
/// in any order. METIS calls these arrays `xadj` and `adjncy`. They may hold any type of integer.
///
/// Each edge must be listed at both its ends, with the same weight. An entry on the diagonal is
/// ignored, and repeated entries add up.
///
/// ```
/// let path = kcut::Csr::new(&[0, 1, 3, 4], &[1, 0, 2, 1]).weights(&[2.5, 2.5, 1.0, 1.0]);
/// assert_eq!(kcut::Graph::from_csr(path)?.total_weight().to_string(), "3.5");
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Csr<'a, I, W = u32> {
    indptr: &'a [I],
    indices: &'a [I],
    weights: Option<&'a [W]>,
    rule: MergeRule,
}

impl<'a, I> Csr<'a, I> {
    /// A graph in which every edge weighs 1. The arrays are checked when they are used.
    pub fn new(indptr: &'a [I], indices: &'a [I]) -> Self {
        Self { indptr, indices, weights: None, rule: MergeRule::Symmetric }
    }

    /// Gives each of the indices a weight: an integer, a float or a [`Weight`].
    pub fn weights<W>(self, weights: &'a [W]) -> Csr<'a, I, W> {
        Csr { indptr: self.indptr, indices: self.indices, weights: Some(weights), rule: self.rule }
    }

    /// Lets the two directions of an edge differ, or one be missing. The heavier counts.
    #[doc(hidden)]
    pub fn in_either_direction(self) -> Self {
        Self { rule: MergeRule::OneDirection, ..self }
    }
}

impl Graph {
    /// The graph of these arrays. Each vertex is labelled with its index, at no cost unless a label
    /// is read.
    ///
    /// # Errors
    /// If an entry is out of range or no weight, the arrays do not fit each other, or they are not
    /// symmetric. The error names the entry.
    pub fn from_csr<I, W>(csr: Csr<'_, I, W>) -> Result<Self, Error>
    where
        I: Copy + Display + TryInto<usize>,
        W: Copy + TryInto<Weight, Error: Into<WeightError>>,
    {
        csr.check_shape()?;
        csr.plain_graph()?.map_or_else(|| csr.merged_graph(), Ok)
    }
}

impl<I, W> Csr<'_, I, W>
where
    I: Copy + Display + TryInto<usize>,
    W: Copy + TryInto<Weight, Error: Into<WeightError>>,
{
    /// After this, the rows divide the indices among them.
    fn check_shape(&self) -> Result<(), Error> {
        let (indptr, entries) = (self.indptr, self.indices.len());
        let Some(vertices) = indptr.len().checked_sub(1) else {
            return refuse("indptr is empty; it has one entry more than there are vertices".into());
        };
        if vertices > MAX_VERTICES || entries > 2 * MAX_EDGES {
            return Err(Error::TooLarge);
        }
        let start = |row: usize| indptr[row].try_into().ok();
        if start(0) != Some(0) {
            return refuse(format!("indptr[0] is {}, but must be 0", indptr[0]));
        }
        if let Some(row) = (1..=vertices).find(|&row| start(row) < start(row - 1)) {
            let (start, earlier) = (indptr[row], indptr[row - 1]);
            return refuse(format!("indptr[{row}] is {start}, but the one before is {earlier}"));
        }
        if start(vertices) != Some(entries) {
            let end = indptr[vertices];
            return refuse(format!("indptr[{vertices}] is {end}, but there are {entries} indices"));
        }
        match self.weights.map_or(entries, <[W]>::len) {
            weights if weights == entries => Ok(()),
            weights => refuse(format!("there are {weights} weights for {entries} indices")),
        }
    }

    /// The graph, if a sorted copy of the rows is [plain](NeighbourLists).
    fn plain_graph(&self) -> Result<Option<Graph>, Error> {
        let (mut lists, mut heads, mut weights) =
            (NeighbourLists::default(), Vec::new(), Vec::new());
        for tail in Node::range(0..self.vertex_count()) {
            for entry in self.row(tail) {
                let head = self.head(entry, tail)?;
                if head != tail {
                    heads.push(head);
                    if self.weights.is_some() {
                        weights.push(self.weight(entry, [tail, head])?);
                    }
                }
            }
            lists.push_row(tail, &mut heads, &mut weights)?;
        }
        Ok(lists.into_graph(self.vertices())?.ok())
    }

    /// Any other rows are merged as a list of edges is.
    fn merged_graph(&self) -> Result<Graph, Error> {
        if self.indices.len() > MAX_EDGES {
            return Err(Error::TooLarge);
        }
        let (mut ends, mut weights) = (Vec::new(), Weights::default());
        ends.try_reserve_exact(self.indices.len()).map_err(OutOfMemory::from)?;
        for tail in Node::range(0..self.vertex_count()) {
            for entry in self.row(tail) {
                let head = self.head(entry, tail)?;
                if head != tail {
                    ends.push([tail, head]);
                    weights.push(self.weight(entry, [tail, head])?)?;
                }
            }
        }
        let (graph, report) =
            Graph::merge(self.vertices(), Entries::new(ends, weights), self.rule)?;
        match report.odd_pair {
            Some(pair) => Err(self.asymmetry(pair)),
            None => Ok(graph),
        }
    }

    fn vertices(&self) -> VertexTable {
        VertexTable::new(Labels::numbers(0..self.vertex_count()))
    }

    fn vertex_count(&self) -> usize {
        self.indptr.len() - 1
    }

    #[inline]
    fn row(&self, tail: Node) -> Range<usize> {
        let start = |row: usize| self.indptr[row].try_into().unwrap_or(0);
        start(tail.index())..start(tail.index() + 1)
    }

    #[inline]
    fn head(&self, entry: usize, tail: Node) -> Result<Node, Error> {
        match self.indices[entry].try_into() {
            Ok(head) if head < self.vertex_count() => Ok(Node::new(head)),
            _ => refuse(format!(
                "indices[{entry}], in row {}, is {}, but the vertices go from 0 to {}",
                tail.0,
                self.indices[entry],
                self.vertex_count() - 1
            )),
        }
    }

    #[inline]
    fn weight(&self, entry: usize, [tail, head]: [Node; 2]) -> Result<Weight, Error> {
        let Some(weights) = self.weights else { return Ok(Weight::ONE) };
        Weight::of_edge(weights[entry].try_into().map_err(Into::into)).or_else(|cause| {
            refuse(format!("weights[{entry}], from vertex {} to {}, is {cause}", tail.0, head.0))
        })
    }

    /// The error for a pair whose two directions differ.
    fn asymmetry(&self, [u, v]: [Node; 2]) -> Error {
        let describe = |[tail, head]: [Node; 2]| {
            let entries = self.row(tail).filter(|&entry| self.head(entry, tail) == Ok(head));
            let weights = entries.clone().filter_map(|entry| self.weight(entry, [tail, head]).ok());
            let (weight, tail, head) = (weights.sum::<ExactWeight>(), tail.0, head.0);
            match entries.min() {
                Some(first) => {
                    format!("row {tail} lists {head} with weight {weight}, at indices[{first}]")
                }
                None => format!("row {tail} does not list {head}"),
            }
        };
        let (there, back) = (describe([u, v]), describe([v, u]));
        Error::InvalidCsr(format!("the CSR is not symmetric: {there}, but {back}"))
    }
}

fn refuse<T>(cause: String) -> Result<T, Error> {
    Err(Error::InvalidCsr(cause))
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn edges(graph: &Graph) -> Vec<(usize, usize, Weight)> {
        graph.edges().map(|edge| (edge.u.index(), edge.v.index(), edge.weight)).collect()
    }

    #[test]
    fn every_plain_csr_is_known_as_such_and_gives_what_merging_would() {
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
                match csr.plain_graph().ok().flatten() {
                    Some(graph) => assert_eq!(edges(&graph), edges(&csr.merged_graph().unwrap())),
                    None => assert!(faults > 0),
                }
            }
        }
    }
}
