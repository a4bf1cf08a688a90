//! The graph as a diagram: whole if it is small, and otherwise as its parts.

use std::collections::BTreeMap;

use kcut::{Edge, Graph, Weight};

use crate::diagram::{Diagram, Link, MAX_DRAWN, Node};
use crate::text::{clipped, count, short};

/// Weights are shown on all edges, or else on the cut ones, if those are this few.
const MAX_WEIGHTS: usize = 40;

/// The most nodes in the summary of a cut.
const MAX_PARTS: usize = 30;

/// `parts` numbers the parts from the largest.
pub(crate) fn diagram(graph: &Graph, parts: Option<&[usize]>) -> Diagram {
    if graph.vertex_count() > MAX_DRAWN {
        return summary(graph, parts.unwrap_or(&vec![0; graph.vertex_count()]), MAX_PARTS);
    }
    let part = |vertex: kcut::Vertex<'_>| parts.map(|parts| parts[vertex.index()]);
    let is_cut = |edge: &Edge<'_>| part(edge.u) != part(edge.v);
    let is_weighted = graph.edges().any(|edge| edge.weight != Weight::ONE);
    let cut_edges = graph.edges().filter(is_cut).count();
    let link = |edge: Edge<'_>| Link {
        ends: [edge.u.index(), edge.v.index()],
        weight: short(edge.weight),
        shows_weight: is_weighted
            && (graph.edge_count() <= MAX_WEIGHTS || is_cut(&edge) && cut_edges <= MAX_WEIGHTS),
        is_cut: is_cut(&edge),
    };
    Diagram {
        title: "Graph".into(),
        notes: Vec::from_iter((cut_edges > 0).then(|| "Dashed edges are cut.".into())),
        is_tree: false,
        nodes: graph.vertices().map(|vertex| Node::new(vertex.label(), part(vertex))).collect(),
        links: graph.edges().map(link).collect(),
    }
}

/// A node for each part. Those from the last of `max_parts` on are folded into one.
pub(crate) fn summary(graph: &Graph, parts: &[usize], max_parts: usize) -> Diagram {
    let k = parts.iter().max().map_or(0, |last| last + 1);
    let place = |vertex: kcut::Vertex<'_>| parts[vertex.index()].min(max_parts - 1);
    let mut members = vec![Vec::new(); k.min(max_parts)];
    graph.vertices().for_each(|vertex| members[place(vertex)].push(vertex.label()));
    let node = |(part, labels): (usize, &Vec<&str>)| {
        let label = match labels[..] {
            _ if k > max_parts && part == max_parts - 1 => format!("{} smaller parts", k - part),
            [only] => only.to_owned(),
            [first, ..] if labels.len() <= MAX_DRAWN => {
                format!("{} +{}", clipped(first, 18), labels.len() - 1)
            }
            _ => count(labels.len(), "vertex", "vertices"),
        };
        Node::new(&label, Some(part))
    };
    let mut between: BTreeMap<[usize; 2], Weight> = BTreeMap::new();
    for Edge { u, v, weight } in graph.edges().filter(|edge| place(edge.u) != place(edge.v)) {
        let sum = between.entry([place(u).min(place(v)), place(u).max(place(v))]).or_default();
        // A sum with too many digits looks the same as its larger term.
        *sum = sum.checked_add(weight).unwrap_or(weight.max(*sum));
    }
    let shows_weight = between.len() <= MAX_WEIGHTS;
    Diagram {
        title: "Graph, in summary".into(),
        notes: vec![
            format!("{} vertices are too many to draw. Each node is a part,", graph.vertex_count()),
            "and each dashed edge is all that is cut between two.".into(),
        ],
        is_tree: false,
        nodes: members.iter().enumerate().map(node).collect(),
        links: between
            .into_iter()
            .map(|(ends, weight)| Link { ends, weight: short(weight), shows_weight, is_cut: true })
            .collect(),
    }
}
