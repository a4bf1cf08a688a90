//! The maximal subgraphs of a given edge connectivity.

use kcut_core::{
    Assignment, Control, Entries, Error, Graph, MergeRule, Partition, Weight, Weights,
};
use kcut_cuts::TreeBuilder;

use super::MinConnectivity;
use super::splitting::Splitter;
use super::threshold::Threshold;

/// The largest sets of vertices inside which every cut weighs at least `connectivity`.
///
/// With unit weights these are the maximal k-edge-connected subgraphs. Unlike the paths that hold a
/// [component](kcut_cuts::components) together, those of a subgraph stay within it. It mostly takes the
/// time of a few cut trees, and of O(n) at worst.
///
/// ```
/// // Three paths join a and b, but each leads through a vertex that has only two edges.
/// let graph = kcut::Graph::from_edges(["ax", "xb", "ay", "yb", "az", "zb"].map(|it| (&it[..1], &it[1..], 1)))?;
/// assert_eq!(kcut::components(&graph, 3_u8.into())?.part_count(), 4);
/// assert_eq!(kcut::subgraphs(&graph, 3_u8.into())?.part_count(), 5);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices.
pub fn subgraphs(graph: &Graph, connectivity: Weight) -> Result<Partition, Error> {
    subgraphs_with(TreeBuilder::new(), graph, connectivity)
}

/// [`subgraphs`] by the `builder`'s algorithm, under its callback.
///
/// # Errors
/// If the graph has no vertices, or the callback cancels.
pub fn subgraphs_with(
    builder: TreeBuilder<'_>,
    graph: &Graph,
    connectivity: Weight,
) -> Result<Partition, Error> {
    let vertices = graph.vertex_count();
    if vertices == 0 {
        return Err(Error::EmptyGraph);
    } else if graph.is_wide() {
        return wide_subgraphs(builder, graph, connectivity);
    }
    let splitter = Splitter {
        threshold: Threshold::new(MinConnectivity::AtLeast(connectivity), graph.unit, None),
        tree: builder,
        control: &Control::counting(builder.callback, vertices),
    };
    let parts = splitter.split(&graph.edges, &Assignment::whole(vertices))?.parts;
    Ok(Partition::new(&graph.vertices.labels, Assignment::by_key(parts.of.into_iter())))
}

/// Drops the edges between components, which are exact for any weights, until there are none.
fn wide_subgraphs(
    builder: TreeBuilder<'_>,
    graph: &Graph,
    connectivity: Weight,
) -> Result<Partition, Error> {
    let mut parts = builder.components(graph, connectivity)?;
    loop {
        let inside =
            graph.terms().filter(|&(u, v, _)| parts.part_of(u.index()) == parts.part_of(v.index()));
        let ends = inside.clone().map(|(u, v, _)| [u, v]).collect();
        let weights = Weights::collect(inside.map(|(_, _, weight)| weight))?;
        let (rest, _) =
            Graph::merge(graph.vertices.clone(), Entries::new(ends, weights), MergeRule::Sum)?;
        let finer = builder.components(&rest, connectivity)?;
        if finer.part_count() == parts.part_count() {
            return Ok(parts);
        }
        parts = finer;
    }
}
