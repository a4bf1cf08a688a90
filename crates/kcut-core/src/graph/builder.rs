//! Building a graph one vertex and edge at a time.

use super::labels::Interner;
use super::{Entries, Graph, Labels, MergeReport, MergeRule, Repeats, VertexTable, Weights};
use crate::collections::memory::{OutOfMemory, assume_enough};
use crate::{Error, MAX_EDGES, MAX_VERTICES, Message, Node, Weight, WeightError, message};

/// The labels of so many edges stay in the cache once they are fetched.
const LOOKED_UP_TOGETHER: usize = 256;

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
    #[doc(hidden)]
    pub interner: Interner,
    #[doc(hidden)]
    pub entries: Entries,
    #[doc(hidden)]
    pub self_loops: usize,
    /// Whether the last link is among the entries, and has no group yet.
    can_group: bool,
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
        self.add_link(u, v, weight, None)
    }

    /// [`add_edge`](Self::add_edge), with an id for the [link](Graph::links). Ids need not be unique, and an empty one is none.
    ///
    /// # Errors
    /// As for [`add_edge`](Self::add_edge).
    pub fn add_link<W>(
        &mut self,
        u: usize,
        v: usize,
        weight: W,
        id: Option<&str>,
    ) -> Result<(), Error>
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
        self.connect_as(u, v, weight, id)
    }

    /// Puts the link that was added last in a [group](super::Link::groups), unless it was a self-loop.
    ///
    /// # Errors
    /// If [memory runs out](Error::OutOfMemory).
    pub fn group_last_link(&mut self, group: &str) -> Result<(), Error> {
        match std::mem::take(&mut self.can_group) {
            true => Ok(self.entries.tags.groups.set(self.entries.ends.len() - 1, Some(group))?),
            false => Ok(()),
        }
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

    /// The finished graph, with repeated pairs merged as in a file. If any pair was repeated, a note says how.
    ///
    /// # Errors
    /// If [memory runs out](Error::OutOfMemory), or [`Repeats::Auto`] cannot tell what the repeats mean.
    pub fn try_build_with(self, repeats: Repeats) -> Result<(Graph, Option<Message>), Error> {
        let (graph, report) = self.build_with(repeats.into())?;
        if let Some((cause, help)) = report.doubt(&graph.vertices.labels) {
            return Err(Error::Ambiguous(message!("{cause}; {}", help)));
        }
        Ok((graph, report.note(repeats.into())))
    }

    /// The vertices alone, for a netlist.
    pub(crate) fn into_vertices(self) -> VertexTable {
        VertexTable::new(self.interner.labels)
    }
}

#[doc(hidden)]
impl GraphBuilder {
    /// Labels the first `count` nodes from 1, in a builder that has no other labels and gets none.
    pub fn number_nodes(&mut self, count: usize) -> Result<(), Error> {
        if count > MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        self.interner.labels = Labels::numbers(1..count + 1);
        Ok(())
    }

    pub fn vertex_count(&self) -> usize {
        self.interner.labels.len()
    }

    /// The number of calls to [`connect`](Self::connect).
    pub fn entry_count(&self) -> usize {
        self.entries.ends.len() + self.self_loops
    }

    /// Whether no later edge touches the first.
    pub fn first_edge_is_alone(&self) -> bool {
        let Some((first, later)) = self.entries.ends.split_first() else { return false };
        !later.as_flattened().iter().any(|end| first.contains(end))
    }

    pub fn node(&mut self, label: &str) -> Result<Node, Error> {
        self.interner.intern(label)
    }

    #[inline]
    pub fn numbered_node(&mut self, number: u64) -> Result<Node, Error> {
        self.interner.intern_number(number)
    }

    /// Adds edges between vertices whose labels are numbers. There is a weight for each that is no loop.
    pub fn connect_numbered(&mut self, edges: &[[u64; 2]], weights: &Weights) -> Result<(), Error> {
        if self.entries.ends.len() + weights.len() > MAX_EDGES {
            return Err(Error::TooLarge);
        }
        self.entries.ends.try_reserve(weights.len()).map_err(OutOfMemory::from)?;
        for batch in edges.chunks(LOOKED_UP_TOGETHER) {
            self.interner.prefetch(batch.as_flattened());
            for &[u, v] in batch {
                let (u, v) = (self.numbered_node(u)?, self.numbered_node(v)?);
                if u != v {
                    self.entries.ends.push([u, v]);
                }
            }
        }
        self.self_loops += edges.len() - weights.len();
        Ok(self.entries.weights.append(weights)?)
    }

    #[inline]
    pub fn connect(&mut self, u: Node, v: Node, weight: Weight) -> Result<(), Error> {
        if u == v {
            self.self_loops += 1;
        } else if self.entries.ends.len() < MAX_EDGES {
            self.entries.ends.try_reserve(1).map_err(OutOfMemory::from)?;
            self.entries.weights.push(weight)?;
            self.entries.ends.push([u, v]);
        } else {
            return Err(Error::TooLarge);
        }
        Ok(())
    }

    #[inline]
    pub fn connect_as(
        &mut self,
        u: Node,
        v: Node,
        weight: Weight,
        id: Option<&str>,
    ) -> Result<(), Error> {
        self.connect(u, v, weight)?;
        self.can_group = u != v;
        if u != v {
            self.entries.tags.ids.set(self.entries.ends.len() - 1, id)?;
        }
        Ok(())
    }

    /// The entries as they came.
    pub fn into_entries(self) -> (Labels, Entries) {
        (self.interner.labels, self.entries)
    }

    pub fn build_with(self, rule: MergeRule) -> Result<(Graph, MergeReport), OutOfMemory> {
        Graph::merge(VertexTable::new(self.interner.labels), self.entries, rule)
    }
}
