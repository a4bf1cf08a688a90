//! One HTML page about a cut, which needs nothing beside itself.

mod curve;

use kcut::{CutTree, Edge, Error, Graph, KCut, Vertex};

use crate::Picture;
use crate::text::{clipped, count, headline, markup, number, rounding};

/// How many parts, cuts, edges or labels a list shows.
const LISTED: usize = 12;

/// The page for a `cut` of `graph`, which came from the file `name`. If `is_free`, it has no
/// limits or terminals, and the cuts for other k can stand beside it.
pub fn report(
    name: &str,
    graph: &Graph,
    tree: &CutTree,
    cut: &KCut,
    is_free: bool,
) -> Result<String, Error> {
    let mut parts: Vec<_> = cut.partition().parts().collect();
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut size = format!(
        "{} and {}",
        count(graph.vertex_count(), "vertex", "vertices"),
        count(graph.edge_count(), "edge", "edges")
    );
    size.extend(tree.rounded_to().map(|step| format!("; {}", rounding(step))));
    Ok(format!(
        include_str!("page.html"),
        name = markup(name),
        size = size,
        headline = headline(cut, |weight| number(weight)),
        parts = some(parts.into_iter().map(|part| format!("<li>{}</li>", vertex_list(part))), ""),
        cut_edges = edge_list(cut.partition().cut_edges(graph)),
        picture = Picture::of_cut(graph, tree, Some(cut)).svg(),
        curve = curve::section(graph, cut, is_free)?,
        weakest = weakest_cuts(graph, tree)?,
        tree = tree_data(tree),
        style = include_str!("page.css"),
        script = include_str!("query.js"),
    ))
}

/// Table rows for the cuts of the tree's lightest edges.
fn weakest_cuts(graph: &Graph, tree: &CutTree) -> Result<String, Error> {
    let mut edges: Vec<_> = tree.edges().collect();
    edges.sort_by_key(|edge| edge.weight);
    let row = |edge: &Edge<'_>| {
        let cut = tree.min_cut(edge.u, edge.v)?;
        let smaller = cut
            .partition()
            .parts()
            .min_by_key(|side| side.len())
            .map(vertex_list)
            .unwrap_or_default();
        let crossing = edge_list(cut.partition().cut_edges(graph));
        Ok(format!(
            "<tr><td class=\"number\">{}</td><td>{smaller}</td><td>{crossing}</td></tr>\n",
            cut.weight()
        ))
    };
    edges.iter().take(LISTED).map(row).collect()
}

/// The labels, parents and weights as JSON that cannot end its script element.
fn tree_data(tree: &CutTree) -> String {
    let mut weights: Vec<_> = tree.edges().map(|edge| edge.weight).collect();
    weights.sort_unstable();
    weights.dedup();
    let rank = |edge: Edge<'_>| weights.partition_point(|&weight| weight < edge.weight);
    let data = serde_json::json!({
        "labels": Vec::from_iter(tree.vertices().map(Vertex::label)),
        "parents": Vec::from_iter([0].into_iter().chain(tree.edges().map(|edge| edge.v.index()))),
        "ranks": Vec::from_iter([0].into_iter().chain(tree.edges().map(rank))),
        "weights": Vec::from_iter(weights.iter().map(ToString::to_string)),
    });
    data.to_string().replace('<', "\\u003c")
}

fn vertex_list<'a>(vertices: impl ExactSizeIterator<Item = Vertex<'a>>) -> String {
    format!("{}: {}", count(vertices.len(), "vertex", "vertices"), some(vertices.map(label), ", "))
}

fn edge_list<'a>(edges: impl Iterator<Item = Edge<'a>>) -> String {
    let mut edges: Vec<_> = edges.collect();
    edges.sort_by_key(|edge| std::cmp::Reverse(edge.weight));
    match edges.is_empty() {
        true => "none".into(),
        false => some(
            edges
                .iter()
                .map(|edge| format!("{} – {} ({})", label(edge.u), label(edge.v), edge.weight)),
            ", ",
        ),
    }
}

fn label(vertex: Vertex<'_>) -> String {
    format!("<code>{}</code>", markup(&clipped(vertex.label(), 80)))
}

/// The first few items, and how many more there are.
fn some(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = items.len().saturating_sub(LISTED);
    let shown = Vec::from_iter(items.take(LISTED)).join(separator);
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
