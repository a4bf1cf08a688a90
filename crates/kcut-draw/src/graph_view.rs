//! A small graph as a diagram.

use kcut::{Edge, Graph, Vertex, Weight};

use crate::diagram::{Diagram, Link, MAX_WEIGHTS, Node, Placing};
use crate::parts::Parts;
use crate::sites::Sites;
use crate::units::WeightUnit;

/// Weights are shown on all edges, or else on the cut ones, if those are few.
pub(crate) fn diagram(graph: &Graph, sites: Option<&Sites>, parts: Option<&Parts>) -> Diagram {
    let part = |vertex: Vertex<'_>| parts.map(|parts| parts.of[vertex.index()]);
    let is_cut = |edge: &Edge<'_>| part(edge.u) != part(edge.v);
    let is_weighted = graph.edges().any(|edge| edge.weight != Weight::ONE);
    let cut_edges = graph.edges().filter(is_cut).count();
    let node = |vertex: Vertex<'_>| {
        Node::new(vertex.name(), parts.map(|parts| parts.colour_of(vertex.index())))
    };
    let link = |edge: Edge<'_>| Link {
        ends: [edge.u.index(), edge.v.index()],
        weight: WeightUnit::of(graph.into()).short(edge.weight),
        shows_weight: is_weighted
            && (graph.edge_count() <= MAX_WEIGHTS || is_cut(&edge) && cut_edges <= MAX_WEIGHTS),
        is_cut: is_cut(&edge),
    };
    let cut_note = (cut_edges > 0).then(|| "Dashed edges are cut.".into());
    Diagram {
        title: "Graph".into(),
        notes: cut_note.into_iter().chain(sites.and_then(Sites::note)).collect(),
        placing: sites.map_or(Placing::Free, |sites| Placing::Near(sites.points.clone())),
        nodes: graph.vertices().map(node).collect(),
        links: graph.edges().map(link).collect(),
    }
}
