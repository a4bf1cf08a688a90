//! The links that a graph's edges are made of.
//!
//! Algorithms see one edge for a pair of vertices. Whoever listed two cables between them wants to
//! hear of each, by its id.

use super::{Graph, Vertex, Weights};
use crate::{MAX_EDGES, Node, OutOfMemory, Texts, TryGrow, Weight};

/// A connection between two vertices as it was listed. Parallel links add up to one [`Edge`](crate::Edge).
///
/// Where a file lists a link once for each direction, it is still one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link<'a> {
    /// The end with the lower index.
    pub u: Vertex<'a>,
    /// The other end.
    pub v: Vertex<'a>,
    /// The weight.
    pub weight: Weight,
    /// What its file or its [builder](crate::GraphBuilder::add_link) called it.
    pub id: Option<&'a str>,
    /// What it shares with the links that fail along with it, such as a duct. See [`groups`](Self::groups).
    pub group: Option<&'a str>,
}

impl<'a> Link<'a> {
    /// The groups that the link is in. Its [`group`](Self::group) may list several, with `;` or `|` between them.
    pub fn groups(self) -> impl Iterator<Item = &'a str> + Clone {
        let listed = self.group.unwrap_or_default().split([';', '|']);
        listed.map(str::trim).filter(|group| !group.is_empty())
    }
}

/// Where to find a [`Link`] in its graph.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct LinkKey {
    pub ends: [Node; 2],
    /// The place of the edge that is all of the link, or else [`IN_TABLE`] plus its row in the table.
    place: u32,
}

/// Above the place of any edge.
const IN_TABLE: u32 = MAX_EDGES as u32;

/// An id for some of the items in a list. It takes no room if none has one.
#[derive(Clone, Debug, Default)]
pub struct Ids(Texts);

impl Ids {
    pub(super) fn is_empty(&self) -> bool {
        self.0.len() == 0
    }

    /// An empty id is none.
    pub fn get(&self, item: usize) -> Option<&str> {
        (item < self.0.len()).then(|| self.0.get(item)).filter(|id| !id.is_empty())
    }

    /// No later item may have an id yet.
    pub fn set(&mut self, item: usize, id: Option<&str>) -> Result<(), OutOfMemory> {
        let Some(id) = id else { return Ok(()) };
        while self.0.len() < item {
            self.0.push("")?;
        }
        self.0.push(id).map(drop)
    }

    /// The ids of these items, in that order.
    fn select(self, items: impl Iterator<Item = usize>) -> Result<Self, OutOfMemory> {
        let mut selected = Self::default();
        if !self.is_empty() {
            items.enumerate().try_for_each(|(place, item)| selected.set(place, self.get(item)))?;
        }
        Ok(selected)
    }
}

/// The ids and the groups of the links in a list.
#[derive(Clone, Debug, Default)]
pub struct Tags {
    pub ids: Ids,
    pub groups: Ids,
}

/// One link's id and group.
pub(super) type Tag<'a> = [Option<&'a str>; 2];

impl Tags {
    pub(super) fn is_empty(&self) -> bool {
        self.ids.is_empty() && self.groups.is_empty()
    }

    pub(super) fn get(&self, link: usize) -> Tag<'_> {
        [self.ids.get(link), self.groups.get(link)]
    }

    pub(super) fn select(
        self,
        links: impl Iterator<Item = usize> + Clone,
    ) -> Result<Self, OutOfMemory> {
        Ok(Self { ids: self.ids.select(links.clone())?, groups: self.groups.select(links)? })
    }
}

/// The links that their edges do not describe: those that are parallel, or have an id or a group.
#[derive(Clone, Debug, Default)]
pub(super) struct LinkTable {
    /// The place of each link's edge, in rising order.
    edges: Vec<u32>,
    weights: Weights,
    tags: Tags,
    source: WeightSource,
}

/// What a graph's file said of its weights. Links that are added later must agree with that.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct WeightSource {
    /// The name of their column or attribute.
    pub field: Option<String>,
    pub are_bit_rates: bool,
    /// Their unit as people write it, if the file shows one.
    pub unit: Option<&'static str>,
}

impl LinkTable {
    pub(super) fn push(
        &mut self,
        edge: usize,
        weight: Weight,
        [id, group]: Tag<'_>,
    ) -> Result<(), OutOfMemory> {
        self.tags.ids.set(self.edges.len(), id)?;
        self.tags.groups.set(self.edges.len(), group)?;
        self.weights.push(weight)?;
        self.edges.try_push(edge as u32)
    }

    /// The links of an edge, whose rows start at `first_row` if it has any.
    fn keys(
        &self,
        edge: usize,
        ends: [Node; 2],
        first_row: usize,
    ) -> impl ExactSizeIterator<Item = LinkKey> + Clone + use<> {
        let rows = self.edges[first_row..].iter().take_while(|&&it| it as usize == edge).count();
        let first = if rows > 0 { IN_TABLE + first_row as u32 } else { edge as u32 };
        (first..first + rows.max(1) as u32).map(move |place| LinkKey { ends, place })
    }
}

impl Graph {
    /// The links, in the order of their [edges](Self::edges).
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 10), ("b", "a", 40)])?;
    /// assert_eq!((graph.edge_count(), graph.links().count()), (1, 2));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    pub fn links(&self) -> impl Iterator<Item = Link<'_>> + Clone {
        self.link_keys().map(|key| self.link(key))
    }
}

#[doc(hidden)]
impl Graph {
    pub fn weight_source(&self) -> &WeightSource {
        &self.links.source
    }

    pub fn with_weight_source(mut self, source: WeightSource) -> Self {
        self.links.source = source;
        self
    }

    pub fn link_keys(&self) -> impl Iterator<Item = LinkKey> + Clone {
        let (table, mut row) = (&self.links, 0);
        self.edges.iter().enumerate().flat_map(move |(edge, (u, v, _))| {
            while table.edges.get(row).is_some_and(|&it| (it as usize) < edge) {
                row += 1;
            }
            table.keys(edge, [u, v], row)
        })
    }

    /// The links between two vertices.
    pub fn links_between(&self, [u, v]: [Node; 2]) -> impl Iterator<Item = Link<'_>> + Clone {
        let keys = self.edges.position(u, v).into_iter().flat_map(move |edge| {
            let row = self.links.edges.partition_point(|&it| (it as usize) < edge);
            self.links.keys(edge, [u.min(v), u.max(v)], row)
        });
        keys.map(|key| self.link(key))
    }

    #[inline]
    pub fn link(&self, LinkKey { ends, place }: LinkKey) -> Link<'_> {
        let [u, v] = ends.map(|end| self.vertices.labels.vertex(end));
        let (weight, [id, group]) = match place.checked_sub(IN_TABLE).map(|row| row as usize) {
            Some(row) => (self.links.weights.get(row), self.links.tags.get(row)),
            None => (self.edge_weight(place as usize), [None; 2]),
        };
        Link { u, v, weight, id, group }
    }
}
