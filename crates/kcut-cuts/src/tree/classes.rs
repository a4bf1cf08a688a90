//! What the tree falls into without its light edges.

use kcut_core::{DisjointSets, Error, Partition, Unit, Weight};

use super::{CutTree, SortedTreeEdges, TreeEdge};

/// The size of the [components](CutTree::components) at one connectivity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Level {
    /// The least connectivity within a component.
    pub connectivity: Weight,
    /// The number of components, single vertices included.
    pub components: usize,
    /// The number of vertices in the largest.
    pub largest: usize,
    /// The step to which the weights were [rounded](CutTree::rounded_to), if they were.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub rounded_to: Option<Weight>,
}

impl CutTree {
    /// The classes of vertices whose pairwise connectivity is at least `connectivity`.
    ///
    /// With unit weights these are the k-edge-connected components. The paths that connect a
    /// class may run outside it. Takes O(n log n) time.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("c", "d", 1)])?;
    /// let components = kcut::cut_tree(&graph)?.components(2_u8.into());
    /// assert_eq!(format!("{components:?}"), r#"[["a", "b", "c"], ["d"]]"#);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    pub fn components(&self, connectivity: Weight) -> Partition {
        let tree_edges = SortedTreeEdges::new(self.links());
        let lighter =
            tree_edges.links().partition_point(|link| self.unit.times(link.weight) < connectivity);
        Partition::new(&self.labels, tree_edges.split(lighter + 1))
    }

    /// The components' sizes at each connectivity that some pair has, lowest first.
    ///
    /// Takes O(n log n) time.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1)])?;
    /// let strongest = kcut::cut_tree(&graph)?.levels()[1];
    /// assert_eq!((strongest.connectivity, strongest.largest), (3_u8.into(), 2));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    pub fn levels(&self) -> Vec<Level> {
        let sizes = vec![1; self.vertex_count()];
        levels_of(&SortedTreeEdges::new(self.links()), sizes, self.unit, self.rounded_to)
    }

    /// The `k` parts that the tree falls into without its `k - 1` lightest edges: a
    /// greedy k-cut, which only the graph can weigh. Takes O(n log n) time.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1)])?;
    /// let parts = kcut::cut_tree(&graph)?.split(2)?;
    /// assert_eq!(format!("{parts:?}"), r#"[["a", "b"], ["c"]]"#);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `k` is 0, or more than the number of vertices.
    pub fn split(&self, k: usize) -> Result<Partition, Error> {
        match self.vertex_count() {
            vertices if k == 0 || k > vertices => Err(Error::PartCount { k, vertices }),
            _ => Ok(Partition::new(&self.labels, SortedTreeEdges::new(self.links()).split(k))),
        }
    }
}

/// The levels of a tree whose nodes stand for `sizes` vertices each.
pub(super) fn levels_of(
    tree_edges: &SortedTreeEdges,
    mut sizes: Vec<usize>,
    unit: Unit,
    rounded_to: Option<Weight>,
) -> Vec<Level> {
    let (mut classes, mut levels) = (DisjointSets::new(sizes.len()), Vec::new());
    let (mut components, mut largest) = (sizes.len(), sizes.iter().copied().fold(0, usize::max));
    for equals in tree_edges.links().chunk_by(|a, b| a.weight == b.weight).rev() {
        for &TreeEdge { u, v, .. } in equals {
            let (joiner, host) = (classes.find(u), classes.find(v));
            classes.join(joiner, host);
            sizes[host] += sizes[joiner];
            largest = largest.max(sizes[host]);
        }
        components -= equals.len();
        levels.push(Level {
            connectivity: unit.times(equals[0].weight),
            components,
            largest,
            rounded_to,
        });
    }
    levels.reverse();
    levels
}
