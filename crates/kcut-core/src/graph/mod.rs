//! Undirected weighted graphs with labelled vertices.

#[doc(hidden)]
mod adjacency;
mod builder;
mod contraction;
mod coordinates;
#[doc(hidden)]
mod counts;
mod csr;
#[doc(hidden)]
mod edges;
pub mod generate;
#[doc(hidden)]
mod kernel;
#[doc(hidden)]
mod labels;
#[doc(hidden)]
mod layers;
mod links;
mod listing;
#[doc(hidden)]
mod merge;
mod mesh;
mod near;
mod neighbour_lists;
mod order;
#[cfg(feature = "petgraph")]
mod petgraph;
mod resource;
mod rows;
mod rules;
mod scenario;
mod ties;
mod vertex;
#[doc(hidden)]
mod vertex_table;
#[doc(hidden)]
mod weights;
mod wide;

use std::fmt;

pub use adjacency::{Adjacency, Arc, Arcs};
pub use builder::GraphBuilder;
pub use coordinates::Coordinates;
pub use counts::Counts;
pub use csr::Csr;
pub use edges::Edges;
pub use kernel::{Counted, Kernel};
pub use labels::{Interner, Labels};
pub use layers::Layered;
pub use links::{Ids, Link, LinkKey, Tags, WeightSource};
pub use merge::Entries;
pub use mesh::{CellShape, Mesh};
pub use near::likely_slip;
pub use neighbour_lists::NeighbourLists;
pub use order::{Lineup, VertexOrder};
pub use resource::Resource;
pub use rules::{MergeReport, MergeRule, Merged, Repeats};
pub use scenario::Element;
pub use vertex::{Edge, ToVertex, Vertex};
pub use vertex_table::{SizeColumn, VertexTable};
pub use weights::Weights;

use self::links::LinkTable;
use self::wide::WideWeights;
use crate::{Assignment, Error, ExactWeight, Node, Setting, Unit, Weight, WeightError, message};

/// An undirected graph with exact, non-negative edge weights and a text label on each vertex.
///
/// It has no self-loops, and at most one edge for a pair, which is the sum of their
/// [links](Self::links). Make one with [`Graph::from_edges`],
/// [`Graph::from_csr`], a [`GraphBuilder`], a `Reader` or a [generator](crate::generate).
#[derive(Clone)]
pub struct Graph {
    #[doc(hidden)]
    pub vertices: VertexTable,
    #[doc(hidden)]
    pub edges: Edges,
    links: Box<LinkTable>,
    /// The weights in `edges` are counts of this.
    #[doc(hidden)]
    pub unit: Unit,
    /// Whether those counts are only the nearest to the given weights.
    is_rounded: bool,
    /// The given weights, if some are infinite or no one unit counts them all.
    wide: Option<WideWeights>,
}

impl Graph {
    /// The graph of `(label, label, weight)` triples. Repeated pairs add up.
    ///
    /// A weight is an integer, a float, decimal text or a [`Weight`]. An infinite one means
    /// that the edge must never be cut.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", "0.1"), ("b", "a", "0.2")])?;
    /// assert_eq!(graph.edge_count(), 1);
    /// assert_eq!(graph.total_weight().to_string(), "0.3");
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a weight is negative or not a number, or the graph is [too large](Error::TooLarge).
    pub fn from_edges<L, W>(edges: impl IntoIterator<Item = (L, L, W)>) -> Result<Self, Error>
    where
        L: AsRef<str>,
        W: TryInto<Weight, Error: Into<WeightError>>,
    {
        let mut builder = GraphBuilder::new();
        for (u, v, weight) in edges {
            let (u, v) = (builder.add_vertex(u.as_ref())?, builder.add_vertex(v.as_ref())?);
            builder.add_edge(u, v, weight)?;
        }
        builder.try_build()
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.labels.len()
    }

    /// The number of edges, those of weight 0 included.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The sum of all edge weights, or its first 38 digits if it has more.
    pub fn total_weight(&self) -> Weight {
        self.exact_total_weight().truncated()
    }

    /// The sum of all edge weights, with every digit.
    pub fn exact_total_weight(&self) -> ExactWeight {
        match &self.wide {
            Some(wide) => wide.terms().iter().sum(),
            None => self.unit.times(self.edges.total()).into(),
        }
    }

    /// The number of connected components. An edge of weight 0 connects its ends too.
    pub fn component_count(&self) -> usize {
        self.edges.component_count()
    }

