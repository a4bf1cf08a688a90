//! A graph's classes of connectivity, also where it has no exact tree.

use kcut_core::{
    Assignment, DisjointSets, Error, ExactWeight, Graph, Kernel, Node, Partition, Rounding, Stats,
    Weight,
};

use super::classes::{Level, levels_of};
use super::{SortedTreeEdges, TreeBuilder};
use crate::flow::smallest_side_exactly;

/// The classes of vertices whose pairwise edge connectivity is at least `connectivity`.
///
/// It takes the time of a cut tree. Unlike [`CutTree::components`](crate::CutTree::components), it
/// is exact however far apart the weights lie, and allows infinite ones.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", f64::INFINITY), ("b", "c", 1.0)])?;
/// let classes = kcut::components(&graph, 2_u8.into())?;
/// assert_eq!(format!("{classes:?}"), r#"[["a", "b"], ["c"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices.
pub fn components(graph: &Graph, connectivity: Weight) -> Result<Partition, Error> {
    TreeBuilder::new().components(graph, connectivity)
}

impl TreeBuilder<'_> {
    /// [`components`] by this builder's algorithm, under its callback.
    ///
    /// # Errors
    /// If the graph has no vertices, or the callback cancels.
    pub fn components(&self, graph: &Graph, connectivity: Weight) -> Result<Partition, Error> {
        if !graph.is_wide() {
            return Ok(self.build(graph)?.components(connectivity));
        }
        let connectivity = ExactWeight::from(connectivity);
        self.components_where(graph, |weight| weight >= connectivity)
    }

    /// [`components`] for a threshold that no [`Weight`] expresses, such as "more than 3".
    /// If `is_enough` accepts a connectivity, it must accept every higher one.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 4), ("b", "c", 3)])?;
    /// let classes = kcut::TreeBuilder::new().components_where(&graph, |it| it.to_f64() > 3.0)?;
    /// assert_eq!(format!("{classes:?}"), r#"[["a", "b"], ["c"]]"#);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the graph has no vertices, or the callback cancels.
    pub fn components_where(
        &self,
        graph: &Graph,
        is_enough: impl Fn(ExactWeight) -> bool,
    ) -> Result<Partition, Error> {
        let singletons = DisjointSets::new(graph.vertex_count());
        let kernel = Kernel::contract(graph, singletons, |weight| is_enough(weight.into()))?;
        let counted = kernel.count(Rounding::Down)?;
        let tree_edges =
            SortedTreeEdges::new(self.links(&counted.edges, u128::MAX, &mut Stats::default())?);
        let classes_with = |allowance: u128| {
            let is_light = |count: u128| !is_enough(counted.unit.times(count + allowance).into());
            tree_edges.split(tree_edges.links().partition_point(|link| is_light(link.weight)) + 1)
        };
        let (certain, possible) = (classes_with(0), classes_with(counted.error));
        let classes = settle(&kernel, &certain, &possible, is_enough);
        Ok(Partition::new(&graph.vertices.labels, kernel.groups.then(&classes)))
    }

    /// The [levels](crate::CutTree::levels) of a graph, which may have infinite weights. Vertices
    /// that those tie together share a component at every level, of which the last is infinite.
    ///
    /// # Errors
    /// If the graph has no vertices, or the callback cancels.
    pub fn levels(&self, graph: &Graph) -> Result<Vec<Level>, Error> {
        if graph.infinite_edge().is_none() {
            return Ok(self.build(graph)?.levels());
        }
        let ties = graph.ties();
        let links = self.links(&graph.edges.contract(&ties), u128::MAX, &mut Stats::default())?;
        let sizes: Vec<usize> = ties.members().iter().map(<[Node]>::len).collect();
        let infinite = Level {
            connectivity: Weight::INFINITY,
            components: ties.count,
            largest: sizes.iter().copied().fold(0, usize::max),
            rounded_to: graph.rounded_to(),
        };
        let mut levels =
            levels_of(&SortedTreeEdges::new(links), sizes, graph.unit, graph.rounded_to());
        levels.push(infinite);
        Ok(levels)
    }
}

/// Finds by exact flows which of the `certain` classes within each `possible` one are connected.
fn settle(
    kernel: &Kernel,
    certain: &Assignment,
    possible: &Assignment,
    is_enough: impl Fn(ExactWeight) -> bool,
) -> Assignment {
    let is_connected =
        |s, t| is_enough(kernel.weigh(&Assignment::two_sides(smallest_side_exactly(kernel, s, t))));
    let mut classes = DisjointSets::new(certain.count);
    // For each possible class, a node of each true class that it is known to hold.
    let mut leaders = vec![Vec::new(); possible.count];
    for members in certain.members().iter() {
        let node = members[0];
        let rivals = &mut leaders[possible.of[node] as usize];
        match rivals.iter().find(|&&leader| is_connected(leader, node)) {
            Some(&leader) => _ = classes.join(certain.node(node), certain.node(leader)),
            None => rivals.push(node),
        }
    }
    certain.then(&classes.into_assignment())
}
