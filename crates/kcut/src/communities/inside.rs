//! The edges inside each cluster, weighed by themselves: no heavy edge elsewhere rounds them.

use kcut_core::{
    Assignment, Edges, Error, Graph, GraphBuilder, Rounding, Unit, Weight, Weights, threads,
};

use super::MinConnectivity;
use super::splitting::Splitter;
use crate::KCutSolver;

/// Each cluster's edges, as counts of a unit in which `test` can be decided.
pub(super) fn counted_edges(
    graph: &Graph,
    clusters: &Assignment,
    test: MinConnectivity,
) -> Result<Vec<(Edges, Unit)>, Error> {
    if !graph.is_wide() {
        let subgraphs = graph.edges.subgraphs(clusters);
        return Ok(subgraphs.into_iter().map(|edges| (edges, graph.unit)).collect());
    }
    let count = |cluster: Graph| match cluster.is_wide() {
        true => capped(&cluster, test.ample_weight(cluster.vertex_count())),
        false => Ok((cluster.edges, cluster.unit)),
    };
    induced_graphs(graph, clusters)?.into_iter().map(count).collect()
}

/// The weight of each cluster's minimum cut, unless it has only one vertex.
pub(super) fn connectivities(
    graph: &Graph,
    clusters: &Assignment,
    splitter: &Splitter<'_>,
) -> Result<Vec<Option<Weight>>, Error> {
    if !graph.is_wide() {
        let weigh = |edges| Ok(splitter.connectivity(&edges)?.map(|count| graph.unit.times(count)));
        return threads::try_map(graph.edges.subgraphs(clusters), weigh);
    }
    let weigh = |cluster: Graph| {
        if cluster.vertex_count() < 2 {
            return Ok(None);
        }
        let cut =
            KCutSolver::with_tree(splitter.tree.within(splitter.control)).solve(&cluster, 2)?;
        Ok(Some(cut.weight()))
    };
    threads::try_map(induced_graphs(graph, clusters)?, weigh)
}

/// No cut that fails the test holds an edge of weight `cap`, and no rounding lets one pass.
pub(super) fn capped(cluster: &Graph, cap: Weight) -> Result<(Edges, Unit), Error> {
    let weights = Weights::collect(cluster.terms().map(|(_, _, weight)| weight.min(cap)))?;
    let scaled = weights.scale(Rounding::Down)?;
    let entries = cluster.terms().zip(scaled.counts.iter()).map(|((u, v, _), count)| (u, v, count));
    Ok((Edges::collect(cluster.vertex_count(), entries), scaled.unit))
}

fn induced_graphs(graph: &Graph, clusters: &Assignment) -> Result<Vec<Graph>, Error> {
    let mut builders: Vec<_> = (0..clusters.count).map(|_| GraphBuilder::new()).collect();
    let mut places = Vec::new();
    for (vertex, &cluster) in graph.vertices().zip(&clusters.of) {
        places.push(builders[cluster as usize].node(vertex.label())?);
    }
    for (u, v, weight) in graph.terms().filter(|&(u, v, _)| clusters.of[u] == clusters.of[v]) {
        builders[clusters.node(u)].connect(places[u], places[v], weight)?;
    }
    builders.into_iter().map(GraphBuilder::try_build).collect()
}
