//! Building a graph one vertex and edge at a time.

use super::labels::Interner;
use super::{Graph, MergeReport, MergeRule, Repeats, VertexTable, Weights};
use crate::collections::memory::{OutOfMemory, assume_enough};
use crate::collections::{MAX_EDGES, MAX_VERTICES, Node};
use crate::{Error, Weight, WeightError};

/// Collects the vertices and edges of a [`Graph`].
///
/// ```
/// let mut builder = kcut::GraphBuilder::new();
/// let (a, b) = (builder.add_vertex("a")?, builder.add_vertex("b")?);
/// builder.add_vertex("alone")?;
/// builder.add_edge(a, b, 2.5)?;
/// assert_eq!(builder.build().component_count(), 2);
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct GraphBuilder {
    pub(crate) interner: Interner,
    ends: Vec<[Node; 2]>,
    weights: Weights,
    pub(crate) self_loops: usize,
}

impl GraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// The index of the vertex with this label, which is added if it is new.
    ///
    /// # Errors
    /// If the graph would be [too large](Error::TooLarge).
    pub fn add_vertex(&mut self, label: &str) -> Result<usize, Error> {
        self.node(label).map(Node::index)
    }

    /// Adds `weight` to the edge between the vertices with these indices. A self-loop is ignored.
    ///
    /// An infinite weight, as a float, as `"inf"` or as [`Weight::INFINITY`], means "never cut".
    ///
    /// # Errors
    /// If an index is unknown, the weight is negative or not a number, or the graph would
    /// be [too large](Error::TooLarge).
    pub fn add_edge<W>(&mut self, u: usize, v: usize, weight: W) -> Result<(), Error>
    where
        W: TryInto<Weight, Error: Into<WeightError>>,
    {
        let labels = &self.interner.labels;
        let (u, v) = (labels.resolve(u)?, labels.resolve(v)?);
        let weight = Weight::of_edge(weight.try_into().map_err(Into::into));
        let weight = weight.map_err(|cause| Error::InvalidWeight {
            u: labels.get(u).to_owned(),
            v: labels.get(v).to_owned(),
            cause,
        })?;
        self.connect(u, v, weight)
    }

    /// The finished graph.
    ///
    /// # Panics
    /// If memory runs out, which [`try_build`](Self::try_build) reports instead.
    pub fn build(self) -> Graph {
        assume_enough(self.build_with(MergeRule::Sum)).0
    }

    /// The finished graph, if it fits in memory.
    ///
    /// # Errors
    /// If [memory runs out](Error::OutOfMemory).
    pub fn try_build(self) -> Result<Graph, Error> {
        Ok(self.build_with(MergeRule::Sum)?.0)
    }

    /// The same, with repeated pairs merged as a file's are. If there are any, a sentence says how.
    ///
    /// # Errors
    /// If [memory runs out](Error::OutOfMemory).
    pub fn try_build_with(self, repeats: Repeats) -> Result<(Graph, Option<String>), Error> {
        let (graph, report) = self.build_with(repeats.into())?;
        let note = report.note(&graph, repeats.into());
        Ok((graph, note))
    }

    /// Labels the first `count` nodes from 1, in a builder that has no labels yet.
    pub(crate) fn number_nodes(&mut self, count: usize) -> Result<(), Error> {
        if count > MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        (1..=count as u64).try_for_each(|number| self.numbered_node(number).map(drop))
    }

    /// The ends and weight of an earlier call to [`connect`](Self::connect), not counting loops.
    pub(crate) fn entry(&self, index: usize) -> ([Node; 2], Weight) {
        (self.ends[index], self.weights.get(index))
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.interner.labels.len()
    }

    /// The number of calls to [`connect`](Self::connect).
    pub(crate) fn entry_count(&self) -> usize {
        self.ends.len() + self.self_loops
    }

    /// Whether no later edge touches the first.
    pub(crate) fn first_edge_is_alone(&self) -> bool {
        let Some((first, later)) = self.ends.split_first() else { return false };
        !later.as_flattened().iter().any(|end| first.contains(end))
    }

    pub(crate) fn node(&mut self, label: &str) -> Result<Node, Error> {
        self.interner.intern(label)
    }

    #[inline]
    pub(crate) fn numbered_node(&mut self, number: u64) -> Result<Node, Error> {
        self.interner.intern_number(number)
    }

    /// Adds edges between vertices whose labels are numbers.
    pub(crate) fn connect_numbered(&mut self, edges: &[([u64; 2], Weight)]) -> Result<(), Error> {
        self.interner.prefetch(edges.iter().flat_map(|edge| edge.0));
        edges.iter().try_for_each(|&([u, v], weight)| {
            let (u, v) = (self.numbered_node(u)?, self.numbered_node(v)?);
            self.connect(u, v, weight)
        })
    }

    #[inline]
    pub(crate) fn connect(&mut self, u: Node, v: Node, weight: Weight) -> Result<(), Error> {
        if u == v {
            self.self_loops += 1;
        } else if self.ends.len() < MAX_EDGES {
            self.ends.try_reserve(1).map_err(OutOfMemory::from)?;
            self.weights.push(weight)?;
            self.ends.push([u, v]);
        } else {
            return Err(Error::TooLarge);
        }
        Ok(())
    }

    /// The vertices alone, for a netlist.
    pub(crate) fn into_vertices(self) -> VertexTable {
        VertexTable::new(self.interner.labels)
    }

    /// The entries as they came, for a tree.
    pub(crate) fn into_entries(self) -> (super::Labels, Vec<[Node; 2]>, Weights) {
        (self.interner.labels, self.ends, self.weights)
    }

    pub(crate) fn build_with(self, rule: MergeRule) -> Result<(Graph, MergeReport), OutOfMemory> {
        Graph::merge(VertexTable::new(self.interner.labels), self.ends, self.weights, rule)
    }
}