    /// The vertex with this label or index.
    ///
    /// # Errors
    /// If there is none.
    pub fn vertex(&self, key: impl ToVertex) -> Result<Vertex<'_>, Error> {
        Ok(self.vertices.labels.vertex(self.vertices.labels.resolve(key)?))
    }

    /// The vertices, in the order they were first named.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.vertices.labels.vertices()
    }

    /// The vertices' sizes in their order, if the graph's file gave them: as METIS's vertex weights,
    /// or as the chosen attribute. Of [several](Self::resources), these
    /// are the first.
    pub fn sizes(&self) -> Option<impl Iterator<Item = Weight>> {
        self.vertices.sizes.first().map(|first| first.sizes.iter())
    }

    /// Each vertex's size, or else 1, as a count of one unit. Their total is at most `limit`.
    #[doc(hidden)]
    pub fn size_counts(&self, limit: u128) -> Result<(Vec<u128>, Unit), Error> {
        let first = match &self.vertices.sizes[..] {
            [] => return Ok((vec![1; self.vertex_count()], Unit::ONE)),
            [only] => only,
            [first, second, ..] => {
                let (first, second) = (&first.name, &second.name);
                return Err(Error::Ambiguous(message!(
                    "the vertices have several sizes, such as {first:?} and {second:?}; give the one that counts with {}",
                    Setting::Sizes
                )));
            }
        };
        let too_wide = Error::Unsupported("the sizes lie too far apart to be added up; round them");
        let scaled = first.sizes.scale_exactly(limit)?.ok_or(too_wide)?;
        Ok((scaled.counts.iter().collect(), scaled.unit))
    }

    /// The same graph with a size for each vertex, in order of index.
    ///
    /// # Errors
    /// If there is not one for each vertex, or one is infinite.
    pub fn with_sizes(mut self, sizes: &[Weight]) -> Result<Self, Error> {
        self.vertices.sizes = vec![self.vertices.checked_sizes(sizes)?.into()];
        Ok(self)
    }

    /// All the sizes that the vertices have: none, one, or one in each of several resources.
    pub fn resources(&self) -> Vec<Resource> {
        self.vertices.sizes.iter().map(|it| Resource::new(&it.name, it.sizes.iter())).collect()
    }

    /// The same graph with these as its [resources](Self::resources).
    ///
    /// # Errors
    /// As for [`with_sizes`](Self::with_sizes).
    pub fn with_resources(mut self, resources: &[Resource]) -> Result<Self, Error> {
        self.vertices.sizes = self.vertices.checked_resources(resources)?;
        Ok(self)
    }

    /// How much each vertex sends to each other part that it has a neighbour in, if that is not 1.
    /// METIS calls it `vsize`. It counts only toward a partition's volume.
    pub fn message_sizes(&self) -> Option<impl Iterator<Item = Weight>> {
        self.vertices.message_sizes.as_ref().map(Weights::iter)
    }

    /// The same graph with a [message size](Self::message_sizes) for each vertex, in order of index.
    ///
    /// # Errors
    /// As for [`with_sizes`](Self::with_sizes).
    pub fn with_message_sizes(mut self, sizes: &[Weight]) -> Result<Self, Error> {
        self.vertices.message_sizes = Some(self.vertices.checked_sizes(sizes)?);
        Ok(self)
    }

    /// Where the vertices lie, if the graph's file gave them x and y, or longitude and latitude.
    pub fn coordinates(&self) -> Option<&Coordinates> {
        self.vertices.coordinates.as_deref()
    }

    /// The mesh whose cells the vertices are, if the graph was read from Gmsh's format.
    pub fn mesh(&self) -> Option<&Mesh> {
        self.vertices.mesh.as_deref().filter(|it| !it.points.is_empty() && !it.shapes.is_empty())
    }

    /// The edges, ordered by their ends' indices, the lower end first.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_>> + Clone {
        self.edges_where(|_, _| true)
    }

    pub(crate) fn edges_where(
        &self,
        is_wanted: impl Fn(Node, Node) -> bool + Clone,
    ) -> impl Iterator<Item = Edge<'_>> + Clone {
        let wanted = self.edges.iter().enumerate().filter(move |&(_, (u, v, _))| is_wanted(u, v));
        wanted.map(|(place, (u, v, _))| {
            let [u, v] = [u, v].map(|end| self.vertices.labels.vertex(end));
            Edge { u, v, weight: self.edge_weight(place) }
        })
    }

    /// The weight of the edge at this place among all.
    #[inline]
    fn edge_weight(&self, place: usize) -> Weight {
        match &self.wide {
            Some(wide) => wide.weight(place),
            None => self.unit.times(self.edges.weights.get(place)),
        }
    }

    /// The weights that add up to exactly that of one of this graph's edges.
    ///
    /// That is the edge's own weight alone, unless its pair was listed with weights so far apart
    /// that their sum has more than 38 digits.
    pub fn weight_terms(&self, edge: Edge<'_>) -> impl Iterator<Item = Weight> + Clone + use<'_> {
        let terms = self
            .wide
            .as_ref()
            .and_then(|wide| Some(wide.terms_of(self.edges.position(edge.u.node, edge.v.node)?)));
        let own = terms.is_none().then_some(edge.weight);
        terms.into_iter().flatten().chain(own)
    }

    /// The step to which a whole tree of this graph rounds its weights, or
    /// `None` if it is exact. The graph itself keeps every digit, and so do its cuts.
    ///
    /// Rounding happens only if the total weight, counted in the weights' finest common unit,
    /// passes 2¹²⁵: with `1e30` and `1e-30` in one graph, say.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.is_rounded.then_some(self.unit.times(1))
    }

    /// Whether `edges` falls short of the given weights, so that cuts must go through a [`Kernel`].
    #[doc(hidden)]
    pub fn is_wide(&self) -> bool {
        self.wide.is_some()
    }

    /// Each term of each edge's given weight, with the edge's ends.
    #[doc(hidden)]
    pub fn terms(&self) -> impl Iterator<Item = (Node, Node, Weight)> + Clone {
        self.edges.iter().enumerate().flat_map(move |(place, (u, v, count))| {
            let terms = self.wide.iter().flat_map(move |wide| wide.terms_of(place));
            let own = self.wide.is_none().then(|| self.unit.times(count));
            terms.chain(own).map(move |weight| (u, v, weight))
        })
    }

    /// The given weight of the edges between different parts.
    #[doc(hidden)]
    pub fn weigh(&self, parts: &Assignment) -> ExactWeight {
        if !self.is_wide() {
            return self.unit.times(self.edges.cut_weight(parts)).into();
        }
        self.terms()
            .filter(|&(u, v, _)| parts.of[u] != parts.of[v])
            .map(|(_, _, weight)| weight)
            .sum()
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("vertices", &self.vertex_count())
            .field("edges", &self.edge_count())
            .field("total_weight", &self.total_weight())
            .finish()
    }
}
