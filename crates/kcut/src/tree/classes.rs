//! What the tree falls into without its light edges.

use super::{CutTree, Ladder};
use crate::disjoint_sets::DisjointSets;
use crate::weight::Unit;
use crate::{Error, Partition, Weight};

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
    /// class may run outside it.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("c", "d", 1)])?;
    /// let components = kcut::cut_tree(&graph)?.components(2_u8.into());
    /// assert_eq!(format!("{components:?}"), r#"[["a", "b", "c"], ["d"]]"#);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    pub fn components(&self, connectivity: Weight) -> Partition {
        let ladder = Ladder::new(self.links());
        let lighter = ladder.links().partition_point(|link| self.unit.times(link.2) < connectivity);
        Partition::new(&self.labels, ladder.split(lighter + 1))
    }

    /// The components' sizes at each connectivity that some pair has, lowest first.
    pub fn levels(&self) -> Vec<Level> {
        let sizes = vec![1; self.vertex_count()];
        levels_of(&Ladder::new(self.links()), sizes, self.unit, self.rounded_to)
    }

    /// The `k` parts that the tree falls into without its `k - 1` lightest edges: a
    /// [greedy](crate::Method::Greedy) k-cut, which only the graph can weigh.
    ///
    /// # Errors
    /// If `k` is 0, or more than the number of vertices.
    pub fn split(&self, k: usize) -> Result<Partition, Error> {
        match self.vertex_count() {
            vertices if k == 0 || k > vertices => Err(Error::PartCount { k, vertices }),
            _ => Ok(Partition::new(&self.labels, Ladder::new(self.links()).split(k))),
        }
    }
}

/// The levels of a tree whose nodes stand for `sizes` vertices each.
pub(super) fn levels_of(
    ladder: &Ladder,
    mut sizes: Vec<usize>,
    unit: Unit,
    rounded_to: Option<Weight>,
) -> Vec<Level> {
    let (mut classes, mut levels) = (DisjointSets::new(sizes.len()), Vec::new());
    let (mut components, mut largest) = (sizes.len(), sizes.iter().copied().fold(0, usize::max));
    for equals in ladder.links().chunk_by(|a, b| a.2 == b.2).rev() {
        for &(u, v, _) in equals {
            let (joiner, host) = (classes.find(u), classes.find(v));
            classes.join(joiner, host);
            sizes[host] += sizes[joiner];
            largest = largest.max(sizes[host]);
        }
        components -= equals.len();
        levels.push(Level {
            connectivity: unit.times(equals[0].2),
            components,
            largest,
            rounded_to,
        });
    }
    levels.reverse();
    levels
}
