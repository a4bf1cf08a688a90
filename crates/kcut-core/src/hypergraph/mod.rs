//! Netlists: vertices that are joined by nets of any size.

#[doc(hidden)]
mod net_list;

use std::fmt;

pub use net_list::NetList;

use crate::{
    Assignment, Buckets, Counts, Error, Graph, GraphBuilder, Ids, MAX_EDGES, Node, Partition,
    Tally, ToVertex, Unit, Vertex, VertexTable, Weight, WeightError,
};

/// The weights of [clique edges](Hypergraph::cliques) have this many more decimals than the nets'.
const CLIQUE_DECIMALS: u32 = 6;

/// A hypergraph, or netlist: labelled vertices, and weighted nets that join any number of them.
///
/// Make one with [`from_nets`](Self::from_nets) or a `Reader`, and divide it
/// with a `Partitioner`.
#[derive(Clone)]
pub struct Hypergraph {
    #[doc(hidden)]
    pub vertices: VertexTable,
    /// Each net's vertices, sorted and distinct.
    cells: Buckets<Node>,
    weights: Counts,
    /// The places of the nets that are never cut, in rising order. Their counts are 0.
    infinite: Vec<usize>,
    names: Ids,
    #[doc(hidden)]
    pub unit: Unit,
}

/// What a partition is to minimise. The first two say what a cut of a [`Hypergraph`] weighs. They are
/// the same for two parts, and for a graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The weight of the nets that lie in more than one part.
    #[default]
    CutNets,
    /// Each net's weight, once for each of its parts after the first. Also known as λ - 1 or km1.
    Connectivity,
    /// The total communication volume. Only a
    /// `Partitioner` minimises it. It is the cut's [cost](crate::KCut::cost), and the
    /// weight is that of the cut edges or nets.
    Volume,
}

crate::choices!(Objective as Objective: "cut" => CutNets, "connectivity" => Connectivity, "volume" => Volume);

impl Objective {
    /// How often a net's weight counts, if it lies in so many parts.
    #[doc(hidden)]
    pub fn charges(self, spanned: usize) -> u128 {
        match self {
            Self::CutNets => u128::from(spanned > 1),
            Self::Connectivity | Self::Volume => spanned.saturating_sub(1) as u128,
        }
    }
}

/// Which lines of a sparse matrix become the nets of a [`Hypergraph`] (Çatalyürek and Aykanat, 1999).
///
/// The other lines are its vertices, each with its number of entries as its size. In a parallel product of the matrix
/// and a vector, [`Objective::Connectivity`] then counts the values that are sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixNets {
    /// Each row is a net, so the columns are divided.
    Rows,
    /// Each column is a net, so the rows are divided.
    Columns,
}

crate::choices!(MatrixNets as Nets: "rows" => Rows, "columns" => Columns);

impl MatrixNets {
    /// Turns a row and a column, or their numbers, into a net and a vertex.
    #[doc(hidden)]
    pub fn net_and_vertex<T>(self, [row, column]: [T; 2]) -> [T; 2] {
        if self == Self::Rows { [row, column] } else { [column, row] }
    }
}

/// A net of a [`Hypergraph`].
#[derive(Clone, Copy)]
pub struct Net<'a> {
    hypergraph: &'a Hypergraph,
    index: usize,
}

impl<'a> Net<'a> {
    /// The net's place, from 0, in the order that the nets were given.
    pub fn index(self) -> usize {
        self.index
    }

    /// What its file calls it, if anything.
    pub fn name(self) -> Option<&'a str> {
        self.hypergraph.names.get(self.index)
    }

    /// Its vertices, each once, in order of index.
    pub fn vertices(self) -> impl ExactSizeIterator<Item = Vertex<'a>> + Clone {
        let labels = &self.hypergraph.vertices.labels;
        self.hypergraph.cells.get(self.index).iter().map(|&node| labels.vertex(node))
    }

    /// Its weight. A net of infinite weight is never cut.
    pub fn weight(self) -> Weight {
        let Hypergraph { weights, infinite, unit, .. } = self.hypergraph;
        match infinite.binary_search(&self.index) {
            Ok(_) => Weight::INFINITY,
            Err(_) => unit.times(weights.get(self.index)),
        }
    }
}

impl Hypergraph {
    /// The hypergraph of `(labels, weight)` pairs. A label that a net repeats counts once.
    ///
    /// ```
    /// let netlist = kcut::Hypergraph::from_nets([(vec!["clock", "a", "b"], 1), (vec!["a", "b"], 2)])?;
    /// assert_eq!((netlist.vertex_count(), netlist.nets().len()), (3, 2));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a weight is negative or not a number, the weights lie over 30 digits apart, or the
    /// hypergraph is [too large](Error::TooLarge).
    pub fn from_nets<L, W>(nets: impl IntoIterator<Item = (L, W)>) -> Result<Self, Error>
    where
        L: IntoIterator<Item: AsRef<str>>,
        W: TryInto<Weight, Error: Into<WeightError>>,
    {
        Self::new([""; 0], nets)
    }

    /// [`from_nets`](Self::from_nets) with these vertices first, whether or not a net holds them.
    ///
    /// # Errors
    /// As for [`from_nets`](Self::from_nets).
    pub fn new<L, W>(
        vertices: impl IntoIterator<Item: AsRef<str>>,
        nets: impl IntoIterator<Item = (L, W)>,
    ) -> Result<Self, Error>
    where
        L: IntoIterator<Item: AsRef<str>>,
        W: TryInto<Weight, Error: Into<WeightError>>,
    {
        let (mut cells, mut list) = (GraphBuilder::new(), NetList::default());
        vertices.into_iter().try_for_each(|label| cells.node(label.as_ref()).map(drop))?;
        for (index, (labels, weight)) in nets.into_iter().enumerate() {
            labels.into_iter().try_for_each(|label| list.add_cell(cells.node(label.as_ref())?))?;
            let weight = Weight::of_edge(weight.try_into().map_err(Into::into));
            list.finish_net(weight.map_err(|cause| {
                Error::invalid(format!("the weight of net {index}"), cause, "a number of 0 or more")
            })?)?;
        }
        list.build(cells.into_vertices())
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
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

    /// The vertices' sizes in their order, if the file gave them.
    pub fn sizes(&self) -> Option<impl Iterator<Item = Weight>> {
        self.vertices.sizes.first().map(|first| first.sizes.iter())
    }

    /// The nets, in the order they were given.
    pub fn nets(&self) -> impl ExactSizeIterator<Item = Net<'_>> + Clone {
        (0..self.weights.len()).map(|index| Net { hypergraph: self, index })
    }

    /// The nets that lie in more than one part. Vertices are matched by index.
    pub fn cut_nets<'a>(
        &'a self,
        partition: &'a Partition,
    ) -> impl Iterator<Item = Net<'a>> + Clone {
        self.nets().filter(|net| {
            let mut parts = net.vertices().map(|vertex| partition.part_of(vertex).ok());
            parts.next().is_some_and(|first| parts.any(|part| part != first))
        })
    }

    /// The graph in which a net of n vertices and weight w is a clique of edges that weigh w / (n - 1),
    /// rounded to six more decimals. Its cuts only approximate those of the nets.
    ///
    /// # Errors
    /// If the graph is [too large](Error::TooLarge), or [does not fit](Error::OutOfMemory).
    pub fn cliques(&self) -> Result<Graph, Error> {
        let pairs = |cells: &[Node]| cells.len().saturating_mul(cells.len().saturating_sub(1)) / 2;
        if self.counted_nets().map(|(cells, _)| pairs(cells)).fold(0, usize::saturating_add)
            > MAX_EDGES
        {
            return Err(Error::TooLarge);
        }
        let mut builder = GraphBuilder::new();
        self.vertices().try_for_each(|vertex| builder.node(vertex.label()).map(drop))?;
        for (cells, whole) in self.weighed_nets().filter(|(cells, _)| cells.len() > 1) {
            let weight = match whole.is_infinite() {
                true => whole,
                false => whole.divided(cells.len() as u128 - 1, CLIQUE_DECIMALS),
            };
            for (place, &u) in cells.iter().enumerate() {
                cells[..place].iter().try_for_each(|&v| builder.connect(u, v, weight))?;
            }
        }
        let mut graph = builder.try_build()?;
        graph.vertices.sizes.clone_from(&self.vertices.sizes);
        Ok(graph)
    }

    /// The same netlist with more vertices, which no net holds.
    #[doc(hidden)]
    pub fn with_vertices(&self, labels: &[String]) -> Result<Self, Error> {
        Ok(Self { vertices: self.vertices.with_vertices(labels)?, ..self.clone() })
    }

    /// Each net's vertices, and its weight.
    #[doc(hidden)]
    pub fn weighed_nets(&self) -> impl Iterator<Item = (&[Node], Weight)> {
        self.cells.iter().zip(self.nets().map(Net::weight))
    }

    /// Pairs of vertices that between them join all those of each infinite net.
    pub(crate) fn infinite_ties(&self) -> impl Iterator<Item = [Node; 2]> {
        self.infinite.iter().flat_map(|&net| self.cells.get(net).array_windows().copied())
    }

    /// Each net's vertices, and its weight in units. An infinite one counts 0.
    #[doc(hidden)]
    pub fn counted_nets(&self) -> impl Iterator<Item = (&[Node], u128)> + Clone {
        self.weights.iter().enumerate().map(|(index, count)| (self.cells.get(index), count))
    }

    pub(crate) fn weigh(&self, parts: &Assignment, objective: Objective) -> Weight {
        if self.infinite_ties().any(|[u, v]| parts.of[u] != parts.of[v]) {
            return Weight::INFINITY;
        }
        let (mut cells_in, mut total) = (Tally::new(parts.count), 0);
        for (cells, weight) in self.counted_nets() {
            cells.iter().for_each(|&cell| cells_in.add(parts.of[cell], 1_u32));
            total += weight * objective.charges(cells_in.drain().count());
        }
        self.unit.times(total)
    }
}

impl fmt::Debug for Hypergraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hypergraph")
            .field("vertices", &self.vertex_count())
            .field("nets", &self.nets().len())
            .finish()
    }
}

impl fmt::Debug for Net<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.vertices()).finish()
    }
}
